"""Constant and singular solutions that a general solution misses.

They lie where the first integral, the slope or the equation's derivative by y' degenerates. This module lists such
curves; the verifier decides which are solutions.
"""

from collections.abc import Iterable, Iterator

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.budget import attempt
from symode.algebra.element import Element
from symode.algebra.field import element, elements
from symode.algebra.isolate import isolate
from symode.algebra.point import base_point, can_hold, near
from symode.algebra.rendering import size
from symode.algebra.system import FirstOrder, System
from symode.algebra.tidy import shortest, tidy
from symode.algebra.zero import is_zero
from symode.solve.forms import curve_size, polished
from symode.solve.general import CONSTANT, PARAMETER, Curve, Form
from symode.solve.riccati.special import SPECIAL_FUNCTIONS
from symode.symmetry.curves import is_invariant
from symode.symmetry.slope import Slope

_LARGEST = 40


def suspects_of_slope(slope: Slope, integral: sp.Expr) -> tuple[Curve, ...]:
    """The zeros of w that are constant, the branch points of w, and the invariant curves where the integral fails."""
    x, y = slope.x, slope.y
    if slope.w.diff(y).free_of(y) is not None:
        return ()
    if integral.has(*SPECIAL_FUNCTIONS):
        integral = sp.S.Zero
    slope = slope.including(integral)
    w, value = slope.w, slope.field.convert(integral)
    doubtful = [f for f in _factors([w.numerator], y) if not f.mentions(x)]
    doubtful += _factors([g.arguments[0] for g in w.generators if g.kind == "root" and g.arguments], y)
    singular = _factors([value.denominator, value.diff(y).denominator], y)
    doubtful += [f for f in singular if not f.mentions(x) or not _is_plain(f, y) or is_invariant(slope, f)]
    return tuple(_in_terms_of_invariant(curve, integral) for curve in _curves(doubtful, x, y))


def _in_terms_of_invariant(curve: Curve, integral: sp.Expr) -> Curve:
    """An implicit curve on which an unevaluated integrand has a pole, written as that integrand shows it."""
    ((left, right),) = curve
    for e in integral.atoms(sp.Integral) if right == 0 and left.is_Add else ():
        if len(e.limits[-1]) == 2:
            short = sp.denom(e.function).xreplace({e.limits[-1][0]: e.limits[-1][1]})
            first, second = elements(short, left)
            if size(short) < size(left) and (first.num % second.num).is_zero():
                return ((short, right),)
    return curve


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
            yield from _real_branches(isolate(substitute(ode.F, p, slope), y) or [], x, y)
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
        curves += _real_branches(roots or [], x, y)
    return tuple(dict.fromkeys(curves))


def _real_branches(roots: list[sp.Expr], x: sp.Symbol, y: sp.Symbol) -> list[Curve]:
    curves: list[Curve] = []
    for root in roots:
        with near(base_point().regular_for(root)):
            short = polished(root, x)
        if not short.has(sp.I) and base_point().regular_for(short).is_real(short):
            curves.append(((y, short),))
    return curves


def needs_positive_exponent(curve: Curve, system: System) -> bool:
    """Whether the curve is a zero of the base of a power that may be negative, as y = 0 is for yⁿ."""
    ode = system.first_order
    powers = (e for e in ode.F.atoms(sp.Pow) if e.base.has(ode.y) and not e.exp.is_number)
    zeros = (e for e in powers if curve[0][0] == ode.y and substitute(e.base, ode.y, curve[0][1]) == 0)
    return any(can_hold([*system.assumptions, sp.Lt(e.exp, 0, evaluate=False)]) for e in zeros)


def is_covered(curve: Curve, general: Iterable[Curve], x: sp.Symbol, y: sp.Symbol) -> bool:
    """Whether some value of the constant gives this curve."""
    if len(curve) != 1:
        return False
    with near(base_point().regular_for(curve[0][1])):
        return any(len(other) == 1 and attempt(0.1, _is_member, curve, other, x, y) for other in general)


def _is_member(curve: Curve, family: Curve, x: sp.Symbol, y: sp.Symbol) -> bool:
    relation = family[0][0] - family[0][1]
    if curve[0][0] != y:
        special, factor = elements(relation.xreplace({CONSTANT: sp.S.Zero}), curve[0][0])
        return not (special / factor).denominator.mentions(y)
    relation = substitute(relation, y, curve[0][1])

    def gives(value: sp.Expr) -> bool:
        return not element(value).mentions(x) and not element(relation.xreplace({CONSTANT: value}))

    if attempt(0.05, gives, sp.S.Zero):
        return True
    return any(attempt(0.05, gives, value) for value in attempt(0.05, isolate, relation, CONSTANT) or ())


def without_repeats(form: Form, x: sp.Symbol, y: sp.Symbol) -> list[Curve]:
    """Without the explicit branches that are an earlier one with another constant."""
    kept: list[Curve] = []
    other = sp.Dummy()
    for curve in sorted(form, key=curve_size):
        left, right = curve[0]
        rational = left == y and not any(
            e.has(x) for e in right.atoms(sp.Pow) if e.has(CONSTANT) and not e.exp.is_Integer
        )
        if not (rational and is_covered(((y, right.xreplace({CONSTANT: other})),), kept, x, y)):
            kept.append(curve)
    return [curve for curve in form if curve in kept]


def at_infinity(form: Iterable[Curve], x: sp.Symbol, y: sp.Symbol) -> list[Curve]:
    """The limits, as the constant grows, of the explicit branches that are rational in it."""
    limits: list[Curve] = []
    for (left, right), *_ in form:
        if left == y and any(e.exp.is_negative and e.has(CONSTANT) for e in right.atoms(sp.Pow)):
            value = element(right)
            top, bottom = value.numerator.polynomial_in(CONSTANT), value.denominator.polynomial_in(CONSTANT)
            if top and bottom and len(top) <= len(bottom):
                limits.append(((y, shortest(top[-1] / bottom[-1], x) if len(top) == len(bottom) else sp.S.Zero),))
    return limits


def distinct(curves: Iterable[Curve]) -> list[Curve]:
    """Without those that are another form of an earlier one."""
    kept: list[Curve] = []
    for curve in curves:
        alike = [other[0][1] for other in kept if len(other) == len(curve) == 1 and other[0][0] == curve[0][0]]
        if not any(attempt(0.05, is_zero, curve[0][1] - other) for other in alike):
            kept.append(curve)
    return kept
