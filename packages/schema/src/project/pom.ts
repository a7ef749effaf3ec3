import { catalog } from '../catalog/catalog.ts';
import type { MavenArtifact } from '../catalog/definition.ts';
import { applyChanges } from '../edits/changes.ts';
import { type Block, gapBefore, insertBlock } from '../edits/layout.ts';
import { wrapperBlock } from '../edits/write-draft.ts';
import type { MuleFile } from '../model/component.ts';
import { escapeText } from '../xml/characters.ts';
import type { XmlDocument, XmlElement } from '../xml/nodes.ts';
import { parseXml } from '../xml/parse.ts';
import { XmlSyntaxError } from '../xml/syntax-error.ts';
import { childElements, contentOf } from '../xml/tree.ts';
import { requiredArtifacts } from './requirements.ts';

/** A child element, picked by its name and, among plugins, by its coordinates. */
interface Step {
  readonly name: string;
  readonly groupId?: string;
  readonly artifactId?: string;
}

export const MULE_PLUGIN = { groupId: 'org.mule.tools.maven', artifactId: 'mule-maven-plugin' } as const;
export const MUNIT_PLUGIN = { groupId: 'com.mulesoft.munit.tools', artifactId: 'munit-maven-plugin' } as const;

const PLUGINS: readonly Step[] = [{ name: 'build' }, { name: 'plugins' }];
const DEPENDENCIES: readonly Step[] = [{ name: 'dependencies' }];
const MANAGED_DEPENDENCIES: readonly Step[] = [{ name: 'dependencyManagement' }, ...DEPENDENCIES];
const SHARED_LIBRARIES: readonly Step[] = [
  ...PLUGINS,
  { name: 'plugin', ...MULE_PLUGIN },
  { name: 'configuration' },
  { name: 'sharedLibraries' },
];

/** What the files need and the pom does not list. Throws `XmlSyntaxError` for a malformed pom. */
export function missingDependencies(pom: string, files: readonly MuleFile[]): MavenArtifact[] {
  const document = parseXml(pom);
  return requiredArtifacts(files).filter((artifact) => {
    const { artifactId, shared } = asListed(document, artifact);
    return !entry(document, DEPENDENCIES, artifactId) || (shared && !entry(document, SHARED_LIBRARIES, artifactId));
  });
}

/** The artifact under the name that the pom has for it, which may be an equivalent's. */
function asListed(document: XmlDocument, artifact: MavenArtifact): MavenArtifact {
  const ids = [artifact.artifactId, ...(artifact.equivalents ?? [])];
  const artifactId = ids.find((id) => entry(document, DEPENDENCIES, id));
  if (artifactId === undefined) return artifact;
  const groupId = leaf(document, entry(document, DEPENDENCIES, artifactId), 'groupId') ?? artifact.groupId;
  return { ...artifact, groupId, artifactId };
}

/** Only adds text, in the pom's own layout. An artifact that is already listed keeps its version. */
export function addDependencies(pom: string, artifacts: readonly MavenArtifact[]): string {
  let text = pom;
  for (const artifact of artifacts) {
    const { groupId, artifactId, version, classifier, scope, shared } = asListed(parseXml(text), artifact);
    const dependency = wrapperBlock('dependency', leaves({ groupId, artifactId, version, classifier, scope }));
    text = withEntry(text, DEPENDENCIES, artifactId, dependency);
    if (artifactId === 'munit-runner') text = withMunitPlugin(text, pinnedVersion(text, artifactId) ?? version);
    if (!shared) continue;
    text = withEntry(
      text,
      SHARED_LIBRARIES,
      artifactId,
      wrapperBlock('sharedLibrary', leaves({ groupId, artifactId })),
    );
  }
  return text;
}

/** With the pom's own properties resolved. Undefined when this pom does not say, or is malformed. */
export function pinnedVersion(pom: string, artifactId: string): string | undefined {
  const document = wellFormed(pom);
  if (!document) return undefined;
  const version = [DEPENDENCIES, MANAGED_DEPENDENCIES]
    .map((path) => leaf(document, entry(document, path, artifactId), 'version'))
    .find((text) => text !== undefined);
  return version?.includes('${') ? undefined : version;
}

