import { type Component, docIdOf, type Samples, type StepShapes, titleOf } from '@hinny/schema';
import { useEffect, useMemo } from 'react';
import { answerIn, ask, useAskedCount } from '../assistance/ask.ts';
import { settingsOf } from '../assistance/use-unasked.ts';
import { markAt, useRunEnvironment } from '../debugger/state/app-store.ts';
import { resourcePath } from '../files/resources.ts';
import { placeOf } from '../project/addresses.ts';
import { identityOf } from '../project/identity.ts';
import { useFile, useProject } from '../project/project-store.ts';
import { loadFile } from '../project/session.ts';
import { notifyError } from '../ui/notices.tsx';
import type { Effect, Sources } from './effects.ts';
import type { StepData } from './known-data.ts';
import { lineageOf, stepsAfter } from './lineage.ts';
import { useSamples } from './samples.ts';
import { effectOf, setBy } from './step-effects.ts';
import { type DeclaredEvents, readStudioTypes, STUDIO_TYPES } from './studio-types.ts';
import { testEffectsOn } from './test-data.ts';
import { useFollowedData } from './use-followed-data.ts';
import { useLatest } from './use-latest.ts';
import { useRecordedEvent } from './use-recorded-event.ts';

const STUDIO = "Studio's metadata";
const MAX_CONNECTOR_QUESTIONS = 12;

function tellsShapes(step: Component): boolean {
  return !!step.definition?.assistance?.shapes;
}

/** What connectors say of these steps, by identity. */
function useConnectorShapes(steps: readonly Component[]): ReadonlyMap<string, StepShapes | undefined> | undefined {
  const telling = [...new Set(steps)].filter(tellsShapes).slice(-MAX_CONNECTOR_QUESTIONS);
  const settings = useProject(({ models }) =>
    telling.map((step) => identityOf(step) + settingsOf(step, models)).join(),
  );
  const key = JSON.stringify([
    settings,
    useRunEnvironment().name,
    useAskedCount(),
    useProject(({ tree }) => tree.length),
  ]);
  const answer = async (step: Component): Promise<[string, StepShapes | undefined]> => [
    identityOf(step),
    answerIn(await ask(step, { kind: 'shapes' }, false)),
  ];
  return useLatest(settings ? key : undefined, async () => new Map(await Promise.all(telling.map(answer)))).value;
}

function useStudioTypes(): ReadonlyMap<string, DeclaredEvents> {
  const tree = useProject((project) => project.tree);
  const path = resourcePath(tree, STUDIO_TYPES);
  const text = useFile(path)?.text;
  useEffect(() => {
    if (path) loadFile(path).catch(notifyError);
  }, [path]);
  return useMemo(
    () => (text ? readStudioTypes(text, (name) => resourcePath(tree, name.replaceAll('\\', '/'))) : new Map()),
    [text, tree],
  );
}

function effect(origin: string, sets: Sources | undefined, isHint?: boolean): Effect[] {
  return sets && Object.keys(sets).length > 0 ? [{ origin, sets, isHint }] : [];
}

function payloadIn(sources: Sources | undefined): Sources | undefined {
  return sources?.payload && { payload: sources.payload };
}

/** Everything that is known of the data on both sides of a step. It runs none of the project's scripts. */
export function useStepData(step: Component): StepData {
  const lineage = lineageOf(step);
  const next = stepsAfter(step).find((each) => tellsShapes(each) || 'payload' in setBy(each));
  const taker = tellsShapes(step) ? step : next;
  const told = useConnectorShapes([...lineage.map((passage) => passage.step), ...(taker ? [taker] : [])]);
  const recorded = useRecordedEvent(step, lineage);
  const studio = useStudioTypes();
  const samples = useSamples().all ?? [];
  const samplesAt = (at: Component): Samples | undefined => markAt(samples, placeOf(at));
  const declaredAt = (at: Component | undefined): DeclaredEvents | undefined => at && studio.get(docIdOf(at) ?? '?');

  const own = samplesAt(step);
  const hasOwnSample = [step, ...lineage.map((passage) => passage.step)].some(
    (each) => Object.keys(samplesAt(each)?.inputs ?? {}).length > 0,
  );
  const tested = testEffectsOn(lineage);
  const fromTests = tested.flat();
  const hasSample = hasOwnSample || fromTests.length > 0;
  const run = hasSample && own?.isPreferred ? undefined : recorded;
  const before = (at: Component): Effect[] => [
    ...effect(STUDIO, declaredAt(at)?.input, true),
    ...effect('a sample', run ? undefined : samplesAt(at)?.inputs),
  ];
  const stages = lineage.map((passage, index) => [
    ...before(passage.step),
    effectOf(passage, told?.get(identityOf(passage.step))),
    ...effect(STUDIO, passage.isEntered ? undefined : declaredAt(passage.step)?.output, true),
    ...(tested[index] ?? []),
  ]);
  stages.push(before(step));
  const effects = (run ? [[run.effect], ...stages.slice(run.position)] : stages).flat();

  const wanted = taker && told?.get(identityOf(taker));
  const taken: Sources | undefined = wanted?.input && {
    payload: { kind: 'shape', shape: wanted.input, mediaType: wanted.inputMediaType },
  };
  const targets = [
    ...effect(STUDIO, payloadIn(declaredAt(stepsAfter(step)[0])?.input), true),
    ...effect(STUDIO, declaredAt(step)?.output, true),
    ...effect(taker ? titleOf(taker) : '', taken),
    ...effect('a sample', own?.targets),
  ];

  const feed = run ? 'run' : hasSample ? 'sample' : undefined;
  const feedOrigin = run?.effect.origin ?? (hasOwnSample ? 'the sample' : fromTests[0]?.origin);
  return useFollowedData(effects, targets, { feed, feedOrigin, hasBothFeeds: hasSample && recorded !== undefined });
}
