import type { RunTrace, TracedStep } from '@hinny/schema';
import { Pin } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { ElementIcon } from '../../catalog/element-icon.tsx';
import { componentAt } from '../../project/addresses.ts';
import { select } from '../../project/view-store.ts';
import { moveAmongRows } from '../../ui/roving-focus.ts';
import { moveCursor } from '../state/follow-trace.ts';
import { counted, formatMillis } from '../state/format.ts';
import { pauseOf, stackOf, stepOf, useTrace } from '../state/trace-store.ts';
import { ProgressIcon } from './progress-icon.tsx';

const ROW_HEIGHT = 26;
/** More than the tallest drawer shows. Only these are drawn. */
const DRAWN_ROWS = 80;
const ROWS_ABOVE = 10;
const INDENT = 12;
const MAX_INDENTS = 10;

/** Also selects its card, so that its form is at hand for a fix. */
function choose(step: TracedStep): void {
  const isPause = pauseOf(useTrace.getState())?.step === step.id;
  moveCursor(isPause ? undefined : { step: step.id, side: 'after' });
  const component = componentAt(step.place);
  if (component) select(component);
}

function CallStack({ trace, step }: { readonly trace: RunTrace; readonly step: TracedStep }): ReactElement {
  return (
    <nav className="call-stack" aria-label="Call stack">
      <ol>
        {stackOf(trace, step).map((frame) => (
          <li key={frame.id}>
            <button type="button" className="truncate" aria-current={frame === step} onClick={() => choose(frame)}>
              {frame.title}
              {frame.round !== undefined && ` (round ${frame.round + 1})`}
            </button>
          </li>
        ))}
      </ol>
    </nav>
  );
}

interface StepRowProps {
  readonly step: TracedStep;
  readonly index: number;
  /** The milliseconds that the bars' track stands for. */
  readonly span: number;
  readonly isCurrent: boolean;
}

function StepRow({ step, index, span, isCurrent }: StepRowProps): ReactElement {
  const { name, title, depth, round, start, duration, status, raised, standIn } = step;
  const bar = { left: `${(100 * start) / span}%`, width: `${(100 * (duration ?? span - start)) / span}%` };
  return (
    <li className="timeline-item" style={{ top: index * ROW_HEIGHT }}>
      <button
        type="button"
        className="list-row timeline-row"
        data-row
        data-status={status}
        data-stand-in={standIn}
        tabIndex={isCurrent ? 0 : -1}
        aria-current={isCurrent}
        style={{ paddingLeft: 6 + Math.min(depth, MAX_INDENTS) * INDENT }}
        onClick={() => choose(step)}
      >
        <ElementIcon name={name} size="small" />
        <span className="truncate">{title}</span>
        {standIn === 'pin' && <Pin size={12} role="img" aria-label="pinned" />}
        <span className="row-detail">
          {round !== undefined && `round ${round + 1} `}
          {raised && <span className="timeline-error">{raised}</span>}
        </span>
        {!raised && (
          <span className="timeline-track">
            <span style={bar} />
          </span>
        )}
        <span className="row-figure">
          {standIn === 'replay' ? 'recorded' : duration !== undefined && formatMillis(duration)}
        </span>
        <ProgressIcon status={status} size={12} />
      </button>
    </li>
  );
}

export function Timeline(): ReactNode {
  const trace = useTrace((state) => state.trace);
  const current = useTrace(stepOf);
  const scroller = useRef<HTMLDivElement>(null);
  const [topRow, setTopRow] = useState(0);
  const currentIndex = (current && trace?.steps.indexOf(current)) ?? 0;
  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const top = currentIndex * ROW_HEIGHT;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + 2 * ROW_HEIGHT - element.clientHeight));
  }, [currentIndex]);
  if (!trace) return null;

  const { steps, unrecordedSteps } = trace;
  const span = Math.max(Number.EPSILON, ...steps.map(({ start, duration = 0 }) => start + duration));
  const first = Math.max(0, Math.min(topRow - ROWS_ABOVE, steps.length - DRAWN_ROWS));
  return (
    <section className="region" aria-label="Timeline">
      {current && <CallStack trace={trace} step={current} />}
      <div
        ref={scroller}
        className="timeline"
        onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_HEIGHT))}
      >
        <ol aria-label="Steps" style={{ height: steps.length * ROW_HEIGHT }} onKeyDown={moveAmongRows}>
          {steps.slice(first, first + DRAWN_ROWS).map((step, index) => (
            <StepRow key={step.id} step={step} index={first + index} span={span} isCurrent={step === current} />
          ))}
        </ol>
      </div>
      {unrecordedSteps > 0 && (
        <p className="panel-note">{counted(unrecordedSteps, 'more step')} ran and were not recorded.</p>
      )}
    </section>
  );
}
