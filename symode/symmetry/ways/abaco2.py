"""The paper's sixth way: ξ and η are each an unknown function of one variable.

The trials are [g(x), f(x)], [g(x), f(y)], [g(y), f(x)] and [g(y), f(y)]. Cheb-Terrab and Roche (1998) showed that each
can be decided; here differential elimination does it. `ngun` bounds the symmetries taken from each trial, and `sgun`
the size of the subproblems.
"""

from collections.abc import Iterator
from itertools import islice

from symode.algebra.budget import each
from symode.symmetry.functions import Term, with_functions
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope

_TERMS_PER_SGUN = 2500
_SECONDS_PER_SGUN = 0.4


def abaco2(slope: Slope, search: Search) -> Iterator[Symmetry]:
    x, y, zero, one = slope.x, slope.y, slope.field.zero, slope.field.one
    for first, second in ((x, x), (x, y), (y, x), (y, y)):
        found = with_functions(slope, [Term(first, one, zero), Term(second, zero, one)], _TERMS_PER_SGUN * search.sgun)
        yield from islice(each(_SECONDS_PER_SGUN * search.sgun, found), search.ngun)
