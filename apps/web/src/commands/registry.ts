import type { LucideIcon } from 'lucide-react';
import { useEffect } from 'react';
import type { MenuAction, MenuEntry } from '../ui/menu.tsx';
import { notifyError } from '../ui/notices.tsx';
import { matchesKeys } from './keys.ts';

export interface Command {
  readonly id: string;
  readonly title: string;
  /** Its heading in the command palette. */
  readonly group: string;
  readonly icon?: LucideIcon;
  /** Such as `Mod+Shift+Z`. The first is the one shown. */
  readonly keys?: readonly string[];
  /** Shown as its key, but left to the browser, which raises an event of its own for it. */
  readonly nativeKeys?: string;
  /**
   * Where its keys work: only while the canvas has focus, wherever no text is being typed (the default),
   * or everywhere. No key works behind a dialog.
   */
  readonly scope?: 'canvas' | 'outside-text' | 'everywhere';
  /** Puts it in a step's context menu, in the section with this number. It acts on the selection. */
  readonly stepMenu?: number;
  /** Keeps it out of that menu for some selections, though its keys still work. */
  suitsMenu?(): boolean;
  isEnabled?(): boolean;
  run(): unknown;
}

const commands = new Map<string, Command>();

/** Returns a function that takes them away again. */
function registerCommands(added: readonly Command[]): () => void {
  for (const command of added) commands.set(command.id, command);
  return () => {
    for (const command of added) commands.delete(command.id);
  };
}

/** Offers commands while a component is mounted. Pass a constant or memoised list. */
export function useCommands(list: readonly Command[]): void {
  useEffect(() => registerCommands(list), [list]);
}

export function allCommands(): Command[] {
  return [...commands.values()];
}

function isEnabled(command: Command): boolean {
  return command.isEnabled?.() ?? true;
}

export async function runCommand(command: Command): Promise<void> {
  try {
    if (isEnabled(command)) await command.run();
  } catch (error) {
    notifyError(error);
  }
}

export function actionOf(command: Command): MenuAction {
  const { title, icon, keys, nativeKeys } = command;
  return {
    title,
    icon,
    shortcut: keys?.[0] ?? nativeKeys,
    disabled: !isEnabled(command),
    run: () => runCommand(command),
  };
}

/** What can be done to the selection now. */
export function stepMenuEntries(): MenuEntry[] {
  const offered = allCommands()
    .filter((command) => command.stepMenu !== undefined && (command.suitsMenu?.() ?? true) && isEnabled(command))
    .sort((a, b) => (a.stepMenu ?? 0) - (b.stepMenu ?? 0));
  return offered.flatMap((command, index): MenuEntry[] => {
    const startsSection = index > 0 && offered[index - 1]?.stepMenu !== command.stepMenu;
    return startsSection ? ['separator', actionOf(command)] : [actionOf(command)];
  });
}

export function isTextEntry(element: Element): boolean {
  return element.closest('input:not([type="checkbox"], [type="radio"]), textarea, .monaco-editor') !== null;
}

function isInScope({ scope = 'outside-text' }: Command, target: Element): boolean {
  if (scope === 'everywhere') return true;
  if (scope === 'canvas') return target === document.body || target.closest('[data-canvas]') !== null;
  return !isTextEntry(target);
}

function runKey(event: KeyboardEvent): void {
  const { target } = event;
  if (event.isComposing || !(target instanceof Element) || document.querySelector('[role="dialog"], [role="menu"]'))
    return;
  // Enter presses the button that has focus. On a card it is a command.
  if (matchesKeys(event, 'Enter') && target.closest('a, button:not([data-card])')) return;
  const command = allCommands().find(
    (candidate) =>
      candidate.keys?.some((keys) => matchesKeys(event, keys)) && isInScope(candidate, target) && isEnabled(candidate),
  );
  if (!command) return;
  event.preventDefault();
  event.stopPropagation();
  void runCommand(command);
}

export function listenForKeys(): void {
  // Capturing, because Monaco keeps the keys that it knows to itself.
  addEventListener('keydown', runKey, { capture: true });
}
