"""The equation y' = w(x, y) in a differential field, and its determining equation."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import sympy as sp

from symode.algebra.element import Element
from symode.algebra.field import Field
from symode.algebra.tidy import shortest
from symode.symmetry.generator import Symmetry


@dataclass(frozen=True, eq=False)
class Slope:
    """w is `expr`, or for an equation that cannot be solved for y', the root `expr` of the polynomial `surface`."""

    expr: sp.Expr
    x: sp.Symbol
    y: sp.Symbol
    surface: sp.Expr | None = None
    others: tuple[sp.Expr, ...] = ()
    inverted: bool = False
    coefficient: sp.Expr = sp.S.One
    """The factor of y' as the user wrote it, which may make the equation exact."""

    @cached_property
    def field(self) -> Field:
        return Field(
            self.x, self.y, self.expr if self.surface is None else self.surface, self.coefficient, *self.others
        )

    @cached_property
    def w(self) -> Element:
        if self.surface is None:
            root = self.field.convert(self.expr)
        else:
            polynomial = self.field.convert(self.surface).numerator.polynomial_in(self.expr)
            root = self.field.adjoin_root(polynomial or [], self.expr)
        return 1 / root if self.inverted else root

    def including(self, *others: sp.Expr) -> Slope:
        """The same equation in a new field, which is made for these expressions too."""
        return replace(self, others=others)

    def inverse(self) -> Slope:
        """dx/dy = 1/w, with the roles of x and y exchanged."""
        return replace(self, x=self.y, y=self.x, inverted=not self.inverted)

    def total_derivative(self, u: Element) -> Element:
        return u.diff(self.x) + self.w * u.diff(self.y)

    def determining(self, characteristic: Element) -> Element:
        """The left side of the determining equation, which is linear in the characteristic η - ξw."""
        return self.total_derivative(characteristic) - self.w.diff(self.y) * characteristic

    def characteristic(self, symmetry: Symmetry) -> Element:
        return self.field.convert(symmetry.eta) - self.field.convert(symmetry.xi) * self.w

    def admits(self, symmetry: Symmetry) -> bool:
        """Whether this is a symmetry near the base point, and not a trivial one. The test is exact."""
        slope = self.including(symmetry.xi, symmetry.eta)
        characteristic = slope.characteristic(symmetry)
        return bool(characteristic) and not slope.determining(characteristic)

    def symmetry(self, xi: Element, eta: Element) -> Symmetry:
        """The infinitesimals without a common constant factor."""
        lead = xi or eta
        constant = lead / lead.part_with(self.x, self.y)
        xi, eta = xi / constant, eta / constant
        clear = (eta / eta.part_with(self.x, self.y)).denominator if eta else eta.field.one
        return Symmetry(*(shortest(part * clear, self.x, self.y) for part in (xi, eta)))


def on_inverse(way: Callable[[Slope], Iterable[Symmetry]], slope: Slope) -> Iterator[Symmetry]:
    """The symmetries that a way finds for dx/dy = 1/w."""
    if slope.w:
        yield from (Symmetry(found.eta, found.xi) for found in way(slope.inverse()))
