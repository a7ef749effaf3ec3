// What reaches a step is told as a list of effects, in the order that they happen. The preview worker follows the
// list twice over: with shapes, which runs nothing, and with values, for a preview.
import type { DataShape } from '@hinny/dataweave/editor';
import type { SchemaReference } from '@hinny/schema';

/** Where a value comes from. */
export type Source = { readonly mediaType?: string } & (
  | { readonly kind: 'unknown'; readonly reason?: string }
  | { readonly kind: 'removed' }
  | { readonly kind: 'shape'; readonly shape: DataShape }
  /** A script that only declares a type, and has no value. */
  | { readonly kind: 'type'; readonly script: string }
  /** Only the server can turn it into a shape. */
  | { readonly kind: 'schema'; readonly reference: SchemaReference }
  | { readonly kind: 'script'; readonly script: string }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'bytes'; readonly base64: string }
  /** Of the project. A `.dwl` file is a script. */
  | { readonly kind: 'file'; readonly path: string }
);

/** By the expression that reads each: `payload`, `attributes`, `error`, `vars.total`, or `vars` for several at once. */
export type Sources = Readonly<Record<string, Source>>;

export interface Effect {
  /** Completes "from …". */
  readonly origin: string;
  /** All of them read the event as it was before. */
  readonly sets: Sources;
  /** It describes the data and does not change it, so it takes away nothing that is known. */
  readonly isHint?: boolean;
  /** It gives one case of the data, so the fields that are known and that it lacks stay known. */
  readonly isExample?: boolean;
}

export interface KnownPart {
  readonly shape: DataShape;
  readonly origin: string;
  readonly mediaType?: string;
  /** Why a sample or a recorded value cannot be read. */
  readonly problem?: string;
}

export interface KnownShapes {
  /** `payload`, `attributes`, `vars` and `error`, as far as anything is known. */
  readonly inputs: Readonly<Record<string, KnownPart>>;
  /** What the step's scripts should give, by the same names as `Sources`. */
  readonly targets: Readonly<Record<string, KnownPart>>;
}

export const UNKNOWN: Source = { kind: 'unknown' };

export function variableIn(name: string): string | undefined {
  return name.startsWith('vars.') ? name.slice('vars.'.length) : undefined;
}

export function shapesOf(parts: KnownShapes['inputs']): Record<string, DataShape> {
  return Object.fromEntries(Object.entries(parts).map(([name, { shape }]) => [name, shape]));
}
