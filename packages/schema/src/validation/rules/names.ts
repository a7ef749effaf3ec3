import { fieldOf, referenceTargets } from '../../catalog/structure.ts';
import type { Component } from '../../model/component.ts';
import { globalNameProblem } from '../../model/names.ts';
import { globalNameOf, hasPlaceholder, isLiteral, positionOf, textOf } from '../../model/navigation.ts';
import { findAttribute } from '../../xml/tree.ts';
import type { Fix } from '../diagnostic.ts';
import { guessValue } from '../guesses.ts';
import { eachComponent, type Finding, perApp, type Rule, type RuleContext } from '../rule.ts';

const globalsByName = perApp((files) => {
  const byName = new Map<string, Component[]>();
  for (const global of files.flatMap((file) => file.components)) {
    const name = globalNameOf(global);
    if (name !== undefined) byName.set(name, [...(byName.get(name) ?? []), global]);
  }
  return byName;
});

export const globalNames: Rule = (_components, context, file) => {
  for (const global of file.components) {
    const finding = nameFinding(global, context);
    if (finding)
      context.report(global, { ...finding, field: 'name', span: findAttribute(global.element, 'name')?.valueSpan });
  }
};

function nameFinding(global: Component, context: RuleContext): Finding | undefined {
  const name = globalNameOf(global);
  const field = fieldOf(global.definition, 'name');
  if (name === undefined) {
    if (!field || field.required) return undefined;
    return {
      severity: 'warning',
      code: 'missing-field',
      message: `A top-level ${context.naming.element(global.name)} needs a name.`,
    };
  }
  const problem = globalNameProblem(name);
  if (problem)
    return { severity: isComponentName(global) ? 'error' : 'warning', code: 'illegal-name', message: problem };

  const first = globalsByName(context)
    .get(name)
    ?.find((other) => isProperty(other) === isProperty(global));
  if (!first || first === global) return undefined;
  const message = `The name ${name} is taken by the ${context.naming.element(first.name)} at ${first.file.path}:${positionOf(first).line}.`;
  return {
    severity: isComponentName(global) && isComponentName(first) ? 'error' : 'warning',
    code: 'duplicate-name',
    message,
  };
}

function isProperty({ name }: Component): boolean {
  return name === 'global-property';
}

/** Mule's naming rules skip properties, and may skip an element that the catalog lacks. */
function isComponentName(global: Component): boolean {
  return global.definition !== undefined && !isProperty(global);
}

export const references: Rule = eachComponent((component, context) => {
  for (const [field, { text }] of component.values) {
    const targets = referenceTargets(fieldOf(component.definition, field));
    if (!targets || !isLiteral(text)) continue;
    const finding = referenceFinding(component, field, targets, context);
    if (finding) context.report(component, { ...finding, field });
  }
});

function referenceFinding(
  user: Component,
  field: string,
  targets: readonly string[],
  context: RuleContext,
): Finding | undefined {
  const name = textOf(user, field) ?? '';
  const globals = globalsByName(context);
  const namesakes = (globals.get(name) ?? []).filter((global) => !isProperty(global));
  if (namesakes.some((global) => !global.definition || targets.includes(global.name))) return undefined;

  const isFlow = targets.includes('flow');
  const kind = targets.map(context.naming.element).join(' or ');
  const code = isFlow
    ? 'unknown-flow'
    : targets.some((target) => target.endsWith('config'))
      ? 'unknown-config'
      : 'unknown-reference';
  if (namesakes[0])
    return {
      severity: 'error',
      code,
      message: `${name} is a ${context.naming.element(namesakes[0].name)}, not a ${kind}.`,
    };

  if (context.hasMalformedFiles) return undefined;

  const candidates = [...globals]
    .filter(([, [global]]) => global && targets.includes(global.name))
    .map(([known]) => known);
  const message = `There is no ${kind} named ${name === '' ? '""' : name} in this project.`;
  // A domain shares configurations, never flows.
  const isInDomain = context.hasDomain && !isFlow;
  const mayExist = isInDomain || context.hasUnseenFiles || candidates.some(hasPlaceholder);
  const { hint, fix } = guessValue(user, field, candidates);
  const doubt = mayExist ? ` It may come from ${isInDomain ? 'the domain' : 'another file'}.` : '';
  const create: Fix | undefined = globalNameProblem(name)
    ? undefined
    : { title: 'Create it', changes: [], action: { kind: 'create-global', elements: targets, name } };
  const fixes = { fix: fix ?? create, otherFix: fix && create };
  return { severity: mayExist ? 'warning' : 'error', code, message: message + (hint || doubt), ...fixes };
}
