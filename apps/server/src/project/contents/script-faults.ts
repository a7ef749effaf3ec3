import type { Diagnostic as Fault } from '@hinny/dataweave/editor';
import {
  type Component,
  catalog,
  classpathName,
  type Diagnostic,
  descendants,
  type EmbeddedScript,
  embeddedScripts,
  type MuleFile,
  positionsIn,
  resourceName,
  type Span,
  type TextFile,
  variableNamesIn,
} from '@hinny/schema';
import { outsideNames } from './outside-names.ts';
import type { Analysis, ScriptAnalyser } from './script-analyser.ts';

export interface ScriptSources {
  readonly models: readonly MuleFile[];
  /** The `.dwl` files. */
  readonly scripts: readonly TextFile[];
  readonly pom: string;
}

type Finding = Omit<Diagnostic, 'file' | 'line' | 'column'>;

/** Warnings only: Mule deploys an app with a bad script, and fails when an event reaches it. */
function findingOf({ code, message, fix, start, end }: Fault, inFile: (span: Span) => Span): Finding {
  const changes = fix?.changes.map((change) => ({ ...inFile(change), insert: change.text }));
  return {
    severity: 'warning',
    code: `dataweave-${code}`,
    message,
    span: inFile({ start, end }),
    fix: fix && changes && { title: fix.title, changes },
  };
}

function scriptsOf(component: Component): (EmbeddedScript & { field: string })[] {
  return [...component.values.keys()].flatMap((field) =>
    embeddedScripts(component, field).map((script) => ({ ...script, field })),
  );
}

function resourcesOf({ values, definition }: Component): string[] {
  return [...values].flatMap(([name, { text }]) => {
    const field = definition?.fields[name];
    return field?.kind === 'value' && field.editor === 'resource' ? resourceName(text) : [];
  });
}

/** A script that no step names and none imports may be run by Dynamic Evaluate or `run`, with inputs of its own. */
function mayBeInput({ code, start, end }: Fault, script: string): boolean {
  return code === 'unknown-name' && script[end] !== '(' && script[start - 1] !== ':';
}

/** What the script editor underlines, except what `validateProject` reports: an inline script's syntax and bare variables. */
export async function checkScripts(
  { models, scripts, pom }: ScriptSources,
  analyser: ScriptAnalyser,
): Promise<Diagnostic[]> {
  const modules = new Map(scripts.map(({ path, text }) => [classpathName(path), text]));
  const readModule = (path: string): string | undefined => modules.get(path) ?? catalog.dataWeaveModule(path);
  const mayBeOutside = outsideNames(models, pom);
  const variables = variableNamesIn(models);
  const components = models.flatMap(descendants);
  const used = new Set(components.flatMap(resourcesOf));
  async function faultsIn(script: string): Promise<Analysis['faults']> {
    const analysis = await analyser.analysisOf(script, readModule);
    for (const path of analysis.modules.keys()) used.add(path);
    return analysis.faults.filter((fault) => !mayBeOutside(fault, script));
  }

  analyser.startRound();
  const found: Diagnostic[] = [];
  for (const component of components) {
    const { file, location } = component;
    for (const { script, inFile, field } of scriptsOf(component)) {
      for (const fault of await faultsIn(script)) {
        const isBareVariable = variables.has(script.slice(fault.start, fault.end).replace(/^\$/, ''));
        if (fault.code === 'syntax' || (fault.code === 'unknown-name' && isBareVariable)) continue;
        const finding = findingOf(fault, inFile);
        found.push({ file: file.path, ...file.document.positionAt(finding.span.start), location, field, ...finding });
      }
    }
  }
  const inFiles: [TextFile, Analysis['faults']][] = [];
  for (const file of scripts) if (file.text.trim() !== '') inFiles.push([file, await faultsIn(file.text)]);
  for (const [{ path, text }, faults] of inFiles.filter(([, { length }]) => length > 0)) {
    const positionAt = positionsIn(text);
    for (const fault of faults.filter((each) => used.has(classpathName(path)) || !mayBeInput(each, text))) {
      found.push({ file: path, ...positionAt(fault.start), ...findingOf(fault, ({ start, end }) => ({ start, end })) });
    }
  }
  return found;
}
