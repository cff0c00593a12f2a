"""Equations that lack x or y, where F(v, p) = 0 is a curve that the lines p = T·v, or the like, parametrise.

The missing variable then follows by one quadrature, from dy = p·dx.
"""

from collections.abc import Iterator

from symode.algebra.binding import substitute
from symode.algebra.field import element, normal
from symode.algebra.integrate import integrate
from symode.algebra.system import FirstOrder
from symode.algebra.tidy import shortest
from symode.solve.general import CONSTANT, PARAMETER, General, Subsolver, step


def pencil(ode: FirstOrder, solve: Subsolver) -> Iterator[General]:
    x, y, t = ode.x, ode.y, PARAMETER
    present = [v for v in (x, y) if ode.F.has(v)]
    if len(present) != 1 or not ode.F.is_polynomial(*present, ode.p):
        return
    (v,) = present
    for power in (1, 2, -1):
        for factor, _ in element(substitute(ode.F, ode.p, t * v**power)).numerator.factors()[1]:
            if factor.mentions(t) and len(parts := factor.polynomial_in(v) or []) == 2:
                value = -parts[0] / parts[1]
                slope = normal(t * value.expr**power)
                other = CONSTANT + integrate(normal(value.diff(t).expr * slope ** (1 if v == x else -1)), t)
                values = (shortest(value, t), other) if v == x else (other, shortest(value, t))
                change = step("Parametrisation", (v, value.expr), (ode.p, slope))
                yield General("parametrisation", (change,), ((((x, values[0]), (y, values[1])),),))
