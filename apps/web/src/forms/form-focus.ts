import type { Component } from '@hinny/schema';
import { flushSync } from 'react-dom';
import { usePanels } from '../workbench/panels.ts';
import { hurryForm } from './form-turn.ts';

const CONTROL = ':is(input, select, textarea):not(.ime-text-area, [type="search"], [type="radio"])';

export function fieldKey({ location }: Component, field: string): string {
  return `${location}@${field}`;
}

function focusFirst(...selectors: readonly string[]): void {
  flushSync(() => {
    usePanels.setState({ isInspectorOpen: true });
    hurryForm();
  });
  const inspector = document.querySelector('.inspector');
  const control = selectors.map((selector) => inspector?.querySelector<HTMLElement>(selector)).find(Boolean);
  control?.focus();
  control?.scrollIntoView({ block: 'nearest' });
}

/** The first field that is the element's own, which its display name is not. */
export function focusForm(): void {
  focusFirst(`.fields ${CONTROL}`, CONTROL, 'button');
}

export function focusField(component: Component, field: string): void {
  const holder = `[data-field="${CSS.escape(fieldKey(component, field))}"]`;
  focusFirst(`${holder} ${CONTROL}`, `${holder} button`, CONTROL);
}

/** For a part that has just been added, in the inspector or in a dialog above it. */
export function focusPart(part: Component | undefined): void {
  if (!part) return;
  queueMicrotask(() => {
    const boxes = [...document.querySelectorAll(`[data-part="${CSS.escape(part.location)}"]`)];
    boxes.at(-1)?.querySelector<HTMLElement>(CONTROL)?.focus();
  });
}
