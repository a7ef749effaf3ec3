import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { TextFile } from '@hinny/schema';
import { asTextFile, readTextFile } from '../text-file.ts';

/** Undefined for what is missing, too large or not text. */
export type ReadFile = (path: string) => Promise<TextFile | undefined>;

/** Gives the same object for a file until it changes on disk, so that `perFile` can remember what was found in it. */
export class FileCache {
  private readonly known = new Map<string, { readonly stamp: string; readonly file: TextFile | undefined }>();

  constructor(private readonly folder: string) {}

  /** Reads only among `paths`, and forgets the files that are no longer there. */
  readerOf(paths: readonly string[]): ReadFile {
    const present = new Set(paths);
    for (const path of this.known.keys()) if (!present.has(path)) this.known.delete(path);
    return async (path) => (present.has(path) ? this.read(path) : undefined);
  }

  private async read(path: string): Promise<TextFile | undefined> {
    const found = await stat(join(this.folder, path)).catch(() => undefined);
    const stamp = [found?.ino, found?.size, found?.ctimeMs].join();
    const known = this.known.get(path);
    if (known?.stamp === stamp) return known.file;
    const file = await readTextFile(this.folder, path).then(asTextFile, () => undefined);
    this.known.set(path, { stamp, file });
    return file;
  }
}

export function perFile<Result>(work: (file: TextFile) => Result): (file: TextFile) => Result {
  const results = new WeakMap<TextFile, { readonly result: Result }>();
  return (file) => {
    const known = results.get(file) ?? { result: work(file) };
    results.set(file, known);
    return known.result;
  };
}
