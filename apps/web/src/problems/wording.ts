import { catalog, type Diagnostic, fieldOf, type Naming } from '@hinny/schema';
import { fieldTitle } from '../forms/field-title.ts';

/** Elements and fields by the titles that the palette and forms give them. */
export const DESIGNER_NAMING: Naming = {
  element: (name) => catalog.element(name)?.title ?? name,
  field({ definition }, name): string {
    const field = fieldOf(definition, name);
    return field ? fieldTitle(name, field) : name;
  },
};

/** Backticks are for terminals. */
export function withQuotes(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, message: diagnostic.message.replace(/`([^`]+)`/g, '“$1”') };
}
