import { revisionOf } from '@hinny/schema';
import { describe, expect, it } from 'vitest';
import { FLOW_PATH, muleXml, readFiles, writeFiles } from '../support/projects.ts';
import { startStudio } from '../support/studio.ts';

const API = '/api/projects/:project';
const STORE = '.hinny/samples.json';
const DOC = 'xmlns:doc="http://www.mulesoft.org/schema/mule/documentation"';
const inputs = { payload: { kind: 'text', text: '{ "id": 7 }', mediaType: 'application/json' } };

const logger = (name: string) => `<logger ${DOC} doc:name="${name}"/>`;
const flow = (name: string, ...steps: string[]) =>
  muleXml(`<flow name="${name}">\n${steps.map(logger).join('\n')}\n</flow>`);

async function studioOn(options: Parameters<typeof startStudio>[0]) {
  const studio = await startStudio(options);
  let edits = 0;
  return {
    ...studio,
    put: (body: object) => studio.request(`PUT ${API}/samples`, body),
    list: async () => (await studio.request(`GET ${API}/samples`)).body,
    async replace(old: string, insert: string, path = FLOW_PATH) {
      const text = readFiles(studio.folder)[path];
      const start = text.indexOf(old);
      const changes = [{ start, end: start + old.length, insert }];
      const files = [{ path, base: revisionOf(text), edits: [{ kind: 'text', changes }] }];
      expect((await studio.request(`POST ${API}/edits`, { id: `e${++edits}`, files })).status).toBe(200);
    },
  };
}

async function withSampleAtB(files = {}) {
  const studio = await studioOn({ files: { [FLOW_PATH]: flow('main', 'A', 'B'), ...files } });
  await studio.put({ file: FLOW_PATH, location: 'main/processors/1', inputs });
  return studio;
}

describe('samples', () => {
  it('are stored in the project, told to other tabs, and changed part by part', async () => {
    const studio = await withSampleAtB();
    const place = { file: FLOW_PATH, location: 'main/processors/1' };
    const tab = await studio.openTab();
    expect((await studio.put({ ...place, targets: inputs })).body).toEqual([{ ...place, inputs, targets: inputs }]);
    await tab.next('samples-changed');
    expect(JSON.parse(readFiles(studio.folder)[STORE])).toMatchObject({ version: 1, data: { present: [{ inputs }] } });
    expect((await studio.put({ ...place, inputs: {}, targets: {} })).body).toEqual([]);
  });

  it('follow their step through edits and renames, and a sample file through its own', async () => {
    const studio = await withSampleAtB({ 'data/order.json': '{}', 'total.dwl': '1' });
    await studio.put({
      file: 'total.dwl',
      location: '',
      inputs: { payload: { kind: 'file', path: 'data/order.json' } },
    });
    await studio.replace(logger('A'), logger('New') + logger('A'));
    await studio.replace('"main"', '"renamed"');
    await studio.request(`POST ${API}/rename`, { from: FLOW_PATH, to: 'src/main/mule/moved.xml' });
    await studio.request(`POST ${API}/rename`, { from: 'data', to: 'cases' });
    await studio.request(`POST ${API}/rename`, { from: 'total.dwl', to: 'sum.dwl' });
    expect(await studio.list()).toEqual([
      { file: 'src/main/mule/moved.xml', location: 'renamed/processors/2', inputs },
      { file: 'sum.dwl', location: '', inputs: { payload: { kind: 'file', path: 'cases/order.json' } } },
    ]);
  });

  it('come back with a step that is cut and then pasted in another file', async () => {
    const other = 'src/main/mule/other.xml';
    const studio = await withSampleAtB({ [other]: flow('other', 'C') });
    await studio.replace(logger('B'), '');
    expect(await studio.list()).toEqual([]);
    await studio.replace(logger('C'), logger('B') + logger('C'), other);
    expect(await studio.list()).toEqual([{ file: other, location: 'other/processors/0', inputs }]);
  });

  it('find their step by its name after edits made while no server ran', async () => {
    const first = await withSampleAtB();
    await first.replace('"B"', '"Renamed"');
    await expect.poll(() => readFiles(first.folder)[STORE]).toContain('Renamed');
    await first.close();
    writeFiles(first.folder, { [FLOW_PATH]: flow('main', 'Pulled', 'A', 'Renamed') });
    const second = await studioOn({ folder: first.folder });
    expect(await second.list()).toEqual([{ file: FLOW_PATH, location: 'main/processors/2', inputs }]);
  });

  it('refuse a place that does not exist, and leave a damaged store as it is', async () => {
    const studio = await studioOn({ files: { [FLOW_PATH]: flow('main', 'A'), [STORE]: '{ broken' } });
    const place = { file: FLOW_PATH, location: 'main/processors/0' };
    expect((await studio.put({ ...place, inputs })).body.error.code).toBe('unreadable-store');
    expect(readFiles(studio.folder)[STORE]).toBe('{ broken');
    writeFiles(studio.folder, { [STORE]: '{ "version": 1, "data": { "present": [], "orphans": [] } }' });
    expect((await studio.put({ ...place, location: 'main/processors/5', inputs })).status).toBe(404);
    expect((await studio.put({ file: 'none.dwl', location: '', inputs })).status).toBe(404);
    expect((await studio.put({ ...place, inputs })).body).toHaveLength(1);
  });
});
