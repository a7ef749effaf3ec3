import type { Component } from '@hinny/schema';
import { type ReactNode, useState } from 'react';
import { flushSync } from 'react-dom';
import { ElementIcon } from '../catalog/element-icon.tsx';
import { fullTitleOf } from '../catalog/offers.ts';
import { nameOf } from '../files/file-kinds.ts';
import { ComponentForm } from '../forms/component-form.tsx';
import { undo } from '../project/edit.ts';
import { useHistory } from '../project/history.ts';
import { useFollowed } from '../project/use-followed.ts';
import { useView } from '../project/view-store.ts';
import { Button } from '../ui/button.tsx';
import { Dialog, openDialog } from '../ui/dialog.tsx';

interface GlobalDialogProps {
  readonly opened: Component;
  readonly isNew: boolean;
  close(): void;
}

function GlobalDialog({ opened, isNew, close }: GlobalDialogProps): ReactNode {
  const global = useFollowed(opened, close);
  const [lastKept] = useState(useHistory.getState().undo.at(isNew ? -2 : -1));
  if (!global) return null;
  // Edits here are saved as they are made, like all others, so cancelling undoes them.
  function cancel(): void {
    flushSync(close);
    const entries = useHistory.getState().undo;
    // With more edits here than the history holds, its start is no longer the dialog's.
    if (lastKept && !entries.includes(lastKept)) return;
    const count = entries.length - 1 - (lastKept ? entries.indexOf(lastKept) : -1);
    // Undo opens the file that it changes, but here the user never left their own.
    const { activePath, openPaths } = useView.getState();
    for (let undone = 0; undone < count; undone++) undo();
    useView.setState({ activePath, openPaths });
  }
  const { definition, name, file } = global;
  const footer = (
    <>
      <span className="field-note truncate spacer">In {nameOf(file.path)}</span>
      <Button onClick={cancel}>Cancel</Button>
      <Button type="submit" variant="primary">
        Done
      </Button>
    </>
  );
  return (
    <Dialog
      title={definition ? fullTitleOf(definition) : name}
      description={definition?.help}
      icon={<ElementIcon name={name} />}
      size="medium"
      footer={footer}
      onClose={close}
      onSubmit={close}
    >
      <ComponentForm component={global} />
    </Dialog>
  );
}

/** Edits a global element without leaving the step that uses it. With `isNew`, Cancel also takes it away again. */
export function openGlobalDialog(global: Component, isNew: boolean = false): void {
  openDialog((close) => <GlobalDialog opened={global} isNew={isNew} close={close} />);
}
