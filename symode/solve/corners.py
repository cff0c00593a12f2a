"""Coefficients that are given in pieces along x, such as |x - 1|.

The field would keep only the piece at its base point. Written with unit steps, they give one solution for all x.
"""

from dataclasses import replace

import sympy as sp

from symode.algebra.field import normal
from symode.algebra.point import base_point, can_hold
from symode.algebra.rendering import size, with_common_factor
from symode.algebra.system import FirstOrder, System
from symode.algebra.tidy import tidy
from symode.solve.general import Curve


def with_steps(ode: FirstOrder) -> FirstOrder | None:
    """None if no coefficient changes its formula where a linear function of x changes sign."""

    def step(u: sp.Expr) -> sp.Expr | None:
        return sp.Heaviside(u) if u.has(ode.x) and not u.has(ode.y, ode.p) and not u.diff(ode.x).has(ode.x) else None

    def indicator(condition: sp.Basic) -> sp.Expr | None:
        if isinstance(condition, sp.And):
            parts = [indicator(part) for part in condition.args]
            return None if None in parts else sp.Mul(*parts)
        if condition is sp.true:
            return sp.S.One
        return step(condition.gts - condition.lts) if hasattr(condition, "gts") else None

    def rewritten(e: sp.Expr) -> sp.Expr:
        if isinstance(e, sp.Abs | sp.sign) and (up := step(e.args[0])) is not None:
            return (2 * up - 1) * (e.args[0] if isinstance(e, sp.Abs) else 1)
        if isinstance(e, sp.Max | sp.Min) and len(e.args) == 2 and (up := step(e.args[0] - e.args[1])) is not None:
            return e.args[1] + (e.args[0] - e.args[1]) * (up if isinstance(e, sp.Max) else 1 - up)
        if isinstance(e, sp.Piecewise):
            total = sp.S.Zero
            for value, condition in reversed(e.args):
                if (up := indicator(condition)) is None:
                    return e
                total += (value - total) * up
            return total
        return e

    equation = ode.F.replace(lambda e: isinstance(e, sp.Abs | sp.sign | sp.Max | sp.Min | sp.Piecewise), rewritten)
    return None if equation == ode.F else replace(ode, F=equation)


def in_pieces(curve: Curve, system: System) -> Curve:
    """An explicit solution as a sum with a term for each step, or with x·|x|/2 for x²·H(x) - x²/2."""
    ode = system.first_order
    if len(curve) != 1 or curve[0][0] != ode.y:
        return curve
    solution = curve[0][1].xreplace(_settled_steps(curve[0][1], system))
    steps = sorted((e for e in solution.atoms(sp.Heaviside) if e.has(ode.x)), key=sp.default_sort_key)
    if solution.is_polynomial(*steps) and all(e.args[0].diff(ode.x) == 1 for e in steps):
        steps.sort(key=lambda e: -base_point().value(e.args[0]).real)
        pieces = [solution.xreplace({e: sp.S(int(i < n)) for i, e in enumerate(steps)}) for n in range(len(steps) + 1)]
        changes = zip((sp.S.One, *steps), pieces, (sp.S.Zero, *pieces), strict=False)
        solution = sp.Add(*(step * _multiplied_out(after - before, ode.x) for step, after, before in changes))
    if ode.F.has(sp.Abs, sp.sign):
        other = tidy(solution.xreplace({e: (1 + sp.Abs(e.args[0]) / e.args[0]) / 2 for e in steps}), ode.x)
        other = other.xreplace({sp.sqrt(e.args[0] ** 2): sp.Abs(e.args[0]) for e in steps})
        if size(other) <= size(solution) and not any(sp.denom(other).subs(ode.x, z) == 0 for z in _zeros(steps, ode.x)):
            solution = other
    return ((ode.y, solution),)


def _zeros(steps: list[sp.Expr], x: sp.Symbol) -> list[sp.Expr]:
    return [sp.expand(x - e.args[0] / e.args[0].diff(x)) for e in steps]


def _settled_steps(solution: sp.Expr, system: System) -> dict[sp.Expr, sp.Expr]:
    """The values of those that the assumptions decide, as a > 0 decides H(-a)."""
    fixed = [e for e in solution.atoms(sp.Heaviside) if not e.has(system.variable)]
    sides = ((e, value, side * e.args[0]) for e in fixed for value, side in ((sp.S.Zero, 1), (sp.S.One, -1)))
    return {e: value for e, value, u in sides if not can_hold([*system.assumptions, sp.Gt(u, 0, evaluate=False)])}


def _multiplied_out(part: sp.Expr, x: sp.Symbol) -> sp.Expr:
    return with_common_factor(sp.Add(*map(normal, sp.Add.make_args(sp.expand_mul(tidy(part, x))))))
