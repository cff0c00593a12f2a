"""Legendre's transformation X = y', Y = x·y' - y, Y' = x, for equations that it makes of first degree."""

from collections.abc import Iterator

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.field import element
from symode.algebra.isolate import isolate
from symode.algebra.level import simplest_level
from symode.algebra.point import base_point, near
from symode.algebra.system import FirstOrder
from symode.solve.constants import absorbed
from symode.solve.forms import polished
from symode.solve.general import CONSTANT, PARAMETER, Form, General, Subsolver, step
from symode.solve.higher_degree.elimination import eliminated
from symode.symmetry.slope import Slope


def legendre(ode: FirstOrder, solve: Subsolver) -> Iterator[General]:
    x, y, p, t, dual = ode.x, ode.y, ode.p, PARAMETER, sp.Dummy("Y")
    transformed = element(substitute(substitute(ode.F, y, x * p - dual), p, t)).expr
    for position in isolate(transformed, x) or ():
        with near(base_point().regular_for(position)):
            integral = solve(Slope(position, t, dual))
            if integral is None:
                continue
            level = simplest_level(integral.value, t, dual)
            curves = []
            for root in isolate(level, dual, CONSTANT) or ():
                root = absorbed([polished(root, t)], (t,))[0]
                across = element(root).diff(t).expr
                curves.append(((x, polished(across, t)), (y, polished(t * across - root, t))))
            implicit = (substitute(level, dual, x * t - y), CONSTANT), (substitute(ode.F, p, t), sp.S.Zero)
            parametric: list[Form] = [tuple(curves), (implicit,)] if curves else [(implicit,)]
            forms = eliminated(ode, substitute(substitute(level, dual, x * p - y), t, p), parametric, False)
        change = step("Legendre's transformation", (t, p), (dual, x * p - y), (sp.Derivative(dual, t), position))
        yield General(f"Legendre, {integral.method}", (change, *integral.steps), forms)
