import type { DataShape } from '@hinny/dataweave';
import type { Component } from '../model/component.ts';
import type { Assistance } from './assistance.ts';

interface FieldBase {
  readonly title?: string;
  readonly help?: string;
  readonly required?: boolean;
  /** Folded away in forms. */
  readonly advanced?: boolean;
  /** Read, but never offered: a form shows it only when the file sets it. */
  readonly lenient?: boolean;
  /** Accepted and kept, but Hinny does not act on it. `refuse` is for security settings: the app will not start. */
  readonly unsupported?: 'warn' | 'refuse';
}

export type ValueType =
  | 'string'
  | 'number'
  | 'boolean'
  /** A value of any type, with its media type. */
  | 'data'
  /** Names and values, such as headers. */
  | 'map'
  /** DataWeave with no `#[ ]` around it. */
  | 'script'
  /** Text with any number of `#[ ]` in it. */
  | 'template';

/** Which control a form shows for a string, when a plain text box is not the best one. */
export type Editor = 'password' | 'sql' | 'multiline' | 'media-type' | 'resource' | 'error-type' | 'error-types';

/** A setting that holds text or an expression. */
export interface ValueField extends FieldBase {
  readonly kind: 'value';
  readonly type: ValueType;
  /** An attribute named as the field is, the element's own text, or the text of the child element named. */
  readonly from: 'attribute' | 'text' | { readonly child: string };
  /** As it would be written in XML. */
  readonly default?: string;
  /** What a new element begins with, for a required field that has a usual value. */
  readonly initial?: string;
  /** A new element's `initial` gets a number when another element of its kind has that value. */
  readonly distinct?: boolean;
  /** The smallest number allowed. */
  readonly minimum?: number;
  readonly choices?: readonly string[];
  /** Whether `#[ ]` is evaluated. Optional unless stated. */
  readonly expression?: 'never' | 'always';
  /** Though it is required, an expression may give null: the connector gets undefined, and raises its own error. */
  readonly nullable?: boolean;
  /** The value names a top-level element with one of these names, such as `file:config`. */
  readonly references?: readonly string[];
  /** Other attribute names that are read, with a portability warning. */
  readonly aliases?: readonly string[];
  /** Other spellings of its choices that are read, each with the choice that it stands for. */
  readonly valueAliases?: ReadonlyMap<string, string>;
  readonly editor?: Editor;
  /** It names resources, which are looked for in these folders of the classpath. For a `resource` editor, `['']` by default. */
  readonly resourceFolders?: readonly string[];
  /** The connector's assistant lists values for it, or a tree to pick a file or folder from. */
  readonly assist?: 'options' | 'browse-files' | 'browse-folders';
  /** The connector evaluates it itself, on an event of its choice, instead of getting the value. */
  readonly deferred?: boolean;
}

/** Child elements that configure their parent: a connection, a matcher, the routes of a router. */
export interface PartField extends FieldBase {
  readonly kind: 'part';
  readonly options: readonly ElementDefinition[];
  /** Also read here, but never offered. The module's own rule gives the portability warning. */
  readonly lenientOptions?: readonly ElementDefinition[];
  readonly many?: boolean;
  /** The element that encloses them, such as `scheduling-strategy`. */
  readonly wrapper?: string;
  /** An attribute that can name a top-level element instead, such as `tlsContext`. An inline part wins. */
  readonly referenceAttribute?: string;
  /** The connector evaluates it itself, on an event of its choice, instead of getting the value. */
  readonly deferred?: boolean;
}

/** Where steps go, or a flow's one source. */
export interface StepsField extends FieldBase {
  readonly kind: 'steps';
  readonly accepts: 'processors' | 'source';
}

export type Field = ValueField | PartField | StepsField;

export type Role =
  /** A flow or sub-flow. */
  | 'flow'
  | 'source'
  /** A step with no steps inside. */
  | 'operation'
  /** A step with steps or routes inside. */
  | 'scope'
  /** A list of steps inside a scope or error handler: `when`, `route`, `on-error-continue`. */
  | 'route'
  /** A top-level element other than a flow. Some, such as a matcher, can also be parts. */
  | 'global'
  | 'part';

export interface ElementDefinition {
  /** With the module's usual prefix: `http:listener`, `flow`. */
  readonly name: string;
  readonly role: Role;
  readonly title: string;
  readonly help: string;
  /** Children are written in this order, which is the schema's. */
  readonly fields: Readonly<Record<string, Field>>;
  /** A Lucide icon's name. The module's is used without it. */
  readonly icon?: string;
  /** Lists and searches offer a common one before its peers, and a rare one after them. */
  readonly prominence?: 'common' | 'rare';
  /** The fields whose values make the card's second line. */
  readonly summary?: readonly string[];
  /** The error types it can raise, such as `FILE:ILLEGAL_PATH`. */
  readonly raises?: readonly string[];
  /** It reaches outside the app: a replay warns before repeating a write, and a saved test mocks either. */
  readonly effect?: 'reads' | 'writes';
  /** Its routes run one after the other, and are drawn so. */
  readonly routesInSequence?: boolean;
  /** The attributes of the message that it gives, where they are always the same. */
  readonly attributesShape?: DataShape;
  readonly assistance?: Assistance;
  /**
   * A config whose router finds flows by their names. The pattern's group is the config's name, which ends the flow's.
   * An `ambiguous` name may follow another convention, so it is not reported for lack of a config.
   */
  readonly routesByName?: { readonly pattern: RegExp; readonly ambiguous?: RegExp };
  /** Other element names that are read, with a portability warning. */
  readonly aliases?: readonly string[];
  readonly unsupported?: 'warn' | 'refuse';
}

export interface MavenArtifact {
  readonly groupId: string;
  readonly artifactId: string;
  readonly version: string;
  readonly classifier?: string;
  readonly scope?: string;
  /** A plain jar that the plugin must also list under `sharedLibraries`. */
  readonly shared?: boolean;
  /** Only some values of a property call for it. It is added, but a pom without it gets no warning. */
  readonly isPrecaution?: boolean;
  /** The ids of other artifacts that serve as well, such as its earlier name. */
  readonly equivalents?: readonly string[];
}

export interface ModuleDefinition {
  /** Empty for the core module. */
  readonly prefix: string;
  readonly namespace: string;
  readonly schemaLocation: string;
  readonly title: string;
  readonly icon: string;
  /** The hue of its icon tile, 0 to 360. */
  readonly hue: number;
  /** Its elements belong in test suites, and are offered only there. */
  readonly isForTests?: boolean;
  readonly maven: readonly MavenArtifact[];
  /** Further artifacts that one of its components needs, such as a broker's client jar for a connection. */
  readonly mavenFor?: (component: Component) => readonly MavenArtifact[];
  /** Each error type that it defines, with its parent: `'FILE:ILLEGAL_PATH': 'MULE:ANY'`. */
  readonly errors: Readonly<Record<string, string>>;
  /** DataWeave modules that its jar puts on the classpath, by path. */
  readonly dataWeaveModules?: Readonly<Record<string, string>>;
  /** Those that stand on their own. Parts are reached through their fields. */
  readonly elements: readonly ElementDefinition[];
}
