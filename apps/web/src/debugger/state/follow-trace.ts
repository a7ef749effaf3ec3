import type { EventReply, PausedEvent, RunTrace, TracedStep, TraceOverview } from '@hinny/schema';
import { componentAt, keyOf, placeOf } from '../../project/addresses.ts';
import { projectParams } from '../../project/project-store.ts';
import { scrollTo, selectedComponent, useView } from '../../project/view-store.ts';
import { call } from '../../server/api.ts';
import { announce } from '../../ui/notices.tsx';
import { showDrawerTab, usePanels } from '../../workbench/panels.ts';
import { type Cursor, pauseOf, type Section, stepOf, type TraceState, useTrace } from './trace-store.ts';

let isFetching = false;

/** The section that shows a step best: its error if it raised one, else the one in view. */
function sectionFor(step: TracedStep | undefined, { side }: Cursor): Section {
  const { section } = useTrace.getState();
  if (step?.raised && side === 'after') return 'error';
  return section === 'error' || section === 'response' ? 'payload' : section;
}

function showTrace(trace: RunTrace | undefined): void {
  const { trace: before, cursor, section } = useTrace.getState();
  const isSameRun = before?.run.id === trace?.run.id;
  const hasJustFailed = trace?.run.status === 'failed' && !(isSameRun && before?.run.status === 'failed');
  const isOutdated = !isSameRun && (section === 'error' || section === 'response');
  useTrace.setState({
    trace,
    cursor: isSameRun ? cursor : undefined,
    section: hasJustFailed ? 'error' : isOutdated ? 'payload' : section,
  });
  // Events from elsewhere must not move the canvas under someone who is editing.
  if (hasJustFailed && (trace.run.origin === 'replay' || (isSameRun && before?.run.status === 'paused')))
    showPresentStep();
}

/** Brings the shown trace up to date. One request is under way at a time, however fast the run changes. */
async function refreshTrace(): Promise<void> {
  const { overview, chosenRun, trace } = useTrace.getState();
  const wanted = overview.runs.find(({ id }) => id === chosenRun) ?? overview.runs[0];
  if (wanted && wanted.id === trace?.run.id && wanted.revision <= trace.run.revision) return;
  if (!wanted || wanted.id === overview.latest?.run.id) return showTrace(overview.latest);
  if (isFetching) return;
  isFetching = true;
  // A run that has been forgotten meanwhile is missing from the next overview.
  const fetched = await call('GET /api/projects/:project/trace', {
    params: projectParams(),
    query: { run: wanted.id },
  }).catch(() => undefined);
  isFetching = false;
  if (!fetched) return;
  if (useTrace.getState().chosenRun === wanted.id) showTrace(fetched);
  await refreshTrace();
}

export function chooseRun(chosenRun: number | undefined, isHeld: boolean = chosenRun !== undefined): Promise<void> {
  useTrace.setState({ chosenRun, isHeld });
  return refreshTrace();
}

function bringIntoView(step: { readonly place?: TracedStep['place'] } | undefined): void {
  const component = componentAt(step?.place);
  if (component) scrollTo(component);
}

function showPresentStep(): void {
  bringIntoView(stepOf(useTrace.getState()));
}

export function choosePause(pause: PausedEvent): void {
  useTrace.setState({ chosenPause: pause.id, cursor: undefined });
  void chooseRun(pause.run, false);
  const { section } = useTrace.getState();
  const keepsSection = pause.reason === 'step' && section !== 'error' && section !== 'response';
  if (!keepsSection) useTrace.setState({ section: 'payload' });
  bringIntoView(pause);
}

/** Looks at a moment of the shown run, or with undefined at its present. */
export function moveCursor(cursor: Cursor | undefined): void {
  useTrace.setState(({ trace }) => ({ cursor, chosenRun: trace?.run.id, isHeld: trace?.run.status !== 'paused' }));
  const step = stepOf(useTrace.getState());
  if (cursor) useTrace.setState({ section: sectionFor(step, cursor) });
  bringIntoView(step);
}

/** A new run takes the place of one that is neither held nor paused. A scheduler's ticks replace only each other. */
function runToShow({ runs }: TraceOverview, before: TraceState): Pick<TraceState, 'chosenRun' | 'isHeld'> {
  const { chosenRun, isHeld } = before;
  const chosen = runs.find(({ id }) => id === chosenRun);
  if (chosen && (isHeld || chosen.status === 'paused')) return { chosenRun, isHeld };
  const known = Math.max(before.overview.runs[0]?.id ?? 0, chosen?.id ?? 0);
  const newer = runs.find(({ id, origin }) => id > known && origin !== 'schedule');
  return { chosenRun: (newer ?? chosen)?.id, isHeld: false };
}

export function receiveOverview(overview: TraceOverview): void {
  const before = useTrace.getState();
  const isOnPause = overview.pauses.some(({ id }) => id === before.chosenPause && id === pauseOf(before)?.id);
  const fresh = overview.pauses.filter(({ id }) => !before.overview.pauses.some((known) => known.id === id));
  const pause = isOnPause ? undefined : (fresh.find(({ run }) => run === before.trace?.run.id) ?? fresh[0]);
  useTrace.setState({ overview, ...runToShow(overview, before) });
  if (!pause) return void refreshTrace();
  choosePause(pause);
  showDrawerTab('debugger');
  announce(pause.reason === 'error' ? `Paused on ${pause.detail} in ${pause.title}` : `Paused before ${pause.title}`);
}

/** Selecting a card shows the event there. Of several visits, it takes the one that failed, else the last. */
function inspectSelection(): void {
  const selected = selectedComponent();
  const state = useTrace.getState();
  const key = selected && keyOf(placeOf(selected));
  const visits = state.trace?.steps.filter(({ place }) => keyOf(place) === key) ?? [];
  const step =
    visits.findLast(({ status }) => status === 'paused') ?? visits.findLast(({ raised }) => raised) ?? visits.at(-1);
  if (!step || (state.cursor && visits.some(({ id }) => id === state.cursor?.step))) return;
  const cursor: Cursor = { step: step.id, side: 'after' };
  useTrace.setState({
    cursor: step.id === pauseOf(state)?.step ? undefined : cursor,
    section: sectionFor(step, cursor),
  });
  if (usePanels.getState().drawerTab === 'log' && usePanels.getState().isDrawerOpen) showDrawerTab('debugger');
}

export function followSelection(): void {
  useView.subscribe(({ selection }, before) => {
    if (selection !== before.selection) inspectSelection();
  });
}

/** Shows the run of the event that this tab sent, rather than one that it caused, unless the user has moved on. */
export async function showAnswer(flow: string | undefined, reply: EventReply): Promise<void> {
  const { overview, isHeld, trace } = useTrace.getState();
  const run = overview.runs.find((each) => each.flow === flow);
  if (isHeld || trace?.run.status === 'paused' || trace?.run.origin === 'replay') return;
  if (run) await chooseRun(run.id, false);
  const { cursor, section } = useTrace.getState();
  if (cursor) return;
  if (section === 'error') showPresentStep();
  else if (reply.headers ?? reply.note) useTrace.setState({ section: 'response' });
}
