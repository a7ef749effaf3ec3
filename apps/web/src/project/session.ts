import type { ProjectSnapshot, TreeEntry } from '@hinny/schema';
import { ApiCallError, call } from '../server/api.ts';
import { connect, onMessage } from '../server/socket.ts';
import { readStored, writeStored } from '../storage/browser-storage.ts';
import { notify, notifyError } from '../ui/notices.tsx';
import { renameInHistory } from './history.ts';
import { fileAt, forgetFile, type ProjectFile, projectParams, showText, useProject } from './project-store.ts';
import { keepEditsOnLeaving, keptFiles, receiveFile, saveQueue } from './saving.ts';
import { closeFile, openFile, renameOpenFile, useView } from './view-store.ts';

/** Reads a file that the snapshot leaves out, such as a script. From then on it is kept in step. */
export async function loadFile(path: string): Promise<ProjectFile | undefined> {
  if (!fileAt(path)) await refresh(path);
  return fileAt(path);
}

async function refresh(path: string): Promise<void> {
  receiveFile(await call('GET /api/projects/:project/file', { params: projectParams(), query: { path } }));
}

export function dropFile(path: string): void {
  if (!saveQueue.removed(path)) return;
  if (useView.getState().openPaths.includes(path)) notify(`Closed ${path}, which was deleted or moved.`);
  closeFile(path);
  forgetFile(path);
}

function showTree(tree: readonly TreeEntry[]): void {
  const present = new Set(tree.map(({ path }) => path));
  const known = new Set([...useProject.getState().files.keys(), ...useView.getState().openPaths]);
  useProject.setState({ tree });
  for (const path of known) if (!present.has(path)) dropFile(path);
}

function followRename(from: string, to: string): void {
  for (const { path, text } of useProject.getState().files.values()) {
    if (path !== from && !path.startsWith(`${from}/`)) continue;
    const renamed = to + path.slice(from.length);
    saveQueue.renamed(path, renamed);
    showText(renamed, text);
    renameOpenFile(path, renamed);
    renameInHistory(path, renamed);
    forgetFile(path);
  }
}

/** The saved text stands in for the server's until that is read, and then the two are merged as usual. */
function restoreKeptEdits({ files }: ProjectSnapshot): void {
  for (const kept of keptFiles()) {
    const current = files.find(({ path }) => path === kept.path);
    if (current?.text !== kept.text) notify(`Restored your unsaved changes to ${kept.path}.`);
    receiveFile(current ?? { path: kept.path, text: kept.saved }, kept);
  }
}

/** The tabs of the last visit come back, and the address says which file shows. */
function openFirstFiles({ project, flowFiles, tree }: ProjectSnapshot): void {
  const key = `tabs.${project.id}`;
  const exists = (path: string | null): path is string => tree.some((entry) => entry.path === path);
  useView.setState({ openPaths: readStored<string[]>(key)?.filter(exists) ?? [] });
  useView.subscribe(({ openPaths }, before) => openPaths !== before.openPaths && writeStored(key, openPaths));
  const wanted = new URLSearchParams(location.search).get('file');
  const path = exists(wanted) ? wanted : flowFiles[0];
  if (path) openFile(path);
}

function takeSnapshot(snapshot: ProjectSnapshot): void {
  const isFirst = !useProject.getState().project;
  useProject.setState({ project: snapshot.project });
  if (isFirst) restoreKeptEdits(snapshot);
  for (const file of snapshot.files) receiveFile(file);
  showTree(snapshot.tree);
  for (const path of useProject.getState().files.keys()) {
    if (snapshot.files.some((file) => file.path === path)) continue;
    refresh(path).catch((error: unknown) => {
      // The tree has already said that it is gone.
      if (!(error instanceof ApiCallError && error.code === 'not-found')) notifyError(error);
    });
  }
  saveQueue.reconnected();
  if (isFirst) openFirstFiles(snapshot);
}

/** A page holds one project for its whole life. */
export function startSession(project: string): void {
  onMessage('project-opened', takeSnapshot);
  onMessage('file-changed', (file) => receiveFile(file));
  onMessage('tree-changed', ({ tree }) => showTree(tree));
  onMessage('path-renamed', ({ from, to }) => followRename(from, to));
  onMessage('edit-accepted', (outcome) => saveQueue.answered(outcome));
  onMessage('edit-refused', (outcome) => saveQueue.answered(outcome));
  onMessage('message-failed', ({ error }) => notify(error.message, 'error'));
  keepEditsOnLeaving();
  connect(project);
}
