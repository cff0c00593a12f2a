"""Differential equations as SymPy objects: any system, and the single first-order equation in plain symbols."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import sympy as sp

from symode.errors import OrderError


@dataclass(frozen=True)
class InitialValue:
    """The `order`-th derivative of `unknown`, such as `y(x)`, takes `value` at the point `at`."""

    unknown: sp.Expr
    order: int
    at: sp.Expr
    value: sp.Expr


@dataclass(frozen=True)
class System:
    """Expressions equal to zero, in unknowns such as `y(x)`. `assumptions` are inequalities."""

    equations: tuple[sp.Expr, ...]
    unknowns: tuple[sp.Expr, ...]
    conditions: tuple[InitialValue, ...] = ()
    assumptions: tuple[sp.Rel, ...] = ()

    @property
    def variable(self) -> sp.Symbol:
        return self.unknowns[0].args[0]

    @cached_property
    def order(self) -> int:
        derivatives = sp.Tuple(*self.equations).atoms(sp.Derivative)
        return max((int(d.derivative_count) for d in derivatives if d.expr in self.unknowns), default=0)

    @property
    def is_first_order(self) -> bool:
        """Whether this is one equation of first order in one unknown."""
        return len(self.equations) == len(self.unknowns) == self.order == 1

    @cached_property
    def first_order(self) -> FirstOrder:
        if not self.is_first_order:
            raise OrderError("this needs a single first-order equation; higher orders and systems can only be solved")
        unknown, x = self.unknowns[0], self.variable
        y, p = sp.Symbol(unknown.name), sp.Dummy("p")
        return FirstOrder(self.equations[0].xreplace({sp.Derivative(unknown, x): p, unknown: y}), x, y, p, unknown)


@dataclass(frozen=True)
class FirstOrder:
    """The equation F(x, y, p) = 0, where the symbol y stands for `unknown` and p for its derivative."""

    F: sp.Expr
    x: sp.Symbol
    y: sp.Symbol
    p: sp.Symbol
    unknown: sp.Expr

    def applied(self, expression: sp.Expr) -> sp.Expr:
        """Write `y(x)` for y and its derivative for p."""
        return expression.xreplace({self.y: self.unknown, self.p: sp.Derivative(self.unknown, self.x)})

    def plain(self, expression: sp.Expr) -> sp.Expr:
        """The inverse of `applied`."""
        return expression.xreplace({sp.Derivative(self.unknown, self.x): self.p, self.unknown: self.y})
