"""One generator of a differential field."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

import sympy as sp

from symode.algebra.element import Element, Polynomial

Kind = Literal["symbol", "exp", "log", "root", "cos", "sin", "cosh", "sinh", "function", "integral"]


@dataclass(eq=False)
class Generator:
    """A variable of the polynomial ring, which stands for `base ** exponent`."""

    kind: Kind
    index: int
    polynomial: Polynomial
    base: sp.Expr
    exponent: sp.Expr
    symbols: frozenset[sp.Symbol]
    """The symbols that it depends on."""
    arguments: tuple[Element, ...]
    """u for exp(u), log(u), a root of u and so on."""
    derivative: Callable[[sp.Symbol], Element]
    relation: Polynomial | None = None
    """For an algebraic generator, its monic minimal polynomial over the older ones."""
    derivatives: dict[sp.Symbol, Element] = field(default_factory=dict)

    @property
    def expr(self) -> sp.Expr:
        return self.base**self.exponent

    def diff(self, symbol: sp.Symbol) -> Element:
        if symbol not in self.derivatives:
            self.derivatives[symbol] = self.derivative(symbol)
        return self.derivatives[symbol]
