import type { ValidationReport } from '@hinny/schema';
import { type ProjectSources, validateSources } from '../sources.ts';
import { type CheckOptions, ContentChecker } from './content-checker.ts';

/** Every problem in a project, sorted by file and place. */
export async function checkProject(sources: ProjectSources, options?: CheckOptions): Promise<ValidationReport> {
  const { diagnostics, unsupported } = await validateSources(sources);
  const checked = await new ContentChecker(sources.folder, options).check(sources.tree.entries);
  const all = [...diagnostics, ...checked.flatMap((file) => file.diagnostics)];
  all.sort((left, right) => left.file.localeCompare(right.file, 'en') || left.span.start - right.span.start);
  return { diagnostics: all, unsupported };
}
