import { DwDocument, MediaType, mediaTypeOfFile, memorySource, type Value } from '@hinny/dataweave';
import type { Source } from '../data/effects.ts';
import { isText } from './media-types.ts';

export const PLACEHOLDER = /(?<!\\)\$\{([^{}]+)\}/g;

/** All that the worker is given of the project. It can reach nothing else. */
export interface Materials {
  /** The files that sources name, by project path. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** The modules and resources that scripts mention, by path among the resources. */
  readonly resources: ReadonlyMap<string, string>;
  /** A secret's value is its mask. */
  readonly properties: ReadonlyMap<string, string>;
}

/** A script or data. Any other source has no content. */
export type Content = { readonly script: string } | { readonly value: Value } | undefined;

function documentOf(content: string | Uint8Array, mediaType: MediaType | undefined): Content {
  // Reading it as data would run it, even when only its shape is wanted.
  if (typeof content === 'string' && mediaType?.essence === 'application/dw') return { script: content };
  const source = typeof content === 'string' ? content : memorySource(content);
  return { value: new DwDocument(source, mediaType ?? MediaType.any) };
}

export function withProperties(script: string, { properties }: Materials): string {
  return script.replace(PLACEHOLDER, (placeholder, key: string) => properties.get(key) ?? placeholder);
}

/** Undefined when it takes an expression or a property to tell. */
export function mediaTypeOf({ mediaType }: Source): MediaType | undefined {
  return mediaType && !/[#$][[{]/.test(mediaType) ? MediaType.parse(mediaType) : undefined;
}

/** XML can declare its own encoding, and a multipart body may hold any bytes. */
function needsUtf8(type: MediaType): boolean {
  if (type.essence === 'application/dw') return true;
  return isText(type) && type.charset === undefined && !/[/+]xml$|^multipart/.test(type.essence);
}

/** A reader does not know which file it was given. */
export function inFile(source: Source, message: string): string {
  if (source.kind !== 'file') return message;
  return message.startsWith('Cannot read ')
    ? message.replace(/^Cannot read /, () => `${source.path} is not valid `)
    : `${source.path}: ${message}`;
}

export function contentOf(source: Source, materials: Materials): Content {
  const mediaType = mediaTypeOf(source);
  if (source.kind === 'script') return { script: withProperties(source.script, materials) };
  if (source.kind === 'text') return mediaType ? documentOf(source.text, mediaType) : { value: source.text };
  if (source.kind === 'bytes')
    return documentOf(
      Uint8Array.from(atob(source.base64), (character) => character.charCodeAt(0)),
      mediaType,
    );
  if (source.kind !== 'file') return undefined;
  const content = materials.files.get(source.path);
  if (content === undefined) throw new Error(`${source.path} is missing or too large.`);
  if (typeof content === 'string' && source.path.endsWith('.dwl'))
    return { script: withProperties(content, materials) };
  const type = mediaType ?? mediaTypeOfFile(source.path);
  if (typeof content !== 'string' && type && needsUtf8(type)) {
    throw new Error(`${source.path} is not in UTF-8, so its values would be garbled. Convert it to UTF-8.`);
  }
  return documentOf(content, type);
}
