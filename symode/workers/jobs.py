"""What a worker does for each request: trees in, the engine's commands, plain data out."""

from dataclasses import replace
from functools import singledispatch
from itertools import count

import sympy as sp
from sympy.core import random as sympy_random

from symode.advisor.odeadv import classify
from symode.algebra import budget
from symode.algebra.point import near, regular_point
from symode.algebra.system import FirstOrder, System
from symode.documents import fragments
from symode.documents.model import Ode, SymmetryClaim
from symode.documents.report import ClaimReport
from symode.errors import InputError, TrivialSymmetryError, UnsolvedError
from symode.notation import to_sympy
from symode.notation.walk import mentioned
from symode.solve.odsolve import solve
from symode.symmetry.buisym import buisym
from symode.symmetry.canoni import Coordinates, canonical_coordinates
from symode.symmetry.equinv import equinv
from symode.symmetry.fatint import integrating_factor
from symode.symmetry.generator import Symmetry
from symode.symmetry.odepde import odepde
from symode.symmetry.symgen import quick_symmetry, symgen
from symode.verdict import Verdict
from symode.verify.symtest import check_symmetry
from symode.workers import requests, results
from symode.workers.checking import check_claim, check_symmetry_claim
from symode.workers.explore import explore
from symode.workers.formulas import Writer
from symode.workers.searching import search_for

_CLASSIFYING_SECONDS = 1.0
_REHEARSALS = (
    ("y' = (y - x*ln(x))^2/x^2 + ln(x)", "y = x*ln(x) + x"),
    ("y' + 2*y = sin(x), y(0) = 1", "y = exp(-x)"),
)


def warm_up() -> None:
    """Go through the common jobs once, so that no user waits for what the libraries set up on first use."""
    # SymPy numbers its dummies from a random start, which changes their hashes and with them the order of sets.
    sp.Dummy._base_dummy_index = 10**6
    for equation, solution in _REHEARSALS:
        ode = fragments.problem(equation).ode
        run(requests.CheckClaim(ode, fragments.claim(solution, ode)))
        run(requests.Describe(ode))
        run(requests.Solve(ode))


def run(request: requests.Request[object]) -> object:
    sympy_random.seed(0)
    return _job(request)


@singledispatch
def _job(request: object) -> object:
    raise NotImplementedError(f"there is no job for {type(request).__name__}")


@_job.register
def _read(request: requests.Read) -> results.Reading:
    equations = to_sympy.system(request.ode).equations
    return results.Reading(str(equations[0] if len(equations) == 1 else equations))


@_job.register
def _describe(request: requests.Describe) -> results.Description:
    system = to_sympy.system(request.ode)
    if not system.is_first_order:
        return results.Description(system.order)
    types = budget.attempt(_CLASSIFYING_SECONDS, _types, system.first_order, None)
    symmetry = quick_symmetry(system.first_order)
    return results.Description(system.order, types, Writer(system.unknowns).symmetry(symmetry) if symmetry else None)


@_job.register
def _check_claim(request: requests.CheckClaim) -> ClaimReport:
    return check_claim(request.ode, request.claim)


@_job.register
def _check_symmetry(request: requests.CheckSymmetry) -> ClaimReport:
    return check_symmetry_claim(request.ode, request.claim)


@_job.register
def _solve(request: requests.Solve) -> results.Solved:
    system, search = to_sympy.system(request.ode), search_for(request.ode, request.options, request.bounds)
    answer = solve(system, search, scheme=request.options.scheme, sym=request.sym, constant=request.constant)
    return replace(Writer(system.unknowns).answer(answer), by_sympy=not system.is_first_order)


@_job.register
def _odeadv(request: requests.Odeadv) -> results.Classification:
    return results.Classification(_types(to_sympy.system(request.ode).first_order, request.types))


@_job.register
def _symgen(request: requests.Symgen) -> results.Symmetries:
    system = to_sympy.system(request.ode)
    found = symgen(system.first_order, search_for(request.ode, request.options, request.bounds))
    return results.Symmetries(tuple(map(Writer(system.unknowns).symmetry, found)))


