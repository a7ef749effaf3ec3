import { closestName, suggestion } from '@hinny/dataweave/syntax';
import { catalog } from '../../catalog/catalog.ts';
import { ANY_ERROR, descendsFrom, splitErrorTypes } from '../../catalog/error-types.ts';
import { internalErrorTypes } from '../../catalog/modules/core/index.ts';
import type { Component } from '../../model/component.ts';
import { catalogNameOf } from '../../model/names.ts';
import { childrenOf, isLiteral, textOf } from '../../model/navigation.ts';
import { sourceTypesOf } from '../../model/raisable-errors.ts';
import { modulesUsedIn } from '../../project/requirements.ts';
import { attributeOf, declaredPrefix, elementsIn, prefixOf } from '../../xml/tree.ts';
import type { Fix } from '../diagnostic.ts';
import { guess, writeValue } from '../guesses.ts';
import { eachComponent, type Finding, perApp, type Rule, type RuleContext } from '../rule.ts';

/** The attribute by which each of these elements brings a type into being. */
const DEFINING: ReadonlyMap<string | undefined, string> = new Map([
  ['raise-error', 'type'],
  ['error-mapping', 'targetType'],
]);

const errorFacts = perApp((files) => {
  const customTypes = new Set<string>();
  const foreignNamespaces = new Set<string>();
  for (const element of files.flatMap((file) => [...elementsIn(file.document.root)])) {
    const name = catalogNameOf(element);
    for (const declaration of element.attributes) {
      const prefix = declaredPrefix(declaration);
      if (prefix && !catalog.moduleAt(declaration.value)) foreignNamespaces.add(prefix.toUpperCase());
    }
    const attribute = DEFINING.get(name);
    for (const type of splitErrorTypes((attribute && attributeOf(element, attribute)) ?? '')) customTypes.add(type);
  }
  const connectorNamespaces = new Set(modulesUsedIn(files).flatMap(({ errors }) => Object.keys(errors).map(prefixOf)));
  return { customTypes, foreignNamespaces, connectorNamespaces };
});

function typesIn(component: Component, field: string): string[] {
  const text = textOf(component, field) ?? '';
  return isLiteral(text) ? splitErrorTypes(text) : [];
}

function coreTypeProblem(type: string): string | undefined {
  if (internalErrorTypes.includes(type)) return `${type} is internal to Mule, so an app cannot name it.`;
  return type === ANY_ERROR || catalog.errorParents.has(type) ? undefined : unknownType(type, []);
}

function unknownType(type: string, customTypes: Iterable<string>): string {
  const peers = [...catalog.errorParents.keys(), ...customTypes].filter((known) => prefixOf(known) === prefixOf(type));
  return `There is no error type ${type}.${suggestion(type, peers)}`;
}

/** A parent pom can bring modules too. */
function hasForeignModule(pom: string = ''): boolean {
  const known = catalog.modules.flatMap(({ maven }) => maven.map(({ artifactId }) => `>${artifactId}<`));
  const plugins = pom.split('<dependency>').filter((dependency) => />\s*mule-plugin\s*</.test(dependency));
  return pom.includes('<parent>') || plugins.some((plugin) => !known.some((artifact) => plugin.includes(artifact)));
}

function matchedTypeFinding(type: string, context: RuleContext): Omit<Finding, 'code'> | undefined {
  const { customTypes, foreignNamespaces, connectorNamespaces } = errorFacts(context);
  const namespace = prefixOf(type);
  if (type.includes('*')) return undefined;
  if (namespace === 'MULE') {
    const message = coreTypeProblem(type);
    return message ? { severity: 'error', message } : undefined;
  }
  if (catalog.errorParents.has(type) || customTypes.has(type) || foreignNamespaces.has(namespace)) return undefined;
  if (connectorNamespaces.has(namespace)) return { severity: 'error', message: unknownType(type, []) };
  if (context.hasUnseenFiles || context.project.pom?.includes(`-${namespace.toLowerCase()}-`)) return undefined;
  const isCertain = !context.hasDomain && !hasForeignModule(context.project.pom) && [...customTypes].every(isLiteral);
  const message = `Nothing in this project raises ${type}${isCertain ? '.' : '. Mule refuses the app unless a module defines it.'}`;
  return { severity: isCertain ? 'error' : 'warning', message: message + suggestion(type, customTypes) };
}

