import {
  type CheckedFile,
  type Diagnostic,
  isMuleXml,
  type MuleFile,
  type TextFile,
  type TreeEntry,
} from '@hinny/schema';
import { SerialQueue } from '../../storage/serial-queue.ts';
import { isMulePath, isXmlUnder, POM, RESOURCES_FOLDER } from '../layout.ts';
import { readMuleFiles } from '../sources.ts';
import { filePaths } from '../tree.ts';
import { FileCache, perFile, type ReadFile } from './file-cache.ts';
import { checkNamedXml } from './named-xml.ts';
import { ScriptAnalyser } from './script-analyser.ts';
import { checkScripts } from './script-faults.ts';

const SCRIPT = /^src\/(main|test)\/.*\.dwl$/;
const PROPERTIES = /^src\/main\/.*\.(properties|ya?ml)$/;

export interface CheckOptions {
  readonly skipsScripts?: boolean;
}

const modelsOf = perFile((file) => (isMuleXml(file.text) ? readMuleFiles([file]) : []));

/**
 * The checks that need the DataWeave analyser or files that a designer does not hold: scripts, WSDLs, schemas and
 * stylesheets. They are apart from `validateProject` so that neither the first screen nor an app's start pays for them.
 */
export class ContentChecker {
  private readonly cache: FileCache;
  private readonly analyser = new ScriptAnalyser();
  private readonly queue = new SerialQueue();

  constructor(
    folder: string,
    private readonly options: CheckOptions = {},
  ) {
    this.cache = new FileCache(folder);
  }

  /** Gives the files that have problems. */
  check(tree: readonly TreeEntry[]): Promise<CheckedFile[]> {
    return this.queue.run(async () => {
      const paths = filePaths(tree);
      const fromCache = this.cache.readerOf(paths);
      const texts = new Map<string, string>();
      const found = await this.find(paths, async (path) => {
        const file = await fromCache(path);
        if (file && !texts.has(path)) texts.set(path, file.text);
        return file;
      });
      return [...new Set(found.map(({ file }) => file))].map((path) => ({
        path,
        text: texts.get(path) ?? '',
        diagnostics: found.filter(({ file }) => file === path),
      }));
    });
  }

  private async find(paths: readonly string[], read: ReadFile): Promise<Diagnostic[]> {
    const models: MuleFile[] = [];
    for (const path of paths.filter((each) => isMulePath(each) || isXmlUnder(RESOURCES_FOLDER, each))) {
      const file = await read(path);
      if (file) models.push(...modelsOf(file));
    }
    const naming = [
      ...models.map(({ path }) => path).filter((path) => path.startsWith('src/main/')),
      ...paths.filter((path) => PROPERTIES.test(path)),
    ];
    const inXml = await checkNamedXml(naming, read);
    if (this.options.skipsScripts) return inXml;

    const scripts: TextFile[] = [];
    for (const path of paths.filter((each) => SCRIPT.test(each))) {
      const file = await read(path);
      if (file) scripts.push(file);
    }
    const pom = (await read(POM))?.text ?? '';
    return [...inXml, ...(await checkScripts({ models, scripts, pom }, this.analyser))];
  }
}
