import { posix } from 'node:path';
import {
  checkPropertyFiles,
  type Diagnostic,
  isMuleXml,
  type MuleFile,
  namedPropertyFiles,
  readMuleFile,
  type TextFile,
  type ValidationReport,
  validateProject,
  XmlSyntaxError,
} from '@hinny/schema';
import { asHinnyError } from '../errors.ts';
import { isHeld } from './held-files.ts';
import { DESCRIPTOR, FLOWS_FOLDER, isFlowPath, isXmlUnder, POM, RESOURCES_FOLDER } from './layout.ts';
import { readTextFile, type StoredText } from './text-file.ts';
import { filePaths, listTree, type ProjectTree } from './tree.ts';

/** What checking and exporting need of a project. Reading it runs nothing and contacts nobody. */
export interface ProjectSources {
  readonly folder: string;
  readonly tree: ProjectTree;
  /** The XML in the flows folder, and the Mule XML among the resources, which flows may import. */
  readonly flows: readonly StoredText[];
  /** Those that the flows name, under any value of the placeholders in a name. */
  readonly propertyFiles: readonly StoredText[];
  /** The app's `.dwl` files that name a flow or a property. */
  readonly scripts: readonly StoredText[];
  readonly pom: StoredText | undefined;
  readonly descriptor: StoredText | undefined;
  readonly unreadable: readonly Diagnostic[];
}

/** A finding about a file as a whole. */
export function aboutFile(file: string, finding: Pick<Diagnostic, 'severity' | 'code' | 'message'>): Diagnostic {
  return { file, line: 1, column: 1, span: { start: 0, end: 0 }, ...finding };
}

export async function readSources(folder: string): Promise<ProjectSources> {
  const tree = await listTree(folder);
  const files = new Map<string, StoredText>();
  const unreadable: Diagnostic[] = [];
  for (const path of filePaths(tree.entries)) {
    const isRequired = isFlowPath(path) || path === POM || path === DESCRIPTOR;
    if (!isRequired && !isXmlUnder(RESOURCES_FOLDER, path)) continue;
    try {
      const file = await readTextFile(folder, path);
      if (isRequired || isMuleXml(file.text)) files.set(path, file);
    } catch (thrown) {
      const { message } = asHinnyError(thrown);
      if (isRequired) unreadable.push(aboutFile(path, { severity: 'error', code: 'unreadable-file', message }));
    }
  }
  const flows = [...files.values()].filter(({ path }) => path !== POM && path !== DESCRIPTOR);
  const mayName = flows.filter(({ text }) => text.includes('properties'));
  const named = namedPropertyFiles(readMuleFiles(mayName), filePaths(tree.entries));
  // One that cannot be read says so when the app starts.
  const read = await Promise.all(named.map(({ path }) => readTextFile(folder, path).catch(() => [])));
  const scripts: StoredText[] = [];
  for (const path of filePaths(tree.entries).filter((each) => /^src\/main\/.*\.dwl$/.test(each))) {
    const script = await readTextFile(folder, path).catch(() => undefined);
    if (script && isHeld(script)) scripts.push(script);
  }
  return {
    folder,
    tree,
    flows,
    propertyFiles: read.flat(),
    scripts,
    pom: files.get(POM),
    descriptor: files.get(DESCRIPTOR),
    unreadable,
  };
}

export async function validateSources(sources: ProjectSources): Promise<ValidationReport> {
  const { tree, flows, propertyFiles, scripts, pom, descriptor, unreadable } = sources;
  const paths = new Set(tree.entries.map(({ path }) => path));
  const { diagnostics, unsupported } = validateProject({
    files: [...flows, ...scripts, ...(descriptor ? [descriptor] : [])],
    pom: pom?.text,
    resourceExists: (path) => [RESOURCES_FOLDER, FLOWS_FOLDER].some((folder) => paths.has(posix.join(folder, path))),
  });
  const inProperties = await checkPropertyFiles([...flows, ...propertyFiles], pom?.text);
  return { diagnostics: [...unreadable, ...diagnostics, ...inProperties], unsupported };
}

/** Leaves out the files that are malformed. */
export function readMuleFiles(files: readonly TextFile[]): MuleFile[] {
  return files.flatMap(({ path, text }) => {
    try {
      return [readMuleFile(path, text)];
    } catch (thrown) {
      if (thrown instanceof XmlSyntaxError) return [];
      throw thrown;
    }
  });
}

/** Warnings about what works in Hinny and would not in Mule. */
const PORTABILITY_CODES = new Set(['portability', 'missing-dependency']);

export function isAboutPortability({ code }: Diagnostic): boolean {
  return PORTABILITY_CODES.has(code);
}
