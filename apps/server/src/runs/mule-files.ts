import { posix } from 'node:path';
import {
  diffText,
  type FileChanged,
  type MuleFile,
  revisionOf,
  type ServerMessage,
  type TextChange,
  type TextFile,
} from '@hinny/schema';
import { DESCRIPTOR, isFlowPath, isMulePath, POM, RESOURCES_FOLDER } from '../project/layout.ts';
import { readMuleFiles } from '../project/sources.ts';

const SETTINGS_FILE = /\.(dwl|ya?ml|properties|wsdl|xsd|xslt?|raml|sql|jks|p12|pfx|pem)$/i;

export interface FileListener {
  /** A file has new text that is well-formed. */
  edited(before: MuleFile, after: MuleFile, changes: readonly TextChange[]): void;
  /** Either may be a folder. */
  renamed(from: string, to: string): void;
  /** After any change to a Mule file, well-formed or not. */
  changed?(path: string): void;
}

/** Each Mule file as it last was well-formed. It follows the project as a designer does, from its messages. */
export class MuleFiles {
  private readonly models = new Map<string, MuleFile>();
  private readonly paths = new Set<string>();
  readonly listeners: FileListener[] = [];

  get all(): MuleFile[] {
    return [...this.models.values()];
  }

  get(path: string): MuleFile | undefined {
    return this.models.get(path);
  }

  /** For files other than flows. An app that writes its output among its resources must not restart itself. */
  isReadAtStart(path: string): boolean {
    if (path === DESCRIPTOR || path === POM) return true;
    if (!path.startsWith('src/main/') || isFlowPath(path)) return false;
    if (SETTINGS_FILE.test(path)) return true;
    const name = posix.relative(RESOURCES_FOLDER, path);
    const mentions = [`resource="${name}"`, `location="${name}"`, `file="${name}"`, `file::${name}`];
    return this.all.some(({ document }) => mentions.some((mention) => document.text.includes(mention)));
  }

  receive(message: ServerMessage): void {
    if (message.type === 'project-opened') for (const file of message.files) this.take(file);
    else if (message.type === 'file-changed') this.take(message, message.delta);
    else if (message.type === 'path-renamed')
      for (const listener of this.listeners) listener.renamed(message.from, message.to);
    else if (message.type === 'tree-changed') this.keepOnly(new Set(message.tree.map(({ path }) => path)));
  }

  private take(file: TextFile, delta?: FileChanged['delta']): void {
    if (!isMulePath(file.path)) return;
    const before = this.models.get(file.path);
    const [after] = readMuleFiles([file]);
    this.paths.add(file.path);
    if (after) this.models.set(file.path, after);
    if (before && after) {
      const { text } = before.document;
      const changes = delta?.base === revisionOf(text) ? delta.changes : diffText(text, file.text);
      for (const listener of this.listeners) listener.edited(before, after, changes);
    }
    for (const listener of this.listeners) listener.changed?.(file.path);
  }

  private keepOnly(present: ReadonlySet<string>): void {
    for (const path of [...this.paths].filter((each) => !present.has(each))) {
      this.paths.delete(path);
      this.models.delete(path);
      for (const listener of this.listeners) listener.changed?.(path);
    }
  }
}
