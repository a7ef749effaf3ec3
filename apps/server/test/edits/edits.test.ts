import { chmodSync, lstatSync, readFileSync, renameSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyChanges, type Edit, revisionOf } from '@hinny/schema';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { replaceFiles } from '../../src/project/replace-files.ts';
import { readTextFile, withText } from '../../src/project/text-file.ts';
import { FLOW_PATH, muleXml, ORDERS_XML, POM_XML, readFiles, writeProject } from '../support/projects.ts';
import { startStudio } from '../support/studio.ts';

const saying = (message: string) => ORDERS_XML.replace('"one"', `"${message}"`);
const say = (value: string | null): Edit => ({ kind: 'set', location: 'orders/processors/0', field: 'message', value });
const type = (start: number, insert: string): Edit => ({ kind: 'text', changes: [{ start, end: start, insert }] });
const on = (path: string, text: string, ...edits: Edit[]) => ({ path, base: revisionOf(text), edits });
const edit = (id: string, ...files: ReturnType<typeof on>[]) => ({ type: 'edit' as const, id, files });
const textAt = (folder: string, path = FLOW_PATH) => readFileSync(join(folder, path), 'utf8');
const EDITS = 'POST /api/projects/:project/edits';

describe('an edit', () => {
  it('is on disk when accepted, and reaches the other tabs but is not echoed', async () => {
    const { openTab, folder } = await startStudio();
    const [author, other] = [await openTab(), await openTab()];
    author.send(edit('1', on(FLOW_PATH, ORDERS_XML, say('two'))));
    expect((await author.next('edit-accepted')).revisions).toEqual({ [FLOW_PATH]: revisionOf(saying('two')) });
    expect(textAt(folder)).toBe(saying('two'));

    const { text, origin, delta } = await other.next('file-changed');
    expect([text, origin, delta.base]).toEqual([saying('two'), 'edit', revisionOf(ORDERS_XML)]);
    expect(applyChanges(ORDERS_XML, delta.changes)).toBe(text);

    writeFileSync(join(folder, 'pom.xml'), 'later');
    await author.next('file-changed', ({ text }) => text === 'later');
    expect(author.inbox.filter((message) => message.path === FLOW_PATH)).toEqual([]);
  });

  it('can unset a field', async () => {
    const { request, folder } = await startStudio();
    await request(EDITS, edit('1', on(FLOW_PATH, ORDERS_XML, say(null))));
    expect(textAt(folder)).toContain('<logger/>');
  });

  it('is refused with the current text when the file has moved on', async () => {
    const { request, folder } = await startStudio();
    writeFileSync(join(folder, FLOW_PATH), saying('theirs'));
    const { body } = await request(EDITS, edit('1', on(FLOW_PATH, ORDERS_XML, say('mine'))));
    expect(body).toMatchObject({
      type: 'edit-refused',
      error: { code: 'stale-revision' },
      current: [{ text: saying('theirs') }],
    });
    expect(textAt(folder)).toBe(saying('theirs'));
  });

  it('wins once when two tabs race', async () => {
    const { request, folder } = await startStudio();
    const replies = await Promise.all(
      ['a', 'b'].map((id) => request(EDITS, edit(id, on(FLOW_PATH, ORDERS_XML, say(id))))),
    );
    const winners = replies.filter(({ body }) => body.type === 'edit-accepted');
    expect(winners.map(({ body }) => saying(body.id))).toEqual([textAt(folder)]);
  });

  it('changes all of its files or none', async () => {
    const { request, folder } = await startStudio({ files: { 'a.dwl': 'a', 'b.dwl': 'b' } });
    const before = readFiles(folder);
    const first = on('a.dwl', 'a', type(1, '!'));
    const faults = [
      ['stale-revision', on('b.dwl', 'old', type(0, '!'))],
      ['not-found', on('gone.dwl', '', type(0, '!'))],
      ['invalid-edit', on('b.dwl', 'b', type(9, '!'))],
      ['invalid-edit', on(FLOW_PATH, ORDERS_XML, { kind: 'remove', location: 'nowhere' })],
      ['invalid-request', first],
    ] as const;
    for (const [code, second] of faults)
      expect((await request(EDITS, edit('1', first, second))).body.error.code).toBe(code);
    expect(readFiles(folder)).toEqual(before);

    await request(EDITS, edit('1', first, on('b.dwl', 'b', type(0, '!'))));
    expect([textAt(folder, 'a.dwl'), textAt(folder, 'b.dwl')]).toEqual(['a!', '!b']);
  });

  it('never replaces what another program saves while it is being written', async () => {
    const folder = writeProject({ 'a.dwl': 'a', 'b.dwl': 'b' });
    const files = [await readTextFile(folder, 'a.dwl'), await readTextFile(folder, 'b.dwl')];
    writeFileSync(join(folder, 'b.dwl'), 'theirs');
    const before = readFiles(folder);
    await expect(replaceFiles(files.map((file) => ({ before: file, after: withText(file, 'mine') })))).rejects.toThrow(
      'b.dwl has changed',
    );
    expect(readFiles(folder)).toEqual(before);
  });

  it('gives the place of malformed XML, which only typing can change', async () => {
    const broken = ORDERS_XML.replace('</flow>', '</flo>');
    const { request, folder } = await startStudio({ files: { [FLOW_PATH]: broken } });
    const { error } = (await request(EDITS, edit('1', on(FLOW_PATH, broken, say('two'))))).body;
    expect(error).toEqual({
      code: 'invalid-edit',
      message: expect.stringMatching(/src\/main\/mule\/orders.xml:5:\d+: .*flo/),
    });
    await request(EDITS, edit('2', on(FLOW_PATH, broken, type(broken.indexOf('</flo>') + 5, 'w'))));
    expect(textAt(folder)).toBe(ORDERS_XML);
  });

  it('is harmless to send again, even after a restart and an undo by someone else', async () => {
    const first = await startStudio();
    const sent = [
      edit('1', on(FLOW_PATH, ORDERS_XML, say('two'))),
      edit('2', on(FLOW_PATH, saying('two'), say('three'))),
    ];
    for (const message of sent) await first.request(EDITS, message);
    await first.close();
    writeFileSync(join(first.folder, FLOW_PATH), ORDERS_XML);

    const tab = await (await startStudio({ folder: first.folder })).openTab(first.projectId);
    for (const message of [...sent, edit('3', on(FLOW_PATH, ORDERS_XML, type(0, '')))]) tab.send(message);
    for (const id of ['1', '2', '3']) expect((await tab.next('edit-accepted')).id).toBe(id);
    expect(textAt(first.folder)).toBe(ORDERS_XML);
    expect(textAt(first.folder, '.hinny/.gitignore')).toBe('*\n');
  });

  it('can follow others without waiting for their answers', async () => {
    const { openTab, folder } = await startStudio({ files: { 'notes.txt': '' } });
    const tab = await openTab();
    let [text, sent] = ['', 0];
    const step = fc.record({
      at: fc.nat(),
      cut: fc.nat(3),
      insert: fc.string({ unit: fc.constantFrom('a', 'é', '€', '\r', '\n', '<') }),
    });
    const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 8 }), async (steps) => {
      for (const { at, cut, insert } of steps) {
        const start = at % (text.length + 1);
        const end = Math.min(start + cut, text.length);
        tab.send(edit(`${++sent}`, on('notes.txt', text, { kind: 'text', changes: [{ start, end, insert }] })));
        text = text.slice(0, start) + insert + text.slice(end);
      }
      await tab.next('edit-accepted', ({ id }) => id === `${sent}`);
      expect(textAt(folder, 'notes.txt')).toBe(text);
    });
    await fc.assert(property, { seed: 7, numRuns: 10, endOnFailure: true });
  });
});

