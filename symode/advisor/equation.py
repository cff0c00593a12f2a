"""An equation under classification, with the shapes of it that several types ask for."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from symode.algebra.element import Element
from symode.algebra.field import Field
from symode.algebra.isolate import isolate
from symode.algebra.tidy import shortest


@dataclass(frozen=True, eq=False)
class Branch:
    """y' = w. `written` is (M, N) with M + N·y' = 0, where the user's own terms can be read off."""

    w: Element
    x: sp.Symbol
    y: sp.Symbol
    p: sp.Symbol
    written: tuple[sp.Expr, sp.Expr] | None = None

    @cached_property
    def powers(self) -> list[Element] | None:
        """The coefficients of w as a polynomial in y, lowest first."""
        return self.w.polynomial_in(self.y)

    def element(self, expression: sp.Expr) -> Element:
        return self.w.field.convert(expression)

    def show(self, value: Element) -> sp.Expr:
        return shortest(value, self.x, self.y)


@dataclass(frozen=True, eq=False)
class Equation:
    """F(x, y, p) = 0. If strict, only identities that hold everywhere are used; else also those near the base point."""

    F: sp.Expr
    x: sp.Symbol
    y: sp.Symbol
    p: sp.Symbol
    strict: bool

    def element(self, expression: sp.Expr) -> Element:
        """In a new field, which also holds the variables."""
        return Field(self.x, self.y, expression, strict=self.strict).convert(expression)

    def show(self, value: Element) -> sp.Expr:
        return shortest(value, self.p, self.x, self.y)

    @cached_property
    def whole(self) -> Element:
        return self.element(self.F)

    @cached_property
    def core(self) -> Element:
        """F without its denominator and the factors that are free of the derivative."""
        return self.whole.numerator.part_with(self.p)

    @cached_property
    def slope(self) -> Branch | None:
        """The one branch of an equation of first degree."""
        w = _only_root(self.whole, self.p)
        return None if w is None else Branch(w, self.x, self.y, self.p, self._written())

    @cached_property
    def branches(self) -> list[Branch]:
        """All of them, or none if the derivative cannot be isolated."""
        if self.slope:
            return [self.slope]
        return [Branch(self.element(root), self.x, self.y, self.p) for root in isolate(self.F, self.p) or ()]

    def solved_for(self, variable: sp.Symbol) -> Element | None:
        """The value of x or y, if the equation is of first degree in it."""
        return _only_root(self.core, variable)

    def _written(self) -> tuple[sp.Expr, sp.Expr] | None:
        rest, held = self.F.as_independent(self.p, as_Add=True)
        parts = [term.as_independent(self.p, as_Add=False) for term in sp.Add.make_args(held)]
        if any(derivative != self.p for _, derivative in parts):
            return None
        return rest, sp.Add(*(factor for factor, _ in parts))


def _only_root(expression: Element, variable: sp.Symbol) -> Element | None:
    parts = expression.numerator.polynomial_in(variable)
    return -parts[0] / parts[1] if parts and len(parts) == 2 else None
