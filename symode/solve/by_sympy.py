"""Higher orders and systems: SymPy's dsolve, under our budget and our verifier."""

import sympy as sp

from symode.algebra.budget import attempt, remaining
from symode.algebra.system import System
from symode.errors import UnsolvedError
from symode.solve.answer import Answer, Kind, Solution
from symode.solve.naming import Names
from symode.solve.provisos import excluded_values
from symode.verify.odetest import check_solution

_METHOD = "SymPy's dsolve"


def solve_by_sympy(system: System, names: Names) -> Answer:
    solutions = []
    for relations in attempt(0.8 * min(remaining(), 600), _candidates, system, names) or ():
        outcome = check_solution(system, relations, literal=True)
        if outcome.verdict.holds:
            kind: Kind = (
                "explicit"
                if all(e.lhs in system.unknowns and not e.rhs.has(*system.unknowns) for e in relations)
                else "implicit"
            )
            solutions.append(Solution(kind, relations, outcome.general, outcome.verdict))
    if not solutions:
        raise UnsolvedError(f"{_METHOD} gave no solution that could be verified", (_METHOD,))
    provided = excluded_values((e for solution in solutions for e in solution.equations), system)
    return Answer(tuple(solutions), _METHOD, provided=provided)


def _candidates(system: System, names: Names) -> list[tuple[sp.Eq, ...]]:
    x = system.variable
    ics = {c.unknown.diff(x, c.order).subs(x, c.at): c.value for c in system.conditions} or None
    # dsolve names its constants C1, C2 and so on, whether or not the conditions use those names.
    given = sp.Tuple(*system.equations, *(ics or {}).values()).free_symbols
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
