import { modules } from '@hinny/schema';
import type { NodeProps, NodeTypes } from '@xyflow/react';
import { Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import { chooseAndInsert, insertElement } from '../editing/insert.tsx';
import { useIsSelected } from '../project/view-store.ts';
import { notifyError } from '../ui/notices.tsx';
import { Card } from './card.tsx';
import { useDrag } from './drag.ts';
import type { FaceNode, FrameFace, SlotFace } from './faces.ts';
import { currentSurface } from './surface.ts';
import { useBarIndent } from './use-bar-indent.ts';

const SLOT_TEXTS: Readonly<Partial<Record<SlotFace['kind'], string>>> = {
  empty: 'Add a step',
  source: 'Add a source',
  handler: 'Add an error handler',
  flow: 'New flow',
};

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

function SlotButton({ face }: { readonly face: SlotFace }): ReactElement {
  const { id, kind, label } = face;
  const indent = useBarIndent(face);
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
      <Plus size={text ? 14 : 12} style={{ marginLeft: indent }} />
      {text}
    </button>
  );
}

function Frame({ face }: { readonly face: FrameFace }): ReactElement {
  const isSelected = useIsSelected(face);
  return (
    <div className="frame" data-kind={face.kind} data-selected={isSelected}>
      {face.wires && (
        <svg
          className="wires"
          viewBox={`${face.x} ${face.y} ${face.width} ${face.height}`}
          width={face.width}
          height={face.height}
          aria-hidden
        >
          <path d={face.wires} />
        </svg>
      )}
    </div>
  );
}

function FaceView({ data: face }: NodeProps<FaceNode>): ReactElement {
  if (face.type === 'card') return <Card face={face} />;
  return face.type === 'slot' ? <SlotButton face={face} /> : <Frame face={face} />;
}

export const NODE_TYPES: NodeTypes = { face: FaceView };
