import type { Component, MuleFile } from '../model/component.ts';
import type { Span } from '../xml/nodes.ts';
import type { Diagnostic } from './diagnostic.ts';

/** What messages call elements and fields. */
export interface Naming {
  element(name: string): string;
  field(component: Component, name: string): string;
}

export interface ProjectSources {
  /** Paths are from the project's root. Of other files than Mule XML, only scripts and `mule-artifact.json` are read. */
  readonly files: readonly { readonly path: string; readonly text: string }[];
  /** `path` is as an app names a resource. Without this function, resources are not checked. */
  resourceExists?(path: string): boolean;
  /** The paths of the files that are loaded, where the caller knows them. By default, those that Mule would deploy. */
  readonly deployed?: readonly string[];
  readonly pom?: string;
  /** By default, the names in the XML. */
  readonly naming?: Naming;
}

/** The span defaults to the field's value, or else to the element's name. */
export type Finding = Omit<Diagnostic, 'file' | 'line' | 'column' | 'span' | 'location'> & { readonly span?: Span };

export interface RuleContext {
  readonly project: ProjectSources;
  /** The files that are deployed together with the one being checked, itself included. */
  readonly files: readonly MuleFile[];
  /** Whether flows and global elements may come from a file that could not be read, such as one in a jar. */
  readonly hasUnseenFiles: boolean;
  /** Whether one of them is malformed. Until it is mended, nothing that it may hold is reported as missing. */
  readonly hasMalformedFiles: boolean;
  readonly hasDomain: boolean;
  readonly naming: Naming;
  report(subject: Component | MuleFile, finding: Finding): void;
  reportUnsupported(component: Component, message: string, more?: Pick<Finding, 'fix' | 'isLikelyRefused'>): void;
}

/** Called once for each file. `components` are all of its components, in document order. */
export type Rule = (components: readonly Component[], context: RuleContext, file: MuleFile) => void;

/** A rule that looks at one component at a time: those with these names, or all when none is given. */
export function eachComponent(
  check: (component: Component, context: RuleContext) => void,
  ...names: readonly string[]
): Rule {
  return (components, context) => {
    for (const component of components) {
      if (names.length === 0 || names.includes(component.name)) check(component, context);
    }
  };
}

/** For facts about the whole app, which would otherwise be gathered again for each file. */
export function perApp<Facts>(gather: (files: readonly MuleFile[]) => Facts): (context: RuleContext) => Facts {
  const cache = new WeakMap<readonly MuleFile[], Facts>();
  return ({ files }) => {
    const facts = cache.get(files) ?? gather(files);
    cache.set(files, facts);
    return facts;
  };
}
