"""The paper's second and third ways: polynomials in x and y for χ = η - ξw, or for ξ and η.

For M + N·y' = 0, χ is also tried as a polynomial over N, which makes the integrating factor 1 over that polynomial.
"""

from collections.abc import Iterator

from symode.algebra.element import Element
from symode.symmetry.coefficients import monomials, with_coefficients
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope


def degrees(slope: Slope, search: Search, most: int) -> list[int]:
    """The degrees to try in turn: `dgun` if it is given, else a low one and then one that suits the equation."""
    if search.dgun is not None:
        return [search.dgun]
    own = int(max(slope.w.num.total_degree(), slope.w.den.total_degree()))
    return sorted({2, min(max(own + 1, 4), most)})


def denominators(slope: Slope) -> list[Element]:
    """Those to try for χ: that of w, and 1."""
    bottom = slope.w.denominator
    return [bottom, slope.field.one] if bottom.mentions(slope.x, slope.y) else [slope.field.one]


def polynomial_characteristic(slope: Slope, search: Search) -> Iterator[Symmetry]:
    for degree in degrees(slope, search, 9):
        for bottom in denominators(slope):
            yield from with_coefficients(slope, [(slope.field.zero, 1 / bottom)], monomials(degree))


def polynomial_infinitesimals(slope: Slope, search: Search) -> Iterator[Symmetry]:
    zero, one = slope.field.zero, slope.field.one
    for degree in degrees(slope, search, 7):
        yield from with_coefficients(slope, [(one, zero), (zero, one)], monomials(degree))
