// Where shapes, previews and the mapper join the designer. Each loads when it is first shown.
import { type Component, holdingField } from '@hinny/schema';
import { PanelLeftClose, PanelLeftOpen } from 'lucide-react';
import { lazy, type ReactElement, type ReactNode, useEffect, useState } from 'react';
import { isOnCanvas } from '../catalog/anatomy.ts';
import type { ExpressionResultProps } from '../preview/expression-result.tsx';
import type { ScriptWorkspaceProps } from '../scripts/script-workspace.tsx';
import { readStored, writeStored } from '../storage/browser-storage.ts';
import { Boundary } from '../ui/boundary.tsx';
import { IconButton } from '../ui/button.tsx';
import { useDataAt } from './known-data.ts';

/** Walking through steps must not wait for the data of each. */
const SETTLE_MILLIS = 120;
const MAPPER_SHOWN = 'mapper-shown';

const Incoming = lazy(async () => ({ default: (await import('./incoming-data.tsx')).IncomingData }));
const Result = lazy(async () => ({ default: (await import('../preview/expression-result.tsx')).ExpressionResult }));
const Workspace = lazy(async () => ({ default: (await import('../scripts/script-workspace.tsx')).ScriptWorkspace }));

export function IncomingData({ step }: { readonly step: Component }): ReactNode {
  const [isSettled, setSettled] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(true), SETTLE_MILLIS);
    return () => clearTimeout(timer);
  }, []);
  if (!isSettled || !step.parent || !isOnCanvas(step) || holdingField(step) === 'source') return null;
  return (
    <Boundary isExtra>
      <Incoming step={step} />
    </Boundary>
  );
}

export function ExpressionResult({
  component,
  ...rest
}: Omit<ExpressionResultProps, 'data'> & { readonly component: Component }): ReactNode {
  const data = useDataAt(component);
  if (!data?.feed || rest.script.trim() === '') return null;
  return (
    <Boundary isExtra>
      <Result data={data} {...rest} />
    </Boundary>
  );
}

/** Puts the mapper and the preview around a script's editor, which does not wait for them. */
export function ScriptWorkspace({
  children,
  ...rest
}: Omit<ScriptWorkspaceProps, 'hasMapper'> & { readonly children: ReactNode }): ReactElement {
  const [hasMapper, setMapper] = useState(() => readStored<boolean>(MAPPER_SHOWN) ?? true);
  function toggleMapper(): void {
    writeStored(MAPPER_SHOWN, !hasMapper);
    setMapper(!hasMapper);
  }
  return (
    <div className="script-workspace" data-has-mapper={hasMapper}>
      <div className="script-text">
        <div className="pane-head">
          <h3 className="spacer">Script</h3>
          <IconButton
            icon={hasMapper ? PanelLeftClose : PanelLeftOpen}
            label={hasMapper ? 'Hide the mapper' : 'Show the mapper'}
            onClick={toggleMapper}
          />
        </div>
        {children}
      </div>
      <Boundary>
        <Workspace hasMapper={hasMapper} {...rest} />
      </Boundary>
    </div>
  );
}
