import { posix } from 'node:path';
import type { DataShape } from '@hinny/dataweave';
import { parseXml } from '@hinny/schema';
import { attributeIn, childrenNamed, keyOf } from '../xml.ts';
import { isRemote, linksIn, type WsdlDocument, XSD } from './documents.ts';
import { Schemas } from './schemas.ts';
import { elementsOf, objectOf } from './shapes.ts';

/**
 * The shape of a document that an XSD describes. `root` is `name` or `{namespace}name`, and by default the first element.
 * `read` is asked for `path` and for all that it includes or imports, except from a host.
 */
export async function shapeOfXsd(
  path: string,
  root: string | undefined,
  read: (path: string) => Promise<string>,
): Promise<DataShape> {
  const documents = new Map<string, WsdlDocument>();
  async function load(at: string): Promise<WsdlDocument> {
    const known = documents.get(at);
    if (known) return known;
    const document: WsdlDocument = { xml: parseXml((await read(at)).trimStart()), links: new Map() };
    documents.set(at, document);
    for (const link of linksIn(document.xml).filter(({ value }) => !isRemote(value.trim())))
      document.links.set(link, await load(posix.join(at, '..', link.value.trim().replaceAll('\\', '/'))));
    return document;
  }

  await load(path);
  const schemas = new Schemas([...documents.values()]);
  const element = [...documents.values()]
    .flatMap(({ xml }) => childrenNamed(xml.root, 'element', XSD))
    .map((each) => ({ namespace: schemas.namespaceOf(each), localName: attributeIn(each, 'name') ?? '' }))
    .find((name) => !root || root === name.localName || root === keyOf(name));
  if (!element) throw new Error(root ? `It declares no element ${root}.` : 'It declares no element.');
  return objectOf(elementsOf(schemas, [{ name: element.localName, element, type: undefined }]));
}
