import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { expect, test } from './support/fixtures.ts';

test('a whole flow is built by keyboard alone', async ({ designer, page, studio }) => {
  const { keyboard } = page;
  async function tabTo(control: ReturnType<Page['locator']>) {
    await expect(async () => {
      await keyboard.press('Tab');
      expect(await control.evaluate((element) => element === document.activeElement)).toBe(true);
    }).toPass({ intervals: [0] });
  }
  async function add(title: string) {
    await keyboard.press('/');
    await designer.choose(title);
    await expect(designer.card(title)).toBeFocused();
  }
  async function typeInFirstField(label: string, text: string) {
    await keyboard.press('Enter');
    await expect(designer.field(label)).toBeFocused();
    await keyboard.type(text);
    await keyboard.press('Escape');
  }

  await studio.start();
  await page.goto(studio.url);
  await tabTo(page.getByRole('button', { name: 'New project' }));
  await keyboard.press('Enter');
  await expect(designer.field('Project name')).toBeFocused();
  await keyboard.type('app\n');
  await expect(designer.canvas).toBeVisible();

  await add('HTTP Listener');
  await keyboard.press('Enter');
  await tabTo(designer.form.getByRole('button', { name: 'New HTTP Listener Config' }));
  await keyboard.press('Enter');
  await tabTo(designer.field('Host'));
  await keyboard.type('127.0.0.1');
  await tabTo(designer.field('Port'));
  await keyboard.type('8099\n');
  await expect(designer.dialog).toBeHidden();
  await tabTo(designer.field('Path'));
  await keyboard.type('/hello');
  await keyboard.press('Escape');
  await expect(designer.card('HTTP Listener')).toBeFocused();

  await add('Logger');
  await typeInFirstField('Message', 'Said hello');
  await add('Set Payload');
  await typeInFirstField('Value', 'Hello');
  await keyboard.press('Alt+ArrowUp');
  await keyboard.press('Shift+ArrowDown');
  await keyboard.press('t');
  await add('On Error Continue');
  await add('Remove Variable');
  await keyboard.press('Delete');
  await expect(designer.card('On Error Continue')).toBeFocused();
  await keyboard.press('ArrowUp');
  await keyboard.press('ArrowUp');
  await expect(designer.card('Logger')).toBeFocused();

  await designer.expectCards([
    'new-flow',
    'HTTP Listener',
    'Try',
    'Set Payload',
    'Logger',
    'Error Handler',
    'On Error Continue',
  ]);
  expect(await designer.saved()).toMatch(
    /port="8099"[\s\S]*path="\/hello"[\s\S]*value="Hello"[\s\S]*message="Said hello"/,
  );
  await keyboard.press('F6');
  await expect(designer.form.locator(':focus')).toBeVisible();
});

async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`)),
  ).toEqual([]);
}

test('an icon button shows its name and key to the pointer and to the keyboard', async ({ designer, page }) => {
  await designer.open('<flow name="main"><logger/></flow>');
  const tooltip = page.getByRole('tooltip');

  await page.getByRole('button', { name: 'Show drawer' }).hover();
  await expect(tooltip).toHaveText(/^Show drawer.*J$/);
  await designer.card('Logger').hover();
  await expect(tooltip).toHaveCount(0);

  await page.getByRole('button', { name: 'Export' }).focus();
  await page.keyboard.press('Shift+Tab');
  await expect(tooltip).toHaveText('Switch to dark theme');
  await page.keyboard.press('Escape');
  await expect(tooltip).toHaveCount(0);
});

test('axe finds no serious violation, in light or dark', async ({ designer, page, studio }) => {
  await designer.open(`<flow name="main">
    <http:listener config-ref="missing" path="/"/>
    <choice>
      <when expression="#[payload.ready]"><http:request doc:name="Call" url="http://127.0.0.1/"/></when>
      <otherwise/>
    </choice>
    <acme:ship/>
    <error-handler><on-error-continue/></error-handler>
  </flow>`);
  await designer.card('Call').click();
  await page.getByRole('tab', { name: 'Problems' }).click();
  await expect(page.getByRole('list', { name: 'Problems' })).toBeVisible();
  await page.getByRole('radio', { name: 'Split' }).check();
  await designer.focusCode(page.getByRole('textbox', { name: 'XML source' }));
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Switch to dark theme' }).click();
  await page.getByRole('tab', { name: 'Global elements' }).click();
  await expect(page.locator('.monaco-editor.vs-dark')).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('ControlOrMeta+K');
  await expect(designer.dialog).toBeVisible();
  await expectAccessible(page);

  await page.goto(`${studio.url}projects`);
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await expect(page.getByRole('button', { name: 'New project' })).toBeVisible();
  await expectAccessible(page);
});

test('focus stays on the selected card through edits, and Escape comes back from a code field', async ({
  designer,
  page,
}) => {
  await designer.open('<flow name="main"><logger doc:name="One"/><set-payload doc:name="Two" value="#[1]"/></flow>');
  const selected = designer.canvas.locator('[data-card][aria-pressed="true"]');
  await designer.card('One').click();
  const titlesAfter = [
    ['ControlOrMeta+D', 'One'],
    ['Alt+ArrowDown', 'One'],
    ['t', 'Try'],
    ['ControlOrMeta+Z', 'One'],
    ['l', 'For Each'],
    ['Delete', 'Two'],
  ];
  for (const [key, title] of titlesAfter) {
    await page.keyboard.press(key);
    await expect(selected).toContainText(title);
    await expect(selected, `after ${key}`).toBeFocused();
  }

  await designer.focusCode(designer.field('Value'));
  await page.keyboard.press('Escape');
  await expect(designer.card('Two')).toBeFocused();
});
