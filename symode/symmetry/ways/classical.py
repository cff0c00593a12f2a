"""The classical types, each turned straight into its known symmetry.

| type       | form                  | [ξ, η]                       |
|------------|-----------------------|------------------------------|
| quadrature | y' = f(x)             | [0, 1]                       |
| separable  | y' = f(x)·g(y)        | [0, g]                       |
| linear     | y' = f(x)·y + g(x)    | [0, exp ∫f]                  |
| Bernoulli  | y' = f(x)·y + g(x)·yⁿ | [0, yⁿ·exp((1 - n)∫f)]       |
| exact      | M + N·y' = 0          | [0, 1/N]                     |
| homogeneous| y' = (y/x)·F(y/xᵃ)    | [x, a·y]                     |
"""

from collections.abc import Iterator

import sympy as sp

from symode.algebra.integrate import exp_of_integral
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope


def classical(slope: Slope, search: Search) -> Iterator[Symmetry]:
    """Each symmetry's `way` is the name of the type."""
    x, y, w, zero = slope.x, slope.y, slope.w, sp.S.Zero
    if not w.diff(y):
        yield Symmetry(zero, sp.S.One, "quadrature")
    elif parts := w.separate(x, y):
        if not parts[1].polynomial_in(y) and parts[1].size > 2:  # a·y + b·yⁿ is explicit only as Bernoulli's
            yield from _linear_or_bernoulli(slope)
        yield Symmetry(zero, parts[1].expr, "separable")
    yield from _linear_or_bernoulli(slope)
    if slope.surface is None:
        for n in (w.denominator, slope.field.convert(slope.coefficient)):
            if n.mentions(x, y) and not n.diff(x) + (n * w).diff(y):
                yield Symmetry(zero, (1 / n).expr, "exact")
                break
    if w.diff(y):
        across, up = slope.field.convert(x), slope.field.convert(y)
        weight = up * w.diff(y) - w
        if weight and (a := (-(across * w.diff(x) + w) / weight).free_of(x, y)) is not None:
            scaling = slope.symmetry(across, a * up)
            if slope.characteristic(scaling):
                yield Symmetry(scaling.xi, scaling.eta, "homogeneous")
        for found in _linear_or_bernoulli(slope.inverse()):
            yield Symmetry(found.eta, found.xi, f"{found.way} in {x.name}")


def _linear_or_bernoulli(slope: Slope) -> Iterator[Symmetry]:
    x, y, w = slope.x, slope.y, slope.w
    if (rate := w.diff(y).free_of(y)) is not None:
        yield Symmetry(sp.S.Zero, exp_of_integral(rate.expr, x), "linear")
        return
    variable, curvature = slope.field.convert(y), w.diff(y).diff(y)
    excess = variable * w.diff(y) - w
    if excess and curvature and (n := (variable**2 * curvature / excess).free_of(x, y)) is not None:
        rate = (n * w / variable - w.diff(y)).free_of(y)
        if rate is not None and n != 1:
            yield Symmetry(sp.S.Zero, y**n.expr * exp_of_integral((-rate).expr, x), "Bernoulli")
