"""fatint: the integrating factor that a symmetry gives, and the first integral that follows."""

import sympy as sp

from symode.algebra.field import elements
from symode.algebra.integrate.potential import potential
from symode.algebra.point import near
from symode.algebra.system import FirstOrder
from symode.algebra.tidy import shortest
from symode.errors import InputError, UnsolvedError
from symode.symmetry.branches import first_degree, point_for
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope
from symode.symmetry.symgen import symgen


def integrating_factor(ode: FirstOrder, search: Search = Search()) -> sp.Expr:
    """μ such that μ·F is a total derivative, for the equation F = 0 as it is written."""
    with near(point_for(ode)):
        slope = first_degree(ode)
        if slope is None:
            raise InputError("an integrating factor needs an equation of first degree in the derivative; solve for it")
        for symmetry in symgen(ode, search):
            n, w, xi, eta = elements(slope.coefficient, slope.expr, symmetry.xi, symmetry.eta)
            factor = (1 / (n * (eta - xi * w))).part_with(ode.x, ode.y)
            if not (factor * n).diff(ode.x) + (factor * n * w).diff(ode.y):
                return shortest(factor, ode.x, ode.y)
    raise UnsolvedError("no integrating factor could be verified; try another way or a hint")


def exact_form(slope: Slope, symmetry: Symmetry) -> tuple[sp.Expr, sp.Expr]:
    """M and N of the exact form (dy - w dx)/(η - ξw). N is the integrating factor of y' - w."""
    slope = slope.including(symmetry.xi, symmetry.eta)
    factor = 1 / slope.characteristic(symmetry)
    return (-slope.w * factor).expr, factor.expr


def integral_by_factor(slope: Slope, symmetry: Symmetry) -> sp.Expr | None:
    return potential(*exact_form(slope, symmetry), slope.x, slope.y)
