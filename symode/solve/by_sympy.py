"""Higher orders and systems: SymPy's dsolve, under our budget and our verifier."""

import math

import sympy as sp

from symode.algebra.budget import attempt
from symode.algebra.point import regular_point
from symode.algebra.rendering import size
from symode.algebra.system import System
from symode.algebra.tidy import tidy
from symode.errors import UnsolvedError
from symode.solve.answer import Answer, Solution
from symode.solve.naming import Names
from symode.solve.provisos import excluded_values
from symode.verify.odetest import check_solution

_METHOD = "SymPy's dsolve"


def solve_by_sympy(system: System, names: Names) -> Answer:
    solutions = []
    for relations in attempt(math.inf, _candidates, system, names) or ():
        for form in dict.fromkeys((_with_real_logarithms(_shortened(relations, system)), relations)):
            outcome = check_solution(system, form, literal=True)
            if outcome.verdict.holds:
                explicit = all(e.lhs in system.unknowns and not e.rhs.has(*system.unknowns) for e in form)
                solutions.append(
                    Solution("explicit" if explicit else "implicit", form, outcome.general, outcome.verdict)
                )
                break
    if not solutions:
        raise UnsolvedError(f"{_METHOD} gave no solution that could be verified", (_METHOD,))
    provided = excluded_values([e for solution in solutions for e in solution.equations], system)
    return Answer(tuple(solutions), _METHOD, provided=provided)


def _shortened(relations: tuple[sp.Eq, ...], system: System) -> tuple[sp.Eq, ...]:
    """With each right side in a clearly shorter form, where there is one."""

    def short(side: sp.Expr) -> sp.Expr:
        other = attempt(0.3, tidy, side, system.variable)
        return other if other is not None and size(other) < 0.75 * size(side) else side

    return tuple(sp.Eq(e.lhs, short(e.rhs), evaluate=False) for e in relations)


def _with_real_logarithms(relations: tuple[sp.Eq, ...]) -> tuple[sp.Eq, ...]:
    """With log(1 - sin x) for log(sin x - 1), which is real nowhere. They differ by a constant."""
    logs = sp.Tuple(*relations).atoms(sp.log)
    table = {e: sp.log(-e.args[0]) for e in logs if regular_point([e]).sign(e.args[0]) == -1}
    return tuple(relation.xreplace(table) for relation in relations)


def _candidates(system: System, names: Names) -> list[tuple[sp.Eq, ...]]:
    x = system.variable
    ics = {c.unknown.diff(x, c.order).subs(x, c.at): c.value for c in system.conditions} or None
    # dsolve names its constants C1, C2 and so on, whether or not the conditions use those names.
    given = sp.Tuple(*system.equations, *(part for c in system.conditions for part in (c.at, c.value))).free_symbols
    if len(system.equations) == 1:
        found = sp.dsolve(system.equations[0], system.unknowns[0], ics=ics)
        branches = [(e,) for e in (found if isinstance(found, list) else [found])]
    else:
        found = sp.dsolve(list(system.equations), list(system.unknowns), ics=ics)
        branches = [tuple(b) for b in found] if found and isinstance(found[0], list) else [tuple(found)]
    candidates = []
    for branch in branches:
        whole = sp.Tuple(*branch)
        if all(isinstance(e, sp.Eq) for e in branch) and not whole.has(sp.Order):
            constants = sorted(whole.free_symbols - given - {x}, key=lambda s: (len(s.name), s.name))
            candidates.append(tuple(whole.xreplace(dict(zip(constants, names.constants(), strict=False)))))
    return candidates
