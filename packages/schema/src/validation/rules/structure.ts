import { closestName } from '@hinny/dataweave/syntax';
import { CORE_NAMESPACE, catalog } from '../../catalog/catalog.ts';
import type { ElementDefinition } from '../../catalog/definition.ts';
import { structureOf } from '../../catalog/structure.ts';
import { renameAttribute } from '../../edits/attributes.ts';
import type { TextChange } from '../../edits/edit.ts';
import { canStandAtTopLevel } from '../../edits/slots.ts';
import type { Component } from '../../model/component.ts';
import { catalogNameOf } from '../../model/names.ts';
import { childrenOf } from '../../model/navigation.ts';
import { findAttribute, localNameOf, nameSpan, prefixOf, qualifiedName } from '../../xml/tree.ts';
import { guess, misspeltName } from '../guesses.ts';
import { eachComponent, type Rule, type RuleContext } from '../rule.ts';

/** What `mule-core-common.xsd` declares and the catalog has no definition for. */
const OTHER_CORE_ELEMENTS: ReadonlySet<string> = new Set([
  ...['object', 'property', 'properties', 'content', 'on-error', 'scheduling-strategy', 'dynamic-config-expiration'],
  ...['notifications', 'notification', 'notification-listener', 'disable-notification'],
  ...['security-manager', 'custom-security-provider', 'logging-interceptor', 'timer-interceptor'],
  ...['custom-encryption-strategy', 'password-encryption-strategy', 'secret-key-encryption-strategy'],
]);

export const placement: Rule = eachComponent((component, context) => {
  const { name, definition, parent } = component;
  if (!definition) {
    reportUnknown(component, context);
  } else if (parent?.strays.includes(component)) {
    reportStray(component, definition, parent, context);
  } else if (!parent && !canStandAtTopLevel(definition)) {
    context.report(component, {
      severity: 'warning',
      code: 'misplaced-element',
      message: `${name} does nothing at the top level.`,
    });
  } else if (definition.unsupported) {
    context.reportUnsupported(component, unsupportedMessage(name, definition.unsupported));
  }
});

function reportUnknown(component: Component, context: RuleContext): void {
  const { name, element, parent } = component;
  const module = catalogNameOf(element) === undefined ? undefined : catalog.moduleOf(name);
  const isCore = module?.namespace === CORE_NAMESPACE;
  if (!module || (isCore && OTHER_CORE_ELEMENTS.has(name))) {
    context.reportUnsupported(component, `Hinny keeps ${name} but cannot run it.`);
    return;
  }
  const parts = parent?.definition ? [...structureOf(parent.definition).children.keys()] : [];
  const known = [
    ...module.elements.map((each) => each.name),
    ...parts.filter((part) => prefixOf(part) === module.prefix),
  ];
  const meant = (isCore ? closestName : misspeltName)(element.localName, known.map(localNameOf));
  const { hint, fix } = guess(meant && qualifiedName(prefixOf(element.name), meant), (to) =>
    renameElement(component, to),
  );
  const message = isCore
    ? `Hinny knows of no ${name} among Mule’s core elements.`
    : `Hinny keeps ${name} but cannot run it.`;
  context.reportUnsupported(component, message + hint, { fix, isLikelyRefused: isCore || fix !== undefined });
}

function renameElement({ element }: Component, insert: string): TextChange[] {
  const endTag = element.contentSpan && element.contentSpan.end + '</'.length;
  const starts = [nameSpan(element).start, ...(endTag === undefined ? [] : [endTag])];
  return starts.map((start) => ({ start, end: start + element.name.length, insert }));
}

/** The catalog has all of the core's structure, but it may lack a place that a connector's schema allows. */
function reportStray(stray: Component, { role }: ElementDefinition, parent: Component, context: RuleContext): void {
  const isStructural = stray.name === 'error-handler' || (role !== 'part' && role !== 'global');
  if (!isStructural || parent.name.includes(':')) {
    context.reportUnsupported(stray, `Hinny does not act on ${stray.name} at this place in ${parent.name}.`);
    return;
  }
  const isRepeated = [...parent.children.values()].flat().some((child) => child.name === stray.name);
  const message =
    role === 'source'
      ? `${stray.name} is a source. Only a flow can have one, as its first step.`
      : `${parent.name} cannot hold ${isRepeated ? 'a second ' : ''}${stray.name}.`;
  context.report(stray, { severity: 'error', code: 'misplaced-element', message });
}

function unsupportedMessage(name: string, handling: 'warn' | 'refuse'): string {
  return handling === 'warn'
    ? `Hinny keeps ${name} but does not act on it.`
    : `Hinny cannot enforce ${name}, so it will not start this app.`;
}

export const unsupportedFields: Rule = eachComponent((component, context) => {
  for (const [field, declared] of Object.entries(component.definition?.fields ?? {})) {
    if (!declared.unsupported) continue;
    const value = component.values.get(field);
    const [part] = childrenOf(component, field);
    if (!part && (!value || (declared.kind === 'value' && value.text === declared.default))) continue;
    const message = unsupportedMessage(part?.name ?? context.naming.field(component, field), declared.unsupported);
    const span = part ? nameSpan(part.element) : value?.span;
    context.report(component, { severity: 'warning', code: 'unsupported-field', message, field, span });
  }
});

/** A warning, because a newer connector than the catalog describes may have the attribute. */
export const unknownAttributes: Rule = eachComponent((component, context) => {
  if (!component.definition || component.definition.unsupported) return;
  const known = structureOf(component.definition).attributes;
  for (const attribute of component.element.attributes) {
    const { name, namespace } = attribute;
    if (namespace !== undefined || name === 'xmlns' || known.has(name)) continue;
    const unset = [...known.values()]
      .map((rule) => rule.attribute)
      .filter((each) => !findAttribute(component.element, each));
    const { hint, fix } = guess(closestName(name, unset), (meant) => [renameAttribute(attribute, meant)]);
    context.report(component, {
      severity: 'warning',
      isLikelyRefused: prefixOf(component.name) === '' || misspeltName(name, unset) !== undefined,
      code: 'unknown-attribute',
      message: `Hinny does not know the attribute ${name} of ${context.naming.element(component.name)}, and ignores it.${hint}`,
      span: nameSpan(attribute),
      fix,
    });
  }
});

export const routeCount: Rule = eachComponent((router, context) => {
  if (childrenOf(router, 'routes').length !== 1) return;
  context.report(router, {
    severity: 'error',
    code: 'too-few-routes',
    message: 'scatter-gather needs at least two routes.',
  });
}, 'scatter-gather');
