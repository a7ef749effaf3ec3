import { type Component, childrenOf, type MuleFile, titleOf } from '@hinny/schema';
import { anatomyOf, isContainer, isOnCanvas } from '../catalog/anatomy.ts';
import { handlerPlaces, newFlowPlaces, type Place, routePlaces, slotIn } from '../editing/places.ts';
import { type Block, box, fan, framed, space, stack, wire } from './blocks.ts';
import type { CardShape, Picture, Rect, Shape, SlotShape } from './picture.ts';
import { Wires } from './wires.ts';

const CARD_WIDTH = 232;
const CARD_HEIGHT = 48;
const ROUTE_HEIGHT = 40;
const BUTTON_HEIGHT = 32;
const BAR_HEIGHT = 40;
const STRIP_HEIGHT = 32;
const STEP_GAP = 24;
const PLUS_SIZE = 20;
const SCOPE_PADDING = 16;
const FLOW_PADDING = 24;
const FLOW_GAP = 40;
/** A flow widens for a long name, such as APIkit's, by a generous guess at its width. */
const CHARACTER_WIDTH = 8;
const WIDEST_TITLE = 360;

export interface LayoutContext {
  identityOf(component: Component): string;
  /** `byDefault` is the answer until the user has folded or unfolded it. */
  isFolded(component: Component, byDefault: boolean): boolean;
}

/** Lays out one top-level element. Shapes are added as its blocks are drawn. */
class FlowLayout {
  private readonly root: Component;
  private readonly context: LayoutContext;
  private readonly shapes: Shape[];

  constructor(root: Component, context: LayoutContext, shapes: Shape[]) {
    this.root = root;
    this.context = context;
    this.shapes = shapes;
  }

  /** Returns the room that it took. */
  drawAt(left: number): Rect {
    const { root } = this;
    const isFolded = this.context.isFolded(root, false);
    let frame: Rect = { x: left, y: 0, width: 0, height: 0 };
    const span = (rect: Rect): Rect => ({ ...rect, x: frame.x, width: frame.width });
    const titleWidth = Math.min(WIDEST_TITLE, Math.max(CARD_WIDTH, (titleOf(root).length + 1) * CHARACTER_WIDTH));
    const header = box(titleWidth, BAR_HEIGHT, (rect) => this.addCard(root, 'flow', span(rect), isFolded));
    const content = isFolded ? header : stack(header, ...this.flowBody(), ...this.strip(root, span));
    frame = { ...frame, width: content.width + 2 * FLOW_PADDING, height: content.height };

    const wires = new Wires();
    const frameIndex = this.shapes.length;
    content.draw({ x: left + frame.width / 2, y: 0 }, wires);
    const id = `${this.context.identityOf(root)}-frame`;
    this.shapes.splice(frameIndex, 0, {
      type: 'frame',
      kind: 'flow',
      id,
      root,
      component: root,
      wires: wires.path,
      ...frame,
    });
    return frame;
  }

  private flowBody(): Block[] {
    const { root } = this;
    const { source, steps } = anatomyOf(root.definition);
    const start = source === undefined ? [] : [space(20), this.source(source)];
    const body = steps === undefined ? this.routes(root, false) : this.steps(root, steps, false);
    return [...start, ...body, space(16)];
  }

  private source(field: string): Block {
    const [source] = childrenOf(this.root, field);
    if (source) return this.step(source);
    const places = [{ slot: slotIn(this.root, field) }];
    return this.slot(this.root, 'source', `Add a source to ${titleOf(this.root)}`, places, CARD_WIDTH, BUTTON_HEIGHT);
  }

  /** With `continues`, the wire goes on after the last step. Otherwise it ends in a plus. */
  private steps(owner: Component, field: string, continues: boolean): Block[] {
    const steps = childrenOf(owner, field);
    const at = (index: number): Place[] => [{ slot: slotIn(owner, field, index) }];
    const last = steps.at(-1);
    if (!last) {
      const empty = this.slot(owner, 'empty', `Add a step to ${titleOf(owner)}`, at(0), CARD_WIDTH, BAR_HEIGHT);
      return [wire(STEP_GAP), empty, ...(continues ? [wire(STEP_GAP / 2)] : [])];
    }
    const blocks = steps.flatMap((step, index) => [
      wire(STEP_GAP, this.slot(step, 'edge', `Add a step before ${titleOf(step)}`, at(index))),
      this.step(step),
    ]);
    const end = this.slot(owner, continues ? 'edge' : 'end', `Add a step after ${titleOf(last)}`, at(steps.length));
    return [...blocks, ...(continues ? [wire(STEP_GAP, end)] : [wire(STEP_GAP / 2), end])];
  }

  private routes(owner: Component, rejoins: boolean): Block[] {
    const routes = anatomyOf(owner.definition).routes.flatMap((field) => childrenOf(owner, field));
    const places = routePlaces(owner);
    const label = `Add a ${owner.definition?.role === 'scope' ? 'route' : 'handler'} to ${titleOf(owner)}`;
    const adder = places.length > 0 ? this.slot(owner, 'route', label, places) : undefined;
    const branches = routes.map((route) => this.route(route, rejoins));
    if (branches.length === 0) return [wire(STEP_GAP * 1.5, adder)];
    if (owner.definition?.routesInSequence) {
      return [...branches.flatMap((branch) => [wire(STEP_GAP / 2), branch]), wire(STEP_GAP * 1.5, adder)];
    }
    return [wire(STEP_GAP, adder), fan(branches, rejoins)];
  }

