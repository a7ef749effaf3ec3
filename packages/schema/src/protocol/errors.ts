/** Stable names for what can go wrong. docs/api.md explains each. */
export type ApiErrorCode =
  | 'invalid-request'
  | 'invalid-name'
  | 'invalid-archive'
  | 'invalid-edit'
  | 'invalid-xml'
  | 'invalid-schema'
  | 'token-required'
  | 'foreign-host'
  | 'foreign-origin'
  | 'outside-project'
  | 'permission-denied'
  | 'not-found'
  | 'project-not-found'
  | 'not-a-project'
  | 'already-exists'
  | 'stale-revision'
  | 'port-in-use'
  | 'unreadable-store'
  | 'app-unavailable'
  | 'debugger-refused'
  | 'too-large'
  | 'not-text'
  | 'disk-full'
  | 'internal';

export interface ApiError {
  readonly code: ApiErrorCode;
  /** A sentence for the user. */
  readonly message: string;
}

/** The body of every reply whose status is 400 or above. */
export interface ApiFailure {
  readonly error: ApiError;
}
