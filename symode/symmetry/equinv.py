"""equinv: the most general first-order equation that has a given symmetry.

In canonical coordinates it is ds/dr = F(r), or equally dr/ds = F(r). Whatever depends on r alone is absorbed into F.
"""

import math
from collections.abc import Iterator

import sympy as sp

from symode.algebra.binding import as_intat
from symode.algebra.budget import attempt
from symode.algebra.element import Element
from symode.algebra.field import elements
from symode.algebra.point import near, regular_point
from symode.algebra.rendering import expanded, size
from symode.algebra.system import FirstOrder
from symode.algebra.tidy import shortest
from symode.errors import UnsolvedError
from symode.symmetry.canoni import canonical_coordinates
from symode.symmetry.generator import Symmetry
from symode.symmetry.names import unused_name
from symode.verify.symtest import check_symmetry

_SECONDS = 3.0


def equinv(symmetry: Symmetry, x: sp.Symbol, y: sp.Symbol) -> sp.Eq:
    """y' = w in `y(x)`, with one arbitrary function."""
    function = sp.Function(unused_name("F", symmetry.xi, symmetry.eta, x, y))
    unknown, p = sp.Function(y.name)(x), sp.Dummy("p")
    with near(regular_point([symmetry.xi, symmetry.eta])):
        coordinates = canonical_coordinates(symmetry, x, y)
        found = attempt(_SECONDS, list, _slopes(symmetry, function(coordinates.r), coordinates.s, x, y)) or []
    for w in sorted(found, key=size):
        ode = FirstOrder(p - w, x, y, p, unknown)
        if check_symmetry(ode, symmetry.xi, symmetry.eta).verdict.holds:
            return sp.Eq(ode.applied(p), ode.applied(as_intat(w, y)), evaluate=False)
    raise UnsolvedError("no invariant equation could be verified for this symmetry; try a simpler multiple of it")


def _slopes(symmetry: Symmetry, arbitrary: sp.Expr, time: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> Iterator[sp.Expr]:
    """Forms of w. `arbitrary` is F(r), and `time` is s."""
    name = sp.Dummy("F")
    xi, eta, r, s, free = elements(symmetry.xi, symmetry.eta, arbitrary.args[0], time, name)
    field = free.field

    def is_invariant(u: Element) -> bool:
        return not xi * u.diff(x) + eta * u.diff(y)

    def invariant_part(u: Element) -> Element:
        if is_invariant(u):
            return u
        number, factors = u.factors()
        return math.prod((factor**n for factor, n in factors if is_invariant(factor)), start=number)

    for along, across in ((r, s), (s, r)):
        w = (free * across.diff(x) - along.diff(x)) / (along.diff(y) - free * across.diff(y))
        if parts := w.polynomial_in(name):
            offset, scale = parts
            terms = [] if is_invariant(offset / scale) else map(field.convert, sp.Add.make_args(expanded(offset)))
            rest = sum((term for term in terms if not is_invariant(term / scale)), field.zero)
            yield shortest(scale / invariant_part(scale), x, y) * arbitrary + shortest(rest, x, y)
            continue
        ratios = (along.diff(v) / across.diff(v) for v in (x, y) if along.diff(v) and across.diff(v))
        for scale in (field.one, *map(invariant_part, ratios)):
            yield shortest(field.substitute(w, free.generators[0], free * scale), name).xreplace({name: arbitrary})
