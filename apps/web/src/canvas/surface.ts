import type { MuleFile } from '@hinny/schema';
import type { ReactFlowInstance } from '@xyflow/react';
import { create } from 'zustand';
import type { Picture } from './picture.ts';

/** The canvas that is on screen, for drags and commands, which start outside it. */
export interface Surface {
  readonly file: MuleFile;
  readonly picture: Picture;
  readonly element: HTMLElement;
  readonly flow: Pick<ReactFlowInstance, 'getViewport' | 'setViewport' | 'screenToFlowPosition'>;
}

export const useSurface = create<{ surface?: Surface }>(() => ({}));

export function currentSurface(): Surface | undefined {
  return useSurface.getState().surface;
}
