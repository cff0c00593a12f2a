/** What the panel is sent. symode/workers/explore.py builds `Picture` and `Derivation`. */

/** A formula as data: a number, a name, or an operation followed by its operands. */
export type Expression = number | string | [string, ...Expression[]];

export type Pair = [Expression, Expression];

/** How a point moves. The names of the two axes, and of all parameters, may occur in it. */
export type Motion =
  /** One slope for each branch of a first-order equation. */
  | { kind: 'slopes'; slopes: Expression[] }
  /** The slopes are the values of the name `slope` at which `residual` is zero. */
  | { kind: 'implicit'; residual: Expression; slope: string }
  /** A vector field on the plane. */
  | { kind: 'planar'; velocity: Pair }
  /** A larger state, whose first member is on the vertical axis. `hidden` holds the others' initial values. */
  | { kind: 'system'; state: string[]; rates: Expression[]; hidden: Expression[] };

export type Curve =
  | { kind: 'graph'; height: Expression }
  | { kind: 'level'; residual: Expression }
  | { kind: 'parametric'; parameter: string; point: Pair };

export interface Axis {
  name: string;
  label: string;
}

export interface Plot {
  axes: [Axis, Axis];
  motion: Motion;
  /** The point that the initial condition gives. */
  start: Pair | null;
}

export interface Parameter {
  name: string;
  latex: string;
  value: number;
  min: number;
  max: number;
}

export interface Claim {
  latex: string;
  verdict: 'proved' | 'confirmed' | 'partial' | 'refuted' | 'undecided';
  message: string;
  curves: Curve[];
}

/** All that is known without solving. */
export interface Picture {
  equation: string;
  types: string[];
  /** The names of the advice pages, the most useful first. */
  advice: string[];
  plot: Plot | null;
  parameters: Parameter[];
  claims: Claim[];
  /** What could not be drawn, and why. */
  notes: string[];
}

export interface Derivation {
  /** The method that solved the equation, or why none did. */
  summary: string;
  steps: { title: string; formulas: string[] }[];
  symmetry: { latex: string; velocity: Pair } | null;
}

export interface AdvicePage {
  type: string;
  markdown: string;
}

/** The whole content of a panel. Each message replaces the parts that it holds. */
export interface Content {
  picture?: Picture;
  /** Null while the solver is at work. */
  derivation?: Derivation | null;
  advice?: AdvicePage[];
}
