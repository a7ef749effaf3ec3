import { expect, type Locator } from '@playwright/test';
import type { Designer } from './designer.ts';

/** A Transform Message with one script, for the payload. */
export function transform(name: string, script: string, id = name): string {
  return `<ee:transform doc:name="${name}" doc:id="${id}">
    <ee:message><ee:set-payload><![CDATA[${script}]]></ee:set-payload></ee:message>
  </ee:transform>`;
}

/** The full script editor with its mapper and preview, as a user works it. */
export class ScriptEditor {
  readonly preview: Locator;
  readonly mapper: Locator;
  private readonly designer: Designer;

  constructor(designer: Designer) {
    this.designer = designer;
    this.preview = designer.page.getByRole('region', { name: 'Preview' });
    this.mapper = designer.page.getByRole('region', { name: 'Mapper' });
  }

  async open(title: string): Promise<void> {
    await this.designer.card(title).dblclick();
    await expect(this.mapper).toBeVisible({ timeout: 60_000 });
  }

  async close(): Promise<void> {
    await this.designer.dialog.getByRole('button', { name: 'Close', exact: true }).click();
  }

  write(script: string): Promise<void> {
    return this.designer.fill({ 'DataWeave script': script });
  }

  /** `fields` are the dialog's, by label. */
  async giveSample(side: 'Input' | 'Target', fields: Readonly<Record<string, string>>): Promise<void> {
    await this.mapper.getByRole('button', { name: `${side} sample` }).click();
    await this.designer.fill(fields);
    const use = this.designer.dialog.getByRole('button', { name: 'Use sample' });
    await use.click();
    // The dialog stays until the server has stored the sample.
    await expect(use).toBeHidden();
  }

  field(side: 'Input' | 'Target' | 'Incoming', name: string): Locator {
    const { page } = this.designer;
    return page
      .getByRole('tree', { name: `${side} fields` })
      .getByRole('treeitem')
      .filter({ has: page.locator('.shape-name').getByText(name, { exact: true }) });
  }

  link(from: string, to: string): Promise<void> {
    return this.designer.drag(this.field('Input', from), this.field('Target', to));
  }

  async expectPreview(text: string | RegExp): Promise<void> {
    // Monaco reuses its lines, so their order in the page is not the text's.
    const shown = (): Promise<string> =>
      this.preview.evaluate((pane) => {
        const lines = [...pane.querySelectorAll<HTMLElement>('.view-line')].sort((a, b) => a.offsetTop - b.offsetTop);
        return (lines.length > 0 ? lines : [pane])
          .map(({ textContent }) => textContent)
          .join('')
          .replace(/\s/g, ' ');
      });
    await expect.poll(shown, { timeout: 60_000 }).toMatch(text);
  }
}
