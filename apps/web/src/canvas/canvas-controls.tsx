import { type MuleFile, titleOf } from '@hinny/schema';
import { useViewport } from '@xyflow/react';
import { List } from 'lucide-react';
import { memo, type ReactElement, type ReactNode } from 'react';
import { isOnCanvas } from '../catalog/anatomy.ts';
import { CommandButton } from '../commands/command-button.tsx';
import { runCommand } from '../commands/registry.ts';
import { reveal } from '../project/view-store.ts';
import { Button } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { tooltip } from '../ui/tooltip.tsx';
import { usePanels } from '../workbench/panels.ts';
import { view } from './canvas-commands.ts';

function ZoomLevel(): ReactElement {
  const percent = `${Math.round(useViewport().zoom * 100)}%`;
  return (
    <Button
      variant="ghost"
      className="zoom-level"
      aria-label={`${percent}, reset zoom`}
      onClick={() => runCommand(view.actualSize)}
      {...tooltip(view.actualSize.title, '0')}
    >
      {percent}
    </Button>
  );
}

function FlowMenu({ file }: { readonly file: MuleFile }): ReactNode {
  const flows = file.components.filter(isOnCanvas);
  if (flows.length < 2) return null;
  return (
    <Menu entries={flows.map((flow) => ({ title: titleOf(flow), run: () => reveal(flow, true) }))}>
      <Button variant="ghost" className="flow-menu" icon={List}>
        {flows.length} flows
      </Button>
    </Menu>
  );
}

const ViewButtons = memo(function ViewButtons(): ReactElement {
  const showsMinimap = usePanels((panels) => panels.isMinimapOpen);
  return (
    <>
      <CommandButton of={view.zoomOut} />
      <ZoomLevel />
      <CommandButton of={view.zoomIn} />
      <CommandButton of={view.fit} />
      <CommandButton of={view.minimap} aria-pressed={showsMinimap} />
      <CommandButton of={view.image} />
    </>
  );
});

export function CanvasControls({ file }: { readonly file: MuleFile }): ReactElement {
  return (
    <div className="canvas-controls">
      <ViewButtons />
      <FlowMenu file={file} />
    </div>
  );
}
