import { transform } from '@hinny/dataweave';
import { pathText, shapeOfScript } from '@hinny/dataweave/editor';
import { expect, test } from 'vitest';
import { inputRoots, rowsOf } from '../src/data/shape-rows.ts';
import { linksFor, withLinks } from '../src/mapper/plan-links.ts';

const INPUT = JSON.stringify({
  shop: 'North',
  tags: ['a', 'b'],
  orders: [
    { notes: ['x', 'y'], lines: [{ sku: 'K' }, { sku: 'M' }] },
    { notes: ['z'], lines: [{ sku: 'N' }] },
  ],
});
const TARGET = JSON.stringify({ labels: [{ label: '' }], all: [''], rows: [{ some: [''] }] });

test.each([
  ['payload.orders[].lines[].sku', 'all', { all: ['K', 'M', 'N'] }],
  ['payload.orders[].notes', 'all', { all: ['x', 'y', 'z'] }],
  ['payload.tags', 'all', { all: ['a', 'b'] }],
  ['payload.shop', 'all', { all: ['North'] }],
  ['payload.tags', 'labels[].label', { labels: [{ label: 'a' }, { label: 'b' }] }],
  ['payload.tags', 'labels', { labels: [{ tags: 'a' }, { tags: 'b' }] }],
  ['payload.orders[].notes', 'rows[].some', { rows: [{ some: ['x', 'y'] }, { some: ['z'] }] }],
  ['payload.orders[].lines[].sku', 'rows[].some', { rows: [{ some: ['K', 'M'] }, { some: ['N'] }] }],
])('dropping %s on %s loses no item', async (from, to, expected) => {
  const shapes = { inputs: { payload: shapeOfScript(INPUT, {}) }, target: shapeOfScript(TARGET, {}) };
  const rowAt = (roots, path) => rowsOf(roots, () => true).find((row) => pathText(row.path) === path);
  const links = linksFor(
    rowAt(inputRoots(shapes.inputs), from),
    rowAt([{ name: '', path: [], shape: shapes.target }], to),
  );

  const { script } = withLinks('output application/json\n---\n{}', links, shapes);
  const { content } = await transform(script, {
    inputs: { payload: { content: INPUT, mimeType: 'application/json' } },
  });
  expect(JSON.parse(content)).toEqual(expected);
});
