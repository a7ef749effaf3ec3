import { Debugger, listenerConfig } from './support/debugger.ts';
import { Designer } from './support/designer.ts';
import { expect, muleXml, test } from './support/fixtures.ts';
import { ScriptEditor, transform } from './support/scripts.ts';

const ENDLESS = 'fun split(n) = if (n == 0) 1 else split(n - 1) + split(n - 1)\n---\nsplit(80)';

test('a preview waits to be asked, follows typing, reaches no host, and can be stopped', async ({ designer, page }) => {
  const editor = new ScriptEditor(designer);
  await designer.open(
    `<flow name="main">${transform('Total', 'output application/json --- sum(payload.prices)')}</flow>`,
  );
  await editor.open('Total');
  await editor.preview.getByRole('button', { name: 'Run preview' }).click();
  await editor.expectPreview('The preview needs data');
  await editor.giveSample('Input', { Payload: '{ "prices": [2, 3.5] }', Variables: '{ tax: 10 }' });
  await editor.expectPreview('5.5');
  await editor.write('output application/xml --- total: sum(payload.prices) + vars.tax');
  await editor.expectPreview('<total>15.5</total>');

  await editor.write('payload.prices + ');
  await editor.expectPreview('line 1');
  await editor.write(`readUrl("${page.url()}")`);
  await editor.expectPreview('A preview reaches no host');

  await editor.write(ENDLESS);
  await editor.expectPreview('It was stopped after 10 seconds.');
  await editor.preview.getByRole('button', { name: 'Run the preview again' }).click();
  await editor.preview.getByRole('button', { name: 'Cancel the preview' }).click();
  await editor.expectPreview('Preview cancelled');
  await editor.write('payload.prices[0] * 321');
  await editor.expectPreview('642');
});

test('the last real event feeds shapes, completion and results, without its secrets', async ({ designer, page }) => {
  const editor = new ScriptEditor(designer);
  const debug = new Debugger(designer);
  const { config, origin } = await listenerConfig();
  await designer.open(
    `${config}
    <global-property name="token" value="opensesame"/>
    <flow name="main">
      <http:listener config-ref="api" path="/"/>
      <set-variable doc:name="Keep" variableName="auth" value="#[{ token: p('token'), who: attributes.queryParams.who }]"/>
      ${transform('Reply', 'output application/json --- payload')}
    </flow>`,
    { 'mule-artifact.json': '{ "minMuleVersion": "4.9.0", "secureProperties": ["token"] }' },
  );
  await designer.card('Keep').click();
  await expect(editor.field('Incoming', 'attributes')).toContainText('Object', { timeout: 60_000 });
  await debug.start();
  await fetch(`${origin}/?who=ada`, {
    method: 'POST',
    body: 'sku,count\nmug,6',
    headers: { 'content-type': 'text/csv' },
  });

  await designer.card('Keep').click();
  await expect(editor.field('Incoming', 'sku')).toContainText('mug', { timeout: 60_000 });
  await expect(designer.form.getByRole('status', { name: 'Result of Value' })).toHaveText(
    '{ token: "****", who: "ada" }',
  );

  await editor.open('Reply');
  await editor.write('output text/plain --- upper(vars.auth.token) ++ upper(vars.auth.who) ++ payload[0]');
  await expect(editor.field('Input', 'who')).toBeVisible();
  await page.keyboard.type('.');
  await expect(page.locator('.suggest-widget').getByText('sku', { exact: true })).toBeVisible();
  await page.keyboard.press('Enter');
  await editor.expectPreview('****ADAmug');
});

test('a sample is kept in the project, shows in another tab at once, and follows its step', async ({
  designer,
  page,
  studio,
}) => {
  const editor = new ScriptEditor(designer);
  await designer.open(`<flow name="main"><logger doc:name="First"/>${transform('Total', 'payload')}</flow>`);
  const other = new Designer(await page.context().newPage(), studio);
  await other.visit();
  await other.card('Total').click();
  const incoming = (name: string) => new ScriptEditor(other).field('Incoming', name);
  await expect(incoming('payload')).toBeVisible({ timeout: 60_000 });

  await editor.open('Total');
  await editor.giveSample('Input', { Payload: '{ "city": "Bergen" }' });
  await expect(incoming('city')).toContainText('Bergen');
  expect(studio.read('.hinny/samples.json')).toContain('Bergen');
  await editor.close();

  await designer.card('First').click();
  await page.keyboard.press('Delete');
  await designer.card('Total').click();
  await expect(editor.field('Incoming', 'city')).toContainText('Bergen');
  await page.keyboard.press('Delete');
  await other.expectCards(['main']);
  await page.keyboard.press('ControlOrMeta+Z');
  await other.card('Total').click();
  await expect(incoming('city')).toContainText('Bergen');
});

