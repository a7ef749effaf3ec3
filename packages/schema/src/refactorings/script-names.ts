import { resolveEntity } from '../xml/characters.ts';
import type { Span } from '../xml/nodes.ts';

/** A name in a text. The span is of the name as it is written, without quotes or braces. */
export interface Mention extends Span {
  readonly name: string;
}

const STRING_OR_COMMENT = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(\/\/.*|\/\*[\s\S]*?\*\/)/g;
const PLACEHOLDER = /(?<!(?<!\\)\\)\$\{([^}\n]*)\}/g;

/** Comments become spaces, so offsets still hold. */
export function withoutComments(script: string): string {
  return script.replace(STRING_OR_COMMENT, (token: string, comment?: string) =>
    comment ? ' '.repeat(token.length) : token,
  );
}

/** The fixed first arguments of Mule's `lookup` or `p`. With `isXml`, the text may hold character references. */
export function namesPassedTo(callee: 'lookup' | 'p', text: string, isXml: boolean = false): Mention[] {
  const quote = isXml ? `["']|&quot;|&apos;|&#3[49];` : `["']`;
  const call = new RegExp(
    `(?<![\\w.]|::)((?:dw::)?Mule::)?${callee}\\s*\\(\\s*(${quote})((?:\\\\.|(?!\\2)[^\\\\$\\n])*)\\2\\s*[,)]`,
    'dg',
  );
  const isShadowed = !isXml && new RegExp(`\\b(fun|var)\\s+${callee}\\b`).test(text);
  return [...text.matchAll(call)].flatMap(({ 1: qualifier, 3: written = '', indices }) => {
    const [start, end] = indices?.[3] ?? [0, 0];
    const decoded = isXml
      ? written.replace(/&([^;]+);/g, (whole: string, entity: string) => resolveEntity(entity) ?? whole)
      : written;
    return isShadowed && !qualifier ? [] : { name: decoded.replace(/\\(.)/g, '$1'), start, end };
  });
}

/** The keys of `${ }`, but for an escaped one. */
export function placeholderNames(text: string): Mention[] {
  return Array.from(text.matchAll(PLACEHOLDER), ({ 1: name = '', index }) => {
    const start = index + '${'.length;
    return { name, start, end: start + name.length };
  });
}

/** The name as it stands between a script's quotes. */
export function inScriptString(name: string): string {
  return name.replace(/[\\"'$]/g, '\\$&');
}
