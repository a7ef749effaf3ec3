import type { Page } from '@playwright/test';
import { expect, FLOW_FILE, muleXml, test } from './support/fixtures.ts';

const RESOURCES = 'src/main/resources';
const SCRIPT = `${RESOURCES}/dw/price.dwl`;

async function showProblems(page: Page) {
  await page.getByRole('tab', { name: 'Problems' }).click();
  return page.getByRole('list', { name: 'Problems' });
}

test('renaming a flow reaches a script that was never opened, and one undo takes all of it back', async ({
  designer,
  page,
}) => {
  await designer.open('<flow name="tax"><logger/></flow>', { [SCRIPT]: 'lookup("tax", payload)' });
  await designer.card('tax').click();
  await expect(designer.form.getByRole('region', { name: 'Used by' })).toContainText('price.dwl');
  await designer.field('Name').fill('vat');
  await page.keyboard.press('Enter');
  expect(await designer.saved(SCRIPT)).toBe('lookup("vat", payload)');
  await designer.card('vat').click();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(designer.card('tax')).toBeVisible();
  expect(await designer.saved(SCRIPT)).toBe('lookup("tax", payload)');
});

test('quick fixes correct a guess, and create a flow, a config, a file and a property', async ({
  designer,
  page,
  studio,
}) => {
  await designer.open(
    `<configuration-properties file="config.yaml"/><apikit:config name="api"/>
    <flow name="orders"><logger mesage="a" category="\${area}"/><flow-ref name="audit"/><vm:publish config-ref="queues" queueName="a"/></flow>
    ${['a', 'b', 'c'].map((path) => `<flow name="get:\\${path}:old"><logger/></flow>`).join('')}`,
  );
  const problems = await showProblems(page);
  const fix = (text: string) =>
    problems
      .getByRole('listitem')
      .filter({ hasText: text })
      .getByRole('button', { name: /Quick fix/ })
      .click();
  await expect(problems).toContainText('Did you mean “message”?');
  await fix('mesage');
  await fix('No request reaches');
  await fix('named audit');
  await fix('named queues');
  await designer.dialog.getByRole('button', { name: 'Done' }).click();
  await fix('${area}');
  await designer.field('Value').fill('shop');
  await designer.dialog.getByRole('button', { name: 'Add' }).click();
  await expect(problems).not.toContainText('${area}');

  const xml = await designer.saved();
  for (const part of ['message="a"', 'name="get:\\a:api"', '<sub-flow name="audit"', '<vm:config name="queues"'])
    expect(xml).toContain(part);
  expect(xml).not.toContain(':old');
  expect(xml.match(/<configuration-properties/g)).toHaveLength(1);
  expect(studio.read(`${RESOURCES}/config.yaml`)).toContain('shop');
});

test('repeats fold into one row, and Export says what Mule would probably refuse', async ({
  designer,
  page,
  studio,
}) => {
  await designer.open(
    `<flow name="main">${'<salesforce:query/>'.repeat(4)}<logger message="\${env}"/><parse-template location="mail.html"/></flow>`,
  );
  const problems = await showProblems(page);
  await expect(problems.getByRole('listitem')).toHaveCount(2);
  await problems.getByRole('button', { name: /salesforce:query/, expanded: false }).click();
  await expect(problems.getByRole('listitem')).toHaveCount(6);

  await designer.runCommand('Export');
  await expect(designer.dialog.getByRole('list', { name: 'Needed at deployment' })).toContainText('${env}');
  await designer.dialog
    .getByRole('list', { name: 'Probable reasons' })
    .getByRole('button', { name: /Create it/ })
    .click();
  await expect.poll(() => studio.read(`${RESOURCES}/mail.html`)).toBe('');
});

test('the pom says what it gains, and undo leaves it as it was', async ({ designer, page, studio }) => {
  const pom = '<project>\n  <dependencies>\n  </dependencies>\n</project>\n';
  await designer.open('<flow name="main"><logger/></flow>', { 'pom.xml': pom });
  await designer.card('Logger').click();
  await page.evaluate(() => navigator.clipboard.writeText('<jms:publish destination="a"/><salesforce:query/>'));
  await page.keyboard.press('ControlOrMeta+V');
  await expect(page.getByRole('region', { name: 'Notifications' })).toContainText('Added mule-jms-connector');
  expect(await designer.saved(FLOW_FILE)).toContain('xmlns:salesforce=');
  await page.keyboard.press('ControlOrMeta+Z');
  await expect.poll(() => studio.read('pom.xml')).toBe(pom);
});

