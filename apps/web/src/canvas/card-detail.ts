import {
  attributeOf,
  type Component,
  catalog,
  contentsOf,
  DOC_NAMESPACE,
  descendants,
  elementsIn,
  summaryOf,
  titleOf,
  type XmlElement,
} from '@hinny/schema';
import { isOnCanvas } from '../catalog/anatomy.ts';
import { fullTitleOf } from '../catalog/offers.ts';
import { isStep } from '../editing/arrange.ts';
import { fieldTitle } from '../forms/field-title.ts';
import type { CardShape } from './picture.ts';

/** A script's header would fill the card, and says nothing of what the step does. */
const SCRIPT_HEADER = /^#\[\s*(?:%dw|output|import|input|ns|var|fun)\s.*?\s---\s*/;

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}

/** An element that the catalog lacks is taken for a step when it has a display name. */
function looksLikeStep(element: XmlElement): boolean {
  const module = catalog.moduleAt(element.namespace ?? '');
  const definition = module && catalog.element([module.prefix, element.localName].filter(Boolean).join(':'));
  if (!definition) return attributeOf(element, 'name', DOC_NAMESPACE) !== undefined;
  return definition.role === 'operation' || definition.role === 'scope';
}

/** A number alone does not say what it counts. */
function factOf(component: Component): string {
  const summary = summaryOf(component).replace(SCRIPT_HEADER, '#[');
  const [name = '', ...others] = component.definition?.summary ?? [];
  const field = component.definition?.fields[name];
  const isBareNumber = summary !== '' && others.length === 0 && field?.kind === 'value' && field.type === 'number';
  return isBareNumber ? `${fieldTitle(name, field)}: ${summary}` : summary;
}

/** The muted text of a card: the fact that matters, or else what kind of step it is. */
export function detailOf({ component, kind, isFolded }: CardShape): string {
  const undrawn = component.definition ? 0 : [...elementsIn(component.element)].slice(1).filter(looksLikeStep).length;
  if (undrawn > 0) return `${count(undrawn, 'step')} inside, not drawn`;
  const summary = factOf(component);
  if (kind === 'strip') return summary || count(contentsOf(component).filter(isOnCanvas).length, 'handler');
  if (isFolded)
    return [summary, count(descendants(component).filter(isStep).length, 'step')].filter(Boolean).join(' · ');
  if (kind === 'route') return summary;
  const kindTitle = component.definition ? fullTitleOf(component.definition) : 'Not in the catalog';
  const title = titleOf(component);
  if (summary && summary !== title) return summary;
  // Under "Is Number", "Validation Is Number" has only its first word to add.
  return kindTitle.endsWith(title) ? kindTitle.slice(0, -title.length).trim() : kindTitle;
}
