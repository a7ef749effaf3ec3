import type { ReactNode } from 'react';
import { nameOf } from '../files/file-kinds.ts';
import { useUnsaved } from '../project/saving.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { differencesBetween } from './differences.ts';
import './conflict-dialog.css';

interface ConflictDialogProps {
  readonly path: string;
  close(): void;
}

/** Shows all that is lost by either choice. It follows the file, which may change again meanwhile. */
export function ConflictDialog({ path, close }: ConflictDialogProps): ReactNode {
  const file = useUnsaved((files) => files.find((unsaved) => unsaved.path === path));
  const differences = file ? differencesBetween(file.saved, file.text) : [];
  return (
    <Dialog
      title={`Two versions of ${nameOf(path)}`}
      description="The version that you choose is kept whole."
      size="medium"
      footer={<Button onClick={close}>Done</Button>}
      onClose={close}
    >
      {differences.length === 0 && <p className="field-note">They no longer differ.</p>}
      {differences.map(({ line, first, second }) => (
        <dl key={line} className="difference">
          <dt>Theirs, line {line}</dt>
          <dd className="code">{first}</dd>
          <dt>Mine</dt>
          <dd className="code">{second}</dd>
        </dl>
      ))}
    </Dialog>
  );
}
