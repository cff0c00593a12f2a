"""Writing a general solution: explicit where that is readable, and otherwise implicit."""

import sympy as sp

from symode.algebra.budget import attempt
from symode.algebra.field import element
from symode.algebra.isolate import isolate
from symode.algebra.level import simplest_level
from symode.algebra.point import base_point, near
from symode.algebra.rendering import size
from symode.algebra.tidy import tidy
from symode.solve.constants import absorbed
from symode.solve.general import CONSTANT, Curve, FirstIntegral, Form

_SECONDS = 0.5
_MOST_BRANCHES = 4


def forms_of_integral(integral: FirstIntegral, x: sp.Symbol, y: sp.Symbol) -> tuple[Form, ...]:
    if integral.explicit is not None:
        return (((y, integral.explicit),),), (((integral.value, CONSTANT),),)
    level = attempt(_SECONDS, simplest_level, integral.value, x, y) or integral.value
    top, bottom = sp.fraction(level)
    implicit = (top, CONSTANT * bottom) if top.has(y) else (bottom, CONSTANT * top)
    with near(base_point().giving(CONSTANT, base_point().value(level))):
        explicit = attempt(_SECONDS, _explicit, level, CONSTANT, x, y)
    return (*([explicit] if explicit else []), ((implicit,),), (((integral.value, CONSTANT),),))


def forms_of_relation(relation: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> tuple[Form, ...]:
    """For a relation between x, y and the constant. Its factors that lack y or the constant are dropped."""
    equation = element(relation)
    factors = equation.numerator.factors()[1] if equation else []
    kept = [factor.expr for factor, _ in factors if factor.mentions(y) and factor.mentions(CONSTANT)]
    solved = [attempt(_SECONDS, _explicit, factor, sp.S.Zero, x, y) for factor in kept]
    implicit = tuple(((absorbed(tidy(factor, x, y), (x, y)), sp.S.Zero),) for factor in kept)
    best = tuple(curve for form, fallback in zip(solved, implicit, strict=True) for curve in form or (fallback,))
    return tuple(form for form in dict.fromkeys((best, implicit)) if form)


def _explicit(left: sp.Expr, right: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> Form | None:
    roots = isolate(left, y, right)
    if not roots or len(roots) > _MOST_BRANCHES:
        return None
    longest = 30 + (3 if len(roots) == 1 else 2) * size(left)
    if any(size(root) > 3 * longest for root in roots):
        return None
    branches: list[sp.Expr] = []
    for root in roots:
        branch = absorbed(polished(root, x), (x,))
        if branch.has(CONSTANT) and branch not in branches and branch.xreplace({CONSTANT: -CONSTANT}) not in branches:
            branches.append(branch)
    return tuple(((y, branch),) for branch in branches) if all(size(b) <= longest for b in branches) else None


def polished(expression: sp.Expr, variable: sp.Symbol) -> sp.Expr:
    """A short form of a solution, from its innermost parts outwards.

    Identities that hold only near the base point are used where they make it clearly shorter.
    """

    def inside(e: sp.Expr) -> sp.Expr:
        if e.is_Atom or not isinstance(e, sp.Expr) or isinstance(e, sp.Integral | sp.Derivative | sp.Subs):
            return e
        if e.is_Add or e.is_Mul or (e.is_Pow and e.exp.is_Integer):
            return e.func(*map(inside, e.args))
        return e.func(*(tidy(inside(a), variable, CONSTANT) if a.is_Add or a.is_Mul else inside(a) for a in e.args))

    safe = tidy(inside(expression), variable, CONSTANT)
    if not any(isinstance(e, sp.log | sp.Abs) or not e.exp.is_Integer for e in safe.atoms(sp.Pow, sp.log, sp.Abs)):
        return safe
    local = tidy(safe, variable, CONSTANT, strict=False)
    return local if size(local) + 3 <= size(safe) and (safe.has(sp.I) or not local.has(sp.I)) else safe


def curve_size(curve: Curve) -> int:
    return sum(size(side) for sides in curve for side in sides)
