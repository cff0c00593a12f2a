"""v'' = r·v in Airy, Bessel, confluent and Gauss hypergeometric functions (after Chan and Cheb-Terrab, 2004).

Under z → zᵏ the function J = z²r + 1/4 only has its argument replaced and is multiplied by k². So once a Möbius map has
put two singular points at 0 and ∞, the family can be read off from J:

| J                    | solutions        |
|----------------------|------------------|
| A·zᵏ + B             | Bessel, or Airy  |
| A·z²ᵏ + B·zᵏ + C     | Whittaker's, ₁F₁ |
| quadratic/(zᵏ - c)²  | ₂F₁              |
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from symode.algebra.element import Element
from symode.algebra.field import element, normal
from symode.algebra.isolate import some_root
from symode.algebra.point import base_point
from symode.algebra.rendering import size
from symode.algebra.tidy import tidy
from symode.solve.riccati.normal_form import NormalForm
from symode.solve.riccati.singularities import Singularity

_HALF = sp.S.Half
SPECIAL_FUNCTIONS = (
    sp.besselj,
    sp.bessely,
    sp.besseli,
    sp.besselk,
    sp.airyai,
    sp.airybi,
    sp.airyaiprime,
    sp.airybiprime,
    sp.hyper,
)


@dataclass(frozen=True)
class Basis:
    """v'/v = rate + scale·(slopes[0] + C·slopes[1])/(values[0] + C·values[1]), in the variable of `form`."""

    family: str
    form: NormalForm
    rate: sp.Expr
    scale: sp.Expr
    values: tuple[sp.Expr, sp.Expr]
    slopes: tuple[sp.Expr, sp.Expr]


def special_functions(form: NormalForm, points: list[Singularity]) -> Iterator[Basis]:
    for value in _mobius_maps(form, points):
        moved = form if value == form.z else form.changed(value)
        if moved is not None:
            yield from _matches(moved)


def _mobius_maps(form: NormalForm, points: list[Singularity]) -> list[sp.Expr]:
    z, infinity = form.z, points[-1]
    simple = [(p.factor.expr, p.order) for p in points if p.factor is not None and p.degree == 1]
    irregular = [factor for factor, order in simple if order > 2]
    regular = [factor for factor, order in simple if order <= 2]
    if irregular:
        far = irregular[0]
        maps = [near / far for near in regular] + [1 / far]
    else:
        maps = [z, *regular, *(a / b for a, b in itertools.permutations(regular, 2))]
    if not simple and infinity.order > 0:  # centre a polynomial
        maps.append(z + (infinity.series[1] / (infinity.order * infinity.series[0])).expr)
    return list(dict.fromkeys(maps))[:8]


def _matches(form: NormalForm) -> Iterator[Basis]:
    z = form.z
    j = element(z * z * form.r + sp.Rational(1, 4))
    top, bottom = j.numerator.polynomial_in(z) or [], j.denominator.polynomial_in(z) or []
    if len(top) + len(bottom) <= 2 or not bottom[0]:
        return
    k = math.gcd(*(i for parts in (top, bottom) for i, part in enumerate(parts) if part))
    top, bottom = ([part / bottom[0] for part in parts[::k]] for parts in (top, bottom))
    if len(bottom) == 1 and len(top) == 2:
        yield _airy(form, top[1].expr) if k == 3 and top[0] * 4 == 1 else _bessel(form, top[1], top[0], k)
        yield _bessel_series(form, top[1], top[0], k)
    elif len(bottom) == 1 and len(top) == 3:
        yield _whittaker(form, top, k)
    elif len(bottom) in (2, 3) and len(top) <= len(bottom):
        zero = j.field.zero
        if len(bottom) == 2:
            top = [a + bottom[1] * b for a, b in zip([*top, zero], [zero, *top], strict=True)]
        elif bottom[1] ** 2 != 4 * bottom[2]:
            return
        yield _gauss(form, [*top, zero, zero][:3], -bottom[1] / (len(bottom) - 1), k)


def _airy(form: NormalForm, a: sp.Expr) -> Basis:
    sign = base_point().sign(a) or 1
    scale = sign * tidy((sign * a) ** sp.Rational(1, 3))
    u = scale * form.z
    return Basis("Airy", form, sp.S.Zero, scale, (sp.airyai(u), sp.airybi(u)), (sp.airyaiprime(u), sp.airybiprime(u)))


