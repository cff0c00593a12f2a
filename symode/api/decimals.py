"""Floats, which the engine does not have: each stands for the number that its author wrote."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import sympy as sp

from symode.errors import LimitError

_LARGEST_DENOMINATOR = 10_000
_LARGEST_SCALE = 1_000
_FEWEST_ROUNDED_DIGITS = 3
_NOISE = sp.Rational(1, 10**12)
"""The relative error that arithmetic on floats may have left."""


def _printed(number: sp.Float) -> Decimal:
    if abs(mpmath.mag(number)) > 3 * _LARGEST_SCALE and not number.is_zero:
        raise LimitError("a float here is too large or too small; write it as a power, or as a symbol")
    return Decimal(sp.sstr(number, full_prec=False))


def exact(number: sp.Float) -> sp.Rational:
    """0.1 is 1/10, and the result of Python's 1/3 is one third."""
    printed = _printed(number)
    simple = Fraction(printed).limit_denominator(_LARGEST_DENOMINATOR)
    is_rounded = len(printed.as_tuple().digits) > 13 and abs(simple - Fraction(printed)) * 10**14 < abs(simple)
    return sp.Rational(*(simple if is_rounded else printed).as_integer_ratio())


def last_digits(expression: sp.Basic) -> dict[sp.Rational, sp.Rational]:
    """The size of each float that may be rounded, with one unit of its last digit. A short one such as 0.5 is exact."""
    units = {}
    for number in expression.atoms(sp.Float):
        value, (_, digits, scale) = abs(exact(number)), _printed(number).as_tuple()
        if not value.is_Integer and len(digits) >= _FEWEST_ROUNDED_DIGITS:
            units[value] = max(sp.Integer(10) ** int(scale), value * _NOISE)
    return units
