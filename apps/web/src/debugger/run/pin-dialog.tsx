import { type Component, type PinSource, type StepOfRun, titleOf } from '@hinny/schema';
import { type ReactElement, useId, useState } from 'react';
import { keyOf, placeOf } from '../../project/addresses.ts';
import { Dialog, openDialog } from '../../ui/dialog.tsx';
import { Labelled, Segmented, TextInput } from '../../ui/inputs.tsx';
import { Banner } from '../../ui/status.tsx';
import { stepOf, useTrace } from '../state/trace-store.ts';
import { DialogActions } from './dialog-actions.tsx';
import { setPin } from './mark-actions.ts';
import { useSubmit } from './use-submit.ts';
import { EMPTY_JSON, ValueEditor } from './value-editor.tsx';

const WRITTEN_KINDS = { payload: 'A payload', error: 'An error' };
const KINDS = { step: 'Its result in this run', ...WRITTEN_KINDS };

interface PinProps {
  readonly component: Component;
  readonly recorded: StepOfRun | undefined;
  close(): void;
}

function PinDialog({ component, recorded, close }: PinProps): ReactElement {
  const raises = component.definition?.raises ?? [];
  const [kind, setKind] = useState<PinSource['kind']>(recorded ? 'step' : 'payload');
  const [value, setValue] = useState(EMPTY_JSON);
  const [errorType, setErrorType] = useState(raises[0] ?? 'MULE:CONNECTIVITY');
  const [description, setDescription] = useState('Pinned in the designer');
  const typesId = useId();
  function source(): PinSource {
    if (kind === 'step' && recorded) return { kind, ...recorded };
    return kind === 'error' ? { kind, errorType, description } : { kind: 'payload', value };
  }
  const { submit, error } = useSubmit(() => setPin(placeOf(component), source()), close);
  return (
    <Dialog
      title={`Pin a result for ${titleOf(component)}`}
      size="medium"
      description="Runs in the designer then skip the real call. Exports, tests and hinny run never use a pin."
      footer={<DialogActions confirm="Pin" close={close} />}
      onClose={close}
      onSubmit={submit}
    >
      <Segmented<PinSource['kind']>
        label="What to pin"
        value={kind}
        options={(recorded ? KINDS : WRITTEN_KINDS) as typeof KINDS}
        onChange={setKind}
      />
      {kind === 'payload' && <ValueEditor label="Payload" value={value} onChange={setValue} />}
      {kind === 'error' && (
        <>
          <Labelled label="Error type">
            {(control) => (
              <TextInput
                {...control}
                className="code"
                required
                list={typesId}
                value={errorType}
                onChange={(event) => setErrorType(event.target.value)}
              />
            )}
          </Labelled>
          <datalist id={typesId}>
            {raises.map((type) => (
              <option key={type} value={type} />
            ))}
          </datalist>
          <Labelled label="Description">
            {(control) => (
              <TextInput {...control} value={description} onChange={(event) => setDescription(event.target.value)} />
            )}
          </Labelled>
        </>
      )}
      {error && <Banner tone="error">{error}</Banner>}
    </Dialog>
  );
}

export function openPinDialog(component: Component): void {
  const state = useTrace.getState();
  const key = keyOf(placeOf(component));
  const step = [...(state.trace?.steps ?? []), stepOf(state)].findLast(
    (each) => keyOf(each?.place) === key && (each?.duration !== undefined || each?.raised),
  );
  const recorded = state.trace && step && { run: state.trace.run.id, step: step.id };
  openDialog((close) => <PinDialog component={component} recorded={recorded} close={close} />);
}
