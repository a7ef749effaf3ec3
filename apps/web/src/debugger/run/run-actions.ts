import type { EventRequest, RunClientMessage, RunMode } from '@hinny/schema';
import { projectParams } from '../../project/project-store.ts';
import { whenSaved } from '../../project/saving.ts';
import { call } from '../../server/api.ts';
import { send } from '../../server/socket.ts';
import { announce } from '../../ui/notices.tsx';
import { showDrawerTab } from '../../workbench/panels.ts';
import { isRunning, useApp, useRunEnvironment, useSent } from '../state/app-store.ts';
import { chooseRun } from '../state/follow-trace.ts';
import { useTrace } from '../state/trace-store.ts';

let lastRequest: EventRequest | undefined;

/** Asks for any missing property, and tries again with the answers. */
export async function startApp(mode: RunMode, properties?: Readonly<Record<string, string>>): Promise<void> {
  showDrawerTab('debugger');
  await whenSaved();
  const body = { mode, environment: useRunEnvironment.getState().name, properties };
  const state = await call('POST /api/projects/:project/app/start', { params: projectParams(), body });
  // The socket may be behind this reply, or ahead of it.
  if (state.version > useApp.getState().version) useApp.setState(state);
  announce(state.status === 'running' ? 'The app is running' : 'The app did not start');
  if (state.problems.some(({ missingProperty }) => missingProperty)) {
    (await import('./missing-properties.tsx')).askForProperties(state.problems, (values) => startApp(mode, values));
  }
}

function tell(message: RunClientMessage): void {
  if (!send(message)) throw new Error('The Hinny server is not answering.');
}

export function stopApp(): void {
  tell({ type: 'stop-app' });
}

export async function sendEvent(request: EventRequest): Promise<void> {
  await whenSaved();
  const id = useSent.getState().id + 1;
  tell({ type: 'send-event', id, ...request });
  lastRequest = request;
  useSent.setState({ id, flow: request.flow }, true);
  useTrace.setState({ cursor: undefined, section: 'payload' });
  showDrawerTab('debugger');
  await chooseRun(undefined);
}

/** Starts the app first, if need be. */
export async function composeEvent(): Promise<void> {
  const dialog = import('./send-dialog.tsx');
  if (!isRunning()) await startApp(useApp.getState().mode);
  if (isRunning()) await (await dialog).openSendDialog(lastRequest?.flow);
}

export function sendAgain(): Promise<void> {
  return lastRequest && isRunning() ? sendEvent(lastRequest) : composeEvent();
}
