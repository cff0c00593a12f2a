"""The patterns [F(x) + G(y), 0] and [0, F(x) + G(y)] of Cheb-Terrab and Roche (1998), decided by elimination."""

from collections.abc import Iterator

from symode.symmetry.functions import Term, with_functions
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope


def sum_patterns(slope: Slope, search: Search) -> Iterator[Symmetry]:
    zero, one = slope.field.zero, slope.field.one
    for xi, eta in ((one, zero), (zero, one)):
        yield from with_functions(slope, [Term(slope.x, xi, eta), Term(slope.y, xi, eta)])
