import { parseWithPlaceholders, type Reference, type ScriptNode } from '@hinny/dataweave/syntax';
import type { Component } from '../../model/component.ts';
import type { Span } from '../../xml/nodes.ts';
import { type EmbeddedScript, embeddedScripts, isMixed, variableNamesIn } from '../embedded-scripts.ts';
import { eachComponent, type Finding, perApp, type Rule, type RuleContext } from '../rule.ts';
import { writtenValues } from './fields.ts';
import { lookupFindings } from './flow-names.ts';
import { portability } from './portability.ts';

const LONG_DASH = /(?<=^|\s)-*[\u2012-\u2015][\u2012-\u2015-]*(?=[\s{[]|$)/g;
const JAVA_CLASS = /\bjava!\w+(?:::\w+)+/;

const variableNames = perApp(variableNamesIn);

/** Warnings only: Mule deploys an app with a bad script, and fails when an event reaches it. */
export const scripts: Rule = eachComponent((component, context) => {
  for (const { name, field, text } of writtenValues(component)) {
    const title = (): string => context.naming.field(component, name);
    if (field.expression !== 'never' && /^\s*#\[[^\]]*$/.test(text)) {
      const message = `${title()} opens an expression with #[ but has no closing ].`;
      context.report(component, { severity: 'warning', code: 'dataweave-syntax', message, field: name });
    } else if (isMixed(field, text)) {
      const message = `${title()} is not a template. Make all of it one expression, such as #["Hello $(vars.name)"].`;
      context.report(component, { severity: 'warning', code: 'mixed-expression', message, field: name });
    } else {
      for (const script of embeddedScripts(component, name)) checkScript(component, name, script, context);
    }
  }
});

function checkScript(
  component: Component,
  field: string,
  { script, inFile }: EmbeddedScript,
  context: RuleContext,
): void {
  const report = (finding: Finding, span: Span): void => context.report(component, { ...finding, field, span });

  for (const finding of lookupFindings(script, context, inFile)) report(finding, finding.span);

  const java = JAVA_CLASS.exec(script);
  // A test names a Java exception only to give an error its message, which needs no Java.
  if (java && !/^munit(-tools)?:error$/.test(component.name)) {
    const message = `Hinny has no JVM, so this script fails if it uses ${java[0]}.`;
    const span = inFile({ start: java.index, end: java.index + java[0].length });
    report({ severity: 'warning', code: 'unsupported-java', message }, span);
  }

  const { tree, problem } = parseWithPlaceholders(script);
  if (!problem) {
    for (const reference of bareVariables(tree, variableNames(context))) {
      const { name, end } = reference;
      const isInString = script[end - name.length - 1] === '$';
      const span = inFile({ start: end - name.length, end });
      const fix = { ...span, insert: isInString ? `(vars.${name})` : `vars.${name}` };
      report(portability(`Released Mule reads this variable only as vars.${name}.`, `Write vars.${name}`, [fix]), span);
    }
    return;
  }
  const dash = findLongDash(script);
  if (dash) {
    const span = inFile(dash);
    report(portability('This long dash must be three hyphens.', 'Write ---', [{ ...span, insert: '---' }]), span);
  } else {
    report({ severity: 'warning', code: 'dataweave-syntax', message: problem.message }, inFile(problem));
  }
}

/** The dash that, once it is `---`, lets the script parse. */
function findLongDash(script: string): Span | undefined {
  return Array.from(script.matchAll(LONG_DASH), ({ 0: dash, index }) => ({
    start: index,
    end: index + dash.length,
  })).find(({ start, end }) => !parseWithPlaceholders(`${script.slice(0, start)}---${script.slice(end)}`).problem);
}

/** Errs on the side of silence: a name that the script declares or calls anywhere is never taken for a variable. */
function bareVariables(tree: ScriptNode, variables: ReadonlySet<string | undefined>): Reference[] {
  const found: Reference[] = [];
  const taken = new Set<unknown>();
  const pending: unknown[] = variables.size > 0 ? [tree] : [];
  for (const node of pending) {
    if (typeof node !== 'object' || node === null) continue;
    const { kind, name, callee } = node as { kind?: string; name?: unknown; callee?: { name?: string } };
    if (kind === 'reference') found.push(node as Reference);
    else taken.add(callee?.name ?? name);
    for (const child of Object.values(node)) pending.push(child);
  }
  return found.filter(({ name }) => variables.has(name) && !taken.has(name));
}
