import {
  type Bindings,
  compile,
  DataWeaveError,
  DwDocument,
  DwObject,
  decodeText,
  Evaluation,
  type Host,
  hasFormat,
  Lazy,
  MediaType,
  memorySource,
  ObjectBuilder,
  plain,
  type Value,
  type WriteOptions,
  write,
  writeChunks,
} from '@hinny/dataweave';
import { type Effect, type Source, variableIn } from '../data/effects.ts';
import { locateFault } from './locate-fault.ts';
import { contentOf, inFile, type Materials, mediaTypeOf, withProperties } from './materials.ts';
import { isText } from './media-types.ts';
import type { ScriptFault } from './script-fault.ts';

const MAX_SHOWN_BYTES = 200_000;
const JAVA = 'application/java';
const EVENT_PARTS = ['payload', 'attributes', 'error', 'correlationId'];

export type PreviewResult =
  | { readonly outcome: 'shown'; readonly text: string; readonly mediaType: string; readonly isCut: boolean }
  | { readonly outcome: 'failed'; readonly message: string; readonly fault?: ScriptFault }
  /** The script reads something that no run or sample has given. */
  | { readonly outcome: 'lacking'; readonly message: string };

class MissingData extends Error {}

/** The event at one point. A value is worked out only when a script reads it. */
interface Scene {
  readonly parts: ReadonlyMap<string, () => Value>;
  variables(): ReadonlyMap<string, () => Value>;
}

function once<Result>(work: () => Result): () => Result {
  let kept: { result: Result } | undefined;
  return () => {
    kept ??= { result: work() };
    return kept.result;
  };
}

function bindingsOf({ parts, variables }: Scene): Bindings {
  const part = (name: string): Value => {
    const value = parts.get(name);
    if (value) return value();
    if (name === 'error') return null;
    if (name === 'correlationId') return 'preview';
    throw new MissingData(`No run or sample has given ${name} a value.`);
  };
  const objectOf = (entries: Iterable<readonly [string, () => Value]>): DwObject => {
    const builder = new ObjectBuilder();
    for (const [name, value] of entries) builder.add(name, new Lazy(value));
    return builder.build();
  };
  return (name) => {
    if (name === 'vars') return objectOf(variables());
    if (name === 'message') return objectOf(['payload', 'attributes'].map((each) => [each, () => part(each)]));
    if (['app', 'flow', 'mule', 'server', 'authentication', 'dataType'].includes(name))
      throw new Error(`Only a running app knows ${name}.`);
    return EVENT_PARTS.includes(name) ? part(name) : undefined;
  };
}

/** `output` is undefined when the result stays a value. */
function evaluate(
  text: string,
  bindings: Bindings,
  materials: Materials,
): { value: Value; output: WriteOptions | undefined } {
  const script = compile(text, { readModule: (path) => materials.resources.get(path) });
  const { output } = script;
  const isWritten = output && output.mediaType.essence !== JAVA;
  return {
    value: script.evaluate(bindings),
    output: isWritten ? { ...output, properties: output.properties(bindings) } : undefined,
  };
}

function valueFrom(name: string, source: Source, origin: string, scene: Scene, materials: Materials): Value {
  const content = contentOf(source, materials);
  if (!content) {
    const reason = 'reason' in source ? source.reason : undefined;
    throw new MissingData(
      reason ? `The last run's ${name} cannot be used. ${reason}` : `It reads ${name}, which comes from ${origin}.`,
    );
  }
  if ('value' in content) return content.value;
  try {
    const { value, output } = evaluate(content.script, bindingsOf(scene), materials);
    const label = output ? undefined : mediaTypeOf(source);
    if (label && typeof value === 'string') return new DwDocument(value, label);
    // A recorded test keeps its data as DataWeave, and names the format that it had.
    const isRecorded = source.kind === 'file' && label && label.essence !== JAVA && hasFormat(label);
    const format = isRecorded ? { mediaType: label } : output;
    if (!format) return value;
    const written = write(value, format);
    return new DwDocument(memorySource(written.content), written.mediaType);
  } catch (thrown) {
    throw thrown instanceof DataWeaveError
      ? new MissingData(`It reads ${name} from ${origin}, which fails: ${thrown.reason}`)
      : thrown;
  }
}

function orElse(first: (() => Value) | undefined, second: () => Value): Value {
  try {
    return first ? first() : second();
  } catch (thrown) {
    if (thrown instanceof MissingData && first) return second();
    throw thrown;
  }
}

