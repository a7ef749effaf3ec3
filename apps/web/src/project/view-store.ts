import { type Component, mapLocation, type Place } from '@hinny/schema';
import { useMemo } from 'react';
import { create } from 'zustand';
import { drawnAncestorOf, isOnCanvas } from '../catalog/anatomy.ts';
import { identityOf } from './identity.ts';
import { fileAt, onModelChange, useFile } from './project-store.ts';

export interface Selection {
  readonly path: string;
  /** The last is the one whose form shows. */
  readonly locations: readonly string[];
}

export interface TextTarget {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

/** Asks for a card to be shown. The canvas clears `isPending` once it has moved, and the card `takesFocus`. */
interface Reveal {
  readonly path: string;
  readonly location: string;
  /** Just after an edit, another card may still be drawn for that location. */
  readonly identity: string;
  readonly isPending: boolean;
  readonly takesFocus: boolean;
}

interface ViewState {
  readonly openPaths: readonly string[];
  readonly activePath?: string;
  readonly selection?: Selection;
  readonly revealed?: Reveal;
  /** Asks the file's text editor to select this. It clears the request. */
  readonly textTarget?: TextTarget;
}

export const useView = create<ViewState>(() => ({ openPaths: [] }));

export function openFile(path: string): void {
  const { openPaths, activePath, selection } = useView.getState();
  if (path === activePath) return;
  useView.setState({
    activePath: path,
    openPaths: openPaths.includes(path) ? openPaths : [...openPaths, path],
    selection: selection?.path === path ? selection : undefined,
  });
}

export function closeFile(path: string): void {
  const { openPaths, activePath, selection } = useView.getState();
  const others = openPaths.filter((other) => other !== path);
  useView.setState({
    openPaths: others,
    activePath: activePath === path ? others[Math.max(0, openPaths.indexOf(path) - 1)] : activePath,
    selection: selection?.path === path ? undefined : selection,
  });
}

export function renameOpenFile(from: string, to: string): void {
  const { openPaths, activePath, selection } = useView.getState();
  useView.setState({
    openPaths: openPaths.map((path) => (path === from ? to : path)),
    activePath: activePath === from ? to : activePath,
    selection: selection?.path === from ? { ...selection, path: to } : selection,
  });
}

/** Components of one file, or none to clear the selection. */
export function select(...components: readonly Component[]): void {
  const path = components[0]?.file.path;
  useView.setState({ selection: path ? { path, locations: components.map(({ location }) => location) } : undefined });
}

/** Opens its file and brings its card into view, leaving the selection alone. */
export function scrollTo(component: Component, takesFocus: boolean = false): void {
  const drawn = drawnAncestorOf(component);
  if (!isOnCanvas(drawn)) return;
  openFile(drawn.file.path);
  useView.setState({
    revealed: {
      path: drawn.file.path,
      location: drawn.location,
      identity: identityOf(drawn),
      isPending: true,
      takesFocus,
    },
  });
}

/** Brings it into view and selects it. For a part, such as a connection, that is the step or global that holds it. */
export function reveal(component: Component, takesFocus: boolean = false): void {
  scrollTo(component, takesFocus);
  select(drawnAncestorOf(component));
}

export function selectedComponents(): Component[] {
  const { selection } = useView.getState();
  const model = fileAt(selection?.path)?.model;
  return selection?.locations.flatMap((location) => model?.componentAt(location) ?? []) ?? [];
}

export function selectedComponent(): Component | undefined {
  return selectedComponents().at(-1);
}

export function useSelectedComponents(): readonly Component[] {
  const selection = useView((view) => view.selection);
  const model = useFile(selection?.path)?.model;
  return useMemo(
    () => selection?.locations.flatMap((location) => model?.componentAt(location) ?? []) ?? [],
    [selection, model],
  );
}

export function useIsSelected({ file, location }: Place): boolean {
  return useView(({ selection }) => selection?.path === file && selection.locations.includes(location));
}

onModelChange(({ before, after, changes }) => {
  const { selection } = useView.getState();
  if (selection?.path !== after.path) return;
  const locations = selection.locations.flatMap((location) => mapLocation(before, after, changes, location) ?? []);
  if (locations.join('\n') === selection.locations.join('\n')) return;
  useView.setState({ selection: locations.length > 0 ? { ...selection, locations } : undefined });
});
