"""Clairaut's equation, F(x·y' - y, y') = 0: the slope is constant along each solution, so y' = C."""

from collections.abc import Iterator

from symode.algebra.binding import substitute
from symode.algebra.field import element
from symode.algebra.system import FirstOrder
from symode.solve.forms import forms_of_relation
from symode.solve.general import CONSTANT, General, Subsolver, step


def clairaut(ode: FirstOrder, solve: Subsolver) -> Iterator[General]:
    equation = element(ode.F).numerator
    along = equation.diff(ode.x) + equation.field.convert(ode.p) * equation.diff(ode.y)
    if (along.num % equation.num).is_zero() and equation.mentions(ode.y):
        forms = forms_of_relation(substitute(ode.F, ode.p, CONSTANT), ode.x, ode.y)
        yield General("Clairaut", (step("The slope is constant", (ode.p, CONSTANT)),), forms)