describe('a saved file keeps', () => {
  const latin1Xml = (message: string) => saying(message).replace('UTF-8', 'ISO-8859-1');
  it.each([
    ['a UTF-8 byte order mark', saying, (text: string) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', saying, (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['a declared charset', latin1Xml, (text: string) => Buffer.from(text, 'latin1')],
    [
      'mixed line ends',
      (message: string) => saying(message).replace('\n', '\r\n'),
      (text: string) => Buffer.from(text),
    ],
  ])('%s', async (_name, xml, encode) => {
    const { request, folder } = await startStudio({ files: { [FLOW_PATH]: encode(xml('é')) } });
    await request(EDITS, edit('1', on(FLOW_PATH, xml('é'), say('ü'))));
    expect(readFileSync(join(folder, FLOW_PATH))).toEqual(encode(xml('ü')));
  });

  it('a character that its charset lacks as a reference, and tells the author', async () => {
    const tab = await (await startStudio({ files: { [FLOW_PATH]: latin1Xml('one') } })).openTab();
    tab.send(edit('1', on(FLOW_PATH, latin1Xml('one'), say('€'))));
    expect((await tab.next('file-changed')).text).toBe(latin1Xml('&#8364;'));
  });

  it('to its declaration, when that is what changes', async () => {
    const { request, folder } = await startStudio({ files: { [FLOW_PATH]: Buffer.from(latin1Xml('é'), 'latin1') } });
    const start = ORDERS_XML.indexOf('UTF-8');
    await request(
      EDITS,
      edit(
        '1',
        on(FLOW_PATH, latin1Xml('é'), { kind: 'text', changes: [{ start, end: start + 10, insert: 'UTF-8' }] }),
      ),
    );
    expect(textAt(folder)).toBe(saying('é'));
  });

  it('Latin-1 in a properties file, and refuses what that cannot hold', async () => {
    const { request, folder } = await startStudio({ files: { 'a.properties': Buffer.from('a=é', 'latin1') } });
    expect((await request(EDITS, edit('1', on('a.properties', 'a=é', type(2, '€'))))).body.error.message).toContain(
      'cannot hold €',
    );
    await request(EDITS, edit('2', on('a.properties', 'a=é', type(2, 'ü'))));
    expect(readFiles(folder)['a.properties']).toBe('a=üé');
  });

  it('its mode, and the link that leads to it', async () => {
    const folder = writeProject({ 'shared/real.xml': ORDERS_XML });
    chmodSync(join(folder, 'shared/real.xml'), 0o764);
    rmSync(join(folder, FLOW_PATH));
    symlinkSync('../../../shared/real.xml', join(folder, FLOW_PATH));
    await (await startStudio({ folder })).request(EDITS, edit('1', on(FLOW_PATH, ORDERS_XML, say('two'))));
    expect(lstatSync(join(folder, FLOW_PATH)).isSymbolicLink()).toBe(true);
    expect([textAt(folder, 'shared/real.xml'), statSync(join(folder, FLOW_PATH)).mode & 0o777]).toEqual([
      saying('two'),
      0o764,
    ]);
  });
});

describe('pom.xml', () => {
  const addListenerConfig: Edit = {
    kind: 'insert',
    at: { parent: null, field: '', index: 0 },
    draft: { name: 'http:listener-config', values: { name: 'web' } },
  };

  it('gains the connector that an edit brings in', async () => {
    const { openTab, folder } = await startStudio();
    const tab = await openTab();
    tab.send(edit('1', on(FLOW_PATH, ORDERS_XML, addListenerConfig)));
    const pom = await tab.next('file-changed', ({ path }) => path === 'pom.xml');
    expect(pom.text).toContain('<artifactId>mule-http-connector</artifactId>');
    expect(textAt(folder, 'pom.xml')).toBe(pom.text);
  });

  /** Saves each text in turn, as typing or undo would, and gives the pom after each. */
  async function pomsAfter(first: string, texts: string[], files = {}) {
    const { request, folder } = await startStudio({ files: { [FLOW_PATH]: first, ...files } });
    const poms: string[] = [];
    for (const [index, insert] of texts.entries()) {
      const before = textAt(folder);
      const retype: Edit = { kind: 'text', changes: [{ start: 0, end: before.length, insert }] };
      await request(EDITS, edit(String(index), on(FLOW_PATH, before, retype)));
      poms.push(textAt(folder, 'pom.xml'));
    }
    return poms;
  }
  const using = (steps: string) => muleXml(`<flow name="orders">${steps}</flow>`, 'jms', 'vm');
  const [JMS, VM] = ['<jms:publish destination="a"/>', '<vm:publish queueName="a"/>'];

  it('loses what an edit added with its last use, in any order, and gains it again', async () => {
    const texts = [JMS, JMS + VM, `${VM}<`, VM, '', JMS].map(using);
    const [jms, both, malformed, vm, none, again] = await pomsAfter(using(''), texts);
    expect(jms).toContain('activemq-client');
    expect([both.includes('mule-vm-connector'), vm.includes('mule-vm-connector'), vm.includes('jms')]).toEqual([
      true,
      true,
      false,
    ]);
    expect([malformed, none, again]).toEqual([both, POM_XML, jms]);
  });

  it('gains nothing from undoing a deletion, or from mending malformed XML', async () => {
    expect(await pomsAfter(using(JMS), ['', JMS, '<', JMS].map(using))).toEqual(Array(4).fill(POM_XML));
  });

  it('counts a driver’s earlier name as the driver', async () => {
    const driver = '<dependency><groupId>mysql</groupId><artifactId>mysql-connector-java</artifactId></dependency>';
    const config = muleXml('<db:config name="db"><db:my-sql-connection host="h"/></db:config>', 'db');
    const files = { 'pom.xml': POM_XML.replace('<dependencies>', `$&${driver}`) };
    const [pom] = await pomsAfter(ORDERS_XML, [config], files);
    expect(pom.match(/mysql-connector[\w-]*/g)).toEqual(['mysql-connector-java', 'mysql-connector-java']);
    expect(pom).not.toContain('com.mysql');
  });

  it('is left alone when the connector was in use before', async () => {
    const xml = muleXml('<http:listener-config name="old"/><flow name="orders"><logger/></flow>', 'http');
    const { request, folder } = await startStudio({ files: { [FLOW_PATH]: xml } });
    expect((await request(EDITS, edit('1', on(FLOW_PATH, xml, say('two'))))).body.type).toBe('edit-accepted');
    expect(textAt(folder, 'pom.xml')).toBe(POM_XML);
  });
});

describe('another program', () => {
  it('is followed as it saves in place, saves by renaming, adds and deletes', async () => {
    const { openTab, folder } = await startStudio();
    const tab = await openTab();
    const heard = (text: string) => tab.next('file-changed', (file) => file.text === text);

    for (let count = 1; count <= 30; count++) {
      writeFileSync(join(folder, FLOW_PATH), saying(`${count}`));
      await new Promise((resolve) => setTimeout(resolve, 3));
    }
    expect(await heard(saying('30'))).toMatchObject({ path: FLOW_PATH, origin: 'disk' });

    writeFileSync(join(folder, 'saving'), saying('renamed'));
    renameSync(join(folder, 'saving'), join(folder, FLOW_PATH));
    await heard(saying('renamed'));

    writeFileSync(join(folder, 'src/main/mule/new.xml'), saying('new'));
    expect((await heard(saying('new'))).path).toBe('src/main/mule/new.xml');

    rmSync(join(folder, FLOW_PATH));
    await tab.next('tree-changed', ({ tree }) => !tree.some(({ path }) => path === FLOW_PATH));
  });

  it('is followed in any file that has been opened', async () => {
    const { openTab, request, folder } = await startStudio({ files: { 'map.dwl': 'payload' } });
    const tab = await openTab();
    await request('GET /api/projects/:project/file?path=map.dwl');
    writeFileSync(join(folder, 'map.dwl'), 'vars');
    expect((await tab.next('file-changed', ({ text }) => text === 'vars')).path).toBe('map.dwl');
  });
});
