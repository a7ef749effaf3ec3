import type { PointerEvent, ReactNode } from 'react';
import { create } from 'zustand';
import { select, selectedComponents, useView } from '../project/view-store.ts';
import { armGesture, type Gesture } from './gesture.ts';
import { cardsOf, overlap, type Point, type Rect, rectBetween } from './picture.ts';
import { currentSurface, type Surface } from './surface.ts';

/** In pixels from the canvas's corner. */
const useMarquee = create<{ rect?: Rect }>(() => ({}));

function sweepFrom(pressed: Point, { flow, element, picture, file }: Surface): Gesture {
  const { selection } = useView.getState();
  const start = flow.screenToFlowPosition(pressed);
  const steps = cardsOf(picture).filter(({ kind }) => kind === 'step');
  let isKept = false;
  return {
    moveTo(pointer) {
      const swept = rectBetween(start, flow.screenToFlowPosition(pointer));
      const { x, y, zoom } = flow.getViewport();
      const rect = {
        x: swept.x * zoom + x,
        y: swept.y * zoom + y,
        width: swept.width * zoom,
        height: swept.height * zoom,
      };
      useMarquee.setState({ rect });
      // After a change from elsewhere, these steps' locations mean other steps.
      if (currentSurface()?.file !== file) return;
      const touched = steps.filter((card) => overlap(card, swept)).map(({ component }) => component);
      const selected = selectedComponents();
      if (touched.length !== selected.length || touched.some((step, index) => step !== selected[index]))
        select(...touched);
    },
    dropAt() {
      isKept = true;
    },
    end() {
      useMarquee.setState({ rect: undefined });
      if (!isKept && currentSurface()?.file === file) useView.setState({ selection });
      element.focus();
    },
  };
}

/** With Shift, a drag on the background selects the steps that it sweeps over. */
export function armMarquee(down: PointerEvent): void {
  const surface = currentSurface();
  const isOnBackground = down.target instanceof Element && down.target.matches('.react-flow__pane');
  if (!surface || !down.shiftKey || !isOnBackground) return;
  // This withholds the mouse events by which React Flow would pan.
  down.preventDefault();
  armGesture(down, () => sweepFrom({ x: down.clientX, y: down.clientY }, surface));
}

export function Marquee(): ReactNode {
  const rect = useMarquee((marquee) => marquee.rect);
  return (
    rect && <div className="marquee" style={{ left: rect.x, top: rect.y, width: rect.width, height: rect.height }} />
  );
}
