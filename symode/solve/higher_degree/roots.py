"""Solving for y', and then each branch as an equation of first degree."""

from collections.abc import Iterator

from symode.algebra.budget import attempt
from symode.algebra.isolate import isolate
from symode.algebra.point import base_point, near
from symode.algebra.system import FirstOrder
from symode.solve.forms import forms_of_integral
from symode.solve.general import General, Subsolver, joined, step
from symode.solve.singular import suspects_of_slope
from symode.symmetry.slope import Slope


def by_roots(ode: FirstOrder, solve: Subsolver) -> Iterator[General]:
    roots = isolate(ode.F, ode.p) or []
    branches = []
    for root in roots:
        with near(base_point().regular_for(root)):
            slope = Slope(root, ode.x, ode.y)
            integral = solve(slope)
            if integral is None:
                return
            suspects = attempt(0.3, suspects_of_slope, slope, integral.value) or ()
            steps = (step("Solved for the derivative", (ode.p, root)), *integral.steps)
            branches.append(General(integral.method, steps, forms_of_integral(integral, ode.x, ode.y), suspects))
    if branches:
        yield joined(branches)
