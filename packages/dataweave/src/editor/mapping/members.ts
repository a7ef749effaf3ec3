import type { Span } from '../../syntax/index.ts';
import { insertion, type TextChange } from '../text-change.ts';

const COMMA_AHEAD = /(?:\s|\/\/.*(?!.)|\/\*(?:(?!\*\/)[\s\S])*\*\/)*,/y;
/** A member's comma, and a comment that ends its line. */
const LINE_REST = /^([ \t]*,)?([ \t]*(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/(?=[ \t]*\r?\n)))?/;
const COMMENT_LINE = /^\s*(?:\/\/.*|\/\*(?:(?!\*\/).)*\*\/)\s*$/;

/** The indentation of the line that holds an offset. */
export function indentAt(text: string, offset: number): string {
  const lineStart = text.slice(0, offset).lastIndexOf('\n') + 1;
  return /^[ \t]*/.exec(text.slice(lineStart, offset))?.[0] ?? '';
}

/** Indents every line but the first. */
export function indented(source: string, indent: string): string {
  return source.replaceAll('\n', `\n${indent}`);
}

/** The offset of the comma that follows, past any space and comments. */
function commaAfter(text: string, offset: number): number | undefined {
  COMMA_AHEAD.lastIndex = offset;
  return COMMA_AHEAD.test(text) ? COMMA_AHEAD.lastIndex - 1 : undefined;
}

function startsLine(text: string, offset: number): boolean {
  return /(?:^|\n)[ \t]*$/.test(text.slice(Math.max(0, offset - 200), offset));
}

/** Where a member begins, counting the lines of comment right above it. */
function startWithComments(text: string, offset: number): number {
  const lines = text.slice(0, offset).split('\n');
  if (lines.at(-1)?.trim() !== '') return offset;
  const comments = lines.slice(lines.slice(0, -1).findLastIndex((line) => !COMMENT_LINE.test(line)) + 1);
  return offset - comments.join('\n').trimStart().length;
}

/** Inserts a member at `index` among at least one other, laid out as they are and leaving comments by their members. */
export function insertMember(text: string, members: readonly Span[], index: number, source: string): TextChange[] {
  const [previous, next] = [members[index - 1], members[index]];
  const neighbour = previous ?? next;
  if (!neighbour) return [];
  const indent = indentAt(text, neighbour.start);
  const member = indented(source, indent);
  const separator = startsLine(text, neighbour.start) ? `\n${indent}` : ' ';
  if (!previous) return [insertion(startWithComments(text, neighbour.start), `${member},${separator}`)];

  const [lineRest = '', comma, comment] = LINE_REST.exec(text.slice(previous.end)) ?? [];
  const needsComma = Boolean(comma) || (next !== undefined && commaAfter(text, previous.end) === undefined);
  const added = `${comment ? `\n${indent}` : separator}${member}${needsComma ? ',' : ''}`;
  const changes = [insertion(previous.end + lineRest.length, added)];
  return comma ? changes : [insertion(previous.end, ','), ...changes];
}

/** Removes a member with its comma, and its line if nothing else is on it. Comments stay. */
export function removeMember(text: string, members: readonly Span[], member: Span): TextChange[] {
  const previous = members[members.indexOf(member) - 1];
  const comma =
    commaAfter(text, member.end) ??
    (previous && member === members.at(-1) ? commaAfter(text, previous.end) : undefined);
  let { start, end } = member;
  const changes: TextChange[] = [];
  if (comma === end) end++;
  else if (comma !== undefined) changes.push({ start: comma, end: comma + 1, text: '' });

  const [spaceAfter = '', lineBreak] = /^[ \t]*(\r?\n)?/.exec(text.slice(end)) ?? [];
  if (startsLine(text, start) && lineBreak) {
    start -= indentAt(text, start).length;
    end += spaceAfter.length;
  } else if (startsLine(text, start) || (!lineBreak && comma === member.end)) end += spaceAfter.length;
  else while (/[ \t]/.test(text[start - 1] ?? '')) start--;
  return [...changes, { start, end, text: '' }];
}
