import type { Component } from '@hinny/schema';
import type { Place } from '../editing/places.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rect extends Point {
  readonly width: number;
  readonly height: number;
}

interface ShapeBase extends Rect {
  readonly id: string;
  /** The top-level element that it is drawn in. */
  readonly root: Component | undefined;
}

export interface FrameShape extends ShapeBase {
  readonly type: 'frame';
  readonly kind: 'flow' | 'scope';
  readonly component: Component;
  /** For a flow: an SVG path of all its wires. */
  readonly wires?: string;
}

export interface CardShape extends ShapeBase {
  readonly type: 'card';
  readonly kind: 'flow' | 'step' | 'route' | 'strip';
  readonly component: Component;
  /** Undefined for what has nothing to fold. */
  readonly isFolded?: boolean;
}

export interface SlotShape extends ShapeBase {
  readonly type: 'slot';
  /** `edge` and `end` are a plus on a wire. The others are labelled. */
  readonly kind: 'edge' | 'end' | 'empty' | 'source' | 'route' | 'handler' | 'flow';
  readonly label: string;
  readonly places: readonly Place[];
}

export type Shape = FrameShape | CardShape | SlotShape;

/** Everything that the canvas draws for a file, with cards in document order. */
export interface Picture {
  readonly shapes: readonly Shape[];
  readonly width: number;
  readonly height: number;
}

export function cardsOf(picture: Picture): CardShape[] {
  return picture.shapes.filter((shape) => shape.type === 'card');
}

export function centreOf({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

/** Zero when the point is inside. */
export function distanceTo({ x, y, width, height }: Rect, point: Point): number {
  return Math.hypot(Math.max(x - point.x, 0, point.x - x - width), Math.max(y - point.y, 0, point.y - y - height));
}

export function nearest<Item>(items: readonly Item[], distanceOf: (item: Item) => number): Item | undefined {
  let best: { item: Item; distance: number } | undefined;
  for (const item of items) {
    const distance = distanceOf(item);
    if (!best || distance < best.distance) best = { item, distance };
  }
  return best?.item;
}

export function rectBetween(a: Point, b: Point): Rect {
  return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
}

export function overlap(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}
