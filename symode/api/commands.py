"""The paper's ten commands. docs/api.md describes them in full.

An equation is an `Eq`, or an expression equal to zero. `unknown`, such as `y(x)`, is needed only where it is not
obvious. Every command ends within `timeout` seconds, and every result has been verified.
"""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Literal, TypeAlias

import sympy as sp

from symode.advisor import odeadv as advisor
from symode.algebra.binding import as_intat
from symode.algebra.point import near, regular_point
from symode.api import claims, decimals, equations, options, outcomes, unknowns
from symode.api.options import Hint, Way, limited
from symode.api.results import Check, Classification, Coordinates, Solutions, Symmetry
from symode.api.translation import Translation
from symode.errors import InputError, UnsolvedError
from symode.solve.odsolve import solve
from symode.symmetry import buisym as from_solution
from symode.symmetry import equinv as invariant
from symode.symmetry import odepde as determining
from symode.symmetry import symgen as finding
from symode.symmetry.canoni import canonical_coordinates
from symode.symmetry.fatint import integrating_factor
from symode.symmetry.generator import Search
from symode.verify.odetest import check_solution
from symode.verify.symtest import check_symmetry

Equation: TypeAlias = sp.Eq | sp.Expr
Pair: TypeAlias = Symmetry | Sequence[sp.Expr | int]
Conditions: TypeAlias = Mapping[sp.Expr, sp.Expr | float]

_SECONDS = 10.0


def odsolve(
    ode: Equation | Sequence[Equation],
    unknown: sp.Expr | Sequence[sp.Expr] | None = None,
    *,
    ics: Conditions | None = None,
    way: Way | None = None,
    hint: Hint | None = None,
    scheme: Literal["can", "fat"] | None = None,
    sym: bool = True,
    dgun: int | None = None,
    ngun: int = Search.ngun,
    sgun: int = Search.sgun,
    timeout: float = _SECONDS,
) -> Solutions:
    """Every branch of the general solution and the solutions that it misses; or those that meet `ics`.

    `ics` is as in `{y(0): 1}`. `way`, `hint` and the bounds are those of `symgen`; `hint="parametric"` asks for a
    parametric solution. `scheme` integrates by canonical coordinates or by an integrating factor. `sym=False` tries the
    classical methods first. Higher orders and systems go to SymPy's `dsolve`, whose answer is verified.
    """

    def work() -> Solutions:
        translation = Translation()
        system = equations.system(ode, unknown, ics, translation)
        search = options.search(system, translation, way, hint, dgun, ngun, sgun)
        return outcomes.solutions(solve(system, search, scheme=scheme, sym=sym), translation)

    return limited(timeout, work)


def symgen(
    ode: Equation,
    unknown: sp.Expr | None = None,
    *,
    way: Way | None = None,
    hint: Hint | None = None,
    dgun: int | None = None,
    ngun: int = Search.ngun,
    sgun: int = Search.sgun,
    timeout: float = _SECONDS,
) -> Symmetry:
    """The infinitesimals of a symmetry that is not trivial.

    `way` chooses one of the paper's six algorithms. `hint` gives a form with up to two unknown functions, such as
    `[f(x), x*g(y)]`, `[0, "*"]` or `[x, "+"]`. `dgun`, `ngun` and `sgun` bound the degree of polynomials, the number of
    candidates for a function, and the size of subproblems.
    """

    def work() -> Symmetry:
        translation = Translation()
        system = equations.system(ode, unknown, None, translation)
        found = finding.symgen(system.first_order, options.search(system, translation, way, hint, dgun, ngun, sgun))
        return outcomes.symmetry(found[0], system.unknowns[0], translation)

    return limited(timeout, work)


def fatint(
    ode: Equation,
    unknown: sp.Expr | None = None,
    *,
    way: Way | None = None,
    hint: Hint | None = None,
    timeout: float = _SECONDS,
) -> sp.Expr:
    """An integrating factor: its product with the equation's left side minus its right is a total derivative."""

    def work() -> sp.Expr:
        translation = Translation()
        system = equations.system(ode, unknown, None, translation)
        factor = integrating_factor(system.first_order, options.search(system, translation, way, hint))
        return translation.restored(system.first_order.applied(as_intat(factor, system.first_order.y)))

    return limited(timeout, work)


