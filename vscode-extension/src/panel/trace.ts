/**
 * Following a flow numerically.
 *
 * Curves are traced by their length on the screen, so a steep or fast stretch costs no more than a flat one. A curve
 * ends where the field reverses or stops being real: at an equilibrium, a vertical tangent or the edge of the domain.
 */

import type { Flow, State } from './flow';
import type { Point, Viewport } from './viewport';

export type Polyline = Point[];

// All in pixels.
const LONGEST_STEP = 4;
const SHORTEST_STEP = 1e-4;
const TOLERANCE = 2e-3;
const FAMILY_SPACING = 56;

const MOST_STEPS = 6000;

function advance(state: State, ...moves: [number, State][]): State {
  const moved = state.map((value, index) => moves.reduce((sum, [by, along]) => sum + by * (along[index] ?? 0), value));
  return moved as unknown as State;
}

/** One step of the classical Runge-Kutta method, with its four slopes. Undefined where the field is. */
function rungeKutta(field: (state: State) => State | undefined, state: State, step: number) {
  const k1 = field(state);
  const k2 = k1 && field(advance(state, [step / 2, k1]));
  const k3 = k2 && field(advance(state, [step / 2, k2]));
  const k4 = k3 && field(advance(state, [step, k3]));
  if (!k4) return undefined;
  const next = advance(state, [step / 6, k1], [step / 3, k2], [step / 3, k3], [step / 6, k4]);
  return { next, slopes: [k1, k2, k3, k4] as const };
}

/** The curve from `start` along the branch that has the velocity `initial` there, forwards (1) or backwards (-1). */
function follow(flow: Flow, view: Viewport, start: State, initial: State, sense: 1 | -1): Polyline {
  const [horizontal, vertical] = view.scale;
  const dot = (a: State, b: State) => a[0] * b[0] * horizontal ** 2 + a[1] * b[1] * vertical ** 2;
  const unit = (velocity: State) => advance(velocity, [sense / Math.sqrt(dot(velocity, velocity)) - 1, velocity]);
  let heading = unit(initial);
  const field = (state: State) =>
    flow
      .velocities(state, heading)
      .map(unit)
      .filter((velocity) => velocity.every(Number.isFinite))
      .sort((a, b) => dot(b, heading) - dot(a, heading))[0];

  const line: Polyline = [[start[0], start[1]]];
  const sharpestTurn = flow.branched ? 0.995 : -0.9; // as a cosine
  const size = view.width + view.height;
  let [state, step, length] = [start, 1, 0];
  for (let count = 0; count < MOST_STEPS && step > SHORTEST_STEP && length < 12 * size; count++) {
    const taken = rungeKutta(field, state, step);
    if (!taken) {
      step /= 2;
      continue;
    }
    const [k1, k2, k3, k4] = taken.slopes;
    const bend = advance(k1, [-1, k2], [-1, k3], [1, k4]);
    const unseen = bend.slice(2).map((value, index) => (100 * Math.abs(value)) / (1 + Math.abs(state[index + 2] ?? 0)));
    const error = step * Math.max(Math.sqrt(dot(bend, bend)), ...unseen);
    if (error > TOLERANCE || taken.slopes.some((slope) => dot(slope, heading) < sharpestTurn)) {
      step /= 2;
      continue;
    }
    [state, heading, length] = [taken.next, k4, length + step];
    line.push([state[0], state[1]]);

    const outside = view.distanceOutside([state[0], state[1]]);
    const fromStart = advance(state, [-1, start]);
    const closed = length > 8 * LONGEST_STEP && dot(fromStart, fromStart) < step ** 2;
    if (closed && isOnLastStep(line, view)) return [...line.slice(0, -1), [start[0], start[1]]];
    if (outside > size) break;
    if (error < TOLERANCE / 8) step = Math.min(2 * step, LONGEST_STEP + outside / 8);
  }
  return line;
}

/** Whether the line has just run over its own first point, which tells a closed orbit from a slow spiral. */
function isOnLastStep(line: Polyline, view: Viewport): boolean {
  const pixel = (index: number) => view.toPixel(line.at(index) ?? [NaN, NaN]);
  const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const [first, before, last] = [pixel(0), pixel(-2), pixel(-1)];
  return distance(before, first) + distance(first, last) - distance(before, last) < 0.02;
}

/** The whole curve of each branch through a point. */
export function curvesThrough(flow: Flow, view: Viewport, point: Point): Polyline[] {
  const start = flow.stateAt(point);
  return flow
    .velocities(start)
    .map((velocity) => [
      ...follow(flow, view, start, velocity, -1).reverse(),
      ...follow(flow, view, start, velocity, 1).slice(1),
    ]);
}

/** Curves spread over the view: one through each cell of a grid that no earlier curve has entered. */
export function family(flow: Flow, view: Viewport): Polyline[] {
  const seeds = view.grid(FAMILY_SPACING).map((point) => ({ point, pixel: view.toPixel(point) }));
  const offCentre = ([left, top]: Point) => Math.hypot(left - view.width / 2, top - view.height / 2);
  seeds.sort((a, b) => offCentre(a.pixel) - offCentre(b.pixel));

  const lines: Polyline[] = [];
  const drawn: Point[] = [];
  for (const { point, pixel } of seeds) {
    if (drawn.some(([left, top]) => (left - pixel[0]) ** 2 + (top - pixel[1]) ** 2 < (FAMILY_SPACING / 2) ** 2))
      continue;
    for (const line of curvesThrough(flow, view, point)) {
      lines.push(line);
      for (const each of line) drawn.push(view.toPixel(each));
    }
  }
  return lines;
}

/** Where a flow of one branch takes a point in the time `time`. NaN if it meets a singularity on the way. */
export function carry(flow: Flow, point: Point, time: number): Point {
  const field = (state: State) => flow.velocities(state)[0];
  const arrival = (steps: number): Point => {
    let state: State | undefined = point;
    for (let count = 0; state && count < steps; count++) state = rungeKutta(field, state, time / steps)?.next;
    return state ? [state[0], state[1]] : [NaN, NaN];
  };
  const [coarse, fine] = [arrival(7), arrival(16)];
  const doubt = Math.hypot(fine[0] - coarse[0], fine[1] - coarse[1]);
  return doubt <= 1e-2 * Math.hypot(fine[0] - point[0], fine[1] - point[1]) ? fine : [NaN, NaN];
}
