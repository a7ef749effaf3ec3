import type { Edit, TextChange } from '../edits/edit.ts';
import type { ApiError } from './errors.ts';
import type { TextFile } from './project.ts';

export interface FileEdits {
  readonly path: string;
  /** The revision of the text that the edits were made on. */
  readonly base: string;
  /** Applied in turn, as `applyEdits` does. */
  readonly edits: readonly Edit[];
}

/** One action of the user. All of its files change, or none. */
export interface EditRequest {
  /** Unique, such as a UUID. A request that was already applied is accepted again and changes nothing. */
  readonly id: string;
  readonly files: readonly FileEdits[];
}

export type EditOutcome =
  /** The files are on disk. `revisions` are those that this edit produced, by path. */
  | { readonly type: 'edit-accepted'; readonly id: string; readonly revisions: Readonly<Record<string, string>> }
  /** Nothing was written. `current` holds those of the request's files that exist, as they are now. */
  | {
      readonly type: 'edit-refused';
      readonly id: string;
      readonly error: ApiError;
      readonly current: readonly TextFile[];
    };

/** A file is new or has new text. The socket that sent an edit hears only of its side effects, as on `pom.xml`. */
export interface FileChanged extends TextFile {
  readonly type: 'file-changed';
  readonly origin: 'edit' | 'disk';
  /** For a typed or text edit: how revision `base` became this one. */
  readonly delta?: { readonly base: string; readonly changes: readonly TextChange[] };
  /** For `pom.xml`: the ids of the artifacts that an edit of another file has just brought in. */
  readonly addedArtifacts?: readonly string[];
}

/** A socket's edits are applied and answered in the order sent, so there is no need to wait between them. */
export type EditClientMessage = { readonly type: 'edit' } & EditRequest;
export type EditServerMessage = EditOutcome | FileChanged;

export interface EditRoutes {
  /** The `edit` message, for callers with no socket. */
  'POST /api/projects/:project/edits': { body: EditRequest; reply: EditOutcome };
}
