import { closestName } from '@hinny/dataweave/syntax';
import { changeAttribute } from '../edits/attributes.ts';
import type { TextChange } from '../edits/edit.ts';
import type { Component } from '../model/component.ts';
import { escapeText } from '../xml/characters.ts';
import type { Fix } from './diagnostic.ts';

/** What a name was probably meant to be: a sentence to append to the message, and the fix that writes it. */
export interface Guess {
  readonly hint: string;
  readonly fix?: Fix;
}

export function guess(meant: string | undefined, write: (meant: string) => readonly TextChange[]): Guess {
  if (meant === undefined) return { hint: '' };
  return { hint: ` Did you mean \`${meant}\`?`, fix: { title: `Change to ${meant}`, changes: write(meant) } };
}

/** For a field whose whole value is misspelt. */
export function guessValue(component: Component, field: string, candidates: Iterable<string>): Guess {
  const written = component.values.get(field)?.text.trim() ?? '';
  return guess(closestName(written, candidates), (meant) => writeValue(component, field, meant));
}

export function writeValue({ values, element, file }: Component, field: string, text: string): TextChange[] {
  const span = values.get(field)?.span;
  const attribute = element.attributes.find(({ valueSpan }) => valueSpan.start === span?.start);
  if (attribute) return changeAttribute(file.document.text, attribute, text);
  return span ? [{ ...span, insert: escapeText(text) }] : [];
}

/** Stricter than `closestName`, for names that the catalog may simply lack: `imap-config` is no misspelt `smtp-config`. */
export function misspeltName(name: string, candidates: readonly string[]): string | undefined {
  const wordsOf = (text: string): string[] => text.split(/-|(?=[A-Z])/).map((word) => word.toLowerCase());
  const words = wordsOf(name);
  const alike = candidates.filter((candidate) => {
    const others = wordsOf(candidate);
    if (others.length !== words.length) return others.join('') === words.join('');
    return words.every((word, index) => word === others[index] || closestName(word, others.slice(index, index + 1)));
  });
  return closestName(name, alike);
}
