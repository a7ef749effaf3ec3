import { checkPlaceholders, type Diagnostic, type ExportFormat, type ExportReport } from '@hinny/schema';
import { writeZip } from '../archive/write-zip.ts';
import { checkProject } from '../project/contents/check-project.ts';
import { aboutFile, isAboutPortability, type ProjectSources } from '../project/sources.ts';
import { filePaths } from '../project/tree.ts';
import { projectEntries } from './project-entries.ts';
import { singleXml } from './single-xml.ts';
import { studioJarEntries } from './studio-jar.ts';

/** Environments are not exported, so what they define counts for nothing here. */
async function deploymentNeeds({ flows, propertyFiles, descriptor, pom, tree }: ProjectSources): Promise<Diagnostic[]> {
  const files = [...flows, ...propertyFiles, ...(descriptor ? [descriptor] : [])];
  const notes = await checkPlaceholders({ files, pom: pom?.text }, filePaths(tree.entries));
  const firstUses = new Map<string, Diagnostic>();
  for (const note of notes) {
    const key = note.fix?.action?.kind === 'define-property' ? note.fix.action.key : note.message;
    if (!firstUses.has(key)) firstUses.set(key, note);
  }
  return [...firstUses.values()];
}

export async function exportReport(sources: ProjectSources): Promise<ExportReport> {
  // No fault in a script stops a deployment.
  const found = (await checkProject(sources, { skipsScripts: true })).diagnostics.filter(
    (each) => each.severity === 'error' || each.isLikelyRefused || isAboutPortability(each),
  );
  const omitted = sources.tree.omitted.map(({ path, reason }) =>
    aboutFile(path, {
      severity: 'warning',
      code: 'left-out',
      message: `This is left out of the export, because ${reason}`,
    }),
  );
  return { obstacles: [...found, ...omitted], needs: await deploymentNeeds(sources) };
}

export async function exportProject(sources: ProjectSources, format: ExportFormat): Promise<Uint8Array> {
  if (format === 'xml') return singleXml(sources);
  const entries = await projectEntries(sources);
  return writeZip(format === 'jar' ? studioJarEntries(sources, entries) : entries);
}
