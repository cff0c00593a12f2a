"""Equations that can be solved for y or for x, among them d'Alembert's.

Differentiating y = G(x, p) gives p = G_x + G_p·dp/dx, an equation of first degree for the slope p. Likewise x = G(y, p)
gives 1/p = G_y + G_p·dp/dy. A factor that this equation loses, such as p - f(p) in d'Alembert's, gives singular
solutions.
"""

from collections.abc import Iterator

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.budget import attempt
from symode.algebra.field import element
from symode.algebra.isolate import isolate
from symode.algebra.level import simplest_level
from symode.algebra.point import base_point, near
from symode.algebra.system import FirstOrder
from symode.algebra.tidy import tidy
from symode.solve.general import Curve, General, Subsolver, joined, step
from symode.solve.higher_degree.elimination import eliminated, parametric_forms
from symode.solve.singular import suspects_of_slope
from symode.symmetry.slope import Slope


def differentiation(
    ode: FirstOrder, solve: Subsolver, most_roots: int = 1, parametric: bool = False
) -> Iterator[General]:
    for dependent, free in ((ode.y, ode.x), (ode.x, ode.y)):
        roots = attempt(0.3, isolate, ode.F, dependent) or []
        found = [_solved(ode, root, free, solve, parametric) for root in roots if len(roots) <= most_roots]
        if solved := [general for general in found if general]:
            yield joined(solved)


def _solved(ode: FirstOrder, other: sp.Expr, free: sp.Symbol, solve: Subsolver, parametric: bool) -> General | None:
    p = ode.p
    with near(base_point().regular_for(other)):
        g = element(other)
        speed = g.field.convert(p if free == ode.x else 1 / p)
        if not g.diff(p) or speed == g.diff(free):
            return None
        reduced = Slope((g.diff(p) / (speed - g.diff(free))).expr, p, free)
        integral = solve(reduced)
        if integral is None:
            return None
        level = simplest_level(integral.value, p, free)
        forms = eliminated(ode, level, parametric_forms(ode, level, free, other), parametric)
        suspects = attempt(0.3, _lost, ode, other, reduced.inverse(), integral.value) or ()
    start = step("Differentiated, with the slope as a variable", (sp.Derivative(free, p), reduced.expr))
    return General(f"differentiation, {integral.method}", (start, *integral.steps), forms, suspects)


def _lost(ode: FirstOrder, other: sp.Expr, slope: Slope, integral: sp.Expr) -> tuple[Curve, ...]:
    """The solutions that come from the singular solutions of the equation for p."""
    dependent = ode.y if slope.x == ode.x else ode.x
    slopes = (curve[0][1] for curve in suspects_of_slope(slope, integral) if curve[0][0] == ode.p)
    relations = (substitute(other, ode.p, value) - dependent for value in slopes)
    heights = (root for relation in relations for root in attempt(0.1, isolate, relation, ode.y) or ())
    return tuple(((ode.y, tidy(height, ode.x)),) for height in heights)
