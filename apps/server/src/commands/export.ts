import { mkdir, realpath } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import type { ExportFormat } from '@hinny/schema';
import { concerning, ifMissing } from '../errors.ts';
import { exportProject, exportReport } from '../export/export-project.ts';
import { isFlowPath, locateProject, POM } from '../project/layout.ts';
import { pathWithin } from '../project/paths.ts';
import { isAboutPortability, readSources } from '../project/sources.ts';
import { writeAtomically } from '../storage/atomic-write.ts';
import { counted, formatDiagnostic, UsageError } from './terminal.ts';

const FORMATS: readonly ExportFormat[] = ['zip', 'jar', 'xml'];

async function realPathOfOutput(output: string): Promise<string> {
  await mkdir(dirname(output), { recursive: true });
  return (await realpath(output).catch(ifMissing)) ?? join(await realpath(dirname(output)), basename(output));
}

export async function exportCommand(project: string, { output }: { readonly output: string }): Promise<void> {
  const format = FORMATS.find((name) => `.${name}` === extname(output).toLowerCase());
  if (!format) throw new UsageError(`The name of the output must end in .zip, .jar or .xml, and "${output}" does not.`);
  const found = await readSources(await locateProject(project));
  const target = await concerning(output, () => realPathOfOutput(output));

  // An output inside the project must neither replace a source nor be packed into the next export.
  const ownPath = pathWithin(found.folder, target) ?? '';
  if (isFlowPath(ownPath) || ownPath === POM) throw new UsageError(`${output} would be one of the project's sources.`);
  const sources = {
    ...found,
    tree: { ...found.tree, entries: found.tree.entries.filter(({ path }) => path !== ownPath) },
  };

  const { obstacles, needs } = await exportReport(sources);
  for (const obstacle of obstacles) console.error(formatDiagnostic(obstacle, process.stderr));
  if (obstacles.length > 0) {
    const advice = obstacles.some((each) => each.fix && isAboutPortability(each)) ? ' Try "hinny check --fix".' : '';
    console.error(
      `Released Mule may refuse this export, for the ${counted(obstacles.length, 'reason')} above.${advice}`,
    );
  }
  for (const need of needs) console.error(formatDiagnostic(need, process.stderr));
  const bytes = await exportProject(sources, format);
  await concerning(output, () => writeAtomically(target, bytes));
  console.log(`Exported ${output}`);
}
