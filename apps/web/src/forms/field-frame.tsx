import type { Component, Diagnostic, Field } from '@hinny/schema';
import { type ReactElement, type ReactNode, useId } from 'react';
import { applyFix } from '../problems/actions.ts';
import { useFieldDiagnostics } from '../problems/diagnostics.ts';
import { keyOf } from '../problems/problem-list.tsx';
import { Badge } from '../ui/status.tsx';
import { fieldTitle } from './field-title.ts';
import { fieldKey } from './form-focus.ts';

export interface FieldProps<Kind extends Field> {
  readonly component: Component;
  readonly name: string;
  readonly field: Kind;
}

export interface ControlProps {
  readonly id: string;
  readonly 'aria-describedby': string;
  readonly 'aria-invalid': boolean;
  readonly 'aria-required': boolean | undefined;
}

interface FieldFrameProps extends FieldProps<Field> {
  /** Small buttons at the end of the label's line. */
  readonly tools?: ReactNode;
  /** Puts the control before the label, as a checkbox has it. */
  readonly isInline?: boolean;
  /** Takes the place of the help and the diagnostics. */
  readonly error?: string;
  children(control: ControlProps): ReactNode;
}

export function FixLink({ diagnostic }: { readonly diagnostic: Diagnostic }): ReactNode {
  if (!diagnostic.fix) return null;
  return (
    <button type="button" className="link-button" onClick={() => applyFix(diagnostic)}>
      {diagnostic.fix.title}
    </button>
  );
}

export function FieldNotes({ diagnostics }: { readonly diagnostics: readonly Diagnostic[] }): ReactNode {
  return diagnostics.map((diagnostic) => (
    <p key={keyOf(diagnostic)} className="field-note" data-severity={diagnostic.severity}>
      {diagnostic.message} <FixLink diagnostic={diagnostic} />
    </p>
  ));
}

/** A catalog field's label, help and errors, around its control. */
export function FieldFrame({
  component,
  name,
  field,
  tools,
  isInline,
  error,
  children,
}: FieldFrameProps): ReactElement {
  const id = useId();
  const diagnostics = useFieldDiagnostics(component, name);
  // A required field that is merely empty needs its help more than it needs the checker's sentence.
  const isMissing =
    field.required && diagnostics.length > 0 && !component.values.has(name) && !component.children.has(name);
  const control = children({
    id,
    'aria-describedby': `${id}-notes`,
    'aria-invalid': error !== undefined || diagnostics.some(({ severity }) => severity === 'error'),
    'aria-required': field.required,
  });
  return (
    <div className="field" data-field={fieldKey(component, name)}>
      <div className="field-head">
        {isInline && control}
        <label className="field-label" htmlFor={id} data-required={field.required}>
          {fieldTitle(name, field)}
        </label>
        {field.unsupported && <Badge tone="warning">Not run by Hinny</Badge>}
        <span className="spacer" />
        {tools}
      </div>
      {!isInline && control}
      <div id={`${id}-notes`} className="field-notes">
        {!error && !isMissing && <FieldNotes diagnostics={diagnostics} />}
        <p className="field-note" data-severity={error && 'error'} role={error && 'alert'}>
          {!error && isMissing && <span className="field-missing">Required. </span>}
          {error ?? ((isMissing || diagnostics.length === 0) && field.help)}
        </p>
      </div>
    </div>
  );
}
