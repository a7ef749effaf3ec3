// The server's policy lets a file of this name compile scripts, and connect to nothing.
import type { Effect, KnownShapes } from '../data/effects.ts';
import { followShapes } from './follow-shapes.ts';
import { followValues, type PreviewResult } from './follow-values.ts';
import type { Materials } from './materials.ts';
import { type SampleEvent, writeSampleEvent } from './sample-event.ts';

export type Job = { readonly effects: readonly Effect[]; readonly materials: Materials } & (
  | { readonly kind: 'shapes'; readonly targets: readonly Effect[] }
  | { readonly kind: 'preview'; readonly script: string }
  | { readonly kind: 'event' }
);

export interface JobResults {
  shapes: KnownShapes;
  preview: PreviewResult;
  event: SampleEvent;
}

/** A job's time counts from `begun`, so that loading the worker is no part of it. */
export type JobMessage = 'begun' | { readonly result: JobResults[Job['kind']] };

function work(job: Job): Promise<JobResults[Job['kind']]> {
  if (job.kind === 'shapes') return followShapes(job.effects, job.targets, job.materials);
  if (job.kind === 'event') return writeSampleEvent(job.effects, job.materials);
  return followValues(job.effects, job.script, job.materials);
}

addEventListener('message', async ({ data: job }: MessageEvent<Job>) => {
  postMessage('begun' satisfies JobMessage);
  const result = await work(job);
  postMessage({ result } satisfies JobMessage);
});
