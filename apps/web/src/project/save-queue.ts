import { applyChanges, diffText, type Edit, type EditOutcome, type EditRequest, revisionOf } from '@hinny/schema';
import { rebase } from './rebase.ts';

/** Why a file's edits are held back until the user decides. */
export type SaveProblem =
  { readonly kind: 'conflict' } | { readonly kind: 'deleted' } | { readonly kind: 'refused'; readonly message: string };

export interface UnsavedFile {
  readonly path: string;
  /** The text on disk, as far as is known. */
  readonly saved: string;
  readonly text: string;
  readonly problem?: SaveProblem;
}

interface Entry {
  path: string;
  saved: string;
  text: string;
  /** What turns the last text that was sent into `text`. Undefined when only a comparison can tell. */
  edits: Edit[] | undefined;
  problem?: SaveProblem;
  /** News from the server that came while a request was out, and waits for its answer. */
  heard?: string;
}

export interface SaveQueueHost {
  /** Returns false when there is no connection. */
  send(request: EditRequest): boolean;
  /** A file has new text that did not come from this tab. */
  show(path: string, text: string): void;
  /** `unsaved` may have changed. */
  report(): void;
  /** Runs the sending of an edit, at once or once more urgent work is done. */
  schedule(sending: () => void): void;
  newId(): string;
}

/**
 * Keeps this tab's texts and the server's in step. One request is out at a time, so that a refusal has one meaning.
 * Edits made elsewhere are merged in when they touch other lines; otherwise nothing is written until the user chooses.
 */
export class SaveQueue {
  private readonly host: SaveQueueHost;
  private readonly entries = new Map<string, Entry>();
  private flight: { request: EditRequest; texts: Map<Entry, string> } | undefined;

  constructor(host: SaveQueueHost) {
    this.host = host;
  }

  get unsaved(): UnsavedFile[] {
    return [...this.entries.values()].filter((entry) => entry.text !== entry.saved || this.flight?.texts.has(entry));
  }

  /** One action of the user, already applied here. */
  edited(files: readonly { path: string; text: string; edits: readonly Edit[] }[]): void {
    for (const { path, text, edits } of files) {
      const entry = this.entries.get(path);
      if (!entry) continue;
      entry.text = text;
      entry.edits?.push(...edits);
      if (entry.problem?.kind === 'refused') entry.problem = undefined;
    }
    this.host.report();
    this.host.schedule(() => this.flush());
  }

  /** The server has this text. `kept` is what an earlier visit to the page left unsaved. */
  received(path: string, text: string, kept?: UnsavedFile): void {
    let entry = this.entries.get(path);
    if (!entry) {
      entry = { path, saved: kept?.saved ?? text, text: kept?.text ?? text, edits: undefined };
      if (kept?.problem?.kind === 'conflict') entry.problem = kept.problem;
      this.entries.set(path, entry);
      this.host.show(path, entry.text);
    }
    if (this.flight?.texts.has(entry)) entry.heard = text;
    else this.takeIn(entry, text);
    this.flush();
  }

  answered(outcome: EditOutcome): void {
    if (outcome.id !== this.flight?.request.id) return;
    const { texts } = this.flight;
    this.flight = undefined;
    for (const [entry, sent] of texts) {
      const { heard, saved: base } = entry;
      entry.heard = undefined;
      if (outcome.type === 'edit-accepted') {
        entry.saved = sent;
        if (heard !== undefined && heard !== base) this.takeIn(entry, heard);
        continue;
      }
      entry.edits = undefined;
      const current = outcome.current.find(({ path }) => path === entry.path)?.text;
      // A restarted server has forgotten that it applied this request.
      if (current === sent) entry.saved = sent;
      else if (current === undefined) entry.problem = { kind: 'deleted' };
      else if (outcome.error.code === 'stale-revision') this.takeIn(entry, current);
      else entry.problem = { kind: 'refused', message: outcome.error.message };
    }
    this.flush();
  }

  reconnected(): void {
    if (this.flight) this.host.send(this.flight.request);
    this.flush();
  }

  /** Returns false when the file has unsaved edits, and so must stay open. */
  removed(path: string): boolean {
    const entry = this.entries.get(path);
    if (!entry || entry.text === entry.saved) {
      this.entries.delete(path);
      return true;
    }
    entry.problem = { kind: 'deleted' };
    this.host.report();
    return false;
  }

  renamed(from: string, to: string): void {
    const entry = this.entries.get(from);
    if (!entry) return;
    this.entries.delete(from);
    this.entries.set(to, Object.assign(entry, { path: to }));
  }

  /** Lets a held file be saved as it is now, over whatever is on disk. */
  release(path: string): void {
    const entry = this.entries.get(path);
    if (entry) Object.assign(entry, { problem: undefined, edits: undefined });
    this.flush();
  }

  private takeIn(entry: Entry, theirs: string): void {
    const { saved: base, text: mine } = entry;
    if (entry.problem?.kind === 'deleted' || mine === theirs) entry.problem = undefined;
    if (theirs === base) return;
    entry.saved = theirs;
    entry.edits = undefined;
    if (mine === theirs || entry.problem?.kind === 'conflict') return;
    const changes = mine === base ? [] : rebase(diffText(base, mine), base, theirs);
    if (!changes) {
      entry.problem = { kind: 'conflict' };
      return;
    }
    entry.text = applyChanges(theirs, changes);
    this.host.show(entry.path, entry.text);
  }

  /** Sends what waits, unless a request is out. */
  flush(): void {
    if (!this.flight) this.sendReady();
    this.host.report();
  }

  private sendReady(): void {
    const ready: Entry[] = [];
    for (const entry of this.entries.values()) {
      if (entry.text === entry.saved) Object.assign(entry, { edits: [], problem: undefined });
      else if (!entry.problem) ready.push(entry);
    }
    if (ready.length === 0) return;
    const files = ready.map(({ path, saved, text, edits }) => ({
      path,
      base: revisionOf(saved),
      edits: edits ?? [{ kind: 'text' as const, changes: diffText(saved, text) }],
    }));
    const request = { id: this.host.newId(), files };
    if (!this.host.send(request)) return;
    this.flight = { request, texts: new Map(ready.map((entry) => [entry, entry.text])) };
    for (const entry of ready) entry.edits = [];
  }
}
