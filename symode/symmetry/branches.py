"""Solving F(x, y, y') = 0 for y', as far as that can be done."""

import sympy as sp

from symode.algebra.field import element
from symode.algebra.isolate import isolate
from symode.algebra.point import Point, regular_point
from symode.algebra.system import FirstOrder
from symode.errors import NotAnODEError
from symode.symmetry.slope import Slope


def point_for(ode: FirstOrder, assumptions: tuple[sp.Rel, ...] = ()) -> Point:
    """A base point at which the equation is real."""
    return regular_point([ode.F], assumptions)


def factors(ode: FirstOrder) -> list[FirstOrder]:
    """The irreducible factors that hold the derivative. An equation of first degree is kept as it was written."""
    equation = element(ode.F)
    if not equation.mentions(ode.p):
        raise NotAnODEError("the derivative cancels out of this equation; give one that depends on it")
    if len(equation.polynomial_in(ode.p) or ()) == 2:
        return [ode]
    found = [factor.expr for factor, _ in equation.numerator.factors()[1] if factor.mentions(ode.p)]
    return [FirstOrder(factor, ode.x, ode.y, ode.p, ode.unknown) for factor in found]


def first_degree(ode: FirstOrder) -> Slope | None:
    parts = element(ode.F).polynomial_in(ode.p)
    if parts is None or len(parts) != 2:
        return None
    return Slope((-parts[0] / parts[1]).expr, ode.x, ode.y, coefficient=parts[1].expr)


def slopes(ode: FirstOrder) -> list[Slope]:
    """The branches y' = w of an irreducible equation; or the one root of a polynomial that has no short formula."""
    if slope := first_degree(ode):
        return [slope]
    if roots := isolate(ode.F, ode.p):
        return [Slope(root, ode.x, ode.y) for root in roots]
    return [Slope(ode.p, ode.x, ode.y, ode.F)] if element(ode.F).numerator.polynomial_in(ode.p) else []
