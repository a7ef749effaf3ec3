import type { Component } from '../../model/component.ts';
import { hasPlaceholder } from '../../model/navigation.ts';
import { unreadLibraries } from '../../project/pom.ts';
import { placeholderUses } from '../../properties/check-placeholders.ts';
import { classpathName, resourceName } from '../deployment.ts';
import { eachComponent, type Finding, type Rule, type RuleContext } from '../rule.ts';
import { writtenValues } from './fields.ts';

/** Absolute paths, URLs and Exchange coordinates. */
const OUTSIDE_PROJECT = /^([/~]|[a-z][\w+.-]*:)/i;
/** The kinds of file that are written by hand, unlike a key store or a WSDL. */
const CREATABLE = /\.(dwl|yaml|properties|xml|json|sql|txt|html|template)$/;

/** A warning, because a jar that the app depends on can hold the file. */
function missingResource(
  { file, name: element }: Component,
  written: string,
  folders: readonly string[],
  { project }: RuleContext,
): Finding | undefined {
  const name = resourceName(written);
  if (OUTSIDE_PROJECT.test(name) || hasPlaceholder(name) || name.includes('#[')) return undefined;
  if (folders.some((folder) => project.resourceExists?.(folder + name) ?? true)) return undefined;
  if (project.files.some(({ path }) => classpathName(path) === name)) return undefined;
  const path = `src/${file.path.startsWith('src/test/') ? 'test' : 'main'}/resources/${name}`;
  const canCreate = CREATABLE.test(name) && !name.split('/').includes('..');
  const mayBeInJar = project.pom !== undefined && unreadLibraries(project.pom).length > 0;
  return {
    severity: 'warning',
    // Sharing flows is what such a jar is usually for.
    isLikelyRefused: !(mayBeInJar && element === 'import'),
    code: 'missing-resource',
    message: `${name} is not among the project’s resources.${mayBeInJar ? ' It may be in a dependency.' : ''}`,
    fix: canCreate ? { title: 'Create it', changes: [], action: { kind: 'create-file', path } } : undefined,
  };
}

export const resources: Rule = eachComponent((component, context) => {
  for (const { name, field, text } of writtenValues(component)) {
    const finding =
      field.editor === 'resource' && missingResource(component, text, field.resourceFolders ?? [''], context);
    if (finding) context.report(component, { ...finding, field: name });
  }
});

/** The files of `${file::name}`. */
export const includedFiles: Rule = (_components, context, file) => {
  if (!file.document.text.includes('{file::')) return;
  for (const { name, start, end, component, field } of placeholderUses(file)) {
    const finding = name.startsWith('file::') && missingResource(component, name.slice('file::'.length), [''], context);
    if (finding) context.report(component, { ...finding, field, span: { start, end } });
  }
};
