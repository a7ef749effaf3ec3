import { transform } from '@hinny/dataweave';
import { applyChanges, diffText } from '@hinny/schema';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toSourceChanges, withLineFeeds } from '../src/code/line-ends.ts';
import { readTable, writeTable } from '../src/forms/map-table.ts';
import { rebase } from '../src/project/rebase.ts';
import { differencesBetween } from '../src/workbench/differences.ts';

function textOf(...pieces: string[]) {
  return fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(''));
}

describe('merging', () => {
  function merge(base: string, mine: string, theirs: string) {
    const changes = rebase(diffText(base, mine), base, theirs);
    return changes && applyChanges(theirs, changes);
  }

  test.each([
    ['a new line above a changed one', 'a\nb\nc\n', 'a\nB\nc\n', 'a\nnew\nb\nc\n', 'a\nnew\nB\nc\n'],
    ['the same change on both sides', 'a\nb\n', 'a\nB\n', 'a\nB\n', 'a\nB\n'],
    ['two changes to one line', 'a b\n', 'A b\n', 'a B\n', undefined],
    ['two new lines at one place', 'a\nb\n', 'a\nx\nb\n', 'a\ny\nb\n', undefined],
    ['a change to a deleted line', 'a\nb\nc\n', 'a\nB\nc\n', 'a\nc\n', undefined],
    [
      'XML that would break',
      '<a xmlns:p="p">\n<b/>\n</a>',
      '<a xmlns:p="p">\n<b/>\n<p:c/>\n</a>',
      '<a>\n<b/>\n</a>',
      undefined,
    ],
  ])('%s', (_name, base, mine, theirs, merged) => {
    expect(merge(base, mine, theirs)).toBe(merged);
  });
});

test('typing in the editor changes nothing else in a file with mixed line ends', () => {
  const property = fc.property(
    textOf('a', '\n', '\r\n'),
    fc.nat(),
    fc.nat(3),
    textOf('x', '\n'),
    (source, at, length, insert) => {
      const model = withLineFeeds(source);
      const start = at % (model.length + 1);
      const change = { start, end: Math.min(start + length, model.length), insert };
      const typed = applyChanges(source, toSourceChanges(source, [change]));
      expect(withLineFeeds(typed)).toBe(applyChanges(model, [change]));
    },
  );
  fc.assert(property, { seed: 7, numRuns: 300 });
});

test('the differences between two texts are whole lines, and turn the first into the second', () => {
  const text = textOf('a', 'bb', 'c\n', '\n', 'd\n', 'ee\n');
  const property = fc.property(text, text, (first, second) => {
    const lines = first.split('\n');
    for (const difference of differencesBetween(first, second).toReversed()) {
      const taken = lines.splice(difference.line - 1, difference.first.split('\n').length, difference.second);
      expect(taken.join('\n')).toBe(difference.first);
    }
    expect(lines.join('\n')).toBe(second);
  });
  fc.assert(property, { seed: 7, numRuns: 300 });
});

describe('tables of names and values', () => {
  test('plain text comes back as it was typed', () => {
    const text = textOf('a', 'Q', 'QQQQ', ' ', '"', "'", '\\', '$', '$(', '${p}', '${a.b}', '}', ':', ',', 'é');
    const rows = fc.array(fc.record({ name: text.filter(Boolean), value: text }), { maxLength: 3 });
    const property = fc.property(rows, (typed) => {
      expect(readTable(writeTable({ header: '', rows: typed }))?.rows).toEqual(typed);
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });

  test.each([
    ['Bearer #[vars.token]', 'Bearer 7'],
    ['#[vars.token] "and" $(#["b" ++ "c"])', '7 "and" $(bc)'],
    ['\\#[vars.token]', '#[vars.token]'],
  ])('%s gives %s, also after the table is read and written again', async (value, expected) => {
    const written = writeTable(readTable(writeTable({ header: '', rows: [{ name: 'a', value }] })));
    const { content } = await transform(`var vars = { token: 7 } output application/json --- ${written.slice(2, -1)}`);
    expect(JSON.parse(content)).toEqual({ a: expected });
  });

  test('expressions and the header are kept', () => {
    const table = readTable('#[output application/java\n---\n{ a: (1 + 2) * 3, \'b-c\': ${limit}, d: "n $(vars.n)" }]');
    expect(table).toEqual({
      header: 'output application/java\n---\n',
      rows: [
        { name: 'a', value: '#[(1 + 2) * 3]' },
        { name: 'b-c', value: '#[${limit}]' },
        { name: 'd', value: '#["n $(vars.n)"]' },
      ],
    });
  });

  test.each([
    '#[vars.headers]',
    '#[{ (a: 1) if true }]',
    '#[{ (vars.key): 1 }]',
    '#[{ a: 1 /* why */ }]',
    '#[{ a: 1 } ++ b]',
    '#[{ a: ]',
  ])('%s stays an expression', (text) => expect(readTable(text)).toBeUndefined());
});
