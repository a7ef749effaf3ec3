import './design/base.css';

import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { App, FailurePage, ProjectPage } from './app.tsx';
import { listenForKeys } from './commands/registry.ts';
import { listenToApp } from './debugger/state/listen.ts';
import { startTheme } from './design/theme.ts';
import { startValidation } from './problems/diagnostics.ts';
import { reportPomAdditions } from './project/pom-notice.ts';
import { startSession } from './project/session.ts';
import { call } from './server/api.ts';
import { addressOf, START_PAGE } from './start/project-actions.ts';
import { StartPage } from './start/start-page.tsx';
import { messageOf } from './ui/notices.tsx';

function projectPage(project: string): ReactNode {
  listenToApp();
  startSession(project);
  startValidation();
  reportPomAdditions();
  return <ProjectPage project={project} />;
}

async function pageAt(path: string): Promise<ReactNode> {
  const project = path.startsWith(`${START_PAGE}/`) ? path.split('/')[2] : undefined;
  if (project) return projectPage(decodeURIComponent(project));
  const workspace = await call('GET /api/workspace');
  if (path.startsWith(START_PAGE) || !workspace.startProject) return <StartPage workspace={workspace} />;
  history.replaceState(null, '', addressOf(workspace.startProject) + location.search);
  return projectPage(workspace.startProject.id);
}

startTheme();
listenForKeys();
const root = createRoot(document.getElementById('root') ?? document.body);
void pageAt(location.pathname)
  .catch((error: unknown) => <FailurePage title="Hinny could not start" reason={messageOf(error)} />)
  .then((page) => root.render(<App>{page}</App>));
