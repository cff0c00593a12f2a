"""Solving an equation for one variable, where a textbook would: no cubic formula and no Lambert function.

Each root holds near some point, but taking powers can add false ones. Callers verify, or use `inverse_near`.
"""

import math
from collections.abc import Callable

import sympy as sp

from symode.algebra.element import Element, coefficients
from symode.algebra.field import element, normal
from symode.algebra.generator import Generator
from symode.algebra.point import base_point
from symode.algebra.rendering import size
from symode.algebra.tidy import shortest

_INVERSES: dict[type, Callable[[sp.Expr], list[sp.Expr]]] = {
    sp.exp: lambda v: [] if v.is_zero else [sp.log(v)],
    sp.log: lambda v: [sp.exp(v)],
    sp.sin: lambda v: [sp.asin(v), sp.pi - sp.asin(v)],
    sp.cos: lambda v: [sp.pi] if v == -1 else [sp.acos(v), -sp.acos(v)],
    sp.tan: lambda v: [sp.atan(v)],
    sp.cot: lambda v: [sp.pi / 2 if v.is_zero else sp.atan(1 / v)],
    sp.sinh: lambda v: [sp.asinh(v)],
    sp.cosh: lambda v: [sp.acosh(v), -sp.acosh(v)],
    sp.tanh: lambda v: [sp.atanh(v)],
    sp.asin: lambda v: [sp.sin(v)],
    sp.acos: lambda v: [sp.cos(v)],
    sp.atan: lambda v: [sp.tan(v)],
    sp.asinh: lambda v: [sp.sinh(v)],
    sp.acosh: lambda v: [sp.cosh(v)],
    sp.atanh: lambda v: [sp.tanh(v)],
    sp.Abs: lambda v: [v, -v],
}
_DEEPEST = 7


def isolate(expression: sp.Expr, y: sp.Symbol, value: sp.Expr = sp.S.Zero) -> list[sp.Expr] | None:
    """The roots y of expression = value (one period of them), or None if they cannot all be written."""
    roots = _peel(expression, value, y, 0)
    return None if roots is None else [r for r in dict.fromkeys(roots) if not r.has(sp.zoo, sp.nan, sp.oo, -sp.oo)]


def inverse_near(expression: sp.Expr, y: sp.Symbol, name: sp.Symbol) -> sp.Expr | None:
    """y in terms of `name`, which stands for the expression, on the branch through the base point."""
    point = base_point()
    for root in isolate(expression, y, name) or ():
        if abs(point.value(root) - point.value(y)) < 1e-7 * (1 + abs(point.value(y))):
            return root
    return None


def _each(inner: sp.Expr, values: list[sp.Expr], y: sp.Symbol, depth: int) -> list[sp.Expr] | None:
    found = [_peel(inner, value, y, depth) for value in dict.fromkeys(values)]
    return None if None in found else [root for roots in found for root in roots or ()]


def _roots_of_power(value: sp.Expr, exponent: sp.Expr) -> list[sp.Expr]:
    """The real ones."""
    if value.is_zero:
        return [] if exponent.is_negative else [value]
    if exponent.is_negative:
        value, exponent = normal(1 / value), -exponent
    if not exponent.is_Integer:
        return [value ** normal(1 / exponent)]
    root = some_root(element(value), int(exponent))
    if size(value) + 6 < size(root) and (exponent % 2 == 0 or base_point().sign(value) >= 0):
        root = value ** (1 / exponent)
    return [root] if exponent % 2 else [root, -root]


def some_root(u: Element, degree: int = 2) -> sp.Expr:
    """A root of u, everywhere, with its whole powers taken outside. For an odd degree it is real at the base point."""
    outside, inside = _power_part(u, degree)
    if degree % 2 and base_point().sign(inside.expr) < 0:
        outside, inside = -outside, -inside
    if inside.num.is_constant() and not inside.den.is_constant():
        return outside.expr / shortest(1 / inside) ** sp.Rational(1, degree)
    return outside.expr * shortest(inside) ** sp.Rational(1, degree)


