"""The paper's two integration schemes: from a symmetry to a first integral."""

from collections.abc import Callable, Iterator

import sympy as sp

from symode.algebra.binding import as_indefinite, substitute
from symode.algebra.budget import GiveUp, attempt
from symode.algebra.integrate import integrate
from symode.algebra.integrate.potential import along_axes, potential
from symode.algebra.point import base_point
from symode.errors import UnsolvedError
from symode.solve.answer import Step
from symode.solve.general import CONSTANT, FirstIntegral, step
from symode.symmetry.canoni import canonical_coordinates, reduced_slope
from symode.symmetry.fatint import exact_form
from symode.symmetry.generator import Symmetry
from symode.symmetry.search import spoken
from symode.symmetry.slope import Slope

_SECONDS = 1.5


def integrals(slope: Slope, symmetry: Symmetry, scheme: str | None) -> Iterator[FirstIntegral]:
    """By the scheme that is asked for; or by an integrating factor, and then by canonical coordinates."""
    for name in [scheme] if scheme else ["fat", "can"]:
        if found := attempt(_SECONDS, _SCHEMES[name], slope, symmetry):
            yield found


def _integral(symmetry: Symmetry, value: sp.Expr, scheme: str, *steps: Step) -> FirstIntegral:
    first = step("Symmetry", ("xi", symmetry.xi), ("eta", symmetry.eta))
    return FirstIntegral(
        value, f"{spoken(symmetry.way)}, {scheme}", (first, *steps, step("Quadrature", (value, CONSTANT)))
    )


def _by_factor(
    slope: Slope,
    symmetry: Symmetry,
    route: Callable[[sp.Expr, sp.Expr, sp.Symbol, sp.Symbol], sp.Expr | None] = potential,
) -> FirstIntegral | None:
    m, n = exact_form(slope, symmetry)
    value = route(m, n, slope.x, slope.y)
    if value is None:
        return None
    return _integral(symmetry, value, "integrating factor", step("Integrating factor", ("mu", n / slope.coefficient)))


def as_line_integral(slope: Slope, symmetry: Symmetry) -> FirstIntegral | None:
    """The last resort, which always works but leaves an integral that depends on both variables."""
    return attempt(_SECONDS, _by_factor, slope, symmetry, along_axes)


def _by_coordinates(slope: Slope, symmetry: Symmetry) -> FirstIntegral | None:
    try:
        coordinates = canonical_coordinates(symmetry, slope.x, slope.y)
    except UnsolvedError as error:
        raise GiveUp(str(error)) from error
    r = base_point().name(coordinates.r, "r")
    reduced = reduced_slope(slope, coordinates, r)
    if reduced is None:
        return None
    value = coordinates.s - as_indefinite(substitute(integrate(reduced, r), r, coordinates.r), slope.x)
    s = sp.Dummy("s")
    change = step("Canonical coordinates", (r, coordinates.r), (s, coordinates.s))
    return _integral(
        symmetry, value, "canonical coordinates", change, step("Reduced equation", (sp.Derivative(s, r), reduced))
    )


_SCHEMES: dict[str, Callable[[Slope, Symmetry], FirstIntegral | None]] = {"fat": _by_factor, "can": _by_coordinates}
