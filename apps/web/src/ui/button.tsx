import type { LucideIcon } from 'lucide-react';
import { type ComponentProps, memo, type ReactElement } from 'react';
import { tooltip } from './tooltip.tsx';
import './button.css';

export interface ButtonProps extends ComponentProps<'button'> {
  readonly variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
  readonly icon?: LucideIcon;
}

/** An icon costs more to draw than its button, and a form draws its buttons again at each keystroke. */
const Glyph = memo(function Glyph({ icon: Icon }: { readonly icon: LucideIcon }): ReactElement {
  return <Icon />;
});

export function Button({ variant = 'secondary', icon, className = '', children, ...rest }: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button ${className}`} data-variant={variant} {...rest}>
      {icon && <Glyph icon={icon} />}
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
