import type { Component, CopiedValue, Moment, RunTrace } from '@hinny/schema';
import { useEffect, useState } from 'react';
import { useTrace } from '../debugger/state/trace-store.ts';
import { keyOf, placeOf } from '../project/addresses.ts';
import { projectParams } from '../project/project-store.ts';
import { call } from '../server/api.ts';
import type { Effect, Source } from './effects.ts';
import type { Passage } from './lineage.ts';
import { useLatest } from './use-latest.ts';

const RUNS_SEARCHED = 20;
const REFRESH_MILLIS = 1000;

export interface RecordedEvent {
  readonly effect: Effect;
  /** How many of the lineage's passages lie before it. A step that never ran takes the event of an earlier one. */
  readonly position: number;
}

/** Changes with the runs, but slowly enough that an answer can arrive under heavy traffic. */
function useRunsVersion(): string | undefined {
  const current = (): string | undefined => {
    const [latest] = useTrace.getState().overview.runs;
    return latest && `${latest.startedAt} ${latest.id} ${latest.revision}`;
  };
  const [version, setVersion] = useState(current);
  const isBehind = useTrace(current) !== version;
  useEffect(() => {
    const timer = isBehind ? setInterval(() => setVersion(current), REFRESH_MILLIS) : undefined;
    return () => clearInterval(timer);
  }, [isBehind]);
  return version;
}

function sourceOf(copy: CopiedValue): Source {
  return 'omission' in copy ? { kind: 'unknown', reason: copy.omission } : { kind: 'bytes', ...copy };
}

function nearestIn(
  { run, steps }: RunTrace,
  step: Component,
  lineage: readonly Passage[],
): { moment: Moment; position: number } | undefined {
  const visits = new Map(steps.map((visit) => [keyOf(visit.place), visit]));
  const own = visits.get(keyOf(placeOf(step)));
  if (own) return { moment: { run: run.id, step: own.id, side: 'before' }, position: lineage.length + 1 };
  for (const [index, passage] of [...lineage.entries()].reverse()) {
    const visit = passage.isEntered ? undefined : visits.get(keyOf(placeOf(passage.step)));
    // The run must be of this flow, not of another that calls the same sub-flow.
    if (visit?.status === 'succeeded' && passage.step.location.split('/')[0] === step.location.split('/')[0])
      return { moment: { run: run.id, step: visit.id, side: 'after' }, position: index + 1 };
  }
  return undefined;
}

async function findEvent(
  step: Component,
  lineage: readonly Passage[],
  signal: AbortSignal,
): Promise<RecordedEvent | undefined> {
  const params = projectParams();
  let best: ReturnType<typeof nearestIn>;
  for (const { id } of useTrace.getState().overview.runs.slice(0, RUNS_SEARCHED)) {
    const trace = await call('GET /api/projects/:project/trace', { params, query: { run: id }, signal });
    const found = nearestIn(trace, step, lineage);
    if (found && found.position > (best?.position ?? 0)) best = found;
    if (best && best.position >= lineage.length) break;
  }
  if (!best) return undefined;
  const copy = await call('POST /api/projects/:project/trace/copy', { params, body: best.moment, signal });
  const sets = Object.fromEntries(Object.entries(copy).map(([name, value]) => [name, sourceOf(value)]));
  return { effect: { origin: 'the last run', sets }, position: best.position };
}

/** The last real event that reached a step or came near it, with its secrets masked. */
export function useRecordedEvent(step: Component, lineage: readonly Passage[]): RecordedEvent | undefined {
  const version = useRunsVersion();
  const key = version && `${version} ${step.location} ${lineage.length}`;
  // A run that has been forgotten meanwhile is as good as none.
  return useLatest(key, (signal) => findEvent(step, lineage, signal).catch(() => undefined)).value;
}
