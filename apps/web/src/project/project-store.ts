import {
  diffText,
  isMuleXml,
  type MuleFile,
  type ProjectSummary,
  type TextChange,
  type TreeEntry,
  XmlSyntaxError,
} from '@hinny/schema';
import { create } from 'zustand';
import { readModel } from './read-model.ts';

export interface ProjectFile {
  readonly path: string;
  /** With this tab's edits, saved or not. */
  readonly text: string;
  readonly isMule: boolean;
  /** For Mule XML. While `syntaxError` is set, this is the last text that was well-formed. */
  readonly model?: MuleFile;
  readonly syntaxError?: XmlSyntaxError;
}

interface ProjectState {
  /** Undefined until the server's first message. */
  readonly project?: ProjectSummary;
  readonly tree: readonly TreeEntry[];
  /** All Mule XML, and other files once they have been opened. */
  readonly files: ReadonlyMap<string, ProjectFile>;
  readonly models: readonly MuleFile[];
}

export interface ModelChange {
  readonly before: MuleFile;
  readonly after: MuleFile;
  readonly changes: readonly TextChange[];
}

export const useProject = create<ProjectState>(() => ({ tree: [], files: new Map(), models: [] }));

const modelListeners = new Set<(change: ModelChange) => void>();

/** For whatever must follow a step through edits, from this tab or elsewhere. Returns a function that stops it. */
export function onModelChange(listener: (change: ModelChange) => void): () => void {
  modelListeners.add(listener);
  return () => modelListeners.delete(listener);
}

/** The `params` of the project's routes. */
export function projectParams(): { project: string } {
  return { project: useProject.getState().project?.id ?? '' };
}

export function fileAt(path: string | undefined): ProjectFile | undefined {
  return path === undefined ? undefined : useProject.getState().files.get(path);
}

export function useFile(path: string | undefined): ProjectFile | undefined {
  return useProject(({ files }) => (path === undefined ? undefined : files.get(path)));
}

export function allModels(): readonly MuleFile[] {
  return useProject.getState().models;
}

function readFile(path: string, text: string, previous: ProjectFile | undefined): ProjectFile {
  // A Mule file stays one while its first line is being retyped.
  const isMule = path.endsWith('.xml') && (previous?.isMule || path.startsWith('src/main/mule/') || isMuleXml(text));
  if (!isMule) return { path, text, isMule };
  try {
    const model = readModel(path, text);
    return isMuleXml(text) ? { path, text, isMule, model } : { path, text, isMule: false };
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) throw error;
    return { path, text, isMule, model: previous?.model, syntaxError: error };
  }
}

function publish(files: ReadonlyMap<string, ProjectFile>): void {
  useProject.setState({ files, models: [...files.values()].flatMap(({ model }) => model ?? []) });
}

/** Changes what this tab shows, and no more. To change the file, see edit.ts. */
export function showText(path: string, text: string, changes?: readonly TextChange[]): void {
  const previous = fileAt(path);
  if (previous?.text === text) return;
  const file = readFile(path, text, previous);
  publish(new Map(useProject.getState().files).set(path, file));
  const [before, after] = [previous?.model, file.model];
  if (!before || !after || before === after) return;
  const sinceBefore = changes && !previous?.syntaxError ? changes : diffText(before.document.text, text);
  for (const listener of modelListeners) listener({ before, after, changes: sinceBefore });
}

export function forgetFile(path: string): void {
  const files = new Map(useProject.getState().files);
  files.delete(path);
  publish(files);
}
