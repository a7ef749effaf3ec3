import type { SideEffect, StepOfRun } from '@hinny/schema';
import type { ReactElement } from 'react';
import { ElementIcon } from '../../catalog/element-icon.tsx';
import { keyOf } from '../../project/addresses.ts';
import { projectParams } from '../../project/project-store.ts';
import { whenSaved } from '../../project/saving.ts';
import { call } from '../../server/api.ts';
import { Dialog, openDialog } from '../../ui/dialog.tsx';
import { notify } from '../../ui/notices.tsx';
import { Badge, Banner } from '../../ui/status.tsx';
import { useApp } from '../state/app-store.ts';
import { chooseRun } from '../state/follow-trace.ts';
import { stepOf, useTrace } from '../state/trace-store.ts';
import { DialogActions } from './dialog-actions.tsx';
import { useSubmit } from './use-submit.ts';
import './dialogs.css';

async function replay(from: StepOfRun): Promise<void> {
  const { run } = await call('POST /api/projects/:project/debug/replay', { params: projectParams(), body: from });
  if (useTrace.getState().section === 'response') useTrace.setState({ section: 'payload' });
  await chooseRun(run, false);
  if (useApp.getState().problems.length > 0)
    notify('Your last edit is not live, so the version before it was replayed.', 'warning');
}

interface ReplayProps {
  readonly from: StepOfRun;
  readonly title: string;
  readonly effects: readonly SideEffect[];
  close(): void;
}

function ReplayDialog({ from, title, effects, close }: ReplayProps): ReactElement {
  const { submit, error } = useSubmit(() => replay(from), close);
  return (
    <Dialog
      title={`Replay from ${title}`}
      description="These steps change something outside the app, and the replay runs them for real. Pin one to skip it."
      footer={<DialogActions confirm="Replay" close={close} />}
      onClose={close}
      onSubmit={submit}
    >
      <ul className="mark-list" aria-label="Side effects">
        {effects.map((effect) => (
          <li key={keyOf(effect)}>
            <ElementIcon name={effect.name} size="small" />
            <span className="truncate">{effect.title}</span>
            <span className="row-detail">{effect.summary}</span>
            <Badge tone={effect.isRepeated ? 'warning' : 'neutral'}>{effect.isRepeated ? 'Repeats' : 'May run'}</Badge>
          </li>
        ))}
      </ul>
      {error && <Banner tone="error">{error}</Banner>}
    </Dialog>
  );
}

/** It asks first only when the replay can have side effects. */
export async function replayFromCursor(): Promise<void> {
  const state = useTrace.getState();
  const step = stepOf(state);
  if (!state.trace || !step) return;
  const from = { run: state.trace.run.id, step: step.id };
  await whenSaved();
  const effects = await call('GET /api/projects/:project/debug/replay', { params: projectParams(), query: from });
  if (effects.length === 0) return replay(from);
  openDialog((close) => <ReplayDialog from={from} title={step.title} effects={effects} close={close} />);
}
