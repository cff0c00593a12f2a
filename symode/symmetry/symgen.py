"""symgen: the infinitesimals of a first-order equation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from symode.algebra.budget import attempt
from symode.algebra.point import near
from symode.algebra.system import FirstOrder
from symode.errors import HintError, UnsolvedError
from symode.symmetry.branches import factors, point_for, slopes
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.search import CLASSICAL, LOW_DEGREE, QUICK, THOROUGH, Way, chosen_ways, spoken, symmetries
from symode.verify.symtest import check_symmetry

_QUICK_SECONDS = 0.05


def symgen(ode: FirstOrder, search: Search = Search()) -> list[Symmetry]:
    """The symmetries that the first successful way finds, simplest first."""
    if search.hint == "parametric":
        raise HintError("the hint `parametric` is for solving; for a symmetry give a hint such as [f(x), 0]")
    ways = chosen_ways(search) or (CLASSICAL, *QUICK, *THOROUGH)
    with near(point_for(ode)):
        for way in ways:
            if found := list(dict.fromkeys(_verified(ode, [way], search, 1 if way is CLASSICAL else 2))):
                return found
    tried = tuple(dict.fromkeys(spoken(way.name) for way in ways))
    raise UnsolvedError(f"no symmetry was found; {search.advice}", tried)


def quick_symmetry(ode: FirstOrder) -> Symmetry | None:
    """A symmetry, if one is found at once."""

    def first() -> Symmetry | None:
        with near(point_for(ode)):
            return next(_verified(ode, (CLASSICAL, LOW_DEGREE), Search(), 1), None)

    return attempt(_QUICK_SECONDS, first)


def _verified(ode: FirstOrder, ways: Sequence[Way], search: Search, most: int) -> Iterator[Symmetry]:
    """For an equation of higher degree in y', a symmetry may belong to one of its branches only."""
    branches = [slope for factor in attempt(1.0, factors, ode) or () for slope in attempt(1.0, slopes, factor) or ()]
    for way in ways:
        for slope in branches:
            branch = ode if slope.surface is not None or len(branches) == 1 else replace(ode, F=ode.p - slope.expr)
            for found in symmetries(slope, way, search, most):
                point = ode.p not in found.xi.free_symbols | found.eta.free_symbols
                if point and check_symmetry(branch, found.xi, found.eta).verdict.holds:
                    yield found