function after(scene: Scene, { origin, sets, isHint }: Effect, materials: Materials): Scene {
  const entries = Object.entries(sets).filter(([, { kind }]) => !isHint || kind === 'file');
  const lazily = (name: string, source: Source, earlier: (() => Value) | undefined): (() => Value) =>
    once(() => orElse(isHint ? earlier : undefined, () => valueFrom(name, source, origin, scene, materials)));
  const parts = new Map(scene.parts);
  for (const [name, source] of entries)
    if (EVENT_PARTS.includes(name)) parts.set(name, lazily(name, source, parts.get(name)));
  const variables = once(() => {
    const known = new Map(scene.variables());
    for (const [name, source] of entries) {
      const variable = variableIn(name);
      const several = name === 'vars' ? plain(valueFrom(name, source, origin, scene, materials)) : undefined;
      if (several instanceof DwObject)
        several.values.forEach((value, slot) => void known.set(several.nameAt(slot), () => value));
      else if (variable !== undefined && source.kind === 'removed') known.delete(variable);
      else if (variable !== undefined) known.set(variable, lazily(name, source, known.get(variable)));
    }
    return known;
  });
  return { parts, variables };
}

export function hostOf({ properties, resources }: Materials): Host {
  return {
    property: (key) => properties.get(key),
    environment: () => ({}),
    log: () => undefined,
    lookup() {
      throw new Error('A preview runs no flows, so it cannot follow lookup.');
    },
    readUrl(url) {
      if (!url.startsWith('classpath:')) throw new Error(`A preview reaches no host, so it cannot read ${url}.`);
      const text = resources.get(url.replace(/^classpath:\/*/, ''));
      return text === undefined ? undefined : { content: memorySource(new TextEncoder().encode(text)) };
    },
  };
}

/** Writes no more than is shown, so a huge result costs little. */
function shown(value: Value, output: WriteOptions | undefined): PreviewResult {
  const { chunks, mediaType } = writeChunks(value, output ?? { mediaType: new MediaType('application/dw') });
  const bytes = new Uint8Array(MAX_SHOWN_BYTES);
  let size = 0;
  for (const chunk of chunks) {
    bytes.set(chunk.subarray(0, MAX_SHOWN_BYTES - size), size);
    size += chunk.length;
    if (size > MAX_SHOWN_BYTES) break;
  }
  const isCut = size > MAX_SHOWN_BYTES;
  const text = isText(mediaType)
    ? decodeText(bytes.subarray(0, size), mediaType.charset ?? 'utf-8')
    : `${isCut ? 'At least ' : ''}${size} bytes`;
  return { outcome: 'shown', text, mediaType: output ? mediaType.essence : JAVA, isCut };
}

/** What a script would read after these effects. Use it inside an evaluation. */
export function inputsAfter(effects: readonly Effect[], materials: Materials): Bindings {
  const blank: Scene = { parts: new Map(), variables: () => new Map() };
  return bindingsOf(effects.reduce((earlier, effect) => after(earlier, effect, materials), blank));
}

/** Data is read only when a script looks inside it, so the file at fault is found by reading each again. */
async function namingFile(
  { reason }: DataWeaveError,
  effects: readonly Effect[],
  materials: Materials,
): Promise<string | undefined> {
  for (const source of effects.flatMap(({ sets }) => Object.values(sets)).filter(({ kind }) => kind === 'file')) {
    try {
      const content = contentOf(source, materials);
      if (content && 'value' in content) await new Evaluation({}).run(() => plain(content.value));
    } catch (thrown) {
      if (thrown instanceof DataWeaveError && thrown.reason === reason) return inFile(source, reason);
    }
  }
  return undefined;
}

/** Runs a script on the event that a list of effects leads to, and those earlier scripts whose results it reads. */
export async function followValues(
  effects: readonly Effect[],
  script: string,
  materials: Materials,
): Promise<PreviewResult> {
  try {
    return await new Evaluation(hostOf(materials)).run(() => {
      const { value, output } = evaluate(withProperties(script, materials), inputsAfter(effects, materials), materials);
      return shown(value, output);
    });
  } catch (thrown) {
    const message = thrown instanceof Error ? thrown.message : String(thrown);
    if (thrown instanceof MissingData) return { outcome: 'lacking', message };
    const isReading = thrown instanceof DataWeaveError && thrown.kind === 'ReaderExecutionException';
    const aboutFile = isReading && (await namingFile(thrown, effects, materials));
    if (aboutFile) return { outcome: 'failed', message: aboutFile };
    return { outcome: 'failed', message, fault: locateFault(thrown, script, materials) };
  }
}
