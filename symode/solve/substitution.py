"""A new dependent variable that the equation suggests: a function or root in it, an argument of one, or a power of y.

It is tried where it makes the equation simpler, as u = tan y turns many equations into Riccati's. The same is done for
the independent variable.
"""

import math
from collections.abc import Iterator

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.budget import attempt
from symode.algebra.integrate.substitutions import candidates, difficulty, in_terms_of
from symode.algebra.rendering import size
from symode.solve.general import FirstIntegral, Subsolver, step
from symode.symmetry.slope import Slope

_MOST = 3


def substitution(slope: Slope, solve: Subsolver) -> Iterator[FirstIntegral]:
    if not slope.w:
        return
    for oriented in (slope, slope.inverse()):
        changes = filter(None, (attempt(0.2, _changed, oriented, value) for value in _values(oriented)))
        for _, value, changed in sorted(changes, key=lambda change: change[0])[:_MOST]:
            if found := solve(changed):
                change = step("Substitution", (changed.y, value), (sp.Derivative(changed.y, changed.x), changed.expr))
                yield FirstIntegral(
                    substitute(found.value, changed.y, value), f"substitution, {found.method}", (change, *found.steps)
                )


def _values(slope: Slope) -> list[sp.Expr]:
    y, w = slope.y, slope.w
    values = candidates(w, y)
    values += [sp.tan(value.args[0] / 2) for value in values if isinstance(value, sp.tan)]
    variable = slope.field.convert(y)
    rate, own = w / variable, variable.generators[0]
    power = math.gcd(*(int(m[own.index]) for part in (rate.num, rate.den) for m in part.monoms())) * own.exponent
    return values + ([y**power] if power not in (0, 1) else [])


def _changed(slope: Slope, value: sp.Expr) -> tuple[tuple[object, ...], sp.Expr, Slope] | None:
    """The equation for the new variable, if it is simpler, after a key that sorts the simplest first."""
    fresh = slope.including()
    rate = fresh.total_derivative(fresh.field.convert(value))
    change = in_terms_of(rate, slope.y, value) if rate else None
    if change is None:
        return None
    before, after = difficulty(slope.w, slope.y), difficulty(change.integrand, change.u)
    if after > before or (after == before and not value.is_Pow):
        return None
    expression = change.integrand.expr
    return (after, size(expression)), value, Slope(expression, slope.x, change.u)