test('a secure properties config is used by whatever reads its keys', async ({ designer, page }) => {
  await designer.open(
    `<secure-properties:config name="vault" file="secure.yaml" key="\${key}"/>
    <flow name="main"><logger doc:name="Reader" message="\${secure::user}"/></flow>`,
    { [`${RESOURCES}/secure.yaml`]: 'user: "a"\n' },
  );
  await page.keyboard.press('ControlOrMeta+P');
  await designer.choose('vault');
  await expect(designer.form.getByRole('region', { name: 'Used by' })).toContainText('Reader');
});

test('a placeholder is noted under its field until the chosen environment defines it', async ({ designer, page }) => {
  await designer.open('<flow name="main"><logger category="${db.user}" message="${mule.key}"/></flow>');
  await designer.card('Logger').click();
  await expect(designer.form.getByRole('button', { name: 'Define it' })).toHaveCount(1);
  const press = (name: string) => designer.dialog.getByRole('button', { name, exact: true }).click();
  await designer.runCommand('Edit environments');
  await press('New environment');
  await designer.dialog.getByLabel('Name').fill('dev');
  await press('Create');
  await designer.dialog.getByText('Text', { exact: true }).click();
  await designer.dialog.getByLabel('Properties as text').fill('db.user=mate');
  await press('Apply');
  await expect(page.getByRole('button', { name: 'Environment: dev' })).toBeVisible();
  await expect(designer.field('Category')).toBeVisible();
  await expect(designer.form.getByRole('button', { name: 'Define it' })).toHaveCount(0);
});

test('Problems has the faults of scripts, and mends one in a file that was never opened', async ({
  designer,
  page,
  studio,
}) => {
  await designer.open(
    `<flow name="main"><set-variable variableName="a" value="#[lowr('A')]"/>
      <ee:transform><ee:message><ee:set-payload resource="dw/price.dwl"/></ee:message></ee:transform></flow>`,
    { [SCRIPT]: '{ a: uper("x") }' },
  );
  const problems = await showProblems(page);
  const row = (text: string) => problems.getByRole('listitem').filter({ hasText: text });
  await expect(row('Did you mean “upper”?')).toBeVisible();
  for (const name of ['uper', 'lowr'])
    await row(`“${name}”`)
      .getByRole('button', { name: /Quick fix/ })
      .click();
  await expect(page.getByText('No problems')).toBeVisible();
  expect(await designer.saved(SCRIPT)).toBe('{ a: upper("x") }');
  expect(await designer.saved()).toContain("#[lower('A')]");

  studio.write(SCRIPT, '{ a: ');
  await row('price.dwl').getByRole('button').first().click();
  await expect(page.locator('.squiggly-error')).toHaveCount(1, { timeout: 60_000 });
  await expect(page.locator('.squiggly-warning')).toHaveCount(0);
});

test('malformed XML is underlined in any file, and is a problem once the app names it', async ({
  designer,
  page,
  studio,
}) => {
  await designer.open('<flow name="main"><logger/></flow>', { [`${RESOURCES}/a.xsl`]: '<a>\n<oops\n</a>' });
  await page.keyboard.press('ControlOrMeta+P');
  await page.keyboard.type('a.xsl');
  await page.keyboard.press('Enter');
  await expect(page.locator('.squiggly-error')).toHaveCount(1, { timeout: 60_000 });
  const problems = await showProblems(page);
  await expect(page.getByText('No problems')).toBeVisible();
  studio.write(FLOW_FILE, muleXml(`<flow name="main"><set-payload value="\${file::a.xsl}"/></flow>`));
  await expect(problems).toContainText('a.xsl:2');
  await expect(page.locator('.squiggly-error, .squiggly-warning')).toHaveCount(1);
});
