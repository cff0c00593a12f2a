"""Rational functions: Hermite's reduction and partial fractions in one linear system, then the table."""

import itertools
import math

import sympy as sp

from symode.algebra.budget import GiveUp
from symode.algebra.element import Element
from symode.algebra.field import elements, normal
from symode.algebra.integrate.residues import by_two_residues
from symode.algebra.isolate import polynomial_roots
from symode.algebra.linear import relations
from symode.algebra.point import base_point, logarithm
from symode.algebra.rendering import expanded, size
from symode.algebra.tidy import shortest


def is_rational_in(f: Element, x: sp.Symbol) -> bool:
    return all(g.expr == x for g in f.generators if x in g.symbols)


def square_root(u: Element) -> sp.Expr:
    return normal(sp.sqrt(u.expr))


def _degree(polynomial: Element, x: sp.Symbol) -> int:
    return int(polynomial.num.degrees()[polynomial.field.convert(x).generators[0].index])


def integrate_rational(f: Element, x: sp.Symbol) -> sp.Expr:
    """Only a part whose denominator needs the roots of a general cubic or worse stays an integral."""
    field, variable = f.field, f.field.convert(x)
    if not f.denominator.mentions(x):
        return shortest(field.quotient(f.num.integral(variable.generators[0].index), f.den), x)
    poles = [(factor, exponent) for factor, exponent in f.denominator.factors()[1] if factor.mentions(x)]
    repeated = math.prod((factor ** (exponent - 1) for factor, exponent in poles), start=field.one)
    excess = _degree(f.numerator, x) - _degree(f.denominator, x)
    algebraic = [variable**k for k in range(1, excess + 2)] + [
        variable**k / repeated for k in range(_degree(repeated, x))
    ]
    weights, numerators = _partial_fractions(f, [part.diff(x) for part in algebraic], [q for q, _ in poles], x)
    closed = sum((weight * part for weight, part in zip(weights, algebraic, strict=True)), field.zero)
    fractions = _merged([(top, q) for top, (q, _) in zip(numerators, poles, strict=True) if top], x)
    return sp.Add(shortest(closed, x), *(_simple_poles(top, q, x) for top, q in fractions))


def _merged(fractions: list[tuple[Element, Element]], x: sp.Symbol) -> list[tuple[Element, Element]]:
    """Add those that give logarithms with equal coefficients, if that is shorter, as for log(x² - 1)."""
    for first, second in itertools.combinations(fractions, 2):
        weight, product = first[0] / first[1].diff(x), first[1] * second[1]
        short = (
            len(product.num) <= max(len(first[1].num), len(second[1].num)) and min(first[1].size, second[1].size) > 2
        )
        if short and not weight.mentions(x) and second[0] == weight * second[1].diff(x):
            rest = [fraction for fraction in fractions if fraction is not first and fraction is not second]
            return _merged([*rest, (weight * product.diff(x), product)], x)
    return fractions


def _partial_fractions(
    f: Element, others: list[Element], denominators: list[Element], x: sp.Symbol
) -> tuple[list[Element], list[Element]]:
    """f as a combination of the others, plus a numerator of lower degree over each denominator."""
    field, variable = f.field, f.field.convert(x)
    places = [(i, k) for i, q in enumerate(denominators) for k in range(_degree(q, x))]
    columns = [*others, *(variable**k / denominators[i] for i, k in places), -f]
    found = relations(columns, [x])
    if not found or len(columns) - 1 not in found[-1]:
        raise GiveUp("the factors are not coprime")
    weights = [found[-1].get(j, field.zero) for j in range(len(columns))]
    numerators = [field.zero] * len(denominators)
    for (i, k), weight in zip(places, weights[len(others) :], strict=False):
        numerators[i] += weight * variable**k
    return weights[: len(others)], numerators


