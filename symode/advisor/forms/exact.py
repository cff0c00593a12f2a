"""Exact equations. Exactness belongs to a way of writing the equation, so the user's own comes first."""

from collections.abc import Iterator

import sympy as sp

from symode.advisor.equation import Branch, Equation, show
from symode.advisor.evidence import Form


def exact(equation: Equation) -> Iterator[Form]:
    if (branch := equation.slope) is None:
        return
    x, y, w = branch.x, branch.y, branch.w
    for factor in dict.fromkeys(_factors(equation, branch)):
        n = branch.element(factor)
        if not n.diff(x) + (n * w).diff(y):
            is_own = branch.written is not None and branch.written[1] == factor
            m = branch.written[0] if branch.written and is_own else show(-n * w)
            yield Form("M(x, y) + N(x, y)·y′ = 0", {"M(x, y)": m, "N(x, y)": factor}, branch.p, -m / factor)


def _factors(equation: Equation, branch: Branch) -> Iterator[sp.Expr]:
    """Candidates for N: the factor of y' as written, the denominator as written, and that of the slope."""
    if branch.written:
        rest, factor = branch.written
        yield factor
        yield factor * sp.denom(rest)
        sums = [part.base for part in sp.Mul.make_args(rest) if part.is_Pow and part.exp == -1 and part.base.is_Add]
        yield factor * sp.Mul(*sums)
    elif parts := equation.whole.polynomial_in(branch.p):
        yield show(parts[1])
    yield show(branch.fraction[1])
