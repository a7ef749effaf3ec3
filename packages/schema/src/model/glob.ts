const SPECIAL = /[\\^$.*+?()[\]{}|/]/g;

function escaped(character: string): string {
  return character.replace(SPECIAL, '\\$&');
}

/** `[a-z]` or `[!a-z]`, given what is between the brackets. */
function characterClass(inside: string): string {
  const isNegated = inside.startsWith('!');
  const members = isNegated ? inside.slice(1) : inside;
  if (members === '') throw new Error('a [ ] is empty');
  return `(?!/)[${isNegated ? '^' : ''}${escaped(members)}]`;
}

/** A glob as Java reads it. Libraries follow the shell, which treats dots, `**`, `!` and parentheses differently. */
export function globToRegex(glob: string, ignoresCase: boolean = false): RegExp {
  let source = '';
  let isInGroup = false;
  for (const [token] of glob.matchAll(/\*{2,}|\\.|\[[^\]]*\]|./gsu)) {
    if (token === '\\') throw new Error('it ends in a backslash');
    if (token === '[') throw new Error('a [ has no ]');
    if (token === '{' && isInGroup) throw new Error('a { } is inside another');

    if (token === '{' || (token === '}' && isInGroup)) {
      isInGroup = !isInGroup;
      source += isInGroup ? '(?:' : ')';
    } else {
      source += token === ',' && isInGroup ? '|' : translate(token);
    }
  }
  if (isInGroup) throw new Error('a { has no }');
  return new RegExp(`^${source}$`, ignoresCase ? 'sui' : 'su');
}

function translate(token: string): string {
  if (token.startsWith('**')) return '.*';
  if (token === '*') return '[^/]*';
  if (token === '?') return '[^/]';
  if (token.startsWith('[')) return characterClass(token.slice(1, -1));
  return escaped(token.startsWith('\\') ? token.slice(1) : token);
}