def _simple_poles(top: Element, bottom: Element, x: sp.Symbol) -> sp.Expr:
    """∫ top/bottom, for an irreducible denominator."""
    parts, above = bottom.polynomial_in(x) or [], top.polynomial_in(x) or []
    degree = len(parts) - 1
    multiple = above[-1] / (degree * parts[-1]) if len(above) == degree else top.field.zero
    rest = top - multiple * bottom.diff(x)
    logarithmic = multiple.expr * logarithm(min(shortest(bottom, x), expanded(bottom), key=size))
    if not rest:
        return logarithmic
    if degree == 2:
        return logarithmic + rest.expr * _over_quadratic(bottom.diff(x), parts[1] ** 2 - 4 * parts[0] * parts[2])
    step = math.gcd(*(i for i, part in enumerate(parts) if part), *(i + 1 for i, part in enumerate(above) if part))
    if step > 1:
        u = base_point().name(x**step)
        (reduced,) = elements(normal(((top / bottom).expr * x / (step * u)).xreplace({x: u ** sp.Rational(1, step)})))
        if is_rational_in(reduced, u) and not (result := integrate_rational(reduced, u)).has(sp.Integral):
            return result.xreplace({u: x**step})
    if factors := _linear_factor(bottom, x) or _real_factors(parts, x):
        f, *denominators = elements((top / bottom).expr, *factors)
        numerators = _partial_fractions(f, [], denominators, x)[1]
        return sp.Add(*(_simple_poles(n, q, x) for n, q in zip(numerators, denominators, strict=True) if n))
    if all(part.is_rational for part in (*parts, *above)) and (paired := by_two_residues(top.expr, bottom.expr, x)):
        return paired
    constant, integrand = (top / bottom).expr.as_independent(x, as_Add=False)
    return constant * sp.Integral(integrand, x)


def _over_quadratic(slope: Element, discriminant: Element) -> sp.Expr:
    """∫ dx/q for a quadratic q, given q' and the discriminant."""
    if base_point().sign(discriminant.expr) < 0:
        root = square_root(-discriminant)
        return 2 * sp.atan(normal(slope.expr / root)) / root
    root = square_root(discriminant)
    return (logarithm(slope.expr - root) - logarithm(slope.expr + root)) / root


def _real_factors(parts: list[Element], x: sp.Symbol) -> list[sp.Expr]:
    """The real linear and quadratic factors of x³ + a, x⁴ + px² + q or x⁴ + px³ + qx² + px + 1."""
    monic, sign = [part / parts[-1] for part in parts], base_point().sign
    if len(parts) == 4 and not parts[1] and not parts[2] and (side := sign(monic[0].expr)):
        root = side * normal((side * monic[0].expr) ** sp.Rational(1, 3))
        return [x + root, x**2 - root * x + root**2]
    if len(parts) == 5 and not parts[1] and not parts[3]:
        p, discriminant = monic[2].expr, monic[2] ** 2 - 4 * monic[0]
        if sign(discriminant.expr) > 0:
            root = square_root(discriminant)
            return [x**2 + (p - root) / 2, x**2 + (p + root) / 2]
        last = square_root(monic[0])
        middle = sp.sqrt(2 * last - p)
        return [x**2 - middle * x + last, x**2 + middle * x + last]
    if len(parts) == 5 and monic[0] == 1 and monic[1] == monic[3]:
        discriminant = monic[3] ** 2 - 4 * monic[2] + 8
        if sign(discriminant.expr) > 0:
            return [x**2 + (monic[3].expr + side * square_root(discriminant)) * x / 2 + 1 for side in (1, -1)]
    return []


def _linear_factor(polynomial: Element, x: sp.Symbol) -> list[sp.Expr]:
    """A split that needs a root among the coefficients, which FLINT cannot see: it shows in the factors of the norm."""
    field = polynomial.field
    if all(g.relation is None for g in polynomial.generators):
        return []
    for factor, _ in (1 / polynomial).canonical().denominator.factors()[1]:
        parts = factor.polynomial_in(x) or []
        for root in map(field.convert, polynomial_roots(parts) or ()) if 2 <= len(parts) <= 3 else ():
            quotient = [field.zero]
            for part in reversed(polynomial.polynomial_in(x) or ()):
                quotient.append(quotient[-1] * root + part)
            if not quotient.pop():
                return [x - root.expr, sp.Add(*(part.expr * x**i for i, part in enumerate(reversed(quotient))))]
    return []