@_job.register
def _fatint(request: requests.Fatint) -> results.IntegratingFactor:
    system = to_sympy.system(request.ode)
    factor = integrating_factor(system.first_order, search_for(request.ode, request.options, request.bounds))
    return results.IntegratingFactor(Writer(system.unknowns).formula(factor))


@_job.register
def _canoni(request: requests.Canoni) -> results.CanonicalCoordinates:
    ode, system = request.ode, to_sympy.system(request.ode)
    if request.symmetry is None:
        symmetries = symgen(system.first_order, search_for(ode, request.options, request.bounds))
    else:
        symmetries = [_stated(request.symmetry, ode)]
        if ode.equations:
            _require_symmetry(system.first_order, symmetries[0])
    symmetry, coordinates = _first_with_coordinates(symmetries, system)
    writer = Writer(system.unknowns)
    r, s, written = writer.formula(coordinates.r), writer.formula(coordinates.s), writer.symmetry(symmetry)
    taken = mentioned(*ode.equations, r.tree, s.tree) | {ode.variable, *ode.unknowns}
    names = next(pair for index in count() if taken.isdisjoint(pair := (f"r{index or ''}", f"s{index or ''}")))
    return results.CanonicalCoordinates(r, s, written, names)


@_job.register
def _odepde(request: requests.Odepde) -> results.DeterminingEquation:
    system = to_sympy.system(request.ode)
    equation = sp.Eq(odepde(system.first_order), 0, evaluate=False)
    return results.DeterminingEquation(Writer(system.unknowns).relation(equation))


@_job.register
def _equinv(request: requests.Equinv) -> results.InvariantOde:
    system = to_sympy.system(request.ode)
    equation = equinv(_stated(request.symmetry, request.ode), *_coordinates(system))
    return results.InvariantOde(Writer(system.unknowns).relation(equation))


@_job.register
def _buisym(request: requests.Buisym) -> results.Symmetries:
    system = to_sympy.system(request.ode)
    family, *others = to_sympy.claims(request.claim.relations, request.ode)[0]
    if others:
        raise InputError("a symmetry is built from one explicit or implicit solution, and this has several equations")
    symmetry = buisym(family, system.unknowns[0], sp.Tuple(*system.equations).free_symbols)
    if request.ode.equations:
        _require_symmetry(system.first_order, symmetry)
    return results.Symmetries((Writer(system.unknowns).symmetry(symmetry),))


@_job.register
def _explore(request: requests.Explore) -> dict[str, object]:
    return explore(request.ode, request.options, request.claims, solve=request.solve, constant=request.constant)


def _types(ode: FirstOrder, types: tuple[str, ...] | None) -> tuple[results.TypeMatch, ...]:
    write = Writer((ode.unknown,)).formula
    return tuple(
        results.TypeMatch(match.name, match.form, tuple((name, write(value)) for name, value in match.coefficients))
        for match in classify(ode, types)
    )


def _coordinates(system: System) -> tuple[sp.Symbol, sp.Symbol]:
    """The plain x and y, also of a system that has no equations."""
    if system.equations:
        return system.first_order.x, system.first_order.y
    return system.variable, sp.Symbol(system.unknowns[0].name)


def _first_with_coordinates(symmetries: list[Symmetry], system: System) -> tuple[Symmetry, Coordinates]:
    symmetry, *others = symmetries
    try:
        with near(regular_point([symmetry.xi, symmetry.eta], system.assumptions)):
            return symmetry, canonical_coordinates(symmetry, *_coordinates(system))
    except UnsolvedError:
        if not others:
            raise
    return _first_with_coordinates(others, system)


def _stated(claim: SymmetryClaim, ode: Ode) -> Symmetry:
    return Symmetry(*(to_sympy.expression(node, ode, plain=True) for node in (claim.xi, claim.eta)))


def _require_symmetry(ode: FirstOrder, symmetry: Symmetry) -> None:
    outcome = check_symmetry(ode, symmetry.xi, symmetry.eta)
    if outcome.verdict is Verdict.REFUTED:
        raise UnsolvedError("this gives no symmetry of the equation; check it against the equation first")
    if not outcome.verdict.holds:
        raise UnsolvedError("the symmetry could not be verified for this equation")
    if outcome.trivial:
        raise TrivialSymmetryError("this symmetry only moves each solution along itself; give one with eta != xi*y'")
