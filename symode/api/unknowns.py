"""Which functions are the unknowns."""

import re
from collections.abc import Iterable, Sequence

import sympy as sp
from sympy.core.function import AppliedUndef, UndefinedFunction

from symode.api.translation import Translation
from symode.errors import AmbiguousUnknownError, InputError, NotAnODEError

_USUALLY_ARBITRARY = re.compile(r"([fghFGH]|phi|psi)_?\d*")


def of_equations(equations: Sequence[sp.Expr], stated: object, translation: Translation) -> tuple[sp.Expr, ...]:
    """Those stated, or else the functions that are differentiated, leaving out f, g and h if there are too many."""
    derivatives = [d for equation in equations for d in sorted(equation.atoms(sp.Derivative), key=sp.default_sort_key)]
    found = list(dict.fromkeys(d.expr for d in derivatives if _is_plain_call(d.expr)))
    if stated is not None:
        listed = stated if isinstance(stated, list | tuple | sp.Tuple | sp.MatrixBase) else [stated]
        chosen = list(dict.fromkeys(_stated(each, sp.Tuple(*equations), translation) for each in listed))
        if chosen and not set(chosen) & set(found):
            raise NotAnODEError(f"the equation has no derivative of {chosen[0]}; check the unknown")
    elif not found:
        raise NotAnODEError("the equation has no derivative; write one as y(x).diff(x), with y = Function('y')")
    else:
        chosen = found if len(found) <= len(equations) else _unusual(found) or found
        if len(chosen) != len(equations) and all(len(each.args) == 1 for each in chosen):
            if len(found) < len(equations):
                raise InputError(f"only {_listed(found)} has a derivative; give one equation for each unknown")
            raise AmbiguousUnknownError(f"any of {_listed(found)} could be unknown; name it in the second argument")
    for unknown in chosen:
        _require_one_variable(unknown)
    if len(chosen) != len(equations):
        raise InputError(f"there are {len(equations)} equation(s) and {len(chosen)} unknown(s); give as many of each")
    if len({unknown.args for unknown in chosen}) > 1:
        raise NotAnODEError(f"{_listed(chosen)} depend on different variables; give them all the same one")
    return tuple(chosen)


def of_solution(left: sp.Expr, right: sp.Expr, stated: object, translation: Translation) -> sp.Expr:
    """Its left side if that is a function; even an f(x) is the unknown if nothing else can be."""
    sides = sp.Tuple(left, right)
    calls = [call for call in sides.atoms(AppliedUndef) if _is_plain_call(call)]
    is_relation = right != 0 and len(calls) == 1 and sp.Symbol("y") not in sides.free_symbols
    if stated is None and (left in calls or is_relation):
        return _require_one_variable(left if left in calls else calls[0])
    return of_formulas(sides, stated, translation)


def of_formulas(formulas: sp.Tuple, stated: object, translation: Translation) -> sp.Expr:
    """The unknown of infinitesimals, where no equation shows it."""
    if stated is not None:
        return _stated(stated, formulas, translation)
    calls = [call for call in formulas.atoms(AppliedUndef) if _is_plain_call(call) and len(call.args) == 1]
    names = {symbol.name for symbol in formulas.free_symbols}
    likely = [call for call in calls if call.name == "y"] or ([] if "y" in names else _unusual(calls))
    if len(likely) == 1:
        return likely[0]
    if likely or (names and names.isdisjoint("xyt")):
        raise AmbiguousUnknownError("the variables are not clear; name the unknown in the second argument, as in u(t)")
    if "t" in names and not names >= {"x", "y"}:
        return sp.Function("x" if "x" in names else "y")(sp.Symbol("t"))
    return sp.Function("y")(sp.Symbol("x"))


def _stated(stated: object, context: sp.Tuple, translation: Translation) -> sp.Expr:
    if isinstance(stated, UndefinedFunction):
        calls = [call for call in context.atoms(AppliedUndef) if call.name == stated.name and _is_plain_call(call)]
        if len(calls) == 1:
            return _require_one_variable(calls[0])
    unknown = translation.expression(stated, "the unknown")
    if not _is_plain_call(unknown):
        raise InputError(f"the unknown must be a function of a symbol, such as Function('y')(x), not {unknown}")
    return _require_one_variable(unknown)


def _require_one_variable(unknown: sp.Expr) -> sp.Expr:
    if len(unknown.args) > 1:
        raise NotAnODEError(f"{unknown} has several variables, as in a PDE; give an equation in a function of one")
    if unknown.name == unknown.args[0].name:
        raise InputError(f"{unknown} has the name of its variable; rename one of them")
    return unknown


def _is_plain_call(expression: sp.Expr) -> bool:
    arguments = expression.args if isinstance(expression, AppliedUndef) else ()
    return bool(arguments) and all(argument.is_Symbol and not argument.is_Dummy for argument in arguments)


def _unusual(calls: Iterable[sp.Expr]) -> list[sp.Expr]:
    return [call for call in calls if not _USUALLY_ARBITRARY.fullmatch(call.name)]


def _listed(calls: Iterable[sp.Expr]) -> str:
    return ", ".join(map(str, calls))
