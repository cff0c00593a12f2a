"""The paper's fifth way: χ = η - ξw is a polynomial of degree 2 in the equation's own functions and roots.

Its coefficients are polynomials in x and y. It is tried whole and over the denominator of w, as in the paper's example.
"""

import itertools
from collections.abc import Iterator

from sympy.core.function import AppliedUndef

from symode.algebra.element import Element
from symode.symmetry.coefficients import monomials, with_coefficients
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope
from symode.symmetry.ways.polynomial import degrees, denominators

_MOST_UNKNOWNS = 260


def own_functions(slope: Slope, search: Search) -> Iterator[Symmetry]:
    field = slope.field
    objects = _objects(slope)
    pairs = [a * b for a, b in itertools.combinations_with_replacement(objects, 2)]
    products = [field.one, *objects, *(pair for pair in pairs if len(pair.num) == 1 and not pair.is_rational)]
    for degree in degrees(slope, search, 7):
        while search.dgun is None and degree and len(products) * len(monomials(degree)) > _MOST_UNKNOWNS:
            degree -= 1
        for bottom in denominators(slope):
            yield from with_coefficients(slope, [(field.zero, u / bottom) for u in products], monomials(degree))


def _objects(slope: Slope) -> list[Element]:
    """The functions and roots in w, those in the derivatives of the known ones, and the reciprocal exponentials."""
    x, y, field = slope.x, slope.y, slope.field
    own = [g for g in slope.w.generators if x in g.symbols or y in g.symbols]
    known = [g for g in own if not g.base.atoms(AppliedUndef)]
    derived = [new for g in known for v in (x, y) if v in g.symbols for new in g.diff(v).generators]
    chosen = [g for g in dict.fromkeys(own + derived) if g.expr not in (x, y) and not g.symbols.isdisjoint((x, y))]
    objects = [field.polynomial(g.polynomial) for g in chosen]
    return objects + [1 / u for u, g in zip(objects, chosen, strict=True) if g.kind == "exp"]