/** Only that one of the types listed changes. */
function typeFix(component: Component, field: string, type: string, context: RuleContext): Fix | undefined {
  const known = [...catalog.errorParents.keys(), ...errorFacts(context).customTypes];
  const peers = known.filter((each) => prefixOf(each) === prefixOf(type) && !internalErrorTypes.includes(each));
  const meant = closestName(type, peers) ?? closestName(type, errorFacts(context).customTypes);
  const respell = (item: string, to: string): string =>
    splitErrorTypes(item)[0] === type ? item.replace(item.trim(), () => to) : item;
  const items = (textOf(component, field) ?? '').split(',');
  return guess(meant, (to) => writeValue(component, field, items.map((item) => respell(item, to)).join(','))).fix;
}

export const handledTypes: Rule = eachComponent(
  (component, context) => {
    const field = component.name === 'error-mapping' ? 'sourceType' : 'type';
    for (const type of typesIn(component, field)) {
      const finding = matchedTypeFinding(type, context);
      if (finding)
        context.report(component, {
          ...finding,
          code: 'unknown-error-type',
          field,
          fix: typeFix(component, field, type, context),
        });
      if (component.name === 'on-error-continue' && descendsFrom(type, 'MULE:SOURCE_RESPONSE')) {
        const message = `on-error-continue cannot handle ${type}. Use on-error-propagate.`;
        context.report(component, { severity: 'error', code: 'invalid-error-handler', message, field });
      }
    }
  },
  'on-error-continue',
  'on-error-propagate',
  'error-mapping',
);

export const raisedTypes: Rule = eachComponent(
  (component, context) => {
    const field = DEFINING.get(component.name) ?? '';
    if (textOf(component, field)?.trim() === '') {
      context.report(component, {
        severity: 'error',
        code: 'invalid-error-type',
        message: `${field} cannot be empty.`,
        field,
      });
    }
    for (const type of typesIn(component, field)) {
      const namespace = prefixOf(type);
      const taken = `Cannot use error type '${type}': namespace already exists. Use one of your own, such as APP.`;
      const isTaken = errorFacts(context).connectorNamespaces.has(namespace);
      const message = namespace === 'MULE' ? coreTypeProblem(type) : isTaken && taken;
      if (message) context.report(component, { severity: 'error', code: 'invalid-error-type', message, field });
    }
  },
  'raise-error',
  'error-mapping',
);

export const errorHandlers: Rule = eachComponent((errorHandler, context) => {
  const handlers = childrenOf(errorHandler, 'handlers');
  if (handlers.length > 0 && errorHandler.values.has('ref')) {
    const message = 'An error handler that refers to another cannot have handlers of its own.';
    context.report(errorHandler, { severity: 'error', code: 'invalid-error-handler', message, field: 'ref' });
  }
  for (const handler of handlers.slice(0, -1)) {
    if (handler.name === 'on-error' || handler.values.has('when')) continue;
    if (!handler.values.has('type')) {
      const message = 'Only the last handler can be without both a type and a condition.';
      context.report(handler, { severity: 'error', code: 'invalid-error-handler', message, field: 'type' });
    } else if (typesIn(handler, 'type').includes(ANY_ERROR)) {
      const message = 'This handler takes every error, so those after it never run.';
      context.report(handler, { severity: 'warning', code: 'unreachable-handler', message, field: 'type' });
    }
  }
}, 'error-handler');

export const errorMappings: Rule = eachComponent((step, context) => {
  const mappings = childrenOf(step, 'errorMappings');
  const seen = new Set<string>();
  for (const mapping of mappings) {
    const source = sourceTypesOf(mapping).join(', ');
    const isEarlyAny = source === ANY_ERROR && mapping !== mappings.at(-1);
    if (isEarlyAny || seen.has(source)) {
      const message = isEarlyAny
        ? 'Only the last error mapping can take ANY.'
        : `${source} is already mapped on this step.`;
      context.report(mapping, { severity: 'error', code: 'invalid-error-mapping', message, field: 'sourceType' });
    }
    seen.add(source);
  }
});
