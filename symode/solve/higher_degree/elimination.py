"""From a first integral R(x, y, y') = C of F(x, y, y') = 0 to a solution: y' is eliminated, or kept as a parameter."""

from collections.abc import Iterator

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.budget import attempt
from symode.algebra.field import elements
from symode.algebra.isolate import isolate
from symode.algebra.point import base_point, near
from symode.algebra.system import FirstOrder
from symode.algebra.tidy import tidy
from symode.solve.constants import absorbed
from symode.solve.forms import curve_size, forms_of_integral, forms_of_relation, polished
from symode.solve.general import CONSTANT, PARAMETER, FirstIntegral, Form, joined_forms

_SECONDS = 0.5
_SHORT = 60


def eliminated(ode: FirstOrder, level: sp.Expr, parametric: list[Form], only_parametric: bool) -> tuple[Form, ...]:
    """The forms of the solution, with those that are free of y' first unless they are far longer."""
    if only_parametric:
        return tuple(parametric)
    forms: list[Form] = []
    for route in (_from_integral, _by_resultant, _from_equation):
        forms += attempt(_SECONDS, list, route(ode, level)) or []
        if any(_length(form) < _SHORT for form in forms):
            break

    def cost(form: Form) -> float:
        solved = all(left in (ode.x, ode.y) for curve in form for left, _ in curve)
        return _length(form) * {(1, True): 0.6, (1, False): 1.0, (2, True): 1.8, (2, False): 6.0}[len(form[0]), solved]

    return tuple(sorted([*forms, *parametric], key=cost))


def _length(form: Form) -> int:
    return sum(map(curve_size, form))


def _from_integral(ode: FirstOrder, level: sp.Expr) -> Iterator[Form]:
    slopes = isolate(level, ode.p, CONSTANT) or []
    found = []
    for slope in slopes if len(slopes) <= 2 else ():
        relation = substitute(ode.F, ode.p, slope)
        with near(base_point().regular_for(relation)):
            found.append(forms_of_relation(relation, ode.x, ode.y))
    yield from joined_forms([forms for forms in found if forms])


def _by_resultant(ode: FirstOrder, level: sp.Expr) -> Iterator[Form]:
    equation, integral, slope = elements(ode.F, level - CONSTANT, ode.p)
    first, second = equation.numerator.polynomial_in(ode.p), integral.numerator.polynomial_in(ode.p)
    if first and second and len(second) <= 7:
        resultant = equation.num.resultant(integral.num, slope.generators[0].index)
        yield from forms_of_relation(equation.field.quotient(resultant, equation.field.one.num).expr, ode.x, ode.y)


def _from_equation(ode: FirstOrder, level: sp.Expr) -> Iterator[Form]:
    branches = []
    for slope in isolate(ode.F, ode.p) or ():
        with near(base_point().regular_for(slope)):
            branches.append(forms_of_integral(FirstIntegral(substitute(level, ode.p, slope), ""), ode.x, ode.y))
    yield from joined_forms(branches)


def parametric_forms(ode: FirstOrder, level: sp.Expr, free: sp.Symbol, other: sp.Expr) -> list[Form]:
    """For level(free, p) = C, where `other` gives the second of x and y in terms of `free` and p."""
    dependent = ode.y if free == ode.x else ode.x
    level, other = substitute(level, ode.p, PARAMETER), substitute(other, ode.p, PARAMETER)
    curves = []
    for root in attempt(_SECONDS, isolate, level, free, CONSTANT) or ():
        position = absorbed([polished(root, PARAMETER)], (PARAMETER,))[0]
        values = {free: position, dependent: polished(substitute(other, free, position), PARAMETER)}
        curves.append(((ode.x, values[ode.x]), (ode.y, values[ode.y])))
    implicit = ((level, CONSTANT), (dependent, tidy(other, free, PARAMETER)))
    return [tuple(curves), (implicit,)] if curves else [(implicit,)]
