"""The parallel method of Risch and Norman: an antiderivative with undetermined coefficients.

It is a polynomial in the integrand's generators over a known denominator, plus logarithms of the denominator's factors,
plus entries of the table. Screening modulo a prime finds the few coefficients that are not zero.
"""

import itertools
import math
from functools import partial

import sympy as sp

from symode.algebra.element import Element
from symode.algebra.generator import Generator
from symode.algebra.integrate import table
from symode.algebra.integrate.rational import integrate_rational, is_rational_in
from symode.algebra.linear import only_relation
from symode.algebra.modular import Samples
from symode.algebra.point import logarithm
from symode.algebra.tidy import shortest

_MOST_MONOMIALS = 330


def integrate_by_ansatz(f: Element, x: sp.Symbol) -> sp.Expr | None:
    field, canonical = f.field, f.canonical()
    generators = _closure(f, x)
    poles = [(q, e) for q, e in canonical.denominator.factors()[1] if q.mentions(x)]
    bottom = math.prod((q ** (e - is_rational_in(q, x)) for q, e in poles), start=field.one)
    ranges = [_exponents(g, canonical, bottom, x) for g in generators]
    if math.prod(map(len, ranges)) > _MOST_MONOMIALS:  # then only the powers that f itself has
        ranges = [
            r[: int(max(canonical.num.degrees()[g.index], bottom.num.degrees()[g.index])) + 1]
            for g, r in zip(generators, ranges, strict=True)
        ]
    if math.prod(map(len, ranges)) > _MOST_MONOMIALS:
        return None
    monomials = sorted(itertools.product(*ranges), key=sum)
    factors = _factors([f, canonical, *(g.diff(x) for g in generators)], generators, x)
    entries: list[table.Entry] = [(q.diff(x) / q, partial(_logarithm, q, x)) for q in factors]
    for q in factors:
        for k in range(len(q.polynomial_in(x) or ()) - 2):
            entries.append((part := field.convert(x) ** k / q, partial(integrate_rational, part, x)))
    entries += table.entries(canonical, x, generators, factors)

    bases = [field.polynomial(g.polynomial) for g in generators]
    rates = [u.diff(x) / u for u in (*bases, bottom)]
    samples = Samples(field, [x], len(monomials) + len(entries) + 3)
    *rate_values, bottom_rate = map(samples, rates)
    base_values, p = [samples(u) for u in bases], samples.prime
    known: dict[tuple[int, ...], tuple[list[int], list[int]]] = {
        (): (samples(1 / bottom), [p - r for r in bottom_rate])
    }

    def values(powers: tuple[int, ...]) -> tuple[list[int], list[int]]:
        """The values of a monomial over the denominator, and of its logarithmic derivative."""
        if powers not in known:
            if powers[-1]:
                (value, rate), i = values((*powers[:-1], powers[-1] - 1)), len(powers) - 1
                known[powers] = samples.product(value, base_values[i]), list(map(int.__add__, rate, rate_values[i]))
            else:
                known[powers] = values(powers[:-1])
        return known[powers]

    columns = [samples.product(*values(powers)) for powers in monomials] + [samples(part) for part, _ in entries]
    found = samples.dependencies([*columns, samples(f)])
    if not found or len(columns) not in found[-1]:
        return None
    support = sorted(found[-1])[:-1]
    terms = [math.prod(map(pow, bases, monomials[j]), start=1 / bottom) for j in support if j < len(monomials)]
    used = [entries[j - len(monomials)] for j in support[len(terms) :]]
    weights = only_relation([*(term.diff(x) for term in terms), *(part for part, _ in used), -f], [x])
    if weights is None:
        return None
    closed = sum((weight * term for weight, term in zip(weights, terms, strict=False)), field.zero)
    new = (weight.expr * write() for weight, (_, write) in zip(weights[len(terms) :], used, strict=False))
    return sp.Add(shortest(closed, x), *new)


def _logarithm(q: Element, x: sp.Symbol) -> sp.Expr:
    return logarithm(shortest(q, x))


def _closure(f: Element, x: sp.Symbol) -> list[Generator]:
    """The generators that an antiderivative may hold: those of f, of their derivatives, and g for each g'."""
    field = f.field
    found = [*f.generators, *field.convert(x).generators]
    for generator in found:
        if x not in generator.symbols:
            continue
        if isinstance(generator.base, sp.Derivative) and generator.base.variables[-1] == x:
            more = field.convert(generator.base.expr.diff(x, generator.base.derivative_count - 1)).generators
        elif isinstance(generator.base, sp.Subs) and generator.base.expr.derivative_count == 1:
            more = field.convert(generator.base.expr.expr.subs(zip(*generator.base.args[1:], strict=True))).generators
        else:
            more = [g for g in generator.diff(x).generators if g.kind not in ("function", "integral")]
        found += [g for g in more if g not in found]
    return [g for g in field.generators if g in found and x in g.symbols]


def _exponents(generator: Generator, f: Element, bottom: Element, x: sp.Symbol) -> range:
    if generator.relation is not None:
        return range(int(generator.relation.degrees()[generator.index]))
    above, below, kept = (max(int(p.degrees()[generator.index]), 0) for p in (f.num, f.den, bottom.num))
    if generator.kind == "exp":
        alone = f.den.term_content().degrees()[generator.index] == below
        graded = alone and f.num.term_content().degrees()[generator.index] == above and (above or below)
        return range(above, above + 1) if graded else range(max(above, below) + 1)
    step = int(1 / generator.exponent) if generator.kind == "symbol" else 1
    extra = generator.kind == "symbol" and any(g.kind in ("log", "function") for g in f.generators)
    return range(kept + max(above - below, 0) + step + extra + 1)


def _factors(elements: list[Element], generators: list[Generator], x: sp.Symbol) -> list[Element]:
    """The polynomials whose logarithms may occur."""
    field = elements[0].field
    found = [field.polynomial(g.polynomial) for g in generators if g.kind in ("cos", "sin", "cosh", "sinh")]
    found += [u + 1 for u in found]
    for element in elements:
        found += [q for q, _ in element.denominator.factors()[1] if q.mentions(x) and q not in found]
    return found
