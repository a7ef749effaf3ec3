import { childrenOf, type EventRequest, type RunningFlow } from '@hinny/schema';
import type { Effect } from '../../data/effects.ts';
import { loadedSamples } from '../../data/samples.ts';
import { testEventOf } from '../../data/test-data.ts';
import { findSampleEvent } from '../../preview/preview-client.ts';
import { componentAt, placeOf } from '../../project/addresses.ts';
import { markAt } from '../state/app-store.ts';

/** They describe one transfer, and the new request has its own. */
const TRANSFER_HEADERS = /^(host|connection|content-(length|type)|(accept|content|transfer)-encoding|expect)$/i;

export interface SampleRequest extends EventRequest {
  /** Completes "from …". */
  readonly origin: string;
}

function textsIn(value: unknown): [string, string][] {
  return Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([name, each]): [string, string][] =>
    typeof each === 'object' ? [] : [[name, String(each)]],
  );
}

function pathWith(usual: string, { uriParams, queryParams }: Record<string, unknown>): string {
  const values = new Map(textsIn(uriParams));
  const path = usual.replace(/\{([^{}]+)\}/g, (placeholder, name: string) => {
    const value = values.get(name);
    return value === undefined ? placeholder : encodeURIComponent(value);
  });
  const query = String(new URLSearchParams(textsIn(queryParams)));
  return query ? `${path}?${query}` : path;
}

/** The test's event, under whatever sample the user gave the flow's first step. */
async function effectsAtStart(running: RunningFlow): Promise<Effect[]> {
  const flow = componentAt(running);
  if (!flow) return [];
  const [first] = childrenOf(flow, 'processors');
  const sets = (first && markAt(await loadedSamples(), placeOf(first))?.inputs) ?? {};
  const own = Object.keys(sets).length > 0 ? { origin: "the first step's sample", sets } : undefined;
  return [testEventOf(flow), own].flatMap((effect) => effect ?? []);
}

/** What a flow's form starts with. A field takes the attribute of its own name, such as `fileName`. */
export async function sampleRequestFor(flow: RunningFlow): Promise<SampleRequest | undefined> {
  const effects = await effectsAtStart(flow);
  const origin = effects.at(-1)?.origin;
  if (!origin) return undefined;
  const event = await findSampleEvent(effects);
  const attributes: Record<string, unknown> = JSON.parse(event.attributesJson ?? '{}');
  const headers = textsIn(attributes.headers).filter(([name]) => !TRANSFER_HEADERS.test(name));
  const known = new Map([
    ...textsIn(attributes),
    ['path', pathWith(flow.form.fields.find(({ name }) => name === 'path')?.initial ?? '', attributes)],
    ['headers', headers.map(([name, value]) => `${name}: ${value}`).join('\n')],
    ['attributes', event.attributes ?? ''],
    ['variables', event.variables ?? ''],
  ]);
  const fields = flow.form.fields.flatMap(({ name, initial, choices }) => {
    const value = known.get(name);
    return value && value !== initial && (choices?.includes(value) ?? true) ? [[name, value]] : [];
  });
  const body = flow.form.bodyTitle ? event.body : undefined;
  return fields.length > 0 || body ? { flow: flow.name, fields: Object.fromEntries(fields), body, origin } : undefined;
}
