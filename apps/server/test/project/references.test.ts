import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { applyPortabilityFixes } from '../../src/project/portability-fixes.ts';
import { FLOW_PATH, muleXml, readFiles, writeProject } from '../support/projects.ts';
import { startStudio } from '../support/studio.ts';

const RESOURCES = 'src/main/resources';

it('a folder’s references follow it, those inside it too', async () => {
  const project = (name: string) => ({
    [FLOW_PATH]: muleXml(`<configuration-properties file="${name}/a.yaml"/>`),
    [`${RESOURCES}/${name}/a.yaml`]: 'a: "1"\r\n',
    [`${RESOURCES}/${name}/b.dwl`]: `readUrl("classpath://${name}/a.yaml")\r\n`,
  });
  const { request, folder, openTab } = await startStudio({ files: project('old') });
  const tab = await openTab();
  await request('POST /api/projects/:project/rename', { from: `${RESOURCES}/old`, to: `${RESOURCES}/new` });
  expect(readFiles(folder)).toMatchObject(project('new'));
  expect((await tab.next('file-changed', ({ path }) => path === FLOW_PATH)).text).toBe(project('new')[FLOW_PATH]);
});

it('a designer holds the scripts that name a flow or property, from when they do', async () => {
  const files = { [`${RESOURCES}/a.dwl`]: 'lookup("orders", 1)', [`${RESOURCES}/b.dwl`]: 'payload' };
  const { request, folder, openTab } = await startStudio({ files });
  const held = (await request('GET /api/projects/:project')).body.files.map(({ path }) => path);
  expect(held.filter((path) => path.endsWith('.dwl'))).toEqual([`${RESOURCES}/a.dwl`]);
  const tab = await openTab();
  writeFileSync(join(folder, RESOURCES, 'b.dwl'), 'p("a")');
  expect((await tab.next('file-changed', ({ text }) => text === 'p("a")')).path).toBe(`${RESOURCES}/b.dwl`);
});

const DOUBTFUL = muleXml(
  '<configuration-properties file="gone.yaml"/><flow name="a"><loger/><logger mesage="${x}" category="${x}" level="warn"/></flow>',
);

it('an export lists what Mule would probably refuse, and each property that it needs', async () => {
  const { request } = await startStudio({ files: { [FLOW_PATH]: DOUBTFUL } });
  const { obstacles, needs } = (await request('GET /api/projects/:project/export-report')).body;
  expect(obstacles.map(({ code }) => code)).toEqual([
    'missing-resource',
    'unsupported-element',
    'unknown-attribute',
    'invalid-value',
  ]);
  expect(needs.map(({ message }) => message)).toEqual(['No properties file or global property defines ${x}.']);
});

it('check --fix applies no guess and creates nothing', async () => {
  const folder = writeProject({ [FLOW_PATH]: DOUBTFUL });
  const before = readFiles(folder);
  expect(await applyPortabilityFixes(folder)).toEqual([]);
  expect(readFiles(folder)).toEqual(before);
});
