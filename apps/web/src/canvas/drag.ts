import type { PointerEvent as ReactPointerEvent } from 'react';
import { create } from 'zustand';
import { moveComponents } from '../editing/arrange.ts';
import { insertElement } from '../editing/insert.tsx';
import { notify } from '../ui/notices.tsx';
import { type Cargo, type DropTarget, dropTargets, targetAt } from './drop-target.ts';
import { armGesture, type Gesture } from './gesture.ts';
import type { Point } from './picture.ts';
import { currentSurface, type Surface } from './surface.ts';

interface DragState {
  readonly cargo?: Cargo;
  readonly pointer: Point;
  /** Shape ids. */
  readonly legal: ReadonlySet<string>;
  readonly over?: string;
}

const PAN_MARGIN = 28;
const PAN_PIXELS_PER_MILLI = 0.7;
/** How much empty canvas panning may show beyond the picture. */
const PAN_OVERSHOOT = 80;
/** The pointer crosses the margin on its way in from the palette, which is no request to pan. */
const PAN_DELAY_MILLIS = 300;
const IDLE: DragState = { pointer: { x: 0, y: 0 }, legal: new Set() };

export const useDrag = create<DragState>(() => IDLE);

function isOver({ element }: Surface, { x, y }: Point): boolean {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return left <= x && x <= right && top <= y && y <= bottom;
}

function pushFromEdges({ element }: Surface, { x, y }: Point): Point {
  const { left, right, top, bottom } = element.getBoundingClientRect();
  return {
    x: Number(x < left + PAN_MARGIN) - Number(x > right - PAN_MARGIN),
    y: Number(y < top + PAN_MARGIN) - Number(y > bottom - PAN_MARGIN),
  };
}

/** Moves an offset by `step`, but no further than to where the picture ends. */
function panned(offset: number, step: number, pictureSize: number, viewSize: number): number {
  const least = Math.min(offset, viewSize - pictureSize - PAN_OVERSHOOT);
  return Math.max(least, Math.min(offset + step, Math.max(offset, PAN_OVERSHOOT)));
}

class Drag implements Gesture {
  private readonly cargo: Cargo;
  private surface: Surface | undefined;
  private targets: readonly DropTarget[] = [];
  private pointer: Point = IDLE.pointer;
  private lastAwayFromEdge = performance.now();
  private lastFrame = performance.now();
  private frame = requestAnimationFrame(() => this.pan());

  constructor(cargo: Cargo) {
    this.cargo = cargo;
    document.body.toggleAttribute('data-dragging', true);
  }

  moveTo(pointer: Point): DropTarget | undefined {
    this.pointer = pointer;
    const surface = currentSurface();
    if (surface !== this.surface) {
      this.surface = surface;
      this.targets = surface ? dropTargets(surface.file, surface.picture, this.cargo) : [];
      useDrag.setState({ legal: new Set(this.targets.flatMap(({ shape }) => shape?.id ?? [])) });
    }
    const point = surface && isOver(surface, pointer) ? surface.flow.screenToFlowPosition(pointer) : undefined;
    const target = surface && point && targetAt(this.targets, surface.picture, point);
    useDrag.setState({ cargo: this.cargo, pointer, over: target?.shape?.id });
    return target;
  }

  dropAt(pointer: Point): void {
    const target = this.moveTo(pointer);
    const { surface, cargo } = this;
    if (!surface || !isOver(surface, pointer)) return;
    if (!target) notify(`There is no place for ${cargo.title} there.`, 'warning');
    else if (!cargo.moving) insertElement(surface.file, [target.place], cargo.name);
    else if (cargo.moving[0]?.file === surface.file) moveComponents(cargo.moving, target.place);
  }

  end(): void {
    cancelAnimationFrame(this.frame);
    document.body.toggleAttribute('data-dragging', false);
    useDrag.setState(IDLE, true);
  }

  private pan(): void {
    this.frame = requestAnimationFrame(() => this.pan());
    const step = (performance.now() - this.lastFrame) * PAN_PIXELS_PER_MILLI;
    this.lastFrame = performance.now();
    const { surface, pointer } = this;
    const push = surface && isOver(surface, pointer) ? pushFromEdges(surface, pointer) : IDLE.pointer;
    if (push.x === 0 && push.y === 0) this.lastAwayFromEdge = performance.now();
    if (!surface || performance.now() - this.lastAwayFromEdge < PAN_DELAY_MILLIS) return;
    const { flow, picture, element } = surface;
    const { x, y, zoom } = flow.getViewport();
    void flow.setViewport({
      x: panned(x, push.x * step, picture.width * zoom, element.clientWidth),
      y: panned(y, push.y * step, picture.height * zoom, element.clientHeight),
      zoom,
    });
    this.moveTo(pointer);
  }
}

/** Call on pointer down. */
export function armDrag(down: ReactPointerEvent, cargoOf: () => Cargo): void {
  armGesture(down, () => new Drag(cargoOf()));
}
