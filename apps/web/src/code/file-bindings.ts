import { checkWellFormed, componentAtOffset, type Diagnostic, type Span } from '@hinny/schema';
import type { editor as Editors, IRange } from 'monaco-editor/editor';
import { drawnAncestorOf } from '../catalog/anatomy.ts';
import { matchesKeys } from '../commands/keys.ts';
import { useDiagnostics } from '../problems/diagnostics.ts';
import { redo, undo } from '../project/edit.ts';
import { fileAt } from '../project/project-store.ts';
import { reveal, selectedComponent, selectedComponents, useView } from '../project/view-store.ts';
import type { Monaco, MonacoEditor } from './code-editor.tsx';
import { toSourceOffset } from './line-ends.ts';

// Each of these ties a file's editor to the rest of the designer, and returns the function that unties it.

const XML_FILE = /\.(xml|wsdl|xsd|xslt?)$/i;

const viewStates = new Map<string, Editors.ICodeEditorViewState | null>();

/** Lines and columns are the same in the file and in Monaco, whatever the line ends. */
function rangeIn(text: string, { start, end }: Span): IRange {
  const linesBefore = (offset: number): string[] => text.slice(0, offset).split(/\r\n?|\n/);
  const [from, to] = [linesBefore(start), linesBefore(end)];
  return {
    startLineNumber: from.length,
    startColumn: (from.at(-1)?.length ?? 0) + 1,
    endLineNumber: to.length,
    endColumn: (to.at(-1)?.length ?? 0) + 1,
  };
}

export function keepViewState(editor: MonacoEditor, _monaco: Monaco, path: string): () => void {
  editor.restoreViewState(viewStates.get(path) ?? null);
  return () => viewStates.set(path, editor.saveViewState());
}

/** Typing and the canvas have one history, so the editor's own is bypassed. */
export function shareHistory(editor: MonacoEditor): () => void {
  const listener = editor.onKeyDown((event) => {
    const isUndo = matchesKeys(event.browserEvent, 'Mod+Z');
    const isRedo = ['Mod+Shift+Z', 'Mod+Y'].some((keys) => matchesKeys(event.browserEvent, keys));
    if (!(isUndo || isRedo) || !editor.hasTextFocus()) return;
    event.preventDefault();
    event.stopPropagation();
    if (isUndo) undo();
    else redo();
  });
  return () => listener.dispose();
}

export function showDiagnostics(editor: MonacoEditor, monaco: Monaco, path: string): () => void {
  const { Error: error, Warning: warning, Info: info } = monaco.MarkerSeverity;
  let parsed: { readonly text: string; readonly fault: Diagnostic | undefined } | undefined;
  /** Problems covers only the XML that the app names, but any is underlined. */
  function withXmlFault(found: Diagnostic[], text: string): Diagnostic[] {
    if (!XML_FILE.test(path) || fileAt(path)?.isMule || text.trim() === '') return found;
    if (parsed?.text !== text) parsed = { text, fault: checkWellFormed(path, text) };
    const others = found.filter(({ code }) => code !== 'malformed-xml');
    return parsed.fault ? [...others, { ...parsed.fault, severity: 'error' }] : others;
  }
  function show(): void {
    const { diagnostics, texts } = useDiagnostics.getState();
    const model = editor.getModel();
    const text = texts.get(path);
    // A script's own diagnostics come straight from the language service.
    if (!model || text === undefined || text !== fileAt(path)?.text || model.getLanguageId() === 'dataweave') return;
    const own = diagnostics.filter(({ file }) => file === path);
    const markers = withXmlFault(own, text).map(({ span, severity, message }) => ({
      ...rangeIn(text, span),
      message,
      severity: { error, warning, info }[severity],
    }));
    monaco.editor.setModelMarkers(model, 'project', markers);
  }
  show();
  return useDiagnostics.subscribe(show);
}

export function followTextTargets(editor: MonacoEditor, _monaco: Monaco, path: string): () => void {
  function follow(): void {
    const { textTarget } = useView.getState();
    if (textTarget?.path !== path) return;
    useView.setState({ textTarget: undefined });
    const range = rangeIn(fileAt(path)?.text ?? '', textTarget);
    editor.setSelection(range);
    editor.revealRangeInCenterIfOutsideViewport(range);
    editor.focus();
  }
  follow();
  return useView.subscribe(follow);
}

/** The cursor selects its step on the canvas, and the selected steps' lines are marked. */
export function shareSelection(editor: MonacoEditor, monaco: Monaco, path: string): () => void {
  const marks = editor.createDecorationsCollection();
  const options = { isWholeLine: true, className: 'selected-lines', linesDecorationsClassName: 'selected-lines-bar' };
  let isAttached = true;
  function mark(): void {
    const file = fileAt(path);
    if (!isAttached || !file || file.syntaxError) return;
    const selected = selectedComponents().filter((component) => component.file === file.model);
    const ranges = selected.map(({ element }) => rangeIn(file.text, element));
    marks.set(ranges.map((range) => ({ range, options })));
    const last = ranges.at(-1);
    if (last && !editor.hasTextFocus()) editor.revealLineInCenterIfOutsideViewport(last.startLineNumber);
  }
  const cursor = editor.onDidChangeCursorPosition(({ position, reason }) => {
    const file = fileAt(path);
    if (reason !== monaco.editor.CursorChangeReason.Explicit || !file?.model || file.syntaxError) return;
    const model = editor.getModel();
    // In a line's indentation, the element that starts on that line is meant.
    const column = Math.max(position.column, model?.getLineFirstNonWhitespaceColumn(position.lineNumber) ?? 1);
    const offset = toSourceOffset(file.text, model?.getOffsetAt({ ...position, column }) ?? 0);
    const isAtLineEnd = column === model?.getLineMaxColumn(position.lineNumber);
    const component = componentAtOffset(file.model, isAtLineEnd ? offset - 1 : offset);
    if (component && drawnAncestorOf(component) !== selectedComponent()) reveal(component);
  });
  // After an edit, the selection changes a moment before the editor has the new text.
  const markSoon = (): unknown => requestAnimationFrame(mark);
  const content = editor.onDidChangeModelContent(markSoon);
  const unsubscribe = useView.subscribe((view, before) => view.selection !== before.selection && markSoon());
  mark();
  return () => {
    isAttached = false;
    cursor.dispose();
    content.dispose();
    unsubscribe();
  };
}
