import { create } from 'zustand';

/** Why a preview failed, and where in its script. */
export interface ScriptFault {
  /** The text that ran. The place means nothing in any other. */
  readonly script: string;
  /** Both start at 1. */
  readonly line: number;
  readonly column: number;
  readonly reason: string;
}

/** The editor that holds the fault's script marks it, and goes there whenever `jumps` goes up. */
export const useScriptFault = create<{ readonly fault?: ScriptFault; readonly jumps: number }>(() => ({ jumps: 0 }));

export function jumpToFault(): void {
  useScriptFault.setState(({ jumps }) => ({ jumps: jumps + 1 }));
}
