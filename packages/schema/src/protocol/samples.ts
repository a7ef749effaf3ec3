import type { DataShape } from '@hinny/dataweave';
import type { Place } from './trace.ts';

export type SampleValue =
  | { readonly kind: 'text'; readonly text: string; readonly mediaType: string }
  | { readonly kind: 'script'; readonly script: string }
  /** Of the project. */
  | { readonly kind: 'file'; readonly path: string };

/** By the expression that reads each: `payload`, `attributes`, `vars` or `vars.total`. */
export type SampleValues = Readonly<Record<string, SampleValue>>;

export interface Samples {
  readonly inputs?: SampleValues;
  /** Examples of what the step's scripts should give. */
  readonly targets?: SampleValues;
  /** The user chose the sample although there is a recorded event. */
  readonly isPreferred?: boolean;
}

/** An empty location stands for the file itself, such as a script that no step uses. */
export interface PlacedSamples extends Place, Samples {}

/** A JSON Schema, an XSD or a RAML data type. */
export interface SchemaReference {
  /** The project file that holds it. What it refers to is found from there. */
  readonly path: string;
  /** The schema, when it is only a part of that file. */
  readonly text?: string;
  /** An XSD's root element, as `name` or `{namespace}name`. By default, the first. */
  readonly element?: string;
}

export interface SampleRoutes {
  'GET /api/projects/:project/samples': { reply: readonly PlacedSamples[] };
  /** What the body leaves out stays as it was. */
  'PUT /api/projects/:project/samples': { body: PlacedSamples; reply: readonly PlacedSamples[] };
  'POST /api/projects/:project/schema-shape': { body: SchemaReference; reply: DataShape };
}

/** Samples can be large, so a designer fetches them only if it shows them. */
export type SampleServerMessage = { readonly type: 'samples-changed' };
