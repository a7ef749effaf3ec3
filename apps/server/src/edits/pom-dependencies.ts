import { addDependencies, type MavenArtifact, type MuleFile, missingDependencies, XmlSyntaxError } from '@hinny/schema';
import { ifMissing, warn } from '../errors.ts';
import { isMulePath, POM } from '../project/layout.ts';
import type { OpenProject } from '../project/open-project.ts';
import { type Replacement, replaceFiles } from '../project/replace-files.ts';
import { readMuleFiles } from '../project/sources.ts';
import { readTextFile, type StoredText, withText } from '../project/text-file.ts';
import { filePaths, listTree } from '../project/tree.ts';

/** What edits have done to a project's pom. Undo is an edit like any other, so this is how it is recognised. */
interface Ledger {
  /** The pom as its author left it, and what has been added to that. */
  readonly original: string;
  readonly added: readonly MavenArtifact[];
  readonly written: string;
}

const ledgers = new WeakMap<OpenProject, Ledger>();
/** The ids of what the project used while its pom lacked it. A parent pom may provide these, so they are never added. */
const doneWithout = new WeakMap<OpenProject, Set<string>>();

function idsOf(artifacts: readonly MavenArtifact[]): string[] {
  return artifacts.map(({ artifactId }) => artifactId);
}

/** Undefined when one is malformed, as what it uses cannot be told. */
function allWellFormed(texts: readonly StoredText[]): MuleFile[] | undefined {
  const files = readMuleFiles(texts);
  return files.length === texts.length ? files : undefined;
}

async function otherMuleTexts({ folder }: OpenProject, edited: readonly Replacement[]): Promise<StoredText[]> {
  const paths = filePaths((await listTree(folder)).entries).filter(
    (path) => isMulePath(path) && !edited.some(({ before }) => before.path === path),
  );
  return (await Promise.all(paths.map((path) => readTextFile(folder, path).catch(() => [])))).flat();
}

/** What the pom should now hold beyond `original`. Undefined when the edit makes no difference to that. */
async function additionsAfter(
  project: OpenProject,
  { original, added }: Ledger,
  edited: readonly Replacement[],
): Promise<MavenArtifact[] | undefined> {
  const lackingIn = (files: readonly MuleFile[]): string[] => idsOf(missingDependencies(original, files));
  const tolerated = doneWithout.get(project) ?? new Set();
  doneWithout.set(project, tolerated);
  const tolerate = (ids: readonly string[]): void => {
    for (const id of ids) if (!idsOf(added).includes(id)) tolerated.add(id);
  };
  const before = allWellFormed(edited.map((each) => each.before));
  const usedBefore = before ? lackingIn(before) : idsOf(added);
  tolerate(usedBefore);
  const after = allWellFormed(edited.map((each) => each.after));
  if (!after) return undefined;

  const needed = missingDependencies(original, after);
  const isNew = ({ artifactId }: MavenArtifact): boolean =>
    !tolerated.has(artifactId) && !idsOf(added).includes(artifactId);
  const dropped = usedBefore.filter((id) => idsOf(added).includes(id) && !idsOf(needed).includes(id));
  if (dropped.length === 0 && !needed.some(isNew)) return undefined;

  const others = await otherMuleTexts(project, edited);
  const usedElsewhere = lackingIn(readMuleFiles(others));
  tolerate(usedElsewhere);
  const unused = allWellFormed(others) ? dropped.filter((id) => !usedElsewhere.includes(id)) : [];
  return [...added.filter(({ artifactId }) => !unused.includes(artifactId)), ...needed.filter(isNew)];
}

/**
 * Adds to `pom.xml` what an edit brought in, and takes such an addition back with its last use.
 * Once someone else has changed the pom, all that is in it is theirs. The edit stands even if this fails.
 */
export async function addNeededDependencies(project: OpenProject, replacements: readonly Replacement[]): Promise<void> {
  const edited = replacements.filter(({ before }) => isMulePath(before.path));
  if (edited.length === 0) return;
  try {
    const pom = await project.read(POM).catch(ifMissing);
    if (!pom) return;
    const kept = ledgers.get(project);
    const ledger = kept?.written === pom.text ? kept : { original: pom.text, added: [], written: pom.text };
    const added = await additionsAfter(project, ledger, edited);
    const after = added && withText(pom, addDependencies(ledger.original, added));
    if (!after || after.text === pom.text) return;
    await replaceFiles([{ before: pom, after }]);
    ledgers.set(project, { original: ledger.original, added, written: after.text });
    const addedArtifacts = idsOf(added).filter((id) => !idsOf(ledger.added).includes(id));
    project.announce(after, { origin: 'edit', addedArtifacts });
  } catch (thrown) {
    if (!(thrown instanceof XmlSyntaxError)) warn(`${POM} could not be given its dependencies`, thrown);
  }
}
