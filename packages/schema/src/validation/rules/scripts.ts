import { type Problem, parseTolerantly, type Reference, type ScriptNode, templateParts } from '@hinny/dataweave/syntax';
import type { ValueField } from '../../catalog/definition.ts';
import type { Component } from '../../model/component.ts';
import { descendants, isExpression, textOf } from '../../model/navigation.ts';
import { sourceSpan } from '../../model/source-offsets.ts';
import type { Span } from '../../xml/nodes.ts';
import { eachComponent, type Finding, perApp, type Rule, type RuleContext } from '../rule.ts';
import { writtenValues } from './fields.ts';
import { lookupFindings } from './flow-names.ts';
import { portability } from './portability.ts';

interface Script {
  readonly script: string;
  /** Where it starts in its field's text. */
  readonly offset: number;
}

const PLACEHOLDER = /\$\{[^}]*\}/g;
const LONG_DASH = /(?<=^|\s)-*[\u2012-\u2015][\u2012-\u2015-]*(?=[\s{[]|$)/g;
const JAVA_CLASS = /\bjava!\w+(?:::\w+)+/;
const BINDINGS: ReadonlySet<string> = new Set([
  ...['payload', 'attributes', 'message', 'vars', 'error', 'correlationId', 'dataType', 'flow'],
  ...['itemSequenceInfo', 'authentication', 'app', 'mule', 'server'],
]);

const variableNames = perApp((files) => {
  const names = files.flatMap(descendants).flatMap((step) => {
    if (step.name !== 'foreach') return [textOf(step, 'variableName'), textOf(step, 'target')];
    return [textOf(step, 'counterVariableName') ?? 'counter', textOf(step, 'rootMessageVariableName') ?? 'rootMessage'];
  });
  return new Set(names.filter((name) => name !== undefined && !BINDINGS.has(name)));
});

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
    } else if (component.name !== 'expression-language') {
      for (const script of scriptsIn(field, text)) checkScript(component, name, script, context);
    }
  }
});

function isMixed({ type, expression, from }: ValueField, text: string): boolean {
  if (type === 'script' || type === 'template' || expression === 'never' || from !== 'attribute') return false;
  const parts = templateParts(text.trim());
  return parts.length > 1 && (!isExpression(text) || parts.filter((part) => 'script' in part).length > 1);
}

function scriptsIn({ type, expression }: ValueField, text: string): Script[] {
  if (type === 'template') return templateParts(text).filter((part) => 'script' in part);
  if (expression === 'never') return [];
  if (!isExpression(text)) return type === 'script' ? [{ script: text, offset: 0 }] : [];
  const offset = text.indexOf('#[') + '#['.length;
  return [{ script: text.slice(offset, text.lastIndexOf(']')), offset }];
}

function checkScript(component: Component, field: string, { script, offset }: Script, context: RuleContext): void {
  const value = component.values.get(field);
  if (!value || /^\s*mel:/.test(script)) return;
  const inFile = ({ start, end }: Span): Span =>
    sourceSpan(component.file, value, { start: start + offset, end: end + offset });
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

/** A placeholder's value is unknown here, so the script passes if it parses with a name, a number or nothing there. */
function parseWithPlaceholders(script: string): { tree: ScriptNode; problem: Problem | undefined } {
  const text = script.replace(/^\s*dw:(?!:)/, (prefix) => ' '.repeat(prefix.length));
  const parseWith = (filler: string): { tree: ScriptNode; problem: Problem | undefined } => {
    const parsed = parseTolerantly(text.replace(PLACEHOLDER, (placeholder) => filler.repeat(placeholder.length)));
    return { tree: parsed.script, problem: parsed.problems[0] };
  };
  const asName = parseWith('x');
  if (!asName.problem || !text.includes('${')) return asName;
  return [parseWith('1'), parseWith(' ')].find(({ problem }) => !problem) ?? asName;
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
