"""The exact proof of an identity that the numbers already bear out."""

from dataclasses import replace

from symode.algebra import budget
from symode.algebra.evaluate.polynomials import numerator, pseudo_remainder
from symode.algebra.evaluate.symbolic import to_sympy
from symode.algebra.evaluate.terms import ZERO, Term
from symode.algebra.zero import is_zero
from symode.verify.identity import Identity

_SECONDS = 0.25


def is_proved(identity: Identity) -> bool:
    residuals = [residual for residual in identity.residuals if residual is not ZERO]
    return not residuals or bool(budget.attempt(_SECONDS, all, (_vanishes(term, identity) for term in residuals)))


def _vanishes(residual: Term, identity: Identity) -> bool:
    """Whether the residual is zero as it stands, or a multiple of a relation that is polynomial in some symbol."""
    if is_zero(to_sympy(residual)):
        return True
    for relation in identity.relations:
        if len(factors := identity.factors(relation)) > 1:
            return all(_vanishes(residual, replace(identity, relations=(factor,))) for factor in factors)
        for name in identity.solvable:
            divisor = numerator(relation, name, 6)
            dividend = numerator(residual, name, 16) if divisor and len(divisor) > 1 else None
            if divisor and dividend is not None and not is_zero(to_sympy(divisor[-1])):
                return all(is_zero(to_sympy(coefficient)) for coefficient in pseudo_remainder(dividend, divisor))
    return False
