import type { Progress, TracedStep } from '@hinny/schema';
import { componentAt, keyOf, placeOf } from '../../project/addresses.ts';
import { formatMillis } from '../state/format.ts';
import type { TraceState } from '../state/trace-store.ts';

/** What the shown run did at one card. */
export interface Visit {
  readonly status: Progress;
  readonly text: string;
  /** The user has moved to it in the run. */
  readonly isCurrent: boolean;
  /** The user has stepped back to before it. */
  readonly isAhead: boolean;
}

const MOST_TELLING_FIRST: readonly Progress[] = ['paused', 'failed', 'running', 'succeeded'];

function captionOf({ status, raised, standIn, duration }: TracedStep, count: number): string {
  if (raised) return raised;
  if (status === 'paused') return 'Paused';
  if (standIn === 'replay') return 'Recorded';
  if (count > 1) return `×${count.toLocaleString('en')}`;
  return duration === undefined ? 'Running' : formatMillis(duration);
}

function walk({ trace, cursor }: TraceState): Map<string, Visit> {
  const steps = trace?.steps ?? [];
  const counts = new Map(trace?.visits.map((visit) => [keyOf(visit), visit.count]));
  const at = steps.findIndex(({ id }) => id === cursor?.step);
  const path = new Map<string, Visit>();
  for (const [index, step] of steps.entries()) {
    const key = keyOf(step.place);
    const known = path.get(key);
    const isTelling = !known || MOST_TELLING_FIRST.indexOf(step.status) < MOST_TELLING_FIRST.indexOf(known.status);
    const { status, text } = isTelling ? { status: step.status, text: captionOf(step, counts.get(key) ?? 1) } : known;
    const isAhead = known?.isAhead ?? (cursor?.side === 'before' && index > at);
    path.set(key, { status, text, isAhead, isCurrent: known?.isCurrent === true || index === at });
    // Error handling is usually folded, so its strip tells that it was used.
    const strip = step.kind === 'route' ? componentAt(step.place)?.parent : undefined;
    if (strip?.name === 'error-handler')
      path.set(keyOf(placeOf(strip)), { status, text: 'Used', isAhead, isCurrent: false });
  }
  return path;
}

const paths = new WeakMap<TraceState, ReadonlyMap<string, Visit>>();

/** By place. Every card asks, so it is worked out once for each state. */
export function pathOf(state: TraceState): ReadonlyMap<string, Visit> {
  const path = paths.get(state) ?? walk(state);
  paths.set(state, path);
  return path;
}
