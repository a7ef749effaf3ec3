import { cpSync, rmSync } from 'node:fs';
import { AxeBuilder } from '@axe-core/playwright';
import { freePort } from '../servers/ports.ts';
import { Debugger } from './support/debugger.ts';
import { expect, test } from './support/fixtures.ts';
import { ScriptEditor, transform } from './support/scripts.ts';

const ORDER = JSON.stringify({
  number: 7,
  customer: { name: 'Harbour' },
  lines: [
    { product: 'Kettle', quantity: 1 },
    { product: 'Mug', quantity: 6 },
  ],
});
const SCRIPT = `%dw 2.0
output application/json
---
{
  // Shouted on purpose.
  buyer: upper(payload.customer.name)
}`;

/** Studio's metadata, in which the step `a1` takes the type `taken` and gives `given`. */
function studioTypes(catalog: string): string {
  const event = (side: string, type: string) =>
    `<types:${side}-event><types:message><types:payload type="${type}"/></types:message></types:${side}-event>`;
  return `<types:mule xmlns:types="http://www.mulesoft.org/schema/mule/types">
    <types:catalog>${catalog}</types:catalog>
    <types:enrichment select="#a1">
      <types:processor-declaration>${event('input', 'taken')}${event('output', 'given')}</types:processor-declaration>
    </types:enrichment>
  </types:mule>`;
}

test('fields and arrays are linked by mouse and keyboard, and hand-written parts stay', async ({ designer, page }) => {
  const editor = new ScriptEditor(designer);
  await designer.open(`<flow name="main">${transform('Map', SCRIPT)}</flow>`, {
    'src/test/resources/order.json': ORDER,
  });
  await editor.open('Map');
  await editor.giveSample('Input', { 'Take it from': 'src/test/resources/order.json' });
  await editor.giveSample('Target', { Example: '{ "id": 0, "buyer": "", "items": [{ "title": "", "Quantity": 0 }] }' });

  await editor.link('product', 'title');
  await editor.link('lines', 'items');
  await editor.field('Input', 'number').press('Enter');
  await page.keyboard.press('Escape');
  await expect(editor.mapper.getByRole('status')).not.toContainText('Choose a target');
  await editor.field('Input', 'number').press('Enter');
  await page.keyboard.press('ArrowDown');
  await expect(editor.field('Target', 'id')).toBeFocused();
  await page.keyboard.press('Enter');
  await editor.expectPreview(/"id":\s7,\s*"buyer":\s"HARBOUR".*"title":\s"Mug",\s*"Quantity":\s6/);
  await expect(editor.mapper.locator('.mapper-wire')).toHaveCount(4);

  await editor.link('number', 'buyer');
  await expect(editor.mapper.getByRole('status')).toContainText('buyer is written by hand');
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include('.script-workspace').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);

  await editor.field('Target', 'id').press('Delete');
  await editor.field('Target', 'Quantity').hover();
  await editor.field('Target', 'Quantity').getByRole('button', { name: 'Remove link' }).click();
  await expect(editor.mapper.locator('.mapper-wire')).toHaveCount(2);
  await editor.field('Target', 'title').press('ControlOrMeta+Z');
  await expect(editor.field('Target', 'Quantity')).toHaveAttribute('data-linked', 'true');
  await page.keyboard.press('ControlOrMeta+Shift+Z');
  await expect(editor.field('Target', 'Quantity')).toHaveAttribute('data-linked', 'false');
  await editor.close();
  expect(await designer.saved()).toContain(`{
  // Shouted on purpose.
  buyer: upper(payload.customer.name),
  items: payload.lines map (line) -> {
    title: line.product
  }
}`);

  await page.reload();
  await editor.open('Map');
  await expect(editor.field('Input', 'product')).toContainText('Kettle');
  await expect(editor.preview.getByRole('button', { name: 'Run preview' })).toBeVisible();
});

