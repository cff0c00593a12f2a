"""A conserved quantity that is linear in y': with it, eliminating y' gives the solution and nothing is integrated.

The quantities tried are xᵃ·yᵇ·exp(cx + dy)·y', and polynomials in x, y, 1/x and 1/y that are linear in y'. They belong
to the equations that a change to powers of x and y turns into Clairaut's.
"""

from collections.abc import Iterator

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.field import element
from symode.algebra.isolate import isolate
from symode.algebra.linear import only_relation, relations
from symode.algebra.modular import Samples
from symode.algebra.system import FirstOrder
from symode.solve.forms import forms_of_relation
from symode.solve.general import CONSTANT, General, Subsolver, step
from symode.symmetry.coefficients import monomials
from symode.symmetry.slope import Slope


def conserved_quantity(ode: FirstOrder, solve: Subsolver) -> Iterator[General]:
    if not element(ode.F).numerator.polynomial_in(ode.p):
        return
    slope = Slope(ode.p, ode.x, ode.y, ode.F)
    for find in (_products, _sums):
        for quantity in find(slope):
            for value in isolate(quantity, ode.p, CONSTANT) or ():
                if forms := forms_of_relation(substitute(ode.F, ode.p, value), ode.x, ode.y):
                    yield General("conserved quantity", (step("Conserved quantity", (quantity, CONSTANT)),), forms)


def _products(slope: Slope) -> Iterator[sp.Expr]:
    x, y, p = slope.x, slope.y, slope.expr
    factors = [x, y, sp.exp(x), sp.exp(y), p]
    rates = [1 / slope.field.convert(x), slope.w / slope.field.convert(y), slope.field.one, slope.w]
    rates.append(slope.total_derivative(slope.w) / slope.w)
    samples = Samples(slope.field, (x, y), len(rates) + 2)
    for weights in relations(rates, (x, y)) if samples.dependencies([samples(rate) for rate in rates]) else ():
        if len(factors) - 1 in weights:
            yield sp.Mul(*(factors[j] ** weight.expr for j, weight in weights.items()))


def _sums(slope: Slope) -> Iterator[sp.Expr]:
    x, y, w = slope.field.convert(slope.x), slope.field.convert(slope.y), slope.w
    terms = [(i, j, k) for i, j in monomials(3, -2) for k in (0, 1) if (i, j, k) != (0, 0, 0)]
    rates = [1 / x, w / y, slope.total_derivative(w) / w]
    samples = Samples(slope.field, (slope.x, slope.y), len(terms) + 3)
    bases, speeds, prime = [samples(u) for u in (x, y, w)], [samples(rate) for rate in rates], samples.prime
    powers = [{k: samples(u**k) for k in range(-2, 4)} for u in (x, y)] + [{0: [1] * samples.count, 1: bases[2]}]
    columns = [
        [
            a * b * c * (i * r + j * s + k * t) % prime
            for a, b, c, r, s, t in zip(powers[0][i], powers[1][j], powers[2][k], *speeds, strict=True)
        ]
        for i, j, k in terms
    ]
    for dependency in sorted(samples.dependencies(columns), key=len)[:3]:
        support = [terms[index] for index in sorted(dependency)]
        weights = only_relation([slope.total_derivative(x**i * y**j * w**k) for i, j, k in support], (slope.x, slope.y))
        if weights and any(k for _, _, k in support):
            pairs = zip(weights, support, strict=True)
            yield sp.Add(*(c.expr * slope.x**i * slope.y**j * slope.expr**k for c, (i, j, k) in pairs))
