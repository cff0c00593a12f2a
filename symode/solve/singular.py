"""Constant and singular solutions that a general solution misses.

They lie where the first integral, the slope or the equation's derivative by y' degenerates. This module lists such
curves; the verifier decides which are solutions.
"""

from collections.abc import Iterable, Iterator

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.budget import GiveUp, attempt
from symode.algebra.element import Element
from symode.algebra.field import element, elements, normal
from symode.algebra.isolate import isolate
from symode.algebra.system import FirstOrder
from symode.algebra.tidy import tidy
from symode.solve.general import CONSTANT, PARAMETER, Curve
from symode.symmetry.curves import is_invariant
from symode.symmetry.slope import Slope

_LARGEST = 40


def suspects_of_slope(slope: Slope, integral: sp.Expr) -> tuple[Curve, ...]:
    """The zeros of w that are constant, the branch points of w, and the invariant curves where the integral fails."""
    x, y = slope.x, slope.y
    if slope.w.diff(y).free_of(y) is not None or integral.has(*_SPECIAL):
        return ()
    slope = slope.including(integral)
    w, value = slope.w, slope.field.convert(integral)
    doubtful = [f for f in _factors([w.numerator], y) if not f.mentions(x)]
    doubtful += _factors([g.arguments[0] for g in w.generators if g.kind == "root" and g.arguments], y)
    singular = _factors([value, value.diff(y).denominator], y)
    doubtful += [f for f in singular if not f.mentions(x) or not _is_plain(f, y) or is_invariant(slope, f)]
    return _curves(doubtful, x, y)


_SPECIAL = (sp.besselj, sp.besseli, sp.airyai, sp.hyper)


def _is_plain(f: Element, y: sp.Symbol) -> bool:
    return all(g.expr == y for g in f.generators if y in g.symbols)


def suspects_of_surface(ode: FirstOrder) -> tuple[Curve, ...]:
    """For an equation of higher degree: its constant solutions, and the curves on which two slopes coincide."""
    x, y, p = ode.x, ode.y, ode.p
    equation = element(ode.F).numerator
    own = equation.field.convert(p).generators[0]
    level = attempt(0.1, element, substitute(ode.F, p, sp.S.Zero))
    doubtful = [f for f in _factors([level.numerator] if level else [], y) if not f.mentions(x)]
    if equation.polynomial_in(p):
        discriminant = equation.num.resultant(equation.num.derivative(own.index), own.index)
        return _curves(doubtful, x, y) + _curves(
            _factors([equation.field.quotient(discriminant, equation.den)], y), x, y
        )
    return _curves(doubtful, x, y) + tuple(_envelope(ode, equation.diff(p).numerator.part_with(p).expr))


def _envelope(ode: FirstOrder, tangency: sp.Expr) -> Iterator[Curve]:
    x, y, p = ode.x, ode.y, ode.p
    if slopes := isolate(tangency, p):
        for slope in slopes:
            yield from _curves(_factors([element(substitute(ode.F, p, slope)).numerator], y), x, y)
        return
    for height in isolate(ode.F, y) or ():
        for position in isolate(substitute(tangency, y, height), x) or ():
            sides = (x, position), (y, substitute(height, x, position))
            yield tuple((left, tidy(substitute(right, p, PARAMETER), PARAMETER)) for left, right in sides)


def _factors(sources: Iterable[Element], y: sp.Symbol) -> list[Element]:
    return [f for source in sources if source for f, _ in source.factors()[1] if f.mentions(y) and f.size < _LARGEST]


def _curves(factors: list[Element], x: sp.Symbol, y: sp.Symbol) -> tuple[Curve, ...]:
    """The real zeros of these factors, solved for y where that is short."""
    curves: list[Curve] = []
    for factor in dict.fromkeys(f.expr for f in factors):
        roots = attempt(0.1, isolate, factor, y)
        if roots is None and factor.is_polynomial(y):
            curves.append(((factor, sp.S.Zero),))
        for root in roots or ():
            if (root := tidy(root, x)).is_real is not False and not root.has(sp.I):
                curves.append(((y, root),))
    return tuple(dict.fromkeys(curves))


def is_covered(curve: Curve, general: Iterable[Curve], x: sp.Symbol, y: sp.Symbol) -> bool:
    """Whether some value of the constant gives this curve."""
    if len(curve) != 1:
        return False
    return any(len(other) == 1 and attempt(0.1, _is_member, curve, other, x, y) for other in general)


def _is_member(curve: Curve, family: Curve, x: sp.Symbol, y: sp.Symbol) -> bool:
    relation = family[0][0] - family[0][1]
    if curve[0][0] != y:
        special, factor = elements(relation.xreplace({CONSTANT: 0}), curve[0][0])
        return not (special / factor).denominator.mentions(y)
    relation = substitute(relation, y, curve[0][1])
    if relation.has(sp.Integral) and curve[0][1] != 0:
        raise GiveUp("an antiderivative's constant is not known")
    for value in (sp.S.Zero, *(attempt(0.05, isolate, relation, CONSTANT) or ())):
        if attempt(0.05, lambda v=value: not normal(v).has(x) and not element(relation.xreplace({CONSTANT: v}))):
            return True
    return False
