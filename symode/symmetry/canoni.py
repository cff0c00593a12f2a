"""canoni: coordinates (r, s) in which a symmetry is the translation of s."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.budget import attempt
from symode.algebra.field import elements, normal
from symode.algebra.integrate import integrate
from symode.algebra.integrate.potential import potential
from symode.algebra.isolate import inverse_near
from symode.algebra.level import simplest_level
from symode.algebra.point import base_point
from symode.algebra.tidy import tidy
from symode.errors import TrivialSymmetryError, UnsolvedError
from symode.symmetry.fatint import integral_by_factor
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.search import CLASSICAL, QUICK, THOROUGH, symmetries
from symode.symmetry.slope import Slope


@dataclass(frozen=True)
class Coordinates:
    """r is constant along the orbits of the group, and s grows at unit speed."""

    r: sp.Expr
    s: sp.Expr


def canonical_coordinates(symmetry: Symmetry, x: sp.Symbol, y: sp.Symbol) -> Coordinates:
    """They are checked exactly, near the base point."""
    if not any(elements(symmetry.xi, symmetry.eta)):
        raise TrivialSymmetryError("both infinitesimals are zero; give at least one that is not")
    found = attempt(5.0, _coordinates, symmetry, x, y)
    if found is None:
        raise UnsolvedError("the orbits of this symmetry could not be found in closed form; try another symmetry")
    return found


def _coordinates(symmetry: Symmetry, x: sp.Symbol, y: sp.Symbol) -> Coordinates | None:
    found = _invariant(symmetry, x, y)
    if found is None:
        return None
    r, transversal = found
    for s in _parameters(symmetry, r, transversal, x, y):
        xi, eta, first, second = elements(symmetry.xi, symmetry.eta, r, s)
        if not xi * first.diff(x) + eta * first.diff(y) and xi * second.diff(x) + eta * second.diff(y) == 1:
            return Coordinates(r, s)
    return None


def _invariant(symmetry: Symmetry, x: sp.Symbol, y: sp.Symbol) -> tuple[sp.Expr, Symmetry | None] | None:
    """A first integral of the orbits' own equation, dy/dx = η/ξ, and the symmetry of it that gave the integral."""
    xi, eta = elements(symmetry.xi, symmetry.eta)
    if not xi or not eta:
        return (y if xi else x), None
    orbits = Slope((eta / xi).expr, x, y)
    for way in (CLASSICAL, *QUICK, *THOROUGH):
        for found in symmetries(orbits, way, Search()):
            if (integral := integral_by_factor(orbits, found)) is not None:
                return simplest_level(integral, x, y), found
    return None


def _parameters(
    symmetry: Symmetry, r: sp.Expr, transversal: Symmetry | None, x: sp.Symbol, y: sp.Symbol
) -> Iterator[sp.Expr]:
    """Candidates for s: ∫dx/ξ or ∫dy/η along an orbit, or else the potential that a commuting generator gives."""
    name = base_point().name(r, "r")
    routes = [(symmetry.xi, x, y), (symmetry.eta, y, x)]
    for speed, along, other in sorted(routes, key=lambda route: route[0].has(route[2])):
        position = inverse_near(r, other, name) if speed.has(other) and r != other else other
        if speed == 0 or position is None:
            continue
        s = integrate(normal(1 / substitute(speed, other, position)), along)
        if not any(e.has(name) for e in s.atoms(sp.Integral)):
            yield tidy(s.xreplace({name: r}), x, y, strict=False)
    if transversal is not None:
        xi, eta, across, up = elements(symmetry.xi, symmetry.eta, transversal.xi, transversal.eta)
        m, n = up / (xi * up - eta * across), -across / (xi * up - eta * across)
        if not m.diff(y) - n.diff(x) and (s := potential(m.expr, n.expr, x, y)) is not None:
            yield s


def reduced_slope(slope: Slope, coordinates: Coordinates, r: sp.Symbol) -> sp.Expr | None:
    """ds/dr, as a function of the symbol r alone."""
    x, y = slope.x, slope.y
    slope = slope.including(coordinates.r, coordinates.s)
    rise, run = (slope.total_derivative(slope.field.convert(c)) for c in (coordinates.s, coordinates.r))
    if (constant := (rise / run).free_of(x, y)) is not None:
        return constant.expr
    ratio = (rise / run).expr
    for eliminated in (y, x):
        if coordinates.r.has(eliminated) and (position := inverse_near(coordinates.r, eliminated, r)) is not None:
            reduced = elements(substitute(ratio, eliminated, position))[0].free_of(x, y)
            if reduced is not None:
                return reduced.expr
    return None
