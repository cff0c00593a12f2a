"""The exact proof of an identity that the numbers already bear out."""

import math
from dataclasses import replace

from flint import fmpq

from symode.algebra import budget
from symode.algebra.element import Element
from symode.algebra.evaluate.polynomials import numerator, pseudo_remainder
from symode.algebra.evaluate.symbolic import to_sympy
from symode.algebra.evaluate.terms import ZERO, Kind, Term, walk
from symode.algebra.field import Field
from symode.verify.identity import Identity

_SECONDS = 0.25
_RECURRENT = frozenset({"besselj", "bessely", "besseli", "besselk", "hyper"})
"""Three of one of these may be bound by a recurrence, which the field does not know."""


def is_proved(identity: Identity) -> bool:
    residuals = [residual for residual in identity.residuals if residual is not ZERO]
    if sum(term.kind is Kind.CALL and term.label in _RECURRENT for term in walk(residuals)) >= 3:
        return False
    return not residuals or bool(budget.attempt(_SECONDS, all, (_vanishes(term, identity) for term in residuals)))


def _vanishes(residual: Term, identity: Identity) -> bool:
    """Whether the residual is zero as it stands, or a multiple of a relation that is polynomial in some symbol."""
    if _are_zero(residual):
        return True
    for relation in identity.relations:
        if len(factors := identity.factors(relation)) > 1:
            return all(_vanishes(residual, replace(identity, relations=(factor,))) for factor in factors)
        for name in identity.solvable:
            divisor = numerator(relation, name, 6)
            dividend = numerator(residual, name, 16) if divisor and len(divisor) > 1 else None
            if divisor and dividend is not None and not _are_zero(divisor[-1]):
                return _are_zero(*pseudo_remainder(dividend, divisor))
    return False


def _are_zero(*terms: Term) -> bool:
    """Only the symbols and functions pass through SymPy, which would take longer over the arithmetic than FLINT."""
    parts = walk(terms, lambda term: term.args if term.kind < Kind.POWER else ())
    leaves = {part: to_sympy(part) for part in parts if part.kind >= Kind.POWER or part.kind is Kind.SYMBOL}
    try:
        field = Field(*leaves.values(), strict=True)
        values: dict[Term, Element] = {part: field.convert(leaf) for part, leaf in leaves.items()}
        for part in parts:
            if part.kind is Kind.NUMBER:
                values[part] = field.number(fmpq(part.label.numerator, part.label.denominator))
            elif part.kind is Kind.SUM:
                values[part] = sum((values[arg] for arg in part.args[1:]), values[part.args[0]])
            elif part.kind is Kind.PRODUCT:
                values[part] = math.prod((values[arg] for arg in part.args[1:]), start=values[part.args[0]])
            elif part.kind is Kind.WHOLE_POWER:
                values[part] = values[part.args[0]] ** part.label
    except budget.GiveUp:
        return False
    return not any(values[term] for term in terms)
