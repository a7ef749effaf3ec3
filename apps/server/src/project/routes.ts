import { basename } from 'node:path';
import { emptyMuleFile } from '@hinny/schema';
import { Type } from '@sinclair/typebox';
import { type Api, Attachment } from '../http/api.ts';
import { LIMITS } from '../limits.ts';
import { contentProblems } from './contents/routes.ts';
import { createFile, createFolder, createOrReplaceFile, moveToTrash, readBytes } from './file-operations.ts';
import { isFlowPath } from './layout.ts';
import { moveEntry } from './move-entry.ts';
import type { OpenProject } from './open-project.ts';
import { asTextFile, encodeNewFile } from './text-file.ts';

const WithPath = Type.Object({ path: Type.String() });

/** Clients hear of the change before the request is answered. */
function changeTree(project: OpenProject, path: string, change: () => Promise<void>): Promise<null> {
  return project.exclusively(async () => {
    await change();
    await project.refresh({ paths: [path], affectsTree: true }, 'edit');
    return null;
  });
}

export function projectFiles(api: Api): void {
  contentProblems(api);

  api.route('GET /api/projects/:project', {}, ({ project }) => project.snapshot());

  api.route('GET /api/projects/:project/file', { query: WithPath }, ({ project, query }) =>
    project.exclusively(async () => asTextFile(await project.read(query.path))),
  );

  api.route(
    'POST /api/projects/:project/file',
    { body: Type.Object({ path: Type.String(), text: Type.Optional(Type.String()) }) },
    async ({ project, body: { path, text = isFlowPath(path) ? emptyMuleFile() : '' } }) => {
      await changeTree(project, path, () => createFile(project.folder, path, encodeNewFile(text)));
      return project.exclusively(async () => asTextFile(await project.read(path)));
    },
  );

  api.route('POST /api/projects/:project/folder', { body: WithPath }, ({ project, body: { path } }) =>
    changeTree(project, path, () => createFolder(project.folder, path)),
  );

  api.route(
    'POST /api/projects/:project/rename',
    { body: Type.Object({ from: Type.String(), to: Type.String() }) },
    ({ project, body: { from, to } }) => changeTree(project, to, () => moveEntry(project, from, to)),
  );

  api.route('DELETE /api/projects/:project/file', { query: WithPath }, ({ project, query: { path } }) =>
    changeTree(project, path, () => moveToTrash(project.folder, path)),
  );

  api.route(
    'PUT /api/projects/:project/content',
    { query: Type.Object({ path: Type.String(), overwrite: Type.Optional(Type.Boolean()) }), body: Type.Uint8Array() },
    ({ project, query: { path, overwrite }, body }) =>
      changeTree(project, path, () => (overwrite ? createOrReplaceFile : createFile)(project.folder, path, body)),
  );

  api.route('GET /api/projects/:project/content', { query: WithPath }, async ({ project, query: { path } }) => {
    const { bytes } = await readBytes(project.folder, path, LIMITS.uploadBytes);
    return new Attachment(basename(path), bytes);
  });
}