def canoni(
    source: Equation | Pair,
    unknown: sp.Expr | None = None,
    *,
    way: Way | None = None,
    hint: Hint | None = None,
    timeout: float = _SECONDS,
) -> Coordinates:
    """Canonical coordinates for a symmetry `[xi, eta]`, or for one that is found for an equation."""

    def work() -> Coordinates:
        translation = Translation()
        if not claims.is_pair(source):
            system = equations.system(source, unknown, None, translation)
            function, search = system.unknowns[0], options.search(system, translation, way, hint)
            candidates = finding.symgen(system.first_order, search)
        elif way is not None or hint is not None:
            raise InputError("`way` and `hint` are for finding a symmetry, and one is given; leave them out")
        else:
            given, function = claims.symmetry(source, unknown, translation)
            candidates = [given]
        for symmetry in candidates:
            with suppress(UnsolvedError), near(regular_point([symmetry.xi, symmetry.eta], translation.assumptions)):
                found = canonical_coordinates(symmetry, function.args[0], sp.Symbol(function.name))
                r, s = map(translation.restored, (found.r, found.s))
                return Coordinates(r, s, outcomes.symmetry(symmetry, function, translation))
        raise UnsolvedError("the orbits of the symmetry could not be found in closed form; try another symmetry")

    return limited(timeout, work)


def odepde(ode: Equation, unknown: sp.Expr | None = None, *, timeout: float = _SECONDS) -> sp.Eq:
    """The determining equation for `xi(x, y)` and `eta(x, y)`."""

    def work() -> sp.Eq:
        translation = Translation()
        left = determining.odepde(equations.system(ode, unknown, None, translation).first_order)
        return translation.restored(sp.Eq(left, 0, evaluate=False))

    return limited(timeout, work)


def equinv(symmetry: Pair, unknown: sp.Expr | None = None, *, timeout: float = _SECONDS) -> sp.Eq:
    """The most general first-order equation that has the symmetry, with an arbitrary function `F`."""

    def work() -> sp.Eq:
        translation = Translation()
        given, function = claims.symmetry(symmetry, unknown, translation)
        return translation.restored(invariant.equinv(given, function.args[0], sp.Symbol(function.name)))

    return limited(timeout, work)


def buisym(
    solution: Equation | Solutions,
    unknown: sp.Expr | None = None,
    *,
    constant: sp.Symbol | None = None,
    timeout: float = _SECONDS,
) -> Symmetry:
    """A symmetry of the equation whose general solution is given. `constant` is needed only where it is not obvious."""

    def work() -> Symmetry:
        translation = Translation()
        formulas = claims.branches(solution, 1)[0]
        if len(formulas) > 1:
            raise InputError("a symmetry is built from one explicit or implicit solution, not from several equations")
        function = unknowns.of_solution(*translation.equation(formulas[0], "the solution"), unknown, translation)
        (family,) = claims.relations(formulas, [function], translation)
        parameters: set[sp.Symbol] = set()
        if constant is not None:
            named = translation.expression(constant, "the constant")
            if named not in family.free_symbols - set(function.args):
                raise InputError(f"the solution has no constant {constant}; name one of its symbols")
            parameters = family.free_symbols - {named}
        return outcomes.symmetry(from_solution.buisym(family, function, parameters), function, translation)

    return limited(timeout, work)


def odetest(
    solution: Equation | Sequence[Equation] | Solutions,
    ode: Equation | Sequence[Equation],
    unknown: sp.Expr | Sequence[sp.Expr] | None = None,
    *,
    ics: Conditions | None = None,
    timeout: float = _SECONDS,
) -> Check:
    """The verdict on an explicit, implicit or parametric solution, for any order. Of several, the worst verdict."""

    def work() -> Check:
        translation = Translation()
        claim, equation = claims.in_order(solution, ode)
        system = equations.system(equation, unknown, ics, translation)
        found = []
        for formulas in claims.branches(claim, len(system.unknowns)):
            relations = claims.relations(formulas, system.unknowns, translation)
            rounded = decimals.last_digits(sp.Tuple(*formulas))
            found.append(
                check_solution(replace(system, assumptions=translation.assumptions), relations, rounded=rounded)
            )
        return outcomes.check(found, translation)

    return limited(timeout, work)


def symtest(symmetry: Pair, ode: Equation, unknown: sp.Expr | None = None, *, timeout: float = _SECONDS) -> Check:
    """The verdict on the infinitesimals `[xi, eta]`."""

    def work() -> Check:
        translation = Translation()
        claim, equation = claims.in_order(symmetry, ode)
        first_order = equations.system(equation, unknown, None, translation).first_order
        given = claims.symmetry_of(claim, first_order.unknown, translation)
        return outcomes.check([check_symmetry(first_order, given.xi, given.eta)], translation)

    return limited(timeout, work)


def odeadv(
    ode: Equation,
    unknown: sp.Expr | None = None,
    *,
    types: str | Iterable[str] | None = None,
    help: bool = False,
    timeout: float = _SECONDS,
) -> Classification:
    """The equation's types, among `types` if given. `help` adds the advice on solving it."""

    def work() -> Classification:
        translation = Translation()
        matches = advisor.classify(equations.system(ode, unknown, None, translation).first_order, options.names(types))
        return outcomes.classification(matches, help, translation)

    return limited(timeout, work)
