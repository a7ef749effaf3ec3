import {
  applyChanges,
  applyEdits,
  emptyMuleFile,
  findUses,
  followMove,
  readMuleFile,
  renameGlobal,
} from '@hinny/schema';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { flow, mule, PATH, top } from '../mule-xml.ts';

const BASE = 'http://www.mulesoft.org/schema/mule';
const withApikit = (body) =>
  mule(body).replace('<mule ', `<mule xmlns:apikit="${BASE}/mule-apikit" xmlns:soap="${BASE}/apikit-soap" `);

/** Renames the first element of the first file. */
function renamed(sources, name) {
  const texts = Object.entries(sources).map(([path, text]) => ({ path, text }));
  const files = texts.filter(({ path }) => path.endsWith('.xml')).map(({ path, text }) => readMuleFile(path, text));
  const edits = renameGlobal(files, files[0].components[0], name, texts);
  return Object.fromEntries(texts.map(({ path, text }) => [path, applyEdits(path, text, edits.get(path) ?? []).text]));
}

describe('renaming', () => {
  test('an APIkit config takes its flows and their references along, and no other config’s', () => {
    const project = (name) => ({
      [PATH]: withApikit(
        `<apikit:config name="${name}"/>${flow(`<flow-ref name="get:\\a:${name}"/>`)}${flow('', `get:\\a:${name}`)}` +
          `${flow('', `post:\\a\\(id):application\\json:${name}`)}${flow('', 'get:\\api:other-api')}${flow('', 'log:api')}`,
      ),
      'a.dwl': `lookup("get:\\\\a:${name}", {})`,
    });
    expect(renamed(project('api'), 'shop')).toEqual(project('shop'));
    const file = readMuleFile(PATH, project('api')[PATH]);
    expect(findUses([file], file.components[0])).toHaveLength(2);
  });

  test('a SOAP router’s config does too, unless a flow’s new name is taken', () => {
    const project = (name) => ({
      [PATH]: withApikit(`<soap:config name="${name}"/>${flow('', `Add:\\${name}`)}${flow('', 'Add:\\taken')}`),
    });
    expect(renamed(project('a'), 'b')).toEqual(project('b'));
    expect(() => renamed(project('a'), 'taken')).toThrow('already has a flow named Add:\\taken');
  });

  test('a global property reaches scripts and properties files, but no comment or look-alike', () => {
    const project = (name) => ({
      [PATH]: mule(`<global-property name="${name}" value="1"/>`),
      'a.dwl': `["http://x", Mule::p('${name}'), p( "${name}" ), p('a' ++ 'b'), map('a'), "a"] // p('a')`,
      'c.yaml': `url: "\${${name}}/\\\${a}"`,
    });
    expect(renamed(project('a'), 'z')).toEqual(project('z'));
  });

  test('a flow there and back restores every file, whatever the name', () => {
    const project = {
      [PATH]: mule(flow('<logger message="#[lookup(&quot;f&quot;, 1)]"/><set-payload value="#[lookup(\'f\', 1)]"/>')),
      'a.dwl': 'Mule::lookup("f", 1)',
    };
    fc.assert(
      fc.property(fc.stringMatching(/^[a-e][a-e\\&<:$é ()-]{0,6}$/), (name) => {
        const there = renamed(project, name);
        expect(there['a.dwl']).not.toBe(project['a.dwl']);
        expect(renamed(there, 'f')).toEqual(project);
      }),
      { seed: 9, numRuns: 60 },
    );
  });
});

