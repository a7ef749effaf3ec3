import { create } from 'zustand';
import { send, useConnection } from '../server/socket.ts';
import { readStored, storedKeys, writeStored } from '../storage/browser-storage.ts';
import { afterPaint } from '../ui/after-paint.ts';
import { newId } from './new-id.ts';
import { projectParams, showText } from './project-store.ts';
import { SaveQueue, type UnsavedFile } from './save-queue.ts';

export const useUnsaved = create<readonly UnsavedFile[]>(() => []);

export const saveQueue: SaveQueue = new SaveQueue({
  send: (request) => useConnection.getState() === 'open' && send({ type: 'edit', ...request }),
  show: showText,
  // The server is usually on this machine, where its work on an edit would compete with painting it.
  schedule: afterPaint,
  newId,
  report() {
    const unsaved = saveQueue.unsaved.map(({ path, saved, text, problem }) => ({ path, saved, text, problem }));
    useUnsaved.setState(unsaved, true);
    keepInBrowser(isHeldBack() ? unsaved : []);
  },
});

function isHeldBack(): boolean {
  return useConnection.getState() !== 'open' || useUnsaved.getState().some(({ problem }) => problem);
}

/** Resolves once the server has every edit made so far, and rejects when it cannot get them. */
export function whenSaved(): Promise<void> {
  return new Promise((resolve, reject) => {
    const stops = [useUnsaved.subscribe(check), useConnection.subscribe(check)];
    function check(): void {
      const [first] = useUnsaved.getState();
      if (first && !isHeldBack()) return;
      for (const stop of stops) stop();
      if (first) reject(new Error(`Your latest changes to ${first.path} are not saved yet.`));
      else resolve();
    }
    check();
  });
}

function keyOf(path: string): string {
  return `unsaved.${projectParams().project}.${path}`;
}

const keptPaths = new Set<string>();

/** Edits that the server lacks outlive the page in the browser's storage. Returns false when they do not fit. */
function keepInBrowser(files: readonly UnsavedFile[]): boolean {
  for (const path of keptPaths) writeStored(keyOf(path), undefined);
  keptPaths.clear();
  for (const { path } of files) keptPaths.add(path);
  return files.every((file) => writeStored(keyOf(file.path), file));
}

/** What earlier visits left unsaved. */
export function keptFiles(): UnsavedFile[] {
  return storedKeys(keyOf('')).flatMap((key) => readStored<UnsavedFile>(key) ?? []);
}

/** The server has this text for a file. */
export function receiveFile(
  { path, text }: { readonly path: string; readonly text: string },
  kept?: UnsavedFile,
): void {
  if (kept) keptPaths.add(path);
  saveQueue.received(path, text, kept);
}

export function keepEditsOnLeaving(): void {
  addEventListener('pagehide', () => keepInBrowser(useUnsaved.getState()));
  addEventListener('beforeunload', (event) => {
    saveQueue.flush();
    if (!keepInBrowser(useUnsaved.getState())) event.preventDefault();
  });
}
