import { applyChanges, diffText, type TextChange } from '@hinny/schema';

/** Whole lines in which two texts differ. */
export interface Difference {
  /** Where they begin in the first text, from 1. */
  readonly line: number;
  readonly first: string;
  readonly second: string;
}

export function differencesBetween(first: string, second: string): Difference[] {
  const runs: { start: number; end: number; changes: TextChange[] }[] = [];
  for (const change of diffText(first, second)) {
    const start = first.slice(0, change.start).lastIndexOf('\n') + 1;
    const end = `${first}\n`.indexOf('\n', change.end);
    const last = runs.at(-1);
    if (last && start <= last.end + 1) Object.assign(last, { end, changes: [...last.changes, change] });
    else runs.push({ start, end, changes: [change] });
  }
  return runs.map(({ start, end, changes }) => {
    const lines = first.slice(start, end);
    const within = changes.map((change) => ({ ...change, start: change.start - start, end: change.end - start }));
    return { line: first.slice(0, start).split('\n').length, first: lines, second: applyChanges(lines, within) };
  });
}
