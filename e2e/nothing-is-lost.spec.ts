import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { Designer } from './support/designer.ts';
import { expect, FLOW_FILE, muleXml, test } from './support/fixtures.ts';

const FLOW = `<flow name="main">
  <logger doc:name="One" message="first"/>
  <logger doc:name="Two" message="second"/>
  <logger doc:name="Three" message="third"/>
</flow>`;

/** Puts a switch between the page and the server. */
async function breakableSocket(page: Page) {
  let isUp = true;
  let drop = () => {};
  await page.routeWebSocket(/socket$/, (socket) => {
    if (!isUp) return socket.close();
    const server = socket.connectToServer();
    drop = () => void Promise.all([socket.close(), server.close()]);
  });
  return {
    async cut() {
      isUp = false;
      drop();
      await expect(page.getByRole('status', { name: 'Save status' })).toHaveText('Offline');
    },
    mend() {
      isUp = true;
    },
  };
}

async function setMessage(designer: Designer, step: string, message: string) {
  await designer.card(step).click();
  await designer.fill({ Message: message });
}

test('two tabs and an outside editor see each other, and undo takes back only its own edit', async ({
  designer,
  context,
  page,
  studio,
}) => {
  await designer.open(FLOW);
  const other = new Designer(await context.newPage(), studio);
  await other.visit();

  await setMessage(designer, 'One', 'from tab 1');
  await expect(other.card('One')).toContainText('from tab 1');
  await setMessage(other, 'Three', 'from tab 2');
  await expect(designer.card('Three')).toContainText('from tab 2');

  studio.write(FLOW_FILE, (await other.saved()).replace('<flow name="main">', '$&\n<logger doc:name="Zero"/>'));
  await designer.expectCards(['main', 'Zero', 'One', 'Two', 'Three']);
  await expect(designer.card('One')).toHaveAttribute('aria-pressed', 'true');

  await page.getByRole('button', { name: 'Undo' }).click();
  await expect(other.card('One')).toContainText('first');
  expect(await designer.saved()).toMatch(/Zero[\s\S]*first[\s\S]*from tab 2/);
});

test('edits made while the socket is down are merged, or held until the user chooses', async ({
  designer,
  page,
  studio,
}) => {
  const socket = await breakableSocket(page);
  await designer.open(FLOW);
  const changeOnDisk = (from: string, to: string) => studio.write(FLOW_FILE, (studio.read() ?? '').replace(from, to));

  await socket.cut();
  await setMessage(designer, 'One', 'mine');
  changeOnDisk('third', 'theirs');
  socket.mend();
  expect(await designer.saved()).toMatch(/"mine"[\s\S]*"theirs"/);

  await socket.cut();
  await setMessage(designer, 'Two', 'mine again');
  changeOnDisk('second', 'theirs again');
  socket.mend();
  await expect(page.getByRole('button', { name: 'Keep mine' })).toBeVisible();
  expect(studio.read()).toContain('theirs again');
  await page.getByRole('button', { name: 'Compare' }).click();
  await expect(designer.dialog.getByRole('definition')).toHaveText([/"theirs again"/, /"mine again"/]);
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Use theirs' }).click();
  await expect(designer.card('Two')).toContainText('theirs again');
  await page.getByRole('button', { name: 'Undo' }).click();
  expect(await designer.saved()).toContain('mine again');

  await socket.cut();
  await setMessage(designer, 'One', 'kept');
  changeOnDisk('"mine"', '"overruled"');
  socket.mend();
  await page.getByRole('button', { name: 'Keep mine' }).click();
  expect(await designer.saved()).toContain('"kept"');

  await socket.cut();
  await setMessage(designer, 'One', 'rescued');
  rmSync(join(studio.project, FLOW_FILE));
  socket.mend();
  await page.getByRole('button', { name: 'Save it again' }).click();
  expect(await designer.saved()).toContain('"rescued"');
  rmSync(join(studio.project, FLOW_FILE));
  await expect(page.getByText(`Closed ${FLOW_FILE}, which was deleted`)).toBeVisible();
});

test('an edit that the server refuses stays in the tab, with the reason, until it can be saved', async ({
  designer,
  page,
  studio,
}) => {
  const path = 'src/main/resources/legacy.properties';
  const inLatin1 = Buffer.from('city=Orléans\n', 'latin1');
  await designer.open(FLOW, { [path]: '' });
  writeFileSync(join(studio.project, path), inLatin1);
  await page.goto(`${studio.url}?file=${path}`);
  const editor = page.getByRole('main').getByRole('textbox');
  await designer.writeCode(editor, 'city=東京');

  await expect(page.getByText('could not be saved')).toContainText('cannot hold 東. Write it as \\u6771');
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByRole('status', { name: 'Save status' })).toHaveText('Not saved');
  expect(readFileSync(join(studio.project, path))).toEqual(inLatin1);

  await designer.writeCode(editor, 'city=Tokyo');
  expect(await designer.saved(path)).toBe('city=Tokyo');
  await expect(page.getByText('could not be saved')).toHaveCount(0);
});

test('edits outlive a server that is killed, and a page that is closed meanwhile', async ({
  designer,
  page,
  studio,
}) => {
  await designer.open(FLOW);
  await studio.stop('SIGKILL');
  await expect(page.getByRole('alert')).toContainText('connection to the Hinny server is lost');
  await designer.card('One').click();
  // The form works without the parts that it would now have to fetch.
  await expect(designer.form).toContainText('Some help could not be shown');
  await designer.fill({ Message: 'while it was down' });
  await studio.start();
  expect(await designer.saved()).toContain('while it was down');

  await studio.stop('SIGKILL');
  await setMessage(designer, 'Two', 'before leaving');
  await page.goto('about:blank');
  await studio.start();
  await designer.visit();
  await expect(designer.card('Two')).toContainText('before leaving');
  expect(await designer.saved()).toContain('before leaving');
});

test('undo follows a renamed file and shows it, and the open tabs outlast a reload', async ({
  designer,
  page,
  studio,
}) => {
  const other = 'src/main/mule/other.xml';
  await designer.open('<flow name="main">\n<logger doc:name="One"/>\n<logger doc:name="Two"/>\n</flow>', {
    [other]: muleXml('<flow name="other"><logger/></flow>'),
    'src/main/resources/deep/down/notes.txt': 'notes',
  });
  const { x } = await designer.card('One').boundingBox();
  await designer.card('Two').click();
  await page.keyboard.press('Delete');
  await page.getByRole('treeitem', { name: 'app.xml' }).press('F2');
  await designer.fill({ Path: 'src/main/mule/renamed.xml' });
  await page.keyboard.press('Enter');
  await expect(page.getByRole('treeitem', { name: 'renamed.xml' })).toBeVisible();

  await page.keyboard.press('ControlOrMeta+P');
  await designer.choose('notes.txt');
  await expect(page.getByRole('treeitem', { name: 'notes.txt', selected: true })).toBeVisible();
  await page.getByRole('treeitem', { name: 'other.xml' }).click();
  await expect.poll(async () => (await designer.card('Logger').boundingBox())?.x).toBe(x);

  await designer.card('Logger').click();
  await page.keyboard.press('ControlOrMeta+Z');
  await designer.expectCards(['main', 'One', 'Two']);
  await designer.saved();
  expect(studio.read('src/main/mule/renamed.xml')).toContain('Two');

  await page.reload();
  await expect(page.getByRole('list', { name: 'Open files' }).getByRole('listitem')).toHaveText([
    'renamed.xml',
    'notes.txt',
    'other.xml',
  ]);
});
