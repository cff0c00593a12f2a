"""Whether a claim with decimals is an exact solution, rounded or cut off at its printed digits."""

import math
from collections.abc import Iterator, Mapping, Sequence

import sympy as sp

from symode.algebra.system import System
from symode.verify.adjustment import Knob, adjustments

Units = Mapping[sp.Expr, sp.Rational]
"""Each decimal as it stands in a claim, with one unit of its last printed digit.

A decimal is a positive rational, which may be wrapped in `UnevaluatedExpr` to keep it apart from other numbers.
"""

_SLACK = sp.Rational(1, 10**9)


def holds_when_rounded(system: System, claim: Sequence[sp.Eq], units: Units) -> bool:
    """Beside decimals, a whole number such as 66667 may be rounded too."""
    whole = {abs(n): sp.S.One for n in sp.Tuple(*claim).atoms(sp.Integer) if abs(n) > 100 and n % 10}
    choices = (units, {**whole, **units}) if whole else (units,)
    found = (values for choice in choices for values in exact_values(system, claim, choice, reach=3))
    return any(all(is_printed_rightly(knob, value) for _, knob, value in values) for values in found)


def is_printed_rightly(knob: Knob, exact: sp.Rational) -> bool:
    """A decimal with one significant digit is seldom rounded at all, so it must be the one nearest to the value."""
    error = (exact - knob.value) / knob.unit
    if knob.value < 10 * knob.unit:
        return bool(abs(error) < sp.S.Half - _SLACK)
    return bool(-sp.S.Half - _SLACK < error < 1 - _SLACK)


def exact_values(
    system: System, claim: Sequence[sp.Eq], units: Units, reach: float = math.inf
) -> Iterator[list[tuple[sp.Expr, Knob, sp.Rational]]]:
    """For the decimals, the nearest values with which the claim holds; a few such choices.

    Equal decimals most likely stand for one number, so they first move together, and only then each by itself.
    """
    together, apart = (_loosened(claim, units, tied) for tied in (True, False))
    for loose, found in (together, apart) if len(apart[1]) > len(together[1]) else (together,):
        knobs = [knob for _, knob in found]
        for shifts in adjustments(system, loose, knobs, clusters=4, caution=0.01, reach=reach) if knobs else ():
            yield [(decimal, k, k.value + k.unit * shift) for (decimal, k), shift in zip(found, shifts, strict=True)]


def _loosened(claim: Sequence[sp.Eq], units: Units, tied: bool) -> tuple[list[sp.Eq], list[tuple[sp.Expr, Knob]]]:
    """The claim with knobs for its decimals."""
    found: list[tuple[sp.Expr, Knob]] = []

    def loosened(part: sp.Basic) -> sp.Basic:
        decimal = abs(part) if part.is_Rational else part
        if decimal in units:
            if not tied or decimal not in dict(found):
                found.append((decimal, Knob(sp.Dummy(f"decimal{len(found)}"), decimal.doit(), units[decimal])))
            name = dict(found)[decimal].name
            return name if decimal == part else -name
        if not part.has(*units, *(-each for each in units)) or isinstance(part, sp.Derivative | sp.UnevaluatedExpr):
            return part
        if part.is_Pow and part.exp.is_Integer:
            return loosened(part.base) ** part.exp
        return part.func(*map(loosened, part.args))

    return [sp.Eq(*map(loosened, relation.args), evaluate=False) for relation in claim], found
