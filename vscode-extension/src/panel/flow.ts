/** The equation as a vector field, whatever form it came in. */

import type { Expression, Motion } from '../exploration';
import type { Scope } from './expression';
import type { Point } from './viewport';

/** The two coordinates of the plot, followed by any that are not drawn. */
export type State = readonly [number, number, ...number[]];

export interface Flow {
  /** The velocity of each real branch at a state. With a `heading`, those of other directions may be left out. */
  velocities(state: State, heading?: State): State[];
  /** Whether there can be several branches, so that a sharp turn would be a leap from one to another. */
  branched: boolean;
  /** The whole state at a point of the plot. */
  stateAt(point: Point): State;
}

const DIRECTIONS = 90;

/** The real roots of a function of the slope, found by turning through all directions. */
export function slopeRoots(residual: (slope: number) => number): number[] {
  const at = (angle: number) => residual(Math.tan(angle));
  const edge = Math.PI / 2 - 1e-4;
  const roots = [];
  let before = { angle: -edge, value: at(-edge) };
  for (let index = 1; index <= DIRECTIONS; index++) {
    const angle = edge * ((2 * index) / DIRECTIONS - 1);
    const value = at(angle);
    if (value === 0) {
      roots.push(Math.tan(angle));
    } else if (before.value * value < 0) {
      let [low, high] = [before.angle, angle];
      while (high - low > 1e-9) {
        const middle = (low + high) / 2;
        if (at(middle) * value > 0) high = middle;
        else low = middle;
      }
      // The sign changes across a pole too.
      if (Math.abs(at(low)) < 1e-3 * Math.abs(value - before.value)) roots.push(Math.tan(low));
    }
    before = { angle, value };
  }
  return roots;
}

/** The root that the secant method reaches from `guess`, if it reaches one. */
function rootNear(residual: (slope: number) => number, guess: number): number[] {
  const size = 1 + Math.abs(guess);
  let [before, slope] = [guess + 1e-7 * size, guess];
  let earlier = residual(before);
  for (let round = 0; round < 12; round++) {
    const value = residual(slope);
    const step = value === 0 ? 0 : (value * (slope - before)) / (value - earlier);
    if (Math.abs(step) < 1e-10 * size) return [slope];
    [before, earlier, slope] = [slope, value, slope - step];
  }
  return [];
}

function velocitiesOf(motion: Motion, axes: readonly [string, string], scope: Scope): Flow['velocities'] {
  const onPlane = (expression: Expression) => scope.function(expression, axes);
  switch (motion.kind) {
    case 'slopes': {
      const slopes = motion.slopes.map(onPlane);
      return ([x, y]) => slopes.map((slope) => [1, slope(x, y)]);
    }
    case 'implicit': {
      const residual = scope.function(motion.residual, [...axes, motion.slope]);
      return ([x, y], heading) => {
        const here = (slope: number) => residual(x, y, slope);
        return (heading ? rootNear(here, heading[1] / heading[0]) : slopeRoots(here)).map((slope) => [1, slope]);
      };
    }
    case 'planar': {
      const [horizontal, vertical] = [onPlane(motion.velocity[0]), onPlane(motion.velocity[1])];
      return ([x, y]) => [[horizontal(x, y), vertical(x, y)]];
    }
    case 'system': {
      const rates = motion.rates.map((rate) => scope.function(rate, [axes[0], ...motion.state]));
      return (state) => {
        const [first = NaN, ...others] = rates.map((rate) => rate(...state));
        return [[1, first, ...others]];
      };
    }
  }
}

export function flowOf(motion: Motion, axes: readonly [string, string], scope: Scope): Flow {
  const velocities = velocitiesOf(motion, axes, scope);
  const hidden = motion.kind === 'system' ? motion.hidden : [];
  return {
    velocities: (state, heading) => velocities(state, heading).filter((velocity) => velocity.every(Number.isFinite)),
    branched: motion.kind === 'implicit' || (motion.kind === 'slopes' && motion.slopes.length > 1),
    stateAt: (point) => [...point, ...hidden.map((value) => scope.evaluate(value))],
  };
}
