import { join } from 'node:path';
import type { FileChanged, ProjectSnapshot, ProjectSummary, ServerMessage, TextFile, TreeEntry } from '@hinny/schema';
import { asHinnyError, ifMissing, warn } from '../errors.ts';
import { JsonStore, type StoreFormat } from '../storage/json-store.ts';
import { SerialQueue } from '../storage/serial-queue.ts';
import { isAlwaysHeld, isHeld, mayBeHeld } from './held-files.ts';
import { isFlowPath, LOCAL_FOLDER } from './layout.ts';
import { prepareLocalFolder } from './local-folder.ts';
import { asTextFile, readTextFile, type StoredText } from './text-file.ts';
import { filePaths, listTree } from './tree.ts';
import { type DiskChanges, watchFolder } from './watcher.ts';

const READ_AT_ONCE = 32;

/** One connected designer. */
export interface Client {
  send(message: ServerMessage): void;
  onClose(listener: () => void): void;
}

/** A file where events start makes a better first screen than one of sub-flows or of configuration. */
function interestOf({ text }: TextFile): number {
  if (!/<(\w+:)?flow[\s>]/.test(text)) return /<(\w+:)?sub-flow[\s>]/.test(text) ? 1 : 0;
  return /<([\w-]+:)?(listener|scheduler)[\s>]/.test(text) ? 3 : 2;
}

/** A project that designers have open: it keeps them in step with the disk and with each other. */
export class OpenProject {
  readonly folder: string;
  private readonly queue = new SerialQueue();
  private readonly clients = new Set<Client>();
  /** The files that clients hold, as last told to them. */
  private readonly told = new Map<string, { readonly revision: string; readonly realPath: string }>();
  private readonly stores = new Map<string, unknown>();
  private readonly changeListeners: ((paths: readonly string[]) => void)[] = [];
  private readonly closeListeners: (() => void | Promise<void>)[] = [];
  private tree: readonly TreeEntry[] = [];

  private constructor(readonly summary: ProjectSummary) {
    this.folder = summary.folder;
  }

  static async open(summary: ProjectSummary): Promise<OpenProject> {
    const project = new OpenProject(summary);
    // Listing first refuses a folder that is too large to watch.
    project.tree = (await listTree(project.folder)).entries;
    project.onClose(await watchFolder(project.folder, (changes) => project.followDisk(changes)));
    return project;
  }