def _peel(left: sp.Expr, right: sp.Expr, y: sp.Symbol, depth: int) -> list[sp.Expr] | None:
    """Undo the outermost operation while y is in just one operand."""
    if left == y:
        return [right]
    holding = [argument for argument in left.args if y in argument.free_symbols]
    if len(holding) == 1:
        (inner,) = holding
        rest = [argument for argument in left.args if argument is not inner]
        if left.is_Add:
            return _peel(inner, right - sp.Add(*rest), y, depth)
        if left.is_Mul:
            return _peel(inner, right / sp.Mul(*rest), y, depth)
        if left.is_Pow and inner is left.base:
            return _each(inner, _roots_of_power(right, left.exp), y, depth)
        if left.is_Pow:
            return [] if right.is_zero else _peel(inner, sp.log(right) / sp.log(left.base), y, depth)
        if left.func in _INVERSES:
            return _each(inner, _INVERSES[left.func](right), y, depth)
    return None if depth > _DEEPEST else _in_field(left, right, y, depth + 1)


def _in_field(left: sp.Expr, right: sp.Expr, y: sp.Symbol, depth: int) -> list[sp.Expr] | None:
    # Keep a complicated right side out of the algebra.
    name = right if right.is_Atom else base_point().name(right)
    equation = element(left - name)
    if not equation:
        return None
    roots = []
    for factor, _ in equation.numerator.factors()[1]:
        if factor.mentions(y):
            found = _factor_roots(factor, y, depth)
            if found is None and (half := _by_half_angle(factor / equation.denominator, y)) is not None:
                found = _peel(*half, y, depth)
            if found is None:
                return None
            roots += [root.xreplace({name: right}) for root in found]
    return roots


def polynomial_roots(parts: list[Element]) -> list[sp.Expr] | None:
    """The roots of a polynomial that is linear or quadratic in some power, or a shifted power; lowest part first."""
    degree = len(parts) - 1
    step = math.gcd(*(i for i, part in enumerate(parts) if part))
    if degree == 1 or not step:
        return [shortest(-parts[0] / parts[1])] if degree == 1 else []
    if step > 1:
        inner = polynomial_roots(parts[::step])
        return None if inner is None else [r for value in inner for r in _roots_of_power(value, sp.Integer(step))]
    shift = -parts[-2] / (degree * parts[-1])
    if degree == 2:
        common = (shift.denominator / shift.denominator.factors()[0]) if shift else shift.field.one
        centre, offset = shortest(shift * common), some_root((shift * shift - parts[0] / parts[2]) * common**2)
        return [(centre + offset) / common.expr, (centre - offset) / common.expr]
    if not shift:
        return None
    zero = shift.field.zero
    moved = [
        sum((math.comb(j, i) * parts[j] * shift ** (j - i) for j in range(i, degree + 1)), zero)
        for i in range(degree + 1)
    ]
    inner = polynomial_roots(moved)
    return None if inner is None else [shortest(shift) + root for root in inner]


def _power_part(u: Element, degree: int) -> tuple[Element, Element]:
    """(a, b) with u = a**degree·b."""
    if not u:
        return u, u
    number, factors = u.factors()
    outside = u.field.convert((abs(number.expr) ** sp.Rational(1, degree)).as_coeff_Mul()[0])
    for factor, exponent in factors:
        outside *= factor ** int(exponent / degree)
    return outside, u / outside**degree


def _factor_roots(equation: Element, y: sp.Symbol, depth: int) -> list[sp.Expr] | None:
    moving = [g for g in equation.generators if y in g.symbols]
    if len(moving) == 1:
        return _in_one_generator(equation, moving[0], y, depth)
    for rewrite in (_by_tangent, _by_logarithm, _by_exponential, _by_norm):
        if (simpler := rewrite(equation, moving, y)) is not None:
            return _peel(*simpler, y, depth)
    return None


def _in_one_generator(equation: Element, generator: Generator, y: sp.Symbol, depth: int) -> list[sp.Expr] | None:
    if generator.kind in ("function", "integral") and generator.base.func not in _INVERSES:
        return None
    values = polynomial_roots(equation.coefficients(generator))
    if values is not None and generator.kind == "exp" and len(values) == 2 and values[0] == -values[1]:
        values = values[:1]
    return None if values is None else _each(generator.expr, values, y, depth)


def _is_one_angle(moving: list[Generator]) -> bool:
    return [g.kind for g in moving] == ["cos", "sin"] and moving[0].arguments == moving[1].arguments


