import {
  addLink,
  applyChanges,
  type Link,
  type MappingEdit,
  type MappingShapes,
  type Path,
  removeLink,
} from '@hinny/dataweave/editor';
import { fieldsIn, innermost, type ShapeRow } from '../data/shape-rows.ts';

type End = Pick<ShapeRow, 'path' | 'shape'>;

/** The output directive of a script that is still as Hinny or Studio created it. */
const UNTOUCHED = /output\s+application\/(?:java|json)(?=\s*---\s*(?:\{\s*\}|payload)?\s*$)/;

export function isUntouched(script: string): boolean {
  return UNTOUCHED.test(script);
}

function plainName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

export function lastNameIn(path: Path): string {
  return path.flatMap((step) => ('name' in step ? step.name : [])).at(-1) ?? '';
}

function fieldsOf({ shape, path }: End): (End & { name: string })[] {
  const inner = innermost(shape, path);
  return fieldsIn(inner.shape).map((field) => ({
    ...field,
    path: [...inner.path, { kind: 'field', name: field.name }],
  }));
}

function loopsIn(path: Path): number {
  return path.filter(({ kind }) => kind === 'each').length;
}

/** One link. Where only one end is an array, or they lie in different numbers of arrays, it joins their items. */
function linkBetween(from: End, to: End): Link {
  const [source, target] = [innermost(from.shape, from.path), innermost(to.shape, to.path)];
  const whole = { from: from.path, to: to.path };
  if (from.shape.type === 'Any') return whole;
  if (to.shape.type === 'Array') {
    const isCopy = from.shape.type === 'Array' && loopsIn(source.path) <= loopsIn(target.path);
    return isCopy ? whole : { from: source.path, to: target.path };
  }
  const fillsRows = source.shape.type !== 'Object' && loopsIn(to.path) > loopsIn(from.path);
  return fillsRows ? { from: source.path, to: to.path } : whole;
}

/** Links between the fields that have the same name, whatever its case and separators. */
function matching(from: End, to: End): Link[] {
  const offered = new Map(fieldsOf(from).map((field) => [plainName(field.name), field]));
  return fieldsOf(to).flatMap((field) => {
    const source = offered.get(plainName(field.name));
    if (!source) return [];
    return fieldsOf(field).length > 0 ? matching(source, field) : [linkBetween(source, field)];
  });
}

/**
 * What a drop means. Onto a plain field it is one link. Onto a structure, a structure links its namesakes, and a plain
 * field fills its namesake or becomes a new field.
 */
export function linksFor(from: End, to: End): Link[] {
  const inner = innermost(to.shape, to.path);
  const isEmptyResult = to.path.length === 0 && fieldsOf(to).length === 0;
  if (inner.shape.type !== 'Object' && !isEmptyResult) return [linkBetween(from, to)];
  if (fieldsOf(from).length > 0) {
    if (fieldsOf(to).length > 0) return matching(from, to);
    // A blank target takes the source's fields one by one, ready to be pruned and renamed.
    const item: Path = from.shape.type === 'Array' ? [...to.path, { kind: 'each' }] : to.path;
    return fieldsOf(from).map(({ name, path }) => ({ from: path, to: [...item, { kind: 'field', name }] }));
  }
  const name = lastNameIn(from.path);
  const namesake = fieldsOf(to).find((field) => plainName(field.name) === plainName(name));
  if (namesake) return [linkBetween(from, namesake)];
  const startsLoop = isEmptyResult && to.shape.type !== 'Array' && from.path.some(({ kind }) => kind === 'each');
  const parent: Path = startsLoop ? [{ kind: 'each' }] : inner.path;
  return [linkBetween(from, { path: [...parent, { kind: 'field', name }], shape: { type: 'Any' } })];
}

export interface Rewrite {
  readonly script: string;
  /** The first reason why a link was left out. */
  readonly refusal: string | undefined;
}

function rewrite(script: string, links: readonly Link[], edit: (text: string, link: Link) => MappingEdit): Rewrite {
  let text = script;
  let refusal: string | undefined;
  for (const link of links) {
    const outcome = edit(text, link);
    if ('refusal' in outcome) refusal ??= outcome.refusal;
    else text = applyChanges(text, outcome.changes);
  }
  return { script: text, refusal };
}

/** An untouched script takes the target's format. */
export function withLinks(script: string, links: readonly Link[], shapes: MappingShapes, mediaType?: string): Rewrite {
  const start = mediaType ? script.replace(UNTOUCHED, () => `output ${mediaType}`) : script;
  return rewrite(start, links, (text, link) => addLink(text, link, shapes));
}

export function withoutLinks(script: string, links: readonly Link[]): Rewrite {
  return rewrite(script, links, removeLink);
}
