import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactElement } from 'react';
import { tooltip } from './tooltip.tsx';
import './button.css';

export interface ButtonProps extends ComponentProps<'button'> {
  readonly variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
  readonly icon?: LucideIcon;
}

export function Button({
  variant = 'secondary',
  icon: Icon,
  className = '',
  children,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button ${className}`} data-variant={variant} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

export interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  readonly icon: LucideIcon;
  /** Its accessible name and its tooltip. */
  readonly label: string;
  /** Shown in the tooltip, such as `Mod+Z`. */
  readonly shortcut?: string;
  readonly small?: boolean;
}

export function IconButton({ label, shortcut, small, className = '', ...rest }: IconButtonProps): ReactElement {
  return (
    <Button
      variant="ghost"
      aria-label={label}
      className={`icon-button ${className}`}
      data-small={small}
      {...tooltip(label, shortcut)}
      {...rest}
    />
  );
}
