"""An equation under classification, with the shapes of it that several types ask for."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from symode.algebra.budget import GiveUp
from symode.algebra.element import Element
from symode.algebra.field import Field
from symode.algebra.isolate import isolate
from symode.algebra.rendering import expanded, size


def show(value: Element) -> sp.Expr:
    """Factored or written out, whichever is shorter."""
    return value.expr if value.size <= 2 else min(value.expr, expanded(value), key=size)


def own_unless_long(written: sp.Expr, ours: sp.Expr) -> sp.Expr:
    """Users know their own terms again, so ours must be much shorter to replace them."""
    return written if size(written) <= 1.5 * size(ours) else ours


def put(expression: sp.Expr, values: Mapping[sp.Symbol, sp.Expr]) -> sp.Expr:
    """Substitute all at once. SymPy's `subs` is slow, and needed only where a variable is bound."""
    if expression.has(sp.Derivative, sp.Integral, sp.Subs):
        return expression.subs(values, simultaneous=True)
    return expression.xreplace(values)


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

    @cached_property
    def fraction(self) -> tuple[Element, Element]:
        """The numerator and the denominator of w, with whole numbers for coefficients and few minus signs."""
        above, below = self.w.num.coeffs(), self.w.den.coeffs()
        scale = math.lcm(*(int(number.q) for number in (*above, *below)))
        lean_above, lean_below = (sum(1 if number > 0 else -1 for number in part) for part in (above, below))
        scale = -scale if (lean_below or lean_above) < 0 else scale
        return self.w.numerator * scale, self.w.denominator * scale

    def element(self, expression: sp.Expr) -> Element:
        return self.w.field.convert(expression)

    def shown_powers(self, degree: int) -> list[sp.Expr]:
        """`powers` up to this degree, each in the user's own terms where they can be read off."""
        ours = [*map(show, self.powers or ()), *[sp.S.Zero] * (degree + 1)][: degree + 1]
        if self.written is None or self.written[1].has(self.y):
            return ours
        own = {self.y**i: sp.S.Zero for i in range(degree + 1)}
        for term in sp.Add.make_args(self.written[0]):
            factor, power = term.as_independent(self.y, as_Add=False)
            if power not in own:
                return ours
            own[power] -= factor
        return [own_unless_long(part / self.written[1], rival) for part, rival in zip(own.values(), ours, strict=True)]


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
    def roots(self) -> list[sp.Expr]:
        """The values of the derivative, for an equation that is not of first degree and can be solved for it."""
        try:
            return [] if self.slope else isolate(self.F, self.p) or []
        except GiveUp:
            return []  # the types that leave it unsolved can still be tested

    @cached_property
    def branches(self) -> list[Branch]:
        """All of them, or none if the derivative cannot be isolated."""
        if self.slope:
            return [self.slope]
        return [Branch(self.element(root), self.x, self.y, self.p) for root in self.roots]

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
