import { type Component, fieldOf } from '@hinny/schema';
import { type ReactElement, useState } from 'react';
import { isDrawnField } from '../catalog/anatomy.ts';
import { useDiagnosticsOf } from '../problems/diagnostics.ts';
import { keyOf } from '../problems/problem-list.tsx';
import { SearchInput, Segmented } from '../ui/inputs.tsx';
import { Banner } from '../ui/status.tsx';
import { FixLink } from './field-frame.tsx';
import { type FieldFilter, FieldList, formFields } from './field-list.tsx';
import { LabelInput } from './name-input.tsx';
import { XmlInput } from './xml-input.tsx';
import './forms.css';

const FILTER_FROM = 10;
const VIEWS = { all: 'All', required: 'Required', modified: 'Modified' } as const;

/** The form of a step or global element. Give it the component's identity as its key. */
export function ComponentForm({ component }: { readonly component: Component }): ReactElement {
  const [filter, setFilter] = useState<FieldFilter>({ query: '', show: 'all' });
  const { definition, location, parent } = component;
  const general = useDiagnosticsOf(component).filter(
    (found) =>
      found.location === location && (!fieldOf(definition, found.field ?? '') || isDrawnField(definition, found.field)),
  );
  return (
    <div className="form">
      {general.map((diagnostic) => (
        <Banner key={keyOf(diagnostic)} tone={diagnostic.severity}>
          {diagnostic.message} <FixLink diagnostic={diagnostic} />
        </Banner>
      ))}
      {formFields(component).length >= FILTER_FROM && (
        <div className="control-row">
          <SearchInput
            label="Filter fields"
            value={filter.query}
            onChange={(event) => setFilter({ ...filter, query: event.target.value })}
          />
          <Segmented
            label="Fields shown"
            value={filter.show}
            options={VIEWS}
            onChange={(show) => setFilter({ ...filter, show })}
          />
        </div>
      )}
      {definition && parent && <LabelInput component={component} />}
      {definition ? <FieldList component={component} filter={filter} /> : <XmlInput component={component} />}
    </div>
  );
}
