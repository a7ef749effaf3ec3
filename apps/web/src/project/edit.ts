import { applyEdit, applyEdits, type Component, type Edit, EditError, type TextChange } from '@hinny/schema';
import { announce, notify, notifyError } from '../ui/notices.tsx';
import { type HistoryEntry, type Reversal, record, useHistory } from './history.ts';
import { fileAt, type ProjectFile, showText } from './project-store.ts';
import { readModel } from './read-model.ts';
import { rebase } from './rebase.ts';
import { saveQueue } from './saving.ts';
import { openFile, scrollTo, selectedComponent, useView } from './view-store.ts';

export interface Action {
  /** What happened, such as "Added Logger". Screen readers hear it, and undo quotes it. */
  readonly title: string;
  /** Actions in quick succession with the same key are undone as one, and are not announced. */
  readonly burst?: string;
}

type EditsByPath = Iterable<readonly [string, readonly Edit[]]>;

interface Applied {
  readonly path: string;
  readonly edits: readonly Edit[];
  readonly before: string;
  readonly text: string;
  readonly changes: readonly TextChange[];
  readonly inverse: readonly TextChange[];
  readonly location?: string;
}

function tryOn(file: ProjectFile | undefined, edits: readonly Edit[]): Applied {
  if (!file) throw new EditError('That file is no longer in the project.');
  const { path, text, model, syntaxError } = file;
  if (syntaxError && edits.some(({ kind }) => kind !== 'text')) {
    throw new EditError(`Fix the XML on line ${syntaxError.line} of ${path} first.`);
  }
  const [only] = edits;
  // The model that is already here saves parsing the file again.
  const canReuseModel = model && !syntaxError && only && edits.length === 1;
  return {
    path,
    edits,
    before: text,
    ...(canReuseModel ? applyEdit(model, only, readModel) : applyEdits(path, text, edits)),
  };
}

/** Every file is tried before any changes, so an action happens whole or not at all. */
function apply(editsByPath: EditsByPath): Applied[] {
  const tried = [...editsByPath].map(([path, edits]) => tryOn(fileAt(path), edits));
  for (const { path, text, changes } of tried) showText(path, text, changes);
  saveQueue.edited(tried.filter(({ before, text }) => before !== text));
  return tried;
}

function reversalsOf(applied: readonly Applied[]): Reversal[] {
  return applied
    .filter(({ before, text }) => before !== text)
    .map(({ path, text, inverse }) => ({ path, text, changes: inverse }));
}

/**
 * Makes one undoable action, shows it at once and saves it. Throws `EditError`.
 * Returns the component that the last file's edits inserted or moved, if any.
 */
export function editFiles(editsByPath: EditsByPath, { title, burst }: Action): Component | undefined {
  const { selection } = useView.getState();
  const applied = apply(editsByPath);
  const reversals = reversalsOf(applied);
  if (reversals.length > 0) {
    const entry = { title, reversals, selection, burst: burst ? { key: burst, at: performance.now() } : undefined };
    record(entry, applied[0]?.before ?? '');
    if (!burst) announce(title);
  }
  const last = applied.at(-1);
  return last?.location === undefined ? undefined : fileAt(last.path)?.model?.componentAt(last.location);
}

/** `editFiles` for one file, with a failure shown to the user instead of thrown. */
export function edit(path: string, edits: readonly Edit[], action: Action): Component | undefined {
  try {
    return editFiles([[path, edits]], action);
  } catch (error) {
    notifyError(error);
    return undefined;
  }
}

/** Brings what has changed into view: the selected step, a global element's form, or else the file. */
function showOutcome({ selection }: HistoryEntry, paths: readonly string[]): void {
  // The card that has focus may be about to go.
  const canvas = document.activeElement?.closest<HTMLElement>('[data-canvas]');
  canvas?.focus();
  const isInView = paths.some((path) => path === useView.getState().activePath);
  const isSelectionChanged = paths.some((path) => path === selection?.path);
  if (!isInView && !isSelectionChanged && paths[0]) openFile(paths[0]);
  useView.setState({ selection });
  const selected = selectedComponent();
  const isOnScreen = selection?.path === useView.getState().activePath;
  if (selected && (isOnScreen || (isSelectionChanged && !isInView))) scrollTo(selected, Boolean(canvas));
}

function travel(direction: 'undo' | 'redo', entry: HistoryEntry | undefined): void {
  const history = useHistory.getState();
  if (!entry || !history[direction].includes(entry)) return;
  const drop = (): void => useHistory.setState({ [direction]: history[direction].filter((other) => other !== entry) });
  const edits: [string, Edit[]][] = [];
  for (const { path, text, changes } of entry.reversals) {
    const current = fileAt(path)?.text;
    const rebased = current === undefined ? undefined : rebase(changes, text, current);
    if (!rebased) {
      // The latest entry would block all below it. An earlier one works again once those above it are undone.
      if (entry === history[direction].at(-1)) drop();
      notify(`Cannot ${direction} “${entry.title}”: that part of ${path} has changed since.`, 'warning');
      return;
    }
    edits.push([path, [{ kind: 'text', changes: rebased }]]);
  }
  drop();
  const { selection } = useView.getState();
  const opposite = direction === 'undo' ? 'redo' : 'undo';
  const reversals = reversalsOf(apply(edits));
  useHistory.setState({ [opposite]: [...history[opposite], { title: entry.title, reversals, selection }] });

  showOutcome(
    entry,
    edits.map(([path]) => path),
  );
  announce(`${direction === 'undo' ? 'Undid' : 'Redid'}: ${entry.title}`);
}

export function undo(): void {
  travel('undo', useHistory.getState().undo.at(-1));
}

/** Gives a function that undoes the action just made, and no other, whatever is done in between. */
export function undoOfLastAction(): () => void {
  const entry = useHistory.getState().undo.at(-1);
  return () => travel('undo', entry);
}

export function redo(): void {
  travel('redo', useHistory.getState().redo.at(-1));
}
