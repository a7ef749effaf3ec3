import { DOC_NAMESPACE } from '../catalog/catalog.ts';
import type { Component, MuleFile } from '../model/component.ts';
import { isAnnotation } from '../model/names.ts';
import { componentAtOffset, globalNameOf, textOf } from '../model/navigation.ts';
import { resourceFiltering } from '../project/resource-filtering.ts';
import { type Mention, placeholderNames } from '../refactorings/script-names.ts';
import { entryFilter, hasDomain, readDescriptor, withImports } from '../validation/deployment.ts';
import type { Diagnostic } from '../validation/diagnostic.ts';
import type { ProjectSources } from '../validation/rule.ts';
import type { Span, XmlElement } from '../xml/nodes.ts';
import { XmlSyntaxError } from '../xml/syntax-error.ts';
import { isPropertyProvider, namedPropertyFiles, wellFormedMuleFiles } from './check-property-files.ts';
import { readPropertyFile } from './property-file.ts';

type ProjectText = ProjectSources['files'][number];

export interface PlaceholderUse extends Mention {
  readonly component: Component;
  readonly field: string | undefined;
}

const SECURE = 'secure::';
const BUILT_IN =
  /^(app\.(name|home)|mule\.home|domain\.name|(user|java|os)\.\w+(\.\w+)?|(file|path|line)\.separator|file\.encoding)$/;
/** The stage, keys, the platform's own settings, and variables of the machine. */
const USUALLY_SUPPLIED = [/(^|[._-])env(ironment)?$|key$|^(mule|anypoint)\./i, /^[A-Z][A-Z\d_]*$/];

function readSpans(element: XmlElement): Span[] {
  if (isAnnotation(element)) return [];
  return [
    ...element.attributes.flatMap(({ namespace, valueSpan }) => (namespace === DOC_NAMESPACE ? [] : valueSpan)),
    ...element.children.flatMap((node) => {
      if (node.kind === 'element') return readSpans(node);
      return node.kind === 'text' || node.kind === 'cdata' ? node : [];
    }),
  ];
}

/** Those that Mule fills in, which leaves out comments and notes. */
export function placeholderUses(file: MuleFile): PlaceholderUse[] {
  const { text, root } = file.document;
  if (!text.includes('${')) return [];
  return readSpans(root).flatMap(({ start: offset, end: limit }) =>
    placeholderNames(text.slice(offset, limit)).flatMap((mention) => {
      const [start, end] = [offset + mention.start, offset + mention.end];
      const component = componentAtOffset(file, start);
      const field = [...(component?.values ?? [])].find(([, { span }]) => span.start <= start && end <= span.end)?.[0];
      return component ? { name: mention.name, start, end, component, field } : [];
    }),
  );
}

/**
 * The keys in the files that a provider may read, as placeholders spell them. `paths` are all of the project's files.
 * Undefined when it may read a file that is not among `texts`: one outside the project, or encrypted whole.
 */
export async function keysOfProvider(
  provider: Component,
  texts: readonly ProjectText[],
  paths: readonly string[],
): Promise<string[] | undefined> {
  const named = namedPropertyFiles([{ ...provider.file, components: [provider] }], paths);
  const isOutOfSight =
    /^([/~]|\$\{|[a-z]:)/i.test(textOf(provider, 'file') ?? '') ||
    (textOf(provider, 'fileLevelEncryption') ?? 'false') !== 'false';
  if (named.length === 0 && isOutOfSight) return undefined;
  const prefix = provider.name === 'configuration-properties' ? '' : SECURE;
  const keys: string[][] = [];
  for (const { path, format } of named) {
    const text = texts.find((file) => file.path === path)?.text;
    if (text === undefined) return undefined;
    const { entries, faults } = await readPropertyFile(text, format);
    if (faults.length > 0) return undefined;
    keys.push(entries.map(({ key }) => prefix + key));
  }
  return keys.flat();
}

function keysFromMaven(pom: string | undefined): string[] {
  try {
    const filtering = pom?.includes('<filtering>') ? resourceFiltering(pom) : undefined;
    return filtering?.folders.length ? [...filtering.values.keys()] : [];
  } catch (thrown) {
    if (thrown instanceof XmlSyntaxError) return [];
    throw thrown;
  }
}

function noteOn(use: PlaceholderUse, isExpected: boolean): Diagnostic {
  const { name: key, start, end, component, field } = use;
  const { file, location } = component;
  const message = isExpected
    ? `\${${key}} needs a value at deployment.`
    : `No properties file or global property defines \${${key}}.`;
  return {
    file: file.path,
    ...file.document.positionAt(start),
    span: { start, end },
    severity: 'info',
    code: isExpected ? 'deployment-property' : 'undefined-property',
    message,
    location,
    field,
    fix: { title: 'Define it', changes: [], action: { kind: 'define-property', key } },
  };
}

/**
 * A note on each placeholder that the project does not define. The code is `deployment-property` where that is usual,
 * as for a key, or where a source that cannot be read may define it, and `undefined-property` for the rest.
 */
export async function checkPlaceholders(project: ProjectSources, paths: readonly string[]): Promise<Diagnostic[]> {
  const isEntry = entryFilter(project);
  const candidates = project.files.filter(({ path }) => path.startsWith('src/main/') && path.endsWith('.xml'));
  if (!candidates.some(({ text }) => text.includes('${'))) return [];
  const all = candidates.flatMap(wellFormedMuleFiles);
  const entries = all.filter(({ path }) => isEntry(path));
  const { files, isComplete } = withImports(entries, all);
  const globals = files.flatMap(({ components }) => components);

  const defined = new Set([
    ...globals.flatMap((global) => (global.name === 'global-property' && globalNameOf(global)) || []),
    ...keysFromMaven(project.pom),
  ]);
  const unread: Component[] = [];
  for (const provider of globals.filter(isPropertyProvider)) {
    const keys = await keysOfProvider(provider, project.files, paths);
    if (!keys) unread.push(provider);
    for (const key of keys ?? []) defined.add(key);
  }
  const isBroken = ({ path }: ProjectText): boolean => isEntry(path) && !all.some((file) => file.path === path);
  const hasOtherSources =
    !isComplete ||
    hasDomain(project) ||
    candidates.some((file) => isBroken(file) && file.text.includes('propert')) ||
    globals.some(({ definition, name }) => !definition && /propert/i.test(name));
  const { secureProperties } = readDescriptor(project);
  const isExpected = ({ name, component }: PlaceholderUse): boolean =>
    hasOtherSources ||
    unread.some((provider) => (provider.name === 'configuration-properties') !== name.startsWith(SECURE)) ||
    isPropertyProvider(component.parent ?? component) ||
    (Array.isArray(secureProperties) && secureProperties.includes(name)) ||
    (!name.startsWith(SECURE) && USUALLY_SUPPLIED.some((pattern) => pattern.test(name)));
  // Another prefix is a file's content, or belongs to a provider of its own.
  const isOurs = ({ name }: Mention): boolean => name !== '' && (name.startsWith(SECURE) || !name.includes('::'));
  return files
    .flatMap(placeholderUses)
    .filter((use) => isOurs(use) && !defined.has(use.name) && !BUILT_IN.test(use.name))
    .map((use) => noteOn(use, isExpected(use)));
}
