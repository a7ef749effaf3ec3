import { closestName } from '@hinny/dataweave/syntax';
import { catalog } from '../../catalog/catalog.ts';
import type { ElementDefinition } from '../../catalog/definition.ts';
import type { Component } from '../../model/component.ts';
import { globalNameOf, hasPlaceholder } from '../../model/navigation.ts';
import { configNamedBy, rerouted } from '../../refactorings/routed-flows.ts';
import { namesPassedTo, withoutComments } from '../../refactorings/script-names.ts';
import { findUses } from '../../refactorings/uses.ts';
import type { Span } from '../../xml/nodes.ts';
import type { Fix } from '../diagnostic.ts';
import { guess } from '../guesses.ts';
import { eachComponent, type Finding, type Rule, type RuleContext } from '../rule.ts';

const ROUTING_CONFIGS = catalog.modules.flatMap(({ elements }) => elements).filter((each) => each.routesByName);

function namesOf(kind: string, { files }: Pick<RuleContext, 'files'>): string[] {
  return files.flatMap(({ components }) =>
    components.flatMap((each) => (each.name === kind && globalNameOf(each)) || []),
  );
}

function unroutedFinding(flow: Component, kind: ElementDefinition, context: RuleContext): Finding | undefined {
  const config = configNamedBy(flow, kind);
  if (config === undefined || kind.routesByName?.ambiguous?.test(globalNameOf(flow) ?? '')) return undefined;
  const configs = namesOf(kind.name, context);
  if (configs.includes(config) || [config, ...configs].some(hasPlaceholder)) return undefined;
  if (context.hasMalformedFiles || (configs.length === 0 && context.hasUnseenFiles)) return undefined;
  // A flow mapping routes to a flow whatever its name is.
  const module = catalog.moduleOf(kind.name);
  if (findUses(context.files, flow).some(({ component }) => catalog.moduleOf(component.name) === module)) {
    return undefined;
  }
  const meant = configs.length === 1 ? configs[0] : closestName(config, configs);
  const fix: Fix | undefined = meant
    ? { title: `Route from ${meant}`, changes: [], action: { kind: 'rename', name: rerouted(flow, config, meant) } }
    : undefined;
  const message = `No request reaches this flow: its name ends with ${config}, and there is no ${context.naming.element(kind.name)} of that name.`;
  return { severity: 'warning', code: 'unrouted-flow', message, field: 'name', fix };
}

export const routedFlowNames: Rule = eachComponent((flow, context) => {
  for (const kind of ROUTING_CONFIGS) {
    const finding = unroutedFinding(flow, kind, context);
    if (finding) context.report(flow, finding);
  }
}, 'flow');

/** Warnings only: Mule finds a `lookup`'s flow when the script runs. `inFile` places a span of the script in its file. */
export function lookupFindings(
  script: string,
  context: Pick<RuleContext, 'files' | 'hasUnseenFiles' | 'hasMalformedFiles'>,
  inFile: (span: Span) => Span = ({ start, end }: Span): Span => ({ start, end }),
): (Finding & { span: Span })[] {
  if (!script.includes('lookup')) return [];
  const flows = namesOf('flow', context);
  // A module of the app's own may have a function of that name.
  const mayBeImported = /\bimport\s[^\n]*(\blookup\b|\*)[^\n]*\bfrom\s+(?!dw::|Mule\b)/.test(script);
  return namesPassedTo('lookup', withoutComments(script)).flatMap((mention) => {
    const { name } = mention;
    const isQualified = /Mule::lookup\W*$/.test(script.slice(0, mention.start));
    if (flows.includes(name) || flows.some(hasPlaceholder) || (mayBeImported && !isQualified)) return [];
    const span = inFile(mention);
    const found = { severity: 'warning', code: 'unknown-flow', span } as const;
    if (namesOf('sub-flow', context).includes(name)) {
      return { ...found, message: `${name} is a sub-flow, and lookup runs only flows.` };
    }
    if (context.hasMalformedFiles) return [];
    const plainNames = flows.filter((flow) => !/["'$&<\\]/.test(flow));
    const { hint, fix } = guess(closestName(name, plainNames), (insert) => [{ ...span, insert }]);
    const doubt = context.hasUnseenFiles ? ' It may come from another file.' : '';
    const message = `There is no flow named ${name} for lookup to run.${hint || doubt}`;
    const create: Fix = {
      title: 'Create it',
      changes: [],
      action: { kind: 'create-global', elements: ['flow'], name },
    };
    return { ...found, message, fix: fix ?? create, otherFix: fix && create };
  });
}
