import { diffText, type TextChange } from '@hinny/schema';
import type { ReactElement } from 'react';
import { shareBreakpoints } from '../debugger/canvas/xml-gutter.ts';
import { languageOf, nameOf } from '../files/file-kinds.ts';
import { edit } from '../project/edit.ts';
import { fileAt, type ProjectFile } from '../project/project-store.ts';
import { CodeEditor, type Monaco, type MonacoEditor } from './code-editor.tsx';
import { followTextTargets, keepViewState, shareHistory, shareSelection, showDiagnostics } from './file-bindings.ts';
import { offerXmlCompletion } from './xml-completion.ts';

/** Each of these returns the function that undoes it. */
function attachToEditor(editor: MonacoEditor, monaco: Monaco, path: string): () => void {
  const isMule = fileAt(path)?.isMule;
  editor.updateOptions({
    wordWrap: isMule ? 'on' : 'off',
    wrappingIndent: 'indent',
    glyphMargin: isMule,
    lineNumbersMinChars: isMule ? 3 : 4,
  });
  const forAnyFile = [keepViewState, shareHistory, showDiagnostics];
  const forMuleFiles = [shareSelection, offerXmlCompletion, shareBreakpoints];
  const detachers = [...forAnyFile, ...(isMule ? forMuleFiles : []), followTextTargets].map((attach) =>
    attach(editor, monaco, path),
  );
  return () => {
    for (const detach of detachers) detach();
  };
}

export function writeText(path: string, text: string, changes?: readonly TextChange[]): void {
  const typed = changes ?? diffText(fileAt(path)?.text ?? '', text);
  edit(path, [{ kind: 'text', changes: typed }], { title: `Edited ${nameOf(path)}`, burst: path });
}

/** A project file as text. Give it the path as its key. */
export function FileEditor({ file: { path, text, isMule } }: { readonly file: ProjectFile }): ReactElement {
  return (
    <section className="region" aria-label={isMule ? 'XML' : 'Editor'} data-region>
      <CodeEditor
        label={isMule ? 'XML source' : `Text of ${nameOf(path)}`}
        language={languageOf(path)}
        value={text}
        onChange={(typed, changes) => writeText(path, typed, changes)}
        onMount={(editor, monaco) => attachToEditor(editor, monaco, path)}
      />
    </section>
  );
}
