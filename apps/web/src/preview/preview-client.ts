import { modulesOf } from '../code/dataweave/language-client.ts';
import type { Effect, KnownShapes, Source } from '../data/effects.ts';
import { resourcePath } from '../files/resources.ts';
import { projectParams, useProject } from '../project/project-store.ts';
import { whenSaved } from '../project/saving.ts';
import { loadFile } from '../project/session.ts';
import { fetchReport } from '../properties/report-store.ts';
import { call } from '../server/api.ts';
import { messageOf } from '../ui/notices.tsx';
import type { PreviewResult } from './follow-values.ts';
import { JobRunner } from './job-runner.ts';
import type { Materials } from './materials.ts';
import type { SampleEvent } from './sample-event.ts';

const MASK = '****';
const RESOURCE_MENTION = /(?:["']classpath:|getResourceAs\w+\(\s*["'])\/*([^"']+)["']/g;
const PROPERTY_MENTION = /\$\{|\bp\s*\(/;

// Two, so that a slow preview never holds completion up.
const [shapeRunner, previewRunner] = [new JobRunner(), new JobRunner()];

function sourcesIn(effects: readonly Effect[]): Source[] {
  return effects.flatMap(({ sets }) => Object.values(sets));
}

export function pathsIn(effects: readonly Effect[]): string[] {
  const paths = sourcesIn(effects).flatMap((source) =>
    source.kind === 'schema' ? source.reference.path : source.kind === 'file' ? source.path : [],
  );
  return [...new Set(paths)];
}

function bytesAt(path: string): Promise<Uint8Array> {
  return call('GET /api/projects/:project/content', { params: projectParams(), query: { path } });
}

/** Undefined when it cannot be read, which the worker reports where it is needed. */
async function contentAt(path: string): Promise<string | Uint8Array | undefined> {
  const bytes = (): Promise<Uint8Array> => bytesAt(path);
  const text = async (): Promise<string | undefined> => (await loadFile(path))?.text;
  return (path.endsWith('.xlsx') ? bytes() : text().catch(bytes)).catch(() => undefined);
}

function isUnicode(bytes: Uint8Array): boolean {
  const hasUtf16Mark = ['255,254', '254,255'].includes(bytes.subarray(0, 2).join());
  try {
    if (!hasUtf16Mark) new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** The text of a file in another encoding is only a guess, so its reader gets the bytes. */
async function dataAt(path: string): Promise<string | Uint8Array | undefined> {
  const content = await contentAt(path);
  if (typeof content !== 'string' || path.endsWith('.dwl') || !/\P{ASCII}/u.test(content)) return content;
  const bytes = await bytesAt(path).catch(() => undefined);
  return bytes && !isUnicode(bytes) ? bytes : content;
}

/** The server tells no secret's value. */
async function readProperties(): Promise<Map<string, string>> {
  const known = (await fetchReport()).properties.filter(({ value, secrecy }) => value !== undefined || secrecy);
  return new Map(known.map(({ key, value }) => [key, value ?? MASK]));
}

async function gather(effects: readonly Effect[], script: string | undefined): Promise<Materials> {
  const files = new Map<string, string | Uint8Array>();
  const scripts = [script ?? '', ...sourcesIn(effects).flatMap((source) => ('script' in source ? source.script : []))];
  for (const path of pathsIn(effects)) {
    const content = await dataAt(path);
    if (content !== undefined) files.set(path, content);
    if (typeof content === 'string' && path.endsWith('.dwl')) scripts.push(content);
  }
  const resources = await modulesOf(scripts.join('\n'));
  if (script === undefined) return { files, resources, properties: new Map() };
  const allText = [...scripts, ...resources.values()].join('\n');
  for (const [, name = ''] of allText.matchAll(RESOURCE_MENTION)) {
    const path = resourcePath(useProject.getState().tree, name);
    const content = path && (await contentAt(path));
    if (typeof content === 'string') resources.set(name, content);
  }
  return { files, resources, properties: PROPERTY_MENTION.test(allText) ? await readProperties() : new Map() };
}

async function withShape(source: Source): Promise<Source> {
  if (source.kind !== 'schema') return source;
  try {
    await whenSaved();
    const body = source.reference;
    const shape = await call('POST /api/projects/:project/schema-shape', { params: projectParams(), body });
    return { kind: 'shape', shape, mediaType: source.mediaType };
  } catch (error) {
    return { kind: 'unknown', reason: messageOf(error) };
  }
}

function withSchemasRead(effects: readonly Effect[]): Promise<Effect[]> {
  return Promise.all(
    effects.map(async (effect) => {
      const sets = Object.entries(effect.sets).map(async ([name, source]) => [name, await withShape(source)]);
      return { ...effect, sets: Object.fromEntries(await Promise.all(sets)) };
    }),
  );
}

export async function findShapes(effects: readonly Effect[], targets: readonly Effect[]): Promise<KnownShapes> {
  try {
    const materials = await gather([...effects, ...targets], undefined);
    const [read, readTargets] = await Promise.all([withSchemasRead(effects), withSchemasRead(targets)]);
    return await shapeRunner.run({ kind: 'shapes', effects: read, targets: readTargets, materials });
  } catch (error) {
    const payload = { shape: { type: 'Any' }, origin: 'the steps before', problem: messageOf(error) } as const;
    return { inputs: { payload }, targets: {} };
  }
}

export async function runPreview(
  effects: readonly Effect[],
  script: string,
  signal: AbortSignal,
): Promise<PreviewResult> {
  try {
    const materials = await gather(effects, script);
    return await previewRunner.run({ kind: 'preview', effects, script, materials }, signal);
  } catch (error) {
    return { outcome: 'failed', message: messageOf(error) };
  }
}

export async function findSampleEvent(effects: readonly Effect[]): Promise<SampleEvent> {
  return previewRunner.run({ kind: 'event', effects, materials: await gather(effects, '') });
}
