/** A claimed solution as lines to draw. It is evaluated as written, with no help from the equation. */

import type { Curve } from '../exploration';
import type { Scope } from './expression';
import type { Polyline } from './trace';
import type { Point, Viewport } from './viewport';

const CELL_PIXELS = 4;
const PARAMETER_SAMPLES = 3000;

/** Cut a run of points at gaps in its domain, and at poles, where it leaps across the view. */
export function unbroken(points: readonly Point[], view: Viewport): Polyline[] {
  const lines: Polyline[] = [];
  let before: Point = [NaN, NaN];
  for (const point of points) {
    const pixel = view.toPixel(point);
    const leap = Math.hypot(pixel[0] - before[0], pixel[1] - before[1]);
    if (leap < view.height / 2) lines.at(-1)?.push(point);
    else lines.push([point]);
    before = pixel;
  }
  return lines.filter((line) => line.length > 1);
}

/** The zeros of a function by marching squares: one short line for each cell that they cross. */
function level(residual: (x: number, y: number) => number, view: Viewport): Polyline[] {
  const sample = (column: number, row: number) => {
    const point = view.fromPixel([column * CELL_PIXELS, row * CELL_PIXELS]);
    return { point, value: residual(...point) };
  };
  type Sample = ReturnType<typeof sample>;
  const crossing = (from: Sample | undefined, to: Sample | undefined): Point[] => {
    if (!from || !to || from.value > 0 === to.value > 0) return [];
    const share = from.value / (from.value - to.value);
    const between = (axis: 0 | 1) => from.point[axis] + share * (to.point[axis] - from.point[axis]);
    const point: Point = [between(0), between(1)];
    // Between two sides of a pole or a jump the function is no nearer to zero than at both ends.
    const nearer = Math.abs(residual(...point)) <= Math.min(Math.abs(from.value), Math.abs(to.value)) * 0.999 + 1e-12;
    return nearer ? [point] : [];
  };

  const rows = Math.ceil(view.height / CELL_PIXELS) + 1;
  const column = (index: number) => Array.from({ length: rows }, (_, row) => sample(index, row));
  const lines: Polyline[] = [];
  let left = column(0);
  for (let index = 1; index <= Math.ceil(view.width / CELL_PIXELS); index++) {
    const right = column(index);
    for (let row = 1; row < rows; row++) {
      const [a, b, c, d] = [left[row - 1], right[row - 1], right[row], left[row]];
      const points = [...crossing(a, b), ...crossing(b, c), ...crossing(d, c), ...crossing(a, d)];
      if (points.length >= 2) lines.push(points.slice(0, 2));
      if (points.length === 4) lines.push(points.slice(2));
    }
    left = right;
  }
  return lines;
}

export function linesOf(curve: Curve, axes: readonly [string, string], scope: Scope, view: Viewport): Polyline[] {
  switch (curve.kind) {
    case 'graph': {
      const height = scope.function(curve.height, [axes[0]]);
      const xs = Array.from({ length: 2 * Math.ceil(view.width) + 1 }, (_, index) => view.fromPixel([index / 2, 0])[0]);
      const points = xs.map((x): Point => [x, height(x)]);
      return unbroken(points, view);
    }
    case 'level':
      return level(scope.function(curve.residual, axes), view);
    case 'parametric': {
      const x = scope.function(curve.point[0], [curve.parameter]);
      const y = scope.function(curve.point[1], [curve.parameter]);
      // From about -27 to 27, closest together near zero.
      const values = Array.from({ length: PARAMETER_SAMPLES }, (_, index) =>
        Math.sinh(8 * (index / PARAMETER_SAMPLES - 0.5)),
      );
      const points = values.map((value): Point => [x(value), y(value)]);
      return unbroken(points, view);
    }
  }
}