def _by_tangent(equation: Element, moving: list[Generator], y: sp.Symbol) -> tuple[sp.Expr, sp.Expr] | None:
    """An equation in the sine and cosine of one angle, if it is one in the sine or the tangent alone."""
    if not _is_one_angle(moving):
        return None
    field, (cosine, sine), name = equation.field, moving, sp.Dummy()
    t, c = field.convert(name), field.polynomial(cosine.polynomial)
    for function, substituted, square in (
        (sine.base, field.substitute(equation, sine, t), 1 - t * t),
        (sp.tan(sine.base.args[0]), field.substitute(equation, sine, t * c), 1 / (1 + t * t)),
    ):
        parts = substituted.coefficients(cosine)
        for parity in (0, 1):
            if not any(parts[1 - parity :: 2]):
                total = sum((part * square**i for i, part in enumerate(parts[parity::2])), field.zero)
                roots = polynomial_roots(total.numerator.coefficients(t.generators[0]))
                if roots and len(roots) == 1:
                    return function, roots[0]
    return None


def _by_half_angle(equation: Element, y: sp.Symbol) -> tuple[sp.Expr, sp.Expr] | None:
    """One that is linear in the tangent of half the angle, once the zeros of its denominator have cancelled."""
    moving = [g for g in equation.generators if y in g.symbols]
    if not _is_one_angle(moving):
        return None
    field, (cosine, sine) = equation.field, moving
    t = field.convert(sp.Dummy())
    half = field.substitute(field.substitute(equation, sine, 2 * t / (1 + t * t)), cosine, (1 - t * t) / (1 + t * t))
    roots = polynomial_roots(half.numerator.coefficients(t.generators[0]))
    return (sp.tan(sine.base.args[0] / 2), roots[0]) if roots and len(roots) == 1 else None


def _by_logarithm(equation: Element, moving: list[Generator], y: sp.Symbol) -> tuple[sp.Expr, sp.Expr] | None:
    """A·(product of powers) = B, such as y^a·y = x, becomes linear in a logarithm."""
    if not any(g.kind == "exp" for g in moving):
        return None
    field = equation.field
    groups: dict[tuple[int, ...], Element] = {}
    for monomial, coefficient in equation.num.terms():
        key = tuple(monomial[g.index] for g in moving)
        groups[key] = groups.get(key, field.zero) + field.polynomial(field.ring.term(coefficient, monomial))
    if len(groups) != 2:
        return None
    first, second = groups.values()
    power = (first / second).part_with(y)
    value = shortest(-power * second / first)
    if power.expr.is_Pow or isinstance(power.expr, sp.exp):
        return power.expr, value
    logarithm = field.convert(sp.log(power.expr))
    return (logarithm.expr, sp.log(value)) if sum(y in g.symbols for g in logarithm.generators) == 1 else None


def _by_exponential(equation: Element, moving: list[Generator], y: sp.Symbol) -> tuple[sp.Expr, sp.Expr] | None:
    """A sum of logarithms with commensurable coefficients becomes a product."""
    if any(g.kind != "log" for g in moving):
        return None
    field = equation.field
    weights = [field.polynomial(equation.num.derivative(g.index)) for g in moving]
    ratios = [weight / weights[0] for weight in weights]
    if weights[0].mentions(y) or not all(ratio.is_rational for ratio in ratios):
        return None
    scale = math.lcm(*(ratio.expr.q for ratio in ratios))
    rest = equation - sum(
        (w * field.polynomial(g.polynomial) for w, g in zip(weights, moving, strict=True)), field.zero
    )
    product = sp.Mul(*(g.base.args[0] ** (ratio.expr * scale) for g, ratio in zip(moving, ratios, strict=True)))
    return product, normal(sp.exp((-scale * rest / weights[0]).expr))


def _by_norm(equation: Element, moving: list[Generator], y: sp.Symbol) -> tuple[sp.Expr, sp.Expr] | None:
    """Clear a square root."""
    root = moving[-1]
    if root.kind != "root" or len(moving) > 2 or len(coefficients(root.relation, root)) != 3:
        return None
    field = equation.field
    return (equation * field.substitute(equation, root, -field.polynomial(root.polynomial))).expr, sp.S.Zero
