import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import {
  childElements,
  parseXml,
  type XmlAttribute,
  type XmlDocument,
  type XmlElement,
  XmlSyntaxError,
} from '@hinny/schema';
import type { Resources } from '../../../app/resources.ts';
import { attributeIn, childrenNamed, decodeMarkup } from '../xml.ts';

export const WSDL = 'http://schemas.xmlsoap.org/wsdl/';
export const XSD = 'http://www.w3.org/2001/XMLSchema';

const MAX_DOCUMENTS = 500;
/** Their schemas add nothing that is needed, and would make a local WSDL depend on the internet. */
const STANDARD_NAMESPACES = /^https?:\/\/(www\.w3\.org|schemas\.xmlsoap\.org|ws-i\.org)\//;

export class WsdlError extends Error {}

/** `url` is where the text came from, after redirects. */
export type FetchDocument = (url: URL) => Promise<{ readonly url: URL; readonly text: string }>;

export interface WsdlDocument {
  readonly xml: XmlDocument;
  /** The documents that it imports or includes, by the attribute that names each. */
  readonly links: Map<XmlAttribute, WsdlDocument>;
}

export function isRemote(location: string): boolean {
  return /^https?:/i.test(location);
}

export function schemasIn({ root }: XmlDocument): XmlElement[] {
  if (root.namespace === XSD) return [root];
  return childrenNamed(root, 'types', WSDL).flatMap((types) => childrenNamed(types, 'schema', XSD));
}

export function linksIn(xml: XmlDocument): XmlAttribute[] {
  return [...childrenNamed(xml.root, 'import', WSDL), ...schemasIn(xml).flatMap(childElements)]
    .filter((element) => !STANDARD_NAMESPACES.test(attributeIn(element, 'namespace') ?? ''))
    .flatMap(({ attributes }) =>
      attributes.filter(({ name, value }) => /^(schemaL|l)ocation$/.test(name) && value.trim()),
    );
}

function nameOf(url: URL): string {
  return url.protocol === 'file:' ? basename(fileURLToPath(url)) : `${url.origin}${url.pathname}${url.search}`;
}

function locate(resources: Resources, location: string, base?: URL): URL {
  if (isRemote(location) || (base && isRemote(base.href))) {
    const url = URL.canParse(location, base?.href) ? new URL(location, base) : undefined;
    // A remote document must not make this machine read its own files.
    if (!url || !isRemote(url.href)) throw new WsdlError(`"${location}" is not an HTTP address.`);
    return url;
  }
  const relative = location.replaceAll('\\', '/');
  const beside = URL.canParse(relative, base?.href) ? new URL(relative, base) : undefined;
  // An Exchange asset, resource::group:artifact:version:wsdl:zip:name, is used if its file is in the project.
  const name = location.replace(/^resource::.*:/, '');
  const candidates = [...(beside?.protocol === 'file:' ? [fileURLToPath(beside)] : []), name, `api/${name}`];
  const path = candidates.map((each) => resources.find(each)).find(Boolean);
  if (path) return pathToFileURL(path);
  const importer = base ? `, which ${nameOf(base)} imports,` : '';
  throw new WsdlError(`The file "${location}"${importer} is not among the resources.`);
}

function parse(text: string, url: URL): XmlDocument {
  try {
    return parseXml(text.trimStart());
  } catch (thrown) {
    if (!(thrown instanceof XmlSyntaxError)) throw thrown;
    throw new WsdlError(`${nameOf(url)} is not well-formed XML. Line ${thrown.line}: ${thrown.reason}`);
  }
}

/** A WSDL, then all that it imports. The parser expands no entity that a document declares. */
export async function readDocuments(
  resources: Resources,
  location: string,
  fetch: FetchDocument,
): Promise<WsdlDocument[]> {
  const documents = new Map<string, WsdlDocument>();

  async function read(named: URL): Promise<WsdlDocument> {
    const known = documents.get(named.href);
    if (known) return known;
    if (documents.size >= MAX_DOCUMENTS) throw new WsdlError(`The WSDL imports more than ${MAX_DOCUMENTS} documents.`);
    const { url, text } = isRemote(named.href)
      ? await fetch(named)
      : { url: named, text: decodeMarkup(await readFile(named), undefined) };
    const document: WsdlDocument = { xml: parse(text, url), links: new Map() };
    documents.set(named.href, document);
    for (const link of linksIn(document.xml))
      document.links.set(link, await read(locate(resources, link.value.trim(), url)));
    return document;
  }

  const url = locate(resources, location.trim());
  const { root } = (await read(url)).xml;
  if (root.namespace !== WSDL)
    throw new WsdlError(`${nameOf(url)} is not a WSDL 1.1 document: it begins with <${root.name}>.`);
  return [...documents.values()];
}
