"""The exact test for zero."""

import sympy as sp

from symode.algebra.budget import GiveUp
from symode.algebra.field import Field


def is_zero(expression: sp.Expr) -> bool:
    """True proves that the expression is zero wherever it is defined, for real symbols and on principal branches.

    False only says that no proof was found. Unevaluated derivatives are taken in the field, which is faster than SymPy.
    """
    try:
        return not Field(expression, strict=True).convert(expression)
    except GiveUp:
        return False
