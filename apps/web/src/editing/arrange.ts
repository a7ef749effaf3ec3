import {
  type Component,
  catalog,
  type Edit,
  extractToSubFlow,
  findUses,
  freeName,
  holdingField,
  titleOf,
  wrapIn,
} from '@hinny/schema';
import { anatomyOf, drawnAncestorOf, isOnCanvas, isWithin } from '../catalog/anatomy.ts';
import { editFiles, undoOfLastAction } from '../project/edit.ts';
import { newId } from '../project/new-id.ts';
import { allModels, fileAt } from '../project/project-store.ts';
import { reveal, scrollTo, select } from '../project/view-store.ts';
import { notify } from '../ui/notices.tsx';
import { askForText } from '../ui/prompts.tsx';
import { draftOf } from './insert.tsx';
import { type Place, siblingsOf, slotBeside, slotIn } from './places.ts';
import { Plan } from './plan.ts';

/** In document order, without those that are inside another. */
export function outermost(components: readonly Component[]): Component[] {
  return components
    .filter((component) => !components.some((other) => other !== component && isWithin(component, other)))
    .sort((left, right) => left.element.start - right.element.start);
}

export function describe(components: readonly Component[]): string {
  const [only] = components;
  return only && components.length === 1 ? titleOf(only) : `${components.length} steps`;
}

export function isStep(component: Component): boolean {
  const { parent } = component;
  return parent !== undefined && holdingField(component) === anatomyOf(parent.definition).steps;
}

/** Carries out a plan and selects these components of it. */
export function carryOut(plan: Plan, title: string, toSelect: readonly Component[]): void {
  const locations = toSelect.flatMap((component) => plan.follow(component)?.location ?? []);
  editFiles([[plan.file.path, plan.edits]], { title });
  const selected = locations.flatMap((location) => fileAt(plan.file.path)?.model?.componentAt(location) ?? []);
  const last = selected.at(-1);
  if (last) scrollTo(last, true);
  select(...selected.map(drawnAncestorOf));
}

export function removeComponents(components: readonly Component[]): void {
  const doomed = outermost(components);
  const [first] = doomed;
  if (!first) return;
  const uses = doomed.filter(({ parent }) => !parent).flatMap((global) => findUses(allModels(), global)).length;
  const survivors = siblingsOf(first).filter((sibling) => !doomed.includes(sibling) && isOnCanvas(sibling));
  const next = survivors.find(({ element }) => element.start > first.element.start) ?? survivors.at(-1) ?? first.parent;
  const plan = new Plan(first.file);
  // From the end, so that each location still holds when its turn comes.
  for (const { location } of doomed.toReversed()) plan.add({ kind: 'remove', location });
  carryOut(plan, `Deleted ${describe(doomed)}`, next && isOnCanvas(first) ? [next] : []);
  if (uses === 0) return;
  notify(`${describe(doomed)} was used in ${uses === 1 ? 'one place' : `${uses} places`}.`, 'warning', {
    title: 'Undo',
    run: undoOfLastAction(),
  });
}

export function moveComponents(components: readonly Component[], { slot: to, wrapper }: Place): void {
  const moving = outermost(components);
  if (!moving[0]) return;
  const plan = new Plan(moving[0].file);
  const moved: Component[] = [];
  const parent = wrapper && plan.add({ kind: 'insert', at: to, draft: draftOf(wrapper.name, to) });
  let slot = parent ? slotIn(parent, wrapper.field) : to;
  for (const component of moving) {
    const location = plan.follow(component)?.location;
    const arrived = location === undefined ? undefined : plan.add({ kind: 'move', location, to: slot });
    if (!arrived) continue;
    moved.push(arrived);
    slot = slotBeside(arrived, 1);
  }
  carryOut(plan, `Moved ${describe(moving)}`, moved);
}

/** Past the next sibling, or out of the enclosing scope when there is none. */
export function nudge(components: readonly Component[], direction: -1 | 1): void {
  const moving = outermost(components);
  const edge = direction < 0 ? moving[0] : moving.at(-1);
  if (!edge) return;
  const siblings = siblingsOf(edge).filter(isOnCanvas);
  let passed = siblings[siblings.indexOf(edge) + direction];
  if (!passed && isStep(edge)) {
    passed = edge.parent;
    while (passed && !isStep(passed)) passed = passed.parent;
  }
  if (passed) moveComponents(moving, { slot: slotBeside(passed, direction < 0 ? 0 : 1) });
}

/** Only steps that follow one another can be wrapped or extracted. */
export function areNeighbours(components: readonly Component[]): boolean {
  const steps = outermost(components);
  const [first] = steps;
  if (!first || !isStep(first)) return false;
  const siblings = siblingsOf(first);
  return steps.every((step, index) => siblings[siblings.indexOf(first) + index] === step);
}

/** Afterwards, whatever took the first step's place is selected. */
function replaceSteps(steps: readonly Component[], edits: readonly Edit[], title: string): void {
  const [first] = steps;
  if (!first) return;
  editFiles([[first.file.path, edits]], { title });
  const replacement = fileAt(first.file.path)?.model?.componentAt(first.location);
  if (replacement) reveal(replacement, true);
}

export function wrapSteps(components: readonly Component[], scope: string): void {
  const steps = outermost(components);
  replaceSteps(steps, wrapIn(steps, scope, newId()), `Wrapped ${describe(steps)} in ${catalog.element(scope)?.title}`);
}

export function extractSteps(selected: () => readonly Component[]): void {
  askForText({
    title: 'Extract to sub-flow',
    label: 'Sub-flow name',
    help: 'The steps move to a new sub-flow, and a flow reference takes their place.',
    initial: freeName('new-sub-flow', allModels()),
    confirm: 'Extract',
    submit(name) {
      const steps = outermost(selected());
      replaceSteps(steps, extractToSubFlow(steps, name, allModels()), `Extracted ${describe(steps)} to ${name}`);
    },
  });
}
