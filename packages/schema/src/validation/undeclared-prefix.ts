import { catalog, DOC_NAMESPACE, XSI_NAMESPACE } from '../catalog/catalog.ts';
import { muleSchema } from '../catalog/declare.ts';
import { sortChanges } from '../edits/changes.ts';
import { prefixesIn } from '../edits/fragments.ts';
import { NamespaceScope, schemaLocationsAt } from '../edits/namespaces.ts';
import type { MuleFile } from '../model/component.ts';
import { parseXml } from '../xml/parse.ts';
import { XmlSyntaxError } from '../xml/syntax-error.ts';
import { namespacesAt } from '../xml/tree.ts';
import type { Fix } from './diagnostic.ts';

function schemaOf(prefix: string, others: readonly MuleFile[]): { namespace: string; schemaLocation?: string } {
  for (const { document } of others) {
    const namespace = namespacesAt(document.root).get(prefix);
    if (namespace) return { namespace, schemaLocation: schemaLocationsAt(document.root).get(namespace) };
  }
  if (prefix === 'doc' || prefix === 'xsi') return { namespace: prefix === 'doc' ? DOC_NAMESPACE : XSI_NAMESPACE };
  return catalog.moduleOf(`${prefix}:`) ?? muleSchema(prefix);
}

/** For XML that is malformed for want of a declaration. It is as in the other files, or else as Mule's modules have it. */
export function declarationFix(text: string, { reason }: XmlSyntaxError, others: readonly MuleFile[]): Fix | undefined {
  const prefix = /^The prefix (\S+) is not declared/.exec(reason)?.[1];
  if (!prefix) return undefined;
  try {
    const document = parseXml(text, new Map(prefixesIn(text).map((each) => [each, `urn:${each}`])));
    const { namespace, schemaLocation } = schemaOf(prefix, others);
    const scope = new NamespaceScope(document, document.root);
    scope.bind(prefix, namespace);
    scope.locate(namespace, schemaLocation);
    return { title: `Declare xmlns:${prefix}`, changes: sortChanges(scope.declarations()) };
  } catch (thrown) {
    if (thrown instanceof XmlSyntaxError) return undefined;
    throw thrown;
  }
}
