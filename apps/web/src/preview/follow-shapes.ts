import { DataWeaveError, DwDocument, Evaluation } from '@hinny/dataweave';
import { type DataShape, shapeOf, shapeOfScript } from '@hinny/dataweave/editor';
import { type Effect, type KnownPart, type KnownShapes, type Source, shapesOf, variableIn } from '../data/effects.ts';
import { mergeShapes } from '../data/merge-shapes.ts';
import { fieldsIn } from '../data/shape-rows.ts';
import { contentOf, inFile, type Materials } from './materials.ts';

const ANY: DataShape = { type: 'Any' };
const TABLE: DataShape = { type: 'Array', items: { type: 'Object', fields: [] } };
const OUTPUT_DIRECTIVE = /(?:^|\s)output\s+((?:\w+\/)?[\w.+-]+)/;

type Parts = Record<string, KnownPart>;

function shapeOfMediaType(mediaType: string = ''): DataShape {
  if (/\/csv\b/.test(mediaType)) return TABLE;
  if (/[/+]xml\b|urlencoded/.test(mediaType)) return { type: 'Object', fields: [] };
  return mediaType.startsWith('text/plain') ? { type: 'String' } : ANY;
}

async function describe(source: Source, inputs: Parts, materials: Materials): Promise<Omit<KnownPart, 'origin'>> {
  const { mediaType } = source;
  if (source.kind === 'shape') return { shape: source.shape, mediaType };
  const content = source.kind === 'type' ? source : contentOf(source, materials);
  if (!content)
    return { shape: shapeOfMediaType(mediaType), mediaType, problem: 'reason' in source ? source.reason : undefined };
  if ('script' in content) {
    const shape = shapeOfScript(content.script, shapesOf(inputs), {
      readModule: (path) => materials.resources.get(path),
    });
    const output = OUTPUT_DIRECTIVE.exec(content.script)?.[1]?.replace(/^\w+$/, 'application/$&') ?? mediaType;
    return { shape: shape.type === 'Any' ? shapeOfMediaType(output) : shape, mediaType: output };
  }
  const { value } = content;
  // A reader may have to wait for its library.
  const shape = await new Evaluation({}).run(() => shapeOf(value));
  return { shape, mediaType: value instanceof DwDocument ? value.mediaType.essence : undefined };
}

/** What an effect says, leaving out the hints that say nothing. */
async function partsSetBy(
  { origin, sets, isHint, isExample }: Effect,
  inputs: Parts,
  materials: Materials,
): Promise<Parts> {
  const parts: Parts = {};
  for (const [name, source] of Object.entries(sets)) {
    const part: Omit<KnownPart, 'origin'> = await describe(source, inputs, materials).catch((thrown: unknown) => ({
      shape: ANY,
      problem: thrown instanceof DataWeaveError ? inFile(source, thrown.reason) : String((thrown as Error).message),
    }));
    const earlier = inputs[name]?.shape;
    const explainsGap = name === 'payload' && part.problem !== undefined && (earlier ?? ANY).type === 'Any';
    const shape = isExample && earlier ? mergeShapes(part.shape, earlier) : part.shape;
    if (!isHint || part.shape.type !== 'Any' || explainsGap) parts[name] = { ...part, shape, origin };
  }
  return parts;
}

/** The shapes that a list of effects leads to. Scripts are read, never run. */
export async function followShapes(
  effects: readonly Effect[],
  targetEffects: readonly Effect[],
  materials: Materials,
): Promise<KnownShapes> {
  const inputs: Parts = {};
  const variables = new Map<string, DataShape>();
  for (const effect of effects) {
    for (const [name, part] of Object.entries(await partsSetBy(effect, inputs, materials))) {
      const variable = variableIn(name);
      if (variable === undefined && name !== 'vars') {
        inputs[name] = part;
        continue;
      }
      if (variable === undefined) for (const field of fieldsIn(part.shape)) variables.set(field.name, field.shape);
      else if (effect.sets[name]?.kind === 'removed') variables.delete(variable);
      else variables.set(variable, part.shape);
      const fields = Array.from(variables, ([field, shape]) => ({ name: field, shape }));
      inputs.vars = { origin: part.origin, shape: { type: 'Object', fields } };
    }
  }
  const targets: Parts = {};
  for (const effect of targetEffects) Object.assign(targets, await partsSetBy(effect, {}, materials));
  return { inputs, targets };
}
