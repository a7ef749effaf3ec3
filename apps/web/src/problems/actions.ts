import { type Diagnostic, EditError, type Fix } from '@hinny/schema';
import { goTo, goToText } from '../editing/references.ts';
import { focusField } from '../forms/form-focus.ts';
import { edit } from '../project/edit.ts';
import { fileAt } from '../project/project-store.ts';
import { rebase } from '../project/rebase.ts';
import { loadFile } from '../project/session.ts';
import { selectedComponent } from '../project/view-store.ts';
import { notifyError } from '../ui/notices.tsx';
import { usePanels } from '../workbench/panels.ts';
import { componentOf, diagnosticsOf, useDiagnostics } from './diagnostics.ts';
import { carryOutFix } from './fix-actions.ts';

export function applyFix(diagnostic: Diagnostic, fix: Fix | undefined = diagnostic.fix): void {
  const { file } = diagnostic;
  if (fix?.action) {
    carryOutFix(fix.action, componentOf(diagnostic)).catch(notifyError);
    return;
  }
  if (!fileAt(file)) {
    loadFile(file).then((loaded) => loaded && applyFix(diagnostic, fix), notifyError);
    return;
  }
  const current = fileAt(file)?.text;
  // The export's report comes from the server, and can be here before the first check is.
  const checked = useDiagnostics.getState().texts.get(file) ?? current;
  const changes =
    fix && checked !== undefined && current !== undefined ? rebase(fix.changes, checked, current) : undefined;
  if (fix && changes) edit(file, [{ kind: 'text', changes }], { title: fix.title });
  else notifyError(new EditError('The file has just changed. Try the fix again.'));
}

/** To the field in its form, or to the place in the text when no form has it or only text is showing. */
export function jumpTo(diagnostic: Diagnostic): void {
  const component = componentOf(diagnostic);
  if (component && usePanels.getState().editorMode !== 'xml' && !fileAt(diagnostic.file)?.syntaxError) {
    goTo(component, diagnostic.field === undefined);
    if (diagnostic.field !== undefined) focusField(component, diagnostic.field);
    return;
  }
  goToText(diagnostic.file, diagnostic.span);
}

export function fixOfSelection(): Diagnostic | undefined {
  const selected = selectedComponent();
  return selected && diagnosticsOf(useDiagnostics.getState(), selected).find(({ fix }) => fix);
}

export function fixSelection(): void {
  const diagnostic = fixOfSelection();
  if (diagnostic) applyFix(diagnostic);
}
