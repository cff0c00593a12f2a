"""The table of methods for an irreducible equation that is not of first degree in y'."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from symode.algebra.budget import each
from symode.algebra.system import FirstOrder
from symode.solve.first_degree import first_integrals
from symode.solve.general import FirstIntegral, General, Options, Subsolver
from symode.solve.higher_degree.clairaut import clairaut
from symode.solve.higher_degree.conserved import conserved_quantity
from symode.solve.higher_degree.differentiation import differentiation
from symode.solve.higher_degree.legendre import legendre
from symode.solve.higher_degree.pencil import pencil
from symode.solve.higher_degree.roots import by_roots
from symode.symmetry.search import chosen_ways
from symode.symmetry.slope import Slope

Method = tuple[str, Callable[[FirstOrder, Subsolver], Iterator[General]]]

_ROOTS: Method = "solving for the derivative", by_roots
_DIFFERENTIATION: Method = "differentiation", differentiation
_DIRECT: tuple[Method, ...] = (("Clairaut", clairaut), ("conserved quantities", conserved_quantity))
_REDUCTIONS: tuple[Method, ...] = (
    _DIFFERENTIATION,
    _ROOTS,
    ("parametrisation", pencil),
    ("Legendre", legendre),
    ("differentiation", partial(differentiation, most_roots=2)),
)
_PARAMETRIC: Method = "differentiation", partial(differentiation, most_roots=2, parametric=True)
_SECONDS = 4.0


def general_solutions(ode: FirstOrder, options: Options) -> Iterator[General]:
    """Each reduction is tried with the quick methods for its auxiliary equation before any is tried with all."""

    def subsolver(slope: Slope, quick: bool) -> FirstIntegral | None:
        return next(first_integrals(slope, replace(options, quick=quick or options.quick)), None)

    if options.search.hint == "parametric":
        rounds = [([_PARAMETRIC], False)]
    elif options.sym and (chosen_ways(options.search) or options.scheme):
        rounds = [([_ROOTS, _DIFFERENTIATION], False)]
    else:
        separable = not ode.F.has(ode.x) or not ode.F.has(ode.y)
        reductions = list(dict.fromkeys([_ROOTS, *_REDUCTIONS] if separable else _REDUCTIONS))
        rounds = [([*_DIRECT, *reductions], True), (reductions, False)]
    for methods, quick in rounds:
        for name, method in methods:
            options.tried.append(name)
            yield from each(_SECONDS, method(ode, partial(subsolver, quick=quick)))
