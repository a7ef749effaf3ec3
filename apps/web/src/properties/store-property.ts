import {
  type Component,
  type Edit,
  EditError,
  namedPropertyFiles,
  type PropertyFileDescription,
  propertyFormatOf,
  readPropertyFile,
  setProperty,
} from '@hinny/schema';
import { useRunEnvironment } from '../debugger/state/app-store.ts';
import { topLevelSlot } from '../editing/places.ts';
import { resourcePath } from '../files/resources.ts';
import { editFiles } from '../project/edit.ts';
import { allModels, fileAt, projectParams, useProject } from '../project/project-store.ts';
import { loadFile } from '../project/session.ts';
import { call } from '../server/api.ts';

export const SECURE_PREFIX = 'secure::';

export interface PropertyToStore {
  /** Without the `secure::` prefix. */
  readonly key: string;
  readonly value: string;
  /** Undefined for a new file. */
  readonly file: PropertyFileDescription | undefined;
  /** Present to encrypt the value. Without a `key`, the environment's is used. */
  readonly encryption?: { readonly key?: string };
  /** The field that is to hold its placeholder. */
  readonly field?: { readonly component: Component; readonly name: string };
}

export function newFileName(): string {
  const { tree } = useProject.getState();
  let name = 'config.yaml';
  for (let count = 2; resourcePath(tree, name); count++) name = `config-${count}.yaml`;
  return name;
}

/** As it is written, with its placeholders. */
export async function writtenValue(path: string, key: string): Promise<string | undefined> {
  const { entries } = await readPropertyFile((await loadFile(path))?.text ?? '', propertyFormatOf(path) ?? 'yaml');
  return entries.findLast((entry) => entry.key === key)?.value;
}

async function encrypt(path: string, value: string, key: string | undefined): Promise<string> {
  const body = { path, value, key, environment: useRunEnvironment.getState().name };
  return (await call('POST /api/projects/:project/properties/encrypt', { params: projectParams(), body })).encrypted;
}

/** Gives the file, and the edit that makes the app read it, unless an element names it already. */
async function createFile(near: Component | undefined): Promise<{ path: string; reader?: [string, Edit] }> {
  const home = [near?.file, ...allModels()].find((file) => file?.path.startsWith('src/main/mule/'));
  if (!home) throw new EditError('Create a flow file first.');
  const name = newFileName();
  const path = `src/main/resources/${name}`;
  await call('POST /api/projects/:project/file', { params: projectParams(), body: { path, text: '' } });
  if (namedPropertyFiles(allModels(), [path]).length > 0) return { path };
  const draft = { name: 'configuration-properties', values: { file: name } };
  return { path, reader: [home.path, { kind: 'insert', at: topLevelSlot(0), draft }] };
}

/** One action, which one undo takes back. A value to encrypt is never written as it is. */
export async function storeProperty(
  { key, value, file, encryption, field }: PropertyToStore,
  title: string,
): Promise<void> {
  const { path, reader } = file ? { path: file.path, reader: undefined } : await createFile(field?.component);
  const written = encryption ? await encrypt(path, value, encryption.key) : value;
  const text = (await loadFile(path))?.text ?? '';
  const change = await setProperty(text, propertyFormatOf(path) ?? 'yaml', key, written);
  if (fileAt(path)?.text !== text) throw new EditError(`${path} has just changed. Try again.`);

  const edits = new Map<string, Edit[]>([[path, [{ kind: 'text', changes: [change] }]]]);
  const add = (where: string, edit: Edit): unknown => edits.set(where, [...(edits.get(where) ?? []), edit]);
  if (field) {
    const { file: flowFile, location } = field.component;
    add(flowFile.path, {
      kind: 'set',
      location,
      field: field.name,
      value: `\${${file?.isSecure ? SECURE_PREFIX : ''}${key}}`,
    });
  }
  if (reader) add(...reader);
  editFiles(edits, { title });
}
