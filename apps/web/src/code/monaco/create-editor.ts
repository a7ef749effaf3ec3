import './features.ts';
import { applyChanges, diffText } from '@hinny/schema';
import * as monaco from 'monaco-editor/editor';
import { registerPropertyCompletion } from '../../properties/code-completion.ts';
import type { CodeEditorProps, MonacoEditor } from '../code-editor.tsx';
import { toSourceChanges, withLineFeeds } from '../line-ends.ts';
import { checkScript, registerDataWeaveServices } from './dataweave-services.ts';
import { registerGrammars } from './grammars.ts';
import { showPreviewFault } from './preview-fault.ts';
import { rangeOf } from './ranges.ts';
import { followTheme } from './theme.ts';

export interface EditorHandle {
  readonly editor: MonacoEditor;
  /** Brings the editor in line with its props. */
  update(): void;
  select(start: number, end: number): void;
  dispose(): void;
}

const LINE_HEIGHT = 20;
const FONT = '"JetBrains Mono Variable", ui-monospace, monospace';

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,
  fontFamily: FONT,
  fontSize: 12,
  lineHeight: LINE_HEIGHT,
  minimap: { enabled: false },
  padding: { top: 8, bottom: 8 },
  lineNumbersMinChars: 4,
  scrollBeyondLastLine: false,
  scrollbar: {
    useShadows: false,
    verticalScrollbarSize: 10,
    horizontalScrollbarSize: 10,
    alwaysConsumeMouseWheel: false,
  },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  renderLineHighlightOnlyWhenFocus: true,
  fixedOverflowWidgets: true,
  wordBasedSuggestions: 'off',
  acceptSuggestionOnEnter: 'smart',
  lightbulb: { enabled: monaco.editor.ShowLightbulbIconMode.Off },
  hover: { above: false },
  cursorBlinking: 'solid',
  unusualLineTerminators: 'off',
  // A real text area, which every screen reader and browser can work with.
  editContext: false,
};

const FIELD_OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  padding: { top: 0, bottom: 0 },
  lineNumbers: 'off',
  lineDecorationsWidth: 0,
  folding: false,
  wordWrap: 'on',
  wrappingIndent: 'indent',
  renderLineHighlight: 'none',
  overviewRulerLanes: 0,
  guides: { indentation: false },
  scrollbar: { useShadows: false, verticalScrollbarSize: 6, horizontal: 'hidden', alwaysConsumeMouseWheel: false },
  tabFocusMode: true,
};

registerGrammars();
registerDataWeaveServices();
registerPropertyCompletion(monaco.languages);
followTheme();
// Monaco measures its font once, which may be before the font has come.
void document.fonts.load(`12px ${FONT}`).then(() => monaco.editor.remeasureFonts());

export function createEditor(host: HTMLElement, props: () => CodeEditorProps): EditorHandle {
  const { language, fit, onMount } = props();
  let source = props().value;
  let isUpdating = false;
  const model = monaco.editor.createModel(withLineFeeds(source), language);
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  model.detectIndentation(true, 2);
  model.updateOptions({ trimAutoWhitespace: false });
  const editor = monaco.editor.create(host, { ...OPTIONS, ...(fit && FIELD_OPTIONS), model });

  model.onDidChangeContent((event) => {
    if (isUpdating) return;
    const typed = event.changes.map(({ rangeOffset, rangeLength, text }) => ({
      start: rangeOffset,
      end: rangeOffset + rangeLength,
      insert: text,
    }));
    const changes = toSourceChanges(source, typed);
    source = applyChanges(source, changes);
    props().onChange?.(source, changes);
  });

  function fitHeight(): void {
    if (!fit) return;
    const height = Math.min(Math.max(editor.getContentHeight(), fit.min * LINE_HEIGHT), fit.max * LINE_HEIGHT);
    host.style.height = `${height}px`;
    editor.layout({ width: host.clientWidth, height });
  }
  editor.onDidContentSizeChange(({ contentHeightChanged }) => contentHeightChanged && fitHeight());
  fitHeight();

  const recheck = language === 'dataweave' ? checkScript(model, () => props().inputs) : undefined;
  let knownInputs = props().inputs;
  let shownOptions = '';
  function update(): void {
    const { value, label, readOnly = false, placeholder, inputs } = props();
    if (inputs !== knownInputs) recheck?.();
    knownInputs = inputs;
    const options = { ariaLabel: label, readOnly, placeholder };
    if (JSON.stringify(options) !== shownOptions) editor.updateOptions(options);
    shownOptions = JSON.stringify(options);
    if (value === source) return;
    source = value;
    // Small changes keep the cursor, the scroll position and decorations where they were.
    const changes = diffText(model.getValue(), withLineFeeds(value));
    isUpdating = true;
    model.pushEditOperations(
      null,
      changes.map((change) => ({ range: rangeOf(model, change), text: change.insert })),
      () => null,
    );
    isUpdating = false;
  }
  update();
  editor.onDidFocusEditorText(update);

  const hideFault = language === 'dataweave' && !fit ? showPreviewFault(editor, model) : undefined;
  const detach = onMount?.(editor, monaco);
  // Colours the lines in view now. Monaco would wait until the page is idle.
  editor.handleInitialized?.();
  return {
    editor,
    update,
    select: (start, end) => editor.setSelection(rangeOf(model, { start, end })),
    dispose() {
      detach?.();
      hideFault?.();
      editor.dispose();
      model.dispose();
    },
  };
}
