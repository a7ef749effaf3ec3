import {
  type Component,
  childrenOf,
  contentsOf,
  descendants,
  globalNameOf,
  holdingField,
  type MuleFile,
  resolveReference,
  textOf,
} from '@hinny/schema';
import { isContainer, isOnCanvas, topLevelOf } from '../catalog/anatomy.ts';
import { allModels } from '../project/project-store.ts';
import { testEventOf } from './test-data.ts';

/** Scopes whose result is that of their last step. */
const PASS_THROUGH = ['try', 'until-successful'];
const FLOWS = ['flow', 'sub-flow'];
const MAX_STEPS = 200;
const MAX_CALL_DEPTH = 4;

/** A step that has run, or a scope that has been entered. */
export interface Passage {
  readonly step: Component;
  readonly isEntered: boolean;
}

function siblingsOf(step: Component): readonly Component[] {
  return step.parent && holdingField(step) === 'processors' ? childrenOf(step.parent, 'processors') : [step];
}

export function stepsAfter(step: Component): Component[] {
  const siblings = siblingsOf(step);
  return siblings.slice(siblings.indexOf(step) + 1);
}

/** What it comes down to: the steps of a Try, or of the flow that it calls. */
function unfolded(step: Component, depth: number): Passage[] {
  const isCall = step.name === 'flow-ref' && !textOf(step, 'target') && depth < MAX_CALL_DEPTH;
  const holder = isCall ? resolveReference(allModels(), step, 'name') : PASS_THROUGH.includes(step.name) && step;
  if (!holder) return [{ step, isEntered: false }];
  const inner = childrenOf(holder, 'processors').flatMap((each) => unfolded(each, isCall ? depth + 1 : depth));
  return [{ step, isEntered: true }, ...inner];
}

const callsByFile = new WeakMap<MuleFile, readonly Component[]>();

function callsIn(file: MuleFile): readonly Component[] {
  const flows = file.components.filter(({ name }) => FLOWS.includes(name));
  const calls = callsByFile.get(file) ?? flows.flatMap(descendants).filter(({ name }) => name === 'flow-ref');
  callsByFile.set(file, calls);
  return calls;
}

/** The step that a flow's events come from, when only one calls it and no source or test gives it any. */
function onlyCallerOf(flow: Component): Component | undefined {
  if (childrenOf(flow, 'source').length > 0 || testEventOf(flow)) return undefined;
  const calls = allModels()
    .flatMap(callsIn)
    .filter((call) => textOf(call, 'name') === globalNameOf(flow));
  return calls.length === 1 && calls[0] && topLevelOf(calls[0]) !== flow ? calls[0] : undefined;
}

/** What an event goes through on its way to a step, in order. */
export function lineageOf(step: Component, depth: number = 0): Passage[] {
  const { parent } = step;
  const caller = !parent && depth < MAX_CALL_DEPTH && onlyCallerOf(step);
  if (caller) return [...lineageOf(caller, depth + 1), { step: caller, isEntered: true }];
  if (!parent || holdingField(step) === 'source') return [];
  const siblings = siblingsOf(step);
  // Any of a scope's steps may have run before its error handler.
  const earlier =
    holdingField(step) === 'errorHandler'
      ? childrenOf(parent, 'processors')
      : siblings.slice(0, siblings.indexOf(step));
  return [
    ...lineageOf(parent, depth),
    { step: parent, isEntered: true },
    ...[...childrenOf(parent, 'source'), ...earlier].flatMap((each) => unfolded(each, 0)),
  ].slice(-MAX_STEPS);
}

/** All the steps drawn inside a scope or router. */
export function stepsInside(scope: Component): Component[] {
  if (!isContainer(scope.definition)) return [];
  return contentsOf(scope)
    .filter(isOnCanvas)
    .flatMap((inner) => [inner, ...stepsInside(inner)]);
}
