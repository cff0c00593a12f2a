"""The unknowns of an ansatz. Their type marks them, so they cannot be mistaken for the equation's own names."""

from collections.abc import Mapping
from itertools import count
from typing import TypeAlias

import sympy as sp
from sympy.core.function import AppliedUndef, UndefinedFunction

from symode.algebra.binding import substitute


class Constant(sp.Dummy):  # type: ignore[misc]
    """An unknown constant."""


Unknown: TypeAlias = Constant | UndefinedFunction
Values: TypeAlias = Mapping[Unknown, sp.Expr]
"""An expression for a constant; a Lambda, or one expression for all arguments, for a function."""


def unknown_function(name: str) -> UndefinedFunction:
    return sp.Function(name, sought=True)


def new_functions(expression: sp.Basic, number: int) -> list[UndefinedFunction]:
    """Unknown functions that are not in the expression."""
    taken = functions(expression)
    unused = (f for index in count() if (f := unknown_function(f"f{index}")) not in taken)
    return [next(unused) for _ in range(number)]


def calls(expression: sp.Basic) -> list[AppliedUndef]:
    found = (call for call in expression.atoms(AppliedUndef) if hasattr(call, "sought"))
    return sorted(found, key=sp.default_sort_key)


def functions(expression: sp.Basic) -> list[UndefinedFunction]:
    return list(dict.fromkeys(call.func for call in calls(expression)))


def constants(expression: sp.Basic) -> list[Constant]:
    return sorted(expression.atoms(Constant), key=lambda constant: (constant.name, constant.dummy_index))


def unknowns(expression: sp.Basic) -> list[Unknown]:
    return [*constants(expression), *functions(expression)]


def with_values(expression: sp.Basic, values: Values) -> sp.Basic:
    """Derivatives of the functions are left unevaluated."""

    def applied(call: AppliedUndef) -> sp.Expr:
        value = values[call.func]
        if not isinstance(value, sp.Lambda):
            return value
        if len(call.args) > 1 or call.args[0].is_Symbol:
            return value.expr.xreplace(dict(zip(value.variables, call.args, strict=True)))
        return substitute(value.expr, value.variables[0], call.args[0])

    known = expression.xreplace({key: value for key, value in values.items() if isinstance(key, Constant)})
    return known.replace(lambda e: isinstance(e, AppliedUndef) and e.func in values, applied)
