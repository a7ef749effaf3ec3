// Reading, editing and checking a Mule file, beside a DOM parser and serialiser.
//   npx tsx bench/schema.ts
import {
  applyEdit,
  applyEdits,
  type Draft,
  type Edit,
  emptyMuleFile,
  newDraft,
  readMuleFile,
  validateProject,
} from '@hinny/schema';
import { loadPeer } from './peers.ts';
import { printTable } from './table.ts';
import { compareCpuMillis, type Work } from './timing.ts';

interface XmlDom {
  DOMParser: new () => { parseFromString(text: string, type: string): unknown };
  XMLSerializer: new () => { serializeToString(document: unknown): string };
}

const PATH = 'src/main/mule/app.xml';
const STEPS = 500;
/** One run is shorter than the CPU clock's tick. */
const RUNS = 20;
const XMLDOM_VERSION = '0.9.8';

function makeStep(index: number): Draft {
  const logger = { name: 'logger', label: `Step ${index}`, values: { message: `#[payload.items[${index}]]` } };
  return { ...(index % 3 === 0 ? newDraft('ee:transform', []) : logger), id: crypto.randomUUID() };
}

const processors = Array.from({ length: STEPS }, (_, index) => makeStep(index));
const { text } = applyEdits(PATH, emptyMuleFile(), [
  {
    kind: 'insert',
    at: { parent: null, field: '', index: 0 },
    draft: { name: 'flow', values: { name: 'main' }, children: { processors } },
  },
]);

const { DOMParser, XMLSerializer } = loadPeer<XmlDom>('@xmldom/xmldom', XMLDOM_VERSION);
const parseDom = (): unknown => new DOMParser().parseFromString(text, 'text/xml');
const readAnd =
  (edit: Edit): Work =>
  () =>
    applyEdit(readMuleFile(PATH, text), edit);
const middle = { parent: 'main', field: 'processors', index: STEPS / 2 };

const cases: Record<string, Work> = {
  'Hinny: parse and bind': () => readMuleFile(PATH, text),
  'Hinny: parse, bind and set a field': readAnd({
    kind: 'set',
    location: 'main/processors/1',
    field: 'message',
    value: 'x',
  }),
  'Hinny: parse, bind and insert a step': readAnd({ kind: 'insert', at: middle, draft: makeStep(0) }),
  'Hinny: parse, bind and validate': () => validateProject({ files: [{ path: PATH, text }] }),
  'xmldom: parse': parseDom,
  'xmldom: parse and print': () => new XMLSerializer().serializeToString(parseDom()),
};
const millis = await compareCpuMillis(
  Object.values(cases).map((work) => () => {
    for (let run = 0; run < RUNS; run++) work();
  }),
  5,
);
printTable(
  `A flow of ${STEPS} steps (${Math.round(text.length / 1024)} KB), beside xmldom ${XMLDOM_VERSION}`,
  ['work', 'CPU ms'],
  Object.keys(cases).map((name, index) => [name, (millis[index] ?? Number.NaN) / RUNS]),
);
