import { useMemo } from 'react';
import { findShapes, pathsIn } from '../preview/preview-client.ts';
import { useProject } from '../project/project-store.ts';
import { type Effect, shapesOf } from './effects.ts';
import type { Feeding, StepData } from './known-data.ts';
import { useSamples } from './samples.ts';
import { useLatest } from './use-latest.ts';

let lastVersion = 0;

/** A short name for long content, which changes when the content does. */
function useVersion(content: string): string {
  return useMemo(() => `${content.length} ${++lastVersion}`, [content]);
}

/** The shapes that some effects lead to, kept up to date with the files that they name. */
export function useFollowedData(
  effects: readonly Effect[],
  targets: readonly Effect[],
  { feed, feedOrigin, hasBothFeeds }: Feeding,
): StepData {
  const paths = pathsIn([...effects, ...targets]);
  const texts = useProject(({ files }) => paths.map((path) => files.get(path)?.text).join('\0'));
  const version = useVersion(JSON.stringify([effects, targets, texts]));
  const hasSamples = useSamples(({ all }) => all !== undefined);
  const known = useLatest(hasSamples ? version : undefined, () => findShapes(effects, targets)).value;
  const inputs = useMemo(() => known && shapesOf(known.inputs), [known]);
  // `version` stands for `effects`, which is new at each render.
  return useMemo(
    () => ({ effects, version, known, inputs, feed, feedOrigin, hasBothFeeds }),
    [version, known, inputs, feed, feedOrigin, hasBothFeeds],
  );
}