def _bessel(form: NormalForm, a: Element, b: Element, k: int) -> Basis:
    z, modified = form.z, base_point().sign(a.expr) >= 0
    u = 2 * some_root(a if modified else -a) * z ** sp.Rational(k, 2) / k
    order, speed = tidy(2 * some_root(b) / k), k * u / (2 * z)
    first, second = (sp.besseli, sp.besselk) if modified else (sp.besselj, sp.bessely)
    bases = []
    for side in (-1, 1):  # Z' is written with the order below or above
        signs = (1, -1) if modified else (-side, -side)
        slopes = signs[0] * first(order + side, u), signs[1] * second(order + side, u)
        rate = (1 + side * order * k) / (2 * z)
        bases.append(Basis("Bessel", form, rate, speed, (first(order, u), second(order, u)), slopes))
    return min(bases, key=_length)


def _bessel_series(form: NormalForm, a: Element, b: Element, k: int) -> Basis:
    """The same solutions as ₀F₁ series, which can take an initial value at z = 0."""
    z, mu = form.z, some_root(b)
    mu = mu if tidy(2 * mu / k).is_Integer else -mu
    return _frobenius(
        "hypergeometric", form, (_HALF + mu) / z, a.expr * z**k / k**2, [], tidy(1 + 2 * mu / k), sp.S.One
    )


def _length(basis: Basis) -> int:
    form = basis.form
    return size(normal(form.shift + form.scale * form.in_x(basis.rate))) + size(sp.Tuple(*basis.slopes))


def _whittaker(form: NormalForm, parts: list[Element], k: int) -> Basis:
    z, bases = form.z, []
    for root, mu in itertools.product(*([sign * some_root(part) for sign in (1, -1)] for part in parts[::-2])):
        u, rate = 2 * root * z**k / k, (_HALF + mu) / z - root * z ** (k - 1)
        a, c = tidy(_HALF + mu / k + parts[1].expr / (2 * k * root)), tidy(1 + 2 * mu / k)
        if not (c.is_Integer and c < 1):
            bases.append(_frobenius("confluent hypergeometric", form, rate, u, [a], c, sp.exp(u)))
    return min(bases, key=_length)


def _gauss(form: NormalForm, top: list[Element], scale: Element, k: int) -> Basis:
    """J = top(zᵏ)/(1 - u)² with u = scale·zᵏ."""
    z, u = form.z, scale.expr * form.z**k
    at_one = top[0] + top[1] / scale + top[2] / scale**2
    gaps = [
        some_root(4 * square / k**2) for square in (top[0], at_one + scale.field.number(k * k) / 4, top[2] / scale**2)
    ]
    l, m, n = (gap if base_point().sign(gap) >= 0 else -gap for gap in gaps)  # noqa: E741
    rate = (1 + k * l) / (2 * z) - (1 + m) * k * u / (2 * z * (1 - u))
    above = [tidy((1 + l + m + sign * n) / 2) for sign in (1, -1)]
    return _frobenius("hypergeometric", form, rate, u, above, tidy(1 + l), (1 - u) ** tidy(-1 - m))


def _frobenius(
    family: str, form: NormalForm, rate: sp.Expr, u: sp.Expr, above: list[sp.Expr], c: sp.Expr, wronskian: sp.Expr
) -> Basis:
    """The two series solutions at u = 0. When c is a whole number, the second comes from reduction of order."""
    first = sp.hyper(above, [c], u)
    first_slope = tidy(sp.Mul(*above) / c) * sp.hyper([tidy(a + 1) for a in above], [tidy(c + 1)], u)
    speed = u.diff(form.z)
    if c.is_Integer:
        integral = sp.Integral(tidy(speed * wronskian / u**c) / first**2, form.z)
        second, second_slope = first * integral, first_slope * integral + wronskian / (u**c * first)
    else:
        raised = [tidy(a + 1 - c) for a in above]
        # (u^(1-c)·F(a; c'; u))' with c' = 2 - c is (1 - c)·u^(-c)·F(a; c' - 1; u).
        power = form.z ** tidy((1 - c) * speed * form.z / u)
        second = power * sp.hyper(raised, [tidy(2 - c)], u)
        second_slope = tidy((1 - c) / u) * power * sp.hyper(raised, [tidy(1 - c)], u)
    return Basis(family, form, rate, speed, (first, second), (first_slope, second_slope))
