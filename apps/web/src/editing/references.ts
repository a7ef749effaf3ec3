import { type Component, descendants, findUses, type MuleFile, resolveReference, type Span } from '@hinny/schema';
import { drawnAncestorOf, isOnCanvas } from '../catalog/anatomy.ts';
import { allModels, fileAt } from '../project/project-store.ts';
import { openFile, reveal, useView } from '../project/view-store.ts';
import { showCanvas, showSidebarTab, showXml, usePanels } from '../workbench/panels.ts';

/** The first flow or global element that a step, or a part of it, names. */
export function referencedBy(component: Component): Component | undefined {
  const parts = descendants(component).filter((inner) => drawnAncestorOf(inner) === component);
  for (const owner of [component, ...parts]) {
    for (const field of owner.values.keys()) {
      const target = resolveReference(allModels(), owner, field);
      if (target) return target;
    }
  }
  return undefined;
}

/** The steps and global elements that name this one. */
export function usersOf(global: Component, files: readonly MuleFile[]): Component[] {
  return [...new Set(findUses(files, global).map(({ component }) => drawnAncestorOf(component)))];
}

/** Shows a step on the canvas, or a global element in its list, with its form. */
export function goTo(component: Component, takesFocus: boolean = true): void {
  if (isOnCanvas(drawnAncestorOf(component))) showCanvas();
  else showSidebarTab('globals');
  usePanels.setState({ isInspectorOpen: true });
  reveal(component, takesFocus);
}

export function goToText(path: string, span: Span): void {
  openFile(path);
  if (fileAt(path)?.isMule) showXml();
  useView.setState({ textTarget: { path, ...span } });
}
