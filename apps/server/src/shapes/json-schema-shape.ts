import { posix } from 'node:path';
import type { DataShape, FieldShape, ScalarTypeName } from '@hinny/dataweave';
import { parseSchemaText } from './schema-text.ts';

type Node = Readonly<Record<string, unknown>>;
type Read = (path: string) => Promise<string>;

const ANY: DataShape = { type: 'Any' };
const MAX_NODES = 20_000;
/** Schemas that share definitions expand to millions of fields. The deepest of these within the limit is used. */
const DEPTHS = [16, 8, 5, 3, 2];
/** JSON Schema's and RAML's. */
const SCALARS = new Map<unknown, ScalarTypeName>([
  ['string', 'String'],
  ['number', 'Number'],
  ['integer', 'Number'],
  ['boolean', 'Boolean'],
  ['date-only', 'Date'],
  ['time-only', 'LocalTime'],
  ['datetime-only', 'LocalDateTime'],
  ['datetime', 'DateTime'],
  ['file', 'Binary'],
]);

function asNode(value: unknown): Node | undefined {
  // Any object that was parsed has text keys.
  return typeof value === 'object' && value !== null ? (value as Node) : undefined;
}

function listOf(value: unknown): readonly unknown[] {
  return value === undefined ? [] : [value].flat();
}

/** Objects pool their fields. Otherwise the first that says anything counts. */
function combined(shapes: readonly DataShape[]): DataShape {
  const known = shapes.filter(({ type }) => type !== 'Any');
  if (known[0]?.type === 'Array')
    return { type: 'Array', items: combined(known.flatMap((shape) => (shape.type === 'Array' ? shape.items : []))) };
  if (known[0]?.type !== 'Object') return known[0] ?? ANY;
  const fields = new Map<string, FieldShape>();
  for (const field of known.flatMap((shape) => (shape.type === 'Object' ? shape.fields : []))) {
    const earlier = fields.get(field.name);
    fields.set(field.name, earlier ? { ...earlier, shape: combined([earlier.shape, field.shape]) } : field);
  }
  return { type: 'Object', fields: [...fields.values()] };
}

/** A schema inside itself, and whatever lies too deep or on a host, is `Any`. */
class Unfolding {
  count = 0;
  private readonly open = new Set<Node>();

  constructor(
    private readonly documentAt: (path: string) => Promise<unknown>,
    private readonly isRaml: boolean,
  ) {}

  async shapeOf(schema: unknown, path: string, depth: number): Promise<DataShape> {
    const node = typeof schema === 'string' ? { type: schema } : asNode(schema);
    if (!node || this.open.has(node) || depth < 0 || ++this.count > MAX_NODES) return ANY;
    this.open.add(node);
    const shapes = [await this.referred(node.$ref, path, depth), await this.own(node, path, depth)];
    for (const part of [node.allOf, node.anyOf, node.oneOf].flatMap(listOf))
      shapes.push(await this.shapeOf(part, path, depth));
    this.open.delete(node);
    return combined(shapes);
  }

  private async referred(reference: unknown, from: string, depth: number): Promise<DataShape> {
    if (typeof reference !== 'string' || /^[a-z][\w+.-]*:/i.test(reference)) return ANY;
    const [file, pointer = ''] = reference.split('#').map(decodeURIComponent);
    const path = file ? posix.join(from, '..', file) : from;
    const keys = pointer.split('/').map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
    if (keys.shift() !== '') return ANY;
    const target = keys.reduce((outer, key) => asNode(outer)?.[key], await this.documentAt(path));
    return this.shapeOf(target, path, depth);
  }

  private async own(node: Node, path: string, depth: number): Promise<DataShape> {
    const type = listOf(node.type).find((each) => each !== 'null');
    if (type === 'object' || node.properties) return { type: 'Object', fields: await this.fields(node, path, depth) };
    const items = typeof type === 'string' && type.endsWith('[]') ? type.slice(0, -2) : listOf(node.items)[0];
    if (type === 'array' || items) return { type: 'Array', items: await this.shapeOf(items, path, depth - 1) };
    const [example] = [node.examples, node.example, node.const, node.enum, node.default].flatMap(listOf);
    const scalar = SCALARS.get(type ?? typeof example);
    if (!scalar) return ANY;
    return SCALARS.has(typeof example) ? { type: scalar, sample: String(example) } : { type: scalar };
  }

  private async fields({ properties, required }: Node, path: string, depth: number): Promise<FieldShape[]> {
    const fields: FieldShape[] = [];
    for (const [key, schema] of Object.entries(asNode(properties) ?? {})) {
      const name = this.isRaml ? key.replace(/\?$/, '') : key;
      // Draft 3 and RAML say it on the property itself.
      const { description, required: isRequired } = asNode(schema) ?? {};
      const usual = this.isRaml ? name === key : listOf(required).includes(key);
      fields.push({
        name,
        shape: await this.shapeOf(schema, path, depth - 1),
        ...(!(typeof isRequired === 'boolean' ? isRequired : usual) && { optional: true }),
        ...(typeof description === 'string' && { help: description }),
      });
    }
    return fields;
  }
}

/** The shape that a JSON Schema describes, or a RAML data type, which uses the same keywords. */
export async function shapeOfJsonSchema(path: string, read: Read): Promise<DataShape> {
  const documents = new Map<string, unknown>();
  async function documentAt(at: string): Promise<unknown> {
    if (!documents.has(at)) {
      const text = await read(at);
      documents.set(at, await parseSchemaText(text, at === path ? undefined : at));
    }
    return documents.get(at);
  }

  const isRaml = (await read(path)).trimStart().startsWith('#%RAML');
  let shape = ANY;
  for (const depth of DEPTHS) {
    const unfolding = new Unfolding(documentAt, isRaml);
    shape = await unfolding.shapeOf(await documentAt(path), path, depth);
    if (unfolding.count <= MAX_NODES) break;
  }
  return shape;
}
