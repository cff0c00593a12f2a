import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Curve, Expression, Motion } from '../../src/exploration';
import { linesOf } from '../../src/panel/curves';
import { Scope } from '../../src/panel/expression';
import { flowOf, slopeRoots } from '../../src/panel/flow';
import { carry, curvesThrough, type Polyline } from '../../src/panel/trace';
import { type Point, ticks, Viewport } from '../../src/panel/viewport';

const view = new Viewport([-4, 4], [-3, 3], 640, 480);
const flow = (motion: Motion) => flowOf(motion, ['x', 'y'], new Scope());
const through = (point: Point, motion: Motion) => curvesThrough(flow(motion), view, point);
const draw = (curve: Curve) => linesOf(curve, ['x', 'y'], new Scope(), view);
const slope = (expression: Expression): Motion => ({ kind: 'slopes', slopes: [expression] });
const minus = (expression: Expression): Expression => ['Mul', -1, expression];
const square = (expression: Expression): Expression => ['Pow', expression, 2];

/** Asserts that `residual` is small all along the part in sight, and gives the least and greatest x there. */
function along(lines: Polyline[], residual: (x: number, y: number) => number): [number, number] {
  const points = lines.flat().filter((point) => view.distanceOutside(point) === 0);
  assert.ok(points.length > 20);
  for (const [x, y] of points) assert.ok(Math.abs(residual(x, y)) < 2e-3, `off the curve at ${x}, ${y}`);
  const xs = points.map(([x]) => Math.round(x * 10) / 10);
  return [Math.min(...xs), Math.max(...xs)];
}

test('a solution is traced across the whole view', () => {
  const lines = through([0, 1], slope(['Mul', -2, 'x', 'y']));
  assert.deepEqual(
    along(lines, (x, y) => y - Math.exp(-x * x)),
    [-4, 4],
  );
});

test('a solution ends where it blows up', () => {
  const lines = through([0, 1], slope(square('y')));
  assert.ok(lines.flat().every(([x]) => x < 1));
  along(lines, (x, y) => y - 1 / (1 - x));
});

test('a solution ends at a vertical tangent', () => {
  const lines = through([0, 2], slope(['Mul', -1, 'x', ['Pow', 'y', -1]]));
  assert.deepEqual(
    along(lines, (x, y) => Math.hypot(x, y) - 2),
    [-2, 2],
  );
  assert.ok(lines.flat().every(([, y]) => y > -0.02));
});

test('a solution goes on through a jump in the slope', () => {
  const lines = through([1, 0.25], slope(['Mul', 0.25, ['sign', 'x']]));
  assert.deepEqual(
    along(lines, (x, y) => y - Math.abs(x) / 4),
    [-4, 4],
  );
});

test('no curve passes through a point outside the domain', () => {
  assert.deepEqual(through([0, -1], slope(['log', 'y'])), []);
});

test('each branch of an implicit equation has its curve', () => {
  const lines = through([0, 1], { kind: 'implicit', residual: ['Add', square('p'), minus(square('y'))], slope: 'p' });
  along(lines.slice(0, 1), (x, y) => y - Math.exp(-x));
  along(lines.slice(1), (x, y) => y - Math.exp(x));
});

test('a curve does not leap to another branch where its own ends', () => {
  const residual: Expression = ['Add', ['Pow', 'p', 3], ['Mul', 'x', 'p'], minus('y')];
  along(through([0, 1], { kind: 'implicit', residual, slope: 'p' }), (x, y) => (y - x - 1) / 20);
});

test('a pole is not a root', () => {
  assert.deepEqual(
    slopeRoots((p) => 1 / (p - 0.3)),
    [],
  );
});

test('a closed orbit is drawn about once each way', () => {
  const lines = through([2, 0], { kind: 'planar', velocity: ['y', minus('x')] });
  assert.deepEqual(
    along(lines, (x, y) => Math.hypot(x, y) - 2),
    [-2, 2],
  );
  assert.ok(lines.flat().length < 2000);
});

test('a second-order equation starts with its hidden slope', () => {
  const lines = through([0, 0], { kind: 'system', state: ['y', 'v'], rates: ['v', minus('y')], hidden: [2] });
  assert.deepEqual(
    along(lines, (x, y) => y - 2 * Math.sin(x)),
    [-4, 4],
  );
});

test('a scaling carries a point, and a flow that blows up loses it', () => {
  const [x, y] = carry(flow({ kind: 'planar', velocity: ['x', minus('y')] }), [1, 1], Math.log(2));
  assert.ok(Math.hypot(x - 2, y - 0.5) < 1e-6);
  assert.deepEqual(carry(flow({ kind: 'planar', velocity: [0, square('y')] }), [0, 1], 1.5), [NaN, NaN]);
});

test('the graph of a claim is cut at its poles', () => {
  const lines = draw({ kind: 'graph', height: ['tan', 'x'] });
  assert.equal(lines.filter((line) => line.some((point) => view.distanceOutside(point) === 0)).length, 3);
});

test('an implicit claim is drawn at its zeros and not at its poles', () => {
  along(draw({ kind: 'level', residual: ['Add', ['Mul', 'y', ['Pow', ['Add', 'x', 0.01], -1]], -0.5] }), (x, y) =>
    Math.hypot(x, y) < 0.1 ? 0 : y - (x + 0.01) / 2,
  );
});

test('a parametric claim is drawn', () => {
  const lines = draw({ kind: 'parametric', parameter: 'T', point: [square('T'), 'T'] });
  assert.deepEqual(
    along(lines, (x, y) => x - y * y),
    [0, 4],
  );
});

test('zooming keeps the point under the mouse, and ticks are round', () => {
  assert.deepEqual(view.zoomed(2, [160, 80]).fromPixel([160, 80]), view.fromPixel([160, 80]));
  assert.deepEqual(ticks([0.05, 0.42], 4), [0.1, 0.2, 0.3, 0.4]);
});
