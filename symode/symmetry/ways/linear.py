"""Linear symmetries [F(x), P(x)·y + Q(x)], of the equation or of its inverse.

These belong to the equations that u = p(x)·y + q(x) makes separable (Cheb-Terrab and Kolokolnikov, 2003). The
determining equation falls apart by its dependence on y into ordinary equations for F, P and Q, which elimination
solves. For a Riccati equation they are as hard as the equation itself, so one of the three is taken to be zero.
"""

from collections.abc import Iterator

from symode.symmetry.functions import Term, with_functions
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope, on_inverse


def linear_symmetries(slope: Slope, search: Search) -> Iterator[Symmetry]:
    yield from _linear_in_y(slope)
    yield from on_inverse(_linear_in_y, slope)


def _linear_in_y(slope: Slope) -> Iterator[Symmetry]:
    x, zero, one = slope.x, slope.field.zero, slope.field.one
    yield from with_functions(
        slope, [Term(x, one, zero), Term(x, zero, slope.field.convert(slope.y)), Term(x, zero, one)]
    )
