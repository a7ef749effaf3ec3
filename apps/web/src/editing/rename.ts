import { type Component, EditError, globalNameOf, renameGlobal, titleOf } from '@hinny/schema';
import { editFiles } from '../project/edit.ts';
import { useProject } from '../project/project-store.ts';
import { selectedComponent } from '../project/view-store.ts';
import { askForText } from '../ui/prompts.tsx';

/** Renames a flow or global element, and every reference to it in all files. Throws `EditError`. */
export function renameEverywhere(global: Component, name: string): void {
  const { models, files } = useProject.getState();
  editFiles(renameGlobal(models, global, name, [...files.values()]), {
    title: `Renamed ${titleOf(global)} to ${name}`,
  });
}

export function askToRenameSelection(): void {
  const selected = selectedComponent();
  if (!selected) return;
  const isReferable = globalNameOf(selected) !== undefined;
  askForText({
    title: `Rename ${titleOf(selected)}`,
    label: 'Name',
    help: isReferable ? 'References in all files follow.' : undefined,
    initial: titleOf(selected),
    confirm: 'Rename',
    submit(name) {
      const current = selectedComponent();
      if (!current) throw new EditError('It has been deleted meanwhile.');
      if (isReferable) return renameEverywhere(current, name);
      const { file, location } = current;
      return editFiles([[file.path, [{ kind: 'label', location, label: name }]]], { title: `Renamed to ${name}` });
    },
  });
}
