import { type Component, childrenOf, type Field, globalNameOf } from '@hinny/schema';
import { ChevronRight } from 'lucide-react';
import { Fragment, type ReactElement, type ReactNode, useState } from 'react';
import { ActionButtons } from '../assistance/action-buttons.tsx';
import { ElementAssistance } from '../assistance/element-assistance.tsx';
import { isDrawnField } from '../catalog/anatomy.ts';
import { useDiagnosticsOf, useFieldDiagnostics } from '../problems/diagnostics.ts';
import { identityOf } from '../project/identity.ts';
import { ScriptInput } from '../scripts/script-input.tsx';
import { Badge } from '../ui/status.tsx';
import { FieldNotes, type FieldProps } from './field-frame.tsx';
import { fieldTitle } from './field-title.ts';
import { MapInput } from './map-input.tsx';
import { GlobalNameInput } from './name-input.tsx';
import { PartInput } from './part-input.tsx';
import { ValueInput } from './value-input.tsx';
import { XmlInput } from './xml-input.tsx';

export interface FieldFilter {
  readonly query: string;
  readonly show: 'all' | 'required' | 'modified';
}

type Entry = readonly [name: string, field: Field];

/** The fields that a form shows, which are those that the canvas does not: the name, then the required ones. */
export function formFields(component: Component): Entry[] {
  const rank = ([name, field]: Entry): number => {
    if (name === 'name' && !component.parent) return 0;
    // A part is small, and reads best in its own order: an error mapping goes from source to target.
    const isKeyToPart = component.definition?.role === 'part' && component.definition.summary?.includes(name);
    return field.required || isKeyToPart ? 1 : 2;
  };
  return Object.entries(component.definition?.fields ?? {})
    .filter(([name, field]) => field.kind !== 'steps' && !isDrawnField(component.definition, name))
    .filter(([name, field]) => !field.lenient || isSet(component, name))
    .sort((left, right) => rank(left) - rank(right));
}

function isSet(component: Component, name: string): boolean {
  return component.values.has(name) || childrenOf(component, name).length > 0;
}

/** A part passes when any field inside it does. */
function passes(component: Component, [name, field]: Entry, { query, show }: FieldFilter): boolean {
  const isShown = { all: true, required: field.required, modified: isSet(component, name) }[show];
  if (isShown && `${fieldTitle(name, field)} ${name}`.toLowerCase().includes(query.trim().toLowerCase())) return true;
  return childrenOf(component, name).some((part) =>
    formFields(part).some((inner) => passes(part, inner, { query, show })),
  );
}

function FieldInput({ component, name, field }: FieldProps<Field>): ReactNode {
  if (field.kind === 'steps') return null;
  if (field.kind === 'part') return <PartInput component={component} name={name} field={field} />;
  const props = { component, name, field };
  if (name === 'name' && globalNameOf(component) !== undefined) return <GlobalNameInput {...props} />;
  if (field.type === 'script') return <ScriptInput {...props} />;
  return field.type === 'map' ? <MapInput {...props} /> : <ValueInput {...props} />;
}

function inputs(component: Component, entries: readonly Entry[]): ReactNode {
  return entries.map(([name, field]) => (
    <Fragment key={name}>
      <FieldInput component={component} name={name} field={field} />
      <ActionButtons component={component} field={name} />
    </Fragment>
  ));
}

/** It opens by itself when something inside is wrong, and then stays open. */
function Advanced({
  component,
  entries,
}: {
  readonly component: Component;
  readonly entries: readonly Entry[];
}): ReactElement {
  const [chosen, setOpen] = useState<boolean>();
  const hasProblem = useDiagnosticsOf(component).some(({ location, field }) =>
    entries.some(([name]) =>
      location === component.location
        ? field === name
        : childrenOf(component, name).some((part) => location?.startsWith(part.location)),
    ),
  );
  if (hasProblem && chosen === undefined) setOpen(true);
  const isOpen = chosen ?? false;
  const setCount = entries.filter(([name]) => isSet(component, name)).length;
  return (
    <div className="advanced">
      <button type="button" className="advanced-toggle" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <ChevronRight size={14} />
        Advanced
        {setCount > 0 && <Badge>{setCount} set</Badge>}
      </button>
      {isOpen && <div className="fields">{inputs(component, entries)}</div>}
    </div>
  );
}

export function FieldList({
  component,
  filter,
}: {
  readonly component: Component;
  readonly filter?: FieldFilter;
}): ReactElement {
  const general = useFieldDiagnostics(component, undefined);
  const all = formFields(component);
  const isFiltered = filter !== undefined && (filter.query.trim() !== '' || filter.show !== 'all');
  const isFolded = ([name, field]: Entry): boolean =>
    !!field.advanced && !field.required && !(name === 'name' && !component.parent);
  const shown = all.filter((entry) => (isFiltered ? passes(component, entry, filter) : !isFolded(entry)));
  const folded = isFiltered ? [] : all.filter(isFolded);
  return (
    <div className="fields">
      {component.definition?.role === 'part' && <FieldNotes diagnostics={general} />}
      {inputs(component, shown)}
      {isFiltered && shown.length === 0 && <p className="field-note">No field matches.</p>}
      <ElementAssistance component={component} />
      {folded.length > 0 && <Advanced component={component} entries={folded} />}
      {component.strays.map((stray) => (
        <XmlInput key={identityOf(stray)} component={stray} />
      ))}
    </div>
  );
}
