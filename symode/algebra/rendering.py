"""From an element of a field back to a SymPy expression."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import flint
import sympy as sp

from symode.algebra.element import Element, Polynomial, irreducible_factors

if TYPE_CHECKING:
    from symode.algebra.field import Field

_RECIPROCALS = {sp.sin: (sp.cos, sp.tan, sp.cot), sp.sinh: (sp.cosh, sp.tanh, sp.coth)}


def rational(number: flint.fmpq) -> sp.Rational:
    return sp.Rational(int(number.p), int(number.q))


def size(expression: sp.Basic) -> int:
    """The number of nodes: our measure of how hard a formula is to read."""
    if expression.is_Rational:
        return int(1 + (expression.q != 1) + (abs(expression.p) + expression.q).bit_length() // 16)
    return 1 + sum(map(size, expression.args))


def _product(field: Field, number: sp.Expr, powers: dict[sp.Expr, sp.Expr]) -> sp.Expr:
    for base in [base for base in powers if base.func in _RECIPROCALS]:
        cosine, tangent, cotangent = _RECIPROCALS[base.func]
        partner = cosine(base.args[0])
        can_join = powers[base].is_Integer or (powers[base].is_Rational and not field.strict)
        if can_join and powers[base] == -powers.get(partner, 0):
            power = powers.pop(base)
            powers.pop(partner, None)
            flip = power.is_Integer and power < 0
            powers[(cotangent if flip else tangent)(base.args[0])] = -power if flip else power
    return sp.Mul(
        number, *(base if power == 1 else base ** with_common_factor(power) for base, power in powers.items())
    )


def with_common_factor(total: sp.Expr) -> sp.Expr:
    """With a factor of all its terms taken out, where that is shorter."""
    if not total.is_Add:
        return total
    common = set.intersection(*({f for f in sp.Mul.make_args(term) if not f.is_Number} for term in total.args))
    if not common:
        return total
    factor = sp.Mul(*common)
    return min(total, factor * sp.Add(*(term / factor for term in total.args)), key=size)


def _gather(field: Field, monomial: tuple[int, ...], times: int, powers: dict[sp.Expr, sp.Expr]) -> None:
    for generator in field.generators:
        if degree := monomial[generator.index]:
            powers[generator.base] = powers.get(generator.base, 0) + generator.exponent * (int(degree) * times)


def sum_of_terms(field: Field, polynomial: Polynomial, over: Polynomial | None = None) -> sp.Expr:
    """The polynomial written out, with each term divided by the monomial `over`."""
    terms = []
    for monomial, coefficient in polynomial.terms():
        powers: dict[sp.Expr, sp.Expr] = {}
        _gather(field, monomial, 1, powers)
        if over is not None:
            _gather(field, over.monomial(0), -1, powers)
        terms.append(_product(field, rational(coefficient), powers))
    return sp.Add(*terms)


def expanded(element: Element) -> sp.Expr:
    """A sum of terms, or a quotient of two."""
    field = element.field
    if len(element.den) == 1:
        return sum_of_terms(field, element.num, element.den)
    return sum_of_terms(field, element.num) / sum_of_terms(field, element.den)


def factored(element: Element, write: Callable[[Field, Polynomial], sp.Expr] = sum_of_terms) -> sp.Expr:
    """A product of powers, in which a radicand and its root, or 1 - cos² and sin, are one power."""
    field = element.field
    if len(element.num) <= 1 and len(element.den) == 1:
        return expanded(element)
    number, powers = sp.S.One, dict[sp.Expr, sp.Expr]()
    sums: list[tuple[Polynomial, int]] = []
    for polynomial, side in ((element.num, 1), (element.den, -1)):
        for generator in element.generators:
            if generator.kind == "cos" or generator.kind == "cosh":
                sine = field.generators[field.generators.index(generator) + 1]
                radicand, base, power = sine.polynomial**2 - sine.relation, sine.base, 2
            elif generator.kind == "root" and generator.exponent != 1 and generator.base.is_Add:
                radicand, base, power = generator.arguments[0].num, generator.base, 1
            else:
                continue
            while len(radicand) > 1 and (polynomial % radicand).is_zero():
                polynomial /= radicand
                powers[base] = powers.get(base, sp.S.Zero) + power * side
        content, factors = irreducible_factors(polynomial)
        number *= rational(content) ** side
        for factor, exponent in factors:
            if len(factor) == 1:
                _gather(field, factor.monomial(0), exponent * side, powers)
            else:
                sums.append((factor, exponent * side))
    signed = []
    for factor, exponent in sums:
        lean = sum(1 if c > 0 else -1 for c in factor.coeffs())
        shown, opposite = write(field, factor), None
        if lean < 0 or (powers and shown not in powers and -shown in powers):
            shown, number = write(field, -factor), -number if exponent % 2 else number
        elif exponent % 2 and lean == 0 and shown not in powers:
            opposite = -factor
        signed.append((shown, opposite, exponent))
    for shown, opposite, exponent in signed:
        if number < 0 and opposite is not None:
            shown, number = write(field, opposite), -number
        powers[shown] = powers.get(shown, sp.S.Zero) + exponent
    return _product(field, number, powers)
