import { CircleAlert } from 'lucide-react';
import { type ReactElement, type ReactNode, useCallback } from 'react';
import { useProject } from './project/project-store.ts';
import { call } from './server/api.ts';
import { useConnection } from './server/socket.ts';
import { useRequest } from './server/use-request.ts';
import { START_PAGE } from './start/project-actions.ts';
import { Boundary } from './ui/boundary.tsx';
import { Button } from './ui/button.tsx';
import { DialogHost } from './ui/dialog.tsx';
import { ContextMenuHost } from './ui/menu.tsx';
import { NoticeHost } from './ui/notices.tsx';
import { EmptyState } from './ui/status.tsx';
import { TooltipHost } from './ui/tooltip.tsx';
import { Workbench } from './workbench/workbench.tsx';

export function FailurePage({ title, reason }: { readonly title: string; readonly reason: string }): ReactElement {
  const actions = (
    <>
      <Button onClick={() => location.reload()}>Try again</Button>
      <Button onClick={() => location.assign(START_PAGE)}>All projects</Button>
    </>
  );
  return (
    <main className="page-message">
      <EmptyState icon={CircleAlert} title={title} actions={actions}>
        {reason}
      </EmptyState>
    </main>
  );
}

/** A refused socket gives no reason, so the same request is made over HTTP to learn it. */
function OpeningFailure({ project }: { readonly project: string }): ReactNode {
  const { error } = useRequest(
    useCallback(() => call('GET /api/projects/:project', { params: { project } }), [project]),
  );
  return error && <FailurePage title="The project could not be opened" reason={error} />;
}

export function ProjectPage({ project }: { readonly project: string }): ReactNode {
  const isOpen = useProject((state) => state.project !== undefined);
  const isLost = useConnection((connection) => connection === 'lost');
  if (isOpen) return <Workbench />;
  return isLost && <OpeningFailure project={project} />;
}

/** What every page has around it. */
export function App({ children }: { readonly children: ReactNode }): ReactElement {
  return (
    <>
      <Boundary>{children}</Boundary>
      <Boundary>
        <DialogHost />
      </Boundary>
      <ContextMenuHost />
      <NoticeHost />
      <TooltipHost />
    </>
  );
}
