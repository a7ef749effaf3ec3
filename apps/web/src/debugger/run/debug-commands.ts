import type { Component } from '@hinny/schema';
import {
  ArrowDownToDot,
  ArrowRightToLine,
  ArrowUpFromDot,
  Bug,
  CircleDot,
  FlaskConical,
  ListChecks,
  Pin,
  PinOff,
  Play,
  RedoDot,
  RotateCcw,
  Send,
  Square,
  StepForward,
  UndoDot,
} from 'lucide-react';
import type { Command } from '../../commands/registry.ts';
import { placeOf } from '../../project/addresses.ts';
import { selectedComponent } from '../../project/view-store.ts';
import { isRunning, markAt, useApp, useMarks } from '../state/app-store.ts';
import { pauseOf, stepOf, useTrace } from '../state/trace-store.ts';
import { saveAsTest } from '../tests/save-as-test.ts';
import { runTests, runToSave } from '../tests/test-actions.ts';
import { canBreakAt, canPin, removePin, toggleBreakpoint } from './mark-actions.ts';
import { composeEvent, sendAgain, startApp, stopApp } from './run-actions.ts';
import { canStepForward, resume, stepBack, stepBehind, stepForward } from './step-actions.ts';

const STEP_MENU = 5;

function isPaused(): boolean {
  return pauseOf(useTrace.getState()) !== undefined;
}

function isPinned(component: Component | undefined): boolean {
  return component !== undefined && markAt(useMarks.getState().pins, placeOf(component)) !== undefined;
}

function onSelection(
  accepts: (component: Component | undefined) => boolean,
  act: (component: Component) => unknown,
): Pick<Command, 'isEnabled' | 'run' | 'stepMenu'> {
  return {
    stepMenu: STEP_MENU,
    isEnabled: () => accepts(selectedComponent()),
    run() {
      const selected = selectedComponent();
      return selected && act(selected);
    },
  };
}

function stepping(kind: 'over' | 'into' | 'out'): Pick<Command, 'isEnabled' | 'run'> {
  return { isEnabled: () => canStepForward(useTrace.getState()), run: () => stepForward(kind) };
}

// Browsers keep some function keys to themselves, so those have a second key.
const commands = {
  resume: { title: 'Resume', icon: StepForward, keys: ['F5', 'F8'], isEnabled: isPaused, run: () => resume() },
  run: { title: 'Run', icon: Play, keys: ['Mod+F5', 'Alt+R'], run: () => startApp('run') },
  debug: { title: 'Debug', icon: Bug, keys: ['F5', 'Alt+Shift+R'], run: () => startApp('debug') },
  stop: { title: 'Stop', icon: Square, keys: ['Shift+F5', 'Alt+S'], run: stopApp },
  send: { title: 'Send event', icon: Send, keys: ['Mod+Shift+Enter'], run: composeEvent },
  sendAgain: { title: 'Send the last event again', icon: Send, keys: ['Mod+Enter'], run: sendAgain },
  stepOver: { title: 'Step over', icon: RedoDot, keys: ['F10', 'Alt+O'], ...stepping('over') },
  stepInto: { title: 'Step into', icon: ArrowDownToDot, keys: ['F11', 'Alt+I'], ...stepping('into') },
  stepOut: { title: 'Step out', icon: ArrowUpFromDot, keys: ['Shift+F11', 'Alt+U'], ...stepping('out') },
  stepBack: {
    title: 'Step back',
    icon: UndoDot,
    keys: ['Shift+F10', 'Alt+B'],
    isEnabled: () => stepBehind(useTrace.getState()) !== undefined,
    run: stepBack,
  },
  replay: {
    title: 'Replay from here',
    icon: RotateCcw,
    isEnabled: () => stepOf(useTrace.getState()) !== undefined,
    async run() {
      if (!isRunning()) await startApp(useApp.getState().mode);
      if (isRunning()) await (await import('./replay.tsx')).replayFromCursor();
    },
  },
  breakpoint: {
    title: 'Toggle breakpoint',
    icon: CircleDot,
    keys: ['F9'],
    ...onSelection(canBreakAt, toggleBreakpoint),
  },
  condition: {
    title: 'Break on a condition…',
    ...onSelection(canBreakAt, async (component) =>
      (await import('./breakpoint-dialogs.tsx')).editCondition(placeOf(component)),
    ),
  },
  runToHere: {
    title: 'Run to here',
    icon: ArrowRightToLine,
    keys: ['Mod+F10'],
    ...onSelection(
      (component) => isPaused() && canBreakAt(component),
      (component) => resume(placeOf(component)),
    ),
  },
  pin: {
    title: 'Pin a result…',
    icon: Pin,
    ...onSelection(canPin, async (component) => (await import('./pin-dialog.tsx')).openPinDialog(component)),
  },
  unpin: { title: 'Unpin', icon: PinOff, ...onSelection(isPinned, (component) => removePin(placeOf(component))) },
  saveAsTest: {
    title: 'Save as test',
    icon: FlaskConical,
    isEnabled: () => runToSave(useTrace.getState()) !== undefined,
    run: saveAsTest,
  },
  runTests: { title: 'Run all tests', icon: Play, run: () => runTests('run') },
  breakpoints: {
    title: 'Breakpoints and pins',
    icon: ListChecks,
    run: async () => (await import('./breakpoint-dialogs.tsx')).openMarksDialog(),
  },
} satisfies Record<string, Omit<Command, 'id' | 'group'>>;

// Object.fromEntries forgets the keys’ types.
export const debug = Object.fromEntries(
  Object.entries(commands).map(([name, command]): [string, Command] => [
    name,
    { id: `debug.${name}`, group: 'Run and debug', scope: 'everywhere', ...command },
  ]),
) as Readonly<Record<keyof typeof commands, Command>>;

export const debugCommands: readonly Command[] = Object.values(debug);
