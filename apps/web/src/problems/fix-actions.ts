import { type Component, EditError, emptyMuleFile, type FixAction } from '@hinny/schema';
import { renameEverywhere } from '../editing/rename.ts';
import { createFile } from '../files/file-actions.ts';
import { createGlobal } from '../globals/create-global.tsx';

/** `subject` is the component that has the problem. */
export async function carryOutFix(action: FixAction, subject: Component | undefined): Promise<void> {
  switch (action.kind) {
    case 'create-global': {
      // What is only referred to needs no source.
      const element = action.elements.includes('sub-flow') ? 'sub-flow' : (action.elements[0] ?? '');
      return createGlobal(element, subject?.file, action.name);
    }
    case 'create-file':
      return createFile(action.path, subject?.name === 'import' ? emptyMuleFile() : undefined);
    case 'define-property':
      return (await import('../properties/property-actions.ts')).defineKey(action.key);
    case 'rename':
      if (!subject) throw new EditError('It has been deleted meanwhile.');
      return renameEverywhere(subject, action.name);
  }
}
