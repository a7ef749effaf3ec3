import type { TextChange } from '../edits/edit.ts';
import type { Position, Span } from '../xml/nodes.ts';

/** What a fix does beyond changing the text of its own file. The designer carries it out. */
export type FixAction =
  /** Of one of these kinds, by catalog name. */
  | { readonly kind: 'create-global'; readonly elements: readonly string[]; readonly name: string }
  | { readonly kind: 'create-file'; readonly path: string }
  | { readonly kind: 'define-property'; readonly key: string }
  /** Renames the diagnostic's component, with its references. */
  | { readonly kind: 'rename'; readonly name: string };

export interface Fix {
  readonly title: string;
  /** None for an action. */
  readonly changes: readonly TextChange[];
  readonly action?: FixAction;
}

export interface Diagnostic extends Position {
  readonly file: string;
  readonly span: Span;
  /** `error` means that Mule would refuse the app too. */
  readonly severity: 'error' | 'warning' | 'info';
  /** For a warning: Mule would refuse the app, unless a jar or a newer release has what Hinny cannot find. */
  readonly isLikelyRefused?: boolean;
  /** Stable, such as `unknown-config` or `portability`. */
  readonly code: string;
  readonly message: string;
  readonly location?: string;
  readonly field?: string;
  readonly fix?: Fix;
  /** A second choice, such as creating what `fix` takes for a misspelling. */
  readonly otherFix?: Fix;
}

export interface ValidationReport {
  readonly diagnostics: readonly Diagnostic[];
  /** The names of elements that Hinny keeps but cannot run. */
  readonly unsupported: readonly string[];
}
