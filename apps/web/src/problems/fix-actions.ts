import { type Component, catalog, EditError, emptyMuleFile, type FixAction } from '@hinny/schema';
import { isOnCanvas } from '../catalog/anatomy.ts';
import { fullTitleOf } from '../catalog/offers.ts';
import { draftOf } from '../editing/insert.tsx';
import { topLevelSlot } from '../editing/places.ts';
import { goTo } from '../editing/references.ts';
import { renameEverywhere } from '../editing/rename.ts';
import { createFile } from '../files/file-actions.ts';
import { globalsIn } from '../globals/create-global.tsx';
import { openGlobalDialog } from '../globals/global-dialog.tsx';
import { editFiles } from '../project/edit.ts';
import { allModels, fileAt } from '../project/project-store.ts';

/** A flow goes last in its user's file. A global element goes in a file of global elements, if there is one. */
function createGlobal(elements: readonly string[], name: string, user: Component | undefined): void {
  const definition = catalog.element(elements.includes('sub-flow') ? 'sub-flow' : (elements[0] ?? ''));
  const usable = allModels().filter(({ path }) => path.startsWith('src/main/mule/') && !fileAt(path)?.syntaxError);
  const isFlow = definition?.role === 'flow';
  const dedicated = usable.filter(({ components }) => components.length > 0 && !components.some(isOnCanvas));
  const home = (isFlow ? undefined : dedicated[0]) ?? user?.file ?? usable[0];
  if (!definition || !home) throw new EditError('Create a flow file first.');
  const firstFlow = home.components.findIndex((component) => !globalsIn(home).includes(component));
  const at = topLevelSlot(isFlow || firstFlow < 0 ? home.components.length : firstFlow);
  const draft = draftOf(definition.name, at);
  const created = editFiles(
    [[home.path, [{ kind: 'insert', at, draft: { ...draft, values: { ...draft.values, name } } }]]],
    { title: `Added ${fullTitleOf(definition)}` },
  );
  if (created && isOnCanvas(created)) goTo(created);
  else if (created) openGlobalDialog(created, true);
}

/** `subject` is the component that has the problem. */
export async function carryOutFix(action: FixAction, subject: Component | undefined): Promise<void> {
  switch (action.kind) {
    case 'create-global':
      return createGlobal(action.elements, action.name, subject);
    case 'create-file':
      return createFile(action.path, subject?.name === 'import' ? emptyMuleFile() : undefined);
    case 'define-property':
      return (await import('../properties/property-actions.ts')).defineKey(action.key);
    case 'rename':
      if (!subject) throw new EditError('It has been deleted meanwhile.');
      return renameEverywhere(subject, action.name);
  }
}
