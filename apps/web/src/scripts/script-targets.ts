import { type Component, contentsOf, textOf } from '@hinny/schema';
import { isOnCanvas } from '../catalog/anatomy.ts';

/** A field that holds a whole DataWeave script. */
export interface ScriptTarget {
  readonly component: Component;
  readonly field: string;
}

/** A step's own scripts and those of its parts, in document order. */
export function scriptTargetsOf(component: Component): ScriptTarget[] {
  const own = Object.entries(component.definition?.fields ?? {})
    .filter(([, field]) => field.kind === 'value' && field.type === 'script')
    .map(([field]) => ({ component, field }));
  const parts = contentsOf(component).filter((inner) => !isOnCanvas(inner));
  return [...own, ...parts.flatMap(scriptTargetsOf)];
}

export function hasScripts(component: Component): boolean {
  return scriptTargetsOf(component).length > 0;
}

/** The resource that holds the script instead, when the element names one. */
export function resourceOf({ component }: Pick<ScriptTarget, 'component'>): string | undefined {
  const fields = Object.entries(component.definition?.fields ?? {});
  const [name] = fields.find(([, field]) => field.kind === 'value' && field.editor === 'resource') ?? [];
  return name === undefined ? undefined : textOf(component, name);
}