describe('moving', () => {
  const R = 'src/main/resources';
  const PATHS = ['dw', 'dw/a.dwl', 'c.yaml', 'conf', 'api', 'api/a.raml'].map((name) => `${R}/${name}`);
  const existed = (path) => [...PATHS, 'src/main/mule/b.xml', 'src/test/resources/c.yaml'].includes(path);
  const moved = (path, text, from, to) => applyChanges(text, followMove({ path, text }, { from, to, existed }));
  const transform = (name) =>
    flow(`<ee:transform><ee:message><ee:set-payload resource="${name}"/></ee:message></ee:transform>`);

  test.each([
    ['dw/a.dwl', 'dw/b&c.dwl', transform, 'dw/a.dwl', 'dw/b&amp;c.dwl'],
    ['dw', 'x/y', transform, 'classpath:dw\\a.dwl', 'classpath:x/y/a.dwl'],
    ['conf', 'env', (name) => `<configuration-properties file="${name}"/>`, 'conf/${env}.yaml', 'env/${env}.yaml'],
    ['dw', 'x', (name) => flow(`<set-payload value="#[\${file::${name}}]"/>`), 'dw/a.dwl', 'x/a.dwl'],
    ['dw', 'x', (name) => flow(`<logger message="#[readUrl('classpath://${name}')]"/>`), 'dw\\a.dwl', 'x/a.dwl'],
    ['api/a.raml', 'api/b.raml', (name) => `<apikit:config name="a" api="${name}"/>`, 'a.raml', 'b.raml'],
    ['api', 'spec', (name) => `<apikit:config name="a" api="${name}"/>`, 'a.raml', 'spec/a.raml'],
    ['c.yaml', 'd.yaml', (name) => `<acme:config files="${name}"/>`, 'x.yaml, c.yaml', 'x.yaml, d.yaml'],
    ['c.yaml', 'd.yaml', (name) => flow(`<logger message="${name}"/>`), 'c.yaml', 'c.yaml'],
  ])('%s to %s (%#)', (from, to, body, before, after) => {
    expect(moved(PATH, withApikit(body(before)), `${R}/${from}`, `${R}/${to}`)).toBe(withApikit(body(after)));
  });

  test('a module keeps the name that scripts call it by', () => {
    const script = 'import dw::a\nimport dw::a as z\nimport f, g from dw::a\nimport dw::ab\n---\n[a::f(), dw::a::f()]';
    expect(moved(`${R}/s.dwl`, script, `${R}/dw/a.dwl`, `${R}/lib/b.dwl`)).toBe(
      'import lib::b as a\nimport lib::b as z\nimport f, g from lib::b\nimport dw::ab\n---\n[a::f(), lib::b::f()]',
    );
  });

  test('a flow file is followed by imports and by the descriptor', () => {
    const move = ['src/main/mule/b.xml', 'src/main/mule/x/c.xml'];
    expect(moved(PATH, mule('<import file="b.xml"/>'), ...move)).toBe(mule('<import file="x/c.xml"/>'));
    expect(moved('mule-artifact.json', '{"name":"b.xml","configs":["a.xml", "b.xml"]}', ...move)).toBe(
      '{"name":"b.xml","configs":["a.xml", "x/c.xml"]}',
    );
  });

  test('a test that has a resource of its own under that name keeps it', () => {
    const text = mule('<configuration-properties file="c.yaml"/>');
    expect(moved('src/test/munit/t.xml', text, `${R}/c.yaml`, `${R}/d.yaml`)).toBe(text);
    expect(moved(PATH, text, 'src/test/resources/c.yaml', 'src/test/resources/d.yaml')).toBe(text);
  });
});

test('a pasted snippet’s undeclared prefix gets the namespace and schema of Mule’s convention', () => {
  const xml = flow(
    '<salesforce:query><salesforce:salesforce-query>a b:c</salesforce:salesforce-query></salesforce:query>',
  );
  const { text } = applyEdits(PATH, emptyMuleFile(), [{ kind: 'insert-xml', at: top(0), xml }]);
  expect(text).toContain(`xmlns:salesforce="${BASE}/salesforce"`);
  expect(text).toContain(`${BASE}/salesforce ${BASE}/salesforce/current/mule-salesforce.xsd`);
  expect(text).not.toContain('xmlns:b');
});
