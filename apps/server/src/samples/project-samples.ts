import {
  type Component,
  descendants,
  docIdOf,
  type MuleFile,
  type Place,
  type PlacedSamples,
  type SampleValues,
  type TextChange,
} from '@hinny/schema';
import { warn } from '../errors.ts';
import type { OpenProject } from '../project/open-project.ts';
import {
  type Anchor,
  afterAbsence,
  afterEdit,
  anchorAt,
  anchorOf,
  isSameAnchor,
  type Move,
  renamedPath,
} from '../runs/anchors.ts';
import type { MuleFiles } from '../runs/mule-files.ts';
import type { StoreFormat } from '../storage/json-store.ts';

type Entry = PlacedSamples & Anchor;

interface Stored {
  readonly present: readonly Entry[];
  /** Those of deleted steps, latest first. They wait for an undo or a paste. */
  readonly orphans: readonly Entry[];
}

const SAMPLES: StoreFormat<Stored> = { name: 'samples', version: 1, initial: { present: [], orphans: [] } };
const MAX_ORPHANS = 100;

function isAt(entry: Place, { file, location }: Place): boolean {
  return entry.file === file && entry.location === location;
}

function isEmpty({ inputs, targets, isPreferred }: Entry): boolean {
  return !isPreferred && Object.keys({ ...inputs, ...targets }).length === 0;
}

function movedBy(move: Move, { present, orphans }: Stored): Stored {
  const moved = present.map((entry) => (entry.location === '' ? entry : move(entry)));
  const lost = present.filter((_entry, index) => !moved[index]);
  return { present: moved.flatMap((entry) => entry ?? []), orphans: [...lost, ...orphans].slice(0, MAX_ORPHANS) };
}

function isLike(step: Component, { element, docId, label }: Anchor): boolean {
  return step.name === element && docIdOf(step) === docId && (docId !== undefined || step.label === label);
}

/** The step that an edit has brought back. One with no id or name is known only by its place. */
function returned(orphan: Anchor, before: MuleFile, after: MuleFile): Component | undefined {
  const alike = (file: MuleFile): Component[] => descendants(file).filter((step) => isLike(step, orphan));
  const [earlier, later] = [alike(before), alike(after)];
  if (later.length <= earlier.length) return undefined;
  const isNamed = (orphan.docId ?? orphan.label) !== undefined;
  return isNamed && later.length === 1 ? later[0] : later.find((step) => isAt(anchorOf(step), orphan));
}

function withReturned(stored: Stored, before: MuleFile, after: MuleFile): Stored {
  const [present, orphans]: [Entry[], Entry[]] = [[...stored.present], []];
  for (const orphan of stored.orphans) {
    const step = returned(orphan, before, after);
    const back = step && { ...orphan, ...anchorOf(step) };
    if (back && !present.some((entry) => isAt(entry, back))) present.push(back);
    else orphans.push(orphan);
  }
  return { present, orphans };
}

function withRenamed(entry: Entry, from: string, to: string): Entry {
  const renamed = (values: SampleValues | undefined): SampleValues | undefined =>
    values &&
    Object.fromEntries(
      Object.entries(values).map(([name, value]) => [
        name,
        value.kind === 'file' ? { ...value, path: renamedPath(value.path, from, to) } : value,
      ]),
    );
  const { file, inputs, targets } = entry;
  return { ...entry, file: renamedPath(file, from, to), inputs: renamed(inputs), targets: renamed(targets) };
}

/** The data that previews run on, kept with its steps through edits and renames. */
export class ProjectSamples {
  /** Undefined until the file has been read. A damaged one is tried again at each request. */
  private stored: Stored | undefined;
  private lastWrite: Promise<void> | undefined;

  constructor(
    private readonly project: OpenProject,
    private readonly files: MuleFiles,
  ) {
    files.listeners.push({
      edited: (before, after, changes) => this.followEdit(before, after, changes),
      renamed: (from, to) => this.followRename(from, to),
    });
    project.onClose(() => this.lastWrite);
  }

  async list(): Promise<PlacedSamples[]> {
    const { present } = await this.load();
    return present.map(({ file, location, inputs, targets, isPreferred }) => ({
      file,
      location,
      inputs,
      targets,
      isPreferred,
    }));
  }

  async change(change: PlacedSamples): Promise<void> {
    const loaded = await this.load();
    const { present, orphans } = this.stored ?? loaded;
    const anchor = change.location === '' ? { element: '' } : anchorAt(this.files, change);
    const entry = { ...present.find((each) => isAt(each, change)), ...change, ...anchor };
    const others = present.filter((each) => !isAt(each, change));
    await this.save({ present: isEmpty(entry) ? others : [...others, entry], orphans });
  }

  private async load(): Promise<Stored> {
    if (this.stored) return this.stored;
    const read = await this.project.store(SAMPLES).read();
    this.stored ??= movedBy(afterAbsence(this.files), read);
    return this.stored;
  }

  private followEdit(before: MuleFile, after: MuleFile, changes: readonly TextChange[]): void {
    if (!this.stored) return;
    const earlier = this.stored.present;
    const next = withReturned(movedBy(afterEdit(before, after, changes), this.stored), before, after);
    const isSame =
      next.present.length === earlier.length &&
      earlier.every((entry, index) => isSameAnchor(entry, next.present[index]));
    if (!isSame) this.saveUnasked(next);
  }

  private followRename(from: string, to: string): void {
    if (!this.stored) return;
    const renamed = (entries: readonly Entry[]): Entry[] => entries.map((entry) => withRenamed(entry, from, to));
    const next = { present: renamed(this.stored.present), orphans: renamed(this.stored.orphans) };
    if (JSON.stringify(next) !== JSON.stringify(this.stored)) this.saveUnasked(next);
  }

  private saveUnasked(next: Stored): void {
    this.lastWrite = this.save(next).catch((thrown: unknown) => warn('Samples could not be stored', thrown));
  }

  private async save(next: Stored): Promise<void> {
    this.stored = next;
    await this.project
      .store(SAMPLES)
      .update(() => next)
      .finally(() => this.project.broadcast({ type: 'samples-changed' }));
  }
}
