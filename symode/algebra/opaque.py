"""Generators of which a field knows only the derivative: arbitrary and special functions, and integrals."""

from __future__ import annotations

from typing import TYPE_CHECKING

import sympy as sp
from sympy.core.function import AppliedUndef

from symode.algebra.budget import GiveUp
from symode.algebra.element import Element
from symode.algebra.rendering import expanded, size

if TYPE_CHECKING:
    from symode.algebra.field import Field


def partial_derivative(function: type, arguments: tuple[sp.Expr, ...], orders: tuple[int, ...]) -> sp.Expr:
    """The derivative of an arbitrary function by its slots, in the form that SymPy itself gives it."""
    slots = list(arguments)
    for i, argument in enumerate(arguments):
        shared = any(other.has(argument) for j, other in enumerate(arguments) if j != i)
        if orders[i] and (shared or not argument.is_Symbol):
            slots[i] = sp.Dummy("u")
    pairs = [(slot, order) for slot, order in zip(slots, orders, strict=True) if order]
    result = sp.Derivative(function(*slots), *pairs) if pairs else function(*slots)
    moved = [(slot, argument) for slot, argument in zip(slots, arguments, strict=True) if slot != argument]
    return sp.Subs(result, *zip(*moved, strict=True)) if moved else result


def _slot_orders(e: sp.Expr) -> tuple[int, ...] | None:
    """The orders of a derivative of an arbitrary function, if each of its variables is exactly one slot."""
    if not (isinstance(e, sp.Derivative) and isinstance(e.expr, AppliedUndef)):
        return None
    slots = e.expr.args
    if any(v not in slots or sum(slot.has(v) for slot in slots) > 1 for v in e.variables):
        return None
    return tuple(e.variables.count(slot) for slot in slots)


class OpaqueFunctions:
    def __init__(self, field: Field) -> None:
        self.field = field
        self._known: dict[object, Element] = {}

    def convert(self, e: sp.Expr) -> Element:
        if isinstance(e, AppliedUndef):
            return self._arbitrary(e.func, e.args, (0,) * len(e.args))
        if orders := _slot_orders(e):
            return self._arbitrary(e.expr.func, e.expr.args, orders)
        if isinstance(e, sp.Subs):
            values = dict(zip(e.variables, e.point, strict=True))
            if orders := _slot_orders(e.expr):
                return self._arbitrary(e.expr.expr.func, tuple(a.xreplace(values) for a in e.expr.expr.args), orders)
            return self.field.convert(self.field.convert(e.expr).expr.subs(values, simultaneous=True))
        if isinstance(e, sp.Derivative):
            result = self.field.convert(e.expr)
            for variable in e.variables:
                if not variable.is_Symbol:
                    raise GiveUp("a derivative by a function")
                result = result.diff(variable)
            return result
        if isinstance(e, sp.Integral):
            return self._integral(e)
        return self._special(e)

    def _arguments(self, arguments: tuple[sp.Expr, ...]) -> tuple[tuple[Element, ...], tuple[sp.Expr, ...], str]:
        """The arguments as elements, each in its shortest form, and a key that is the same for equal ones."""
        values = tuple(map(self.field.convert, arguments))
        shown = tuple(
            a if a.is_Atom else min(a, v.expr, expanded(v), key=lambda form: (len(form.free_symbols), size(form)))
            for a, v in zip(arguments, values, strict=True)
        )
        return values, shown, repr([(c.num, c.den) for c in map(Element.canonical, values)])

    def _arbitrary(self, function: type, arguments: tuple[sp.Expr, ...], orders: tuple[int, ...]) -> Element:
        values, shown, key = self._arguments(arguments)

        def derivative(symbol: sp.Symbol) -> Element:
            total = self.field.zero
            for i, value in enumerate(values):
                if inner := value.diff(symbol):
                    total += inner * self._arbitrary(function, shown, (*orders[:i], orders[i] + 1, *orders[i + 1 :]))
            return total

        if (function, orders, key) not in self._known:
            expression = partial_derivative(function, shown, orders)
            self._known[function, orders, key] = self.field.adjoin("function", expression, sp.S.One, values, derivative)
        return self._known[function, orders, key]

    def _special(self, e: sp.Expr) -> Element:
        places = [i for i, argument in enumerate(e.args) if isinstance(argument, sp.Expr)]
        values, shown, key = self._arguments(tuple(e.args[i] for i in places))
        by_place = dict(zip(places, shown, strict=True))
        arguments = tuple(by_place.get(i, argument) for i, argument in enumerate(e.args))
        if arguments != e.args and not isinstance(rebuilt := e.func(*arguments), e.func):
            return self.field.convert(rebuilt)
        function = e if arguments == e.args else rebuilt
        fixed = tuple(argument for i, argument in enumerate(e.args) if i not in places)

        def derivative(symbol: sp.Symbol) -> Element:
            if not hasattr(function, "fdiff") or e.func is sp.Abs or sp.Tuple(*fixed).has(symbol):
                raise GiveUp(f"no rule for the derivative of {e.func}")
            total = self.field.zero
            for place in places:
                if inner := self.field.convert(function.args[place]).diff(symbol):
                    outer = function.fdiff(place + 1)
                    if outer.has(sp.Derivative) and not function.has(sp.Derivative):
                        raise GiveUp(f"no rule for the derivative of {e.func}")
                    total += inner * self.field.convert(outer)
            return total

        if (e.func, fixed, key) not in self._known:
            self._known[e.func, fixed, key] = self.field.adjoin("function", function, sp.S.One, values, derivative)
        return self._known[e.func, fixed, key]

    def _integral(self, e: sp.Integral) -> Element:
        variable, *bounds = e.limits[-1]
        body = sp.Integral(e.function, *e.limits[:-1]) if len(e.limits) > 1 else e.function
        ends = bounds[::-1] or [variable]

        def derivative(symbol: sp.Symbol) -> Element:
            total = self.field.zero
            for end, sign in zip(ends, (1, -1), strict=False):
                if speed := self.field.convert(end).diff(symbol):
                    total += sign * speed * self.field.convert(body.subs(variable, end))
            if symbol != variable and symbol in body.free_symbols:
                total += self.field.convert(sp.Integral(body.diff(symbol), e.limits[-1]))
            return total

        if e not in self._known:
            arguments = tuple(map(self.field.convert, ends))
            self._known[e] = self.field.adjoin("integral", e, sp.S.One, arguments, derivative)
        return self._known[e]
