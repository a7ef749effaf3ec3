import { modules } from '@hinny/schema';
import type { Node, NodeProps, NodeTypes } from '@xyflow/react';
import { Plus } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { chooseAndInsert, insertElement } from '../editing/insert.tsx';
import { useIsSelected } from '../project/view-store.ts';
import { notifyError } from '../ui/notices.tsx';
import { Card } from './card.tsx';
import { useDrag } from './drag.ts';
import type { FrameShape, Shape, SlotShape } from './picture.ts';
import { currentSurface } from './surface.ts';

export type ShapeNode = Node<{ shape: Shape }, 'shape'>;

const SLOT_TEXTS: Readonly<Partial<Record<SlotShape['kind'], string>>> = {
  empty: 'Add a step',
  source: 'Add a source',
  handler: 'Add an error handler',
  flow: 'New flow',
};

const NO_ROLE_DESCRIPTION = { 'aria-roledescription': undefined };
const LAYERS: Readonly<Record<Shape['type'], number>> = { frame: 0, card: 2, slot: 1 };

function fill(id: string): void {
  const surface = currentSurface();
  const slot = surface?.picture.shapes.find((shape) => shape.id === id);
  if (!surface || slot?.type !== 'slot') return;
  try {
    if (slot.kind === 'flow') insertElement(surface.file, slot.places, modules.core.flow.name);
    else chooseAndInsert(surface.file, slot.places);
  } catch (error) {
    notifyError(error);
  }
}

/** Its props are only what shows, so that an edit redraws no slot that it leaves as it was. */
const SlotButton = memo(function SlotButton({
  id,
  kind,
  label,
}: Pick<SlotShape, 'id' | 'kind' | 'label'>): ReactElement {
  const drop = useDrag(({ cargo, legal, over }) => {
    if (!cargo) return undefined;
    if (over === id) return 'over';
    return legal.has(id) ? 'legal' : 'illegal';
  });
  const text = SLOT_TEXTS[kind];
  return (
    <button
      type="button"
      className="slot nopan"
      data-kind={kind}
      data-drop={drop}
      tabIndex={-1}
      aria-label={label}
      title={text ? undefined : label}
      onClick={() => fill(id)}
    >
      <Plus size={text ? 14 : 12} />
      {text}
    </button>
  );
});

function Frame({ shape }: { readonly shape: FrameShape }): ReactElement {
  const isSelected = useIsSelected(shape.component);
  return (
    <div className="frame" data-kind={shape.kind} data-selected={isSelected}>
      {shape.wires && (
        <svg
          className="wires"
          viewBox={`${shape.x} ${shape.y} ${shape.width} ${shape.height}`}
          width={shape.width}
          height={shape.height}
          aria-hidden
        >
          <path d={shape.wires} />
        </svg>
      )}
    </div>
  );
}

function ShapeView({ data: { shape } }: NodeProps<ShapeNode>): ReactElement {
  if (shape.type === 'card') return <Card shape={shape} />;
  return shape.type === 'slot' ? (
    <SlotButton id={shape.id} kind={shape.kind} label={shape.label} />
  ) : (
    <Frame shape={shape} />
  );
}

export const NODE_TYPES: NodeTypes = { shape: ShapeView };

export function nodeOf(shape: Shape): ShapeNode {
  const { id, x, y, width, height } = shape;
  // With a size and its handles given, React Flow need not draw a node to learn whether it is in view.
  return {
    id,
    type: 'shape',
    data: { shape },
    position: { x, y },
    width,
    height,
    measured: { width, height },
    handles: [],
    zIndex: LAYERS[shape.type],
    domAttributes: NO_ROLE_DESCRIPTION,
  };
}
