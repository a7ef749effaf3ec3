import { type Component, titleOf } from '@hinny/schema';
import { Pin } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { keyOf, placeOf } from '../../project/addresses.ts';
import { notifyError } from '../../ui/notices.tsx';
import { ProgressIcon } from '../panel/progress-icon.tsx';
import { canBreakAt, toggleBreakpoint } from '../run/mark-actions.ts';
import { markAt, useMarks } from '../state/app-store.ts';
import { useTrace } from '../state/trace-store.ts';
import { CoverageMark, useShowsCoverage } from '../tests/coverage-mark.tsx';
import { pathOf } from './path-taken.ts';
import './card-marks.css';

interface MarkProps {
  readonly component: Component;
}

function BreakpointMark({ component }: MarkProps): ReactElement {
  const breakpoint = useMarks(useShallow(({ breakpoints }) => markAt(breakpoints, placeOf(component))));
  const hint = breakpoint?.condition
    ? `Breaks when ${breakpoint.condition}`
    : breakpoint
      ? 'Remove breakpoint (F9)'
      : 'Add breakpoint (F9)';
  return (
    <button
      type="button"
      className="breakpoint-mark nopan"
      tabIndex={-1}
      aria-label={`Breakpoint on ${titleOf(component)}`}
      aria-pressed={breakpoint !== undefined}
      data-conditional={Boolean(breakpoint?.condition)}
      title={hint}
      onClick={() => toggleBreakpoint(component).catch(notifyError)}
    />
  );
}

function PinMark({ component }: MarkProps): ReactNode {
  const summary = useMarks(({ pins }) => markAt(pins, placeOf(component))?.summary);
  if (summary === undefined) return null;
  return (
    <span
      className="pin-mark"
      data-tone="info"
      title={`Runs in the designer skip this step and use a pinned result: ${summary}`}
    >
      <Pin size={10} />
      Pinned
    </span>
  );
}

function RunMark({ component }: MarkProps): ReactNode {
  const visit = useTrace(useShallow((state) => pathOf(state).get(keyOf(placeOf(component)))));
  if (!visit) return null;
  return (
    <span className="run-mark" data-status={visit.status} data-current={visit.isCurrent} data-ahead={visit.isAhead}>
      <ProgressIcon status={visit.status} size={10} />
      <span className="truncate">{visit.text}</span>
    </span>
  );
}

export function DebuggerMarks({ component }: MarkProps): ReactElement {
  const showsCoverage = useShowsCoverage(component);
  return (
    <>
      {canBreakAt(component) && <BreakpointMark component={component} />}
      <PinMark component={component} />
      {showsCoverage ? <CoverageMark component={component} /> : <RunMark component={component} />}
    </>
  );
}
