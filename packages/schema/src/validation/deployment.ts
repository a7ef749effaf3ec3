import type { MuleFile } from '../model/component.ts';
import { textOf } from '../model/navigation.ts';
import type { ProjectSources } from './rule.ts';

const SOURCE_FOLDER = /^src\/(main|test)\/(mule|munit|resources)\//;

/** A file's path on the classpath, which is how imports and the descriptor name it. */
export function classpathName(path: string): string {
  return path.replace(SOURCE_FOLDER, '');
}

export function resourceName(written: string): string {
  return written
    .trim()
    .replaceAll('\\', '/')
    .replace(/^classpath:\/*/, '')
    .replace(/^\.\//, '');
}

export function readDescriptor({
  files,
}: ProjectSources): Partial<Record<'configs' | 'domain' | 'secureProperties', unknown>> {
  try {
    return JSON.parse(files.find(({ path }) => path === 'mule-artifact.json')?.text ?? '{}') ?? {};
  } catch {
    return {};
  }
}

export function hasDomain(project: ProjectSources): boolean {
  const { domain } = readDescriptor(project);
  return (
    /<classifier>\s*mule-domain\s*</.test(project.pom ?? '') || (typeof domain === 'string' && domain !== 'default')
  );
}

/** Whether Mule loads the file at a path by itself, with no import. */
export function entryFilter(project: ProjectSources): (path: string) => boolean {
  const { deployed } = project;
  if (deployed) return (path) => deployed.includes(path);
  const { configs } = readDescriptor(project);
  if (Array.isArray(configs) && configs.length > 0) return (path) => configs.includes(classpathName(path));
  return (path) => !/^src\/(test|main\/resources)\//.test(path);
}

/**
 * The roots and all that they import. `isComplete` is false when an import or a Spring file leads out of sight,
 * and `unread` has the names of those imports.
 */
export function withImports(
  roots: readonly MuleFile[],
  all: readonly MuleFile[],
): { files: MuleFile[]; isComplete: boolean; unread: string[] } {
  const reached = new Set(roots);
  const unread: string[] = [];
  let hasSpring = false;
  for (const file of reached) {
    for (const component of file.components) {
      if (component.element.namespace?.endsWith('/spring')) hasSpring = true;
      if (component.name !== 'import') continue;
      const name = resourceName(textOf(component, 'file') ?? '');
      const imported = all.find(({ path }) => classpathName(path) === name);
      if (imported) reached.add(imported);
      else unread.push(name);
    }
  }
  return { files: [...reached], isComplete: !hasSpring && unread.length === 0, unread };
}
