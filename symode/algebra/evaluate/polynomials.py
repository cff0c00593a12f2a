"""A term as a rational function of one symbol, with terms for coefficients."""

from itertools import zip_longest

from symode.algebra.evaluate.terms import ONE, ZERO, Kind, Term, add, walk

Polynomial = list[Term]
"""Coefficients from degree 0 up."""


class _NotRational(Exception):
    pass


def numerator(term: Term, variable: Term, degree: int) -> Polynomial | None:
    """None unless the term is a ratio of polynomials in the variable, of at most that degree."""
    fractions: dict[Term, tuple[Polynomial, Polynomial]] = {variable: ([ZERO, ONE], [ONE])}

    def times(first: Polynomial, second: Polynomial) -> Polynomial:
        size = len(first) + len(second) - 1
        if size > degree + 1:
            raise _NotRational
        return [add([a * second[n - i] for i, a in enumerate(first) if 0 <= n - i < len(second)]) for n in range(size)]

    def fraction(part: Term) -> tuple[Polynomial, Polynomial]:
        if part.kind not in (Kind.SUM, Kind.PRODUCT, Kind.WHOLE_POWER):
            raise _NotRational
        pieces = [fractions.get(arg, ([arg], [ONE])) for arg in part.args]
        if part.kind is Kind.WHOLE_POWER:
            pieces = [pieces[0] if part.label > 0 else (pieces[0][1], pieces[0][0])] * min(abs(part.label), degree + 1)
        top, bottom = pieces[0]
        for above, below in pieces[1:]:
            if part.kind is not Kind.SUM:
                top, bottom = times(top, above), times(bottom, below)
            elif below == bottom:
                top = _plus(top, above)
            else:
                top, bottom = _plus(times(top, below), times(above, bottom)), times(bottom, below)
        return top, bottom

    try:
        for part in walk([term], lambda outer: [arg for arg in outer.args if variable in arg.free]):
            if part is not variable and variable in part.free:
                fractions[part] = fraction(part)
    except _NotRational:
        return None
    return _trimmed(fractions[term][0] if term in fractions else [term])


def pseudo_remainder(dividend: Polynomial, divisor: Polynomial) -> Polynomial:
    """The remainder, times a power of the divisor's leading coefficient."""
    while len(dividend) >= len(divisor):
        multiple = [ZERO] * (len(dividend) - len(divisor)) + [-dividend[-1] * c for c in divisor[:-1]]
        dividend = _trimmed(_plus([c * divisor[-1] for c in dividend[:-1]], multiple))
    return dividend


def _plus(first: Polynomial, second: Polynomial) -> Polynomial:
    return [a + b for a, b in zip_longest(first, second, fillvalue=ZERO)]


def _trimmed(polynomial: Polynomial) -> Polynomial:
    while polynomial and polynomial[-1] is ZERO:
        polynomial = polynomial[:-1]
    return polynomial
