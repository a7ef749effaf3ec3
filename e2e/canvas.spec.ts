import { readFileSync } from 'node:fs';
import { expect, muleXml, test } from './support/fixtures.ts';

const THREE_STEPS = `  <flow name="main">
    <!-- keep me -->
    <logger doc:name='One'   message="1"/>
    <logger doc:name="Two" message="2"/>
    <logger doc:name="Three" message="3"/>
  </flow>
  <sub-flow name="helper">
    <logger doc:name="Four"/>
  </sub-flow>`;

test('steps are dragged in, moved within and between flows, and undone byte for byte', async ({ designer, page }) => {
  await designer.open(THREE_STEPS);
  await expect(designer.palette.getByRole('listitem').first()).toHaveText('HTTP Listener');

  await designer.palette.getByRole('button', { name: 'Scheduler', exact: true }).hover();
  await page.mouse.down();
  await designer.card('Four').hover();
  await expect(designer.slot('Add a source to main')).toHaveAttribute('data-drop', 'legal');
  await expect(designer.slot('Add a step before Two')).toHaveAttribute('data-drop', 'illegal');
  await page.keyboard.press('Escape');
  await page.mouse.up();

  await designer.palette.getByRole('button', { name: 'Set Variable' }).dragTo(designer.card('One'));
  await designer.drag(designer.card('Three'), designer.slot('Add a step before One'));
  await designer.expectCards(['main', 'Three', 'One', 'Set Variable', 'Two', 'helper', 'Four']);
  await designer.card('One').click();
  await designer.card('Two').click({ modifiers: ['ControlOrMeta'] });
  await designer.drag(designer.card('Two'), designer.card('Four'));
  await designer.expectCards(['main', 'Three', 'Set Variable', 'helper', 'Four', 'One', 'Two']);
  expect(await designer.saved()).toContain(`<logger doc:name='One'   message="1"/>`);

  for (let step = 0; step < 3; step++) await page.keyboard.press('ControlOrMeta+Z');
  await designer.expectCards(['main', 'One', 'Two', 'Three', 'helper', 'Four']);
  expect(await designer.saved()).toBe(muleXml(THREE_STEPS));
  await page.getByRole('button', { name: 'Redo' }).click();
  await expect(designer.card('Set Variable')).toBeVisible();
});

test('a drag with Shift selects the steps that it sweeps over, and Escape calls it off', async ({ designer, page }) => {
  await designer.open(THREE_STEPS);
  const selected = designer.canvas.locator('[aria-pressed="true"] .card-title');
  const two = await designer.card('Two').boundingBox();
  async function sweep(down) {
    await page.keyboard.down('Shift');
    await page.mouse.move(two.x - 12, two.y + 8);
    await page.mouse.down();
    await page.mouse.move(two.x + 40, two.y + 8 + down, { steps: 3 });
    await page.keyboard.up('Shift');
  }

  await sweep(80);
  await page.mouse.up();
  await expect(selected).toHaveText(['Two', 'Three']);
  expect(await designer.card('Two').boundingBox()).toEqual(two);

  await sweep(-60);
  await expect(selected).toHaveText(['One', 'Two']);
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expect(selected).toHaveText(['Two', 'Three']);
  await page.keyboard.press('Delete');
  await designer.expectCards(['main', 'One', 'helper', 'Four']);
});

test('steps are wrapped, extracted, folded, copied as Mule XML and renamed in all files', async ({
  designer,
  page,
}) => {
  const caller = 'src/main/mule/caller.xml';
  await designer.open(THREE_STEPS, { [caller]: muleXml('<flow name="caller"><flow-ref name="main"/></flow>') });

  await designer.card('One').click();
  await designer.card('Two').click({ modifiers: ['Shift'] });
  await designer.card('Two').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Wrap in Try' }).click();
  await designer.expectCards(['main', 'Try', 'One', 'Two', 'Three', 'helper', 'Four']);
  await designer.slot('Fold Try').click();
  await expect(designer.card('Try')).toContainText('2 steps');

  await designer.card('Three').click();
  await page.keyboard.press('ControlOrMeta+C');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^<logger .*doc:name="Three"/s);
  await designer.card('Four').click();
  await page.keyboard.press('ControlOrMeta+V');
  await page.keyboard.press('ControlOrMeta+D');
  await designer.expectCards(['main', 'Try', 'Three', 'helper', 'Four', 'Three', 'Three']);

  await designer.card('Try').click();
  await designer.runCommand('Extract to sub-flow');
  await designer.fill({ 'Sub-flow name': 'guarded' });
  await page.keyboard.press('Enter');
  expect(await designer.saved()).toMatch(
    /<flow-ref[^>]* name="guarded"[\s\S]*<sub-flow name="guarded"[^>]*>[\s\S]*<try/,
  );
  await designer.runCommand('Go to definition');
  await expect(designer.card('guarded').last()).toBeFocused();

  await page.keyboard.press('ControlOrMeta+P');
  await designer.choose('main');
  await designer.fill({ Name: 'helper' });
  await page.keyboard.press('Enter');
  await expect(designer.form.getByRole('alert')).toContainText('already has');
  await designer.fill({ Name: 'orders' });
  await page.keyboard.press('Enter');
  expect(await designer.saved(caller)).toContain('<flow-ref name="orders"/>');
});

