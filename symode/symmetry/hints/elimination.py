"""Solving a linear identity by differential elimination, with the unknowns' arguments as coordinates."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.field import elements, normal
from symode.algebra.isolate import inverse_near
from symode.algebra.overdetermined import Form, solve_linear_system
from symode.algebra.point import base_point
from symode.symmetry.hints.linear import Identity
from symode.symmetry.hints.unknowns import Constant, Values
from symode.symmetry.slope import Slope


@dataclass(frozen=True)
class _Chart:
    names: dict[sp.Expr, sp.Symbol]
    """Two functions of x and y, each with the symbol that stands for it."""
    inverse: tuple[tuple[sp.Symbol, sp.Expr], ...] = ()
    """What to put for x and y, in turn."""

    def moved(self, expression: sp.Expr) -> sp.Expr:
        for variable, value in self.inverse:
            expression = substitute(expression, variable, value)
        return expression


def by_elimination(identity: Identity, slope: Slope, largest: int) -> Iterator[Values]:
    """For functions that each have one argument, of which there are at most two in all."""
    sought = identity.unknowns
    argument = {term.unknown: term.arguments[0] for term in identity.terms if term.arguments}
    if any(term.arguments != (argument[term.unknown],) for term in identity.terms if term.arguments):
        return
    chart = _chart(list(dict.fromkeys(argument[unknown] for unknown in sought if unknown in argument)), slope)
    if chart is None:
        return
    coefficients = [identity.rest, *(term.coefficient for term in identity.terms)]
    if chart.inverse:
        coefficients = elements(*(chart.moved(coefficient.expr) for coefficient in coefficients))
    u, v = chart.names.values()
    # Unknown 0 is a constant that multiplies the known part, which makes the identity homogeneous.
    jets = [(0, 0), *((1 + sought.index(term.unknown), term.order) for term in identity.terms)]
    variables = [u, *(chart.names[argument[unknown]] if unknown in argument else u for unknown in sought)]
    fixed = [0, *(1 + i for i, unknown in enumerate(sought) if isinstance(unknown, Constant))]
    forms: list[Form] = [dict(zip(jets, coefficients, strict=True))]
    forms += [{(i, 1): coefficients[0].field.one} for i in fixed]
    for solution in with_unit_scale(solve_linear_system(forms, variables, u, v, largest)):
        yield {
            unknown: sp.Lambda(variable, value) if unknown in argument else value
            for unknown, variable, value in zip(sought, variables[1:], solution, strict=True)
        }


def with_unit_scale(solutions: Iterator[list[sp.Expr]]) -> Iterator[list[sp.Expr]]:
    """From solutions that begin with the multiplier of the known part, those in which it is 1, without it."""
    particular: list[sp.Expr] | None = None
    homogeneous: list[list[sp.Expr]] = []
    for scale, *values in solutions:
        if scale == 0:
            homogeneous.append(values)
        else:
            yield (scaled := [value / scale for value in values])
            particular = particular or scaled
        while particular and homogeneous:
            yield [a + b for a, b in zip(particular, homogeneous.pop(0), strict=True)]


def _chart(arguments: list[sp.Expr], slope: Slope) -> _Chart | None:
    x, y = slope.x, slope.y
    if set(arguments) <= {x, y}:
        return _Chart({x: x, y: y})
    if len(arguments) > 2 or slope.surface is not None:
        return None
    pairs = [arguments, arguments[::-1]] if len(arguments) == 2 else [[*arguments, x], [*arguments, y]]
    for u, v in pairs:
        names = {u: base_point().name(u, "u"), v: base_point().name(v, "v")}
        for first, second in ((y, x), (x, y)):
            position = inverse_near(u, first, names[u]) if u.has(first) else None
            along = sp.S.Zero if position is None else normal(substitute(v, first, position))
            if along.has(second) and (other := inverse_near(along, second, names[v])) is not None:
                return _Chart(names, ((first, position), (second, other)))
    return None
