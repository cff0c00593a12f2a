"""The table of ways, and the search through it for one branch y' = w."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from symode.algebra.budget import each
from symode.errors import InputError
from symode.symmetry.generator import Ansatz, Search, Symmetry
from symode.symmetry.slope import Slope
from symode.symmetry.ways.abaco1 import abaco1
from symode.symmetry.ways.abaco2 import abaco2
from symode.symmetry.ways.chini import chini
from symode.symmetry.ways.classical import classical
from symode.symmetry.ways.darboux import darboux, visible_factors
from symode.symmetry.ways.linear import linear_symmetries
from symode.symmetry.ways.objects import own_functions
from symode.symmetry.ways.polynomial import polynomial_characteristic, polynomial_infinitesimals
from symode.symmetry.ways.rational import rational_infinitesimals
from symode.symmetry.ways.sums import sum_patterns


@dataclass(frozen=True)
class Way:
    name: str
    find: Callable[[Slope, Search], Iterator[Symmetry]]
    seconds: float = 0.6
    """The budget for each symmetry, when other ways are waiting."""


def spoken(name: str) -> str:
    """The name of a way, as it stands in a sentence."""
    return f"way {name}" if name.isdigit() else name


def _low_degree(slope: Slope, search: Search) -> Iterator[Symmetry]:
    return polynomial_infinitesimals(slope, replace(search, dgun=min(2, search.dgun or 2)))


CLASSICAL = Way("classical", classical)
LOW_DEGREE = Way("3", _low_degree)
PAPER = (
    Way("abaco1", abaco1),
    Way("2", polynomial_characteristic),
    Way("3", polynomial_infinitesimals),
    Way("4", rational_infinitesimals),
    Way("5", own_functions, 1.0),
    Way("abaco2", abaco2, 1.0),
)
_BY_NAME = {way.name: way for way in PAPER}
QUICK = (LOW_DEGREE, _BY_NAME["abaco1"], Way("Chini", chini), Way("linear symmetries", linear_symmetries))
THOROUGH = (
    _BY_NAME["abaco2"],
    Way("visible factors", visible_factors),
    Way("sum patterns", sum_patterns, 0.4),
    *(_BY_NAME[name] for name in "3425"),
    Way("Darboux", darboux, 1.5),
)
_ALONE = 60.0


def chosen_ways(search: Search) -> Sequence[Way] | None:
    """The one way that a hint or the `way` option asks for, if any. It may take all the time there is."""
    if search.way is not None and search.way not in _BY_NAME:
        raise InputError(f"there is no way {search.way!r}; choose one of {', '.join(_BY_NAME)}")
    if isinstance(hint := search.hint, Ansatz):
        from symode.symmetry.hints import hinted  # it has equations solved by the ways above

        return [Way("hint", lambda slope, search: hinted(slope, hint, search), _ALONE)]
    return None if search.way is None else [replace(_BY_NAME[search.way], seconds=_ALONE)]


def symmetries(slope: Slope, way: Way, search: Search, most: int = 3) -> Iterator[Symmetry]:
    """The first few that a way finds, each put through the determining equation."""

    def found() -> Iterator[Symmetry]:
        seen = []
        for symmetry in way.find(slope.including(), search):
            if symmetry not in seen and slope.admits(symmetry):
                yield replace(symmetry, way=symmetry.way or way.name)
            seen.append(symmetry)
            if len(seen) == most:
                return

    return each(way.seconds, found())
