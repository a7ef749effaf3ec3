import { applyEdit, type Component, type Edit, type MuleFile, mapLocation, type TextChange } from '@hinny/schema';
import { readModel } from '../project/read-model.ts';

/** Builds a list of edits in which each depends on how the one before turned out. */
export class Plan {
  readonly edits: Edit[] = [];
  file: MuleFile;
  private readonly steps: { before: MuleFile; after: MuleFile; changes: readonly TextChange[] }[] = [];

  constructor(file: MuleFile) {
    this.file = file;
  }

  /** Returns what the edit inserted or moved. Throws `EditError`. */
  add(edit: Edit): Component | undefined {
    const { text, changes, location } = applyEdit(this.file, edit, readModel);
    const after = readModel(this.file.path, text);
    this.edits.push(edit);
    this.steps.push({ before: this.file, after, changes });
    this.file = after;
    return location === undefined ? undefined : after.componentAt(location);
  }

  /** A component of the original file or of an earlier step, as it is now. */
  follow(component: Component): Component | undefined {
    const first = this.steps.findIndex(({ before }) => before === component.file);
    let location: string | undefined = component.location;
    for (const { before, after, changes } of first < 0 ? [] : this.steps.slice(first)) {
      location = location && mapLocation(before, after, changes, location);
    }
    return location === undefined ? undefined : this.file.componentAt(location);
  }
}
