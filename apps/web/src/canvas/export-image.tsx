import { titleOf } from '@hinny/schema';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { ElementIcon } from '../catalog/element-icon.tsx';
import { saveAs } from '../files/transfer.ts';
import { detailOf } from './card-detail.ts';
import type { CardShape, FrameShape, Rect, SlotShape } from './picture.ts';
import type { Surface } from './surface.ts';
import { selectedCard } from './walk.ts';

// Drawn from the layout. Libraries that copy the page's DOM take many seconds, and miss the steps that are out of view.

interface Icon {
  readonly glyph: HTMLImageElement;
  readonly fill: string;
}

const MARGIN = 24;
const SHARPNESS = 2;
/** Browsers refuse a canvas with a longer side. */
const LONGEST_SIDE = 16_000;

function token(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/** Shows the real icon for a moment, to learn its shape and colours. */
async function iconOf(name: string): Promise<Icon> {
  const holder = document.body.appendChild(document.createElement('div'));
  const root = createRoot(holder);
  flushSync(() => root.render(<ElementIcon name={name} />));
  const { color, backgroundColor: fill } = getComputedStyle(holder.firstElementChild ?? holder);
  const svg = holder.querySelector('svg')?.outerHTML.replaceAll('currentColor', color) ?? '';
  root.unmount();
  holder.remove();
  const glyph = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await glyph.decode();
  return { glyph, fill };
}

class Painter {
  private readonly pen: CanvasRenderingContext2D;

  constructor(pen: CanvasRenderingContext2D) {
    this.pen = pen;
  }

  frame(shape: FrameShape): void {
    const isFlow = shape.kind === 'flow';
    this.box(shape, 12, token(isFlow ? 'flow' : 'fill-scope'), token(isFlow ? 'border' : 'border-strong'));
    Object.assign(this.pen, { strokeStyle: token('wire'), lineWidth: 1.5 });
    this.pen.stroke(new Path2D(shape.wires));
  }

  /** A wire goes on through a slot that is empty, and stops in a dot at one that starts or ends it. */
  slot({ kind, x, y, width, height }: SlotShape): void {
    const middle = x + width / 2;
    const wire = token('wire');
    if (kind === 'empty') this.box({ x: middle - 0.75, y, width: 1.5, height }, 0, wire, 'transparent');
    if (kind !== 'source' && kind !== 'end') return;
    this.box({ x: middle - 4, y: y + (kind === 'source' ? height - 8 : 0), width: 8, height: 8 }, 4, wire, wire);
  }

  card(shape: CardShape, icon: Icon): void {
    const { kind, x, y, width, height } = shape;
    const isBar = kind === 'flow' || kind === 'strip';
    const corners = { flow: [12, 12, 0, 0], strip: shape.isFolded ? [0, 0, 12, 12] : 0, step: 10, route: 8 }[kind];
    this.box(shape, corners, token('surface-raised'), token(isBar ? 'border' : 'border-strong'));

    const [tile, glyph] = kind === 'step' ? [32, 20] : [22, 14];
    const left = x + (isBar ? 12 : (height - tile) / 2);
    const middle = y + height / 2;
    this.box({ x: left, y: middle - tile / 2, width: tile, height: tile }, 6, icon.fill, 'transparent');
    this.pen.drawImage(icon.glyph, left + (tile - glyph) / 2, middle - glyph / 2, glyph, glyph);

    const [start, end] = [left + tile + 10, x + width - 10];
    const detail = detailOf(shape);
    const hasTwoLines = !isBar && detail !== '';
    const titleEnd = this.text(
      titleOf(shape.component),
      '550 13px',
      'text',
      start,
      end,
      middle - (hasTwoLines ? 7 : 0),
    );
    this.text(detail, '11.5px', 'text-muted', hasTwoLines ? start : titleEnd + 8, end, middle + (hasTwoLines ? 10 : 0));
  }

  box({ x, y, width, height }: Rect, corners: number | number[], fill: string, border: string): void {
    const { pen } = this;
    Object.assign(pen, { fillStyle: fill, strokeStyle: border, lineWidth: 1 });
    pen.beginPath();
    pen.roundRect(x, y, width, height, corners);
    pen.fill();
    pen.stroke();
  }

  /** Cut short to fit. Returns where it ends. */
  private text(whole: string, font: string, colour: string, start: number, end: number, y: number): number {
    const { pen } = this;
    Object.assign(pen, { font: `${font} ${token('font-text')}`, fillStyle: token(colour), textBaseline: 'middle' });
    let shown = whole.slice(0, 200);
    while (shown.length > 1 && start + pen.measureText(shown).width > end) shown = `${shown.slice(0, -2)}…`;
    if (shown !== '…') pen.fillText(shown, start, y);
    return start + pen.measureText(shown).width;
  }
}

/** Saves the selected flow, or else the first, as a PNG. */
export async function exportFlowImage({ picture }: Surface): Promise<void> {
  const root = selectedCard()?.root ?? picture.shapes[0]?.root;
  const shapes = picture.shapes.filter((shape) => shape.root === root);
  const [frame] = shapes;
  if (!root || !frame) return;
  const area = {
    x: frame.x - MARGIN,
    y: frame.y - MARGIN,
    width: frame.width + 2 * MARGIN,
    height: frame.height + 2 * MARGIN,
  };
  const scale = Math.min(SHARPNESS, LONGEST_SIDE / Math.max(area.width, area.height));
  const sheet = Object.assign(document.createElement('canvas'), {
    width: area.width * scale,
    height: area.height * scale,
  });
  const pen = sheet.getContext('2d');
  if (!pen) throw new Error('The browser could not draw the image.');
  pen.setTransform(scale, 0, 0, scale, -area.x * scale, -area.y * scale);

  const painter = new Painter(pen);
  const icons = new Map<string, Icon>();
  painter.box(area, 0, token('canvas'), 'transparent');
  for (const shape of shapes) {
    if (shape.type === 'frame') painter.frame(shape);
    if (shape.type === 'slot') painter.slot(shape);
    if (shape.type !== 'card') continue;
    const icon = icons.get(shape.component.name) ?? (await iconOf(shape.component.name));
    icons.set(shape.component.name, icon);
    painter.card(shape, icon);
  }
  const image = await new Promise<Blob | null>((resolve) => sheet.toBlob(resolve));
  if (!image) throw new Error('The flow is too large for an image. Fold some of its scopes.');
  saveAs(image, `${titleOf(root)}.png`);
}
