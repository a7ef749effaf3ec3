import type { ScriptNode } from './ast.ts';
import { parseTolerantly } from './parse.ts';
import type { Problem } from './scanner.ts';

const PLACEHOLDER = /\$\{[^}]*\}/g;

/** A placeholder's value is unknown here, so the script passes if it parses with a name, a number or nothing there. */
export function parseWithPlaceholders(script: string): { tree: ScriptNode; problem: Problem | undefined } {
  const parseWith = (filler: string): { tree: ScriptNode; problem: Problem | undefined } => {
    const parsed = parseTolerantly(script.replace(PLACEHOLDER, (placeholder) => filler.repeat(placeholder.length)));
    return { tree: parsed.script, problem: parsed.problems[0] };
  };
  const asName = parseWith('x');
  if (!asName.problem || !script.includes('${')) return asName;
  return [parseWith('1'), parseWith(' ')].find(({ problem }) => !problem) ?? asName;
}
