import type { LogLine } from '@hinny/schema';
import { Ban, ScrollText } from 'lucide-react';
import { memo, type ReactElement, useLayoutEffect, useRef } from 'react';
import { create } from 'zustand';
import { componentAt } from '../../project/addresses.ts';
import { reveal } from '../../project/view-store.ts';
import { IconButton } from '../../ui/button.tsx';
import { SearchInput, Select } from '../../ui/inputs.tsx';
import { EmptyState } from '../../ui/status.tsx';
import { showDrawerTab } from '../../workbench/panels.ts';
import { chooseRun, moveCursor } from '../state/follow-trace.ts';
import { counted, formatTime } from '../state/format.ts';
import { clearLog, useLog } from '../state/log-store.ts';
import { useTrace } from '../state/trace-store.ts';
import '../panel/panel.css';
import './log.css';

const LEVELS: Readonly<Record<LogLine['level'], string>> = {
  trace: 'All levels',
  debug: 'Debug and above',
  info: 'Info and above',
  warn: 'Warnings and errors',
  error: 'Errors',
};
const MAX_DRAWN_LINES = 300;
const BOTTOM_SLACK = 24;

interface Filter {
  readonly level: string;
  /** A run's id, or 0 for all. */
  readonly run: number;
  readonly text: string;
}

const useFilter = create<Filter>(() => ({ level: 'info', run: 0, text: '' }));

function passes(line: LogLine, { level, run, text }: Filter): boolean {
  const order = Object.keys(LEVELS);
  if (order.indexOf(line.level) < order.indexOf(level) || (run !== 0 && line.run !== run)) return false;
  return !text || line.message.toLowerCase().includes(text.toLowerCase());
}

/** To the step in its run, or only on the canvas once the run is gone. */
async function showStep({ source, run, step }: LogLine): Promise<void> {
  if (useTrace.getState().overview.runs.some(({ id }) => id === run)) {
    await chooseRun(run);
    if (useTrace.getState().trace?.steps.some(({ id }) => id === step)) moveCursor({ step: step ?? 0, side: 'after' });
    showDrawerTab('debugger');
  }
  const component = componentAt(
    useTrace.getState().trace?.steps.find(({ id }) => id === step && useTrace.getState().chosenRun === run)?.place ??
      source,
  );
  if (component) reveal(component);
}

const Line = memo(function Line({ line }: { readonly line: LogLine }): ReactElement {
  const { time, level, message, category, source } = line;
  return (
    <li className="log-line" data-level={level}>
      <time className="muted">{formatTime(time)}</time>
      <span className="log-level">{level.toUpperCase()}</span>
      <span className="log-message">
        {category && <span className="muted">{category} </span>}
        {message}
      </span>
      {source && (
        <button type="button" className="link-button truncate" onClick={() => showStep(line)}>
          {source.title}
        </button>
      )}
    </li>
  );
});

function LogToolbar(): ReactElement {
  const { level, run, text } = useFilter();
  const runs = useTrace(({ overview }) => overview.runs);
  return (
    <div className="panel-toolbar log-toolbar">
      <Select aria-label="Level" value={level} onChange={(event) => useFilter.setState({ level: event.target.value })}>
        {Object.entries(LEVELS).map(([value, title]) => (
          <option key={value} value={value}>
            {title}
          </option>
        ))}
      </Select>
      <Select
        aria-label="Event"
        value={run}
        onChange={(event) => useFilter.setState({ run: Number(event.target.value) })}
      >
        <option value={0}>All events</option>
        {run !== 0 && !runs.some(({ id }) => id === run) && <option value={run}>An earlier event</option>}
        {runs.map(({ id, label, startedAt }) => (
          <option key={id} value={id}>
            {formatTime(startedAt)} {label}
          </option>
        ))}
      </Select>
      <SearchInput
        label="Filter the log"
        value={text}
        onChange={(event) => useFilter.setState({ text: event.target.value })}
      />
      <span className="spacer" />
      <IconButton icon={Ban} label="Clear the log" onClick={clearLog} />
    </div>
  );
}

export function LogPanel(): ReactElement {
  const { lines, dropped, clearedUpTo } = useLog();
  const filter = useFilter();
  const scroller = useRef<HTMLDivElement>(null);
  const isAtBottom = useRef(true);
  useLayoutEffect(() => {
    if (isAtBottom.current) scroller.current?.scrollTo({ top: scroller.current.scrollHeight });
  });
  const matching = lines.filter((line) => line.id > clearedUpTo && passes(line, filter));
  const notes = [
    matching.length > MAX_DRAWN_LINES && `The last ${MAX_DRAWN_LINES} lines are shown. Filter to see earlier ones.`,
    dropped > 0 && `${counted(dropped, 'line')} came too fast and were not recorded.`,
  ].filter(Boolean);
  return (
    <>
      <LogToolbar />
      <div
        ref={scroller}
        className="log"
        onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
          isAtBottom.current = scrollHeight - scrollTop - clientHeight < BOTTOM_SLACK;
        }}
      >
        {matching.length === 0 && (
          <EmptyState icon={ScrollText} title="No log lines">
            {lines.length > 0 ? 'None is left by the filters.' : 'Loggers and errors write here while the app runs.'}
          </EmptyState>
        )}
        <ol aria-label="Log lines">
          {matching.slice(-MAX_DRAWN_LINES).map((line) => (
            <Line key={line.id} line={line} />
          ))}
        </ol>
      </div>
      {notes.length > 0 && <p className="panel-note">{notes.join(' ')}</p>}
    </>
  );
}
