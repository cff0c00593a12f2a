"""The paper's first way: one infinitesimal is zero, and the other is f(x), g(y) or a product of the two.

For [0, η] the determining equation is (ln η)_x + w·(ln η)_y = w_y. With η = exp(∫a(x) dx + ∫b(y) dy) that is
a + w·b = w_y, which gives a and b by differentiation alone. So where the paper takes one factor of a product from the
equation and solves for the other, both come out of one formula, which serves the two trials f(x)·g(y) and f(y)·g(x).
The four trials with η = 0 are the same on dx/dy = 1/w.

Last, the factor that is taken from the equation may hold both variables: it is 1/N for w = M/N, beside f(x) or f(y).
"""

from collections.abc import Iterator

import sympy as sp

from symode.algebra.element import Element
from symode.algebra.integrate import exp_of_integral
from symode.algebra.modular import Samples
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope, on_inverse


def abaco1(slope: Slope, search: Search) -> Iterator[Symmetry]:
    for trials in (_one_variable, _product):
        yield from trials(slope)
        yield from on_inverse(trials, slope)
    yield from _over_denominator(slope)


def _symmetry(slope: Slope, a: Element, b: Element) -> Symmetry:
    return Symmetry(sp.S.Zero, exp_of_integral(a.expr, slope.x) * exp_of_integral(b.expr, slope.y))


def _one_variable(slope: Slope) -> Iterator[Symmetry]:
    w, zero = slope.w, slope.field.zero
    if (a := w.diff(slope.y).free_of(slope.y)) is not None:
        yield _symmetry(slope, a, zero)
    if w and (b := (w.diff(slope.y) / w).free_of(slope.x)) is not None:
        yield _symmetry(slope, zero, b)


def _product(slope: Slope) -> Iterator[Symmetry]:
    x, y, w = slope.x, slope.y, slope.w
    if w and (mixed := (w.diff(y) / w).diff(x)):
        ratio = (w.diff(y).diff(y) / w).diff(x) / mixed
        # Two values show most dependence on x, where one more derivative could be too large.
        b = ratio.free_of(x) if len(set(Samples(slope.field, (x,), 2)(ratio))) == 1 else None
        if b is not None and (a := (w.diff(y) - w * b).free_of(y)) is not None:
            yield _symmetry(slope, a, b)


def _over_denominator(slope: Slope) -> Iterator[Symmetry]:
    x, y, w, zero = slope.x, slope.y, slope.w, slope.field.zero
    if w.denominator.mentions(x) and w.denominator.mentions(y):
        factor = 1 / w.denominator
        rate = -slope.determining(factor) / factor
        for a, b in ((rate.free_of(y), zero), (zero, (rate / w).free_of(x))):
            if a is not None and b is not None:
                yield Symmetry(sp.S.Zero, _symmetry(slope, a, b).eta * factor.expr)
