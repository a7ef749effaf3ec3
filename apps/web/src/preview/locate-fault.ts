import { DataWeaveError } from '@hinny/dataweave';
import { type Materials, PLACEHOLDER, withProperties } from './materials.ts';
import type { ScriptFault } from './script-fault.ts';

const LINE_END = /\r\n?|\n/g;

/** Where an offset in the script as it ran, with its properties filled in, is in the script as it is written. */
function writtenOffset(script: string, offset: number, materials: Materials): number {
  let growth = 0;
  for (const { 0: placeholder, index } of script.matchAll(PLACEHOLDER)) {
    if (offset < index + growth) break;
    const { length } = withProperties(placeholder, materials);
    if (offset < index + growth + length) return index;
    growth += length - placeholder.length;
  }
  return offset - growth;
}

/** Undefined when the error arose elsewhere: in a module, or in an earlier step's script. */
export function locateFault(thrown: unknown, script: string, materials: Materials): ScriptFault | undefined {
  if (!(thrown instanceof DataWeaveError) || !thrown.place || thrown.place.file !== undefined) return undefined;
  const { line, column, sourceLine } = thrown.place;
  const ran = withProperties(script, materials);
  if (ran.split(LINE_END)[line - 1] !== sourceLine) return undefined;
  const lineStarts = [0, ...Array.from(ran.matchAll(LINE_END), (end) => end.index + end[0].length)];
  const offset = writtenOffset(script, (lineStarts[line - 1] ?? 0) + column - 1, materials);
  const before = script.slice(0, offset).split(LINE_END);
  return { script, line: before.length, column: (before.at(-1)?.length ?? 0) + 1, reason: thrown.reason };
}
