import type { ReactElement } from 'react';
import { type Command, runCommand } from '../../commands/registry.ts';
import { Button, type ButtonProps } from '../../ui/button.tsx';
import { tooltip } from '../../ui/tooltip.tsx';

/** A command's button with its name in view, and its key in the tooltip. In a narrow bar only the icon stays. */
export function NamedButton({ of, ...rest }: { readonly of: Command } & ButtonProps): ReactElement {
  return (
    <Button
      variant="ghost"
      icon={of.icon}
      aria-label={of.title}
      onClick={() => runCommand(of)}
      {...tooltip(of.title, of.keys?.[0])}
      {...rest}
    >
      <span className="button-name">{of.title}</span>
    </Button>
  );
}
