import type { Breakpoint, Component, Marks, PinSource, Place } from '@hinny/schema';
import { isOnCanvas } from '../../catalog/anatomy.ts';
import { placeOf } from '../../project/addresses.ts';
import { projectParams } from '../../project/project-store.ts';
import { whenSaved } from '../../project/saving.ts';
import { call } from '../../server/api.ts';
import { announce } from '../../ui/notices.tsx';
import { markAt, useMarks } from '../state/app-store.ts';

/** The server knows a place only once it has the edits that led to it. */
async function changeMarks(announcement: string, request: () => Promise<Marks>): Promise<void> {
  await whenSaved();
  useMarks.setState(await request());
  announce(announcement);
}

export function canBreakAt(component: Component | undefined): component is Component {
  const role = component?.definition?.role ?? 'operation';
  return component !== undefined && isOnCanvas(component) && ['source', 'operation', 'scope', 'route'].includes(role);
}

export function canPin(component: Component | undefined): component is Component {
  return canBreakAt(component) && (component.definition?.role ?? 'operation') === 'operation';
}

export function setBreakpoint(body: Breakpoint): Promise<void> {
  return changeMarks('Breakpoint set', () =>
    call('PUT /api/projects/:project/breakpoints', { params: projectParams(), body }),
  );
}

/** Without a place, all of them. */
export function removeBreakpoint({ file, location }: Partial<Place> = {}): Promise<void> {
  return changeMarks('Breakpoint removed', () =>
    call('DELETE /api/projects/:project/breakpoints', { params: projectParams(), query: { file, location } }),
  );
}

export function toggleBreakpoint(component: Component): Promise<void> {
  const place = placeOf(component);
  return markAt(useMarks.getState().breakpoints, place) ? removeBreakpoint(place) : setBreakpoint(place);
}

export function changeSettings(body: Partial<Pick<Marks, 'breakOnErrors' | 'watches'>>): Promise<void> {
  return changeMarks('Saved', () =>
    call('PUT /api/projects/:project/debug/settings', { params: projectParams(), body }),
  );
}

export function setPin({ file, location }: Place, source: PinSource): Promise<void> {
  return changeMarks('Result pinned', () =>
    call('PUT /api/projects/:project/pins', { params: projectParams(), body: { file, location, source } }),
  );
}

/** Without a place, all of them. */
export function removePin({ file, location }: Partial<Place> = {}): Promise<void> {
  return changeMarks('Unpinned', () =>
    call('DELETE /api/projects/:project/pins', { params: projectParams(), query: { file, location } }),
  );
}
