import { CORE_NAMESPACE, catalog, DOC_NAMESPACE, XSI_NAMESPACE } from '../catalog/catalog.ts';
import { changeAttribute, writeAttribute } from '../edits/attributes.ts';
import { applyChanges, insertion, shifted } from '../edits/changes.ts';
import type { TextChange } from '../edits/edit.ts';
import {
  borrowedPrefixes,
  declareOn,
  fragmentText,
  parseFragment,
  prefixesIn,
  WRAPPER_LENGTH,
} from '../edits/fragments.ts';
import { reindent } from '../edits/layout.ts';
import { schemaLocationsAt } from '../edits/namespaces.ts';
import type { Component } from '../model/component.ts';
import { normalizeLineEnds } from '../xml/characters.ts';
import type { XmlElement } from '../xml/nodes.ts';
import { elementsIn, findAttribute, type Namespaces, nameSpan, namespacesAt } from '../xml/tree.ts';

const CLIPBOARD_LAYOUT = { lineEnd: '\n', indent: '', unit: '    ', quote: '"' };

/** Each element declares its own namespaces, so the text means the same wherever it is pasted. */
export function copyAsXml(components: readonly Component[]): string {
  const isInsideAnother = ({ parent }: Component): boolean =>
    parent !== undefined && (components.includes(parent) || isInsideAnother(parent));
  return components
    .filter((component) => !isInsideAnother(component))
    .sort((left, right) => left.element.start - right.element.start)
    .map(({ element, file: { document } }) => {
      const { text } = document;
      const changes = [...standaloneDeclarations(element), ...reindent(text, [element], CLIPBOARD_LAYOUT)];
      return normalizeLineEnds(fragmentText({ text, nodes: [element], elements: [element] }, changes));
    })
    .join('\n');
}

/** Replaces every `doc:id`. Throws `EditError` for text that is not XML. */
export function withFreshIds(xml: string, newId: () => string): string {
  // The XML may rely on prefixes that only its destination declares.
  const foreign = prefixesIn(xml).filter((prefix) => prefix !== 'doc');
  const { text, elements } = parseFragment(xml, new Map(foreign.map((prefix) => [prefix, `urn:${prefix}`])));
  const changes = elements
    .flatMap((element) => [...elementsIn(element)])
    .flatMap((element) => findAttribute(element, 'id', DOC_NAMESPACE) ?? [])
    .flatMap((id) => changeAttribute(text, id, newId()))
    .map((change) => shifted(change, -WRAPPER_LENGTH));
  return applyChanges(xml, changes);
}

function standaloneDeclarations(element: XmlElement): TextChange[] {
  const borrowed = borrowedPrefixes(element);
  const declarations = [...borrowed].map(([prefix, namespace]) => declareOn(element, prefix, namespace));
  const pairs = foreignSchemas(element, borrowed);
  const xsi = namespacesAt(element).get('xsi') ?? XSI_NAMESPACE;
  if (pairs === '' || xsi !== XSI_NAMESPACE || findAttribute(element, 'schemaLocation', xsi)) return declarations;
  if (!borrowed.has('xsi') && !findAttribute(element, 'xmlns:xsi')) declarations.push(declareOn(element, 'xsi', xsi));
  return [...declarations, insertion(nameSpan(element).end, ` ${writeAttribute('xsi:schemaLocation', pairs, '"')}`)];
}

/** Any Mule file has the core schema, but the destination may lack the others. */
function foreignSchemas(element: XmlElement, borrowed: Namespaces): string {
  const locations = schemaLocationsAt(element);
  return [...new Set(borrowed.values())]
    .flatMap((namespace) => {
      const location = locations.get(namespace) ?? catalog.moduleAt(namespace)?.schemaLocation;
      return location && namespace !== CORE_NAMESPACE ? [namespace, location] : [];
    })
    .join(' ');
}
