import { diffText } from '@hinny/schema';
import { Check, CloudOff, Ellipsis, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { useShallow } from 'zustand/shallow';
import { edit } from '../project/edit.ts';
import { projectParams } from '../project/project-store.ts';
import type { UnsavedFile } from '../project/save-queue.ts';
import { receiveFile, saveQueue, useUnsaved } from '../project/saving.ts';
import { dropFile } from '../project/session.ts';
import { call } from '../server/api.ts';
import { useConnection } from '../server/socket.ts';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog.tsx';
import { notifyError } from '../ui/notices.tsx';
import { Banner } from '../ui/status.tsx';
import { ConflictDialog } from './conflict-dialog.tsx';

const STATES = {
  saved: { icon: Check, text: 'Saved' },
  saving: { icon: Ellipsis, text: 'Saving' },
  held: { icon: TriangleAlert, text: 'Not saved' },
  offline: { icon: CloudOff, text: 'Offline' },
} as const;

export function SaveStatus(): ReactElement {
  const isOffline = useConnection((connection) => connection === 'lost');
  const saving = useUnsaved((files) => {
    if (files.length === 0) return 'saved';
    return files.some(({ problem }) => problem) ? 'held' : 'saving';
  });
  const state = isOffline ? 'offline' : saving;
  const { icon: Icon, text } = STATES[state];
  // It changes with every keystroke, so it is not read aloud. The banners are.
  return (
    <span className="save-status" role="status" aria-label="Save status" aria-live="off" data-state={state}>
      <Icon size={14} />
      {text}
    </span>
  );
}

/** An ordinary edit, so that undo brings this tab's version back. */
function discardMine({ path, saved, text }: UnsavedFile): void {
  edit(path, [{ kind: 'text', changes: diffText(text, saved) }], { title: 'Took the version on disk' });
}

async function recreate({ path, text }: UnsavedFile): Promise<void> {
  receiveFile(await call('POST /api/projects/:project/file', { params: projectParams(), body: { path, text } }));
}

function ProblemBanner({ file }: { readonly file: UnsavedFile }): ReactElement {
  const { path, problem } = file;
  const name = <strong>{path.split('/').at(-1)}</strong>;
  if (problem?.kind === 'refused') {
    const actions = (
      <>
        <Button onClick={() => saveQueue.release(path)}>Try again</Button>
        <Button onClick={() => discardMine(file)}>Discard my changes</Button>
      </>
    );
    return (
      <Banner tone="error" actions={actions}>
        {name} could not be saved. {problem.message}
      </Banner>
    );
  }
  if (problem?.kind === 'deleted') {
    const discard = (): void => {
      discardMine(file);
      dropFile(path);
    };
    const actions = (
      <>
        <Button onClick={() => recreate(file).catch(notifyError)}>Save it again</Button>
        <Button onClick={discard}>Discard my changes</Button>
      </>
    );
    return (
      <Banner tone="warning" actions={actions}>
        {name} was deleted elsewhere, and has changes here that are not saved.
      </Banner>
    );
  }
  const actions = (
    <>
      <Button variant="ghost" onClick={() => openDialog((close) => <ConflictDialog path={path} close={close} />)}>
        Compare
      </Button>
      <Button onClick={() => saveQueue.release(path)}>Keep mine</Button>
      <Button onClick={() => discardMine(file)}>Use theirs</Button>
    </>
  );
  return (
    <Banner tone="warning" actions={actions}>
      The same lines of {name} were changed here and elsewhere. Nothing is written until you choose a version.
    </Banner>
  );
}

export function SaveBanners(): ReactElement {
  const isOffline = useConnection((connection) => connection === 'lost');
  const held = useUnsaved(useShallow((files) => files.filter(({ problem }) => problem)));
  return (
    <div className="banners">
      {isOffline && (
        <Banner tone="warning">
          The connection to the Hinny server is lost. Your edits are kept here, and saved when it is back.
        </Banner>
      )}
      {held.map((file) => (
        <ProblemBanner key={file.path} file={file} />
      ))}
    </div>
  );
}
