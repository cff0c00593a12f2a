"""Kovacic's algorithm (1986): the Liouvillian solutions of v'' = r·v for a rational r.

If there are any, ω = v'/v is rational, or a root of a polynomial of degree 2, 4, 6 or 12 with rational coefficients.
The exponents at the singular points leave finitely many candidates θ for the logarithmic derivative of the product of
the conjugate solutions, up to a polynomial P of known degree, for which there is then a linear system.

Parameters are generic: a degree that is a whole number only for special values of them does not count.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from symode.algebra.element import Element
from symode.algebra.linear import relations
from symode.solve.riccati.singularities import Singularity

_HIGHEST_DEGREE = 30
_MOST_FAMILIES = 300

Choice = tuple[Element, Element]
"""What one singular point adds to θ, and to the degree of P."""


@dataclass(frozen=True)
class Liouvillian:
    """ω is a root of Σ polynomial[i]·ωⁱ. That times exp ∫θ and vⁿ is constant along each solution v."""

    polynomial: list[Element]
    theta: Element


def kovacic(r: Element, z: sp.Symbol, points: list[Singularity], degrees: tuple[int, ...]) -> Iterator[Liouvillian]:
    for n in degrees:
        choices = [_rational_choices(point, z) if n == 1 else _algebraic_choices(point, z, n) for point in points]
        if math.prod(map(len, choices)) > _MOST_FAMILIES:
            continue
        families = []
        for family in itertools.product(*choices):
            degree = sum((d for _, d in family), r.field.zero)
            if degree.is_rational and degree.expr.is_Integer and 0 <= degree.expr <= _HIGHEST_DEGREE:
                families.append((int(degree.expr), family))
        for highest, family in sorted(families, key=lambda entry: entry[0]):
            theta = sum((part for part, _ in family), r.field.zero)
            powers = [r.field.convert(z) ** k for k in range(highest + 1)]
            for weights in relations([_recurrence(p, theta, r, z, n)[-1] for p in powers], [z])[:1]:
                p = sum((weight * powers[k] for k, weight in weights.items()), r.field.zero)
                terms = _recurrence(p, theta, r, z, n)[n::-1]
                yield Liouvillian([term / math.factorial(n - i) for i, term in enumerate(terms)], theta)


def _recurrence(p: Element, theta: Element, r: Element, z: sp.Symbol, n: int) -> list[Element]:
    """Kovacic's Pₙ down to P₋₁, which is zero for the right P."""
    terms = [r.field.zero, -p]
    for i in range(n, -1, -1):
        terms.append(-terms[-1].diff(z) - theta * terms[-1] - (n - i) * (i + 1) * r * terms[-2])
    return terms[1:]


def _root(u: Element) -> Element:
    return u.field.convert(sp.sqrt(u.expr))


def _exponent(point: Singularity, exponent: Element, z: sp.Symbol) -> Choice:
    if point.factor is None:
        return exponent.field.zero, exponent
    return exponent * point.factor.diff(z) / point.factor, -point.degree * exponent


def _gap(point: Singularity) -> Element | None:
    """The difference of the two exponents at a regular point; None at an irregular one."""
    excess = point.order + 2 if point.factor is None else point.order - 2
    one = point.series[0].field.one
    return None if excess > 0 else one if excess < 0 else _root(1 + 4 * point.series[0])


def _rational_choices(point: Singularity, z: sp.Symbol) -> list[Choice]:
    field = point.series[0].field
    if point.factor is not None and point.order == 1:
        return [_exponent(point, field.one, z)]
    if (gap := _gap(point)) is not None:
        return [_exponent(point, (1 + sign * gap) / 2, z) for sign in ((1, -1) if gap else (1,))]
    if point.order % 2:
        return []
    # The series of √r, down to the term in 1/t.
    half = point.order // 2
    root = [_root(point.series[0])]
    for k in range(1, half + 2 if point.factor is None else half):
        root.append((point.series[k] - sum((root[j] * root[k - j] for j in range(1, k)), field.zero)) / (2 * root[0]))
    base = field.convert(z) if point.factor is None else 1 / point.factor
    principal = sum((c * base ** (half - k) for k, c in enumerate(root[:-1])), field.zero)
    offset = field.number(-half if point.factor is None else half) / 2
    exponents = ((sign, _exponent(point, sign * root[-1] + offset, z)) for sign in (1, -1))
    return [(sign * principal + theta, degree) for sign, (theta, degree) in exponents]


def _algebraic_choices(point: Singularity, z: sp.Symbol, n: int) -> list[Choice]:
    field, gap = point.series[0].field, _gap(point)
    if point.factor is not None and point.order == 1:
        exponents = [sp.Integer(n)]
    elif gap is None:
        exponents = [sp.Rational(-point.order if point.factor is None else point.order, 2)] if n == 2 else []
    elif gap.is_rational:
        exponents = [n // 2 + k * gap.expr for k in range(-n // 2, n // 2 + 1)]
    else:
        exponents = [sp.Integer(1)] if n == 2 else []
    whole = {2: 2, 4: 3, 6: 2, 12: 1}[n]
    return [_exponent(point, field.convert(e), z) for e in dict.fromkeys(exponents) if (e * whole).is_Integer]
