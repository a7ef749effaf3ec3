/// <reference lib="dom" />
// The designer in Chromium, against the built dist/: what its first screen downloads, and how it copes with a long flow.
// The peer is the same designer on a short flow, which shows what the length itself costs.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { type Browser, chromium, expect, type Locator, type Page } from '@playwright/test';
import { FLOW_FILE, muleXml, Studio } from '../e2e/support/studio.ts';
import { findChromium } from '../servers/requirements.ts';
import { printTable } from './table.ts';
import { median } from './timing.ts';

const LOADS = 7;
const ROUNDS = 11;
const PAUSE_MILLIS = 400;
/** By key. Each round makes them in this order. */
const CANVAS_EDITS = {
  'Control+d': 'Adding a copy of a step',
  'Alt+ArrowDown': 'Moving it',
  Delete: 'Deleting it',
  'Control+z': 'Undoing that',
};

function step(index: number): string {
  const name = `doc:name="Step ${index}"`;
  const script = `<![CDATA[%dw 2.0\noutput application/json\n---\n{ id: ${index} }]]>`;
  const logger = `<logger ${name} message="Reached step ${index}"/>`;
  const kinds = [
    `<ee:transform ${name}><ee:message><ee:set-payload>${script}</ee:set-payload></ee:message></ee:transform>`,
    logger,
    `<set-variable ${name} variableName="last" value="${index}"/>`,
    `<http:request ${name} method="GET" url="http://127.0.0.1/${index}"/>`,
    logger,
  ];
  return kinds[index % kinds.length] ?? logger;
}

function fileOf(flows: number, stepsInEach: number): string {
  const flow = (index: number): string => {
    const steps = Array.from({ length: stepsInEach }, (_, at) => step(index * stepsInEach + at));
    return `<flow name="flow-${index}">\n${steps.join('\n')}\n</flow>`;
  };
  return muleXml(Array.from({ length: flows }, (_, index) => flow(index)).join('\n'));
}

interface Case {
  readonly text: string;
  readonly showsXml?: boolean;
}

const CASES: Readonly<Record<string, Case>> = {
  '500 in one flow': { text: fileOf(1, 500) },
  '500 in 50 flows': { text: fileOf(50, 10) },
  // The longest that is still drawn whole, whatever is in view.
  '45 in one flow': { text: fileOf(1, 45) },
  '500, edited beside the XML': { text: fileOf(1, 500), showsXml: true },
};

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
        ({ timeStamp }) =>
          requestAnimationFrame(() =>
            // The first task after the frame, ahead of any that the page has put off until then.
            scheduler.postTask(() => resolve(performance.now() - timeStamp), { priority: 'user-blocking' }),
          ),
        { capture: true, once: true },
      );
    }),
  }));
  await page.keyboard.press(key);
  const millis = await probe.evaluate(({ painted }) => painted);
  for (const modifier of modifiers) await page.keyboard.up(modifier);
  await page.waitForTimeout(PAUSE_MILLIS);
  return millis;
}

async function medianOf(times: number, measure: () => Promise<number>): Promise<number> {
  const samples: number[] = [];
  for (let round = 0; round < times; round++) samples.push(await measure());
  return median(samples);
}

async function measureEdits(page: Page, studio: Studio): Promise<number[]> {
  const card = (index: number): Locator => page.getByRole('button', { name: new RegExp(`^Step ${index} `) });
  async function edit(keys: string): Promise<number> {
    const before = studio.read();
    const millis = await paintAfter(page, keys);
    await expect.poll(() => studio.read(), `${keys} must change the file`).not.toBe(before);
    return millis;
  }

  await card(3).click();
  await page.getByRole('textbox', { name: 'URL', exact: true }).focus();
  const typing = await medianOf(ROUNDS, () => edit('x'));

  const samples = new Map<string, number[]>(Object.keys(CANVAS_EDITS).map((keys) => [keys, []]));
  for (let round = 0; round < ROUNDS; round++) {
    await card(1).click();
    await page.waitForTimeout(PAUSE_MILLIS);
    for (const [keys, times] of samples) times.push(await edit(keys));
    await edit('Delete');
  }
  return [typing, ...[...samples.values()].map(median)];
}

async function measure(browser: Browser, { text, showsXml }: Case): Promise<number[]> {
  const studio = new Studio();
  const open = (): Promise<Page> => browser.newPage({ viewport: { width: 1440, height: 900 } });
  try {
    await studio.start({ [FLOW_FILE]: text });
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

    if (showsXml) {
      await page.getByRole('radio', { name: 'Split' }).check();
      await page.locator('.view-line').first().waitFor();
    }
    const edits = await measureEdits(page, studio);
    await page.close();
    return [sizes.reduce((sum, size) => sum + size, 0) / 1000, usable, ...edits];
  } finally {
    await studio.stop();
    studio.temp.remove();
  }
}

const browser = await chromium.launch({ executablePath: findChromium() });
try {
  const columns: number[][] = [];
  for (const each of Object.values(CASES)) columns.push(await measure(browser, each));
  const goals = {
    'JavaScript for the first screen, workers included (KB, gzip)': 400,
    'Cold load until cards are painted (ms)': 1000,
    'A keystroke in HTTP Request’s form until painted (ms)': 50,
    ...Object.fromEntries(Object.values(CANVAS_EDITS).map((edit) => [`${edit} until painted (ms)`, 50])),
  };
  const rows = Object.entries(goals).map(([name, goal], index) => [
    name,
    ...columns.map((column) => column[index]),
    goal,
  ]);
  printTable('The designer (medians, by the clock)', ['Steps', ...Object.keys(CASES), 'goal'], rows);
} finally {
  await browser.close();
}
