import { decodeXml, encodeXml, revisionOf, type TextFile } from '@hinny/schema';
import { HinnyError } from '../errors.ts';
import { LIMITS } from '../limits.ts';
import { readBytes } from './file-operations.ts';

/** A text file together with how it lies on disk. */
export interface StoredText extends TextFile {
  readonly realPath: string;
  readonly bytes: Uint8Array;
  readonly encoding: string;
}

export function asTextFile({ path, text, revision }: TextFile): TextFile {
  return { path, text, revision };
}

// The XML reader's detection serves any text: a byte order mark, a declaration, UTF-8, and failing those Latin-1.
function decode(path: string, realPath: string, bytes: Uint8Array): StoredText {
  const { text, encoding } = decodeXml(bytes);
  return { path, realPath, bytes, text, encoding, revision: revisionOf(text) };
}

export async function readTextFile(root: string, path: string): Promise<StoredText> {
  const { realPath, bytes } = await readBytes(root, path, LIMITS.textFileBytes);
  const file = decode(path, realPath, bytes);
  if (file.text.includes('\0')) throw new HinnyError('not-text', `${path} is not a text file.`);
  return file;
}

/** The charset that an XML declaration asks for, or else UTF-8. */
function declaredEncoding(text: string): string {
  const declaration = /^<\?xml\s[^>]*>/.exec(text)?.[0] ?? '';
  return decodeXml(new TextEncoder().encode(declaration)).encoding;
}

export function encodeNewFile(text: string): Uint8Array {
  return encodeXml(text, declaredEncoding(text));
}

function remedy(path: string, lacking: string): string {
  const units = lacking.split('').map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const here = path.endsWith('.properties') ? `Write it as ${units.join('')}` : 'Leave it out';
  return `${here}, or convert the file to UTF-8 in another editor.`;
}

/**
 * The file as it will be once it holds `text`, in the encoding it had unless its declaration now names another.
 * Its text can differ from `text`: XML takes a character that its charset lacks as a character reference.
 */
export function withText(file: StoredText, text: string): StoredText {
  const { path } = file;
  if (text.includes('\0')) throw new HinnyError('invalid-edit', `${path} cannot hold a null character.`);
  const declared = declaredEncoding(text);
  const encoding = declared === declaredEncoding(file.text) ? file.encoding : declared;
  const bytes = encodeXml(text, encoding);
  if (bytes.length > LIMITS.textFileBytes)
    throw new HinnyError('too-large', `${path} would be too large to open again.`);

  const stored = decode(path, file.realPath, bytes);
  const isLossy = stored.text !== text && !encoding.startsWith('utf-') && !/^\s*</.test(text);
  if (isLossy) {
    const lacking = [...text].find((character) => !stored.text.includes(character)) ?? '\uFFFD';
    throw new HinnyError(
      'invalid-edit',
      `${path} is in ${encoding}, which cannot hold ${lacking}. ${remedy(path, lacking)}`,
    );
  }
  return stored;
}
