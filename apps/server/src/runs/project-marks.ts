import type { PinnedResult, PinnedStep } from '@hinny/runtime';
import type { Breakpoint, Marks, MuleFile, Pin, Place, TextChange } from '@hinny/schema';
import { HinnyError, warn } from '../errors.ts';
import type { OpenProject } from '../project/open-project.ts';
import type { StoreFormat } from '../storage/json-store.ts';
import { type Anchor, afterAbsence, afterEdit, anchorAt, isSameAnchor, type Move, renamedPath } from './anchors.ts';
import type { MuleFiles } from './mule-files.ts';

interface Settings extends Pick<Marks, 'breakOnErrors' | 'watches'> {
  readonly breakpoints: readonly (Breakpoint & Anchor)[];
}

type StoredPin = Pin & PinnedStep & Anchor;

const SETTINGS: StoreFormat<Settings> = {
  name: 'debugger',
  version: 1,
  initial: { breakpoints: [], breakOnErrors: '', watches: [] },
};
const PINS: StoreFormat<readonly StoredPin[]> = { name: 'pins', version: 1, initial: [] };

/** With no location, a place stands for all. */
function without<Mark extends Place>(marks: readonly Mark[], { file, location }: Partial<Place>): Mark[] {
  return location === undefined ? [] : marks.filter((mark) => mark.file !== file || mark.location !== location);
}

/** The same list when nothing moved, so that most edits store nothing. */
function moved<Mark extends Anchor>(marks: readonly Mark[], move: Move): readonly Mark[] {
  const after = marks.flatMap((mark) => move(mark) ?? []);
  return marks.every((mark, index) => isSameAnchor(mark, after[index])) ? marks : after;
}

/** A project's breakpoints, pins and watches. They live in `.hinny`, so no export or `hinny run` sees them. */
export class ProjectMarks {
  private settings: Settings = SETTINGS.initial;
  private storedPins: readonly StoredPin[] = PINS.initial;

  constructor(
    private readonly project: OpenProject,
    private readonly files: MuleFiles,
    private readonly onChange: () => void,
  ) {}

  get pins(): readonly PinnedStep[] {
    return this.storedPins;
  }

  get view(): Marks {
    const { breakpoints, breakOnErrors, watches } = this.settings;
    return {
      breakpoints: breakpoints.map(({ file, location, condition }) => ({ file, location, condition })),
      pins: this.storedPins.map(({ file, location, summary }) => ({ file, location, summary })),
      breakOnErrors,
      watches,
    };
  }

  async load(): Promise<void> {
    const findAgain = afterAbsence(this.files);
    const settings = await this.project.store(SETTINGS).read();
    this.settings = { ...settings, breakpoints: moved(settings.breakpoints, findAgain) };
    this.storedPins = moved(await this.project.store(PINS).read(), findAgain);
  }

  setBreakpoint({ file, location, condition }: Breakpoint): Promise<Marks> {
    const added = { ...anchorAt(this.files, { file, location }), condition: condition?.trim() || undefined };
    return this.changeSettings({ breakpoints: [...without(this.settings.breakpoints, added), added] });
  }

  removeBreakpoints(place: Partial<Place>): Promise<Marks> {
    return this.changeSettings({ breakpoints: without(this.settings.breakpoints, place) });
  }

  async changeSettings(change: Partial<Settings>): Promise<Marks> {
    this.settings = { ...this.settings, ...change };
    await this.project
      .store(SETTINGS)
      .update(() => this.settings)
      .finally(this.onChange);
    return this.view;
  }

  setPin(place: Place, result: PinnedResult, summary: string): Promise<Marks> {
    const role = this.files.get(place.file)?.componentAt(place.location)?.definition?.role;
    if (role && role !== 'operation') throw new HinnyError('debugger-refused', 'Only an operation can be pinned.');
    return this.changePins([...without(this.storedPins, place), { ...anchorAt(this.files, place), result, summary }]);
  }

  removePins(place: Partial<Place>): Promise<Marks> {
    return this.changePins(without(this.storedPins, place));
  }

  followEdit(before: MuleFile, after: MuleFile, changes: readonly TextChange[]): void {
    this.moveAll(afterEdit(before, after, changes));
  }

  followRename(from: string, to: string): void {
    this.moveAll((mark) => ({ ...mark, file: renamedPath(mark.file, from, to) }));
  }

  private async changePins(pins: readonly StoredPin[]): Promise<Marks> {
    this.storedPins = pins;
    await this.project
      .store(PINS)
      .update(() => this.storedPins)
      .finally(this.onChange);
    return this.view;
  }

  private moveAll(move: Move): void {
    const failed = (thrown: unknown): void => warn('Breakpoints and pins could not be stored', thrown);
    const [breakpoints, pins] = [moved(this.settings.breakpoints, move), moved(this.storedPins, move)];
    if (breakpoints !== this.settings.breakpoints) this.changeSettings({ breakpoints }).catch(failed);
    if (pins !== this.storedPins) this.changePins(pins).catch(failed);
  }
}
