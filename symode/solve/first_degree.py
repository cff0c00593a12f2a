"""The table of methods for y' = w(x, y). Each gives first integrals."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from symode.algebra.budget import each
from symode.solve.abel import abel
from symode.solve.general import FirstIntegral, Options, Subsolver
from symode.solve.riccati import riccati
from symode.solve.schemes import as_line_integral, integrals
from symode.solve.substitution import substitution
from symode.symmetry.generator import Symmetry
from symode.symmetry.search import CLASSICAL, QUICK, THOROUGH, Way, chosen_ways, symmetries
from symode.symmetry.slope import Slope


@dataclass(frozen=True)
class Method:
    """One that does not begin with a search for a symmetry. It may have other equations solved."""

    name: str
    solve: Callable[[Slope, Subsolver], Iterator[FirstIntegral]]
    seconds: float


_RICCATI = Method("Riccati", riccati, 3.0)
_ABEL = Method("Abel", abel, 3.0)
_SUBSTITUTION = Method("substitutions", substitution, 2.5)

_QUICK: tuple[Way | Method, ...] = (CLASSICAL, *QUICK, _RICCATI)
_ALL: tuple[Way | Method, ...] = (*_QUICK, *THOROUGH[:2], _SUBSTITUTION, _ABEL, *THOROUGH[2:])
_WITHOUT_SEARCH: tuple[Way | Method, ...] = (CLASSICAL, _RICCATI, _ABEL, _SUBSTITUTION)


def first_integrals(slope: Slope, options: Options) -> Iterator[FirstIntegral]:
    """From each method in turn."""
    methods: Sequence[Way | Method] = chosen_ways(options.search) or (_QUICK if options.quick else _ALL)
    if not options.sym:
        methods = list(dict.fromkeys([*_WITHOUT_SEARCH, *methods]))
    return _by_methods(slope, methods, options, last_resort=not options.quick)


def _by_methods(
    slope: Slope, methods: Sequence[Way | Method], options: Options, last_resort: bool, auxiliary: bool = False
) -> Iterator[FirstIntegral]:
    def subsolver(other: Slope) -> FirstIntegral | None:
        inner = [*_QUICK, THOROUGH[1], *([] if auxiliary else [_ABEL])]
        return next(_by_methods(other, inner, Options(), last_resort=False, auxiliary=True), None)

    unused: list[Symmetry] = []
    for method in methods:
        options.tried.append(method.name)
        if isinstance(method, Method):
            yield from each(method.seconds, method.solve(slope.including(), subsolver))
            continue
        for symmetry in symmetries(slope, method, options.search):
            if replace(symmetry, way="") not in (replace(other, way="") for other in unused):
                unused.append(symmetry)
                yield from integrals(slope, symmetry, options.scheme)
    if unused and last_resort and options.scheme != "can" and (found := as_line_integral(slope, unused[0])):
        yield found
