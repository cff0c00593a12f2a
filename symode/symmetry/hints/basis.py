"""Solving a linear identity with each unknown function a combination of simple ones.

This reaches what elimination does not: functions of two variables or of several arguments, and equations for them that
no quadrature solves.
"""

from collections.abc import Iterator

import sympy as sp

from symode.algebra.linear import only_relation
from symode.algebra.modular import Samples
from symode.symmetry.coefficients import monomials
from symode.symmetry.hints.elimination import with_unit_scale
from symode.symmetry.hints.linear import Identity, Term
from symode.symmetry.hints.unknowns import Unknown, Values, with_values
from symode.symmetry.slope import Slope

_MOST_OBJECTS = 4


def by_basis(identity: Identity, slope: Slope, degree: int) -> Iterator[Values]:
    field, variables, sought = identity.rest.field, (slope.x, slope.y), identity.unknowns
    terms = {unknown: [term for term in identity.terms if term.unknown == unknown] for unknown in sought}
    slots = {unknown: tuple(sp.Dummy("u") for _ in terms[unknown][0].arguments) for unknown in sought}

    def value(unknown: Unknown, body: sp.Expr) -> sp.Expr:
        return sp.Lambda(slots[unknown], body) if slots[unknown] else body

    def image(term: Term, body: sp.Expr) -> sp.Expr:
        if len(term.arguments) != 1:
            return with_values(term.jet, {term.unknown: value(term.unknown, body)}).doit()
        return body.diff(*slots[term.unknown], term.order).subs(*slots[term.unknown], *term.arguments)

    basis = [(unknown, body) for unknown in sought for body in _basis(terms[unknown][0], slots[unknown], slope, degree)]
    basis.sort(key=lambda entry: sp.count_ops(entry[1]))
    columns = [identity.rest]
    for unknown, body in basis:
        columns.append(sum((t.coefficient * field.convert(image(t, body)) for t in terms[unknown]), field.zero))
    samples = Samples(field, variables, len(columns) + 3)

    def solutions() -> Iterator[list[sp.Expr]]:
        for support in map(sorted, samples.dependencies([samples(column) for column in columns])):
            if weights := only_relation([columns[j] for j in support], variables):
                found = {j: weight.expr for j, weight in zip(support, weights, strict=True)}
                parts = [(basis[j - 1][0], weight * basis[j - 1][1]) for j, weight in found.items() if j]
                yield [found.get(0, sp.S.Zero), *(sp.Add(*(p for u, p in parts if u == each)) for each in sought)]

    for solution in with_unit_scale(solutions()):
        yield {unknown: value(unknown, body) for unknown, body in zip(sought, solution, strict=True)}


def _basis(term: Term, slots: tuple[sp.Symbol, ...], slope: Slope, degree: int) -> list[sp.Expr]:
    if not slots:
        return [sp.S.One]
    if len(slots) > 1:
        return [slots[0] ** i * slots[1] ** j for i, j in monomials(degree, -1)]
    (u,), (argument,) = slots, term.arguments
    other = slope.x if argument == slope.y else slope.y
    own = [g.expr for g in slope.w.generators if argument in g.symbols and other not in g.symbols]
    objects = [e.subs(argument, u) for e in own if e != argument and not e.has(sp.Integral)][:_MOST_OBJECTS]
    powers = [u**k for k in range(-degree, degree + 1)]
    return list(dict.fromkeys(powers + [u**k * e**side for e in objects for side in (1, -1) for k in (0, 1, -1)]))
