import { descendants, type ValidationReport } from '@hinny/schema';
import { checkProject } from '../project/contents/check-project.ts';
import { locateProject } from '../project/layout.ts';
import { applyPortabilityFixes } from '../project/portability-fixes.ts';
import { type ProjectSources, readMuleFiles, readSources } from '../project/sources.ts';
import { counted, EXIT, formatDiagnostic, printable } from './terminal.ts';

export interface CheckFlags {
  readonly json?: boolean;
  readonly fix?: boolean;
}

function describeSupport(sources: ProjectSources, { unsupported, diagnostics }: ValidationReport): string {
  const files = readMuleFiles(sources.flows);
  const names = files.flatMap((file) => [...descendants(file)].map(({ name }) => name));
  const unread = sources.flows.length - files.length;
  const caveat = unread > 0 ? `, not counting ${counted(unread, 'malformed file')}` : '';
  if (unsupported.length === 0) {
    const countOf = (wanted: string): number => diagnostics.filter(({ code }) => code === wanted).length;
    const exceptions = Object.entries({ setting: 'unsupported-field', 'Java call': 'unsupported-java' })
      .filter(([, code]) => countOf(code) > 0)
      .map(([noun, code]) => counted(countOf(code), noun));
    const exception = exceptions.length > 0 ? ` but ${exceptions.join(' and ')}` : '';
    return `Hinny can run all of this app${exception}: ${counted(names.length, 'element')}${caveat}.`;
  }

  const uses = unsupported.map((name) => ({ name, count: names.filter((each) => each === name).length }));
  const supported = names.length - uses.reduce((sum, { count }) => sum + count, 0);
  const share = Math.floor((100 * supported) / Math.max(names.length, 1));
  const list = uses
    .sort((a, b) => b.count - a.count)
    .map(({ name, count }) => (count > 1 ? `${name} (${count})` : name));
  return `Hinny can run ${supported} of ${counted(names.length, 'element')} (${share}%)${caveat}. It keeps but cannot run: ${list.join(', ')}.`;
}

function printReport(sources: ProjectSources, report: ValidationReport): void {
  for (const diagnostic of report.diagnostics) console.log(formatDiagnostic(diagnostic, process.stdout));
  if (report.diagnostics.length > 0) console.log();
  const tally = (severity: string): string =>
    counted(report.diagnostics.filter((each) => each.severity === severity).length, severity);
  console.log(`${tally('error')} and ${tally('warning')} in ${counted(sources.flows.length, 'file')}.`);
  console.log(printable(describeSupport(sources, report)));
}

function printJson({ diagnostics, unsupported }: ValidationReport): void {
  const listed = diagnostics.map(({ file, line, column, severity, code, message }) => ({
    file,
    line,
    column,
    severity,
    code,
    message,
  }));
  console.log(JSON.stringify({ diagnostics: listed, unsupported }, null, 2));
}

export async function check(project: string, { json, fix }: CheckFlags): Promise<void> {
  const folder = await locateProject(project);
  if (fix) {
    const log = json ? console.error : console.log;
    for (const { file, line, fix } of await applyPortabilityFixes(folder))
      log(printable(`${file}:${line}: fixed: ${fix?.title}`));
  }
  const sources = await readSources(folder);
  for (const { path, reason } of sources.tree.omitted)
    console.error(printable(`${path} is not checked, because ${reason}`));
  const report = await checkProject(sources);
  if (json) printJson(report);
  else printReport(sources, report);
  if (report.diagnostics.some(({ severity }) => severity === 'error')) process.exitCode = EXIT.failed;
}
