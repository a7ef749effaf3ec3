import type { DataShape } from '@hinny/dataweave/editor';
import type { Component } from '@hinny/schema';
import { create } from 'zustand';
import { drawnAncestorOf } from '../catalog/anatomy.ts';
import { identityOf } from '../project/identity.ts';
import type { Effect, KnownShapes } from './effects.ts';

export type Feed = 'run' | 'sample';

export interface Feeding {
  readonly feed: Feed | undefined;
  /** Such as "the last run". */
  readonly feedOrigin: string | undefined;
  readonly hasBothFeeds: boolean;
}

export interface StepData extends Feeding {
  readonly effects: readonly Effect[];
  /** Changes whenever the effects or the files that they name do. */
  readonly version: string;
  /** Undefined until the worker's first answer. */
  readonly known: KnownShapes | undefined;
  readonly inputs: Readonly<Record<string, DataShape>> | undefined;
}

/** For the steps whose form is open, by identity. `useStepData` fills it, so that each field need not. */
export const useKnownData = create<Readonly<Record<string, StepData | undefined>>>(() => ({}));

export function useDataAt(component: Component): StepData | undefined {
  return useKnownData((known) => known[identityOf(drawnAncestorOf(component))]);
}

/** The shapes of `payload`, `attributes` and `vars`, for the completion of a script in a step or one of its parts. */
export function useScriptInputs(component: Component): StepData['inputs'] {
  return useKnownData((known) => known[identityOf(drawnAncestorOf(component))]?.inputs);
}
