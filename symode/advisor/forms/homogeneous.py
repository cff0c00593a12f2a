"""Homogeneous equations. A test on derivatives decides; the functions are then read off along one line.

In classes A and C an equation of higher degree is left unsolved for y', since its roots would hide the pattern.
"""

from collections.abc import Iterator, Mapping

import sympy as sp

from symode.advisor.equation import Branch, Equation, put, show
from symode.advisor.evidence import Form, U
from symode.algebra.element import Element
from symode.algebra.field import Field
from symode.algebra.point import base_point
from symode.algebra.rendering import expanded


def class_a(equation: Equation) -> Iterator[Form]:
    x, y, zero = equation.x, equation.y, sp.S.Zero
    along_x, along_y = _gradient(equation)
    if not along_x.field.convert(x) * along_x + along_x.field.convert(y) * along_y:
        yield _function_of(equation, "y/x", y / x, _across_rays(equation, zero, zero), {})


def class_c(equation: Equation) -> Iterator[Form]:
    """The curves of equal slope are straight lines: w_x/w_y is a constant, or -(y - b)/(x - a)."""
    x, y = equation.x, equation.y
    along_x, along_y = _gradient(equation)
    if not along_x or not along_y or (ratio := (along_x / along_y).free_of(equation.p)) is None:
        return
    if (constant := ratio.free_of(x, y)) is not None:
        for a, b in _combinations(equation, constant):
            yield _function_of(equation, "a·x + b·y", a * x + b * y, {x: sp.S.Zero, y: U / b}, {"a": a, "b": b})
    elif (bend := ratio.diff(y).free_of(y)) and (across := (ratio.field.convert(x) + 1 / bend).free_of(x)) is not None:
        up = (ratio.field.convert(y) - ratio / bend).free_of(x, y)
        if up is not None:
            a, b = show(across), show(up)
            line = _across_rays(equation, a, b)
            yield _function_of(equation, "(y − b)/(x − a)", (y - b) / (x - a), line, {"a": a, "b": b})


def class_d(branch: Branch) -> Iterator[Form]:
    """If v = g(x)·f(y/x), then (x·v_x + y·v_y)/v = x·g'/g is free of y."""
    x, y = branch.x, branch.y
    rest = branch.w - branch.element(y / x)
    if not rest or ((branch.element(x) * rest.diff(x) + branch.element(y) * rest.diff(y)) / rest).free_of(y) is None:
        return
    u = base_point().name(y / x)
    moved = put(expanded(rest), {y: u * x})
    if parts := Field(moved, strict=rest.field.strict).convert(moved).separate(x, u):
        g, f = show(parts[0]), put(show(parts[1]), {u: U})
        yield Form("y′ = y/x + g(x)·f(y/x)", {"g(x)": g, "f(u)": f}, branch.p, y / x + g * put(f, {U: y / x}))


def _gradient(equation: Equation) -> tuple[Element, Element]:
    """(w_x, w_y) up to a factor. For a higher degree they come from F_p/F, to which a factor of F adds nothing."""
    x, y, p = equation.x, equation.y, equation.p
    if equation.slope:
        return equation.slope.w.diff(x), equation.slope.w.diff(y)
    core = equation.core
    along_x, along_y = (core * core.diff(p).diff(v) - core.diff(p) * core.diff(v) for v in (x, y))
    return along_x, along_y


def _across_rays(equation: Equation, a: sp.Expr, b: sp.Expr) -> dict[sp.Symbol, sp.Expr]:
    """The line x - a = ±1 on the side of the base point, with (y - b)/(x - a) for its parameter."""
    side = base_point().sign(equation.x - a) or 1
    return {equation.x: a + side, equation.y: b + side * U}


def _function_of(
    equation: Equation, text: str, argument: sp.Expr, line: Mapping[sp.Symbol, sp.Expr], values: dict[str, sp.Expr]
) -> Form:
    """The equation in terms of y' and one argument, from its values along a line on which that argument is U."""
    u = base_point().name(argument)
    whole = expanded(equation.slope.w if equation.slope else equation.core)
    on_line = put(whole, {variable: value.xreplace({U: u}) for variable, value in line.items()})
    function = put(show(equation.element(on_line)), {u: U})
    rebuilt = put(function, {U: argument})
    if equation.slope:
        return Form(f"y′ = f({text})", {**values, "f(u)": function}, equation.p, rebuilt)
    return Form(f"G({text}, y′) = 0", {**values, "G(u, p)": function}, sp.S.Zero, rebuilt)


def _combinations(equation: Equation, ratio: Element) -> Iterator[tuple[sp.Expr, sp.Expr]]:
    """a and b in this ratio: first as they stand inside a function, such as sin(2x + 4y), then in lowest terms."""
    x, y = equation.x, equation.y
    for generator in equation.whole.generators:
        for argument in generator.arguments:
            a, b = argument.diff(x).free_of(x, y), argument.diff(y).free_of(x, y)
            if a and b and a == ratio * b:
                yield show(a), show(b)
    top, bottom = sp.fraction(ratio.expr)
    yield (-top, -bottom) if top.could_extract_minus_sign() else (top, bottom)
