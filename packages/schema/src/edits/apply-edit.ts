import type { MuleFile } from '../model/component.ts';
import { componentAtOffset, descendants } from '../model/navigation.ts';
import { readMuleFile } from '../model/read-mule-file.ts';
import { XmlSyntaxError } from '../xml/syntax-error.ts';
import { applyChanges, composeChanges, EditError, invertChanges, mapOffset, sortChanges } from './changes.ts';
import type { Edit, TextChange } from './edit.ts';
import { mapLocation } from './map-location.ts';
import { insertDraft, insertXml, move, type Plan, remove, replaceXml } from './restructure.ts';
import { setField, setLabel } from './set-field.ts';
import { componentOrFail } from './slots.ts';

export interface EditResult {
  readonly text: string;
  readonly changes: readonly TextChange[];
  /** The changes that turn `text` back, byte for byte. */
  readonly inverse: readonly TextChange[];
  /** Where the inserted, moved or replaced component now is. Of several pasted ones, the first. */
  readonly location?: string;
}

type Read = (path: string, text: string) => MuleFile;
type TypedEdit = Exclude<Edit, { kind: 'text' }>;

/** Throws `EditError`. A caller that reads the result too can pass a `read` that remembers it. */
export function applyEdit(file: MuleFile, edit: Edit, read: Read = readMuleFile): EditResult {
  if (edit.kind === 'text') return resultOf(file.document.text, edit.changes);
  const { changes, arrival } = plan(file, edit);
  const result = resultOf(file.document.text, sortChanges(changes));
  if (edit.kind === 'replace-xml') {
    const start = mapOffset(componentOrFail(file, edit.location).element.start, result.changes);
    return { ...result, location: componentAtOffset(readOrFail(file.path, result.text, read), start)?.location };
  }
  const written = arrival && result.inverse[result.changes.indexOf(arrival)];
  if (!written) return edit.kind === 'move' ? { ...result, location: edit.location } : result;
  const arrived = descendants(readOrFail(file.path, result.text, read)).find(
    ({ element }) => element.start >= written.start && element.start < written.end,
  );
  return { ...result, location: arrived?.location };
}

/** Applies each edit to the result of the one before. `location` is that of the last edit that has one. */
export function applyEdits(path: string, text: string, edits: readonly Edit[]): EditResult {
  let current = text;
  let changes: readonly TextChange[] = [];
  let location: string | undefined;
  for (const edit of edits) {
    const file = edit.kind === 'text' ? undefined : readOrFail(path, current);
    const step = file ? applyEdit(file, edit) : resultOf(current, edit.kind === 'text' ? edit.changes : []);
    if (file && location !== undefined && step.location === undefined) {
      location = mapLocation(file, readOrFail(path, step.text), step.changes, location);
    } else {
      location = step.location;
    }
    changes = changes.length === 0 ? step.changes : composeChanges(changes, current, step.changes);
    current = step.text;
  }
  const result = { text: current, changes, inverse: invertChanges(text, changes) };
  return location === undefined ? result : { ...result, location };
}

function plan(file: MuleFile, edit: TypedEdit): Plan {
  if (edit.kind === 'insert') return insertDraft(file, edit.at, edit.draft);
  if (edit.kind === 'insert-xml') return insertXml(file, edit.at, edit.xml);
  const component = componentOrFail(file, edit.location);
  switch (edit.kind) {
    case 'move':
      return move(component, edit.to);
    case 'remove':
      return { changes: [remove(component)] };
    case 'replace-xml':
      return { changes: replaceXml(component, edit.xml) };
    case 'set':
      return { changes: setField(component, edit.field, edit.value) };
    case 'label':
      return { changes: setLabel(component, edit.label) };
  }
}

function resultOf(text: string, changes: readonly TextChange[]): EditResult {
  return { text: applyChanges(text, changes), changes, inverse: invertChanges(text, changes) };
}

function readOrFail(path: string, text: string, read: Read = readMuleFile): MuleFile {
  try {
    return read(path, text);
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) throw error;
    throw new EditError(`The edit needs well-formed XML. ${path}:${error.line}:${error.column}: ${error.reason}`);
  }
}
