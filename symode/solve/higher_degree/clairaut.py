"""Clairaut's equation, F(x·y' - y, y') = 0: the slope is constant along each solution, so y' = C."""

from collections.abc import Iterator

from symode.algebra.binding import substitute
from symode.algebra.field import element
from symode.algebra.system import FirstOrder
from symode.algebra.tidy import tidy
from symode.solve.forms import forms_of_relation
from symode.solve.general import CONSTANT, Curve, General, Subsolver, step


def clairaut(ode: FirstOrder, solve: Subsolver) -> Iterator[General]:
    equation = element(ode.F).numerator
    along = equation.diff(ode.x) + equation.field.convert(ode.p) * equation.diff(ode.y)
    if (along.num % equation.num).is_zero() and equation.mentions(ode.y):
        forms = forms_of_relation(substitute(ode.F, ode.p, CONSTANT), ode.x, ode.y)
        lines = tuple(tuple(_as_line(curve, ode) for curve in form) for form in forms)
        yield General("Clairaut", (step("The slope is constant", (ode.p, CONSTANT)),), lines)


def _as_line(curve: Curve, ode: FirstOrder) -> Curve:
    """An explicit branch, written as slope·x + intercept."""
    ((left, right),) = curve
    if left != ode.y or (slope := tidy(right.diff(ode.x))).has(ode.x, ode.y):
        return curve
    return ((left, slope * ode.x + tidy(right - slope * ode.x)),)
