"""Integrating factors that are products of powers of Darboux polynomials (Prelle and Singer, 1983).

With D = ∂x + w·∂y, the characteristic Q of a symmetry satisfies DQ/Q = w_y. For Q = exp(A/B)·∏ fᵢ^nᵢ that is linear in
the exponents and in A. A factor that depends on x alone is left free, and found by a quadrature.

The fᵢ are the factors that the equation shows, and its invariant curves of low degree.
"""

import math
from collections.abc import Iterator
from functools import partial

import sympy as sp

from symode.algebra.budget import attempt
from symode.algebra.element import Element
from symode.algebra.integrate import exp_of_integral
from symode.algebra.linear import express
from symode.symmetry.coefficients import monomials
from symode.symmetry.curves import invariant_curves
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope, on_inverse

_SPACES = (
    ((1, 0), (0, 1)),
    ((1, 0), (0, 1), (1, 1), (2, 0)),
    ((1, 0), (0, 1), (1, 1), (0, 2)),
    ((1, 0), (0, 1), (1, 1), (2, 0), (0, 2)),
    ((1, 0), (0, 1), (2, 0), (3, 0)),
    ((1, 0), (0, 1), (0, 2), (0, 3)),
)
_SECONDS_PER_SPACE = 0.25


def visible_factors(slope: Slope, search: Search) -> Iterator[Symmetry]:
    """Only the factors that the equation shows: this covers the textbook's factors μ(x), μ(y) and xᵃ·yᵇ."""
    yield from _with_curves(slope, [])


def darboux(slope: Slope, search: Search) -> Iterator[Symmetry]:
    x, y = slope.field.convert(slope.x), slope.field.convert(slope.y)
    curves: list[Element] = []
    for space in _SPACES:
        found = attempt(_SECONDS_PER_SPACE, invariant_curves, slope, [x**i * y**j for i, j in space])
        if new := [curve for curve in found or () if curve not in curves]:
            curves += new
            yield from _with_curves(slope, [curve.expr for curve in curves])


def _with_curves(slope: Slope, curves: list[sp.Expr]) -> Iterator[Symmetry]:
    way = partial(_product_of_powers, curves=curves)
    yield from way(slope)
    yield from on_inverse(way, slope)


def _product_of_powers(slope: Slope, curves: list[sp.Expr]) -> Iterator[Symmetry]:
    x, y, w, field = slope.x, slope.y, slope.w, slope.field
    found = [field.convert(curve) for curve in curves]
    sources = [w, field.convert(y), *found]
    sources += [part for g in w.generators for part in (field.polynomial(g.polynomial), *g.arguments)]
    factors: list[Element] = []
    for source in sources:
        factors += [f for f, _ in source.factors()[1] if f.mentions(y) and f not in factors] if source else []
    variables = field.convert(x), field.convert(y)
    exponents = [
        math.prod(map(pow, variables, powers), start=1 / bottom)
        for bottom in (field.one, *found, *(curve * curve for curve in found))
        for powers in monomials(2)
    ]
    rates = [slope.total_derivative(f) / f for f in factors] + [slope.total_derivative(a) for a in exponents]
    weights = express(w.diff(y).diff(y), [rate.diff(y) for rate in rates], (x, y))
    if weights is None:
        return
    rest = (w.diff(y) - sum((weight * rates[j] for j, weight in weights.items()), field.zero)).free_of(y)
    if rest is not None:
        powers = (factors[j].expr ** weight.expr for j, weight in weights.items() if j < len(factors))
        exponent = sum((n * exponents[j - len(factors)] for j, n in weights.items() if j >= len(factors)), field.zero)
        yield Symmetry(sp.S.Zero, sp.Mul(*powers, sp.exp(exponent.expr), exp_of_integral(rest.expr, x)))