  /** Runs `task` with no other change to the project under way. Tasks run in the order given. */
  exclusively<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    return this.queue.run(task);
  }

  /** Resolves when every edit received so far is on disk. */
  settled(): Promise<void> {
    return this.exclusively(() => undefined);
  }

  /** The tree once every edit received so far is on disk. */
  settledTree(): Promise<readonly TreeEntry[]> {
    return this.exclusively(() => this.tree);
  }

  /** Sends the client the project, and from then on every broadcast. */
  connect(client: Client): Promise<void> {
    return this.exclusively(async () => {
      client.send({ type: 'project-opened', ...(await this.takeSnapshot()) });
      this.clients.add(client);
      client.onClose(() => this.clients.delete(client));
    });
  }

  broadcast(message: ServerMessage, except?: Client): void {
    for (const client of this.clients) if (client !== except) client.send(message);
  }

  snapshot(): Promise<ProjectSnapshot> {
    return this.exclusively(() => this.takeSnapshot());
  }

  /** Reads a file and follows it from then on. Call it inside `exclusively`. */
  async read(path: string): Promise<StoredText> {
    const file = await readTextFile(this.folder, path);
    if (this.told.has(path) || isAlwaysHeld(path)) this.announce(file, { origin: 'disk' });
    else this.told.set(path, { revision: file.revision, realPath: file.realPath });
    return file;
  }

  /** Tells clients of a file's text, unless they have it. */
  announce(file: StoredText, cause: Pick<FileChanged, 'origin' | 'delta' | 'addedArtifacts'>, except?: Client): void {
    if (this.told.get(file.path)?.revision === file.revision) return;
    this.told.set(file.path, { revision: file.revision, realPath: file.realPath });
    this.broadcast({ type: 'file-changed', ...asTextFile(file), ...cause }, except);
  }

  /** Tells clients what became of these paths. Call it inside `exclusively`. */
  async refresh({ paths, affectsTree }: DiskChanges, origin: FileChanged['origin']): Promise<void> {
    const added = affectsTree ? await this.refreshTree() : [];
    const touched = new Set(paths.map((path) => join(this.folder, path)));
    const held = [...this.told].filter(([path, file]) => touched.has(file.realPath) || paths.includes(path));
    for (const path of new Set([...[...added, ...paths].filter(mayBeHeld), ...held.map(([path]) => path)])) {
      // A file may be gone again, or no longer text. Whoever opens or edits it is told why.
      const file = await readTextFile(this.folder, path).catch(() => undefined);
      if (file && (this.told.has(path) || isHeld(file))) this.announce(file, { origin });
    }
  }

  /** Hears of every change to the project's files shortly after it, whoever made it. */
  onFilesChanged(listener: (paths: readonly string[]) => void): void {
    this.changeListeners.push(listener);
  }

  onClose(listener: () => void | Promise<void>): void {
    this.closeListeners.push(listener);
  }

  /** A JSON file in the project's `.hinny`. */
  store<Data>(format: StoreFormat<Data>): JsonStore<Data> {
    if (!this.stores.has(format.name)) {
      const prepare = (): Promise<string> => prepareLocalFolder(this.folder, ...format.name.split('/').slice(0, -1));
      this.stores.set(format.name, new JsonStore(join(this.folder, LOCAL_FOLDER), format, prepare));
    }
    // Each name belongs to one format.
    return this.stores.get(format.name) as JsonStore<Data>;
  }

  async close(): Promise<void> {
    await Promise.all(this.closeListeners.splice(0).map((listener) => listener()));
    await this.settled();
  }

  private followDisk(changes: DiskChanges): void {
    this.exclusively(() => this.refresh(changes, 'disk'))
      .then(() => {
        for (const listener of this.changeListeners) listener(changes.paths);
      })
      .catch((thrown: unknown) => warn(`Changes in ${this.folder} could not be followed`, thrown));
  }

  /** Gives the files that are new. */
  private async refreshTree(): Promise<string[]> {
    const before = this.tree;
    this.tree = (await listTree(this.folder).catch(ifMissing))?.entries ?? [];
    if (JSON.stringify(before) === JSON.stringify(this.tree)) return [];
    this.broadcast({ type: 'tree-changed', tree: this.tree });

    const [earlier, present] = [new Set(filePaths(before)), new Set(filePaths(this.tree))];
    for (const path of this.told.keys()) if (!present.has(path)) this.told.delete(path);
    return [...present].filter((path) => !earlier.has(path));
  }

  private async readOtherHeldFiles(): Promise<StoredText[]> {
    const pending = filePaths(this.tree).filter((path) => mayBeHeld(path) && !isAlwaysHeld(path));
    const held: StoredText[] = [];
    while (pending.length > 0) {
      const reading = pending.splice(0, READ_AT_ONCE).map((path) => readTextFile(this.folder, path).catch(() => []));
      held.push(...(await Promise.all(reading)).flat().filter(isHeld));
    }
    return held;
  }

  private async takeSnapshot(): Promise<ProjectSnapshot> {
    await this.refresh({ paths: [], affectsTree: true }, 'disk');
    const files: TextFile[] = [];
    for (const path of filePaths(this.tree).filter(isAlwaysHeld)) {
      try {
        files.push(asTextFile(await this.read(path)));
      } catch (thrown) {
        // One unreadable file does not close the project. It stays in the tree, and opening it says why.
        if (asHinnyError(thrown).code === 'internal') throw thrown;
      }
    }
    for (const file of await this.readOtherHeldFiles()) {
      this.announce(file, { origin: 'disk' });
      files.push(asTextFile(file));
    }
    const flowFiles = files.filter(({ path }) => isFlowPath(path)).sort((a, b) => interestOf(b) - interestOf(a));
    return { project: this.summary, tree: this.tree, files, flowFiles: flowFiles.map(({ path }) => path) };
  }
}
