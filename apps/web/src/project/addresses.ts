import type { Component, Place } from '@hinny/schema';
import { fileAt } from './project-store.ts';

export function placeOf({ file, location }: Component): Place {
  return { file: file.path, location };
}

export function componentAt(place: Place | undefined): Component | undefined {
  return place && fileAt(place.file)?.model?.componentAt(place.location);
}

export function keyOf(place: Place | undefined): string {
  return place ? `${place.file}\n${place.location}` : '';
}
