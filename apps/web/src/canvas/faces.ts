import { type Place, titleOf } from '@hinny/schema';
import type { Node } from '@xyflow/react';
import { detailOf } from './card-detail.ts';
import type { CardShape, FrameShape, Rect, Shape, SlotShape } from './picture.ts';

// Every edit makes new components and shapes. A face is what shows of a shape, in plain values that can be compared,
// so that the canvas draws again only what the edit changed.

type Face<Of extends Shape> = Pick<Of, 'type' | 'kind' | 'id' | keyof Rect>;

export type CardFace = Face<CardShape> &
  Pick<Place, keyof Place> &
  Pick<CardShape, 'isFolded'> & {
    readonly isUnknown: boolean;
    readonly name: string;
    readonly title: string;
    readonly detail: string;
  };
export type FrameFace = Face<FrameShape> & Pick<Place, keyof Place> & Pick<FrameShape, 'wires'>;
export type SlotFace = Face<SlotShape> & Pick<SlotShape, 'label'>;
export type FaceNode = Node<CardFace | FrameFace | SlotFace, 'face'>;

const NO_ROLE_DESCRIPTION = { 'aria-roledescription': undefined };
const LAYERS: Readonly<Record<Shape['type'], number>> = { frame: 0, card: 2, slot: 1 };

function faceOf(shape: Shape): FaceNode['data'] {
  const { id, x, y, width, height } = shape;
  const outline = { id, x, y, width, height };
  if (shape.type === 'slot') return { ...outline, type: shape.type, kind: shape.kind, label: shape.label };
  const { file, location, name, definition } = shape.component;
  const placed = { ...outline, file: file.path, location };
  if (shape.type === 'frame') return { ...placed, type: shape.type, kind: shape.kind, wires: shape.wires };
  const { type, kind, isFolded } = shape;
  return {
    ...placed,
    type,
    kind,
    isFolded,
    isUnknown: !definition,
    name,
    title: titleOf(shape.component),
    detail: detailOf(shape),
  };
}

function nodeOf(face: FaceNode['data']): FaceNode {
  const { id, x, y, width, height } = face;
  // With a size and its handles given, React Flow need not draw a node to learn whether it is in view.
  return {
    id,
    type: 'face',
    data: face,
    position: { x, y },
    width,
    height,
    measured: { width, height },
    handles: [],
    // Each node that slides is a layer for the browser to make, and a plus is too small to be missed.
    className: face.type === 'slot' ? undefined : 'sliding',
    zIndex: LAYERS[face.type],
    domAttributes: NO_ROLE_DESCRIPTION,
  };
}

function areAlike(a: Readonly<Record<string, unknown>>, b: Readonly<Record<string, unknown>>): boolean {
  return Object.keys(a).every((key) => a[key] === b[key]);
}

/** Gives a function from shapes to React Flow's nodes, which returns a node again while its face is unchanged. */
export function nodeMaker(): (shapes: readonly Shape[]) => FaceNode[] {
  let previous = new Map<string, FaceNode>();
  return (shapes) => {
    const nodes = shapes.map(faceOf).map((face) => {
      const known = previous.get(face.id);
      return known && areAlike(known.data, face) ? known : nodeOf(face);
    });
    previous = new Map(nodes.map((node) => [node.id, node]));
    return nodes;
  };
}
