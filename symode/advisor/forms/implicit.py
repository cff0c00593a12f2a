"""The types that are not solved for y': Clairaut's, d'Alembert's and the paper's six patterns."""

from collections.abc import Iterator

import sympy as sp

from symode.advisor.equation import Equation, put, show
from symode.advisor.evidence import Form, U
from symode.algebra.element import Element
from symode.algebra.isolate import polynomial_roots
from symode.algebra.point import base_point, near
from symode.algebra.rendering import expanded


def clairaut(equation: Equation) -> Iterator[Form]:
    """F is a function of y - x·p and p alone if F_x + p·F_y = 0."""
    x, y, p, core = equation.x, equation.y, equation.p, equation.core
    if not core.mentions(y) or core.diff(x) + core.field.convert(p) * core.diff(y):
        return
    if (root := equation.solved_for(y)) is not None:
        if (rest := (root - core.field.convert(x * p)).free_of(x)) is not None:
            g = show(rest)
            yield Form("y = x·y′ + g(y′)", {"g(p)": g}, y, x * p + g)
    else:
        relation = show(equation.element(put(expanded(core), {x: sp.S.Zero, y: U})))
        yield Form("G(y − x·y′, y′) = 0", {"G(u, p)": relation}, sp.S.Zero, put(relation, {U: y - x * p}))


def dalembert(equation: Equation) -> Iterator[Form]:
    """One of higher degree may be quadratic in y, with two such branches."""
    x, y, p = equation.x, equation.y, equation.p
    parts = equation.core.polynomial_in(y) or []
    if (root := equation.solved_for(y)) is not None:
        roots = [root]
    elif len(parts) == 3 and equation.slope is None and _is_straight(equation, parts):
        roots = [_real_element(equation, each) for each in polynomial_roots(parts) or ()]
    else:
        return
    lines = [line for root in roots if (line := root.polynomial_in(x)) and len(line) == 2]
    if lines and len(lines) == len(roots) and any(line[1].expr != p for line in lines):
        g, f = map(show, lines[0])
        yield Form("y = x·f(y′) + g(y′)", {"f(p)": f, "g(p)": g}, y, x * f + g, one_of_several=len(roots) > 1)


def y_of_slope(equation: Equation) -> Iterator[Form]:
    return _solved(equation, equation.y, "y = g(y′)", "g(p)", equation.x)


def x_of_slope(equation: Equation) -> Iterator[Form]:
    return _solved(equation, equation.x, "x = g(y′)", "g(p)", equation.y)


def without_y(equation: Equation) -> Iterator[Form]:
    return _without(equation, equation.y, "0 = G(x, y′)", "G(x, p)")


def without_x(equation: Equation) -> Iterator[Form]:
    return _without(equation, equation.x, "0 = G(y, y′)", "G(y, p)")


def solved_for_y(equation: Equation) -> Iterator[Form]:
    return _solved(equation, equation.y, "y = G(x, y′)", "G(x, p)")


def solved_for_x(equation: Equation) -> Iterator[Form]:
    return _solved(equation, equation.x, "x = G(y, y′)", "G(y, p)")


def _is_straight(equation: Equation, parts: list[Element]) -> bool:
    """Whether a quadratic in y is, for each slope, a pair of straight lines: its discriminant is a square in x."""
    found = ((parts[1] * parts[1] - 4 * parts[0] * parts[2]) / (parts[2] * parts[2])).polynomial_in(equation.x)
    return found is not None and (len(found) <= 1 or (len(found) == 3 and found[1] ** 2 == 4 * found[0] * found[2]))


def _real_element(equation: Equation, root: sp.Expr) -> Element:
    """Converted near a point where it is real, so that no imaginary unit comes out of its radical."""
    with near(base_point().regular_for(root)):
        return equation.element(root)


def _solved(equation: Equation, variable: sp.Symbol, text: str, label: str, *missing: sp.Symbol) -> Iterator[Form]:
    root = equation.solved_for(variable)
    if root is not None and (value := root.free_of(*missing)) is not None:
        shown = show(value)
        yield Form(text, {label: shown}, variable, shown)


def _without(equation: Equation, missing: sp.Symbol, text: str, label: str) -> Iterator[Form]:
    if (value := equation.core.free_of(missing)) is not None:
        shown = show(value) if missing in equation.F.free_symbols else equation.F
        yield Form(text, {label: shown}, sp.S.Zero, shown)
