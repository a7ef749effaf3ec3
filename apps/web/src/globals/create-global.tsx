import { type Component, catalog, type Edit, EditError, type ElementDefinition, type MuleFile } from '@hinny/schema';
import { isContainer, isOnCanvas } from '../catalog/anatomy.ts';
import { ElementIcon } from '../catalog/element-icon.tsx';
import { fullTitleOf, globalOffers, isTestFile } from '../catalog/offers.ts';
import { activeModel, draftOf } from '../editing/insert.tsx';
import { topLevelSlot } from '../editing/places.ts';
import { goTo } from '../editing/references.ts';
import { editFiles } from '../project/edit.ts';
import { allModels, fileAt } from '../project/project-store.ts';
import { pick } from '../ui/picker.tsx';
import { openGlobalDialog } from './global-dialog.tsx';

export function globalsIn(file: MuleFile): Component[] {
  return file.components.filter(({ definition }) => definition?.role !== 'flow');
}

/** A project that keeps its global elements in a file of their own gets new ones there. */
function homeFor(definition: ElementDefinition, near: MuleFile): MuleFile {
  if (isContainer(definition) || !near.path.startsWith('src/main/')) return near;
  const dedicated = allModels().filter(
    ({ path, components }) =>
      path.startsWith('src/main/mule/') &&
      !fileAt(path)?.syntaxError &&
      components.length > 0 &&
      !components.some(isOnCanvas),
  );
  return dedicated.toSorted((a, b) => b.components.length - a.components.length)[0] ?? near;
}

interface Creation {
  readonly path: string;
  readonly edit: Edit;
  readonly name: string | undefined;
}

/** Flows go last, and everything else before the first flow. */
function planGlobal(definition: ElementDefinition, near: MuleFile, name?: string): Creation {
  const { path, components } = homeFor(definition, near);
  const firstFlow = components.findIndex((component) => component.definition?.role === 'flow');
  const at = topLevelSlot(firstFlow < 0 || isContainer(definition) ? components.length : firstFlow);
  const usual = draftOf(definition.name, at);
  const draft = name === undefined ? usual : { ...usual, values: { ...usual.values, name } };
  return { path, edit: { kind: 'insert', at, draft }, name: draft.values?.name };
}

/** Fills in the new element's form, or shows it on the canvas if that is where it is edited. */
function showCreated(global: Component | undefined): void {
  if (global && isOnCanvas(global)) goTo(global);
  else if (global) openGlobalDialog(global, true);
}

/** Creates a global element and makes a field refer to it, as one action. */
export function createGlobalFor(user: Component, field: string, definition: ElementDefinition): void {
  const { path, edit, name } = planGlobal(definition, user.file);
  const edits = new Map<string, Edit[]>([
    [user.file.path, [{ kind: 'set', location: user.location, field, value: name ?? null }]],
  ]);
  edits.set(path, [...(edits.get(path) ?? []), edit]);
  showCreated(editFiles(edits, { title: `Added ${fullTitleOf(definition)}` }));
}

/** Without a `name`, it gets a free one. */
export function createGlobal(element: string, user: MuleFile | undefined, name?: string): void {
  const definition = catalog.element(element);
  const near = user ?? allModels().find(({ path }) => path.startsWith('src/main/'));
  if (!definition || !near) throw new EditError('Create a flow file first.');
  const { path, edit } = planGlobal(definition, near, name);
  showCreated(editFiles([[path, [edit]]], { title: `Added ${fullTitleOf(definition)}` }));
}

export function chooseGlobalToCreate(): void {
  const items = globalOffers(isTestFile(activeModel()?.path)).map(({ name, help, ...offer }) => ({
    ...offer,
    id: name,
    detail: help,
    icon: <ElementIcon name={name} size="small" />,
    run: () => createGlobal(name, activeModel()),
  }));
  pick({ title: 'New global element', placeholder: 'Search for a kind of global element', items });
}
