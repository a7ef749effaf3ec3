import { applyEdits, diffText, type EditOutcome, type EditRequest, revisionOf } from '@hinny/schema';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SaveQueue } from '../src/project/save-queue.ts';

const PATH = 'notes.txt';
const LINES = 4;
const START = Array.from({ length: LINES }, (_, line) => `line ${line}:\n--- ${line}\n`).join('');

function withWord(text: string, line: number, word: string) {
  return text.replace(`line ${line}:`, `$& ${word}`);
}

/** A tab and a server, with the messages between them under the test's control. */
class World {
  disk = START;
  shown = START;
  private isConnected = true;
  private requests: EditRequest[] = [];
  private replies: (() => void)[] = [];
  private readonly applied = new Set<string>();
  private readonly scheduled: (() => void)[] = [];
  private ids = 0;
  readonly queue = new SaveQueue({
    send: (request) => this.isConnected && this.requests.push(request) > 0,
    show: (_path, text) => {
      this.shown = text;
    },
    report: () => undefined,
    schedule: (sending) => this.scheduled.push(sending),
    newId: () => String(this.ids++),
  });

  constructor() {
    this.queue.received(PATH, START);
  }

  type(line: number, word: string) {
    const text = withWord(this.shown, line, word);
    const changes = diffText(this.shown, text);
    this.shown = text;
    this.queue.edited([{ path: PATH, text, edits: [{ kind: 'text', changes }] }]);
  }

  editOutside(line: number, word: string) {
    const text = withWord(this.disk, line, word);
    this.disk = text;
    if (this.isConnected) this.replies.push(() => this.queue.received(PATH, text));
  }

  paint() {
    for (const sending of this.scheduled.splice(0)) sending();
  }

  serve() {
    const request = this.requests.shift();
    if (!request) return;
    const { id, files } = request;
    const revision = revisionOf(this.disk);
    if (!this.applied.has(id) && files[0].base === revision) {
      this.disk = applyEdits(PATH, this.disk, files[0].edits).text;
      this.applied.add(id);
    }
    const current = [{ path: PATH, text: this.disk, revision }];
    const outcome: EditOutcome = this.applied.has(id)
      ? { type: 'edit-accepted', id, revisions: {} }
      : { type: 'edit-refused', id, error: { code: 'stale-revision', message: 'Stale.' }, current };
    this.replies.push(() => this.queue.answered(outcome));
  }

  deliver() {
    this.replies.shift()?.();
  }

  drop() {
    this.isConnected = false;
    this.requests = [];
    this.replies = [];
  }

  restart() {
    this.drop();
    this.applied.clear();
  }

  reconnect() {
    if (this.isConnected) return;
    this.isConnected = true;
    this.queue.received(PATH, this.disk);
    this.queue.reconnected();
  }

  settle() {
    this.reconnect();
    this.paint();
    while (this.requests.length + this.replies.length > 0) {
      this.serve();
      this.deliver();
    }
  }
}

test('edits to different lines are both saved', () => {
  const world = new World();
  world.type(0, 'mine');
  world.editOutside(2, 'theirs');
  world.settle();
  expect(world.disk).toBe(withWord(withWord(START, 0, 'mine'), 2, 'theirs'));
  expect(world.shown).toBe(world.disk);
});

test('edits to one line are held until the user chooses', () => {
  const world = new World();
  world.type(1, 'mine');
  world.editOutside(1, 'theirs');
  world.settle();
  expect(world.queue.unsaved).toMatchObject([{ problem: { kind: 'conflict' } }]);
  expect(world.disk).toBe(withWord(START, 1, 'theirs'));
  world.queue.release(PATH);
  world.settle();
  expect(world.disk).toBe(withWord(START, 1, 'mine'));
});

test('an edit whose answer was lost in a restart is saved once', () => {
  const world = new World();
  world.type(0, 'first');
  world.paint();
  world.serve();
  world.restart();
  world.type(0, 'second');
  world.settle();
  expect(world.disk).toBe(withWord(START, 0, 'second first'));
});

test('whatever the order of edits, drops and restarts, no word is lost or doubled', () => {
  const event = fc.record({
    kind: fc.constantFrom(
      'type',
      'paint',
      'editOutside',
      'serve',
      'deliver',
      'serve',
      'deliver',
      'drop',
      'restart',
      'reconnect',
    ),
    line: fc.nat(LINES - 1),
  });
  const property = fc.property(fc.array(event, { maxLength: 30, size: 'max' }), (events) => {
    const world = new World();
    for (const [index, { kind, line }] of events.entries()) world[kind](line, `<${index}>`);
    world.settle();
    const isHeld = world.queue.unsaved.some(({ problem }) => problem?.kind === 'conflict');
    if (!isHeld) expect(world.shown).toBe(world.disk);
    for (const [index, { kind }] of events.entries()) {
      if (kind === 'type') expect(world.shown.split(`<${index}>`)).toHaveLength(2);
      if (kind === 'editOutside') expect(world.disk.split(`<${index}>`)).toHaveLength(2);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 1500 });
});
