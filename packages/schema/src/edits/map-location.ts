import type { Component, MuleFile } from '../model/component.ts';
import { componentAtOffset, descendants } from '../model/navigation.ts';
import type { Span } from '../xml/nodes.ts';
import { childElements } from '../xml/tree.ts';
import { invertChanges, mapOffset } from './changes.ts';
import type { TextChange } from './edit.ts';

/** Where a component is after the changes, even if they moved it. Undefined when it is gone. */
export function mapLocation(
  before: MuleFile,
  after: MuleFile,
  changes: readonly TextChange[],
  location: string,
): string | undefined {
  const component = before.componentAt(location);
  if (!component) return undefined;
  const { start, end } = component.element;
  const mapped = mapOffset(start, changes);
  const there = componentAtOffset(after, mapped);
  const inPlace = there?.element.start === mapped && there.name === component.name ? there : undefined;
  const isUntouched = !changes.some((change) => overlaps(change, component.element));
  const isAllThatChanged = changes.every((change) => start < change.start && change.end < end);
  if (inPlace && (isUntouched || isAllThatChanged)) return inPlace.location;

  const moved = findMoved(component, after, changes);
  const isDeleted = changes.some((change) => change.insert === '' && change.start <= start && start < change.end);
  return (moved ?? (isDeleted ? undefined : inPlace))?.location;
}

/** A move edit rewrites the whole element. A diff may share its first or last characters with a neighbour. */
function findMoved(component: Component, after: MuleFile, changes: readonly TextChange[]): Component | undefined {
  const written = invertChanges(component.file.document.text, changes);
  const candidates = descendants(after);
  const lineage: Component[] = [];
  for (let link: Component | undefined = component; link; link = link.parent) lineage.unshift(link);
  const among = (components: Component[], ranges: readonly Span[], test: typeof overlaps): Component[] =>
    components.filter(({ element }) => ranges.some((range) => test(range, element)));
  return (
    findTwin(component, among(lineage, changes, contains), among(candidates, written, contains)) ??
    findTwin(component, lineage, among(candidates, written, overlaps))
  );
}

/** Looks for the same XML among the candidates. Outer components go first, because they tell identical steps apart. */
function findTwin(component: Component, lineage: Component[], candidates: Component[]): Component | undefined {
  for (const ancestor of lineage) {
    const size = childElements(ancestor.element).length;
    const alike = candidates.filter(
      ({ name, element }) => name === ancestor.name && childElements(element).length === size,
    );
    const original = alike.length > 0 ? fingerprint(ancestor) : '';
    const twin = alike.find((candidate) => fingerprint(candidate) === original);
    if (twin) return ancestor === component ? twin : descendants(twin)[descendants(ancestor).indexOf(component)];
  }
  return undefined;
}

function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function overlaps(left: Span, right: Span): boolean {
  return left.start < right.end && right.start < left.end;
}

/** A move can change the indentation and the namespace declarations, and nothing else. */
function fingerprint({ element, file }: Component): string {
  return file.document.text.slice(element.start, element.end).replace(/xmlns(:[\w.-]+)?="[^"]*"|\s+/g, '');
}
