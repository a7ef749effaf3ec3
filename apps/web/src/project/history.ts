import { composeChanges, type TextChange } from '@hinny/schema';
import { create } from 'zustand';
import type { Selection } from './view-store.ts';

export interface Reversal {
  readonly path: string;
  /** The text that `changes` apply to. */
  readonly text: string;
  readonly changes: readonly TextChange[];
}

/** How to take back one action. */
export interface HistoryEntry {
  readonly title: string;
  readonly reversals: readonly Reversal[];
  /** The selection to go back to. */
  readonly selection: Selection | undefined;
  readonly burst?: { readonly key: string; readonly at: number };
}

const LONGEST_HISTORY = 200;
const BURST_MILLIS = 1200;

export const useHistory = create<Record<'undo' | 'redo', readonly HistoryEntry[]>>(() => ({ undo: [], redo: [] }));

/** Keystrokes in one field, with no pause between them, are undone together. */
function joined(earlier: HistoryEntry | undefined, later: HistoryEntry, textBetween: string): HistoryEntry | undefined {
  const [first, second] = [earlier?.reversals[0], later.reversals[0]];
  if (!earlier?.burst || !later.burst || !second || first?.text !== textBetween) return undefined;
  if (earlier.burst.key !== later.burst.key || later.burst.at - earlier.burst.at > BURST_MILLIS) return undefined;
  const changes = composeChanges(second.changes, textBetween, first.changes);
  return { ...earlier, burst: later.burst, reversals: [{ ...second, changes }] };
}

/** `textBefore` is that of the action's first file. */
export function record(entry: HistoryEntry, textBefore: string): void {
  const { undo } = useHistory.getState();
  const burst = joined(undo.at(-1), entry, textBefore);
  const entries = burst ? undo.with(-1, burst) : [...undo, entry];
  useHistory.setState({ undo: entries.slice(-LONGEST_HISTORY), redo: [] });
}

/** Keeps the next edit from being undone together with the last. */
export function endBurst(): void {
  const { undo } = useHistory.getState();
  const last = undo.at(-1);
  if (last) useHistory.setState({ undo: undo.with(-1, { ...last, burst: undefined }) });
}

/** Lets the history of a file go on under its new path. */
export function renameInHistory(from: string, to: string): void {
  const moved = <Item extends { readonly path: string }>(item: Item): Item =>
    item.path === from ? { ...item, path: to } : item;
  const renamed = (entry: HistoryEntry): HistoryEntry => ({
    ...entry,
    reversals: entry.reversals.map(moved),
    selection: entry.selection && moved(entry.selection),
  });
  useHistory.setState(({ undo, redo }) => ({ undo: undo.map(renamed), redo: redo.map(renamed) }));
}
