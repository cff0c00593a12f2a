"""Between the caller's SymPy objects and the engine's, which are exact and carry no assumptions."""

import numbers
import re
from itertools import count

import sympy as sp
from sympy.core.function import AppliedUndef, UndefinedFunction

from symode.api.decimals import exact
from symode.errors import InputError

_SIGNS = (("positive", sp.Gt), ("negative", sp.Lt), ("nonnegative", sp.Ge), ("nonpositive", sp.Le), ("nonzero", sp.Ne))
_RESERVED = re.compile(r"['()]")
"""The engine's own names hold these characters."""


def sympy_object(value: object, what: str) -> sp.Basic:
    """A number or a SymPy object. Nothing else is converted, since SymPy would run a string as code."""
    if isinstance(value, str | bytes):
        raise InputError(f"{what} is a string; build it from SymPy objects, or give it to the `symode` command")
    if isinstance(value, bool) or value is sp.true or value is sp.false:
        raise InputError(f"{what} is just {value}; write an equation as Eq(left, right) or left - right, not with ==")
    if isinstance(value, numbers.Number):
        return sp.sympify(value, strict=True)
    if isinstance(value, UndefinedFunction):
        raise InputError(f"{what} is the function {value} itself; apply it, as in {value}(x)")
    if not isinstance(value, sp.Basic):
        raise InputError(f"{what} must be a SymPy expression, not {type(value).__name__}")
    return value


def _is_infinite(expression: sp.Expr) -> bool:
    """Infinity may still be a limit of an integral, or the point of a condition."""
    is_arithmetic = expression.is_Add or expression.is_Mul or expression.is_Pow
    return any(map(_is_infinite, expression.args)) if is_arithmetic else expression in (sp.oo, -sp.oo)


class Translation:
    """One command's names. The sign that a symbol is declared with becomes an inequality."""

    def __init__(self) -> None:
        self._symbols: dict[sp.Expr, sp.Symbol] = {}
        self._functions: dict[str, UndefinedFunction] = {}
        self._signs: dict[sp.Rel, None] = {}

    @property
    def assumptions(self) -> tuple[sp.Rel, ...]:
        return tuple(self._signs)

    def expression(self, value: object, what: str) -> sp.Expr:
        """`what` names the argument in an error."""
        given = sympy_object(value, what)
        if not isinstance(given, sp.Expr) or given.is_Matrix or isinstance(given, sp.Lambda):
            raise InputError(f"{what} must be an expression, and {given} is not one")
        if given.has(sp.nan, sp.zoo, sp.Order) or _is_infinite(given):
            raise InputError(f"{what} divides by zero, or has a part with no finite value: {given}")
        indexed = {e: self._symbol(e, given) for e in sorted(given.atoms(sp.Indexed), key=str)}
        given = given.xreplace({**indexed, **{number: exact(number) for number in given.atoms(sp.Float)}})
        free = sorted(given.free_symbols - set(indexed.values()), key=lambda s: (s.is_Dummy, sp.default_sort_key(s)))
        plain = given.xreplace({symbol: self._symbol(symbol, given) for symbol in free})
        return plain.replace(lambda e: isinstance(e, AppliedUndef), self._call)

    def equation(self, value: object, what: str) -> tuple[sp.Expr, sp.Expr]:
        """The two sides. An expression is equal to zero."""
        given = sympy_object(value, what)
        left, right = given.args if isinstance(given, sp.Eq) else (given, 0)
        return self.expression(left, what), self.expression(right, what)

    def restored(self, result: sp.Basic) -> sp.Basic:
        """In the caller's symbols and functions."""
        if isinstance(result, sp.Rel):
            return result.func(*map(self.restored, result.args), evaluate=False)
        if isinstance(result, sp.Tuple | sp.And):
            return result.func(*map(self.restored, result.args))
        own = result.xreplace({plain: given for given, plain in self._symbols.items()})
        return own.replace(
            lambda e: isinstance(e, AppliedUndef) and e.name in self._functions,
            lambda e: self._functions[e.name](*e.args),
        )

    def _symbol(self, given: sp.Expr, context: sp.Expr) -> sp.Symbol:
        if given not in self._symbols:
            if not given.is_symbol or not given.is_commutative or given.is_extended_real is False:
                raise InputError(f"{given} must stand for a real number; write an imaginary one as I times a real one")
            name = str(given)
            taken = {plain.name for plain in self._symbols.values()}
            if not isinstance(given, sp.Symbol) or given.is_Dummy or _RESERVED.search(name):
                stem, taken = _RESERVED.sub("_", name), taken | {s.name for s in context.atoms(sp.Symbol)}
                name = next(each for index in count() if (each := f"{stem}{index or ''}") not in taken)
            elif name in taken:
                raise InputError(f"there are two symbols named {name}, with different assumptions; use one of them")
            self._symbols[given] = sp.Symbol(name)
            self._note_sign(given, self._symbols[given])
        return self._symbols[given]

    def _call(self, given: AppliedUndef) -> sp.Expr:
        if self._functions.setdefault(given.name, given.func) != given.func:
            raise InputError(f"there are two functions named {given.name}, with different assumptions; use one of them")
        plain = sp.Function(given.name)(*given.args)
        if given.args and all(argument.is_Symbol and not argument.is_Dummy for argument in given.args):
            self._note_sign(given, plain)
        return plain

    def _note_sign(self, given: sp.Expr, plain: sp.Expr) -> None:
        if relation := next((kind for name, kind in _SIGNS if getattr(given, f"is_{name}")), None):
            self._signs[relation(plain, 0)] = None
