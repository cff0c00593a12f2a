"""Abel's equations of the inverse-linear and inverse-Riccati classes (Cheb-Terrab and Roche, 2003).

In suitable variables these are u' = c(u)/(S(t)·u + R(t)), with a constant cubic c and quadratics S and R, so that t
obeys a Riccati equation in u. The variables are found here by construction.

The roots of c are solutions. So one, two or three invariant curves of first degree in y (y = ∞ may be one), put at
u = ∞, 0 and 1, determine u, and the equation becomes u' = c(u)·B(x)/(u + G(x)) with c = 1, u or u·(u - 1). It is in the
class exactly when H = G'/B has a square that is a polynomial of degree 2 at most in G. Then t parametrises that conic.
If H itself is quadratic in G, the exchanged equation is Abel's again, and gets one more try.
"""

import itertools
from collections.abc import Iterator

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.budget import attempt
from symode.algebra.element import Element
from symode.algebra.field import normal
from symode.algebra.integrate import exp_of_integral, integrate
from symode.algebra.isolate import polynomial_roots
from symode.algebra.linear import express
from symode.algebra.point import base_point
from symode.algebra.tidy import tidy
from symode.solve.general import FirstIntegral, Subsolver, step
from symode.symmetry.curves import invariant_curves
from symode.symmetry.slope import Slope


def abel(slope: Slope, solve: Subsolver) -> Iterator[FirstIntegral]:
    for oriented in (slope, slope.inverse()) if slope.w else ():
        for u, cubic in _normalising_variables(oriented):
            if found := attempt(2.0, _exchanged, oriented, u, cubic, solve):
                yield found


def _pole_coordinate(slope: Slope) -> tuple[Element, bool] | None:
    """v, which is zero where the slope is infinite, and whether v = ∞ is a solution; None if this is not Abel's."""
    y = slope.field.convert(slope.y)
    top, bottom = slope.w.numerator.polynomial_in(slope.y), slope.w.denominator.polynomial_in(slope.y)
    if top is None or bottom is None or len(top) > 4 or len(bottom) > 2:
        return None
    if len(bottom) == 2:
        return y + bottom[0] / bottom[1], len(top) < 4
    return (1 / y, False) if len(top) == 4 else None


def _solutions(slope: Slope) -> list[sp.Expr]:
    """Particular solutions y(x) of low degree."""
    x, y = slope.field.convert(slope.x), slope.field.convert(slope.y)
    found: list[sp.Expr] = []
    for space in ([y, x, x * x], [y, x * y, x * x * y], [y, x * y, x], [y, x * y, x * x * y, x**3 * y]):
        for curve in attempt(0.15, invariant_curves, slope, space) or ():
            parts = curve.polynomial_in(slope.y) or []
            roots = polynomial_roots(parts) if 2 <= len(parts) <= 3 else None
            found += [root for root in roots or () if root not in found]
    return found[:4]


def _normalising_variables(slope: Slope) -> Iterator[tuple[sp.Expr, int]]:
    """Each candidate for u, with the degree of its c."""
    pole = _pole_coordinate(slope)
    if pole is None:
        return
    x, y = slope.x, slope.y
    solutions: list[sp.Expr | None] = [None] if pole[1] else []
    solutions += _solutions(slope)
    for first in solutions:
        # v is zero at the pole and infinite on the first solution.
        if first is None:
            v = pole[0].expr
        else:
            v = 1 / (y - first) if pole[0].denominator.mentions(y) else normal(pole[0].expr / (y - first))
        fresh = slope.including(v)
        variable = fresh.field.convert(v)
        rate = fresh.total_derivative(variable) * variable
        linear = rate.diff(y) / variable.diff(y)
        square = (linear.diff(y) / (2 * variable.diff(y))).free_of(y)
        middle = None if square is None else (linear - 2 * square * variable).free_of(y)
        if square is None or middle is None:
            continue
        scale = exp_of_integral((-square).expr, x)
        yield scale * v - integrate(scale * middle.expr, x), 0
        others = [
            normal(v.xreplace({y: s})) if s is not None else _at_infinity(variable, y)
            for s in solutions
            if s is not first
        ]
        for second in others:
            yield scale * (v - second), 1
        for second, third in itertools.combinations(others, 2):
            yield (v - second) / (third - second), 2


def _at_infinity(v: Element, y: sp.Symbol) -> sp.Expr:
    return (v.numerator.diff(y) / v.denominator.diff(y)).expr


def _exchanged(slope: Slope, new: sp.Expr, degree: int, solve: Subsolver) -> FirstIntegral | None:
    x, y = slope.x, slope.y
    slope = slope.including(new)
    field = slope.field
    value = field.convert(new)
    ratio = (field.one, value, value * (value - 1))[degree] / slope.total_derivative(value)  # (u + G)/B
    inverse_b = (ratio.diff(y) / value.diff(y)).free_of(y)
    g = (ratio / inverse_b - value).free_of(y) if inverse_b else None
    if inverse_b is None or g is None or not g.diff(x):
        return None
    h = g.diff(x) * inverse_b
    parametrised = _parametrised(g, h, x)
    if parametrised is None:
        return None
    t, position, shift, speed = parametrised
    shown = tidy(new, x, y, strict=False)
    u = base_point().name(shown)
    exchanged = Slope(normal((u + shift) * speed / (1, u, u * (u - 1))[degree]), u, t)
    found = solve(exchanged) if speed != 0 else None
    if found is None:
        return None
    change = step("Substitution", (u, shown), (t, position), (sp.Derivative(t, u), exchanged.expr))
    integral = substitute(substitute(found.value, t, position), u, shown)
    return FirstIntegral(integral, f"Abel, exchanged into {found.method}", (change, *found.steps))


def _parametrised(g: Element, h: Element, x: sp.Symbol) -> tuple[sp.Symbol, sp.Expr, sp.Expr, sp.Expr] | None:
    """The symbol t, t in terms of x, and G and H·dt/dG in terms of t."""
    powers = [g.field.one, g, g * g]
    if polynomial := express(h, powers, [x]):
        t = base_point().name(g.expr, "t")
        return t, g.expr, t, sp.Add(*(weight.expr * t**i for i, weight in polynomial.items()))
    conic = express(h * h, powers, [x])
    if conic is None:
        return None
    c, b, a = (conic.get(i, g.field.zero).expr for i in range(3))
    if a == 0:
        t = base_point().name(h.expr, "t")
        return t, h.expr, (t * t - c) / b, b / 2
    root = normal(sp.sqrt(a))
    t = base_point().name(position := tidy(h.expr + root * g.expr + b / (2 * root), x, strict=False), "t")
    return t, position, (t + (b * b / (4 * a) - c) / t) / (2 * root) - b / (2 * a), root * t
