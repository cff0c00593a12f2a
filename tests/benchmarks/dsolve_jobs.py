"""SymPy's `dsolve` as a peer: the jobs of a pool that gives it the same warm, killable worker that we have."""

import sympy as sp

from symode.algebra import budget
from symode.errors import UnsolvedError
from symode.notation import to_sympy


def warm_up():
    x = sp.Symbol("x")
    y = sp.Function("y")(x)
    sp.dsolve(y.diff(x) + y - x, y)


def run(request):
    """The solutions that `dsolve` claims for a `Solve` request, as SymPy prints them. A truncated series is none."""
    system = to_sympy.system(request.ode)
    found = budget.attempt(float("inf"), sp.dsolve, *system.equations, *system.unknowns)
    solutions = found if isinstance(found, list) else [found]
    if not solutions or not all(isinstance(solution, sp.Eq) and not solution.has(sp.Order) for solution in solutions):
        raise UnsolvedError("dsolve found no closed form")
    return [str(solution) for solution in solutions]
