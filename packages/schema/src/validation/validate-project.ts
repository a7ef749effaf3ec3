import type { Component, MuleFile } from '../model/component.ts';
import { descendants } from '../model/navigation.ts';
import { isMuleXml, readMuleFile } from '../model/read-mule-file.ts';
import { parseXml } from '../xml/parse.ts';
import { positionsIn } from '../xml/positions.ts';
import { XmlSyntaxError } from '../xml/syntax-error.ts';
import { nameSpan } from '../xml/tree.ts';
import { classpathName, entryFilter, hasDomain, withImports } from './deployment.ts';
import type { Diagnostic, ValidationReport } from './diagnostic.ts';
import { malformedXml } from './malformed-xml.ts';
import { checkPom } from './pom-check.ts';
import type { Finding, Naming, ProjectSources, RuleContext } from './rule.ts';
import { lookupFindings } from './rules/flow-names.ts';
import { rules } from './rules/index.ts';
import { declarationFix } from './undeclared-prefix.ts';

const XML_NAMES: Naming = { element: (name) => name, field: (_component, name) => name };

/** Diagnostics come sorted by file and place. A fault in a file that Mule does not deploy is at most a warning. */
export function validateProject(project: ProjectSources): ValidationReport {
  const isEntry = entryFilter(project);
  const { files, diagnostics } = readFiles(project, isEntry);
  const malformed = diagnostics.filter(({ code }) => code === 'malformed-xml').map(({ file }) => file);
  const sightOf = (
    scope: ReturnType<typeof withImports>,
  ): Pick<RuleContext, 'files' | 'hasUnseenFiles' | 'hasMalformedFiles'> => {
    const hasMalformedFiles = malformed.some((path) => isEntry(path) || scope.unread.includes(classpathName(path)));
    return { files: scope.files, hasMalformedFiles, hasUnseenFiles: hasMalformedFiles || !scope.isComplete };
  };
  const entries = files.filter(({ path }) => isEntry(path));
  const app = withImports(entries, files);
  const unsupported = new Set<string>();

  for (const file of files) {
    const isDeployed = app.files.includes(file);
    const scope = isDeployed ? app : withImports([...app.files, file], files);
    const context: RuleContext = {
      project,
      ...sightOf(scope),
      hasDomain: hasDomain(project),
      naming: project.naming ?? XML_NAMES,
      report: (subject, finding) => {
        const severity = finding.severity === 'error' && !isDeployed ? 'warning' : finding.severity;
        diagnostics.push(locate(subject, { ...finding, severity, ...(!isDeployed && { isLikelyRefused: undefined }) }));
      },
      reportUnsupported: (component, message, more) => {
        if (isDeployed) unsupported.add(component.name);
        context.report(component, { severity: 'warning', code: 'unsupported-element', message, ...more });
      },
    };
    const components = descendants(file);
    for (const rule of rules) rule(components, context, file);
  }
  for (const { path, text } of project.files.filter((file) => /^src\/main\/.*\.dwl$/.test(file.path))) {
    const findings = lookupFindings(text, sightOf(app));
    diagnostics.push(...findings.map((each) => ({ file: path, ...positionsIn(text)(each.span.start), ...each })));
  }
  if (project.pom !== undefined) diagnostics.push(...checkPom(project.pom, app.files));

  diagnostics.sort((left, right) => left.file.localeCompare(right.file, 'en') || left.span.start - right.span.start);
  return { diagnostics, unsupported: [...unsupported].sort() };
}

function readFiles(
  project: ProjectSources,
  isEntry: (path: string) => boolean,
): { files: MuleFile[]; diagnostics: Diagnostic[] } {
  const files: MuleFile[] = [];
  const diagnostics: Diagnostic[] = [];
  const malformed: { path: string; text: string; error: XmlSyntaxError }[] = [];
  for (const { path, text } of project.files.filter((file) => !file.path.endsWith('.dwl'))) {
    try {
      if (isMuleXml(text)) files.push(readMuleFile(path, text));
      else if (/^src\/main\/mule\/.*\.xml$/.test(path)) diagnostics.push(...checkForeignFile(path, text));
    } catch (error) {
      if (!(error instanceof XmlSyntaxError)) throw error;
      malformed.push({ path, text, error });
    }
  }
  for (const { path, text, error } of malformed) {
    const severity = isEntry(path) ? 'error' : 'warning';
    const fix = declarationFix(text, error, files);
    diagnostics.push({ ...malformedXml(path, text, error), severity, fix });
  }
  return { files, diagnostics };
}

/** Studio's application-types.xml and a domain's configuration are expected among the flows. */
function checkForeignFile(path: string, text: string): Diagnostic[] {
  const { root, positionAt } = parseXml(text);
  if (/\/schema\/mule\/(types|(ee\/)?domain)$/.test(root.namespace ?? '')) return [];
  const message = `This file is left out, because its root <${root.name}> is not the <mule> of Mule’s core namespace.`;
  const place = { file: path, ...positionAt(root.start), span: nameSpan(root) };
  return [{ ...place, severity: 'warning', code: 'not-mule-xml', message }];
}

function locate(subject: Component | MuleFile, finding: Finding): Diagnostic {
  const component = 'element' in subject ? subject : undefined;
  const { path, document } = 'element' in subject ? subject.file : subject;
  const value = finding.field === undefined ? undefined : component?.values.get(finding.field);
  const span = finding.span ?? value?.span ?? nameSpan(component?.element ?? document.root);
  const place = { file: path, ...document.positionAt(span.start) };
  return { ...place, ...finding, span, ...(component && { location: component.location }) };
}
