import { fieldOf, referenceTargets } from '../catalog/structure.ts';
import type { Component, MuleFile } from '../model/component.ts';
import { displayNameOf } from '../model/names.ts';
import { componentAtOffset, descendants, globalNameOf } from '../model/navigation.ts';
import { propertyFormatOf } from '../properties/property-file.ts';
import type { Span, XmlAttribute, XmlElement } from '../xml/nodes.ts';
import { attributeOf, elementsIn } from '../xml/tree.ts';
import { routedFlows } from './routed-flows.ts';
import { namesPassedTo, placeholderNames, withoutComments } from './script-names.ts';

export interface Use {
  /** The innermost component that holds the reference. */
  readonly component: Component;
  readonly field: string | undefined;
  /** Of the name itself. */
  readonly span: Span;
}

/** In a script or a properties file. */
export interface TextUse {
  readonly path: string;
  readonly text: string;
  readonly span: Span;
}

/** How modules that the catalog lacks tend to name attributes that refer to a top-level element. */
const REFERENCE_LIKE = /(^|-)ref$|Ref$|^flow$|^(objectStore|tlsContext|matcher|requesterConfig)$/;

/** Its references, and for a router's config the flows that are named after it. */
export function findUses(files: readonly MuleFile[], global: Component): Use[] {
  const routed = routedFlows(files, global).flatMap((component) => {
    const span = component.values.get('name')?.span;
    return span ? { component, field: 'name', span } : [];
  });
  return [...findReferences(files, global), ...routed];
}

/** Where the scripts and properties files among `texts` name a flow or a global property. */
export function findTextUses(texts: Iterable<Omit<TextUse, 'span'>>, global: Component): TextUse[] {
  return [...texts].flatMap(({ path, text }) => {
    const isScript = path.endsWith('.dwl');
    if (!isScript && !(propertyFormatOf(path) && global.name === 'global-property')) return [];
    return mentions(isScript ? withoutComments(text) : text, global, false).map((span) => ({ path, text, span }));
  });
}

/** Whether a script can be among those of `findTextUses`. */
export function namesFlowOrProperty(script: string): boolean {
  return /\b(lookup|p)\s*\(|\$\{/.test(script);
}

/**
 * Where a top-level element is named: in fields, inside unknown elements, in MUnit's matchers,
 * in a script's `lookup` and, for a global property, in placeholders and `p()`.
 */
export function findReferences(files: readonly MuleFile[], global: Component): Use[] {
  const name = globalNameOf(global);
  if (!name) return [];
  return files.flatMap((file) => {
    const spans = [
      ...descendants(file).flatMap((user) => references(user, global, name)),
      ...mentions(file.document.text, global, true),
    ];
    const unique = new Map(spans.map((span) => [span.start, span]));
    return [...unique.values()].sort((left, right) => left.start - right.start).flatMap((span) => useAt(file, span));
  });
}

function references(user: Component, global: Component, name: string): Span[] {
  if (global.name === 'global-property') return [];
  const declared = [...user.values]
    .filter(
      ([field, { text }]) => text === name && referenceTargets(fieldOf(user.definition, field))?.includes(global.name),
    )
    .map(([, { span }]) => span);
  const guessed = (user.definition ? [user.element] : [...elementsIn(user.element)]).flatMap((element) =>
    element.attributes.filter(
      (attribute) =>
        attribute.value === name &&
        (isTestSubject(element, attribute) || (!user.definition && looksLikeReference(element, attribute))),
    ),
  );
  return [...declared, ...guessed.map(({ valueSpan }) => valueSpan)];
}

function looksLikeReference(element: XmlElement, { name }: XmlAttribute): boolean {
  return REFERENCE_LIKE.test(name) || (name === 'name' && displayNameOf(element) === 'flow-ref');
}

function isTestSubject(element: XmlElement, { name }: XmlAttribute): boolean {
  if (element.localName === 'enable-flow-source') return name === 'value';
  return name === 'whereValue' && /^(name|config-ref)$/.test(attributeOf(element, 'attributeName') ?? '');
}

function mentions(text: string, global: Component, isXml: boolean): Span[] {
  const found = [
    ...(global.name === 'flow' && text.includes('lookup') ? namesPassedTo('lookup', text, isXml) : []),
    ...(global.name === 'global-property' ? [...placeholderNames(text), ...namesPassedTo('p', text, isXml)] : []),
  ];
  return found.filter(({ name }) => name === globalNameOf(global)).map(({ start, end }) => ({ start, end }));
}

/** Nothing for a mention in a comment. */
function useAt(file: MuleFile, span: Span): Use[] {
  const covers = ({ start, end }: Span): boolean => start <= span.start && span.end <= end;
  const component = componentAtOffset(file, span.start);
  if (!component) return [];
  const innermost = [...elementsIn(component.element)].findLast(covers);
  if (innermost?.children.find(covers)?.kind === 'comment') return [];
  return [{ component, field: [...component.values].find(([, value]) => covers(value.span))?.[0], span }];
}
