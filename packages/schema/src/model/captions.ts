import { fieldOf } from '../catalog/structure.ts';
import type { Component } from './component.ts';
import { childrenOf, globalNameOf, textOf } from './navigation.ts';

/** A card's first line. */
export function titleOf(component: Component): string {
  return globalNameOf(component) || component.label || component.definition?.title || component.name;
}

/** A card's second line: the facts that matter, such as `GET /orders`. */
export function summaryOf(component: Component): string {
  const { definition } = component;
  if (!definition) return component.name;
  const names = definition.summary ?? [];
  const separator = names.some((name) => fieldOf(definition, name)?.kind === 'part') ? ', ' : ' ';
  const facts = names.flatMap((name) => factsIn(component, name)).filter((fact) => fact !== '');
  return facts.join(separator).replace(/\s+/g, ' ').trim();
}

function factsIn(component: Component, name: string): string[] {
  const field = fieldOf(component.definition, name);
  if (field?.kind === 'value') {
    const text = textOf(component, name) ?? field.default ?? '';
    const isTimeUnit = field.choices?.includes('SECONDS') && field.choices.includes(text);
    return [isTimeUnit ? text.toLowerCase() : text];
  }
  const parts = childrenOf(component, name);
  return parts.length > 0 ? parts.map((part) => summaryOf(part) || titleOf(part)) : [textOf(component, name) ?? ''];
}
