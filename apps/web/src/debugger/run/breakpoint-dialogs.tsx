import { catalog, type Place, titleOf } from '@hinny/schema';
import { Pencil, X } from 'lucide-react';
import { type ReactElement, type ReactNode, useId, useState } from 'react';
import { topLevelOf } from '../../catalog/anatomy.ts';
import { ElementIcon } from '../../catalog/element-icon.tsx';
import { componentAt, keyOf } from '../../project/addresses.ts';
import { reveal } from '../../project/view-store.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Dialog, openDialog } from '../../ui/dialog.tsx';
import { Labelled, Segmented, TextInput } from '../../ui/inputs.tsx';
import { notifyError } from '../../ui/notices.tsx';
import { markAt, useMarks } from '../state/app-store.ts';
import { DialogActions } from './dialog-actions.tsx';
import { changeSettings, removeBreakpoint, removePin, setBreakpoint } from './mark-actions.ts';
import { useSubmit } from './use-submit.ts';
import './dialogs.css';

const ERROR_MODES = { never: 'Never', any: 'Any error', types: 'These types' };
const ANY = 'ANY';

function ConditionDialog({ place: { file, location }, close }: { readonly place: Place; close(): void }): ReactElement {
  const [condition, setCondition] = useState(
    markAt(useMarks.getState().breakpoints, { file, location })?.condition ?? '',
  );
  const { submit, error } = useSubmit(() => setBreakpoint({ file, location, condition }), close);
  return (
    <Dialog
      title="Break on a condition"
      footer={<DialogActions confirm="Set breakpoint" close={close} />}
      onClose={close}
      onSubmit={submit}
    >
      <Labelled
        label="Condition"
        help="DataWeave. The step pauses when it gives true, or always when this is empty."
        error={error}
      >
        {(control) => (
          <TextInput
            {...control}
            className="code"
            placeholder="payload.total > 100"
            value={condition}
            onChange={(event) => setCondition(event.target.value)}
          />
        )}
      </Labelled>
    </Dialog>
  );
}

export function editCondition(place: Place): void {
  openDialog((close) => <ConditionDialog place={place} close={close} />);
}

function MarkRow({
  place,
  detail,
  children,
  close,
}: {
  readonly place: Place;
  readonly detail?: string;
  readonly children: ReactNode;
  close(): void;
}): ReactElement {
  const component = componentAt(place);
  function show(): void {
    close();
    if (component) reveal(component);
  }
  return (
    <li>
      <ElementIcon name={component?.name ?? ''} size="small" />
      <button type="button" className="link-button truncate" onClick={show}>
        {component ? `${titleOf(topLevelOf(component))} › ${titleOf(component)}` : place.location}
      </button>
      <span className="row-detail code">{detail}</span>
      {children}
    </li>
  );
}

function MarksDialog({ close }: { close(): void }): ReactElement {
  const { breakpoints, pins, breakOnErrors } = useMarks();
  const [mode, setMode] = useState<keyof typeof ERROR_MODES>(
    breakOnErrors === ANY ? 'any' : breakOnErrors ? 'types' : 'never',
  );
  const [types, setTypes] = useState(breakOnErrors === ANY ? '' : breakOnErrors);
  const typesId = useId();
  function change(nextMode: typeof mode, nextTypes: string): void {
    setMode(nextMode);
    setTypes(nextTypes);
    changeSettings({ breakOnErrors: { never: '', any: ANY, types: nextTypes.trim().toUpperCase() }[nextMode] }).catch(
      notifyError,
    );
  }
  const footer = (
    <>
      <Button disabled={breakpoints.length === 0} onClick={() => removeBreakpoint().catch(notifyError)}>
        Remove all breakpoints
      </Button>
      <span className="spacer" />
      <Button type="submit" variant="primary">
        Done
      </Button>
    </>
  );
  return (
    <Dialog
      title="Breakpoints and pins"
      size="medium"
      description="Events pause under Debug, and never under Run."
      footer={footer}
      onClose={close}
      onSubmit={close}
    >
      <h3>Break on errors</h3>
      <Segmented label="Break on errors" value={mode} options={ERROR_MODES} onChange={(next) => change(next, types)} />
      {mode === 'types' && (
        <Labelled
          label="Error types"
          help="With commas between. A type includes its children, so CONNECTIVITY covers every connector's."
        >
          {(control) => (
            <TextInput
              {...control}
              className="code"
              list={typesId}
              value={types}
              onChange={(event) => change(mode, event.target.value)}
            />
          )}
        </Labelled>
      )}
      <datalist id={typesId}>
        {[...catalog.errorParents.keys()].map((type) => (
          <option key={type} value={type} />
        ))}
      </datalist>
      <h3>Breakpoints</h3>
      <ul className="mark-list" aria-label="Breakpoints">
        {breakpoints.length === 0 && (
          <li className="muted">Click the left edge of a step, or select it and press F9.</li>
        )}
        {breakpoints.map((breakpoint) => (
          <MarkRow key={keyOf(breakpoint)} place={breakpoint} detail={breakpoint.condition} close={close}>
            <IconButton small icon={Pencil} label="Edit condition" onClick={() => editCondition(breakpoint)} />
            <IconButton
              small
              icon={X}
              label="Remove breakpoint"
              onClick={() => removeBreakpoint(breakpoint).catch(notifyError)}
            />
          </MarkRow>
        ))}
      </ul>
      <h3>Pinned results</h3>
      <ul className="mark-list" aria-label="Pinned results">
        {pins.length === 0 && (
          <li className="muted">Pin an operation from its menu, and runs here skip the real call.</li>
        )}
        {pins.map((pin) => (
          <MarkRow key={keyOf(pin)} place={pin} detail={pin.summary} close={close}>
            <IconButton small icon={X} label="Unpin" onClick={() => removePin(pin).catch(notifyError)} />
          </MarkRow>
        ))}
      </ul>
    </Dialog>
  );
}

export function openMarksDialog(): void {
  openDialog((close) => <MarksDialog close={close} />);
}
