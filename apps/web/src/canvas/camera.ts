import type { Viewport } from '@xyflow/react';
import { motionDuration } from '../design/theme.ts';
import { nearest, overlap, type Picture, type Rect } from './picture.ts';
import type { Surface } from './surface.ts';

export const MIN_ZOOM = 0.1;
export const MAX_ZOOM = 2;
const MARGIN = 32;
/** The button stands to the right of the picture. */
const ROOM_FOR_NEW_FLOW = 140;
const MIN_OPENING_ZOOM = 0.7;

export type Size = Pick<Rect, 'width' | 'height'>;

export function sizeOf({ clientWidth: width, clientHeight: height }: HTMLElement): Size {
  return { width, height };
}

export function glideTo({ flow }: Surface, viewport: Viewport): void {
  const easeOut = (progress: number): number => 1 - (1 - progress) ** 2;
  void flow.setViewport(viewport, { duration: motionDuration(), interpolate: 'linear', ease: easeOut });
}

/** From the top, centred when the picture fits and from the left when it does not. */
export function viewFromTop(picture: Picture, width: number, zoom: number): Viewport {
  const spare = width - picture.width * zoom;
  const x = Math.min(spare / 2, spare - ROOM_FOR_NEW_FLOW * zoom);
  return { x: Math.round(Math.max(MARGIN, x)), y: MARGIN, zoom };
}

/** Full size, or a little smaller when that brings the whole of the first flow into view. */
export function openingView(picture: Picture, width: number): Viewport {
  const [first] = picture.shapes;
  const zoom = Math.min(1, Math.max(MIN_OPENING_ZOOM, (width - 2 * MARGIN) / (first?.width ?? 1)));
  const view = viewFromTop(picture, width, zoom);
  // A flow that is wider still has its first step in the middle.
  return { ...view, x: Math.min(view.x, Math.round((width - (first?.width ?? 0) * zoom) / 2)) };
}

export function fitPicture(surface: Surface): void {
  const { picture, element } = surface;
  const fitting = Math.min(
    (element.clientWidth - 2 * MARGIN) / picture.width,
    (element.clientHeight - 2 * MARGIN) / picture.height,
  );
  glideTo(surface, viewFromTop(picture, element.clientWidth, Math.min(1, Math.max(MIN_ZOOM, fitting))));
}

/** About the middle of the view, or about the top of the flows while that shows. */
export function zoomBy(surface: Surface, factor: number): void {
  const { x, y, zoom: before } = surface.flow.getViewport();
  const zoom = Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, before * factor));
  const about = (fixed: number, offset: number): number => fixed + ((offset - fixed) * zoom) / before;
  const { clientWidth, clientHeight } = surface.element;
  glideTo(surface, { x: about(clientWidth / 2, x), y: y >= 0 ? y : about(clientHeight / 2, y), zoom });
}

/** How far a range must move for a good part of it to be in view. */
function shiftIntoSight(start: number, size: number, room: number): number {
  const wanted = Math.min(size, room / 2);
  return Math.max(0, wanted - start - size) - Math.max(0, start + wanted - room);
}

/** After a move that has left no flow in view, goes back to the nearest. */
export function keepFlowInSight(surface: Surface): void {
  const { x, y, zoom } = surface.flow.getViewport();
  const { width, height } = sizeOf(surface.element);
  const flows = surface.picture.shapes
    .filter(({ type, kind }) => type === 'frame' && kind === 'flow')
    .map((flow) => ({
      x: flow.x * zoom + x,
      y: flow.y * zoom + y,
      width: flow.width * zoom,
      height: flow.height * zoom,
    }));
  if (width === 0 || height === 0 || flows.some((flow) => overlap(flow, { x: 0, y: 0, width, height }))) return;
  const shifts = flows.map((flow) => ({
    x: shiftIntoSight(flow.x, flow.width, width),
    y: shiftIntoSight(flow.y, flow.height, height),
  }));
  const shift = nearest(shifts, (each) => Math.hypot(each.x, each.y));
  if (shift) glideTo(surface, { x: x + shift.x, y: Math.min(y + shift.y, MARGIN), zoom });
}

/** How far a range must move to be in view: just enough when it is near, and to the middle when it is far. */
function shiftIntoView(start: number, size: number, room: number): number {
  const toMiddle = (room - size) / 2 - start;
  if (start >= 0 && start + size <= room) return 0;
  if (size > room - 2 * MARGIN || Math.abs(toMiddle) > room) return toMiddle;
  return start < 0 ? 2 * MARGIN - start : room - 2 * MARGIN - start - size;
}

/** The nearest viewport that shows the rectangle. It never leaves more than a margin above the flows. */
export function viewShowing(room: Size, { x, y, zoom }: Viewport, rect: Rect): Viewport {
  const down = shiftIntoView(rect.y * zoom + y, rect.height * zoom, room.height);
  return {
    x: x + shiftIntoView(rect.x * zoom + x, rect.width * zoom, room.width),
    y: down > 0 ? Math.min(y + down, MARGIN) : y + down,
    zoom,
  };
}
