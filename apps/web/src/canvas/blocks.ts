import type { Point, Rect } from './picture.ts';
import type { Wires } from './wires.ts';

/** Something with a size, centred on a vertical wire. It is measured first, and drawn once its place is known. */
export interface Block {
  readonly width: number;
  readonly height: number;
  /** `x` is its middle and `y` its top. */
  draw(at: Point, wires: Wires): void;
}

const BRANCH_GAP = 20;
const FAN_HEIGHT = 32;

function widest(blocks: readonly Block[]): number {
  return blocks.reduce((width, block) => Math.max(width, block.width), 0);
}

export function box(width: number, height: number, place: (rect: Rect) => void): Block {
  return { width, height, draw: ({ x, y }) => place({ x: x - width / 2, y, width, height }) };
}

export function space(height: number): Block {
  return { width: 0, height, draw: () => undefined };
}

/** A length of wire, with an optional block on its middle. */
export function wire(height: number, on?: Block): Block {
  return {
    width: on?.width ?? 0,
    height,
    draw({ x, y }, wires) {
      wires.down({ x, y }, height);
      on?.draw({ x, y: y + (height - on.height) / 2 }, wires);
    },
  };
}

export function stack(...blocks: readonly Block[]): Block {
  return {
    width: widest(blocks),
    height: blocks.reduce((height, block) => height + block.height, 0),
    draw({ x, y }, wires) {
      let top = y;
      for (const block of blocks) {
        block.draw({ x, y: top }, wires);
        top += block.height;
      }
    },
  };
}

/** Side by side. Wires fan out to them from the top, and with `rejoins` meet again at the bottom. */
export function fan(branches: readonly Block[], rejoins: boolean): Block {
  const width = branches.reduce((sum, branch) => sum + branch.width + BRANCH_GAP, -BRANCH_GAP);
  const tallest = branches.reduce((height, branch) => Math.max(height, branch.height), 0);
  const spread = branches.length > 1 ? FAN_HEIGHT : FAN_HEIGHT / 2;
  const height = tallest + spread * (rejoins ? 2 : 1);
  return {
    width,
    height,
    draw({ x, y }, wires) {
      let left = x - width / 2;
      for (const branch of branches) {
        const top = { x: left + branch.width / 2, y: y + spread };
        wires.elbow({ x, y }, top);
        branch.draw(top, wires);
        if (rejoins) {
          wires.down({ x: top.x, y: top.y + branch.height }, tallest - branch.height);
          wires.elbow({ x: top.x, y: top.y + tallest }, { x, y: y + height });
        }
        left += branch.width + BRANCH_GAP;
      }
    },
  };
}

/** Widens a block, and tells `place` the whole of its room before the block is drawn. */
export function framed(block: Block, padding: number, place: (rect: Rect) => void): Block {
  const outline = box(block.width + 2 * padding, block.height, place);
  return {
    ...outline,
    draw(at, wires) {
      outline.draw(at, wires);
      block.draw(at, wires);
    },
  };
}
