import { CORE_NAMESPACE, catalog } from '../catalog/catalog.ts';
import { muleSchema } from '../catalog/declare.ts';
import type { Component, MuleFile } from '../model/component.ts';
import { displayNameOf } from '../model/names.ts';
import { normalizeLineEnds } from '../xml/characters.ts';
import { elementsIn, isBlank, namespacesAt } from '../xml/tree.ts';
import { EditError, shifted } from './changes.ts';
import { diffText } from './diff.ts';
import type { Draft, Slot, TextChange } from './edit.ts';
import { adoptNamespaces, type Fragment, fragmentText, parseFragment, prefixesIn } from './fragments.ts';
import { type Block, indentAt, insertBlock, reindent, removeElement } from './layout.ts';
import { NamespaceScope } from './namespaces.ts';
import { checkFit, type Placement, placementOf, resolveSlot } from './slots.ts';
import { draftBlock, wrapperBlock } from './write-draft.ts';

/** Changes in any order. `arrival` is the one among them that writes the inserted or moved element. */
export interface Plan {
  readonly changes: readonly TextChange[];
  readonly arrival?: TextChange;
}

export function insertDraft(file: MuleFile, slot: Slot, draft: Draft): Plan {
  const target = resolveSlot(file, slot);
  checkFit(target.parent?.name, target.field, [draft.name], target.siblings.length);
  return place(file, placementOf(file, slot, target), (scope) => draftBlock(draft, target.field, scope));
}

export function insertXml(file: MuleFile, slot: Slot, xml: string): Plan {
  const target = resolveSlot(file, slot);
  const placement = placementOf(file, slot, target);
  const declared = new Map([...namespacesAt(placement.container), ['', CORE_NAMESPACE]]);
  // A snippet from documentation has no declarations. Mule's modules name their namespace and schema after their prefix.
  const assumed = prefixesIn(xml)
    .filter((prefix) => xml.includes(`<${prefix}:`) && !declared.has(prefix))
    .filter((prefix) => prefix !== 'doc' && !catalog.moduleOf(`${prefix}:`))
    .map((prefix) => ({ prefix, ...muleSchema(prefix) }));
  for (const { prefix, namespace } of assumed) declared.set(prefix, namespace);
  const fragment = parseFragment(xml, declared);
  checkFit(target.parent?.name, target.field, fragment.elements.map(displayNameOf), target.siblings.length);
  return place(file, placement, (scope) => {
    const declarations = adoptNamespaces(fragment, scope, true);
    const used = new Set(
      fragment.elements.flatMap((element) => [...elementsIn(element)].map((each) => each.namespace)),
    );
    for (const { namespace, schemaLocation } of assumed)
      if (used.has(namespace)) scope.locate(namespace, schemaLocation);
    return (layout) => {
      const written = fragmentText(fragment, [...declarations, ...reindent(fragment.text, fragment.nodes, layout)]);
      return normalizeLineEnds(written).replaceAll('\n', layout.lineEnd);
    };
  });
}

/** The user wrote this XML for this place, so it goes in as typed. */
export function replaceXml({ element, file: { document } }: Component, xml: string): TextChange[] {
  const container = element.parent ?? element;
  const fragment = parseFragment(xml, namespacesAt(container));
  const scope = new NamespaceScope(document, container);
  const old = document.text.slice(element.start, element.end);
  const typed = fragmentText(fragment, adoptNamespaces(fragment, scope, false));
  if (normalizeLineEnds(typed) === normalizeLineEnds(old)) return [];
  const written = old.includes('\r\n') && !typed.includes('\r') ? typed.replaceAll('\n', '\r\n') : typed;
  return [...diffText(old, written).map((change) => shifted(change, element.start)), ...scope.declarations()];
}

export function move(component: Component, slot: Slot): Plan {
  const { element, file } = component;
  const { text } = file.document;
  const target = resolveSlot(file, slot);
  for (let owner = target.parent; owner; owner = owner.parent) {
    if (owner === component) throw new EditError(`${component.name} cannot move into itself.`);
  }
  const index = target.siblings.indexOf(component);
  if (index >= 0 && (slot.index === index || slot.index === index + 1)) return { changes: [] };
  if (index < 0) checkFit(target.parent?.name, target.field, [component.name], target.siblings.length);

  const placement = placementOf(file, slot, target);
  const fragment: Fragment = { text, nodes: [element], elements: [element] };
  const { changes, arrival } = place(file, placement, (scope) => {
    const staysInParent = placement.container === element.parent;
    const declarations = staysInParent ? [] : adoptNamespaces(fragment, scope, false);
    return (layout) => {
      const keepsIndent = layout.indent === indentAt(text, element.start);
      return fragmentText(fragment, [...declarations, ...(keepsIndent ? [] : reindent(text, fragment.nodes, layout))]);
    };
  });
  const removal = placement.container === element.parent ? removeElement(file.document, element) : remove(component);
  return { changes: [...changes, removal], arrival };
}

/** A wrapper goes with the last thing in it. */
export function remove({ element, parent, file, definition }: Component): TextChange {
  const holder = element.parent;
  const isWrapper = holder && parent && definition && holder !== parent.element;
  const isEmptied = isWrapper && holder.children.every((child) => child === element || isBlank(child));
  return removeElement(file.document, isEmptied ? holder : element);
}

function place({ document }: MuleFile, placement: Placement, write: (scope: NamespaceScope) => Block): Plan {
  const scope = new NamespaceScope(document, placement.container);
  const content = write(scope);
  const block = placement.wrapper ? wrapperBlock(scope.elementName(placement.wrapper), [content]) : content;
  const arrival = insertBlock(document, placement, block);
  return { changes: [...scope.declarations(), arrival], arrival };
}
