import { checkStorable } from '../edits/attributes.ts';
import { EditError, sortChanges } from '../edits/changes.ts';
import type { Edit, TextChange } from '../edits/edit.ts';
import type { Component, MuleFile } from '../model/component.ts';
import { globalNameProblem } from '../model/names.ts';
import { globalNameOf } from '../model/navigation.ts';
import { escapeAttribute } from '../xml/characters.ts';
import type { Span } from '../xml/nodes.ts';
import { elementsIn, findAttribute } from '../xml/tree.ts';
import { rerouted, routedFlows } from './routed-flows.ts';
import { inScriptString } from './script-names.ts';
import { findReferences, findTextUses, type TextUse } from './uses.ts';

/**
 * Renames a top-level element and all its uses, those in the scripts and properties files among `texts` too.
 * Flows that are named after a config follow it. Gives the edits by path, or throws `EditError` for a bad name.
 */
export function renameGlobal(
  files: readonly MuleFile[],
  global: Component,
  name: string,
  texts: readonly Omit<TextUse, 'span'>[] = [],
): Map<string, Edit[]> {
  const oldName = globalNameOf(global);
  if (oldName === undefined) throw new EditError(`This ${global.name} has no name that others refer to it by.`);
  if (oldName === name) return new Map();
  const renamings = new Map([[global, name]]);
  for (const flow of routedFlows(files, global)) renamings.set(flow, rerouted(flow, oldName, name));

  const changes = new Map<string, TextChange[]>();
  const change = (path: string, span: Span, insert: string): unknown =>
    changes.set(path, [...(changes.get(path) ?? []), { ...span, insert }]);
  for (const [renamed, newName] of renamings) {
    checkNewName(files, newName, renamed);
    const own = findAttribute(renamed.element, 'name')?.valueSpan;
    if (own) change(renamed.file.path, own, spell(newName, renamed, own));
    for (const { component, span } of findReferences(files, renamed)) {
      change(component.file.path, span, spell(newName, component, span));
    }
    for (const { path, text, span } of findTextUses(texts, renamed)) {
      change(path, span, text[span.start - 1] === '{' ? newName : inScriptString(newName));
    }
  }
  return new Map([...changes].map(([path, list]) => [path, [{ kind: 'text', changes: sortChanges(list) }]]));
}

/** Properties have a name space of their own. */
export function checkNewName(files: readonly MuleFile[], name: string, renamed?: Component): void {
  checkStorable(name);
  const problem = globalNameProblem(name);
  if (problem) throw new EditError(problem);
  const isProperty = (global: Component | undefined): boolean => global?.name === 'global-property';
  const holder = files
    .flatMap((file) => file.components)
    .find((global) => globalNameOf(global) === name && isProperty(global) === isProperty(renamed));
  if (holder) throw new EditError(`${holder.file.path} already has a ${holder.name} named ${name}.`);
}

/** The name as it must be written at this place: in an attribute, in text or CDATA, and perhaps in a script's string. */
function spell(name: string, { element, file }: Component, span: Span): string {
  const { text } = file.document;
  const covers = ({ start, end }: Span): boolean => start <= span.start && span.end <= end;
  const holder = [...elementsIn(element)].findLast(covers);
  const attribute = holder?.attributes.find(covers);
  const isWholeValue = attribute?.valueSpan.start === span.start;
  const isInString = !isWholeValue && text[span.start - 1] !== '{';
  const value = isInString ? inScriptString(name) : name;
  if (holder?.children.find(covers)?.kind === 'cdata') return value;
  return escapeAttribute(value, attribute ? text.charAt(attribute.end - 1) : '"');
}
