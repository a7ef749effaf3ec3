import {
  type Component,
  descendants,
  docIdOf,
  globalNameOf,
  mapLocation,
  type Place,
  type PlacedSamples,
  type Samples,
} from '@hinny/schema';
import { create } from 'zustand';
import { topLevelOf } from '../catalog/anatomy.ts';
import { placeOf } from '../project/addresses.ts';
import { allModels, type ModelChange, onModelChange, projectParams } from '../project/project-store.ts';
import { whenSaved } from '../project/saving.ts';
import { call } from '../server/api.ts';
import { onMessage } from '../server/socket.ts';
import { readStored, writeStored } from '../storage/browser-storage.ts';
import { notifyError } from '../ui/notices.tsx';

/** The server's. Undefined until it has first answered. */
export const useSamples = create<{ readonly all?: readonly PlacedSamples[] }>(() => ({}));

let lastRequest = 0;

/** Places mean the same here and on the server only once this tab's edits are saved. */
async function refresh(): Promise<void> {
  const request = ++lastRequest;
  await whenSaved();
  const all = await call('GET /api/projects/:project/samples', { params: projectParams() });
  if (request === lastRequest) useSamples.setState({ all });
}

function refreshSoon(): Promise<void> {
  return refresh().catch((error: unknown) => {
    if (!useSamples.getState().all) notifyError(error);
    useSamples.setState(({ all = [] }) => ({ all }));
  });
}

export async function loadedSamples(): Promise<readonly PlacedSamples[]> {
  if (!useSamples.getState().all) await refreshSoon();
  return useSamples.getState().all ?? [];
}

export async function changeSamples(place: Place, change: Samples): Promise<void> {
  await whenSaved();
  const body = { ...change, ...place };
  useSamples.setState({ all: await call('PUT /api/projects/:project/samples', { params: projectParams(), body }) });
}

export function afterChange<Placed extends Place>(
  placed: Placed,
  { before, after, changes }: ModelChange,
): Placed | undefined {
  if (placed.file !== after.path) return placed;
  const location = mapLocation(before, after, changes, placed.location);
  if (location === placed.location) return placed;
  return location === undefined ? undefined : { ...placed, location };
}

/** Moves into the project any that the browser holds, by `doc:id` or by flow, element, name and rank. */
async function adoptBrowserSamples(): Promise<void> {
  const storageKey = `samples.${projectParams().project}`;
  for (const [key, samples] of Object.entries(readStored<Record<string, Samples>>(storageKey) ?? {})) {
    const [flow, name, label, rank = 0] = key.startsWith('[') ? JSON.parse(key) : [];
    const isMeant = (step: Component): boolean =>
      docIdOf(step) === key ||
      (step.name === name && (step.label ?? null) === label && globalNameOf(topLevelOf(step)) === flow);
    const step = allModels().flatMap(descendants).filter(isMeant)[rank];
    if (step) await changeSamples(placeOf(step), samples);
  }
  writeStored(storageKey, undefined);
}

// The server moves them too, but until it has, they would show on the wrong step.
onModelChange((change) => {
  const { all = [] } = useSamples.getState();
  const moved = all.flatMap((samples) => afterChange(samples, change) ?? []);
  if (all.some((samples, index) => samples !== moved[index])) useSamples.setState({ all: moved });
});
onMessage('samples-changed', refreshSoon);
onMessage('project-opened', refreshSoon);
void refreshSoon();
adoptBrowserSamples().catch(notifyError);
