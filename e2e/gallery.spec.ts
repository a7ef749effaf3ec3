// Each example of the gallery has something to preview and to send as soon as it is opened.
import { cpSync } from 'node:fs';
import { freePort } from '../servers/ports.ts';
import { Debugger } from './support/debugger.ts';
import { expect, test } from './support/fixtures.ts';
import { ScriptEditor } from './support/scripts.ts';

interface Example {
  /** By the title of a Transform Message. */
  previews?: Record<string, string>;
  /** By the title of a step with one expression. */
  results?: Record<string, string>;
  /** Part of the answer to the event that Send event offers. */
  answer: string;
}

const EXAMPLES: Record<string, Example> = {
  'http-to-csv': { previews: { 'Order to CSV': 'Harbour Cafe,Mug,6,18' }, answer: 'Harbour Cafe,Mug,6,18' },
  'jms-request-reply': { previews: { 'Build request': '"quantity": 6', 'Price it': '49' }, answer: '18' },
  'soap-call': { previews: { 'Build request': 'Mug', 'Reply as JSON': '"available": 8' }, answer: '120' },
  'error-mapping': { previews: { 'Find the record': 'Kettle' }, results: { Offer: 'Harbour Cafe' }, answer: '24.5' },
  'secure-properties': { results: { Report: 'Trial figures' }, answer: 'Trial figures' },
  'folder-sorting': { answer: 'sales.csv' },
};

for (const [name, { previews = {}, results = {}, answer }] of Object.entries(EXAMPLES)) {
  test(`${name} opens with data from its tests`, async ({ designer, page, studio }) => {
    const [editor, app] = [new ScriptEditor(designer), new Debugger(designer)];
    cpSync(new URL(`../examples/${name}`, import.meta.url), studio.project, { recursive: true });
    const port = String(await freePort());
    for (const path of ['config', 'dev'].map((file) => `src/main/resources/${file}.yaml`)) {
      const text = studio.read(path);
      if (text) studio.write(path, text.replace(/808\d/g, port));
    }
    await studio.start({});
    await designer.visit();

    let hasAsked = false;
    for (const [title, result] of Object.entries(previews)) {
      await editor.open(title);
      if (!hasAsked) await editor.preview.getByRole('button', { name: 'Run preview' }).click();
      hasAsked = true;
      await editor.expectPreview(result);
      await editor.close();
    }
    for (const [title, result] of Object.entries(results)) {
      await designer.card(title).click();
      if (!hasAsked) await app.press('Show the result');
      await expect(designer.form.getByRole('status', { name: 'Result of Value' })).toContainText(result);
    }

    await designer.canvas.locator('[data-card]').first().dispatchEvent('click');
    await app.start();
    await app.press('Send event');
    await expect(designer.dialog).toContainText('Filled in from the test');
    await app.press('Send');
    await expect(page.getByRole('tabpanel', { name: 'Debugger' })).toContainText(answer);
  });
}
