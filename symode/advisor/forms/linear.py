"""Equations that are linear in y, in x, in a function of y, or (Bernoulli's) in a power of y.

The paper names three linear classes and defines none, so classes B and C are our reading.
"""

from collections.abc import Iterator

import sympy as sp

from symode.advisor.equation import Branch, show
from symode.advisor.evidence import Form
from symode.algebra.element import Element
from symode.algebra.integrate import integrate


def linear(branch: Branch) -> Iterator[Form]:
    if branch.powers is not None and len(branch.powers) <= 2:
        g, rate = branch.shown_powers(1)
        yield Form("y′ + f(x)·y = g(x)", {"f(x)": -rate, "g(x)": g}, branch.p, g + rate * branch.y)


def linear_in_x(branch: Branch) -> Iterator[Form]:
    parts = branch.w.inverse().polynomial_in(branch.x) if branch.w else None
    if parts is not None and len(parts) <= 2:
        f, g = show(-parts[1]) if len(parts) == 2 else sp.S.Zero, show(parts[0])
        yield Form("dx/dy + f(y)·x = g(y)", {"f(y)": f, "g(y)": g}, branch.p, 1 / (g - f * branch.x))


def linear_in_a_function(branch: Branch) -> Iterator[Form]:
    """If w = (g - f·h)/h', then w·w_xy - w_x·w_y is a function of x over h'."""
    x, y, w = branch.x, branch.y, branch.w
    if not _has_one_variable_in_each_part(w, x, y):
        return
    wronskian = w * w.diff(x).diff(y) - w.diff(x) * w.diff(y)
    parts = wronskian.separate(x, y) if wronskian else None
    if parts is None or not parts[1].diff(y):
        return
    derivative = parts[1].inverse()
    f = (-(w * derivative).diff(y) / derivative).free_of(y)
    if f is None:
        return
    scale, h = integrate(derivative.expr, y).as_independent(y, as_Add=False)
    g = (w * derivative / branch.element(scale) + f * branch.element(h)).free_of(y)
    if g is not None and not h.has(sp.Integral):
        values = {"h(y)": h, "f(x)": show(f), "g(x)": show(g)}
        slope = (values["g(x)"] - values["f(x)"] * h) / h.diff(y)
        yield Form("h′(y)·y′ + f(x)·h(y) = g(x)", values, branch.p, slope)


def bernoulli(branch: Branch) -> Iterator[Form]:
    """If w = g·yⁿ - f·y, then y·w_y - w = (n - 1)·g·yⁿ, and y²·w_yy is n times that."""
    x, y, w = branch.x, branch.y, branch.w
    if not _has_one_variable_in_each_part(w, x, y):
        return
    variable = branch.element(y)
    excess = variable * w.diff(y) - w
    exponent = (variable * excess.diff(y) / excess).free_of(x, y) if excess else None
    if exponent is None or not exponent or exponent == 1:
        return
    n, power = show(exponent), excess / (exponent - 1)
    parts = ((power - w) / variable).free_of(y), (power / branch.element(y**n)).free_of(y)
    if parts[0] is not None and parts[1] is not None:
        f, g = show(parts[0]), show(parts[1])
        yield Form("y′ + f(x)·y = g(x)·y^n", {"f(x)": f, "g(x)": g, "n": n}, branch.p, g * y**n - f * y)


def _has_one_variable_in_each_part(w: Element, x: sp.Symbol, y: sp.Symbol) -> bool:
    """A cheap test that spares the second derivatives: no root or function holds both variables."""
    return not any({x, y} <= generator.symbols for generator in w.generators)
