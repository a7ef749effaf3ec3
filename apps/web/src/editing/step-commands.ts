import { type Component, modules } from '@hinny/schema';
import {
  ArrowDown,
  ArrowUp,
  ClipboardPaste,
  CodeXml,
  Copy,
  CopyPlus,
  CornerDownRight,
  FileCode,
  LifeBuoy,
  Pencil,
  Plus,
  Repeat,
  Scissors,
  SquareArrowOutUpRight,
  TextCursorInput,
  Trash2,
  Workflow,
} from 'lucide-react';
import { isOnCanvas } from '../catalog/anatomy.ts';
import type { Command } from '../commands/registry.ts';
import { focusForm } from '../forms/form-focus.ts';
import { openFile, selectedComponent, selectedComponents, useView } from '../project/view-store.ts';
import { openScriptDialog } from '../scripts/script-dialog.tsx';
import { hasScripts } from '../scripts/script-targets.ts';
import { showXml } from '../workbench/panels.ts';
import { areNeighbours, extractSteps, nudge, removeComponents, wrapSteps } from './arrange.ts';
import { copySelection, cutSelection, duplicateSelection, paste } from './clipboard.ts';
import { activeModel, chooseAndInsert, insertNearSelection } from './insert.tsx';
import { placesNear } from './places.ts';
import { goTo, referencedBy } from './references.ts';
import { askToRenameSelection } from './rename.ts';

const { flow, subFlow, tryScope, foreach } = modules.core;

const hasFile = (): boolean => activeModel() !== undefined;
const hasSelection = (): boolean => selectedComponent() !== undefined;
const canWrap = (): boolean => areNeighbours(selectedComponents());

/** For a command on one selected component, which `applies` may narrow. */
function onOne(
  run: (component: Component) => void,
  applies: (component: Component) => unknown = () => true,
): Pick<Command, 'isEnabled' | 'run'> {
  const only = (): Component[] => (selectedComponents().length === 1 ? selectedComponents() : []);
  return { isEnabled: () => only().some(applies), run: () => only().forEach(run) };
}

function goToReferenced(component: Component): void {
  const target = referencedBy(component);
  if (target) goTo(target);
}

function showInXml({ file, element }: Component): void {
  openFile(file.path);
  showXml();
  useView.setState({ textTarget: { path: file.path, start: element.start, end: element.start } });
}

/** What a double click does: the thing that the step is mostly about. */
export function openStep(component: Component): void {
  const target = referencedBy(component);
  if (hasScripts(component)) openScriptDialog(component);
  else if (target?.definition?.role === 'flow') goTo(target);
  else focusForm();
}

const commands: readonly Omit<Command, 'group'>[] = [
  { id: 'step.edit', title: 'Edit properties', icon: Pencil, keys: ['Enter'], stepMenu: 1, ...onOne(focusForm) },
  {
    id: 'step.script',
    title: 'Open script editor',
    icon: FileCode,
    keys: ['S'],
    stepMenu: 1,
    ...onOne(openScriptDialog, hasScripts),
  },
  {
    id: 'step.definition',
    title: 'Go to definition',
    icon: SquareArrowOutUpRight,
    keys: ['G'],
    stepMenu: 1,
    ...onOne(goToReferenced, referencedBy),
  },
  { id: 'step.xml', title: 'Show in XML', icon: CodeXml, keys: ['X'], stepMenu: 1, ...onOne(showInXml) },
  {
    id: 'step.rename',
    title: 'Rename',
    icon: TextCursorInput,
    keys: ['F2'],
    stepMenu: 1,
    ...onOne(askToRenameSelection),
  },
  {
    id: 'step.insert',
    title: 'Add a step',
    icon: Plus,
    keys: ['/'],
    scope: 'outside-text',
    stepMenu: 2,
    suitsMenu: () => selectedComponents().every(isOnCanvas),
    isEnabled: hasFile,
    run() {
      const file = activeModel();
      if (file) chooseAndInsert(file, placesNear(file, selectedComponent()));
    },
  },
  {
    id: 'flow.add',
    title: 'Add a flow',
    icon: Workflow,
    keys: ['N'],
    isEnabled: hasFile,
    run: () => insertNearSelection(flow.name),
  },
  {
    id: 'flow.add-sub-flow',
    title: 'Add a sub-flow',
    icon: CornerDownRight,
    keys: ['Shift+N'],
    isEnabled: hasFile,
    run: () => insertNearSelection(subFlow.name),
  },
  {
    id: 'step.wrap-try',
    title: 'Wrap in Try',
    icon: LifeBuoy,
    keys: ['T'],
    stepMenu: 2,
    isEnabled: canWrap,
    run: () => wrapSteps(selectedComponents(), tryScope.name),
  },
  {
    id: 'step.wrap-foreach',
    title: 'Wrap in For Each',
    icon: Repeat,
    keys: ['L'],
    stepMenu: 2,
    isEnabled: canWrap,
    run: () => wrapSteps(selectedComponents(), foreach.name),
  },
  {
    id: 'step.extract',
    title: 'Extract to sub-flow',
    icon: CornerDownRight,
    keys: ['E'],
    stepMenu: 2,
    isEnabled: canWrap,
    run: () => extractSteps(selectedComponents),
  },
  {
    id: 'step.cut',
    title: 'Cut',
    icon: Scissors,
    nativeKeys: 'Mod+X',
    stepMenu: 3,
    isEnabled: hasSelection,
    run: cutSelection,
  },
  {
    id: 'step.copy',
    title: 'Copy',
    icon: Copy,
    nativeKeys: 'Mod+C',
    stepMenu: 3,
    isEnabled: hasSelection,
    run: copySelection,
  },
  {
    id: 'step.paste',
    title: 'Paste',
    icon: ClipboardPaste,
    nativeKeys: 'Mod+V',
    stepMenu: 3,
    isEnabled: hasFile,
    run: paste,
  },
  {
    id: 'step.duplicate',
    title: 'Duplicate',
    icon: CopyPlus,
    keys: ['Mod+D'],
    stepMenu: 3,
    isEnabled: hasSelection,
    run: duplicateSelection,
  },
  {
    id: 'step.earlier',
    title: 'Move up',
    icon: ArrowUp,
    keys: ['Alt+ArrowUp', 'Alt+ArrowLeft'],
    isEnabled: hasSelection,
    run: () => nudge(selectedComponents(), -1),
  },
  {
    id: 'step.later',
    title: 'Move down',
    icon: ArrowDown,
    keys: ['Alt+ArrowDown', 'Alt+ArrowRight'],
    isEnabled: hasSelection,
    run: () => nudge(selectedComponents(), 1),
  },
  {
    id: 'step.delete',
    title: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    stepMenu: 9,
    isEnabled: hasSelection,
    run: () => removeComponents(selectedComponents()),
  },
];

export const stepCommands: readonly Command[] = commands.map((command) => ({
  group: 'Steps',
  scope: 'canvas',
  ...command,
}));
