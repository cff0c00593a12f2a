"""From the caller's equations and initial conditions to the engine's system."""

from collections.abc import Mapping

import sympy as sp
from sympy.core.function import AppliedUndef

from symode.algebra.system import InitialValue, System
from symode.api import unknowns
from symode.api.translation import Translation, sympy_object
from symode.errors import InputError, NotAnODEError

_CONDITIONS = "write conditions as {y(0): 1, y(x).diff(x).subs(x, 0): 2}"


def members(value: object) -> list[object]:
    """The entries of a list, a matrix or an equation between matrices; anything else alone."""
    if isinstance(value, sp.Eq) and isinstance(value.lhs, sp.MatrixBase) and isinstance(value.rhs, sp.MatrixBase):
        return [sp.Eq(*sides, evaluate=False) for sides in zip(value.lhs, value.rhs, strict=True)]
    return list(value) if isinstance(value, list | tuple | sp.Tuple | sp.MatrixBase) else [value]


def system(ode: object, unknown: object, ics: object, translation: Translation) -> System:
    sides = [translation.equation(each, "the equation") for each in members(ode)]
    if not sides:
        raise InputError("the list of equations is empty; give at least one")
    equations = tuple(_worked_out(left - right) for left, right in sides)
    functions = unknowns.of_equations(equations, unknown, translation)
    for function in functions:
        _require_ordinary(sp.Tuple(*equations), function)
    return System(equations, functions, _conditions(ics, functions, translation), translation.assumptions)


def _worked_out(equation: sp.Expr) -> sp.Expr:
    """With no derivative left but of a single function."""
    for derivative in equation.atoms(sp.Derivative):
        if derivative.expr.is_Symbol and derivative.expr not in derivative.variables:
            name, variable = derivative.expr, derivative.variables[0]
            raise NotAnODEError(f"{name} is a symbol, so its derivative is 0; use Function('{name}')({variable})")
        if not derivative.derivative_count.is_Integer:
            raise InputError(f"the order of {derivative} must be a whole number")
    return equation.replace(lambda e: isinstance(e, sp.Derivative), lambda e: e.doit(deep=False))


def _require_ordinary(equations: sp.Tuple, unknown: sp.Expr) -> None:
    name, (x,) = unknown.name, unknown.args
    if sp.Symbol(name) in equations.free_symbols:
        raise InputError(f"{name} is both a symbol and the unknown; write {unknown} throughout, or rename the symbol")
    for call in sorted(equations.atoms(AppliedUndef), key=sp.default_sort_key):
        if call.name == name and call != unknown:
            raise NotAnODEError(f"the equation has {call}, and an ODE has only {unknown}; give conditions in `ics`")
    for part in equations.atoms(sp.Integral, sp.Subs):
        if x in part.variables and part.args[0].has(unknown):
            raise NotAnODEError(f"an ODE cannot hold {part}; differentiate the equation, or name that part")


def _conditions(ics: object, functions: tuple[sp.Expr, ...], translation: Translation) -> tuple[InitialValue, ...]:
    if ics is None:
        return ()
    if isinstance(ics, Mapping):
        pairs = list(ics.items())
    elif all(isinstance(each, sp.Eq) for each in members(ics)):
        pairs = [sympy_object(each, "a condition").args for each in members(ics)]
    else:
        raise InputError(f"`ics` must be a dictionary; {_CONDITIONS}")
    conditions = []
    for place, value in ([translation.expression(side, "a condition") for side in pair] for pair in pairs):
        call, order, at = _place(place)
        unknown = next((each for each in functions if isinstance(call, AppliedUndef) and each.func == call.func), None)
        if unknown is None or at is None:
            raise InputError(f"{place} is not the unknown or its derivative at a point; {_CONDITIONS}")
        if unknown.args[0] in sp.Tuple(at, value).free_symbols or sp.Tuple(at, value).has(*(f.func for f in functions)):
            raise InputError(f"the condition {place} = {value} must have a constant point and value; {_CONDITIONS}")
        conditions.append(InitialValue(unknown, order, at, value))
    return tuple(conditions)


def _place(place: sp.Expr) -> tuple[sp.Expr, int, sp.Expr | None]:
    """The function, the order of its derivative, and the point."""
    inner = place.expr if isinstance(place, sp.Subs) else place
    call, order = (inner.expr, inner.derivative_count) if isinstance(inner, sp.Derivative) else (inner, 0)
    if len(call.args) != 1 or not sp.S(order).is_Integer:
        return call, 0, None
    moved = dict(zip(place.variables, place.point, strict=True)) if isinstance(place, sp.Subs) else {}
    return call, int(order), call.args[0].xreplace(moved)
