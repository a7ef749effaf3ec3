import { type Component, componentAtOffset, descendants, type Place, positionOf } from '@hinny/schema';
import { drawnAncestorOf } from '../../catalog/anatomy.ts';
import type { Monaco, MonacoEditor } from '../../code/code-editor.tsx';
import { componentAt } from '../../project/addresses.ts';
import { fileAt } from '../../project/project-store.ts';
import { notifyError } from '../../ui/notices.tsx';
import { canBreakAt, toggleBreakpoint } from '../run/mark-actions.ts';
import { useMarks } from '../state/app-store.ts';
import { useTrace } from '../state/trace-store.ts';

/** The step that begins on a line, or else the one around it. */
function stepOnLine(path: string, line: number): Component | undefined {
  const { model, syntaxError, text = '' } = fileAt(path) ?? {};
  if (!model || syntaxError) return undefined;
  const beginning = descendants(model).find((each) => positionOf(each).line === line && canBreakAt(each));
  const around = componentAtOffset(model, text.split('\n', line).join('\n').length - 1);
  return beginning ?? (around && drawnAncestorOf(around));
}

/** Shows breakpoints and pauses in the XML, and toggles a breakpoint on a click in the gutter. */
export function shareBreakpoints(editor: MonacoEditor, monaco: Monaco, path: string): () => void {
  const decorations = editor.createDecorationsCollection();
  const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;
  function decorate(places: readonly (Place | undefined)[], options: object): Parameters<typeof decorations.set>[0] {
    return places.flatMap((place) => {
      const component = place?.file === path ? componentAt(place) : undefined;
      if (!component) return [];
      const { line, column } = positionOf(component);
      return [{ range: new monaco.Range(line, column, line, column + 1), options: { stickiness, ...options } }];
    });
  }
  function draw(): void {
    const paused = useTrace.getState().overview.pauses.map(({ place }) => place);
    decorations.set([
      ...decorate(useMarks.getState().breakpoints, { glyphMarginClassName: 'breakpoint-glyph' }),
      ...decorate(paused, { isWholeLine: true, className: 'paused-line' }),
    ]);
  }
  const clicks = editor.onMouseDown(({ target }) => {
    if (target.type !== monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN) return;
    const step = stepOnLine(path, target.position.lineNumber);
    if (canBreakAt(step)) toggleBreakpoint(step).catch(notifyError);
  });
  // Monaco moves decorations along with typing, but not when the canvas replaces the text.
  const edits = editor.onDidChangeModelContent(() => queueMicrotask(() => fileAt(path)?.syntaxError || draw()));
  const stops = [
    useMarks.subscribe(draw),
    useTrace.subscribe((now, before) => now.overview.pauses.length + before.overview.pauses.length > 0 && draw()),
  ];
  draw();
  return () => {
    clicks.dispose();
    edits.dispose();
    for (const stop of stops) stop();
  };
}
