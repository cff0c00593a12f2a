"""The keyword options of the commands."""

import numbers
from collections.abc import Callable, Iterable, Sequence
from typing import Literal, TypeAlias, TypeVar

import sympy as sp

from symode.algebra.budget import GiveUp, within
from symode.algebra.system import System
from symode.api import claims, results
from symode.api.equations import members
from symode.api.translation import Translation
from symode.errors import HintError, InputError, LimitError, OrderError, UnsolvedError
from symode.symmetry.generator import Ansatz, Search

T = TypeVar("T")

Way: TypeAlias = Literal["abaco1", 2, 3, 4, 5, "2", "3", "4", "5", "abaco2"]
Hint: TypeAlias = Sequence[sp.Expr | int | str] | results.Symmetry | Literal["parametric"]

_LARGEST_BOUND = 30


def limited(timeout: float, work: Callable[[], T]) -> T:
    """Run a whole command, reading of its arguments included."""
    if isinstance(timeout, bool) or not isinstance(timeout, numbers.Real) or not float(timeout) > 0:
        raise InputError(f"`timeout` must be a positive number of seconds, not {timeout!r}")
    try:
        return within(float(timeout), work)
    except GiveUp as reason:
        raise UnsolvedError(f"no result was found: {reason}") from None
    except RecursionError:
        raise LimitError("the formula is nested too deeply; name some of its parts") from None


def search(
    system: System,
    translation: Translation,
    way: Way | None,
    hint: Hint | None,
    dgun: int | None = None,
    ngun: int = Search.ngun,
    sgun: int = Search.sgun,
) -> Search:
    if way is not None and hint is not None and hint != "parametric":
        raise InputError("a hint replaces the ways; give `way` or `hint`, not both")
    if (way is not None or hint is not None) and not system.is_first_order:
        raise OrderError("`way` and `hint` are for a single first-order equation; leave them out")
    return Search(
        None if way is None else str(way),
        None if hint is None else _hint(hint, system.unknowns[0], translation),
        None if dgun is None else _bound("dgun", dgun, 0),
        _bound("ngun", ngun, 1),
        _bound("sgun", sgun, 1),
    )


def names(types: object) -> list[str] | None:
    if types is None:
        return None
    listed = list(types) if isinstance(types, Iterable) and not isinstance(types, str) else [types]
    if not listed or not all(isinstance(name, str) for name in listed):
        raise InputError('`types` must hold names, as in ["linear", "Riccati"]')
    return [str(name) for name in listed]


def _bound(name: str, value: object, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not least <= int(value) <= _LARGEST_BOUND:
        raise InputError(f"`{name}` must be a whole number from {least} to {_LARGEST_BOUND}, not {value!r}")
    return int(value)


def _hint(hint: object, unknown: sp.Expr, translation: Translation) -> Ansatz | Literal["parametric"]:
    if isinstance(hint, str) and hint == "parametric":
        return "parametric"
    if not claims.is_pair(hint):
        raise HintError('a hint is [e1, e2], [e1, "*"] or [e1, "+"] with SymPy expressions, or "parametric"')
    xi, eta = hint if isinstance(hint, results.Symmetry) else members(hint)

    def read(part: object) -> sp.Expr:
        if isinstance(part, str):
            raise HintError(
                f'{part!r} is a string; a hint holds SymPy expressions, and only its second may be "*" or "+"'
            )
        try:
            expression = translation.expression(part, "the hint")
        except InputError as error:
            raise HintError(str(error)) from None
        return claims.plain(expression, unknown, "a hint", HintError)

    return Ansatz(read(xi), eta if isinstance(eta, str) and eta in ("*", "+") else read(eta))
