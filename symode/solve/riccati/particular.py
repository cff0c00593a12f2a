"""Particular solutions of a Riccati equation in the span of its own functions.

Where two of its terms balance, y is a ratio of coefficients, or the integral of one. Such functions span the small
spaces that are searched for invariant curves.
"""

import itertools
from collections.abc import Iterator

import sympy as sp

from symode.algebra.budget import attempt
from symode.algebra.element import Element
from symode.algebra.isolate import polynomial_roots
from symode.algebra.linear import express
from symode.symmetry.curves import invariant_curves
from symode.symmetry.slope import Slope

_MOST_FUNCTIONS = 24


def particular_solutions(slope: Slope, parts: list[Element]) -> Iterator[sp.Expr]:
    x, y = slope.field.convert(slope.x), slope.field.convert(slope.y)
    functions = _functions(slope, parts)
    for function in [x, *functions]:
        yield from _by_linearising(slope, parts, [function, slope.field.one])
    spaces = [[y, x], *([y, f] for f in functions), [y, x, x * x], [y, x, 1 / x], *([y, x, f] for f in functions[:6])]
    seen: list[Element] = []
    for space in spaces:
        for curve in attempt(0.1, invariant_curves, slope, space) or ():
            if curve not in seen and (coefficients := curve.polynomial_in(slope.y)):
                seen.append(curve)
                yield from (polynomial_roots(coefficients) or ())[:1]


def _functions(slope: Slope, parts: list[Element]) -> list[Element]:
    x, field = slope.x, slope.field
    f0, f1, f2 = parts
    variable = field.convert(x)
    own = [field.polynomial(g.polynomial) for g in slope.w.generators if x in g.symbols and g.expr != x]
    plain = [u for u in own if not u.expr.has(sp.Derivative)]
    found = [1 / variable, f1 / f2, 1 / (variable * f2), *own, *(1 / u for u in own)]
    found += [f0 / f1] if f1 else []
    found += [a / b for a in plain for b in plain if a is not b]
    found += [u * variable**k for u in plain for k in (1, -1)]
    functions: list[Element] = []
    for f in found:
        if f and (shape := f.part_with(x)) != 1 and shape != variable and shape not in functions:
            functions.append(shape)
    return functions[:_MOST_FUNCTIONS]


def _by_linearising(slope: Slope, parts: list[Element], basis: list[Element]) -> Iterator[sp.Expr]:
    """y = Σ cᵢ·mᵢ, with the products cᵢ·cⱼ as unknowns of their own. Unlike factoring, this sees identities."""
    f0, f1, f2 = parts
    linear = [m.diff(slope.x) - f1 * m for m in basis]
    squares = [f2 * a * b for a, b in itertools.combinations_with_replacement(basis, 2)]
    weights = express(f0, [*linear, *squares], [slope.x]) or {}
    y = sum((weight * basis[j] for j, weight in weights.items() if j < len(basis)), slope.field.zero)
    if y.diff(slope.x) == f0 + y * (f1 + y * f2):
        yield y.expr
