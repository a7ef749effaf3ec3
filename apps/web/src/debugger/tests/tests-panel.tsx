import { type Component, globalNameOf, type MuleFile, type TestResult, type TestSelection } from '@hinny/schema';
import { Bug, Circle, FlaskConical, Minus, Play } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { nameOf } from '../../files/file-kinds.ts';
import { componentAt } from '../../project/addresses.ts';
import { useProject } from '../../project/project-store.ts';
import { openFile, reveal } from '../../project/view-store.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { notifyError } from '../../ui/notices.tsx';
import { Badge, Banner, EmptyState } from '../../ui/status.tsx';
import { ProgressIcon } from '../panel/progress-icon.tsx';
import { debug } from '../run/debug-commands.ts';
import { NamedButton } from '../run/named-button.tsx';
import { useTests } from '../state/app-store.ts';
import { formatMillis } from '../state/format.ts';
import { useTrace } from '../state/trace-store.ts';
import { runTests, runToSave } from './test-actions.ts';
import '../panel/panel.css';
import './tests.css';

function testsIn({ components }: MuleFile): Component[] {
  return components.filter(({ name }) => name === 'munit:test');
}

function isFailure({ status }: TestResult): boolean {
  return status === 'failed' || status === 'error';
}

function RunButtons({ name, selection }: { readonly name: string; readonly selection: TestSelection }): ReactElement {
  const isRunning = useTests(({ running }) => running !== undefined);
  return (
    <>
      <IconButton
        small
        icon={Play}
        label={`Run ${name}`}
        disabled={isRunning}
        onClick={() => runTests('run', selection).catch(notifyError)}
      />
      <IconButton
        small
        icon={Bug}
        label={`Debug ${name}`}
        disabled={isRunning}
        onClick={() => runTests('debug', selection).catch(notifyError)}
      />
    </>
  );
}

function Failure({
  result: { message, expected, actual, place, parameterization },
}: {
  readonly result: TestResult;
}): ReactElement {
  const component = place && componentAt({ file: place.file, location: place.location ?? '' });
  return (
    <div className="test-failure">
      <p>
        {parameterization && `${parameterization}: `}
        {message}{' '}
        {component && (
          <button type="button" className="link-button" onClick={() => reveal(component)}>
            {nameOf(place.file)}:{place.line}
          </button>
        )}
      </p>
      {expected !== undefined && (
        <dl>
          <dt>Expected</dt>
          <dd className="code">{expected}</dd>
          <dt>Actual</dt>
          <dd className="code">{actual}</dd>
        </dl>
      )}
    </div>
  );
}

function StatusIcon({
  results,
  isWaiting,
}: {
  readonly results: readonly TestResult[];
  readonly isWaiting: boolean;
}): ReactElement {
  if (results.some(isFailure)) return <ProgressIcon status="failed" />;
  if (results.some(({ status }) => status === 'passed')) return <ProgressIcon status="succeeded" />;
  if (results.length > 0) return <Minus size={14} className="muted" role="img" aria-label="skipped" />;
  return isWaiting ? (
    <ProgressIcon status="running" />
  ) : (
    <Circle size={14} className="muted" role="img" aria-label="not run" />
  );
}

function Suite({ file }: { readonly file: MuleFile }): ReactElement {
  const { running, results } = useTests();
  const { path: suite } = file;
  const own = results.filter((result) => result.suite === suite);
  const tests = new Map(testsIn(file).map((test) => [globalNameOf(test) ?? test.location, test]));
  return (
    <li>
      <div className="test-row">
        <button type="button" className="list-row" onClick={() => openFile(suite)}>
          <FlaskConical size={14} className="muted" />
          <strong className="truncate">{nameOf(suite)}</strong>
        </button>
        <RunButtons name={nameOf(suite)} selection={{ suite }} />
      </div>
      <ul>
        {[...new Set([...tests.keys(), ...own.map(({ name }) => name)])].map((name) => {
          const [test, outcomes] = [tests.get(name), own.filter((result) => result.name === name)];
          const isWaiting =
            running !== undefined && (running.suite ?? suite) === suite && (running.test ?? name) === name;
          return (
            <li key={name} className="test" aria-label={name}>
              <div className="test-row">
                <button type="button" className="list-row" onClick={() => test && reveal(test)}>
                  <StatusIcon results={outcomes} isWaiting={isWaiting} />
                  <span className="truncate">{name}</span>
                  <span className="row-detail">{test?.values.get('description')?.text}</span>
                  <span className="row-figure">
                    {outcomes.length > 0 && formatMillis(outcomes.reduce((sum, { time }) => sum + time, 0))}
                  </span>
                </button>
                {test && <RunButtons name={name} selection={{ suite, test: name }} />}
              </div>
              {outcomes.filter(isFailure).map((result) => (
                <Failure key={result.parameterization ?? ''} result={result} />
              ))}
            </li>
          );
        })}
      </ul>
    </li>
  );
}

function Summary(): ReactNode {
  const { running, results, coverage } = useTests();
  const [passed, failed] = [
    results.filter(({ status }) => status === 'passed').length,
    results.filter(isFailure).length,
  ];
  const total = (field: 'steps' | 'covered'): number =>
    Object.values(coverage).reduce((sum, file) => sum + file[field].length, 0);
  return (
    <span className="test-summary" role="status" aria-label="Tests">
      {running && <Badge tone="info">Running…</Badge>}
      {passed > 0 && <Badge tone="success">{passed} passed</Badge>}
      {failed > 0 && <Badge tone="error">{failed} failed</Badge>}
      {total('steps') > 0 && (
        <span className="muted">
          {total('covered')} of {total('steps')} steps covered
        </span>
      )}
    </span>
  );
}

export function TestsPanel(): ReactElement {
  const models = useProject((project) => project.models);
  const { running, problem } = useTests();
  const canSave = useTrace((state) => runToSave(state) !== undefined);
  const suites = models.filter((file) => testsIn(file).length > 0).sort((a, b) => a.path.localeCompare(b.path));
  const cannotRun = suites.length === 0 || running !== undefined;
  return (
    <>
      <div className="panel-toolbar">
        <NamedButton of={debug.runTests} disabled={cannotRun} />
        <Button variant="ghost" icon={Bug} disabled={cannotRun} onClick={() => runTests('debug').catch(notifyError)}>
          Debug all tests
        </Button>
        <Summary />
        <NamedButton of={debug.saveAsTest} disabled={!canSave} />
      </div>
      {problem && <Banner tone="warning">{problem}</Banner>}
      {suites.length === 0 ? (
        <EmptyState icon={FlaskConical} title="No tests yet">
          Run the app and send an event. Save as test then turns that run into a MUnit suite.
        </EmptyState>
      ) : (
        <ul className="suites" aria-label="Suites">
          {suites.map((file) => (
            <Suite key={file.path} file={file} />
          ))}
        </ul>
      )}
    </>
  );
}
