import type { Point } from './picture.ts';

const BEND = 8;

/** The wires of one flow. Lines that continue one another become one, so a long flow is as cheap as a short one. */
export class Wires {
  private readonly elbows: string[] = [];
  private readonly lines: { readonly x: number; readonly top: number; bottom: number }[] = [];

  down({ x, y }: Point, height: number): void {
    const last = this.lines.at(-1);
    if (last?.x === x && last.bottom === y) last.bottom += height;
    else this.lines.push({ x, top: y, bottom: y + height });
  }

  /** Down, across and down again, with rounded corners. */
  elbow(from: Point, to: Point): void {
    const bend = Math.min(BEND, Math.abs(to.x - from.x) / 2);
    const turn = Math.sign(to.x - from.x) * bend;
    const middle = (from.y + to.y) / 2;
    const across = `q0 ${bend} ${turn} ${bend}H${to.x - turn}q${turn} 0 ${turn} ${bend}`;
    this.elbows.push(`M${from.x} ${from.y}V${middle - bend}${across}V${to.y}`);
  }

  /** As an SVG path. */
  get path(): string {
    return [...this.lines.map(({ x, top, bottom }) => `M${x} ${top}V${bottom}`), ...this.elbows].join('');
  }
}
