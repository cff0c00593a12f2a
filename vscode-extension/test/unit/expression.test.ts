import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Expression } from '../../src/exploration';
import { Scope } from '../../src/panel/expression';
import cases from './formulas.json';

// tests/workers/test_explore.py checks that the server writes these formulas so, and that SymPy gives these values.
for (const { text, formula, x, value } of cases) {
  test(`${text} at x = ${x}`, () => {
    const computed = new Scope().function(formula as Expression, ['x'])(x);
    assert.ok(Math.abs(computed - value) < 1e-6 * Math.abs(value), `${computed} is not ${value}`);
  });
}

test('an odd root of a negative number is real, and an even one is not', () => {
  const scope = new Scope();
  assert.equal(scope.evaluate(['RationalPower', -8, 1, 3]), -2);
  assert.equal(scope.evaluate(['RationalPower', -1, 2, 3]), 1);
  assert.equal(scope.evaluate(['RationalPower', -4, 1, 2]), NaN);
});

test('an integral across a pole has no value', () => {
  assert.equal(new Scope().evaluate(['Integral', ['Pow', 'u', -2], 'u', -1, 2]), NaN);
});

test('a function sees a parameter change, and its own argument hides a parameter', () => {
  const scope = new Scope();
  const scaled = scope.function(['Mul', 'k', 'x'], ['x']);
  scope.set('x', 100);
  scope.set('k', 3);
  assert.equal(scaled(2), 6);
});

test('names are only names, and only listed operations run', () => {
  const scope = new Scope();
  assert.equal(scope.evaluate('constructor'), NaN);
  assert.throws(() => scope.evaluate(['constructor', 1]), /unknown operation/);
});
