import { useReactFlow, useViewportStore } from '@xyflow/react';
import { type PointerEvent, type ReactElement, useDeferredValue, useMemo } from 'react';
import { useShallow } from 'zustand/shallow';
import type { Picture, Rect } from './picture.ts';

// React Flow's own minimap needs a node for every shape, in view or not, which makes each edit of a long file slow.

const SIZE = { width: 168, height: 112 };
const PADDING = 8;

function outlines(rects: readonly Rect[]): string {
  return rects.map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`).join('');
}

function ViewFrame(): ReactElement {
  const view = useViewportStore(
    useShallow(({ transform: [x, y, zoom], width, height }) => ({
      x: -x / zoom,
      y: -y / zoom,
      width: width / zoom,
      height: height / zoom,
    })),
  );
  return <rect className="minimap-view" {...view} />;
}

/** The whole picture, small. Pressing or dragging in it moves the view there. */
export function Minimap({ picture: latest }: { readonly picture: Picture }): ReactElement {
  const flow = useReactFlow();
  const picture = useDeferredValue(latest);
  const [frames, steps] = useMemo(
    () => [
      outlines(picture.shapes.filter(({ type, kind }) => type === 'frame' && kind === 'flow')),
      outlines(picture.shapes.filter(({ type, kind }) => type === 'card' && (kind === 'step' || kind === 'route'))),
    ],
    [picture],
  );
  const unit = Math.max(1, picture.width / (SIZE.width - 2 * PADDING), picture.height / (SIZE.height - 2 * PADDING));
  const [width, height] = [SIZE.width * unit, SIZE.height * unit];
  const [left, top] = [(picture.width - width) / 2, (picture.height - height) / 2];

  function moveView({ currentTarget, pointerId, buttons, clientX, clientY }: PointerEvent): void {
    if (buttons !== 1 || !currentTarget.hasPointerCapture(pointerId)) return;
    const box = currentTarget.getBoundingClientRect();
    const x = Math.min(picture.width, Math.max(0, left + (clientX - box.left) * unit));
    const y = Math.min(picture.height, Math.max(0, top + (clientY - box.top) * unit));
    void flow.setCenter(x, y, { zoom: flow.getViewport().zoom });
  }
  function press(event: PointerEvent): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    moveView(event);
  }
  return (
    <svg
      className="minimap"
      role="img"
      aria-label="Minimap"
      viewBox={`${left} ${top} ${width} ${height}`}
      {...SIZE}
      onPointerDown={press}
      onPointerMove={moveView}
    >
      <path className="minimap-frames" d={frames} />
      <path className="minimap-steps" d={steps} />
      <ViewFrame />
    </svg>
  );
}
