import type { Viewport } from '@xyflow/react';
import { useEffect, useLayoutEffect, useRef } from 'react';
import { selectedComponent, useView } from '../project/view-store.ts';
import { glideTo, keepFlowInSight, openingView, type Size, sizeOf, viewFromTop, viewShowing } from './camera.ts';
import { useDrag } from './drag.ts';
import { unfoldAround } from './folds.ts';
import { type CardShape, cardsOf, centreOf, type Picture } from './picture.ts';
import { currentSurface, type Surface } from './surface.ts';

const SETTLE_MILLIS = 100;

const viewportsByPath = new Map<string, Viewport>();
let settling: ReturnType<typeof setTimeout> | undefined;

/** For the end of any move. A drag goes on panning, and is left to it. */
export function settleViewport(path: string, viewport: Viewport): void {
  viewportsByPath.set(path, viewport);
  clearTimeout(settling);
  settling = setTimeout(() => {
    const surface = currentSurface();
    if (surface && !useDrag.getState().cargo) keepFlowInSight(surface);
  }, SETTLE_MILLIS);
}

/** For the start of any move, since one that is interrupted has ended too. */
export function unsettleViewport(): void {
  clearTimeout(settling);
}

export function firstViewport(path: string, picture: Picture, width: number): Viewport {
  return viewportsByPath.get(path) ?? openingView(picture, width);
}

function cardAt(picture: Picture, location: string | undefined): CardShape | undefined {
  return cardsOf(picture).find(({ component }) => component.location === location);
}

/** A flow widens around its wire, so the view moves along to keep the flow being edited still. */
function heldStill(viewport: Viewport, before: Picture, after: Picture): Viewport {
  const root = cardAt(after, selectedComponent()?.location)?.root;
  const now = cardAt(after, root?.location);
  const then = before.shapes.find(({ id }) => id === now?.id);
  if (!now || !then) return viewport;
  return { ...viewport, x: viewport.x + (centreOf(then).x - centreOf(now).x) * viewport.zoom };
}

function moveIfNeeded(surface: Surface, viewport: Viewport): void {
  const { x, y, zoom } = surface.flow.getViewport();
  if (viewport.x !== x || viewport.y !== y || viewport.zoom !== zoom) glideTo(surface, viewport);
}

/** When a panel takes or gives room, the picture is centred again if it fits, and the selection stays in view. */
function followResize(): void {
  const surface = currentSurface();
  if (!surface) return;
  const { picture, element, flow } = surface;
  const viewport = flow.getViewport();
  const fits = picture.width * viewport.zoom < element.clientWidth;
  const x = fits || viewport.x > 0 ? viewFromTop(picture, element.clientWidth, viewport.zoom).x : viewport.x;
  const card = cardAt(picture, selectedComponent()?.location);
  void flow.setViewport(card ? viewShowing(sizeOf(element), { ...viewport, x }, card) : { ...viewport, x });
}

/** The browser scrolls a clipped box to show what it has found or focused. Here that must be a pan. */
function panInsteadOfScrolling({ target }: Event): void {
  const flow = currentSurface()?.flow;
  if (!flow || !(target instanceof HTMLElement) || !target.matches('.react-flow')) return;
  const { x, y, zoom } = flow.getViewport();
  void flow.setViewport({ x: x - target.scrollLeft, y: y - target.scrollTop, zoom });
  target.scrollTo(0, 0);
}

/** Moves the view for edits, for requests to reveal a step, and for changes of room. */
export function useCamera(surface: Surface | undefined): void {
  const revealed = useView((view) => view.revealed);
  const observed = useRef<Size>(undefined);
  const previous = useRef<Picture>(undefined);

  useLayoutEffect(() => {
    if (!surface) return;
    const { picture, file, element, flow } = surface;
    const before = previous.current ?? picture;
    // The panels beside a canvas that has just appeared may have taken their room only now.
    const isOpening = previous.current ? before.shapes.length === 0 : !viewportsByPath.has(file.path);
    previous.current = picture;
    if (isOpening) void flow.setViewport(openingView(picture, element.clientWidth));
    const viewport = isOpening
      ? openingView(picture, element.clientWidth)
      : heldStill(flow.getViewport(), before, picture);

    const wanted = revealed?.isPending && revealed.path === file.path ? file.componentAt(revealed.location) : undefined;
    const card = cardAt(picture, wanted?.location);
    if (wanted && !card) unfoldAround(wanted);
    if (card) useView.setState((view) => ({ revealed: view.revealed && { ...view.revealed, isPending: false } }));
    if (!card && before === picture) return;
    // Measuring in the middle of an edit would have the page laid out twice.
    const room = (before !== picture && observed.current) || sizeOf(element);
    moveIfNeeded(surface, card ? viewShowing(room, viewport, card) : viewport);
  }, [surface, revealed]);

  const element = surface?.element;
  useEffect(() => {
    if (!element) return;
    let width = element.clientWidth;
    const observer = new ResizeObserver(() => {
      if (element.clientWidth !== width) followResize();
      width = element.clientWidth;
      observed.current = sizeOf(element);
    });
    observer.observe(element);
    element.addEventListener('scroll', panInsteadOfScrolling, { capture: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', panInsteadOfScrolling, { capture: true });
    };
  }, [element]);
}
