"""Quadratures, which in the paper's sense lack either variable, and separable equations."""

from collections.abc import Iterator

import sympy as sp

from symode.advisor.equation import Branch, own_unless_long, show
from symode.advisor.evidence import Form


def quadrature(branch: Branch) -> Iterator[Form]:
    for missing, label in ((branch.y, "f(x)"), (branch.x, "g(y)")):
        if (w := branch.w.free_of(missing)) is not None:
            ours = show(w)
            for value in dict.fromkeys((_as_written(branch, ours), ours)):
                if missing not in value.free_symbols:
                    yield Form(f"y′ = {label}", {label: value}, branch.p, value)


def separable(branch: Branch) -> Iterator[Form]:
    x, y = branch.x, branch.y
    parts = branch.w.separate(x, y) if branch.w else (branch.w, branch.w.field.one)
    if parts is None:
        return
    ours = show(parts[0]), show(parts[1])
    for f, g in (_as_written(branch, sp.Mul(*ours)).as_independent(y, as_Add=False), ours):
        if x not in g.free_symbols:
            yield Form("y′ = f(x)·g(y)", {"f(x)": f, "g(y)": g}, branch.p, f * g)


def _as_written(branch: Branch, ours: sp.Expr) -> sp.Expr:
    return own_unless_long(-branch.written[0] / branch.written[1], ours) if branch.written else ours
