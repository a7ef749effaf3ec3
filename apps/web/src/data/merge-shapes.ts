import type { DataShape, FieldShape } from '@hinny/dataweave/editor';
import { fieldsIn } from './shape-rows.ts';

function mergeFields(declared: readonly FieldShape[], written: readonly FieldShape[]): FieldShape[] {
  const known = declared.map((field) => {
    const other = written.find(({ name }) => name === field.name);
    if (!other) return field;
    const attributes = mergeFields(field.attributes ?? [], other.attributes ?? []);
    return { ...field, attributes, shape: mergeShapes(field.shape, other.shape) };
  });
  return [...known, ...written.filter(({ name }) => !declared.some((field) => field.name === name))];
}

/** The first shape, with whatever more the second has. */
export function mergeShapes(declared: DataShape | undefined, written: DataShape): DataShape {
  if (!declared || declared.type === 'Any') return written;
  if (declared.type === 'Object') return { type: 'Object', fields: mergeFields(declared.fields, fieldsIn(written)) };
  if (declared.type !== 'Array' || written.type !== 'Array') return declared;
  return { type: 'Array', items: mergeShapes(declared.items, written.items) };
}
