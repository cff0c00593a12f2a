"""Quadratures, which in the paper's sense lack either variable, and separable equations."""

from collections.abc import Iterator

import sympy as sp

from symode.advisor.equation import Branch, show
from symode.advisor.evidence import Form
from symode.algebra.rendering import size


def quadrature(branch: Branch) -> Iterator[Form]:
    for missing, label in ((branch.y, "f(x)"), (branch.x, "g(y)")):
        if (w := branch.w.free_of(missing)) is not None:
            shown = show(w)
            values = [value for value in _as_written(branch, shown) if missing not in value.free_symbols]
            yield from (Form(f"y′ = {label}", {label: value}, branch.p, value) for value in (*values, shown))


def separable(branch: Branch) -> Iterator[Form]:
    x, y = branch.x, branch.y
    parts = branch.w.separate(x, y) if branch.w else (branch.w, branch.w.field.one)
    if parts is None:
        return
    shown = show(parts[0]), show(parts[1])
    written = [value.as_independent(y, as_Add=False) for value in _as_written(branch, sp.Mul(*shown)) if value != 0]
    for f, g in (*written, shown):
        if x not in g.free_symbols:
            yield Form("y′ = f(x)·g(y)", {"f(x)": f, "g(y)": g}, branch.p, f * g)


def _as_written(branch: Branch, rival: sp.Expr) -> list[sp.Expr]:
    """The slope in the user's own terms, unless ours are much shorter."""
    if branch.written is None:
        return []
    slope = -branch.written[0] / branch.written[1]
    return [slope] if size(slope) <= 1.5 * size(rival) else []
