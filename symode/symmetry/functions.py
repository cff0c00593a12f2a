"""Ansätze that are linear in unknown functions of x or of y."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import sympy as sp

from symode.algebra.element import Element
from symode.algebra.field import elements
from symode.algebra.overdetermined import Form, solve_linear_system
from symode.symmetry.generator import Symmetry
from symode.symmetry.slope import Slope


@dataclass(frozen=True)
class Term:
    """The infinitesimals f·[xi, eta], for an unknown function f of `variable`, or an unknown constant if None."""

    variable: sp.Symbol | None
    xi: Element
    eta: Element


def with_functions(slope: Slope, terms: Sequence[Term], largest: int = 4000) -> Iterator[Symmetry]:
    """The symmetries, none trivial, that are sums of the terms. `largest` bounds the size of a subproblem."""
    determining: Form = {}
    constants: list[Form] = []
    for i, term in enumerate(terms):
        characteristic = term.eta - term.xi * slope.w
        determining[i, 0] = slope.determining(characteristic)
        if term.variable is None:
            constants.append({(i, 1): slope.field.one})
        else:
            determining[i, 1] = characteristic * slope.w if term.variable == slope.y else characteristic
    variables = [term.variable or slope.x for term in terms]
    for functions in solve_linear_system([determining, *constants], variables, slope.x, slope.y, largest):
        xi = sp.Add(*(f * term.xi.expr for f, term in zip(functions, terms, strict=True)))
        eta = sp.Add(*(f * term.eta.expr for f, term in zip(functions, terms, strict=True)))
        if slope.admits(Symmetry(xi, eta)):
            yield slope.symmetry(*elements(xi, eta))
