"""Chini's equation y' = f·yⁿ + g·y + h, and Abel's with a constant invariant.

Put z = (h/f)^(1/n). If (z' - g·z)/h is constant, y = z·u separates the variables, and [z/h, z'·y/h] is a symmetry.
Abel's equation of the first kind takes this form, with n = 3, once a shift of y removes its square term. One of the
second kind, y' = cubic/(g₁·y + g₀), becomes one of the first in u = 1/(g₁·y + g₀).
"""

from collections.abc import Iterator

import sympy as sp

from symode.algebra.element import Element
from symode.algebra.field import elements, normal
from symode.algebra.integrate import exp_of_integral
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope


def chini(slope: Slope, search: Search) -> Iterator[Symmetry]:
    form = abel_form(slope) or _chini_form(slope)
    if form is None:
        return
    u, n, f, g, h = form
    x, y = slope.x, slope.y
    if not h:  # Bernoulli's, in u
        yield Symmetry(sp.S.Zero, normal(u.expr**n.expr * exp_of_integral(((1 - n) * g).expr, x) / u.diff(y).expr))
        return
    rate = (h.diff(x) / h - f.diff(x) / f) / n  # z'/z
    scale = rate - g  # z/h is 1/scale, up to the constant
    if scale and scale.diff(x) / scale + rate - h.diff(x) / h:
        return
    # The infinitesimals are z/h times [1, drift].
    drift = (rate * u - u.diff(x)) / u.diff(y)
    xi = (1 / scale).expr if scale else (h / f).expr ** (1 / n).expr / h.expr
    yield slope.symmetry(*elements(xi, xi * drift.expr))


def abel_form(slope: Slope) -> tuple[Element, Element, Element, Element, Element] | None:
    """(u, 3, f, g, h) with u' = f·u³ + g·u + h, for an Abel equation of either kind."""
    x, y, w, field = slope.x, slope.y, slope.w, slope.field
    top, bottom = w.numerator.polynomial_in(y), w.denominator.polynomial_in(y)
    if top is None or bottom is None or len(top) > 4 or len(bottom) > 2:
        return None
    u = field.convert(y)
    if len(bottom) == 2:
        # With v = y + s the equation is v·v' = c₀ + c₁·v + c₂·v² + c₃·v³, and u = 1/v reverses the coefficients.
        s = bottom[0] / bottom[1]
        c = _shifted([part / bottom[1] for part in top] + [field.zero] * (4 - len(top)), s)
        u, parts = 1 / (u + s), [-c[3], -c[2], -c[1] - s.diff(x), -c[0]]
    else:
        parts = [part / bottom[0] for part in top]
    if len(parts) < 4:
        return None
    s = parts[2] / (3 * parts[3])
    h, g, _, f = _shifted(parts, s)
    return u + s, field.number(3), f, g, h + s.diff(x)


def _shifted(parts: list[Element], s: Element) -> list[Element]:
    """The coefficients of a cubic in y as a cubic in y + s."""
    a, b, c, d = parts
    return [a - s * (b - s * (c - s * d)), b - s * (2 * c - 3 * s * d), c - 3 * s * d, d]


def _chini_form(slope: Slope) -> tuple[Element, Element, Element, Element, Element] | None:
    x, y, w = slope.x, slope.y, slope.w
    u, second = slope.field.convert(y), w.diff(y).diff(y)
    n = (u * second.diff(y) / second + 2).free_of(x, y) if second else None
    if n is None or not n or n == 1:
        return None
    leading = u * u * second / (n * (n - 1))
    g = ((w - leading).diff(y)).free_of(y)
    f = (leading / slope.field.convert(y**n.expr)).free_of(y)
    h = None if g is None else (w - leading - g * u).free_of(y)
    return None if f is None or g is None or h is None else (u, n, f, g, h)
