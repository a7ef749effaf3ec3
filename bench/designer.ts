/// <reference lib="dom" />
// The designer in Chromium, against the built dist/: what its first screen downloads, and how it copes with a long flow.
// The peer is the same designer on a short flow, which shows what the length itself costs.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { type Browser, chromium, type Page } from '@playwright/test';
import { FLOW_FILE, muleXml, Studio } from '../e2e/support/studio.ts';
import { findChromium } from '../servers/requirements.ts';
import { printTable } from './table.ts';
import { median } from './timing.ts';

const LOADS = 5;
const EDITS = 15;
/** By key, in the order that they are made. */
const CANVAS_EDITS = {
  'Alt+ArrowDown': 'Moving a step',
  Delete: 'Deleting a step',
  'Control+z': 'Undoing that',
  'Control+d': 'Adding a copy of a step',
};

function flowOf(steps: number): string {
  const step = (index: number): string =>
    index % 5 === 0
      ? `<ee:transform doc:name="Step ${index}"><ee:message><ee:set-payload><![CDATA[%dw 2.0\noutput application/json\n---\n{ id: ${index} }]]></ee:set-payload></ee:message></ee:transform>`
      : `<logger doc:name="Step ${index}" message="Reached step ${index}"/>`;
  return muleXml(`<flow name="long">\n${Array.from({ length: steps }, (_, index) => step(index)).join('\n')}\n</flow>`);
}

/** Milliseconds from the start of navigation until a frame with cards in it has been painted. */
async function load(page: Page, url: string): Promise<number> {
  await page.goto(url, { waitUntil: 'commit' });
  return page.evaluate(async () => {
    while (!document.querySelector('[data-card]')) await new Promise(requestAnimationFrame);
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now();
  });
}

/** Milliseconds from a key going down until the frame after it has been painted. */
async function paintAfter(page: Page, keys: string): Promise<number> {
  const [key = '', ...modifiers] = keys.split('+').reverse();
  for (const modifier of modifiers) await page.keyboard.down(modifier);
  const probe = await page.evaluateHandle(() => ({
    painted: new Promise<number>((resolve) => {
      addEventListener(
        'keydown',
        ({ timeStamp }) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp))),
        { capture: true, once: true },
      );
    }),
  }));
  await page.keyboard.press(key);
  const millis = await probe.evaluate(({ painted }) => painted);
  for (const modifier of modifiers) await page.keyboard.up(modifier);
  await page.waitForTimeout(400);
  return millis;
}

async function medianOf(times: number, measure: () => Promise<number>): Promise<number> {
  const samples: number[] = [];
  for (let round = 0; round < times; round++) samples.push(await measure());
  return median(samples);
}

async function measure(browser: Browser, steps: number): Promise<number[]> {
  const studio = new Studio();
  const open = (): Promise<Page> => browser.newPage({ viewport: { width: 1440, height: 900 } });
  try {
    await studio.start({ [FLOW_FILE]: flowOf(steps) });
    const usable = await medianOf(LOADS, async () => {
      const cold = await open();
      return load(cold, studio.url).finally(() => cold.close());
    });

    const page = await open();
    const scripts = new Set<string>();
    page.context().on('request', (request) => scripts.add(new URL(request.url()).pathname));
    await page.goto(studio.url, { waitUntil: 'networkidle' });
    const sizes = [...scripts]
      .filter((path) => path.endsWith('.js'))
      .map((path) => gzipSync(readFileSync(new URL(`../dist/web${path}`, import.meta.url))).length);

    await page.getByRole('button', { name: /^Step 1 / }).click();
    await page.getByLabel('Message', { exact: true }).focus();
    const typing = await medianOf(EDITS, () => paintAfter(page, 'x'));
    await page.keyboard.press('Escape');
    const onCanvas: number[] = [];
    for (const key of Object.keys(CANVAS_EDITS)) onCanvas.push(await medianOf(EDITS, () => paintAfter(page, key)));
    await page.close();
    return [sizes.reduce((sum, size) => sum + size, 0) / 1000, usable, typing, ...onCanvas];
  } finally {
    await studio.stop();
    studio.temp.remove();
  }
}

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const [long, short] = [await measure(browser, 500), await measure(browser, 40)];
  const goals = {
    'JavaScript for the first screen, workers included (KB, gzip)': 400,
    'Cold load until cards are painted (ms)': 1000,
    'A keystroke in a form until painted (ms)': 50,
    ...Object.fromEntries(Object.values(CANVAS_EDITS).map((edit) => [`${edit} until painted (ms)`, 50])),
  };
  const rows = Object.entries(goals).map(([name, goal], index) => [name, long[index], short[index], goal]);
  printTable('The designer (medians, by the clock)', ['', '500 steps', '40 steps', 'goal'], rows);
} finally {
  await browser.close();
}
