"""Initial value problems: the members of a general solution that pass through a point, on the right branch."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from symode.algebra.binding import at_point, from_point, substitute
from symode.algebra.budget import attempt
from symode.algebra.field import element
from symode.algebra.isolate import isolate
from symode.algebra.point import base_point
from symode.algebra.rendering import size
from symode.algebra.system import FirstOrder, InitialValue
from symode.algebra.tidy import tidy
from symode.errors import InputError, UnsolvedError
from symode.solve.forms import curve_size, implicit_sides, polished
from symode.solve.general import CONSTANT, PARAMETER, Curve, Form
from symode.solve.singular import at_infinity

_UNDEFINED = (sp.nan, sp.zoo, sp.oo, -sp.oo, sp.AccumBounds)
_STEP = 1e-3


@dataclass(frozen=True)
class Start:
    x: sp.Expr
    y: sp.Expr


def starts(ode: FirstOrder, conditions: tuple[InitialValue, ...]) -> list[Start]:
    """The points that the conditions allow. A condition on y' gives y through the equation."""
    condition = min(conditions, key=lambda c: c.order)
    if condition.order > 1:
        raise InputError("a first-order equation takes a condition on the unknown or on its first derivative")
    if condition.order == 0:
        return [Start(condition.at, condition.value)]
    heights = isolate(at_point(ode.F, {ode.x: condition.at, ode.p: condition.value}), ode.y)
    if not heights:
        raise UnsolvedError(f"the condition on the derivative does not determine {ode.y}; give the value of {ode.y}")
    return [Start(condition.at, height) for height in heights]


def through(form: Form, start: Start, ode: FirstOrder) -> list[Curve]:
    """The curves of this form that may pass through the point."""
    found = [member for curve in form for member in attempt(1.0, list, _members(curve, start, ode)) or ()]
    limits = attempt(0.3, at_infinity, form, ode.x, ode.y) or []
    return list(dict.fromkeys(found + [c for c in limits if attempt(0.2, leaves_along, c[0][1], start, ode)]))


def _members(curve: Curve, start: Start, ode: FirstOrder) -> Iterator[Curve]:
    x, y = ode.x, ode.y
    if len(curve) == 2:
        yield from _parametric_members(curve, start, ode)
        return
    point = {x: start.x, y: start.y}
    left, right = (from_point(side, point) for side in curve[0])
    if ode.F.has(sp.DiracDelta):  # an impulse at the initial point comes just after it
        early = {e: sp.Heaviside(e.args[0], 0) for e in right.atoms(sp.Heaviside) if at_point(e.args[0], point) == 0}
        right = right.xreplace(early)
    for value in _constants(left, right, point):
        sides = [side.xreplace({CONSTANT: value}) for side in (left, right)]
        if sp.Tuple(*sides).has(*_UNDEFINED):
            continue
        roots = [sides[1]] if left == y else attempt(0.3, isolate, sides[0], y, sides[1])
        if roots is None or (left != y and any(size(root) > 60 + 3 * curve_size(curve) for root in roots)):
            yield (implicit_sides(tidy(sides[0] - sides[1], x, y), sp.S.Zero, x, y),)
            continue
        for root in roots:
            branch = polished(root + _periods(root, start, x), x)
            if leaves_along(branch, start, ode):
                yield ((y, branch),)


def _constants(left: sp.Expr, right: sp.Expr, point: dict[sp.Symbol, sp.Expr]) -> list[sp.Expr]:
    """The values of the constant that meet the condition; at a singular point, the likely ones."""
    sides = at_point(left, point), at_point(right, point)
    if sp.Tuple(*sides).has(*_UNDEFINED):
        top = element(left - right).numerator.expr
        regular = at_point(top, point)
        roots = None if regular.has(*_UNDEFINED) else isolate(regular, CONSTANT)
        return [*(roots or ()), sp.S.Zero]
    if sides[0] - sides[1] == 0:
        return [CONSTANT]
    return [tidy(root) for root in isolate(sides[1] - sides[0], CONSTANT) or ()]


def _periods(branch: sp.Expr, start: Start, x: sp.Symbol) -> sp.Expr:
    """What must be added to an inverse trigonometric function to reach the point."""
    if not branch.has(sp.asin, sp.acos, sp.atan):
        return sp.S.Zero
    turns = base_point().value(start.y - at_point(branch, {x: start.x})) / base_point().value(sp.pi)
    nearest = sp.Rational(turns.real).limit_denominator(12) if abs(turns) < 1e6 else sp.S.Zero
    return nearest * sp.pi if abs(turns - float(nearest)) < 1e-9 else sp.S.Zero


def leaves_along(branch: sp.Expr, start: Start, ode: FirstOrder) -> bool:
    """False if the function clearly misses the point, or fails the equation on both sides of it."""
    if branch.has(sp.Integral, sp.core.function.AppliedUndef) or ode.F.has(sp.core.function.AppliedUndef):
        return True
    x, base = ode.x, base_point()
    rate = element(branch).diff(x).expr if branch.has(x) and not branch.has(sp.Abs) else sp.diff(branch, x)
    terms = sp.Add.make_args(ode.F.xreplace({ode.y: branch, ode.p: rate}))
    height = base.value(start.y)
    for side in (_STEP, -_STEP):
        point, nearer = (base.giving(x, base.value(start.x) + distance) for distance in (side, side / 10))
        misses = abs(nearer.value(branch) - height) > 0.9 * abs(point.value(branch) - height) + 1e-6 * (1 + abs(height))
        values = [point.value(term) for term in terms]
        if not misses and not abs(sum(values)) > 1e-6 * sum(map(abs, values)) + 1e-12:
            return True
    return False


def _parametric_members(curve: Curve, start: Start, ode: FirstOrder) -> Iterator[Curve]:
    """The parameter is the slope, so the equation gives its value at the point."""
    point = {ode.x: start.x, ode.y: start.y}
    for slope in isolate(at_point(ode.F, point), ode.p) or ():
        there = {**point, PARAMETER: slope}
        sides = [(from_point(left, there), from_point(right, there)) for left, right in curve]
        for left, right in [pair for pair in sides if sp.Tuple(*pair).has(CONSTANT)][:1]:
            for value in _constants(left, right, there):
                yield tuple(
                    (substitute(a, CONSTANT, value), tidy(substitute(b, CONSTANT, value), PARAMETER)) for a, b in sides
                )
