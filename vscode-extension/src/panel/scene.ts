/** What is in the picture and how the user has set it, as lines in the plane. Knows nothing of the page. */

import type { Claim, Pair, Picture, Plot } from '../exploration';
import { linesOf, unbroken } from './curves';
import { Scope } from './expression';
import { type Flow, flowOf } from './flow';
import { carry, curvesThrough, family, type Polyline } from './trace';
import { intervalAround, type Point, Viewport } from './viewport';

const FIELD_SPACING = 26;
const DASH_PIXELS = 6.5;
const USUAL_STARTS: Point[] = [
  [0, 1],
  [1, 1],
  [1, 0.5],
  [0.5, 2],
  [-1, -1],
];

export class Scene {
  readonly scope = new Scope();
  /** The points that the user has clicked. */
  picks: Point[] = [];
  /** How far the symmetry moves the chosen curves. */
  epsilon = 0;
  private readonly axes: readonly [string, string];
  private readonly flow: Flow;
  private symmetry: Flow | undefined;

  constructor(
    readonly plot: Plot,
    private readonly picture: Picture,
  ) {
    this.axes = [plot.axes[0].name, plot.axes[1].name];
    this.flow = flowOf(plot.motion, this.axes, this.scope);
    for (const { name, value } of picture.parameters) this.scope.set(name, value);
  }

  /** Whether a point alone fixes a direction. It does not when part of the state is out of sight. */
  get hasField(): boolean {
    return this.plot.motion.kind !== 'system';
  }

  setSymmetry(velocity: Pair | undefined): void {
    this.symmetry = velocity ? flowOf({ kind: 'planar', velocity }, this.axes, this.scope) : undefined;
  }

  hasCurveThrough(point: Point): boolean {
    return this.flow.velocities(this.flow.stateAt(point)).length > 0;
  }

  /** The initial condition, and the user's points. With neither, one point where the equation is defined. */
  points(): Point[] {
    const { start } = this.plot;
    if (start) return [[this.scope.evaluate(start[0]), this.scope.evaluate(start[1])], ...this.picks];
    if (this.picks.length > 0) return this.picks;
    const moves = (point: Point) => this.flow.velocities(this.flow.stateAt(point)).some(([x, y]) => x !== 0 && y !== 0);
    return USUAL_STARTS.filter(moves).slice(0, 1);
  }

  /** A view of the origin and the first point. */
  home(width: number, height: number): Viewport {
    const [x, y] = this.points()[0] ?? [0, 0];
    const view = new Viewport(intervalAround([x], 4), intervalAround([y], 3), width, height);
    // Waste little room on a half-plane where the equation is not real, as with ln x.
    const defined = view.grid(width / 8).filter((point) => this.hasCurveThrough(point));
    return view.across[0] === -4 && defined.every(([across]) => across > 0) ? view.panned((-3 * width) / 8, 0) : view;
  }

  /** A dash for each slope, or an arrow for each velocity. */
  field(view: Viewport): Polyline[] {
    const [horizontal, vertical] = view.scale;
    return view.grid(FIELD_SPACING).flatMap((point) =>
      this.flow.velocities(point).flatMap(([dx, dy]) => {
        const [left, top] = view.toPixel(point);
        const angle = dx === 0 && dy === 0 ? NaN : Math.atan2(dy * vertical, dx * horizontal);
        const at = (reach: number, turn = 0) =>
          view.fromPixel([left + reach * Math.cos(angle + turn), top + reach * Math.sin(angle + turn)]);
        const dash = [at(-DASH_PIXELS), at(DASH_PIXELS)];
        return this.plot.motion.kind === 'planar' ? [dash, [at(3.5, 0.8), at(DASH_PIXELS), at(3.5, -0.8)]] : [dash];
      }),
    );
  }

  solutions(view: Viewport): Polyline[] {
    return family(this.flow, view);
  }

  chosen(view: Viewport): Polyline[] {
    return this.points().flatMap((point) => curvesThrough(this.flow, view, point));
  }

  claims(view: Viewport): { verdict: Claim['verdict']; lines: Polyline[] }[] {
    return this.picture.claims.map(({ verdict, curves }) => ({
      verdict,
      lines: curves.flatMap((curve) => linesOf(curve, this.axes, this.scope, view)),
    }));
  }

  orbits(view: Viewport): Polyline[] {
    return this.symmetry ? family(this.symmetry, view) : [];
  }

  /** The images of `lines` under the symmetry. Those of solutions are solutions again. */
  moved(lines: readonly Polyline[], view: Viewport): Polyline[] {
    const { symmetry, epsilon } = this;
    if (!symmetry || epsilon === 0) return [];
    const image = (line: Polyline) => line.map((point) => carry(symmetry, point, epsilon));
    return lines.flatMap((line) => unbroken(image(line), view));
  }
}
