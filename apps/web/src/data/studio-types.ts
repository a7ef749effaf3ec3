import {
  attributeOf,
  childElements,
  elementsIn,
  parseXml,
  textOfChild,
  type XmlDocument,
  type XmlElement,
  XmlSyntaxError,
} from '@hinny/schema';
import type { Source, Sources } from './effects.ts';

export const STUDIO_TYPES = 'application-types.xml';

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  json: 'application/json',
  xml: 'application/xml',
  csv: 'application/csv',
};
const RAML_SCALARS: Readonly<Record<string, string>> = {
  string: 'String',
  number: 'Number',
  integer: 'Number',
  boolean: 'Boolean',
};

export interface DeclaredEvents {
  readonly input: Sources;
  readonly output: Sources;
}

/** Gives the project path of a resource that exists. */
type Locate = (resource: string) => string | undefined;

function childNamed(parent: XmlElement, name: string): XmlElement | undefined {
  return childElements(parent).find(({ localName }) => localName === name);
}

/** The type that is named as its catalog entry is, or else the last one. */
function weaveType(text: string, entry: string): string | undefined {
  const declared = Array.from(text.matchAll(/^\s*type\s+(\w+)/gm), ([, name]) => name);
  const name = declared.find((each) => each === entry.replace(/\W/g, '_')) ?? declared.at(-1);
  return name && `${text}\n---\nanything as ${name}`;
}

/** A JSON Schema, an XSD or a RAML type, in a file of its own or written in place. The server tells which by its text. */
function schemaIn(shape: XmlElement, text: string, mediaType: string | undefined, locate: Locate): Source | undefined {
  const [location, element] = [attributeOf(shape, 'location'), attributeOf(shape, 'element')];
  const isInPlace = text.trim() !== '';
  if (!isInPlace && !location) return undefined;
  const path = (location && locate(location)) || (isInPlace && locate(STUDIO_TYPES));
  if (!path) return { kind: 'unknown', reason: `${location} is not among the resources.` };
  return { kind: 'schema', reference: { path, element, text: isInPlace ? text : undefined }, mediaType };
}

/** An example file says more than the type that Studio made from it, and can feed a preview. */
function sourceOf(document: XmlDocument, type: XmlElement, locate: Locate): Source | undefined {
  const shape = childNamed(type, 'shape');
  const mediaType = MEDIA_TYPES[attributeOf(type, 'format') ?? ''];
  const example = childNamed(type, 'example');
  const resource = (shape && attributeOf(shape, 'example')) ?? (example && attributeOf(example, 'location'));
  const path = resource && !resource.endsWith('.wev') ? locate(resource) : undefined;
  if (path) return { kind: 'file', path, mediaType };
  const text = textOfChild(document, type, 'shape') ?? '';
  const scalar = RAML_SCALARS[/^type:\s*(\w+)\s*$/m.exec(text)?.[1] ?? ''];
  const isWeave = shape && attributeOf(shape, 'format') === 'weave';
  const script = isWeave ? weaveType(text, attributeOf(type, 'name') ?? '') : scalar && `anything as ${scalar}`;
  if (script) return { kind: 'type', script, mediaType };
  return shape && !isWeave ? schemaIn(shape, text, mediaType, locate) : undefined;
}

function declaredIn(event: XmlElement | undefined, types: ReadonlyMap<string, Source | undefined>): Sources {
  const entries = [...(event ? elementsIn(event) : [])].flatMap((element): [string, Source][] => {
    const source = types.get(attributeOf(element, 'type') ?? '');
    const name = element.localName === 'variable' ? `vars.${attributeOf(element, 'name')}` : element.localName;
    return source ? [[name, source]] : [];
  });
  return Object.fromEntries(entries);
}

function parsed(text: string): XmlDocument | undefined {
  try {
    return parseXml(text);
  } catch (error) {
    if (error instanceof XmlSyntaxError) return undefined;
    throw error;
  }
}

/** The metadata that Anypoint Studio keeps for steps, by their `doc:id`. A malformed file declares nothing. */
export function readStudioTypes(text: string, locate: Locate): Map<string, DeclaredEvents> {
  const document = parsed(text);
  if (!document) return new Map();
  const named = (root: XmlElement, name: string): XmlElement[] =>
    [...elementsIn(root)].filter(({ localName }) => localName === name);
  const types = new Map(
    named(document.root, 'type').map((type) => [attributeOf(type, 'name') ?? '?', sourceOf(document, type, locate)]),
  );
  return new Map(
    named(document.root, 'enrichment').map((enrichment) => [
      (attributeOf(enrichment, 'select') ?? '').replace(/^#/, ''),
      {
        input: declaredIn(named(enrichment, 'input-event')[0], types),
        output: declaredIn(named(enrichment, 'output-event')[0], types),
      },
    ]),
  );
}
