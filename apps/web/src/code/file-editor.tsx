import { diffText, type TextChange } from '@hinny/schema';
import { lazy, type ReactElement, Suspense } from 'react';
import { nameOf } from '../files/file-kinds.ts';
import { edit } from '../project/edit.ts';
import { fileAt, type ProjectFile } from '../project/project-store.ts';

const Text = lazy(async () => ({ default: (await import('./text-editor.tsx')).TextEditor }));
const Script = lazy(async () => ({ default: (await import('../scripts/script-file.tsx')).ScriptFile }));

export function writeText(path: string, text: string, changes?: readonly TextChange[]): void {
  const typed = changes ?? diffText(fileAt(path)?.text ?? '', text);
  edit(path, [{ kind: 'text', changes: typed }], { title: `Edited ${nameOf(path)}`, burst: path });
}

/** A project file as text, and a script with its preview. Give it the path as its key. */
export function FileEditor({ file }: { readonly file: ProjectFile }): ReactElement {
  return <Suspense>{file.path.endsWith('.dwl') ? <Script file={file} /> : <Text file={file} />}</Suspense>;
}
