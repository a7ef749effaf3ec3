import type { EventField, EventRequest, RunningFlow } from '@hinny/schema';
import { type KeyboardEvent, type ReactElement, useState } from 'react';
import { topLevelOf } from '../../catalog/anatomy.ts';
import { ExpressionInput } from '../../code/expression-input.tsx';
import { matchesKeys } from '../../commands/keys.ts';
import { keyOf, placeOf } from '../../project/addresses.ts';
import { selectedComponent, useView } from '../../project/view-store.ts';
import { Dialog, openDialog } from '../../ui/dialog.tsx';
import { Labelled, Select, TextArea, TextInput } from '../../ui/inputs.tsx';
import { notify } from '../../ui/notices.tsx';
import { Banner } from '../../ui/status.tsx';
import { useApp } from '../state/app-store.ts';
import { DialogActions } from './dialog-actions.tsx';
import { sendEvent } from './run-actions.ts';
import { type SampleRequest, sampleRequestFor } from './sample-request.ts';
import { SavedRequests } from './saved-requests.tsx';
import { useSubmit } from './use-submit.ts';
import { EMPTY_JSON, ValueEditor } from './value-editor.tsx';

/** By flow. A draft holds only the fields that the user changed, so the others follow edits to the source. */
const drafts = new Map<string, EventRequest>();

/** A flow with no sample that can be read starts with an empty form. */
async function draftFor(flow: RunningFlow): Promise<EventRequest | SampleRequest> {
  const draft = drafts.get(flow.name) ?? (await sampleRequestFor(flow).catch(() => undefined));
  return draft ?? { flow: flow.name, fields: {} };
}

function FieldInput({
  field,
  value,
  onChange,
}: {
  readonly field: EventField;
  readonly value: string;
  onChange(value: string): void;
}): ReactElement {
  const { title, editor, choices, placeholder } = field;
  const typed = { value, onChange: (event: { target: { value: string } }) => onChange(event.target.value) };
  return (
    <div className="event-field" data-editor={choices ? 'choice' : editor}>
      <Labelled label={title}>
        {(control) => {
          if (editor === 'dataweave')
            return <ExpressionInput label={title} placeholder={placeholder} value={value} onChange={onChange} />;
          if (editor === 'lines')
            return <TextArea {...control} {...typed} className="code" rows={1} placeholder={placeholder} />;
          if (!choices) return <TextInput {...control} {...typed} className="code" placeholder={placeholder} />;
          return (
            <Select {...control} {...typed}>
              {choices.map((choice) => (
                <option key={choice}>{choice}</option>
              ))}
            </Select>
          );
        }}
      </Labelled>
    </div>
  );
}

interface SendDialogProps {
  readonly first: RunningFlow;
  readonly firstDraft: EventRequest | SampleRequest;
  close(): void;
}

function SendDialog({ first, firstDraft, close }: SendDialogProps): ReactElement {
  const flows = useApp((app) => app.flows);
  const [draft, setDraft] = useState(firstDraft);
  const { name, form } = flows.find((flow) => flow.name === draft.flow) ?? first;
  const fields = Object.fromEntries(
    form.fields.map((field) => [field.name, draft.fields[field.name] ?? field.initial]),
  );
  const request: EventRequest = { flow: name, fields, body: form.bodyTitle ? draft.body : undefined };
  const { submit, error } = useSubmit(() => sendEvent(request), close);
  function change(next: EventRequest): void {
    drafts.set(next.flow, next);
    setDraft(next);
  }
  async function choose(flow: RunningFlow): Promise<void> {
    const blank = drafts.get(flow.name) ?? { flow: flow.name, fields: {} };
    setDraft(blank);
    const filled = await draftFor(flow);
    setDraft((shown) => (shown === blank ? filled : shown));
  }
  function sendOnKey(event: KeyboardEvent): void {
    if (!matchesKeys(event.nativeEvent, 'Mod+Enter')) return;
    event.preventDefault();
    event.stopPropagation();
    submit();
  }
  const footer = (
    <>
      <SavedRequests request={request} onChoose={change} />
      <DialogActions confirm="Send" close={close} />
    </>
  );
  return (
    <Dialog
      title="Send event"
      size="medium"
      description={'origin' in draft ? `${form.description} Filled in from ${draft.origin}.` : form.description}
      footer={footer}
      onClose={close}
      onSubmit={submit}
    >
      <div className="event-form" onKeyDownCapture={sendOnKey}>
        <Labelled label="Flow">
          {(control) => (
            <Select {...control} value={name} onChange={(event) => choose(flows[event.target.selectedIndex] ?? first)}>
              {flows.map((flow) => (
                <option key={flow.name}>{flow.name}</option>
              ))}
            </Select>
          )}
        </Labelled>
        {form.fields.map((field) => (
          <FieldInput
            key={field.name}
            field={field}
            value={fields[field.name] ?? ''}
            onChange={(value) =>
              change({ flow: name, body: draft.body, fields: { ...draft.fields, [field.name]: value } })
            }
          />
        ))}
        {form.bodyTitle && (
          <ValueEditor
            label={form.bodyTitle}
            value={draft.body ?? EMPTY_JSON}
            onChange={(body) => change({ flow: name, fields: draft.fields, body })}
          />
        )}
      </div>
      {error && <Banner tone="error">{error}</Banner>}
    </Dialog>
  );
}

/** It opens on the flow sent to last, unless the selection is in another that has a source or is itself a flow. */
export async function openSendDialog(lastFlow: string | undefined): Promise<void> {
  const { flows } = useApp.getState();
  const selected = selectedComponent();
  const around = selected && topLevelOf(selected);
  const meant =
    around && (around === selected || around.children.get('source')?.length) ? keyOf(placeOf(around)) : undefined;
  const inView = flows.filter(({ file }) => file === useView.getState().activePath);
  const first =
    flows.find((flow) => keyOf(flow) === meant) ??
    flows.find(({ name }) => name === lastFlow) ??
    [...inView, ...flows].find(({ form }) => form.address) ??
    inView[0] ??
    flows[0];
  if (!first) return notify('The app has no flow to send an event to.', 'warning');
  const draft = await draftFor(first);
  openDialog((close) => <SendDialog first={first} firstDraft={draft} close={close} />);
}
