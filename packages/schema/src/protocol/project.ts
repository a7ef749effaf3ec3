import type { Diagnostic } from '../validation/diagnostic.ts';
import type { ProjectSummary } from './workspace.ts';

/** Paths count from the project's root and use forward slashes. */
export interface TreeEntry {
  readonly path: string;
  readonly kind: 'file' | 'folder';
}

export interface TextFile {
  readonly path: string;
  readonly text: string;
  /** `revisionOf(text)`. */
  readonly revision: string;
}

export interface ProjectSnapshot {
  readonly project: ProjectSummary;
  /** Sorted by path, without `.git`, `.hinny` and `target`. */
  readonly tree: readonly TreeEntry[];
  /**
   * `pom.xml`, `mule-artifact.json`, and the XML under `src/main/mule` and `src/test/munit`, malformed or not.
   * Also the Mule XML among the resources, and the scripts that name a flow or a property.
   */
  readonly files: readonly TextFile[];
  /** The app's Mule files among those, the one to open first in front. */
  readonly flowFiles: readonly string[];
}

export interface CheckedFile {
  readonly path: string;
  /** The text that the diagnostics' spans and fixes count in. */
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}

export interface ProjectRoutes {
  'GET /api/projects/:project': { reply: ProjectSnapshot };
  /** From then on, sockets are told when this file changes on disk. Read it again after a reconnection. */
  'GET /api/projects/:project/file': { query: { path: string }; reply: TextFile };
  /** Creates missing folders too. Without `text`, XML in `src/main/mule` starts as an empty Mule file. */
  'POST /api/projects/:project/file': { body: { path: string; text?: string }; reply: TextFile };
  'POST /api/projects/:project/folder': { body: { path: string }; reply: null };
  /** The project's references to the file or folder follow it. */
  'POST /api/projects/:project/rename': { body: { from: string; to: string }; reply: null };
  /** Moves a file or folder to `.hinny/trash`. */
  'DELETE /api/projects/:project/file': { query: { path: string }; reply: null };
  'PUT /api/projects/:project/content': { query: { path: string; overwrite?: boolean }; body: Uint8Array; reply: null };
  'GET /api/projects/:project/content': { query: { path: string }; reply: Uint8Array };
  /** The saved files that have faults in their DataWeave, and the malformed WSDL, XSD and XSLT that the app names. */
  'GET /api/projects/:project/content-problems': { reply: readonly CheckedFile[] };
}

export type ProjectServerMessage =
  /** The first message on every connection. */
  | ({ readonly type: 'project-opened' } & ProjectSnapshot)
  /** A file that is no longer in the tree is gone. */
  | { readonly type: 'tree-changed'; readonly tree: readonly TreeEntry[] }
  /** A file changed that `content-problems` reads. It is sent once that route has been called. */
  | { readonly type: 'content-problems-outdated' }
  /** Through the API, for a file or a folder. It comes before the changes that follow from it. */
  | { readonly type: 'path-renamed'; readonly from: string; readonly to: string };