test('a sample that the browser holds moves into the project', async ({ designer, page, studio }) => {
  await designer.open('<flow name="main"><logger doc:name="Log"/></flow>');
  const key = `hinny.1.samples.${new URL(page.url()).pathname.split('/').at(-1)}`;
  const held = { '["main","logger","Log",0]': { inputs: { payload: { kind: 'script', script: '{ city: 1 }' } } } };
  await page.evaluate(([name, text]) => localStorage.setItem(name, text), [key, JSON.stringify(held)]);
  await designer.card('Log').click();
  await expect(new ScriptEditor(designer).field('Incoming', 'city')).toBeVisible({ timeout: 60_000 });
  expect(studio.read('.hinny/samples.json')).toContain('city');
  await expect.poll(() => page.evaluate((name) => localStorage.getItem(name), key)).toBeNull();
});

test("a preview's error is marked in the script, unless it arose elsewhere", async ({ designer, page }) => {
  const editor = new ScriptEditor(designer);
  await designer.open(
    `<global-property name="shop" value="A much longer text than its placeholder"/>
    <flow name="main">${transform('Total', 'payload')}</flow>`,
    { 'src/main/resources/Tax.dwl': 'fun taxed(price) = price as Number' },
  );
  await editor.open('Total');
  await editor.giveSample('Input', { Payload: '{ "price": "dear" }' });
  await editor.write(`output application/json\n---\n["\${shop}", abs(payload.price)]`);
  const marks = designer.dialog.locator('.squiggly-error');
  await editor.preview.getByRole('button', { name: 'Go to line 3, column 13' }).click();
  await expect(marks).toHaveCount(1);
  await page.keyboard.insertText('upper');
  await editor.expectPreview('DEAR');
  await expect(marks).toHaveCount(0);

  await editor.write('import taxed from Tax\n---\ntaxed(payload.price)');
  await editor.expectPreview('Tax.dwl, line 1');
  await expect(editor.preview.getByRole('button', { name: 'Go to line' })).toHaveCount(0);
  await expect(marks).toHaveCount(0);
});

test('a script file is previewed with the input of a step that uses it, or with a sample', async ({
  designer,
  page,
}) => {
  const editor = new ScriptEditor(designer);
  const open = async (name: string) => {
    await page.keyboard.press('ControlOrMeta+P');
    await designer.choose(name);
    await expect(page.getByLabel(`Text of ${name}`)).toBeVisible({ timeout: 60_000 });
  };
  await designer.open(
    `<flow name="north">
      <set-payload value="#[{ city: 'Bergen' }]"/>
      <ee:transform doc:name="Shout"><ee:message><ee:set-payload resource="shout.dwl"/></ee:message></ee:transform>
    </flow>
    <flow name="south">
      <set-payload value="#[{ city: 'Porto' }]"/>
      <set-payload doc:name="Yell" value="#[\${file::shout.dwl}]"/>
    </flow>`,
    {
      'src/main/resources/shout.dwl': 'output text/plain\r\n---\r\nupper(payload.city)',
      'src/main/resources/spare.dwl': 'output text/plain\r\n---\r\nabs(payload.size)',
      'src/main/resources/Tax.dwl': '%dw 2.0\nfun taxed(price) = price * 1.2',
    },
  );
  await open('shout.dwl');
  await editor.preview.getByRole('button', { name: 'Run preview' }).click();
  await editor.expectPreview('BERGEN');
  await page.getByRole('combobox', { name: 'Step' }).selectOption('south › Yell');
  await editor.expectPreview('PORTO');

  await open('spare.dwl');
  await editor.preview.getByRole('button', { name: 'Add a sample' }).click();
  await designer.fill({ Payload: '{ "size": "big" }' });
  await designer.dialog.getByRole('button', { name: 'Use sample' }).click();
  await editor.preview.getByRole('button', { name: 'Go to line 3, column 1' }).click();
  await page.keyboard.insertText('upper');
  await editor.expectPreview('BIG');

  await open('Tax.dwl');
  await expect(editor.preview).toBeHidden();
});

