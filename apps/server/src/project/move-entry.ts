import { posix } from 'node:path';
import { applyChanges, followMove, type Move, mayNameFiles } from '@hinny/schema';
import { renameEntry } from './file-operations.ts';
import type { OpenProject } from './open-project.ts';
import { type Replacement, replaceFiles } from './replace-files.ts';
import { readTextFile, withText } from './text-file.ts';
import { filePaths, listTree } from './tree.ts';

/** `paths` are those before the move, which has been made. */
async function referenceUpdates(folder: string, paths: readonly string[], move: Move): Promise<Replacement[]> {
  const updates = new Map<string, Replacement>();
  for (const path of paths.filter(mayNameFiles)) {
    const hasMoved = `${path}/`.startsWith(`${move.from}/`);
    // What is not text, or is too large to edit, is no source.
    const before = await readTextFile(folder, hasMoved ? move.to + path.slice(move.from.length) : path).catch(
      () => undefined,
    );
    const changes = before ? followMove({ path, text: before.text }, move) : [];
    if (!before || changes.length === 0) continue;
    updates.set(before.realPath, { before, after: withText(before, applyChanges(before.text, changes)) });
  }
  return [...updates.values()];
}

/** Renames a file or folder and updates the references to it, or does neither. Call it inside `exclusively`. */
export async function moveEntry(project: OpenProject, from: string, to: string): Promise<void> {
  const { folder } = project;
  const { entries } = await listTree(folder);
  const existing = new Set(entries.map(({ path }) => path));
  const tidy = (path: string): string => posix.join(path, '.');
  const move: Move = { from: tidy(from), to: tidy(to), existed: (path) => existing.has(path) };
  await renameEntry(folder, from, to);
  let updates: Replacement[];
  try {
    updates = await referenceUpdates(folder, filePaths(entries), move);
    await replaceFiles(updates);
  } catch (thrown) {
    await renameEntry(folder, to, from);
    throw thrown;
  }
  project.broadcast({ type: 'path-renamed', from, to });
  for (const { after } of updates) project.announce(after, { origin: 'edit' });
}
