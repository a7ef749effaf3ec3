import { expect, type Locator, type Page } from '@playwright/test';
import { FLOW_FILE, muleXml, type Studio } from './studio.ts';

/** The designer's page, as a user works it. */
export class Designer {
  readonly page: Page;
  readonly canvas: Locator;
  readonly palette: Locator;
  readonly form: Locator;
  /** The topmost one. */
  readonly dialog: Locator;
  private readonly studio: Studio;

  constructor(page: Page, studio: Studio) {
    this.page = page;
    this.studio = studio;
    this.canvas = page.getByRole('region', { name: 'Canvas' });
    this.palette = page.getByRole('region', { name: 'Palette' });
    this.form = page.getByRole('complementary', { name: 'Properties' });
    this.dialog = page.getByRole('dialog').last();
  }

  /** Starts the server on a project whose app.xml holds these elements, and opens it. */
  async open(elements: string, otherFiles: Readonly<Record<string, string>> = {}): Promise<void> {
    await this.studio.start({ [FLOW_FILE]: muleXml(elements), ...otherFiles });
    await this.visit();
  }

  async visit(): Promise<void> {
    await this.page.goto(this.studio.url);
    await expect(this.canvas).toBeVisible();
  }

  /** The button of a step, route or flow, by its title. */
  card(title: string): Locator {
    return this.canvas
      .locator('[data-card]')
      .filter({ has: this.page.locator('.card-title').getByText(title, { exact: true }) });
  }

  /** A plus or a dashed slot, by its name, such as "Add a step after Logger". */
  slot(name: string): Locator {
    return this.canvas.getByRole('button', { name, exact: true });
  }

  /** The titles of all cards, in the XML's order. */
  async expectCards(titles: readonly string[]): Promise<void> {
    await expect(this.canvas.locator('.card-title')).toHaveText([...titles]);
  }

  /** With real mouse events. */
  async drag(from: Locator, to: Locator): Promise<void> {
    await from.hover();
    await this.page.mouse.down();
    const box = await to.boundingBox();
    if (!box) throw new Error('The drop target is not on screen.');
    await this.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 3 });
    await this.page.mouse.up();
  }

  /** A drop on a card lands after it. */
  async dragFromPalette(title: string, to: Locator): Promise<void> {
    await this.drag(this.palette.getByRole('button', { name: title, exact: true }), to);
  }

  /** A control of the open dialog, or else of the form. */
  field(label: string): Locator {
    const scope = this.page.locator('[role="dialog"]:not([aria-hidden]), body:not(:has([role="dialog"])) .inspector');
    return scope.getByLabel(label, { exact: true }).and(this.page.locator('input, select, textarea'));
  }

  /** Sets text boxes, lists and code editors by their labels. */
  async fill(values: Readonly<Record<string, string>>): Promise<void> {
    for (const [label, value] of Object.entries(values)) {
      const field = this.field(label);
      // By its own class, since a stand-in may have left the page by the time that this runs.
      const kind = await field.evaluate((control) =>
        control.matches('.code-stand-in, .inputarea') ? 'code' : control.tagName,
      );
      if (kind === 'code') await this.writeCode(field, value);
      else if (kind === 'SELECT') await field.selectOption(value);
      else await field.fill(value);
    }
  }

  /** Waits for Monaco to take the place of its stand-in, and focuses it. */
  async focusCode(editor: Locator): Promise<void> {
    await expect(editor).toHaveClass(/inputarea/, { timeout: 60_000 });
    await editor.focus();
  }

  /** Replaces an editor's text by pasting, so that no brackets are closed and no lines indented. */
  async writeCode(editor: Locator, text: string): Promise<void> {
    await this.focusCode(editor);
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    // On a busy machine, Monaco can miss a key that comes just after it has mounted.
    await expect(async () => {
      await this.page.keyboard.press('ControlOrMeta+A');
      const isSelected = await editor.evaluate(async (area: HTMLTextAreaElement) => {
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        const root = area.closest('.monaco-editor');
        const isEmpty =
          root?.querySelector('.view-line') != null && root.querySelector('.view-lines')?.textContent === '';
        return isEmpty || root?.querySelector('.selected-text') != null;
      });
      expect(isSelected).toBe(true);
    }).toPass();
    await this.page.keyboard.press('ControlOrMeta+V');
  }

  async runCommand(title: string): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+K');
    await this.choose(title);
  }

  /** Types into the open search list, and takes its first match. */
  async choose(title: string): Promise<void> {
    await expect(this.dialog.getByRole('combobox')).toBeFocused();
    await this.page.keyboard.insertText(title);
    await expect(this.dialog.getByRole('option', { selected: true })).toContainText(title);
    await this.page.keyboard.press('Enter');
  }

  /** The file on disk, once every edit is saved. */
  async saved(path: string = FLOW_FILE): Promise<string> {
    await expect(this.page.getByRole('status', { name: 'Save status' })).toHaveText('Saved');
    return this.studio.read(path) ?? '';
  }
}
