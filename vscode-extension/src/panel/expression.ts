/** Evaluates formulas that arrive as data. No text is ever run as code. */

import type { Expression } from '../exploration';

const { abs, exp, log, sign, floor, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh } = Math;

/** The real root where there is one, as a textbook reads y^(1/3). */
function rationalPower(base: number, numerator: number, denominator: number): number {
  const size = Math.abs(base) ** (numerator / denominator);
  if (base >= 0) return size;
  if (denominator % 2 === 0) return NaN;
  return numerator % 2 === 0 ? size : -size;
}

/** The principal branch of Lambert's W, by Newton's method from above the root. */
function lambert(z: number): number {
  if (!(z >= -1 / Math.E)) return NaN;
  let w = Math.log1p(z);
  for (let round = 0; round < 40; round++) {
    const step = (w - z * Math.exp(-w)) / (w + 1);
    w -= step;
    if (Math.abs(step) < 1e-14) break;
  }
  return w;
}

/** Under SymPy's names. symode/workers/explore_formula.py rewrites other functions into these. */
const UNARY = new Map<string, (value: number) => number>([
  ...Object.entries({ exp, log, sign, floor, Abs: abs, LambertW: lambert }),
  ...Object.entries({ sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh }),
]);

const BINARY = new Map<string, (left: number, right: number) => number>([
  ['Add', (left, right) => left + right],
  ['Mul', (left, right) => left * right],
  ['Pow', Math.pow],
  ['Min', Math.min],
  ['Max', Math.max],
  ['atan2', Math.atan2],
]);

/** Two-point Gauss quadrature on equal panels, which never evaluates `body` at a limit. */
function quadrature(body: (value: number) => number, lower: number, upper: number, panels: number): number {
  const width = (upper - lower) / panels;
  const spread = width / Math.sqrt(12);
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    const middle = lower + (panel + 0.5) * width;
    sum += body(middle - spread) + body(middle + spread);
  }
  return (sum * width) / 2;
}

/** NaN unless two resolutions agree, so that a divergent integral is left undrawn. */
function integrate(body: (value: number) => number, lower: number, upper: number): number {
  const coarse = quadrature(body, lower, upper, 13);
  const fine = quadrature(body, lower, upper, 32);
  return Math.abs(fine - coarse) <= 1e-2 * Math.abs(fine) + 1e-9 ? fine : NaN;
}

type Cell = { value: number };

/** The values of names, and functions that see them as they change. Outside its real domain a formula is NaN. */
export class Scope {
  private readonly cells = new Map<string, Cell>();

  set(name: string, value: number): void {
    this.cell(name).value = value;
  }

  evaluate(expression: Expression): number {
    return this.compile(expression, new Map())();
  }

  /** `expression` as a function of `names`. */
  function(expression: Expression, names: readonly string[]): (...values: number[]) => number {
    const cells = names.map((name): [string, Cell] => [name, { value: NaN }]);
    const body = this.compile(expression, new Map(cells));
    return (...values) => {
      cells.forEach(([, cell], index) => (cell.value = values[index] ?? NaN));
      return body();
    };
  }

  private cell(name: string): Cell {
    const cell = this.cells.get(name) ?? { value: NaN };
    this.cells.set(name, cell);
    return cell;
  }

  private compile(expression: Expression, bound: ReadonlyMap<string, Cell>): () => number {
    if (typeof expression === 'number') return () => expression;
    if (typeof expression === 'string') {
      const cell = bound.get(expression) ?? this.cell(expression);
      return () => cell.value;
    }
    const [operation, ...operands] = expression;
    const operand = (index: number, names = bound) => this.compile(operands[index] ?? NaN, names);

    const unary = UNARY.get(operation);
    if (unary) {
      const only = operand(0);
      return () => unary(only());
    }
    const binary = BINARY.get(operation);
    if (binary) {
      return operands.map((_, index) => operand(index)).reduce((left, right) => () => binary(left(), right()));
    }
    if (operation === 'RationalPower') {
      const [base, numerator, denominator] = [operand(0), operand(1)(), operand(2)()];
      return () => rationalPower(base(), numerator, denominator);
    }
    if (operation === 'Integral') {
      const dummy = { value: NaN };
      const body = operand(0, new Map(bound).set(String(operands[1]), dummy));
      const [lower, upper] = [operand(2), operand(3)];
      const integrand = (value: number) => {
        dummy.value = value;
        return body();
      };
      return () => integrate(integrand, lower(), upper());
    }
    throw new Error(`unknown operation ${operation}`);
  }
}
