"""Homogeneous equations. A test on the derivatives of w decides; the functions are then read off along one line."""

from collections.abc import Iterator

import sympy as sp

from symode.advisor.equation import Branch, Equation
from symode.advisor.evidence import U, Form
from symode.algebra.element import Element
from symode.algebra.field import Field
from symode.algebra.point import base_point
from symode.algebra.tidy import shortest, tidy


def class_a(equation: Equation) -> Iterator[Form]:
    """An equation of higher degree is left unsolved for y', where its roots would only hide the ratio."""
    x, y, p = equation.x, equation.y, equation.p
    if branch := equation.slope:
        if not _radial(branch.w, x, y):
            f = _along_line(branch.w, x, y)
            yield Form("y′ = f(y/x)", {"f(u)": f}, p, f.subs(U, y / x))
    elif (_radial(equation.core, x, y) / equation.core).free_of(x, y, p) is not None:
        relation = _along_line(equation.core, x, y)
        yield Form("G(y/x, y′) = 0", {"G(u, p)": relation}, sp.S.Zero, relation.subs(U, y / x))


def class_c(branch: Branch) -> Iterator[Form]:
    """The level curves of w are straight lines: w_x/w_y is a constant, or -(y - b)/(x - a)."""
    x, y, w = branch.x, branch.y, branch.w
    if not w.diff(x) or not w.diff(y):
        return
    ratio = w.diff(x) / w.diff(y)
    if (constant := ratio.free_of(x, y)) is not None:
        a, b = branch.show(constant.numerator), branch.show(constant.denominator)
        scale = sp.denom(a.as_content_primitive()[0]) * (-1 if a.could_extract_minus_sign() else 1)
        for a, b in _combinations(w, x, y, a * scale, b * scale):  # noqa: B020
            f = tidy(branch.show(w).subs({x: 0, y: U / b}, simultaneous=True), U)
            yield Form("y′ = f(a·x + b·y)", {"a": a, "b": b, "f(u)": f}, branch.p, f.subs(U, a * x + b * y))
    elif ratio.diff(y):
        across = (branch.element(x) + 1 / ratio.diff(y)).free_of(x, y)
        up = None if across is None else (branch.element(y) + ratio * (branch.element(x) - across)).free_of(x, y)
        if across is not None and up is not None:
            a, b = branch.show(across), branch.show(up)
            f = _along_line(w, x, y, a, b)
            yield Form("y′ = f((y − b)/(x − a))", {"a": a, "b": b, "f(u)": f}, branch.p, f.subs(U, (y - b) / (x - a)))


def class_d(branch: Branch) -> Iterator[Form]:
    """If v = g(x)·f(y/x), then (x·v_x + y·v_y)/v = x·g'/g is free of y."""
    x, y = branch.x, branch.y
    rest = branch.w - branch.element(y / x)
    if not rest or (_radial(rest, x, y) / rest).free_of(y) is None:
        return
    u = base_point().name(y / x)
    moved = rest.expr.subs(y, u * x)
    if parts := Field(moved, strict=rest.field.strict).convert(moved).separate(x, u):
        g, f = shortest(parts[0], x), shortest(parts[1], u)
        yield Form("y′ = y/x + g(x)·f(y/x)", {"g(x)": g, "f(u)": f.subs(u, U)}, branch.p, y / x + g * f.subs(u, y / x))


def _radial(value: Element, x: sp.Symbol, y: sp.Symbol) -> Element:
    """Euler's operator, which multiplies a homogeneous function by its degree."""
    return value.field.convert(x) * value.diff(x) + value.field.convert(y) * value.diff(y)


def _along_line(value: Element, x: sp.Symbol, y: sp.Symbol, a: sp.Expr = sp.S.Zero, b: sp.Expr = sp.S.Zero) -> sp.Expr:
    """The value in terms of (y - b)/(x - a), on the line x - a = ±1 that is on the side of the base point."""
    side, u = base_point().sign(x - a) or 1, base_point().name((y - b) / (x - a))
    found = shortest(value, x, y).subs({x: a + side, y: b + side * u}, simultaneous=True)
    return tidy(found, u, strict=value.field.strict).subs(u, U)


def _combinations(w: Element, x: sp.Symbol, y: sp.Symbol, a: sp.Expr, b: sp.Expr) -> Iterator[tuple[sp.Expr, sp.Expr]]:
    """a and b: first as they stand inside a function of the equation, such as sin(2x + 4y), then in lowest terms."""
    for generator in w.generators:
        for argument in generator.arguments:
            rates = argument.diff(x).free_of(x, y), argument.diff(y).free_of(x, y)
            if rates[0] and rates[1]:
                yield rates[0].expr, rates[1].expr
    yield a, b
