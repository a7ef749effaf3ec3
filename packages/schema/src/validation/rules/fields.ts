import type { Field, ValueField } from '../../catalog/definition.ts';
import type { Component } from '../../model/component.ts';
import { isExpression, isLiteral } from '../../model/navigation.ts';
import { findAttribute } from '../../xml/tree.ts';
import { guessValue } from '../guesses.ts';
import { eachComponent, type Naming, type Rule } from '../rule.ts';

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const BOOLEAN = /^(true|false|1|0)$/;

/** The value fields that a component sets, with their text. */
export function writtenValues(component: Component): { name: string; field: ValueField; text: string }[] {
  return [...component.values].flatMap(([name, { text }]) => {
    const field = component.definition?.fields[name];
    return field?.kind === 'value' ? [{ name, field, text }] : [];
  });
}

export const requiredFields: Rule = eachComponent((component, context) => {
  for (const [name, field] of Object.entries(component.definition?.fields ?? {})) {
    if (!field.required || component.values.has(name) || component.children.has(name)) continue;
    // An element that the catalog lacks, such as another kind of connection, may be what fills it.
    const mayBeStray = field.kind !== 'value' || field.from !== 'attribute';
    if (mayBeStray && component.strays.length > 0) continue;
    const code = field.kind === 'steps' ? 'empty-scope' : 'missing-field';
    context.report(component, {
      severity: 'error',
      code,
      message: `${context.naming.element(component.name)} needs ${describe(context.naming.field(component, name), field, context.naming)}.`,
      field: name,
    });
  }
});

function describe(name: string, field: Field, naming: Naming): string {
  if (field.kind === 'steps') return field.accepts === 'source' ? 'a source' : 'at least one step';
  if (field.kind === 'value') return `a value for ${name}`;
  return `a child element: ${field.options.map((option) => naming.element(option.name)).join(' or ')}`;
}

export const fieldValues: Rule = eachComponent((component, context) => {
  for (const { name, field, text } of writtenValues(component)) {
    if (isExpression(text) && field.expression === 'never') {
      const message = `${context.naming.field(component, name)} cannot be an expression. Use a fixed value or a \${property}.`;
      context.report(component, { severity: 'warning', code: 'expression-not-allowed', message, field: name });
    }
    // An alias can have values of its own, which its module's rules check.
    const isAlias = field.from === 'attribute' && !findAttribute(component.element, name);
    const expected = isLiteral(text) && field.expression !== 'always' && !isAlias && expectation(field, text.trim());
    if (!expected) continue;
    const { hint, fix } = guessValue(
      component,
      name,
      field.choices ?? (field.type === 'boolean' ? ['true', 'false'] : []),
    );
    const message = `${context.naming.field(component, name)} must be ${expected}, but it is ${text.trim() === '' ? 'empty' : `"${text}"`}.${hint}`;
    context.report(component, { severity: 'error', code: 'invalid-value', message, field: name, fix });
  }
});

/** What the text should have been. Undefined when it is fine. */
function expectation({ type, choices, minimum }: ValueField, text: string): string | undefined {
  if (choices) return choices.includes(text) ? undefined : `one of ${choices.join(', ')}`;
  if (type === 'number' && !NUMBER.test(text)) return 'a number';
  if (minimum !== undefined && Number(text) < minimum) return `at least ${minimum}`;
  return type === 'boolean' && !BOOLEAN.test(text) ? 'true or false' : undefined;
}
