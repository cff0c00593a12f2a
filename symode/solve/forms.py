"""Writing a general solution: explicit where that is readable, and otherwise implicit."""

import sympy as sp

from symode.algebra.budget import attempt
from symode.algebra.field import Field, element, normal
from symode.algebra.isolate import isolate
from symode.algebra.level import simplest_level
from symode.algebra.point import base_point, near
from symode.algebra.rendering import size, with_common_factor
from symode.algebra.tidy import shortest, tidy
from symode.solve.constants import absorbed
from symode.solve.general import CONSTANT, Curve, FirstIntegral, Form

_SECONDS = 1.0
_MOST_BRANCHES = 4


def forms_of_integral(integral: FirstIntegral, x: sp.Symbol, y: sp.Symbol) -> tuple[Form, ...]:
    if integral.explicit is not None:
        return (((y, integral.explicit),),), (((integral.value, CONSTANT),),)
    level = attempt(_SECONDS, simplest_level, integral.value, x, y) or integral.value
    top, bottom = sp.fraction(level)
    implicit = implicit_sides(level, CONSTANT, x, y)
    explicit = attempt(_SECONDS, _explicit_level, level, x, y)
    if explicit and len(explicit) > 1 and bottom.has(y) and top.has(y):  # the constant may do better on the other side
        other = attempt(_SECONDS, _explicit_level, bottom / top, x, y)
        explicit = min(explicit, other or explicit, key=lambda form: sum(map(curve_size, form)))
    return (*([explicit] if explicit else []), ((implicit,),), (((integral.value, CONSTANT),),))


def forms_of_relation(relation: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> tuple[Form, ...]:
    """For a relation between x, y and the constant. Its factors that lack y or the constant are dropped."""
    equation = element(relation)
    factors = equation.numerator.factors()[1] if equation else []
    kept = [factor.expr for factor, _ in factors if factor.mentions(y) and factor.mentions(CONSTANT)]
    solved = [attempt(_SECONDS, _explicit, factor, sp.S.Zero, x, y) for factor in kept]
    implicit = tuple(((absorbed([tidy(factor, x, y)], (x, y))[0], sp.S.Zero),) for factor in kept)
    best = tuple(curve for form, fallback in zip(solved, implicit, strict=True) for curve in form or (fallback,))
    return tuple(form for form in dict.fromkeys((best, implicit)) if form)


def implicit_sides(level: sp.Expr, value: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> tuple[sp.Expr, sp.Expr]:
    """The equation level = value, with a denominator cleared, or with separated variables on their own sides."""
    top, bottom = sp.fraction(level)
    if value != 0 and bottom.has(x, y):
        looks_explicit = top == y and bottom.has(y)
        return (top, value * bottom) if top.has(y) and not looks_explicit else (bottom, value * top)
    rest, left = (top if value == 0 else level).as_independent(y, as_Add=True)
    if left.has(x) and rest.has(x):
        constant, rest = rest.as_independent(x, as_Add=True)
        left, rest = left + rest, constant
    sign = -1 if left.could_extract_minus_sign() else 1
    return sign * left, value - sign * rest


def _explicit_level(level: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> Form | None:
    with near(base_point().giving(CONSTANT, base_point().value(level))):
        return _explicit(level, CONSTANT, x, y)


def _explicit(left: sp.Expr, right: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> Form | None:
    roots = [root for root in isolate(left, y, right) or () if root.has(CONSTANT)]
    longest = 30 + (3 if len(roots) == 1 else 2) * size(left)
    if not roots or len(roots) > _MOST_BRANCHES or any(size(root) > 3 * longest for root in roots):
        return None
    if any(root.has(sp.I) for root in roots) and not left.has(sp.I):
        return None
    if len(roots) == 1 and (linear := _superposition(roots[0], x) or _power_of_superposition(roots[0], x)) is not None:
        return (((y, linear),),)
    if len(roots) > 2:
        roots = [root for root in roots if not _is_never_real(root)] or roots
    branches: list[sp.Expr] = []
    for branch in map(with_common_factor, absorbed([polished(root, x) for root in roots], (x,))):
        if branch not in branches and branch.xreplace({CONSTANT: -CONSTANT}) not in branches:
            branches.append(branch)
    return tuple(((y, branch),) for branch in branches) if all(size(b) <= longest for b in branches) else None


def _is_never_real(root: sp.Expr) -> bool:
    """Whether it holds a square root that is imaginary wherever those inside it are real, as √(-1 - √u) is."""
    radicals = [e for e in root.atoms(sp.Pow) if e.exp == sp.S.Half]
    real = {e: sp.Dummy(nonnegative=True) for e in radicals} | {s: sp.Dummy(real=True) for s in root.free_symbols}
    return any(e.base.xreplace(real).is_negative for e in radicals)


def _superposition(root: sp.Expr, x: sp.Symbol) -> sp.Expr | None:
    """A solution that is linear in the constant, as C·h + p or as h·(C + q)."""
    parts = Field(root, strict=True).convert(root).polynomial_in(CONSTANT)
    if parts is None or len(parts) != 2:
        return None
    particular, homogeneous = parts[0], parts[1].part_with(x)
    h = shortest(homogeneous, x)
    h = -h if h.could_extract_minus_sign() else h
    apart = CONSTANT * h + min(shortest(particular, x), root.xreplace({CONSTANT: sp.S.Zero}), key=size)
    together = h * (CONSTANT + shortest(particular / homogeneous.field.convert(h), x))
    return together if size(together) + 1 < size(apart) else apart


def _power_of_superposition(root: sp.Expr, x: sp.Symbol) -> sp.Expr | None:
    """A solution of Bernoulli's kind, (C·h + p)ⁿ, with a symbolic exponent."""
    if not root.is_Pow or root.exp.is_number or root.exp.has(x, CONSTANT):
        return None
    for sign in (1, -1):
        if (linear := _superposition(root.base**sign, x)) is not None:
            return linear ** normal(sign * root.exp)
    return None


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

    safe = _with_tanh(tidy(inside(expression), variable, CONSTANT))
    if not any(isinstance(e, sp.log | sp.Abs) or not e.exp.is_Integer for e in safe.atoms(sp.Pow, sp.log, sp.Abs)):
        return safe
    local = tidy(safe, variable, CONSTANT, strict=False)
    return local if size(local) + 3 <= size(safe) and (safe.has(sp.I) or not local.has(sp.I)) else safe


def _with_tanh(product: sp.Expr) -> sp.Expr:
    """With tanh(u/2) for (exp(u) - 1)/(exp(u) + 1)."""
    factors = sp.Mul.make_args(product)
    for growth in sorted(product.atoms(sp.exp), key=sp.default_sort_key):
        for sign in (1, -1):
            pair = sign * (growth - 1), 1 / (growth + 1)
            if all(factor in factors for factor in pair):
                return sp.Mul(sign, sp.tanh(growth.args[0] / 2), *(f for f in factors if f not in pair))
    return product


def curve_size(curve: Curve) -> int:
    return sum(size(side) for sides in curve for side in sides)
