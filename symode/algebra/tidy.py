"""A short form of an expression: the smallest of a few that the field gives quickly."""

from collections.abc import Collection, Iterator

import sympy as sp

from symode.algebra.budget import GiveUp
from symode.algebra.element import Element, Polynomial
from symode.algebra.field import Field
from symode.algebra.rendering import expanded, factored, size, sum_of_terms

_LARGE = 400


def tidy(expression: sp.Expr, *variables: sp.Symbol, strict: bool = True) -> sp.Expr:
    """An equal expression, never longer, collected by the variables. If not strict, equal near the base point."""
    if expression.is_Atom:
        return expression
    try:
        best = shortest(Field(expression, strict=strict).convert(expression), *variables)
    except GiveUp:
        return expression
    return min(best, expression, key=lambda form: (len(form.free_symbols), size(form)))


def shortest(element: Element, *variables: sp.Symbol) -> sp.Expr:
    """The element as a short expression."""
    if element.size <= 2 or element.size > _LARGE:
        return element.expr
    return min((form for variant in _variants(element) for form in _forms(variant, variables)), key=size)


def _variants(element: Element) -> Iterator[Element]:
    yield element
    field = element.field
    if any(g.relation is not None for g in field.present(element.den)):
        canonical = element.canonical()
        if canonical.size <= element.size:
            yield canonical
    if not element.den.is_constant() and any(g.relation is not None for g in field.present(element.num)):
        flipped = element.inverse().canonical().inverse()
        if flipped.size <= element.size:
            yield flipped


def _forms(element: Element, variables: Collection[sp.Symbol]) -> Iterator[sp.Expr]:
    field = element.field
    yield factored(element, lambda field, polynomial: _shortest_sum(field, polynomial, variables))
    yield expanded(element)
    if len(element.den) > 1:
        yield _shortest_sum(field, element.num, variables) / factored(element.denominator)
        whole, rest = divmod(element.num, element.den)
        if len(whole) and len(whole) + len(rest) < len(element.num):
            yield _shortest_sum(field, whole, variables) + field.quotient(rest, element.den).expr
    for outer in _groupings(element, variables):
        parts = [field.quotient(part, element.den) for part in _collected(element.num, outer)]
        if 1 < len(parts) <= 12:
            yield sp.Add(*(part.expr for part in parts))


def _groupings(element: Element, variables: Collection[sp.Symbol]) -> list[list[int]]:
    """Sets of generators to collect by: the functions, the variables with their functions, and each variable."""
    above = element.field.present(element.num)
    functions = [g.index for g in above if g.kind != "symbol" and g.symbols]
    moving = [[g.index for g in above if not g.symbols.isdisjoint(chosen)] for chosen in (variables, *zip(variables))]
    groupings: list[list[int]] = []
    for indices in (functions, *moving):
        if indices and len(indices) < len(above) and indices not in groupings:
            groupings.append(indices)
    return groupings


def _collected(polynomial: Polynomial, indices: list[int]) -> list[Polynomial]:
    groups: dict[tuple[int, ...], dict[tuple[int, ...], object]] = {}
    for monomial, coefficient in polynomial.terms():
        groups.setdefault(tuple(monomial[i] for i in indices), {})[monomial] = coefficient
    return [polynomial.context().from_dict(terms) for terms in groups.values()]


def _shortest_sum(field: Field, polynomial: Polynomial, variables: Collection[sp.Symbol]) -> sp.Expr:
    forms = [sum_of_terms(field, polynomial)]
    for generator in field.present(polynomial):
        if generator.kind == "cos" and polynomial.degrees()[generator.index] > 1:
            forms.append(_in_sines(field, polynomial, generator.index))
    if len(polynomial) > 2:
        for indices in _groupings(field.polynomial(polynomial), variables):
            parts = _collected(polynomial, indices)
            if len(parts) < len(polynomial):
                forms.append(sp.Add(*(field.polynomial(part).expr for part in parts)))
    return min(forms, key=size)


def _in_sines(field: Field, polynomial: Polynomial, index: int) -> sp.Expr:
    """Written with 1 - sin² for cos². The sine is the generator after its cosine."""
    cosine, sine = field.ring.gen(index), field.ring.gen(index - 1)
    total, power = field.ring.constant(0), field.ring.constant(1)
    while not polynomial.is_zero():
        polynomial, low = divmod(polynomial, cosine**2)
        total, power = total + low * power, power * (1 - sine**2)
    return sum_of_terms(field, total)
