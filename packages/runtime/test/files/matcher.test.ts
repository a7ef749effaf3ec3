import { globToRegex } from '@hinny/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withLineEnds } from '../../src/connectors/files/drivers/ftp/line-ends.ts';
import { listedTime } from '../../src/connectors/files/drivers/ftp/listed-time.ts';
import { describeOn, LOCAL } from './sites.ts';

const SEEDED = { seed: 6, numRuns: 300 };

test.each([
  ['*.csv', ['a.csv', '.csv', 'two\nlines.csv'], ['a.csv.bak', 'dir/a.csv', 'A.CSV']],
  ['/in/**.txt', ['/in/a.txt', '/in/b/c.txt'], ['/out/a.txt']],
  ['?[0-9][!a-c]', ['😀1d'], ['11a', '1dd', '/1d', '11/']],
  ['x.{htm,h?ml,}', ['x.htm', 'x.html', 'x.'], ['x.h']],
  ['(a|b)+\\*,}[^]', ['(a|b)+*,}^'], ['a*,}^']],
])('the glob %s', (glob, accepted, rejected) => {
  expect([...accepted, ...rejected].filter((name) => globToRegex(glob).test(name))).toEqual(accepted);
});

test('any name matches itself once it is escaped, and nothing longer', () => {
  const property = fc.property(fc.string({ unit: 'grapheme' }), fc.string(), (rare, common) => {
    const name = rare + common;
    const regex = globToRegex([...name].map((character) => `\\${character}`).join(''));
    return regex.test(name) && !regex.test(`${name}x`);
  });
  fc.assert(property, SEEDED);
});

test('line ends convert the same however the content is cut into chunks', async () => {
  const property = fc.asyncProperty(fc.array(fc.string({ unit: fc.constantFrom('a', '\r', '\n') })), async (pieces) => {
    let text = '';
    for await (const chunk of withLineEnds(
      pieces.map((piece) => Buffer.from(piece)),
      '|',
    ))
      text += chunk;
    return text === pieces.join('').replace(/\r?\n/g, '|');
  });
  await fc.assert(property, SEEDED);
});

test.each([
  ['Mar 04 2020', '2020-03-04T00:00Z'],
  ['12-05-96 05:03PM', '1996-12-05T17:03Z'],
  ['01-02-2024 12:10AM', '2024-01-02T00:10Z'],
  ['2024-01-02 08:15', '2024-01-02T08:15Z'],
])('a server’s listed time %s', (text, instant) => {
  expect(listedTime(text)).toBe(Date.parse(instant));
});

describeOn(LOCAL, (newSite) => {
  const filesSite = () => {
    const site = newSite({ 'new.CSV': '12', 'dir/inner.txt': '1234' });
    site.put({ 'old.txt': '' }, Date.parse('2020-06-01T10:00:00') / 1000);
    return site;
  };
  const listing = (matcher: string) =>
    `<x:list directoryPath="." recursive="true"><x:matcher ${matcher}/></x:list><set-payload value="#[payload map $.attributes.fileName]"/>`;

  test.each([
    ['filenamePattern="regex:(?i)\\.csv"', ['new.CSV']],
    ['filename-pattern="glob:*.{txt,CSV}" minSize="0" maxSize="2"', ['new.CSV', 'old.txt']],
    ['path-pattern="**/dir/*"', ['inner.txt']],
    ['directory="true"', ['dir']],
    ['regularFile="false" symbolicLink="false"', ['dir']],
    ['directories="EXCLUDE" minSize="2"', ['inner.txt', 'new.CSV']],
    ['symLinks="REQUIRE"', []],
    ['updatedSince="2020-06-01T10:00:00+05:00" updatedUntil="2020-06-01T10:00:00"', ['old.txt']],
    ['accessedUntil="2021-01-01T00:00:00"', ['old.txt']],
    ['createdSince="#[now() + |P1D|]"', []],
    ['notUpdatedInTheLast="1" timeUnit="DAYS"', ['old.txt']],
  ])('the matcher %s', async (matcher, names) => {
    expect((await filesSite().run(listing(matcher))).payload).toEqual(names);
  });

  test('an inline matcher wins over a named one', async () => {
    const body = `<x:matcher name="none" maxSize="1" minSize="2"/><flow name="main">${listing('directory="true"').replace('recursive', 'matcher="none" recursive')}</flow>`;
    expect((await (await filesSite().deploy(body)).run()).payload).toEqual(['dir']);
  });

  test.each([
    ['filenamePattern="*.{csv"', 'a { has no }'],
    ['pathPattern="regex:("', 'pathPattern "regex:("'],
    ['updatedSince="yesterday"', 'it must be a time'],
  ])('the matcher %s says what is wrong with it', async (matcher, reason) => {
    expect((await (await filesSite().flow(listing(matcher))).failure()).description).toContain(reason);
  });
});
