// How what a user puts on a step, such as a breakpoint or a sample, stays with it.
import {
  type Component,
  descendants,
  docIdOf,
  type MuleFile,
  mapLocation,
  type Place,
  type TextChange,
} from '@hinny/schema';
import { HinnyError } from '../errors.ts';
import type { MuleFiles } from './mule-files.ts';

/** Enough to know a step again after edits made while no server ran, such as a pull. */
export interface Anchor extends Place {
  readonly element: string;
  readonly docId?: string;
  readonly label?: string;
}

/** Undefined when the step is gone. */
export type Move = <Mark extends Anchor>(mark: Mark) => Mark | undefined;

export function anchorOf(step: Component): Anchor {
  const { file, location, name, label } = step;
  return { file: file.path, location, element: name, docId: docIdOf(step), label };
}

export function anchorAt(files: MuleFiles, { file, location }: Place): Anchor {
  const component = files.get(file)?.componentAt(location);
  if (!component) throw new HinnyError('not-found', `${file} has no step at ${location}.`);
  return anchorOf(component);
}

function stepOf({ element, docId, label, location }: Anchor, file: MuleFile): Component | undefined {
  const namesakes = descendants(file).filter((each) => each.name === element && docIdOf(each) === docId);
  const labelled = namesakes.filter((each) => label !== undefined && each.label === label);
  if (labelled.length === 1) return labelled[0];
  return namesakes.find((each) => each.location === location) ?? (docId ? namesakes[0] : undefined);
}

export function afterAbsence(files: MuleFiles): Move {
  return (mark) => {
    const file = files.get(mark.file);
    if (!file) return mark;
    const found = stepOf(mark, file);
    return found && { ...mark, location: found.location };
  };
}

export function afterEdit(before: MuleFile, after: MuleFile, changes: readonly TextChange[]): Move {
  return (mark) => {
    if (mark.file !== after.path) return mark;
    const location = mapLocation(before, after, changes, mark.location);
    const step = location === undefined ? undefined : after.componentAt(location);
    return step && { ...mark, ...anchorOf(step) };
  };
}

/** `from` and `to` may be folders. */
export function renamedPath(path: string, from: string, to: string): string {
  return `${path}/`.startsWith(`${from}/`) ? to + path.slice(from.length) : path;
}

export function isSameAnchor(left: Anchor, right: Anchor | undefined): boolean {
  return (['file', 'location', 'docId', 'label'] as const).every((key) => left[key] === right?.[key]);
}
