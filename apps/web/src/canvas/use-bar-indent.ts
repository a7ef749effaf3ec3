import { useViewportStore } from '@xyflow/react';
import type { Rect } from './picture.ts';

const ROOM_FOR_TITLE = 360;

/** A bar across a wide flow can start far out of view. Its title moves in by this much, and so stays in sight. */
export function useBarIndent({ x, width }: Rect): number {
  return useViewportStore(({ transform: [offset, , zoom] }) =>
    Math.round(Math.max(0, Math.min(-offset / zoom - x, width - ROOM_FOR_TITLE))),
  );
}
