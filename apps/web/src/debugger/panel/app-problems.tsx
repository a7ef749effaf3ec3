import type { RunProblem } from '@hinny/schema';
import type { ReactNode } from 'react';
import { goTo } from '../../editing/references.ts';
import { nameOf } from '../../files/file-kinds.ts';
import { componentAt } from '../../project/addresses.ts';
import { openFile } from '../../project/view-store.ts';
import { Banner } from '../../ui/status.tsx';
import { showXml } from '../../workbench/panels.ts';
import { useApp } from '../state/app-store.ts';

function show({ file = '', location = '' }: RunProblem): void {
  const component = componentAt({ file, location });
  if (component) {
    goTo(component, false);
  } else {
    openFile(file);
    showXml();
  }
}

/** Why the app is not running, or not running the last edit. */
export function AppProblems(): ReactNode {
  const { status, problems, isBusy } = useApp();
  if (isBusy) return <Banner tone="warning">The app is busy in one long step, and cannot answer. Stop ends it.</Banner>;
  if (problems.length === 0) return null;
  const isRunning = status === 'running';
  const distinct = new Map(problems.map((problem) => [`${problem.file}:${problem.line}:${problem.message}`, problem]));
  return (
    <Banner tone={isRunning ? 'warning' : 'error'}>
      <div className="app-problems">
        <strong>
          {isRunning ? 'This edit is not live. The last good version is still running.' : 'The app is not running.'}
        </strong>
        {[...distinct].map(([key, problem]) => (
          <p key={key} title={problem.message}>
            {problem.file && (
              <button type="button" className="link-button" onClick={() => show(problem)}>
                {[nameOf(problem.file), problem.line].filter(Boolean).join(':')}
              </button>
            )}{' '}
            {problem.message.split('\n\n')[0]}
          </p>
        ))}
      </div>
    </Banner>
  );
}
