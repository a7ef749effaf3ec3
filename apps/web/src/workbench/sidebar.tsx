import type { ReactElement } from 'react';
import { FileTree, NewFileMenu } from '../files/file-tree.tsx';
import { GlobalsList, NewGlobalButton } from '../globals/globals-list.tsx';
import { Palette } from '../palette/palette.tsx';
import { useProject } from '../project/project-store.ts';
import { useView } from '../project/view-store.ts';
import { Boundary } from '../ui/boundary.tsx';
import { type Tab, Tabs } from '../ui/tabs.tsx';
import { showSidebarTab, usePanels } from './panels.ts';
import { Split } from './split.tsx';

const SIDEBAR_TABS: readonly (Tab & { readonly actions?: ReactElement })[] = [
  { id: 'files', title: 'Files', content: <FileTree />, actions: <NewFileMenu /> },
  { id: 'globals', title: 'Global elements', content: <GlobalsList />, actions: <NewGlobalButton /> },
];

function ProjectTabs(): ReactElement {
  const chosen = usePanels((panels) => panels.sidebarTab);
  const shown = SIDEBAR_TABS.find(({ id }) => id === chosen) ?? SIDEBAR_TABS[0];
  return (
    <nav className="region" aria-label="Project" data-region>
      <Boundary>
        <Tabs
          label="Project views"
          tabs={SIDEBAR_TABS}
          value={shown?.id}
          actions={shown?.actions}
          onChange={showSidebarTab}
        />
      </Boundary>
    </nav>
  );
}

export function Sidebar(): ReactElement {
  const activePath = useView((view) => view.activePath);
  const hasCanvas = useProject(({ files }) => files.get(activePath ?? '')?.isMule);
  return (
    <Split name="palette" side="bottom" size="60%" minSize={120} panel={hasCanvas && <Palette />}>
      <ProjectTabs />
    </Split>
  );
}