test('a plus adds steps, routes and handlers, and a flow is saved as an image', async ({ designer, page }) => {
  await designer.open('<flow name="main"><logger/></flow>');
  await designer.slot('Add a step before Logger').click();
  await designer.choose('Choice');
  await designer.slot('Add a route to Choice').click();
  await designer.slot('Add an error handler to main').click();
  await designer.choose('On Error Continue');
  await designer.expectCards([
    'main',
    'Choice',
    'When',
    'When',
    'Otherwise',
    'Logger',
    'Error Handler',
    'On Error Continue',
  ]);

  await page.getByRole('button', { name: 'Toggle minimap' }).click();
  await expect(page.getByRole('img', { name: 'Minimap' })).toBeVisible();
  await page.getByRole('button', { name: 'Fit to view' }).click();
  await expect(designer.card('Otherwise')).toBeInViewport({ ratio: 1 });

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save flow as image' }).click();
  expect((await download).suggestedFilename()).toBe('main.png');
  const image = readFileSync(await (await download).path());
  expect(image.readUInt32BE(16), 'its width').toBeGreaterThan(1500);
});

test('a long flow is drawn only where it is in view, and every step can still be reached', async ({
  designer,
  page,
}) => {
  const steps = Array.from({ length: 500 }, (_, index) => `<logger doc:name="Step ${index}"/>`);
  await designer.open(`<flow name="long">${steps.join('\n')}<flow-ref doc:name="Last" name="missing"/></flow>`);
  await expect(designer.card('Step 1')).toBeVisible();
  expect(await designer.canvas.locator('[data-card]').count()).toBeLessThan(40);

  await designer.card('Step 1').hover();
  await page.mouse.down();
  const room = await designer.canvas.boundingBox();
  await page.mouse.move((room?.x ?? 0) + 400, (room?.y ?? 0) + (room?.height ?? 0) - 8, { steps: 3 });
  await expect(designer.card('Step 0')).not.toBeInViewport();
  await page.keyboard.press('Escape');
  await page.mouse.up();

  await page.getByRole('tab', { name: 'Problems' }).click();
  await page
    .getByRole('list', { name: 'Problems' })
    .getByRole('button', { name: /missing/ })
    .first()
    .click();
  await expect(designer.card('Last')).toBeInViewport();
  await expect(designer.field('Flow')).toBeFocused();

  await page.getByRole('button', { name: 'Toggle minimap' }).click();
  await page.getByRole('img', { name: 'Minimap' }).click();
  await expect(designer.card('Step 250')).toBeInViewport();
});

test('a wide flow keeps its title in sight, and the view comes back from empty canvas', async ({ designer, page }) => {
  const routes = Array.from(
    { length: 12 },
    (_, index) => `<when expression="#[attributes.queryParams.department == ${index}]"><logger/></when>`,
  );
  await designer.open(`<flow name="wide"><choice>${routes.join('')}</choice></flow>`);
  await expect(designer.card('wide').locator('.card-title')).toBeInViewport({ ratio: 1 });
  await expect(designer.canvas.getByText(/== 6\]$/)).toBeInViewport({ ratio: 1 });

  await designer.card('Choice').hover();
  await page.mouse.wheel(9000, 9000);
  await expect(designer.card('Choice')).not.toBeInViewport();
  await expect(designer.slot('Add an error handler to wide')).toBeInViewport();
});

test('Undo in a notice takes back that action, and not a later one', async ({ designer, page }) => {
  await designer.open(
    '<flow name="main"><flow-ref doc:name="Call" name="helper"/>\n</flow>\n<sub-flow name="helper"><logger/></sub-flow>',
  );
  await designer.canvas.locator('[data-kind="flow"]').getByText('helper').click();
  await page.keyboard.press('Delete');
  await designer.card('Call').click();
  await designer.fill({ 'Display name': 'Renamed' });
  await page.getByRole('region', { name: 'Notifications' }).getByRole('button', { name: 'Undo' }).click();
  await designer.expectCards(['main', 'Renamed', 'helper', 'Logger']);
});
