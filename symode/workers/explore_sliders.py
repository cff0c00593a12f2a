"""Where each of the panel's sliders starts, and how far it goes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, product

import sympy as sp

# Parameters take these in turn, because equal values tend to give a degenerate equation.
_USUAL = tuple(map(sp.Rational, ("1", "2", "1/2", "3/2", "3")))
_REACH = 5
_MOST_TRIALS = 500


@dataclass(frozen=True)
class Range:
    value: float
    min: float
    max: float


def ranges(
    parameters: Sequence[sp.Symbol], given: Mapping[sp.Symbol, sp.Expr], assumptions: Sequence[sp.Rel]
) -> dict[sp.Symbol, Range]:
    """Each starts at its given value, or else at one that the assumptions allow, if a short search finds one."""
    bounds = {symbol: _bounds(symbol, assumptions) for symbol in parameters}
    choices = {
        symbol: [given[symbol]] if symbol in given else _candidates(index, *bounds[symbol])
        for index, symbol in enumerate(parameters)
    }
    values = {symbol: candidates[0] for symbol, candidates in choices.items()}
    assumed = [symbol for symbol in parameters if sp.Tuple(*assumptions).has(symbol)]
    for trial in islice(product(*(choices[symbol] for symbol in assumed)), _MOST_TRIALS):
        point = dict(zip(assumed, trial, strict=True))
        if not any(_fails(assumption, point) for assumption in assumptions):
            values |= point
            break

    found = {}
    for symbol, value in values.items():
        if symbol in given and value != 0:
            low, high = sorted((0, 2 * value))
        else:
            high = max(_REACH, 2 * abs(value))
            low = -high
        found[symbol] = Range(float(value), float(max(low, bounds[symbol][0])), float(min(high, bounds[symbol][1])))
    return found


def _bounds(symbol: sp.Symbol, assumptions: Sequence[sp.Rel]) -> tuple[sp.Expr, sp.Expr]:
    """From the assumptions that compare the symbol with a number."""
    ordered = [each for each in assumptions if not isinstance(each, sp.Ne)]
    low = max((each.lts for each in ordered if each.gts == symbol and each.lts.is_comparable), default=-sp.oo)
    high = min((each.gts for each in ordered if each.lts == symbol and each.gts.is_comparable), default=sp.oo)
    return low, high


def _candidates(turn: int, low: sp.Expr, high: sp.Expr) -> list[sp.Expr]:
    usual = [_USUAL[(turn + step) % len(_USUAL)] for step in range(len(_USUAL))]
    if inside := [value for value in (*usual, *(-value for value in usual)) if low < value < high]:
        return inside
    return [2 * low if high is sp.oo else 2 * high if low is -sp.oo else (low + high) / 2]


def _fails(assumption: sp.Rel, point: Mapping[sp.Symbol, sp.Expr]) -> bool:
    try:
        return assumption.xreplace(point) is sp.false
    except TypeError:  # a side is not real at this point
        return True