test("a flow's MUnit test feeds its sub-flow's preview, as Studio's recorder writes one", async ({ designer }) => {
  const editor = new ScriptEditor(designer);
  const recorded = (name: string) => `readUrl('classpath://maintest\\${name}.dwl')`;
  const suite = `<munit:config name="suite"/>
    <munit:test name="fails" expectedErrorType="MULE:ANY"><munit:execution>
      <munit:set-event><munit:payload value="wrong"/></munit:set-event><flow-ref name="main"/>
    </munit:execution></munit:test>
    <munit:test name="works">
      <munit:behavior>
        <munit-tools:mock-when processor="logger"/>
        <munit-tools:mock-when processor="os:retrieve">
          <munit-tools:with-attributes>
            <munit-tools:with-attribute attributeName="doc:name" whereValue="Find"/>
          </munit-tools:with-attributes>
          <munit-tools:then-return><munit-tools:payload value="#[${recorded('stock')}]"/></munit-tools:then-return>
        </munit-tools:mock-when>
        <munit:set-event><munit:payload value="#[output application/json --- ${recorded('order')}]"/></munit:set-event>
      </munit:behavior>
      <munit:execution><flow-ref name="main"/></munit:execution>
    </munit:test>`;
  await designer.open(
    `<flow name="main">
      <set-variable variableName="order" value="#[payload]"/>
      <os:retrieve doc:name="Find" key="stock"/>
      <flow-ref name="count"/>
    </flow>
    <sub-flow name="count">${transform('Left', 'payload.shelf - vars.order.count')}</sub-flow>`,
    {
      'src/test/munit/suite.xml': muleXml(suite),
      'src/test/resources/maintest/order.dwl': '{ "count": 6 }',
      'src/test/resources/maintest/stock.dwl': '{ "shelf": 120 }',
    },
  );
  await editor.open('Left');
  await expect(editor.field('Input', 'shelf')).toContainText('Number', { timeout: 60_000 });
  await expect(editor.field('Input', 'count')).toBeVisible();
  await expect(editor.preview).toContainText('of the test works');
  await editor.preview.getByRole('button', { name: 'Run preview' }).click();
  await editor.expectPreview('114');
});

test('a sample on a Try feeds the steps after it', async ({ designer }) => {
  await designer.open('<flow name="main"><try><logger/></try><logger doc:name="After"/></flow>');
  await designer.card('Try').click();
  await designer.form.getByRole('button', { name: 'Input sample' }).click();
  await designer.fill({ Payload: '{ "city": "Bergen" }' });
  await designer.dialog.getByRole('button', { name: 'Use sample' }).click();
  await designer.card('After').click();
  await expect(new ScriptEditor(designer).field('Incoming', 'city')).toContainText('Bergen');
});

test('a sample file that is malformed or not UTF-8 is named, with its excerpt apart', async ({
  designer,
  page,
  studio,
}) => {
  const editor = new ScriptEditor(designer);
  const sample = 'src/test/resources/order.json';
  await designer.open(`<flow name="main">${transform('Name', 'output application/json --- payload.name')}</flow>`, {
    [sample]: '{\n  "name": "Zoë" oops\n}',
  });
  await editor.open('Name');
  await editor.mapper.getByRole('button', { name: 'Input sample' }).click();
  await page.getByLabel('Take it from').selectOption(sample);
  await page.getByRole('button', { name: 'Use sample' }).click();
  await expect(editor.mapper).toContainText(`${sample} is not valid JSON at line 2`);
  await expect(editor.mapper.locator('.excerpt')).toHaveText(/^2\| .*oops\n +\^$/);
  await editor.expectPreview(`${sample} is not valid JSON at line 2`);

  studio.write(sample, Buffer.from('{ "name": "Zoë" }', 'latin1'));
  await expect(editor.mapper).toContainText(`${sample} is not in UTF-8`);
  await editor.expectPreview(`${sample} is not in UTF-8`);
  studio.write(sample, '{ "name": "Chloë" }');
  await editor.expectPreview('Chloë');
});
