// A flow's MUnit tests already say what it receives and what its connectors answer.
import { type Component, childrenOf, descendants, globalNameOf, textOf } from '@hinny/schema';
import { resourcePath } from '../files/resources.ts';
import { isOneExpression, scriptIn } from '../forms/expression-text.ts';
import { allModels, useProject } from '../project/project-store.ts';
import type { Effect, Source, Sources } from './effects.ts';
import type { Passage } from './lineage.ts';

/** An expression that only reads a resource, as Studio's recorder writes them: the output, the resource and its format. */
const READS_RESOURCE =
  /^\s*(?:(?:%dw\s+\S+\s+)?output\s+(\w+\/[\w.+-]+)\s+---\s*)?(?:readUrl|MunitTools::getResourceAs\w+)\(\s*["']([^"']+)["']\s*(?:,\s*["'](\w+\/[^"']+)["']\s*)?\)\s*$/;

interface FlowTest {
  readonly name: string;
  /** The event that it hands to the flow. */
  readonly event: Effect | undefined;
  readonly mocks: readonly Component[];
}

/** A file can be read for its shape, which a script that reads it cannot. */
function sourceOf(part: Component): Source | undefined {
  const [text, mediaType] = [textOf(part, 'value'), textOf(part, 'mediaType')];
  if (text === undefined) return undefined;
  if (!isOneExpression(text)) return { kind: 'text', text, mediaType };
  const script = scriptIn(text) ?? '';
  if (script.trim() === 'payload') return undefined;
  const [, output, resource = '', format] = READS_RESOURCE.exec(script.replace('classpath://', '')) ?? [];
  const path = resourcePath(useProject.getState().tree, resource.replace(/\\+/g, '/'));
  if (!path) return { kind: 'script', script, mediaType };
  return { kind: 'file', path, mediaType: path.endsWith('.dwl') ? (output ?? mediaType) : (format ?? mediaType) };
}

/** Of a Set Event, or of a mock's Then Return. */
function setIn(holder: Component): Sources {
  const named = [
    ...['payload', 'attributes'].flatMap((name) => childrenOf(holder, name).map((part) => [name, part] as const)),
    ...childrenOf(holder, 'variables').map((part) => [`vars.${textOf(part, 'key')}`, part] as const),
  ];
  return Object.fromEntries(
    named.flatMap(([name, part]) => {
      const source = sourceOf(part);
      return source ? [[name, source]] : [];
    }),
  );
}

function testEffect(test: string, sets: Sources): Effect | undefined {
  return Object.keys(sets).length > 0 ? { origin: `the test ${test}`, sets, isExample: true } : undefined;
}

const stepsByTest = new WeakMap<Component, readonly Component[]>();

/** Every edit of a flow asks for them, and a suite seldom changes. */
function stepsOf(test: Component): readonly Component[] {
  const sections = ['behavior', 'execution'].flatMap((section) => childrenOf(test, section));
  const steps = stepsByTest.get(test) ?? sections.flatMap(descendants);
  stepsByTest.set(test, steps);
  return steps;
}

function readTest(test: Component, flow: string | undefined): FlowTest | undefined {
  const steps = stepsOf(test);
  const call = steps.findIndex((step) => step.name === 'flow-ref' && textOf(step, 'name') === flow);
  if (call < 0) return undefined;
  const name = globalNameOf(test) ?? '';
  let sets: Sources = {};
  for (const step of steps.slice(0, call).filter((each) => each.name === 'munit:set-event'))
    sets = { ...(textOf(step, 'cloneOriginalEvent') === 'true' && sets), ...setIn(step) };
  const mocks = steps.slice(0, call).filter((step) => step.name === 'munit-tools:mock-when');
  return { name, event: testEffect(name, sets), mocks };
}

/** The tests that call a flow and expect it to work, in the files' order. */
function testsOf(flow: Component): FlowTest[] {
  return allModels()
    .flatMap(({ components }) => components.filter(({ name }) => name === 'munit:test'))
    .filter((test) => !textOf(test, 'expectedErrorType') && !textOf(test, 'expectedException'))
    .flatMap((test) => readTest(test, globalNameOf(flow)) ?? []);
}

/** A matcher or an expression in a mock's conditions would have to run, so such a mock is not taken. */
function isMockOf(step: Component, mock: Component): boolean {
  const holds = (condition: Component): boolean => {
    const wanted = textOf(condition, 'whereValue')?.replace(/^#\[\s*(["'])(.*)\1\s*\]$/, '$2');
    const name = textOf(condition, 'attributeName');
    return step.element.attributes.some((attribute) => attribute.name === name && attribute.value === wanted);
  };
  return textOf(mock, 'processor') === step.name && childrenOf(mock, 'withAttributes').every(holds);
}

/** What the first test that mocks a step has it return. */
function mockedIn(tests: readonly FlowTest[], step: Component): Effect | undefined {
  for (const { name, mocks } of tests) {
    const mock = mocks.findLast((each) => isMockOf(step, each));
    const [result] = mock ? childrenOf(mock, 'thenReturn') : [];
    const effect = result && childrenOf(result, 'error').length === 0 && testEffect(name, setIn(result));
    if (effect) return effect;
  }
  return undefined;
}

/** The event that the first of a flow's tests to set one hands to it. */
export function testEventOf(flow: Component): Effect | undefined {
  return testsOf(flow).find(({ event }) => event)?.event;
}

/** For each passage, what the tests of the flows on the way say that the event is after it. */
export function testEffectsOn(lineage: readonly Passage[]): Effect[][] {
  const flows = lineage.flatMap(({ step }) => (step.parent ? [] : step));
  const tests = flows.flatMap(testsOf);
  return lineage.map(({ step, isEntered }) => {
    const started = flows.find((flow) => step === (childrenOf(flow, 'source')[0] ?? flow));
    const effect = started ? testEventOf(started) : !isEntered && mockedIn(tests, step);
    return effect ? [effect] : [];
  });
}
