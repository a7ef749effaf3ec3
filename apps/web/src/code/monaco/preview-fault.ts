import { editor as editors, type IRange, MarkerSeverity, Range } from 'monaco-editor/editor';
import { useScriptFault } from '../../preview/script-fault.ts';
import type { MonacoEditor } from '../code-editor.tsx';
import { withLineFeeds } from '../line-ends.ts';

const OWNER = 'preview';

function faultIn(model: editors.ITextModel): (IRange & { message: string }) | undefined {
  const { fault } = useScriptFault.getState();
  if (!fault || withLineFeeds(fault.script) !== model.getValue()) return undefined;
  const { line, column, reason } = fault;
  const endColumn = model.getWordAtPosition({ lineNumber: line, column })?.endColumn ?? 0;
  return { ...new Range(line, column, line, Math.max(endColumn, column + 1)), message: reason };
}

/** Underlines the place where the script's preview failed, and jumps to it on request. Returns a function that stops it. */
export function showPreviewFault(editor: MonacoEditor, model: editors.ITextModel): () => void {
  let shown = '';
  function mark(): void {
    const fault = faultIn(model);
    // The language service reports a syntax error too, and once is enough.
    const isMarked = (range: IRange): boolean =>
      editors
        .getModelMarkers({ resource: model.uri })
        .filter(({ owner, severity }) => owner !== OWNER && severity === MarkerSeverity.Error)
        .some((marker) => Range.areIntersectingOrTouching(marker, range));
    const markers = fault && !isMarked(fault) ? [{ ...fault, severity: MarkerSeverity.Error }] : [];
    // Setting markers calls this again.
    if (JSON.stringify(markers) === shown) return;
    shown = JSON.stringify(markers);
    editors.setModelMarkers(model, OWNER, markers);
  }
  function jump(): void {
    const fault = faultIn(model);
    if (!fault) return;
    editor.setSelection(fault);
    editor.revealRangeInCenterIfOutsideViewport(fault);
    editor.focus();
  }
  const listeners = [model.onDidChangeContent(mark), editors.onDidChangeMarkers(mark)];
  const unsubscribe = useScriptFault.subscribe((now, before) => (now.jumps === before.jumps ? mark() : jump()));
  mark();
  return () => {
    for (const listener of listeners) listener.dispose();
    unsubscribe();
  };
}
