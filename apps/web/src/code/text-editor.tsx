import type { ReactElement } from 'react';
import { shareBreakpoints } from '../debugger/canvas/xml-gutter.ts';
import { languageOf, nameOf } from '../files/file-kinds.ts';
import { fileAt, type ProjectFile } from '../project/project-store.ts';
import { CodeEditor, type CodeEditorProps, type Monaco, type MonacoEditor } from './code-editor.tsx';
import { followTextTargets, keepViewState, shareHistory, shareSelection, showDiagnostics } from './file-bindings.ts';
import { writeText } from './file-editor.tsx';
import { offerXmlCompletion } from './xml-completion.ts';

const NARROWEST_WRAPPED = 420;

/** In a narrow pane, wrapping leaves a word or two to a line. Scrolling sideways reads better. */
function wrapWhileWide(editor: MonacoEditor): () => void {
  const adjust = (): void =>
    editor.updateOptions({ wordWrap: editor.getLayoutInfo().width < NARROWEST_WRAPPED ? 'off' : 'on' });
  const listener = editor.onDidLayoutChange(() => queueMicrotask(adjust));
  adjust();
  return () => listener.dispose();
}

/** Each of these returns the function that undoes it. */
function attachToEditor(editor: MonacoEditor, monaco: Monaco, path: string): () => void {
  const isMule = fileAt(path)?.isMule;
  editor.updateOptions({
    wrappingIndent: 'indent',
    glyphMargin: isMule,
    lineNumbersMinChars: isMule ? 3 : 4,
  });
  // These two share their width with another pane.
  const wrapping = isMule || languageOf(path) === 'dataweave' ? [wrapWhileWide] : [];
  const forAnyFile = [...wrapping, keepViewState, shareHistory, showDiagnostics];
  const forMuleFiles = [shareSelection, offerXmlCompletion, shareBreakpoints];
  const detachers = [...forAnyFile, ...(isMule ? forMuleFiles : []), followTextTargets].map((attach) =>
    attach(editor, monaco, path),
  );
  return () => {
    for (const detach of detachers) detach();
  };
}

interface TextEditorProps extends Pick<CodeEditorProps, 'inputs'> {
  readonly file: ProjectFile;
}

/** A project file in Monaco, tied to the designer's history, selection and problems. */
export function TextEditor({ file: { path, text, isMule }, inputs }: TextEditorProps): ReactElement {
  return (
    <section className="region" aria-label={isMule ? 'XML' : 'Editor'} data-region>
      <CodeEditor
        label={isMule ? 'XML source' : `Text of ${nameOf(path)}`}
        language={languageOf(path)}
        value={text}
        inputs={inputs}
        onChange={(typed, changes) => writeText(path, typed, changes)}
        onMount={(editor, monaco) => attachToEditor(editor, monaco, path)}
      />
    </section>
  );
}
