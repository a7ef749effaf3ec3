import { expect, muleXml, test } from './support/fixtures.ts';

test('a form switches to an expression, edits a table, and makes its configuration in place', async ({
  designer,
  page,
}) => {
  await designer.open('<flow name="main"><http:request doc:name="Call" path="/a"/></flow>');
  await designer.card('Call').click();

  await designer.form.getByRole('button', { name: 'New HTTP Request Config' }).click();
  await designer.fill({ Host: 'discarded' });
  await designer.dialog.getByRole('button', { name: 'Cancel' }).click();
  expect(await designer.saved()).not.toContain('config');

  await designer.form.getByRole('button', { name: 'New HTTP Request Config' }).click();
  await designer.fill({ Name: 'stock', Host: '127.0.0.1' });
  await designer.dialog.getByRole('button', { name: 'Done' }).click();
  await expect(designer.field('Configuration')).toHaveValue('stock');

  await expect(designer.field('Method')).toHaveAttribute('placeholder', 'GET');
  await designer.fill({ 'Headers name 1': 'x-id', 'Headers value 1': '#[vars.id]', 'Headers name 2': 'x-key' });
  await designer.field('Headers value 2').pressSequentially('say "${key}"');
  await designer.form.locator('[data-field$="@path"]').getByRole('button', { name: 'Expression mode' }).click();
  await designer.fill({ Path: '"/items/" ++ vars.id' });

  await designer.form.getByRole('button', { name: 'Advanced' }).click();
  await designer.fill({ Reconnection: 'Reconnect' });
  await designer.fill({ Count: 'many' });
  await expect(designer.field('Count')).toHaveAccessibleDescription(/number/);
  await designer.fill({ Count: '4' });
  await designer.form.getByRole('button', { name: 'Add error mapping' }).click();
  await designer.fill({ 'Target type': 'APP:DOWN' });

  const xml = await designer.saved();
  expect(xml).toMatch(/<http:request-config name="stock"[\s\S]*host="127.0.0.1"/);
  expect(xml).toMatch(/path=.#\[(&quot;|")\/items\/(&quot;|") \+\+ vars\.id\]/);
  expect(xml).toContain('"x-id": vars.id,');
  expect(xml).toContain('"x-key": "say \\"${key}\\""');
  expect(xml).toMatch(/<error-mapping targetType="APP:DOWN" ?\/>\s*<reconnect count="4" ?\/>/);

  await page.getByRole('searchbox', { name: 'Filter fields' }).fill('timeout');
  await expect(designer.field('Response timeout')).toBeVisible();
  await expect(designer.field('Method')).toBeHidden();
});

test('the error type picker shows the hierarchy and what the scope raises', async ({ designer }) => {
  await designer.open(`<flow name="main">
    <http:request url="http://127.0.0.1/"/>
    <raise-error type="APP:NO_STOCK"/>
    <error-handler><on-error-continue/></error-handler>
  </flow>`);
  await designer.slot('Unfold Error Handler').click();
  await designer.card('On Error Continue').click();
  await designer.form.getByRole('button', { name: 'Choose error types' }).click();
  await designer.dialog.getByRole('checkbox', { name: 'APP:NO_STOCK raised here' }).check();
  await designer.dialog.getByRole('checkbox', { name: 'CONNECTIVITY', exact: true }).check();
  await expect(designer.dialog.getByRole('checkbox', { name: 'HTTP:CONNECTIVITY raised here' })).toBeVisible();
  await expect(designer.dialog.getByRole('checkbox', { name: /^ROUTING/ })).toBeHidden();
  expect(await designer.saved()).toContain('type="APP:NO_STOCK, CONNECTIVITY"');
});

test('global elements are listed, created, traced to their uses and deleted', async ({ designer, page }) => {
  const globals = 'src/main/mule/global.xml';
  await designer.open('<flow name="main"><http:listener doc:name="In" config-ref="web" path="/"/><logger/></flow>', {
    [globals]: muleXml(
      '<http:listener-config name="web"><http:listener-connection host="127.0.0.1" port="8081"/></http:listener-config>',
    ),
  });
  await page.getByRole('tab', { name: 'Global elements' }).click();
  await page.getByRole('button', { name: 'New global element' }).click();
  await designer.choose('Global Property');
  await designer.fill({ Name: 'region', Value: 'north' });
  await page.keyboard.press('Enter');
  expect(await designer.saved(globals)).toMatch(/<global-property name="region"[^>]* value="north"/);

  const web = page.getByRole('list', { name: 'Global elements' }).getByRole('button', { name: /^web/ });
  await web.click();
  await designer.fill({ Port: '9000' });
  expect(await designer.saved(globals)).toContain('port="9000"');
  await designer.form.getByRole('region', { name: 'Used by' }).getByRole('button', { name: 'In main' }).click();
  await expect(designer.card('In')).toBeFocused();

  await web.click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await expect(page.getByText('web was used in one place.')).toBeVisible();
  expect(await designer.saved(globals)).not.toContain('listener-config');
});

test('an unknown element is a card with editable XML, and a quick fix mends an early spelling', async ({
  designer,
  page,
}) => {
  await designer.open(
    `<flow name="main">
      <acme:ship doc:name="Ship" to="Oslo"/><set-variable name="a" value="1"/>
      <acme:retry><acme:limit/><logger/><acme:ship doc:name="Again"/></acme:retry>
      <set-payload value="#[output json --- payload.id]"/>
    </flow>`,
  );
  await expect(designer.card('acme:retry')).toContainText('2 steps inside, not drawn');
  await expect(designer.card('Set Payload')).toContainText('#[payload.id]');
  await designer.card('Ship').click();
  await designer.fill({ 'XML of acme:ship': '<acme:ship doc:name="Ship" to="Rome">' });
  await expect(designer.form).toContainText('Not saved yet');
  expect(await designer.saved()).toContain('to="Oslo"');
  await designer.fill({ 'XML of acme:ship': '<acme:ship doc:name="Ship" to="Rome"/>' });
  expect(await designer.saved()).toContain('to="Rome"');

  await page.getByRole('tab', { name: 'Problems' }).click();
  await page.getByRole('button', { name: /Quick fix.*variableName/ }).click();
  expect(await designer.saved()).toContain('<set-variable variableName="a" value="1"/>');
});

test('a notice leaves a dialog’s buttons free', async ({ designer, page }) => {
  await designer.open('<flow name="main"><logger/></flow>', { 'pom.xml': '<project><dependencies/></project>' });
  await designer.runCommand('New global element');
  await designer.choose('File Matcher');
  await expect(designer.field('Name')).toBeFocused();
  const notice = await page.getByText(/^Added mule-file-connector/).boundingBox();
  const body = await designer.field('Name').boundingBox();
  expect(notice.y + notice.height).toBeLessThan(body.y);
});
