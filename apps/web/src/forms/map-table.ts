import { type Member, parseTolerantly, templateParts } from '@hinny/dataweave/syntax';
import { isExpression } from '@hinny/schema';
import { isOneExpression } from './expression-text.ts';

/** A value is plain text, an expression in `#[ ]`, or a mix. */
export interface Row {
  readonly name: string;
  readonly value: string;
}

export interface Table {
  /** What stands before the object, such as an `output` line. It is kept as it is. */
  readonly header: string;
  readonly rows: readonly Row[];
}

const PLACEHOLDER = /(\$\{[\w.:/-]+\})/g;
const ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't' };

/** What a name or a string stands for, with its placeholders still in it. Undefined for any other expression. */
function plainText(written: string): string | undefined {
  const quote = written.charAt(0);
  if (!/^(["'`]).*\1$/s.test(written)) return undefined;
  const pieces = written
    .slice(1, -1)
    .split(PLACEHOLDER)
    .map((piece, index) => {
      if (index % 2 === 1) return piece;
      const { script, problems } = parseTolerantly(quote + piece + quote);
      return problems.length === 0 && script.body?.kind === 'literal' ? script.body.value : undefined;
    });
  return pieces.includes(undefined) ? undefined : pieces.join('');
}

function rowOf(member: Member, script: string): Row | undefined {
  if (member.kind !== 'field' || member.attributes || member.key.prefix || member.key.name.kind !== 'literal')
    return undefined;
  const { start, end } = member.key.name;
  const key = script.slice(start, end);
  const name = /^\w+$/.test(key) ? key : plainText(key);
  // From the colon on, because brackets around a value are not part of its node.
  const written = /^\s*:(.*)$/.exec(script.slice(end, member.end))?.[1]?.trim();
  if (name === undefined || written === undefined) return undefined;
  const text = plainText(written);
  return { name, value: text === undefined || text.includes('#[') || /[\r\n]/.test(text) ? `#[${written}]` : text };
}

/** The parser knows no placeholders, so it is shown a name of the same length. */
function maskOf(placeholder: string): string {
  return 'p'.repeat(placeholder.length);
}

/** Undefined when a table could not hold all that the text says: a computed key, a condition, a comment. */
export function readTable(text: string): Table | undefined {
  if (text.trim() === '') return { header: '', rows: [] };
  if (!isExpression(text)) return undefined;
  const script = text.trim().slice(2, -1);
  const { script: tree, problems } = parseTolerantly(script.replace(PLACEHOLDER, maskOf));
  const { body } = tree;
  if (problems.length > 0 || body?.kind !== 'object') return undefined;
  let rest = '';
  let from = body.start;
  for (const member of body.members) {
    rest += script.slice(from, member.start);
    from = member.end;
  }
  if (!/^[\s{},]*$/.test(rest + script.slice(from))) return undefined;
  const rows = body.members.map((member) => rowOf(member, script));
  return rows.every((row) => row !== undefined) ? { header: script.slice(0, body.start), rows } : undefined;
}

function escaped(text: string): string {
  return text.replace(/["\\\n\r\t]|\$(?!\{[\w.:/-]+\})/g, (character) => `\\${ESCAPES[character] ?? character}`);
}

/** Text around expressions, such as `Bearer #[vars.token]`, becomes a string with them interpolated. */
function scriptOf(value: string): string {
  if (isOneExpression(value)) return value.trim().slice(2, -1).trim() || 'null';
  const pieces = templateParts(value).map((part) =>
    'text' in part ? escaped(part.text) : `$(${part.script.trim() || "''"})`,
  );
  return `"${pieces.join('')}"`;
}

/** Rows with no name yet are left out. */
export function writeTable({ header, rows }: Table): string {
  const members = rows
    .filter(({ name }) => name !== '')
    .map(({ name, value }) => `  "${escaped(name)}": ${scriptOf(value)}`);
  return members.length === 0 ? '' : `#[${header}{\n${members.join(',\n')}\n}]`;
}