test("shapes come from Studio's metadata and earlier scripts, and the target sets the format", async ({ designer }) => {
  const editor = new ScriptEditor(designer);
  const type = (name: string, format: string, weave: string) =>
    `<types:type name="${name}" format="${format}"><types:shape format="weave"><![CDATA[%dw 2.0
type ${name} = ${weave}]]></types:shape></types:type>`;
  await designer.open(
    `<flow name="main">
      <set-variable variableName="shop" value="#[{ city: 'Bergen' }]"/>
      ${transform('Map', '%dw 2.0\noutput application/java\n---\n{}', 'a1')}
      <foreach><logger doc:name="Each"/></foreach>
    </flow>`,
    {
      'src/main/resources/application-types.xml': studioTypes(
        type('taken', 'json', 'Array<{| fullName: String, age: Number {"typeId": "int"} |}>') +
          type('given', 'csv', 'Array<{| full_name: String, site: String |}> {"header": "true"}'),
      ),
    },
  );
  await editor.open('Map');
  await expect(editor.field('Input', 'age')).toContainText('Number', { timeout: 60_000 });
  await editor.link('payload', 'payload');
  await editor.link('city', 'site');
  await editor.close();
  expect(await designer.saved()).toMatch(
    /output application\/csv\n---\npayload map \((\w+)\) -> \{\n {2}full_name: \1\.fullName,\n {2}site: vars\.shop\.city\n\}/,
  );

  await designer.card('Each').click();
  await expect(editor.field('Incoming', 'payload')).toContainText('Object');
  await expect(editor.field('Incoming', 'full_name')).toBeVisible();
  await expect(editor.field('Incoming', 'counter')).toContainText('Number');
});

test("a WSDL gives the target and the reply's fields, and a run or a sample feeds the preview", async ({
  designer,
  studio,
}) => {
  const editor = new ScriptEditor(designer);
  const port = await freePort();
  cpSync(new URL('../examples/soap-call', import.meta.url), studio.project, { recursive: true });
  rmSync(`${studio.project}/src/test`, { recursive: true });
  const config = 'src/main/resources/config.yaml';
  await studio.start({ [config]: studio.read(config)?.replace('8085', String(port)) ?? '' });
  await designer.visit();

  await designer.card('Reply as JSON').click();
  await expect(editor.field('Incoming', 'body')).toBeVisible({ timeout: 60_000 });
  await editor.open('Reply as JSON');
  await expect(editor.field('Input', 'available')).toContainText('Number');
  await editor.close();

  await editor.open('Build request');
  await expect(editor.mapper).toContainText('XML from Call the service', { timeout: 60_000 });
  await editor.giveSample('Input', { Attributes: '{ queryParams: { product: "Kettle" } }' });
  await editor.write('output application/java\n---\n{}');
  await editor.field('Input', 'attributes').press('ArrowRight');
  await editor.link('product', 'product');
  await editor.expectPreview(/getStock xmlns:\w+="urn:example:stock">\s*<\w+:product>Kettle</);
  await editor.close();

  await new Debugger(designer).start();
  expect(await (await fetch(`http://localhost:${port}/stock?product=Mug`)).json()).toEqual({
    product: 'Mug',
    available: 120,
  });
  await editor.open('Reply as JSON');
  await editor.expectPreview('"available": 120');
  await editor.close();

  await designer.card('Build request').click();
  await designer.fill({ 'Display name': 'Renamed' });
  await editor.open('Renamed');
  await editor.expectPreview('Kettle');
  await editor.preview.getByText('Last run').click();
  await editor.expectPreview('Mug');
});

test("Studio's metadata may be a JSON Schema or an XSD, and a broken one says why", async ({ designer, studio }) => {
  const editor = new ScriptEditor(designer);
  const schema = 'src/main/resources/schemas/order.json';
  await designer.open(
    `<flow name="main">${transform('Map', '%dw 2.0\noutput application/java\n---\n{}', 'a1')}</flow>`,
    {
      'src/main/resources/application-types.xml': studioTypes(`
      <types:type name="taken" format="json"><types:shape format="jsonschema" location="schemas/order.json"/></types:type>
      <types:type name="given" format="xml">
        <types:shape format="xmlschema" element="{urn:shop}bill" location="schemas/bill.xsd"/>
      </types:type>`),
      [schema]: '{ "type": "object", "properties": { "sum": { "type": "number" } } }',
      'src/main/resources/schemas/bill.xsd': `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:shop">
      <element name="bill"><complexType><sequence><element name="total" type="decimal"/></sequence></complexType></element>
    </schema>`,
    },
  );
  await editor.open('Map');
  await expect(editor.field('Input', 'sum')).toContainText('Number', { timeout: 60_000 });
  await editor.link('sum', 'total');
  expect(await designer.saved()).toMatch(
    /application\/xml\nns (\w+) urn:shop\n---\n\{\s+\1#bill: \{\s+total: payload\.sum/,
  );

  studio.write(schema, '{ "type": ');
  await expect(editor.mapper).toContainText(`The schema in ${schema} cannot be read.`);
});
