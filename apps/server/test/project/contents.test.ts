import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyChanges } from '@hinny/schema';
import { describe, expect, it } from 'vitest';
import { hinny } from '../support/command.ts';
import { FLOW_PATH, muleXml, writeProject } from '../support/projects.ts';
import { startStudio } from '../support/studio.ts';

const ROUTE = 'GET /api/projects/:project/content-problems';
const RESOURCES = 'src/main/resources';
const flowOf = (steps: string, globals = '') =>
  muleXml(`${globals}<flow name="f">${steps}</flow>`, 'ee', 'wsc').replaceAll('/mule/ee', '/mule/ee/core');
const setting = (value: string) => `<set-variable variableName="total" value="${value}"/>`;
const transformBy = (resource: string) =>
  `<ee:transform><ee:message><ee:set-payload resource="${resource}"/></ee:message></ee:transform>`;
const pomWith = (artifact: string) =>
  `<project><dependencies><dependency><groupId>com.example</groupId><artifactId>${artifact}</artifactId></dependency></dependencies></project>`;
const brief = (files) => files.flatMap(({ diagnostics }) => diagnostics.map(({ file, code }) => `${file} ${code}`));

async function problemsIn(files) {
  const { request } = await startStudio({ files });
  return (await request(ROUTE)).body;
}

describe('faults in scripts', () => {
  it.each([
    ['#[&quot;&lt;&quot; ++ uper(1)]', '#[&quot;&lt;&quot; ++ upper(1)]'],
    ['#[paylod.id]', '#[payload.id]'],
    ['#[dw:camelize(1)]', '#[dw:%dw 2.0\nimport camelize from dw::core::Strings\n---\ncamelize(1)]'],
  ])('%s is a warning whose fix gives %s', async (value, fixed) => {
    const [{ text, diagnostics }] = await problemsIn({ [FLOW_PATH]: flowOf(setting(value)) });
    expect(diagnostics).toMatchObject([{ severity: 'warning', location: 'f/processors/0', field: 'value' }]);
    expect(applyChanges(text, diagnostics[0].fix.changes)).toBe(flowOf(setting(fixed)));
  });

  it('are left out where the name may exist on Mule, or where another check reports them', async () => {
    const values = [
      ...['#[java!java::util::UUID::randomUUID()]', "#[Mule::p('a')]", "#[XmlModule::xpath('/', payload, {})]"],
      ...[`#[payload.\${key} + \${n}]`, '#[mel:flowVars.a]', '#[twice(1)]', '#[total]', '#[1 +]'],
      ...[`#[\${file::header.dwl} --- included(1)]`, '#[MunitTools::equalTo(1)]', '#[Shared::tax(1)]'],
    ];
    const functions = '<global-functions>def twice(n) { n * 2 }</global-functions>';
    const globals = `<configuration><expression-language>${functions}</expression-language></configuration>`;
    const files = { [FLOW_PATH]: flowOf(values.map(setting).join(''), globals), 'pom.xml': pomWith('shared') };
    expect(await problemsIn(files)).toEqual([]);
  });

  it('are found in files, where one that nothing names may have inputs of its own', async () => {
    const found = await problemsIn({
      [FLOW_PATH]: flowOf(transformBy('a.dwl') + setting('#[Absent::f()]')),
      [`${RESOURCES}/a.dwl`]: '{ a: rate }',
      [`${RESOURCES}/b.dwl`]: '{ a: ',
      [`${RESOURCES}/c.dwl`]: '{ a: rate }',
      [`${RESOURCES}/d.dwl`]: 'uper(rate)',
    });
    expect(brief(found)).toEqual([
      `${FLOW_PATH} dataweave-unknown-module`,
      `${RESOURCES}/a.dwl dataweave-unknown-name`,
      `${RESOURCES}/b.dwl dataweave-syntax`,
      `${RESOURCES}/d.dwl dataweave-unknown-name`,
    ]);
  });

  it('follow a module that changes on disk', async () => {
    const module = `${RESOURCES}/Rates.dwl`;
    const { request, openTab, folder } = await startStudio({
      files: { [FLOW_PATH]: flowOf(setting('#[Rates::tax(1)]')), [module]: 'fun tax(n) = n' },
    });
    const tab = await openTab();
    expect((await request(ROUTE)).body).toEqual([]);
    writeFileSync(join(folder, module), 'fun vat(n) = n');
    await tab.next('content-problems-outdated');
    expect(brief((await request(ROUTE)).body)).toEqual([`${FLOW_PATH} dataweave-unknown-name`]);
  });

  it('are listed by hinny check, which still succeeds', async () => {
    const { code, stdout } = await hinny(['check', writeProject({ [FLOW_PATH]: flowOf(setting('#[uper(1)]')) })]);
    expect([code, stdout]).toEqual([0, expect.stringContaining('Did you mean `upper`?')]);
  });
});

it('reports malformed XML that the app names, directly or not, before an export too', async () => {
  const connection = '<wsc:connection wsdlLocation="soap/a.wsdl" service="s" port="p"/>';
  const { request } = await startStudio({
    files: {
      [FLOW_PATH]: flowOf(
        `<set-payload value="\${file::b.xsl}"/><set-payload value="\${file::dtd.xsl}"/><!-- "unused.xsd" -->`,
        `<wsc:config name="c">${connection}</wsc:config>`,
      ),
      [`${RESOURCES}/soap/a.wsdl`]: '<definitions><import schemaLocation="../types.xsd"/></definitions>',
      [`${RESOURCES}/types.xsd`]: '<schema><oops</schema>',
      [`${RESOURCES}/b.xsl`]: '<stylesheet>',
      [`${RESOURCES}/dtd.xsl`]: '<!DOCTYPE a [<!ENTITY nbsp "&#160;">]><a>&nbsp;</a>',
      [`${RESOURCES}/unused.xsd`]: '<',
    },
  });
  const expected = [`${RESOURCES}/b.xsl malformed-xml`, `${RESOURCES}/types.xsd malformed-xml`];
  expect(brief((await request(ROUTE)).body)).toEqual(expected);
  const { obstacles } = (await request('GET /api/projects/:project/export-report')).body;
  expect(brief([{ diagnostics: obstacles }])).toEqual(expect.arrayContaining(expected));
});
