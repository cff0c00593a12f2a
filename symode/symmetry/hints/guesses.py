"""Candidates for one unknown of a nonlinear ansatz, taken from the equation as in the paper's first way."""

from collections.abc import Iterator
from itertools import chain, islice, zip_longest

import sympy as sp

from symode.algebra.element import Element
from symode.symmetry.hints.unknowns import Values, calls, constants
from symode.symmetry.slope import Slope

_NUMBERS = tuple(map(sp.Rational, (1, 0, -1, 2, -2, 3, "1/2", "-1/2", -3, 4)))


def guesses(pair: sp.Tuple, slope: Slope, most: int) -> Iterator[Values]:
    """Up to `most` for each unknown, the likeliest first."""
    lists: list[list[Values]] = []
    for call in {call.func: call for call in calls(pair) if len(call.args) == 1}.values():
        variable = call.args[0] if call.args[0] in (slope.x, slope.y) else sp.Dummy("u")
        bodies = dict.fromkeys(_functions_of(variable, slope))
        lists.append([{call.func: sp.Lambda(variable, body)} for body in islice(bodies, most)])
    if not lists:
        lists = [[{constant: number} for number in _NUMBERS[:most]] for constant in constants(pair)[:2]]
    return filter(None, chain.from_iterable(zip_longest(*lists)))


def mixed_arguments(slope: Slope) -> list[Element]:
    """The arguments of the equation's functions and roots that hold both variables. A symmetry tends to fix them."""
    inner = [argument for generator in slope.w.generators for argument in generator.arguments]
    inner += [deeper for argument in inner for generator in argument.generators for deeper in generator.arguments]
    return [argument for argument in inner if argument.diff(slope.x) and argument.diff(slope.y)]


def _functions_of(variable: sp.Symbol, slope: Slope) -> Iterator[sp.Expr]:
    yield from (sp.S.One, variable)
    x, y, w = slope.x, slope.y, slope.w
    if variable in (x, y) and w:
        other = x if variable == y else y
        sources = [u.diff(x) / u.diff(y) for u in mixed_arguments(slope)] + [w, w.numerator, w.denominator]
        parts = [(source / source.part_with(other)).part_with(variable) for source in sources]
        parts += [factor for factor, _ in w.factors()[1]]
        parts += [w.field.polynomial(generator.polynomial) for generator in w.generators]
        for part in parts:
            if part.mentions(variable) and not part.mentions(other):
                yield from (part.expr, (1 / part).expr)
    yield from (variable**k for k in (2, -1, 3, -2, sp.S.Half, -sp.S.Half))
