import { X } from 'lucide-react';
import { Dialog as Primitive } from 'radix-ui';
import { type FormEvent, Fragment, type ReactElement, type ReactNode, useState } from 'react';
import { create } from 'zustand';
import { Button } from './button.tsx';
import { isEditorWidgetOpen } from './editor-widgets.ts';
import './dialog.css';

interface DialogProps {
  readonly title: string;
  readonly description?: ReactNode;
  readonly icon?: ReactNode;
  /** `full` fills the window, and `picker` is a bare box near the top for a search list. */
  readonly size?: 'small' | 'medium' | 'full' | 'picker';
  readonly footer?: ReactNode;
  readonly children?: ReactNode;
  onClose(): void;
  /** Makes the dialog a form: Enter, or a button of type `submit`, calls this. */
  onSubmit?(): void;
}

const FIRST_CONTROL = '.dialog-body :is(input, select, textarea):not(.form > .control-row *), [type="submit"]';

function focusFirstControl(event: Event): void {
  const dialog = event.target as HTMLElement;
  event.preventDefault();
  const control =
    dialog.querySelector<HTMLElement>('[data-autofocus] textarea:not(.ime-text-area)') ??
    dialog.querySelector<HTMLElement>(FIRST_CONTROL);
  (control ?? dialog).focus();
  if (control instanceof HTMLInputElement) control.select();
}

/** Escape closes an editor's suggestions first, and the dialog only after that. */
function leaveEscapeToEditor(event: KeyboardEvent): void {
  if (isEditorWidgetOpen()) event.preventDefault();
}

/** A modal dialog, open while it is mounted. */
export function Dialog({
  title,
  description,
  icon,
  size = 'small',
  footer,
  children,
  onClose,
  onSubmit,
}: DialogProps): ReactElement {
  const [opener] = useState(document.activeElement);
  function returnFocus(event: Event): void {
    event.preventDefault();
    if (document.activeElement === document.body && opener instanceof HTMLElement)
      opener.focus({ preventScroll: true });
  }
  function submit(event: FormEvent): void {
    event.preventDefault();
    event.stopPropagation();
    onSubmit?.();
  }
  const Frame = onSubmit ? 'form' : 'div';
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="dialog-scrim" data-size={size}>
          <Primitive.Content
            className="dialog"
            data-size={size}
            onOpenAutoFocus={focusFirstControl}
            onCloseAutoFocus={returnFocus}
            onEscapeKeyDown={leaveEscapeToEditor}
            {...(!description && { 'aria-describedby': undefined })}
          >
            <Frame className="dialog-frame" onSubmit={submit}>
              <div className={size === 'picker' ? 'visually-hidden' : 'dialog-header'}>
                {icon}
                <div className="dialog-heading">
                  <Primitive.Title className="truncate">{title}</Primitive.Title>
                  {description && <Primitive.Description className="muted">{description}</Primitive.Description>}
                </div>
                {size !== 'picker' && (
                  <Button
                    variant="ghost"
                    className="icon-button"
                    icon={X}
                    aria-label="Close"
                    title="Close (Esc)"
                    onClick={onClose}
                  />
                )}
              </div>
              {children && <div className="dialog-body">{children}</div>}
              {footer && <div className="dialog-footer">{footer}</div>}
            </Frame>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

const useDialogs = create<{ open: readonly { id: number; content: ReactNode }[] }>(() => ({ open: [] }));
let lastDialogId = 0;

/** Shows a dialog from outside React: `openDialog((close) => <Dialog title="…" onClose={close} />)`. */
export function openDialog(render: (close: () => void) => ReactNode): void {
  const id = ++lastDialogId;
  const close = (): void => useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.id !== id) }));
  useDialogs.setState(({ open }) => ({ open: [...open, { id, content: render(close) }] }));
}

export function DialogHost(): ReactNode {
  return useDialogs((state) => state.open).map(({ id, content }) => <Fragment key={id}>{content}</Fragment>);
}
