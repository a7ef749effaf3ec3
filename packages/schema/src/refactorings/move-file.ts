import { structureOf } from '../catalog/structure.ts';
import { sortChanges } from '../edits/changes.ts';
import type { TextChange } from '../edits/edit.ts';
import { descendants } from '../model/navigation.ts';
import { isMuleXml, readMuleFile } from '../model/read-mule-file.ts';
import { propertyFormatOf } from '../properties/property-file.ts';
import { escapeAttribute } from '../xml/characters.ts';
import type { XmlAttribute } from '../xml/nodes.ts';
import { XmlSyntaxError } from '../xml/syntax-error.ts';
import { elementsIn } from '../xml/tree.ts';
import { followInModuleNames } from './module-names.ts';
import { placeholderNames } from './script-names.ts';

/** A file or folder gets another path. Paths are from the project's root. */
export interface Move {
  readonly from: string;
  readonly to: string;
  /** Whether the project had this file or folder before the move. */
  existed(path: string): boolean;
}

/** The new name of a resource, if the move changes it. It is looked for in each of `folders` of the classpath. */
type Follow = (name: string, folders?: readonly string[]) => string | undefined;

const MAIN_ROOTS = ['src/main/resources/', 'src/main/mule/'];
const TEST_ROOTS = ['src/test/resources/', 'src/test/munit/', ...MAIN_ROOTS];
const CLASSPATH_URL = /classpath:\/\/([^"'\n&<]+)/dg;
const DESCRIPTOR_LIST = /"(?:configs|exportedResources)"\s*:\s*\[[^\]]*\]/g;

/** Whether a file of this kind can name other files. */
export function mayNameFiles(path: string): boolean {
  return path === 'mule-artifact.json' || (path.startsWith('src/') && /\.(xml|dwl|yaml|properties)$/i.test(path));
}

/**
 * The changes that keep a file's references pointing at what moved. `path` is the file's before the move.
 * What leaves the classpath has no name to point at, so references to it stay.
 */
export function followMove({ path, text }: { readonly path: string; readonly text: string }, move: Move): TextChange[] {
  const follow = follower(move, path.startsWith('src/test/') ? TEST_ROOTS : MAIN_ROOTS);
  if (path === 'mule-artifact.json') return inDescriptor(text, follow);
  const isXml = isMuleXml(text);
  if (!isXml && !path.endsWith('.dwl') && !propertyFormatOf(path)) return [];
  const changes = [...inUrlsAndPlaceholders(text, follow), ...followInModuleNames(text, follow)].map((change) =>
    isXml && !isInCdata(text, change.start) ? { ...change, insert: escapeAttribute(change.insert, '"') } : change,
  );
  const whole = isXml ? inAttributes(path, text, follow) : [];
  const isCovered = ({ start }: TextChange): boolean => whole.some((each) => each.start <= start && start < each.end);
  return sortChanges([...whole, ...changes.filter((change) => !isCovered(change))]);
}

function isInCdata(text: string, offset: number): boolean {
  return text.lastIndexOf('<![CDATA[', offset) > text.lastIndexOf(']]>', offset);
}

function follower({ from, to, existed }: Move, roots: readonly string[]): Follow {
  return (written, folders = ['']) => {
    const [, lead = '', rest = ''] = /^(\s*(?:classpath:\/*|\.?\/)?)(.*?)\s*$/s.exec(written) ?? [];
    const name = rest.replaceAll('\\', '/');
    // Of `config/${env}.yaml`, only the folder is known.
    const known = name.replace(/\/?[^/]*\$\{.*/s, '');
    const bases = folders.flatMap((folder) => roots.map((root) => root + folder));
    const base = known === '' ? undefined : bases.find((each) => existed(each + known));
    if (base === undefined || !`${base}${known}/`.startsWith(`${from}/`)) return undefined;
    const path = to + (base + name).slice(from.length);
    const newBase = [base, ...bases].find((each) => path.startsWith(each));
    const newName = newBase === undefined ? name : path.slice(newBase.length);
    return newName === name ? undefined : lead + newName;
  };
}

function changeOf(start: number, written: string, insert: string | undefined): TextChange[] {
  return insert === undefined ? [] : [{ start, end: start + written.length, insert }];
}

function inDescriptor(text: string, follow: Follow): TextChange[] {
  return [...text.matchAll(DESCRIPTOR_LIST)].flatMap(({ 0: list, index: listStart }) =>
    [...list.matchAll(/"([^"]*)"/g)]
      .slice(1)
      .flatMap(({ 1: name = '', index }) => changeOf(listStart + index + 1, name, follow(name))),
  );
}

function inUrlsAndPlaceholders(text: string, follow: Follow): TextChange[] {
  const included = placeholderNames(text).filter(({ name }) => name.startsWith('file::'));
  const written = [
    ...included.map(({ name, start }) => ({ name: name.slice('file::'.length), start: start + 'file::'.length })),
    ...Array.from(text.matchAll(CLASSPATH_URL), ({ 1: name = '', indices }) => ({
      name,
      start: indices?.[1]?.[0] ?? 0,
    })),
  ];
  return written.flatMap(({ name, start }) => changeOf(start, name, follow(name.replaceAll('\\\\', '/'))));
}

function inAttributes(path: string, text: string, follow: Follow): TextChange[] {
  return resourceAttributes(path, text).flatMap(({ attribute: { value, valueSpan }, folders }) => {
    const items = value.split(/(\s*,\s*)/).map((item) => follow(item, folders) ?? item);
    const followed = follow(value, folders) ?? items.join('');
    return followed === value ? [] : { ...valueSpan, insert: escapeAttribute(followed, text.charAt(valueSpan.end)) };
  });
}

/** In an element that the catalog lacks, any attribute that looks like a file's name. None in malformed XML. */
function resourceAttributes(path: string, text: string): { attribute: XmlAttribute; folders?: readonly string[] }[] {
  try {
    const components = descendants(readMuleFile(path, text));
    const known = new Set(components.filter(({ definition }) => definition).map(({ element }) => element));
    const unknown = components.flatMap(({ definition, element }) => (definition ? [] : [...elementsIn(element)]));
    const guessed = [...new Set(unknown)]
      .flatMap((element) => (known.has(element) ? [] : element.attributes))
      .filter(({ namespace, value }) => namespace === undefined && /\.\w+$/.test(value));
    const declared = components.flatMap(({ definition, element }) =>
      element.attributes.flatMap((attribute) => {
        const field = definition?.fields[structureOf(definition).attributes.get(attribute.name)?.field ?? ''];
        const isResource = field?.kind === 'value' && (field.editor === 'resource' || field.resourceFolders);
        return isResource ? { attribute, folders: field.resourceFolders } : [];
      }),
    );
    return [...declared, ...guessed.map((attribute) => ({ attribute }))];
  } catch (thrown) {
    if (thrown instanceof XmlSyntaxError) return [];
    throw thrown;
  }
}
