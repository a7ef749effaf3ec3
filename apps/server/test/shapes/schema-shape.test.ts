import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { startStudio } from '../support/studio.ts';

/** Such as `{id?: Number, tags: [String]}`, with `*` for a repeated element and `@` for an attribute. */
function brief(shape): string {
  if (shape.type === 'Array') return `[${brief(shape.items)}]`;
  if (shape.type !== 'Object') return shape.type;
  const field = ({ name, optional, repeated, attributes = [], shape: inner }) =>
    `${name}${optional ? '?' : ''}${repeated ? '*' : ''}${attributes.map((each) => ` @${each.name}`).join('')}: ${brief(inner)}`;
  return `{${shape.fields.map(field).join(', ')}}`;
}

async function readerOf(files = {}) {
  const { request } = await startStudio({ files });
  return async (reference: object) => (await request('POST /api/projects/:project/schema-shape', reference)).body;
}

const xsd = (content: string) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:shop" targetNamespace="urn:shop">${content}</xs:schema>`;

describe("a schema's shape", () => {
  it('follows a JSON Schema through references, other files, combinations and cycles', async () => {
    const order = {
      allOf: [{ $ref: 'common/base.json#/$defs/a~1b' }],
      required: ['lines'],
      properties: {
        lines: { type: 'array', items: { $ref: '#/definitions/line' } },
        parent: { $ref: '#' },
        state: { enum: ['open'] },
        remote: { $ref: 'https://schemas.invalid/a.json' },
        payer: { oneOf: [{ properties: { card: { type: 'string' } } }, { properties: { iban: { type: 'string' } } }] },
      },
      definitions: { line: { type: 'object', properties: { price: { type: ['null', 'number'], required: true } } } },
    };
    const read = await readerOf({
      'schemas/order.json': `\uFEFF${JSON.stringify(order, null, '\t').replaceAll('\n', '\r\n')}`,
      'schemas/common/base.json': '{ "$defs": { "a/b": { "properties": { "id": { "type": "integer" } } } } }',
    });
    expect(brief(await read({ path: 'schemas/order.json' }))).toBe(
      '{lines: [{price: Number}], parent?: Any, state?: String, remote?: Any, payer?: {card?: String, iban?: String}, id?: Number}',
    );
  });

  it('reads a RAML type that is written in place', async () => {
    const text =
      '#%RAML 1.0 DataType\ntype: array\nitems:\n  properties:\n    id:\n      type: integer\n    tags?: string[]';
    expect(brief(await (await readerOf())({ path: 'types.xml', text }))).toBe('[{id: Number, tags?: [String]}]');
  });

  it('takes the named element of an XSD, with the types that it includes', async () => {
    const read = await readerOf({
      'xsd/order.xsd': xsd(
        '<xs:include schemaLocation="parts\\types.xsd"/><xs:element name="note" type="xs:string"/><xs:element name="order" type="Order"/>',
      ),
      'xsd/parts/types.xsd': xsd(`<xs:complexType name="Order">
        <xs:sequence><xs:element name="price" type="xs:decimal" maxOccurs="unbounded"/></xs:sequence>
        <xs:attribute name="id" type="xs:int"/></xs:complexType>`),
    });
    const path = 'xsd/order.xsd';
    const shape = await read({ path, element: '{urn:shop}order' });
    expect([brief(shape), shape.fields[0].namespace.uri]).toEqual(['{order @id: {price*: Number}}', 'urn:shop']);
    expect(await read({ path, element: 'order' })).toEqual(shape);
    expect(brief(await read({ path }))).toBe('{note: String}');
    expect((await read({ path, element: 'bill' })).error.message).toContain('declares no element bill');
  });

  it('names what is malformed, missing or outside the project', async () => {
    const read = await readerOf();
    const failure = async (text: string) => (await read({ path: 'a.json', text })).error;
    expect(await failure('{ "type": ')).toMatchObject({
      code: 'invalid-schema',
      message: expect.stringContaining('a.json'),
    });
    expect((await failure('{ "$ref": "b.json" }')).message).toContain('b.json');
    expect((await failure('{ "$ref": "../b.json" }')).message).toContain('outside the project');
    expect((await failure(xsd('<xs:include schemaLocation="../b.xsd"/>'))).message).toContain('outside the project');
  });

  it('cuts a schema that would expand to millions of fields', async () => {
    const level = (index: number) => ({
      properties: Object.fromEntries([...'abcdef'].map((name) => [name, { $ref: `#/levels/${index + 1}` }])),
    });
    const text = JSON.stringify({ $ref: '#/levels/0', levels: Array.from({ length: 20 }, (_, index) => level(index)) });
    const shape = await (await readerOf())({ path: 'a.json', text });
    expect(shape.fields.map((field) => field.shape.type)).toEqual(Array(6).fill('Object'));
    expect(brief(shape).length).toBeLessThan(500_000);
  });

  it('has the structure of any value that the schema was made from', async () => {
    const read = await readerOf();
    const { type } = fc.letrec((tie) => ({
      type: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('String', 'Number', 'Boolean').map((name) => [{ type: name.toLowerCase() }, name]),
        tie('type').map(([items, text]) => [{ type: 'array', items }, `[${text}]`]),
        fc.dictionary(fc.constantFrom('type', 'items', 'constructor', 'a b'), tie('type')).map((fields) => {
          const entries = Object.entries(fields);
          const properties = Object.fromEntries(entries.map(([name, [schema]]) => [name, schema]));
          const text = entries.map(([name, [, inner]]) => `${name}?: ${inner}`).join(', ');
          return [{ type: 'object', properties }, `{${text}}`];
        }),
      ),
    }));
    await fc.assert(
      fc.asyncProperty(type, async ([schema, text]) => {
        expect(brief(await read({ path: 'a.json', text: JSON.stringify(schema) }))).toBe(text);
      }),
      { seed: 9, numRuns: 50 },
    );
  });
});

it.each(['\n{\n  "type" "object"\n}', '\n{\n  "type": object\n}', '\n{\n  "type": "object", }', '\n{\n  "type": '])(
  'gives the line of the syntax error in %j',
  async (text) => {
    const shapeOf = await readerOf({ 'a.json': text, 'b.json': '{ "$ref": "a.json" }' });
    expect(JSON.stringify(await shapeOf({ path: 'a.json' }))).toContain('line 3');
    expect(JSON.stringify(await shapeOf({ path: 'b.json' }))).toMatch(/a\.json: .*line 3/);
  },
);
