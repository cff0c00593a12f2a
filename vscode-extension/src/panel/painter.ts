/** Paints a scene on a canvas, in the colours that style.css takes from the editor's theme. */

import type { Claim } from '../exploration';
import type { Scene } from './scene';
import type { Polyline } from './trace';
import { type Point, ticks, type Viewport } from './viewport';

export type Layer = 'field' | 'solutions' | 'claims' | 'symmetry';

interface Pen {
  colour: string;
  width: number;
  opacity: number;
  dashes?: number[];
}

/** The name of the CSS colour for each verdict. */
export const VERDICT_COLOURS: Record<Claim['verdict'], string> = {
  proved: 'holds',
  confirmed: 'holds',
  partial: 'holds',
  refuted: 'fails',
  undecided: 'unknown',
};

export function formatNumber(value: number): string {
  const size = Math.abs(value);
  return (size >= 1e6 || (size > 0 && size < 1e-4) ? value.toExponential() : String(value)).replace('-', '−');
}

class Painter {
  private readonly style: CSSStyleDeclaration;
  /** High-contrast themes ask for less faintness. */
  private readonly leastOpacity: number;

  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly view: Viewport,
  ) {
    this.style = getComputedStyle(context.canvas);
    this.leastOpacity = Number(this.style.getPropertyValue('--least-opacity'));
    context.lineCap = context.lineJoin = 'round';
  }

  stroke(lines: readonly Polyline[], { colour, width, opacity, dashes = [] }: Pen): void {
    const { context } = this;
    context.beginPath();
    for (const line of lines) {
      line.forEach((point, index) => context[index === 0 ? 'moveTo' : 'lineTo'](...this.view.toPixel(point)));
    }
    context.strokeStyle = this.colour(colour);
    context.lineWidth = width;
    context.globalAlpha = opacity + (1 - opacity) * this.leastOpacity * Math.min(1, 4 * opacity);
    context.setLineDash(dashes);
    context.stroke();
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  dot(point: Point): void {
    const { context } = this;
    context.beginPath();
    context.arc(...this.view.toPixel(point), 4.5, 0, 2 * Math.PI);
    context.fillStyle = this.colour('solution');
    context.strokeStyle = this.colour('paper');
    context.lineWidth = 1.5;
    context.fill();
    context.stroke();
  }

  grid(): void {
    const { across, up } = this.view;
    const upright = (x: number): Polyline => [
      [x, up[0]],
      [x, up[1]],
    ];
    const level = (y: number): Polyline => [
      [across[0], y],
      [across[1], y],
    ];
    const [xs, ys] = this.ticks();
    this.stroke([...xs.map(upright), ...ys.map(level)], { colour: 'ink', width: 1, opacity: 0.07 });
    this.stroke([upright(0), level(0)], { colour: 'ink', width: 1, opacity: 0.45 });
  }

  /** The numbers along the lower and left edges, and the names of the axes at their ends. */
  labels(horizontal: string, vertical: string): void {
    const { context, view } = this;
    const [xs, ys] = this.ticks();
    context.font = `11px ${this.style.fontFamily}`;
    for (const x of xs) {
      const [left] = view.toPixel([x, 0]);
      if (left > 30 && left < view.width - 36) this.text(formatNumber(x), left, view.height - 10, 'center');
    }
    for (const y of ys) {
      const [, top] = view.toPixel([0, y]);
      if (top > 28 && top < view.height - 22) this.text(formatNumber(y), 6, top, 'left');
    }
    context.font = 'italic 17px KaTeX_Math, serif';
    this.text(horizontal, view.width - 7, view.height - 12, 'right');
    this.text(vertical, 7, 11, 'left');
  }

  private ticks(): [number[], number[]] {
    return [ticks(this.view.across, this.view.width / 70), ticks(this.view.up, this.view.height / 70)];
  }

  private text(text: string, left: number, top: number, align: CanvasTextAlign): void {
    const { context } = this;
    context.textAlign = align;
    context.textBaseline = 'middle';
    context.strokeStyle = this.colour('paper');
    context.lineWidth = 5;
    context.strokeText(text, left, top);
    context.fillStyle = this.colour('ink');
    context.fillText(text, left, top);
  }

  private colour(name: string): string {
    return this.style.getPropertyValue(`--${name}`);
  }
}

export function paint(canvas: HTMLCanvasElement, scene: Scene, view: Viewport, hidden: ReadonlySet<Layer>): void {
  const context = canvas.getContext('2d');
  if (!context) return;
  canvas.width = Math.round(view.width * devicePixelRatio);
  canvas.height = Math.round(view.height * devicePixelRatio);
  context.scale(devicePixelRatio, devicePixelRatio);

  const painter = new Painter(context, view);
  const chosen = scene.chosen(view);
  painter.grid();
  if (scene.hasField && !hidden.has('field')) {
    painter.stroke(scene.field(view), { colour: 'ink', width: 1, opacity: 0.38 });
  }
  if (scene.hasField && !hidden.has('solutions')) {
    painter.stroke(scene.solutions(view), { colour: 'solution', width: 1.1, opacity: 0.5 });
  }
  if (!hidden.has('symmetry')) {
    painter.stroke(scene.orbits(view), { colour: 'symmetry', width: 1.2, opacity: 0.6, dashes: [1, 5] });
    painter.stroke(scene.moved(chosen, view), { colour: 'symmetry', width: 2.4, opacity: 1, dashes: [8, 6] });
  }
  // A claim is a broad band, so that the computed curve shows inside it when the two agree.
  for (const { verdict, lines } of hidden.has('claims') ? [] : scene.claims(view)) {
    painter.stroke(lines, { colour: VERDICT_COLOURS[verdict], width: 8, opacity: 0.5 });
  }
  painter.stroke(chosen, { colour: 'solution', width: 2.4, opacity: 1 });
  for (const point of scene.points()) painter.dot(point);
  painter.labels(scene.plot.axes[0].label, scene.plot.axes[1].label);
}
