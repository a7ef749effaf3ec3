import { CORE_NAMESPACE, catalog, DOC_NAMESPACE, XSI_NAMESPACE } from '../catalog/catalog.ts';
import type { XmlElement, XmlNode } from '../xml/nodes.ts';
import { parseXml } from '../xml/parse.ts';
import { positionsIn } from '../xml/positions.ts';
import { XmlSyntaxError } from '../xml/syntax-error.ts';
import {
  childElements,
  declaredPrefix,
  findAttribute,
  isBlank,
  type Namespaces,
  nameSpan,
  prefixOf,
} from '../xml/tree.ts';
import { removeAttribute, writeAttribute } from './attributes.ts';
import { applyChanges, EditError, insertion, shifted, sortChanges } from './changes.ts';
import type { TextChange } from './edit.ts';
import { type NamespaceScope, schemaLocationsAt } from './namespaces.ts';

/** Sibling nodes on their way to another place, and the text that their offsets count in. */
export interface Fragment {
  readonly text: string;
  readonly nodes: readonly XmlNode[];
  readonly elements: readonly XmlElement[];
}

const OPEN = '<pasted-xml>';
const CLOSE = '</pasted-xml>';
/** How far a parsed fragment's offsets are ahead of those in the XML it was read from. */
export const WRAPPER_LENGTH: number = OPEN.length;

/** What may be a prefix of an element or attribute, found without parsing. */
export function prefixesIn(xml: string): string[] {
  const prefixes = Array.from(xml.matchAll(/[<\s]([A-Za-z_][\w.-]*):[A-Za-z_]/g), ([, prefix = '']) => prefix);
  return [...new Set(prefixes)].filter((prefix) => prefix !== 'xml' && prefix !== 'xmlns');
}

/** Reads elements, or a whole Mule file's. Undeclared prefixes are those of `surrounding`, or else the usual ones. */
export function parseFragment(xml: string, surrounding: Namespaces = new Map()): Fragment {
  const usual = catalog.modules.map(({ prefix, namespace }): [string, string] => [prefix, namespace]);
  const inherited = new Map([...usual, ['doc', DOC_NAMESPACE], ['xsi', XSI_NAMESPACE], ...surrounding]);
  const blanked = xml.replace(/^\s*<\?xml\s[^>]*>/, (declaration) => ' '.repeat(declaration.length));
  const text = OPEN + blanked + CLOSE;
  let container: XmlElement;
  try {
    container = parseXml(text, inherited).root;
  } catch (error) {
    if (!(error instanceof XmlSyntaxError)) throw error;
    const { line, column } = positionsIn(xml)(Math.max(0, Math.min(error.offset - OPEN.length, xml.length)));
    const reason = error.reason.replace(`Found ${CLOSE}`, 'The text ends').replace(`${OPEN} from line 1`, 'no element');
    throw new EditError(`Line ${line}, column ${column} of the XML: ${reason}`);
  }

  const [first] = childElements(container);
  if (first?.localName === 'mule') container = first;
  const { children } = container;
  const isContent = (node: XmlNode): boolean => !isBlank(node);
  const nodes = children.slice(children.findIndex(isContent), children.findLastIndex(isContent) + 1);
  const elements = childElements(container);
  if (
    elements.length === 0 ||
    nodes.some((node) => node.kind === 'cdata' || (node.kind === 'text' && isContent(node)))
  ) {
    throw new EditError('Expected Mule XML elements, with no other text around them.');
  }
  return { text, nodes, elements };
}

/** The fragment's text after these changes, which count their offsets as its nodes do. */
export function fragmentText({ text, nodes }: Fragment, changes: readonly TextChange[] = []): string {
  const start = nodes[0]?.start ?? 0;
  const relative = sortChanges(changes).map((change) => shifted(change, -start));
  return applyChanges(text.slice(start, nodes.at(-1)?.end), relative);
}

/** The prefixes that an element and those inside it use without declaring. */
export function borrowedPrefixes(element: XmlElement, ignoreOwnDeclarations: boolean = false): Namespaces {
  const borrowed = new Map(childElements(element).flatMap((child) => [...borrowedPrefixes(child)]));
  borrowed.set(prefixOf(element.name), element.namespace ?? CORE_NAMESPACE);
  for (const attribute of element.attributes) {
    const prefix = prefixOf(attribute.name);
    const isOwnDeclaration = ignoreOwnDeclarations && isDeclaration(element, attribute.name);
    if (attribute.namespace && prefix !== 'xml' && prefix !== 'xmlns' && !isOwnDeclaration) {
      borrowed.set(prefix, attribute.namespace);
    }
  }
  if (!ignoreOwnDeclarations)
    for (const attribute of element.attributes) borrowed.delete(declaredPrefix(attribute) ?? ':');
  return borrowed;
}

function isDeclaration(element: XmlElement, name: string): boolean {
  return /^xmlns(:|$)/.test(name) || findAttribute(element, 'schemaLocation', XSI_NAMESPACE)?.name === name;
}

export function declareOn(element: XmlElement, prefix: string, namespace: string): TextChange {
  return insertion(nameSpan(element).end, ` ${writeAttribute(prefix ? `xmlns:${prefix}` : 'xmlns', namespace, '"')}`);
}

/**
 * The changes to a fragment that keep its names' meaning in `scope`, which declares what it can on its root.
 * With `hoist`, the declarations on the fragment's outer elements move to the root too.
 */
export function adoptNamespaces({ text, elements }: Fragment, scope: NamespaceScope, hoist: boolean): TextChange[] {
  const changes: TextChange[] = [];
  for (const element of elements) {
    const locations = schemaLocationsAt(element);
    for (const [prefix, namespace] of borrowedPrefixes(element, hoist)) {
      scope.locate(namespace, locations.get(namespace));
      if (!scope.bind(prefix, namespace)) changes.push(declareOn(element, prefix, namespace));
    }
    if (!hoist) continue;
    for (const [namespace, location] of locations)
      if (usesNamespace(element, namespace)) scope.locate(namespace, location);
    const declarations = element.attributes.filter(({ name }) => isDeclaration(element, name));
    changes.push(...declarations.map((attribute) => removeAttribute(text, attribute)));
  }
  return changes;
}

function usesNamespace(element: XmlElement, namespace: string): boolean {
  return element.namespace === namespace || childElements(element).some((child) => usesNamespace(child, namespace));
}
