import {
  DwBinary,
  DwDocument,
  DwObject,
  decodeText,
  Evaluation,
  MediaType,
  plain,
  type Value,
  write,
  writeText,
} from '@hinny/dataweave';
import type { WrittenValue } from '@hinny/schema';
import type { Effect } from '../data/effects.ts';
import { hostOf, inputsAfter } from './follow-values.ts';
import type { Materials } from './materials.ts';
import { isText } from './media-types.ts';

const JSON_TYPE = new MediaType('application/json');
const DATAWEAVE = new MediaType('application/dw');

/** A sample as the forms of Send event take it. What cannot be worked out is left out. */
export interface SampleEvent {
  readonly body?: WrittenValue;
  /** Both are DataWeave. */
  readonly attributes?: string;
  readonly variables?: string;
  readonly attributesJson?: string;
}

function bodyOf(value: Value): WrittenValue | undefined {
  if (value instanceof DwDocument && isText(value.mediaType) && value.mediaType.essence !== DATAWEAVE.essence) {
    const { content, mediaType } = write(value, { mediaType: value.mediaType });
    const text = typeof value.content === 'string' ? value.content : decodeText(content, mediaType.charset);
    return { text, mediaType: mediaType.essence };
  }
  const data = plain(value);
  if (data === null || data instanceof DwBinary) return undefined;
  if (typeof data === 'string') return { text: data, mediaType: 'text/plain' };
  return { text: writeText(data, { mediaType: JSON_TYPE }), mediaType: JSON_TYPE.essence };
}

function objectText(value: Value, mediaType: MediaType): string | undefined {
  const data = plain(value);
  return data instanceof DwObject && data.size > 0 ? writeText(data, { mediaType }).trim() : undefined;
}

export async function writeSampleEvent(effects: readonly Effect[], materials: Materials): Promise<SampleEvent> {
  const written = <Result>(name: string, from: (value: Value) => Result): Promise<Result | undefined> =>
    Promise.resolve()
      .then(() => new Evaluation(hostOf(materials)).run(() => from(inputsAfter(effects, materials)(name) ?? null)))
      .catch(() => undefined);
  return {
    body: await written('payload', bodyOf),
    attributes: await written('attributes', (value) => objectText(value, DATAWEAVE)),
    attributesJson: await written('attributes', (value) => objectText(value, JSON_TYPE)),
    variables: await written('vars', (value) => objectText(value, DATAWEAVE)),
  };
}
