import type { Component } from '@hinny/schema';
import type { ReactElement } from 'react';
import { drawnAncestorOf } from '../catalog/anatomy.ts';
import { slotOf } from '../data/step-effects.ts';
import { usePublishedData } from '../data/use-published-data.ts';
import { Mapper } from '../mapper/mapper.tsx';
import { PreviewPane } from '../preview/preview-pane.tsx';
import { placeOf } from '../project/addresses.ts';

export interface ScriptWorkspaceProps {
  /** The element that holds the script. */
  readonly component: Component;
  readonly script: string;
  readonly isLoading: boolean;
  readonly hasMapper: boolean;
  onChange(script: string): void;
}

export function ScriptWorkspace({
  component,
  script,
  isLoading,
  hasMapper,
  onChange,
}: ScriptWorkspaceProps): ReactElement | null {
  const step = drawnAncestorOf(component);
  const data = usePublishedData(step);
  if (isLoading) return null;
  return (
    <>
      <PreviewPane place={placeOf(step)} script={script} data={data} />
      {hasMapper && (
        <Mapper place={placeOf(step)} slot={slotOf(component)} script={script} data={data} onChange={onChange} />
      )}
    </>
  );
}
