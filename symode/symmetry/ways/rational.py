"""The paper's fourth way: rational functions of x and y for ξ and η.

With unknown denominators the determining equation is not linear. So the denominators tried are those that the
equation suggests: powers of x and y, and the polynomial factors of w.
"""

from collections.abc import Iterator

from symode.algebra.element import Element
from symode.symmetry.coefficients import monomials, with_coefficients
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope
from symode.symmetry.ways.polynomial import degrees

_MOST_DENOMINATORS = 5


def rational_infinitesimals(slope: Slope, search: Search) -> Iterator[Symmetry]:
    zero, one = slope.field.zero, slope.field.one
    tried = degrees(slope, search, 5)
    for degree in tried:
        yield from with_coefficients(slope, [(one, zero), (zero, one)], monomials(degree, -degree))
    for bottom in _denominators(slope)[:_MOST_DENOMINATORS]:
        degree = tried[-1] + min(int(bottom.num.total_degree()), 2) * (search.dgun is None)
        yield from with_coefficients(slope, [(1 / bottom, zero), (zero, 1 / bottom)], monomials(degree))


def _denominators(slope: Slope) -> list[Element]:
    x, y, w = slope.x, slope.y, slope.w
    sources = [w, *(argument for generator in w.generators for argument in generator.arguments)]
    found: list[Element] = []
    for candidate in (w.denominator, *(f for source in sources if source for f, _ in source.factors()[1])):
        plain = all(g.expr in (x, y) for g in candidate.generators if x in g.symbols or y in g.symbols)
        if plain and len(candidate.num) > 1 and candidate.mentions(x, y) and candidate not in found:
            found.append(candidate)
    return found
