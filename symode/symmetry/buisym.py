"""buisym: a symmetry of the equation that a one-parameter family of curves solves.

Written as I(x, y) = C, the family has the symmetry [0, 1/I_y], which adds to C. Where C has several values at a point
or cannot be isolated, it is eliminated instead, and a symmetry of the resulting equation is sought.
"""

import math
import re
from collections.abc import Collection
from dataclasses import replace

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.budget import attempt, each
from symode.algebra.field import element, elements
from symode.algebra.isolate import isolate
from symode.algebra.point import near, regular_point
from symode.algebra.system import FirstOrder
from symode.errors import InputError, UnsolvedError
from symode.symmetry.generator import Symmetry
from symode.symmetry.implicit import polynomial_symmetries
from symode.symmetry.slope import Slope
from symode.symmetry.symgen import symgen
from symode.verify.symtest import check_symmetry

_CONSTANT = re.compile(r"_?[Cc]_?\{?\d*\}?")
_SECONDS = 2.0
_WAY = "buisym"


def buisym(family: sp.Eq, unknown: sp.Expr, parameters: Collection[sp.Symbol] = ()) -> Symmetry:
    """`family` is in `unknown`, such as y(x). `parameters` are symbols that are known not to be its constant."""
    x, y = unknown.args[0], sp.Symbol(unknown.name)
    if any(derivative.expr == unknown for derivative in family.atoms(sp.Derivative)):
        raise InputError("buisym takes a general solution, and this has a derivative; for an equation use symgen")
    left, right = (side.xreplace({unknown: y}) for side in family.args)
    curve = left - right
    if y not in curve.free_symbols:
        raise InputError(f"the solution does not hold {y}; write it as {y} = ..., or as a relation in {x} and {y}")
    constant = _constant(curve.free_symbols - {x, y, *parameters})
    blank = FirstOrder(sp.S.Zero, x, y, sp.Dummy("p"), unknown)
    with near(regular_point([curve])):
        if attempt(_SECONDS, lambda: all(element(curve).diff(v) for v in (y, constant))) is False:
            raise InputError(f"{y} does not vary with the constant {constant} here; give a general solution")
        integrals = attempt(_SECONDS, isolate, curve, constant) or []
    # The branches of an inverse trigonometric function belong to one equation, and those of a root to several.
    several = len(integrals) != 1 and not sp.Tuple(*integrals).has(sp.asin, sp.acos, sp.acosh)
    if several and (found := _by_elimination(curve, constant, blank)):
        return found
    for integral in integrals:
        if found := attempt(2 * _SECONDS, _from_integral, integral, blank):
            return found
    raise UnsolvedError(f"no symmetry was found; if you can, write the solution as I({x}, {y}) = {constant}")


def _constant(symbols: set[sp.Symbol]) -> sp.Symbol:
    if not symbols:
        raise InputError("the solution has no free constant; give a general solution, such as y = C*exp(x)")
    named = symbols if len(symbols) == 1 else {s for s in symbols if _CONSTANT.fullmatch(s.name)}
    likely = {s for s in named if "C" in s.name} or named
    if len(likely) != 1:
        choices = ", ".join(sorted(s.name for s in likely or symbols))
        raise InputError(f"any of {choices} could be the constant of integration; name that one C, and no other")
    return likely.pop()


def _from_integral(integral: sp.Expr, blank: FirstOrder) -> Symmetry | None:
    x, y = blank.x, blank.y
    with near(regular_point([integral])):
        (level,) = elements(integral)
        slope = Slope((-level.diff(x) / level.diff(y)).expr, x, y)
        found = slope.symmetry(level.field.zero, 1 / level.diff(y))
    return replace(found, way=_WAY) if _is_useful(found, replace(blank, F=blank.p - slope.expr)) else None


def _by_elimination(curve: sp.Expr, constant: sp.Symbol, blank: FirstOrder) -> Symmetry | None:
    with near(regular_point([curve])):
        equation = attempt(_SECONDS, _eliminated, curve, constant, blank)
    if equation is None:
        return None
    ode = replace(blank, F=equation)
    # Polynomial infinitesimals come first, because they serve every branch.
    for found in each(_SECONDS, polynomial_symmetries(ode)):
        if _is_useful(found, ode):
            return replace(found, way=_WAY)
    try:
        return replace(symgen(ode)[0], way=_WAY)
    except UnsolvedError:
        return None


def _is_useful(symmetry: Symmetry, ode: FirstOrder) -> bool:
    outcome = check_symmetry(ode, symmetry.xi, symmetry.eta)
    return outcome.verdict.holds and not outcome.trivial


def _eliminated(curve: sp.Expr, constant: sp.Symbol, blank: FirstOrder) -> sp.Expr | None:
    """The family's differential equation."""
    level, p, c = elements(curve, blank.p, constant)
    level = level.numerator
    tangent = (level.diff(blank.x) + p * level.diff(blank.y)).numerator
    if level.polynomial_in(constant) and tangent.polynomial_in(constant):
        resultant = level.field.quotient(level.num.resultant(tangent.num, c.generators[0].index), level.den)
        factors = resultant.factors()[1] if resultant else []
        equation = math.prod((factor for factor, _ in factors if factor.mentions(blank.p)), start=level.field.one)
    else:
        values = isolate(tangent.expr, constant) or []
        if len(values) != 1:
            return None
        equation = element(substitute(curve, constant, values[0]))
    return equation.expr if equation.mentions(blank.p) else None
