"""From the hint as the user wrote it to a pair [ξ, η] with marked unknowns."""

from collections.abc import Collection

import sympy as sp
from sympy.core.function import AppliedUndef

from symode.errors import HintError
from symode.symmetry.generator import Ansatz
from symode.symmetry.hints.unknowns import Constant, new_functions, unknown_function
from symode.symmetry.slope import Slope

_MOST_FUNCTIONS = 2
_MOST_CONSTANTS = 30
_USUAL_VARIABLES = ("x", "y", "t")


def readings(slope: Slope, ansatz: Ansatz) -> list[sp.Tuple]:
    """A name in the hint is unknown unless the equation has it too.

    Someone who writes [f(x), g(y)] for an equation with an f of its own hardly means that f. So in a second reading
    every function is unknown.
    """
    equation = sp.Tuple(slope.expr, slope.coefficient, slope.surface or 0, slope.x, slope.y)
    written = sp.Tuple(ansatz.xi, *([] if isinstance(ansatz.eta, str) else [ansatz.eta]))
    everything = {call.name for call in written.atoms(AppliedUndef)}
    names = everything - {call.name for call in equation.atoms(AppliedUndef)}
    symbols = written.free_symbols - equation.free_symbols
    if all(part == 0 for part in (ansatz.xi, ansatz.eta)):
        raise HintError("both infinitesimals of the hint are zero; give a form such as [f(x), 0]")
    _check(written, names, symbols, slope.x, slope.y)
    choices = [names, everything] if names != everything and len(everything) <= _MOST_FUNCTIONS else [names]
    return [_completed(_marked(written, chosen, symbols), ansatz, slope) for chosen in choices]


def _check(written: sp.Tuple, names: set[str], symbols: set[sp.Symbol], x: sp.Symbol, y: sp.Symbol) -> None:
    if written.has(sp.nan, sp.zoo) or any(part.is_infinite for part in written):
        raise HintError("the hint divides by zero; give finite infinitesimals")
    if len(names) > _MOST_FUNCTIONS:
        listed = ", ".join(sorted(names))
        raise HintError(f"a hint may have two unknown functions, and this has {listed}; write one of them out")
    if len(symbols) > _MOST_CONSTANTS:
        raise HintError(f"a hint may have {_MOST_CONSTANTS} unknown constants; for a polynomial use way 3 and dgun")
    if strangers := sorted(symbol.name for symbol in symbols if symbol.name in _USUAL_VARIABLES):
        raise HintError(f"the hint has {strangers[0]}, but the equation's variables are {x} and {y}; use those")
    arities: dict[str, int] = {}
    for call in sorted(written.atoms(AppliedUndef), key=sp.default_sort_key):
        if call.name not in names:
            continue
        if call.name in (x.name, y.name):
            raise HintError(f"{call.name} is a variable here; write it without an argument, or rename the function")
        if not call.args or not all(argument.has(x, y) for argument in call.args):
            raise HintError(f"each argument of {call} must depend on {x} or {y}; write an unknown constant as a letter")
        if arities.setdefault(call.name, len(call.args)) != len(call.args):
            raise HintError(f"{call.name} has different numbers of arguments in the hint; use two names")


def _marked(written: sp.Tuple, names: Collection[str], symbols: Collection[sp.Symbol]) -> sp.Tuple:
    marked = written.xreplace({symbol: Constant(symbol.name) for symbol in sorted(symbols, key=str)})
    return marked.replace(
        lambda e: isinstance(e, AppliedUndef) and e.name in names, lambda e: unknown_function(e.name)(*e.args)
    )


def _completed(marked: sp.Tuple, ansatz: Ansatz, slope: Slope) -> sp.Tuple:
    if not isinstance(ansatz.eta, str):
        return marked
    f, g = new_functions(marked, 2)
    return sp.Tuple(*marked, f(slope.x) * g(slope.y) if ansatz.eta == "*" else f(slope.x) + g(slope.y))
