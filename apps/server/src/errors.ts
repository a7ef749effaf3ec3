import type { ApiError, ApiErrorCode } from '@hinny/schema';

export const STATUS_BY_CODE: Readonly<Record<ApiErrorCode, number>> = {
  'invalid-request': 400,
  'invalid-name': 400,
  'invalid-archive': 400,
  'invalid-edit': 422,
  'invalid-xml': 422,
  'invalid-schema': 422,
  'token-required': 401,
  'foreign-host': 403,
  'foreign-origin': 403,
  'outside-project': 403,
  'permission-denied': 403,
  'not-found': 404,
  'project-not-found': 404,
  'not-a-project': 422,
  'already-exists': 409,
  'stale-revision': 409,
  'port-in-use': 409,
  'unreadable-store': 409,
  'app-unavailable': 409,
  'debugger-refused': 409,
  'too-large': 413,
  'not-text': 415,
  'disk-full': 507,
  internal: 500,
};

/** A failure whose message is meant for the user, on the command line or in the designer. */
export class HinnyError extends Error {
  override readonly name = 'HinnyError';

  constructor(
    readonly code: ApiErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  get status(): number {
    return STATUS_BY_CODE[this.code];
  }

  toJSON(): ApiError {
    return { code: this.code, message: this.message };
  }
}

const SYSTEM_FAILURES: Readonly<Record<string, readonly [ApiErrorCode, string]>> = {
  ENOENT: ['not-found', 'there is no such file or folder'],
  ENOTDIR: ['not-found', 'a part of the path is a file, not a folder'],
  EISDIR: ['invalid-request', 'it is a folder'],
  ELOOP: ['invalid-name', 'its symbolic links form a loop'],
  ENAMETOOLONG: ['invalid-name', 'the name is too long'],
  EEXIST: ['already-exists', 'it exists already'],
  ENOTEMPTY: ['already-exists', 'it exists already'],
  EACCES: ['permission-denied', 'permission is denied'],
  EPERM: ['permission-denied', 'permission is denied'],
  EROFS: ['permission-denied', 'the disk is read-only'],
  ENOSPC: ['disk-full', 'the disk is full'],
  EDQUOT: ['disk-full', 'the disk quota is used up'],
  EFBIG: ['disk-full', 'the file would be larger than the system allows'],
};

export function systemCodeOf(thrown: unknown): string | undefined {
  return thrown instanceof Error && 'code' in thrown && typeof thrown.code === 'string' ? thrown.code : undefined;
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** For `.catch`: gives undefined for a file that is not there, and lets any other failure through. */
export function ifMissing(thrown: unknown): undefined {
  if (asHinnyError(thrown).code === 'not-found') return undefined;
  throw thrown;
}

/** Explains what was thrown. `subject` names the file as the user knows it, in place of the system's path. */
export function asHinnyError(thrown: unknown, subject?: string): HinnyError {
  if (thrown instanceof HinnyError) return thrown;
  const known = SYSTEM_FAILURES[systemCodeOf(thrown) ?? ''];
  if (!known) return new HinnyError('internal', messageOf(thrown), { cause: thrown });
  const [code, reason] = known;
  const place = subject ?? (thrown as NodeJS.ErrnoException).path ?? 'A file cannot be used';
  return new HinnyError(code, `${place}: ${reason}.`, { cause: thrown });
}

/** Runs `work`, and names `subject` in whatever the file system refuses. */
export async function concerning<Result>(subject: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (thrown) {
    throw asHinnyError(thrown, subject);
  }
}

/** For a failure that the user's work survives. */
export function warn(context: string, thrown: unknown): void {
  console.error(`${context}: ${asHinnyError(thrown).message}`);
}
