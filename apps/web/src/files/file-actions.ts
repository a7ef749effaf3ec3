import type { TreeEntry } from '@hinny/schema';
import { Download, FilePlus, FolderPlus, Pencil, Trash2, Upload } from 'lucide-react';
import { projectParams } from '../project/project-store.ts';
import { receiveFile, whenSaved } from '../project/saving.ts';
import { openFile } from '../project/view-store.ts';
import { ApiCallError, call, urlOf } from '../server/api.ts';
import type { MenuEntry } from '../ui/menu.tsx';
import { notify, notifyError } from '../ui/notices.tsx';
import { askForText, askToConfirm } from '../ui/prompts.tsx';
import { folderOf, nameOf } from './file-kinds.ts';
import { chooseFiles, saveAs } from './transfer.ts';

export const FLOWS_FOLDER = 'src/main/mule';
export const RESOURCES_FOLDER = 'src/main/resources';
const STARTER_SCRIPT = '%dw 2.0\noutput application/json\n---\npayload\n';

function within(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

/** Creates a file and opens it. Without `text`, a script or a flow file gets its usual beginning. */
export async function createFile(path: string, text?: string): Promise<void> {
  const body = { path, text: text ?? (path.endsWith('.dwl') ? STARTER_SCRIPT : undefined) };
  const file = await call('POST /api/projects/:project/file', { params: projectParams(), body });
  receiveFile(file);
  openFile(file.path);
}

export function askForNewFile(folder: string): void {
  const isForFlows = folder.startsWith(FLOWS_FOLDER);
  askForText({
    title: isForFlows ? 'New flow file' : 'New file',
    label: 'File name',
    placeholder: isForFlows ? 'orders.xml' : 'config.yaml',
    help: `It goes in ${folder || 'the project’s folder'}.`,
    confirm: 'Create',
    submit: (name) => createFile(within(folder, isForFlows && !name.includes('.') ? `${name}.xml` : name)),
  });
}

function askForNewFolder(folder: string): void {
  askForText({
    title: 'New folder',
    label: 'Folder name',
    help: `It goes in ${folder || 'the project’s folder'}.`,
    confirm: 'Create',
    submit: (name) =>
      call('POST /api/projects/:project/folder', { params: projectParams(), body: { path: within(folder, name) } }),
  });
}

async function upload(folder: string, file: File, overwrite: boolean): Promise<void> {
  const path = within(folder, file.name);
  const body = new Uint8Array(await file.arrayBuffer());
  await call('PUT /api/projects/:project/content', { params: projectParams(), query: { path, overwrite }, body });
  notify(`${overwrite ? 'Replaced' : 'Added'} ${path}.`, 'success');
}

/** One that fails does not hold up the others. */
export async function uploadFiles(folder: string): Promise<void> {
  const taken: File[] = [];
  for (const file of await chooseFiles({ multiple: true })) {
    await upload(folder, file, false).catch((error: unknown) => {
      if (error instanceof ApiCallError && error.code === 'already-exists') taken.push(file);
      else notifyError(error);
    });
  }
  if (taken.length === 0) return;
  askToConfirm({
    title: taken.length === 1 ? 'Replace this file?' : `Replace these ${taken.length} files?`,
    description: `${folder || 'The project’s folder'} already has ${taken.map(({ name }) => name).join(', ')}.`,
    confirm: 'Replace',
    run(): void {
      for (const file of taken) upload(folder, file, true).catch(notifyError);
    },
  });
}

export function askToRename(from: string): void {
  askForText({
    title: `Rename ${nameOf(from)}`,
    label: 'Path',
    help: 'Change the folder too, to move it. References in the project follow.',
    initial: from,
    confirm: 'Rename',
    async submit(to) {
      await whenSaved();
      if (to !== from)
        await call('POST /api/projects/:project/rename', { params: projectParams(), body: { from, to } });
    },
  });
}

export function askToDelete(path: string): void {
  askToConfirm({
    title: `Delete ${nameOf(path)}?`,
    description: 'It moves to .hinny/trash in the project’s folder.',
    confirm: 'Delete',
    run: () =>
      call('DELETE /api/projects/:project/file', { params: projectParams(), query: { path } }).catch(notifyError),
  });
}

export async function downloadFile(path: string): Promise<void> {
  await whenSaved();
  saveAs(urlOf('GET /api/projects/:project/content', { params: projectParams(), query: { path } }), nameOf(path));
}

export function entryMenu({ path, kind }: TreeEntry): MenuEntry[] {
  const folder = kind === 'folder' ? path : folderOf(path);
  return [
    { title: 'New file', icon: FilePlus, run: () => askForNewFile(folder) },
    { title: 'New folder', icon: FolderPlus, run: () => askForNewFolder(folder) },
    { title: 'Upload files', icon: Upload, run: () => uploadFiles(folder).catch(notifyError) },
    'separator',
    ...(kind === 'file'
      ? [{ title: 'Download', icon: Download, run: () => downloadFile(path).catch(notifyError) }]
      : []),
    { title: 'Rename', icon: Pencil, shortcut: 'F2', run: () => askToRename(path) },
    { title: 'Delete', icon: Trash2, shortcut: 'Delete', danger: true, run: () => askToDelete(path) },
  ];
}