  private route(route: Component, continues: boolean): Block {
    const isFolded = isContainer(route.definition) ? this.context.isFolded(route, false) : undefined;
    const pill = box(CARD_WIDTH, ROUTE_HEIGHT, (rect) => this.addCard(route, 'route', rect, isFolded));
    return isFolded === false ? stack(pill, ...this.body(route, continues)) : pill;
  }

  private body(owner: Component, continues: boolean): Block[] {
    const { steps, routes } = anatomyOf(owner.definition);
    return [
      ...(steps === undefined ? [] : this.steps(owner, steps, continues || routes.length > 0)),
      ...(routes.length === 0 ? [] : this.routes(owner, continues)),
    ];
  }

  private step(step: Component): Block {
    const isFolded = isContainer(step.definition) ? this.context.isFolded(step, false) : undefined;
    const card = box(CARD_WIDTH, CARD_HEIGHT, (rect) => this.addCard(step, 'step', rect, isFolded));
    // The wire runs on behind the card, and so shows no gap while cards slide to new places.
    if (isFolded !== false) return wire(CARD_HEIGHT, card);

    let frame: Rect = { x: 0, y: 0, width: 0, height: 0 };
    const strip = this.strip(step, (rect) => ({ ...rect, x: frame.x, width: frame.width }));
    const content = stack(card, ...this.body(step, true), ...(strip.length > 0 ? strip : [wire(4)]));
    return framed(content, SCOPE_PADDING, (rect) => {
      // The scope's card sits on the top edge of its box.
      frame = { ...rect, y: rect.y + CARD_HEIGHT / 2, height: rect.height - CARD_HEIGHT / 2 };
      const id = `${this.context.identityOf(step)}-frame`;
      this.shapes.push({ type: 'frame', kind: 'scope', id, root: this.root, component: step, ...frame });
    });
  }

  /** Error handling, at the foot of its flow or scope. `span` stretches its bar across that frame. */
  private strip(owner: Component, span: (rect: Rect) => Rect): Block[] {
    const { strip } = anatomyOf(owner.definition);
    if (strip === undefined) return [];
    const [handler] = childrenOf(owner, strip);
    if (!handler) {
      const label = `Add an error handler to ${titleOf(owner)}`;
      return [
        box(CARD_WIDTH, STRIP_HEIGHT, (rect) =>
          this.addSlot(owner, 'handler', label, handlerPlaces(owner), span(rect)),
        ),
      ];
    }
    const isFolded = this.context.isFolded(handler, true);
    const bar = box(CARD_WIDTH, STRIP_HEIGHT, (rect) => this.addCard(handler, 'strip', span(rect), isFolded));
    return isFolded ? [bar] : [bar, ...this.body(handler, false), space(16)];
  }

  private slot(
    anchor: Component,
    kind: SlotShape['kind'],
    label: string,
    places: readonly Place[],
    width: number = PLUS_SIZE,
    height: number = PLUS_SIZE,
  ): Block {
    return box(width, height, (rect) => this.addSlot(anchor, kind, label, places, rect));
  }

  private addSlot(
    anchor: Component,
    kind: SlotShape['kind'],
    label: string,
    places: readonly Place[],
    rect: Rect,
  ): void {
    // A scope has a slot before it and one at the end of its own steps, and both are named after it.
    const side = places[0]?.slot.parent === anchor.location ? 'inside' : 'before';
    const id = `${this.context.identityOf(anchor)}-${side}-${kind}`;
    this.shapes.push({ type: 'slot', kind, id, root: this.root, label, places, ...rect });
  }

  private addCard(component: Component, kind: CardShape['kind'], rect: Rect, isFolded: boolean | undefined): void {
    const id = this.context.identityOf(component);
    this.shapes.push({ type: 'card', kind, id, root: this.root, component, isFolded, ...rect });
  }
}

/** Flows stand side by side in the file's order, each running from top to bottom. */
export function layOut(file: MuleFile, context: LayoutContext): Picture {
  const shapes: Shape[] = [];
  let left = 0;
  let height = 0;
  for (const root of file.components.filter(isOnCanvas)) {
    const frame = new FlowLayout(root, context, shapes).drawAt(left);
    left += frame.width + FLOW_GAP;
    height = Math.max(height, frame.height);
  }
  if (left === 0) return { shapes, width: 0, height };
  const adder = { x: left - FLOW_GAP / 2, y: 4, width: 104, height: BUTTON_HEIGHT };
  shapes.push({
    type: 'slot',
    kind: 'flow',
    id: 'flow-adder',
    root: undefined,
    label: 'New flow',
    places: newFlowPlaces(file),
    ...adder,
  });
  return { shapes, width: left - FLOW_GAP, height };
}