/**
 * The dependencies that may bring DataWeave modules which Hinny has not seen: all but MuleSoft's connectors, those in the
 * catalog, API specifications and drivers. None for a malformed pom.
 */
export function unreadLibraries(pom: string): string[] {
  const document = wellFormed(pom);
  const dependencies = document && follow(document, DEPENDENCIES);
  if (!document || dependencies?.missing.length !== 0) return [];
  const known = new Set(catalog.modules.flatMap(({ maven }) => maven.map(({ artifactId }) => artifactId)));
  return childElements(dependencies.element).flatMap((dependency) => {
    const artifactId = leaf(document, dependency, 'artifactId');
    if (!artifactId || known.has(artifactId) || entry(document, SHARED_LIBRARIES, artifactId)) return [];
    const isConnector = /^(org\.mule|com\.mulesoft)\.connectors$/.test(leaf(document, dependency, 'groupId') ?? '');
    return isConnector || leaf(document, dependency, 'type') === 'zip' ? [] : [artifactId];
  });
}

function wellFormed(pom: string): XmlDocument | undefined {
  try {
    return parseXml(pom);
  } catch (error) {
    if (error instanceof XmlSyntaxError) return undefined;
    throw error;
  }
}

/** Without the plugin, Maven builds the app and runs none of its suites. */
function withMunitPlugin(pom: string, version: string): string {
  const goals = wrapperBlock('goals', leaves({ goal: 'test' }));
  const execution = wrapperBlock('execution', [...leaves({ id: 'test', phase: 'test' }), goals]);
  const content = [...leaves({ ...MUNIT_PLUGIN, version }), wrapperBlock('executions', [execution])];
  return withEntry(pom, PLUGINS, MUNIT_PLUGIN.artifactId, wrapperBlock('plugin', content));
}

function withEntry(pom: string, path: readonly Step[], artifactId: string, block: Block): string {
  const document = parseXml(pom);
  if (entry(document, path, artifactId)) return pom;
  const { element, missing } = follow(document, path);
  const nested = missing.reduceRight(
    (inner, { name, ...identity }) => wrapperBlock(name, [...leaves(identity), inner]),
    block,
  );
  return applyChanges(pom, [insertBlock(document, gapBefore(element, undefined), nested)]);
}

/** The deepest element on the path, and the steps beyond it. */
export function follow(
  document: XmlDocument,
  path: readonly Step[],
): { element: XmlElement; missing: readonly Step[] } {
  let element = document.root;
  for (const [index, { name, artifactId }] of path.entries()) {
    const next = childElements(element).find(
      (child) => child.localName === name && (!artifactId || leaf(document, child, 'artifactId') === artifactId),
    );
    if (!next) return { element, missing: path.slice(index) };
    element = next;
  }
  return { element, missing: [] };
}

/** Matches on the artifact alone, because organisations republish connectors under their own group. */
function entry(document: XmlDocument, path: readonly Step[], artifactId: string): XmlElement | undefined {
  const { element, missing } = follow(document, path);
  if (missing.length > 0) return undefined;
  return childElements(element).find((child) => leaf(document, child, 'artifactId') === artifactId);
}

function leaf(
  document: XmlDocument,
  parent: XmlElement | undefined,
  name: string,
  seen: string[] = [],
): string | undefined {
  const child = parent && childElements(parent).find(({ localName }) => localName === name);
  return child && resolvedText(document, child, seen);
}

/** An element's text, with the pom's own properties filled in. */
export function resolvedText(document: XmlDocument, element: XmlElement, seen: string[] = []): string | undefined {
  const text = contentOf(element, document.text)?.text;
  return text?.replace(/\$\{([^}]+)\}/g, (placeholder: string, key: string) => {
    const properties = childElements(document.root).find(({ localName }) => localName === 'properties');
    return (seen.includes(key) ? undefined : leaf(document, properties, key, [...seen, key])) ?? placeholder;
  });
}

function leaves(values: Readonly<Record<string, string | undefined>>): Block[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : [() => `<${name}>${escapeText(value)}</${name}>`],
  );
}
