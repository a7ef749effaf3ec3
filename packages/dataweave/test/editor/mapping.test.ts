import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addLink, applyChanges, diagnose, pathText, readMapping, removeLink } from '../../src/editor/index.ts';
import { transform } from '../../src/index.ts';
import { jsonShape, LIBRARY, ORDERS, xmlShape } from './samples.ts';

const inputs = { payload: jsonShape(ORDERS) };

const path = (text) =>
  (text.match(/\[\]|[^.[]+/g) ?? []).map((step) => {
    if (step === '[]') return { kind: 'each' };
    return step.startsWith('@') ? { kind: 'attribute', name: step.slice(1) } : { kind: 'field', name: step };
  });
const link = (text) => {
  const [from, to] = text.split(' > ');
  return { from: path(from), to: path(to) };
};
const linkText = ({ from, to }) => `${pathText(from)} > ${pathText(to)}`;
const add = (script, links, shapes = { inputs }) =>
  links.reduce((text, each) => applyChanges(text, addLink(text, link(each), shapes).changes), script);
const remove = (script, text) => applyChanges(script, removeLink(script, link(text)).changes);

async function run(script, content, mimeType) {
  const result = await transform(script, { inputs: { payload: { content, mimeType } } });
  return typeof result.content === 'string' ? result.content : new TextDecoder().decode(result.content);
}

test('links become nested objects and loops with named items', () => {
  const links = [
    'payload.opened on > store.type',
    'payload.orders[].id > sales[].number',
    'payload.orders[].lines[].sku > sales[].products[].code',
    'payload.orders[].customer.name > sales[].products[].buyer',
    'payload.categories[].title > tags[]',
  ];
  const script = add('output json\n---\n', links);
  expect(script).toBe(`output json
---
{
  store: {
    "type": payload."opened on"
  },
  sales: payload.orders map (order) -> {
    number: order.id,
    products: order.lines map (line) -> {
      code: line.sku,
      buyer: order.customer.name
    }
  },
  tags: payload.categories map (category) -> category.title
}`);
  expect(readMapping(script).links.map(linkText)).toEqual(links.map(link).map(linkText));
});

test('nested arrays flatten into rows, and a single row becomes a loop', async () => {
  const links = ['payload.shop > [].shop', 'payload.orders[].lines[].sku > [].sku', 'payload.orders[].id > [].id'];
  expect(await run(add('output csv\n---\n{}', links), ORDERS, 'application/json')).toBe(
    'shop,sku,id\nNorth,x,1\nNorth,y,1\nNorth,z,2\n',
  );
});

test('XML gets namespaces, attributes and repeated elements, in the order of the target', async () => {
  const target = xmlShape(
    '<c:list xmlns:c="urn:c" place=""><first/><c:entry key=""><name/></c:entry><c:entry/></c:list>',
  );
  const links = [
    'payload.library.@city > list.entry.city',
    'payload.library.book.title > list.entry.name',
    'payload.library.book.@id > list.entry.@key',
    'payload.library.@city > list.@place',
    'payload.library.book.title > list.first',
  ];
  const shapes = { inputs: { payload: xmlShape(LIBRARY) }, target };
  const script = add('output xml indent=false, writeDeclaration=false\n---\n{}', links, shapes);
  expect(await run(script, LIBRARY, 'application/xml')).toBe(
    '<c:list xmlns:c="urn:c" place="Oslo"><first>T</first><c:entry key="1"><city>Oslo</city><name>T</name></c:entry>' +
      '<c:entry key="2"><city>Oslo</city><name>U</name></c:entry></c:list>',
  );
  expect(readMapping(script).links.map(linkText).sort()).toEqual(links.toSorted());
  expect(links.reduce(remove, script)).toMatch(/---\n\{\}$/);
});

const HAND_WRITTEN = `var all = payload.orders
---
{
  // Shown on the invoice.
  title: (upper(payload.shop) ++ "!") default vars.title, // loud
  (flag: true) if payload.open,
  rows: (all filter ($.id > 1)) map { id: $.id, count: sizeOf($.lines map (l) -> l.sku) }
}`;

test('hand-written expressions are marked, with the inputs that they mention', () => {
  const { links, handWritten } = readMapping(HAND_WRITTEN);
  expect(links.map((each) => [linkText(each), each.isHandWritten])).toEqual([
    ['payload.shop > title', true],
    ['vars.title > title', true],
    ['payload.orders[].id > rows[].id', false],
    ['payload.orders[].lines > rows[].count', true],
  ]);
  expect(handWritten[0].text).toBe('(upper(payload.shop) ++ "!") default vars.title');
});

test('a hand-written loop is reused', () => {
  expect(add(HAND_WRITTEN, ['payload.orders[].note > rows[].note'])).toContain('l.sku), note: $.note }');
});

test.each([
  [addLink, 'payload.shop > title', 'title is written by hand'],
  [addLink, 'payload.shop > flag', 'flag is written by hand'],
  [addLink, 'payload.shop > rows', 'rows is written by hand'],
  [addLink, 'payload.categories[].title > rows[].kind', 'cannot also repeat for payload.categories[]'],
  [removeLink, 'payload.shop > title', 'not a plain link'],
])('%o refuses %s', (edit, text, reason) => {
  expect(edit(HAND_WRITTEN, link(text), { inputs }).refusal).toContain(reason);
});

test('a script with a syntax error is left alone', () => {
  expect(readMapping('{ a: ').problem).toContain('syntax error');
  expect(addLink('{ a: ', link('payload.shop > b'), { inputs }).refusal).toContain('syntax error');
});

test('line ends, indentation and objects without braces are respected', () => {
  expect(add('{\r\n\ta: 1 // one\r\n}', ['payload.shop > b.c'])).toBe(
    '{\r\n\ta: 1, // one\r\n\tb: {\r\n\t\tc: payload.shop\r\n\t}\r\n}',
  );
  expect(add('a: b: 1', ['payload.shop > a.c', 'payload.shop > d'])).toBe(
    '{ a: { b: 1, c: payload.shop }, d: payload.shop }',
  );
});

test('any run of edits keeps the script valid, its hand-written parts whole and its other links as they were', () => {
  const sources = ['shop', 'opened on', 'orders[].id', 'orders[].lines[].sku', 'categories[].title', 'orders'];
  const targets = [
    'a',
    'b.c',
    'b.if',
    'b.@x',
    'b.@y',
    'a.@x',
    'rows[].id',
    'rows[].p[].q',
    'rows[].r.s',
    'list[]',
    'title',
    'e.f',
    'e.@g',
  ];
  const starts = [
    '{}',
    HAND_WRITTEN,
    `\ufeff${HAND_WRITTEN.replaceAll('\n', '\r\n')}`,
    '{ title: "x" /* kept */, b: { d: 1 + 1, }, }',
    'b: d: now() // kept',
    'e: { h: 1 }',
    '{\n  (vars.more)\n  (vars.most),\n  b @(k: 1): { /* kept */ }\n  , a: (payload.shop) // kept\n}',
    '{ rows: map(payload.orders, (o) -> ({ id: o.id /* kept */ })), list: [(payload.shop)] }',
  ];
  const target = xmlShape('<r><a/><e g=""><f/></e><e/><b/></r>').fields[0].shape;
  const edit = fc.tuple(fc.constantFrom(...sources), fc.constantFrom(...targets), fc.option(fc.nat(), { freq: 2 }));
  const keptParts = (script) => [readMapping(script).handWritten.map(({ text }) => text), script.match(/\/[/*] \w+/g)];
  const plainLinks = (script) => readMapping(script).links.filter((each) => !each.isHandWritten);
  fc.assert(
    fc.property(fc.constantFrom(...starts), fc.array(edit, { maxLength: 12, size: 'max' }), (start, edits) => {
      let script = start;
      for (const [from, to, removed] of edits) {
        const before = plainLinks(script);
        const isRemoval = removed !== null && before.length > 0;
        const chosen = isRemoval ? before[removed % before.length] : link(`payload.${from} > ${to}`);
        const { changes } = isRemoval ? removeLink(script, chosen) : addLink(script, chosen, { inputs, target });
        if (!isRemoval && !changes) continue;
        script = applyChanges(script, changes);
        const others = before.filter((each) => pathText(each.to) !== pathText(chosen.to));
        const expected = isRemoval ? others : [...others, chosen];
        expect(diagnose(script), script).toEqual([]);
        expect(plainLinks(script).map(linkText).sort(), script).toEqual(expected.map(linkText).sort());
        expect(keptParts(script), script).toEqual(keptParts(start));
      }
    }),
    { seed: 9, numRuns: 150 },
  );
});

test('a field that goes first leaves a comment above the field that it explains', () => {
  const script = '{\n  // Why.\n  /* More. */\n  later: 1\n}';
  const linked = add(script, ['payload.a > first'], { inputs, target: jsonShape('{ "first": 0, "later": 0 }') });
  expect(linked).toBe('{\n  first: payload.a,\n  // Why.\n  /* More. */\n  later: 1\n}');
  expect(remove(linked, 'payload.a > first')).toBe(script);
});

test.each(['// why', '/* why */'])('the comment %s stays with its field when another is added', (comment) => {
  expect(add(`{\n  a: payload.shop, ${comment}\n}`, ['payload.shop > b'])).toContain(
    `a: payload.shop, ${comment}\n  b:`,
  );
});
