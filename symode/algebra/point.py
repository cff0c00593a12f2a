"""The base point near which a search works.

Rules such as √(ab) = √a·√b and |u| = ±u are false in general and true near a point where the signs are known. The
solver fixes one real point for a whole search, so that all its steps choose the same signs. These floats only choose
signs: whether an answer holds, and where, is decided by the verifier.
"""

from __future__ import annotations

import cmath
import math
import random
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

_ELEMENTARY: dict[type, Callable[[complex], complex]] = {
    **{getattr(sp, name): getattr(cmath, name) for name in "exp log sin cos tan sinh cosh tanh".split()},  # noqa: SIM905
    **{getattr(sp, name): getattr(cmath, name) for name in "asin acos atan asinh acosh atanh".split()},  # noqa: SIM905
    sp.Abs: abs,
    sp.sign: lambda z: z / abs(z),
    sp.Heaviside: lambda z: float(z.real > 0),
    sp.DiracDelta: lambda z: 0.0 / z,
}
_CANDIDATES = 240

Values = Mapping[sp.Symbol, sp.Expr]


def _generic(name: str) -> float:
    """Between 1 and π/2, where the logarithm, the sine and the cosine are all positive."""
    return 1.05 + zlib.crc32(name.encode()) % 9973 / 20000


def _stand_in(call: sp.Expr) -> sp.Symbol:
    """The symbol that holds the one value which an arbitrary function has here."""
    return sp.Symbol(f"{call.func.__name__}()")


class Point:
    """Real values for symbols. A symbol without one, or an arbitrary function, gets a fixed positive value."""

    def __init__(self, values: Mapping[sp.Symbol, complex] | None = None) -> None:
        self._values: dict[sp.Expr, complex] = dict(values or {})
        self._wishes: tuple[Sequence[sp.Rel], Values, Values] = (), {}, {}

    def regular_for(self, expression: sp.Expr) -> Point:
        """A point at which this expression is real too, under the assumptions that this one was chosen for."""
        if all(self.sign(e) == 1 for e in _wanted_positive([expression])):
            return self
        return regular_point([expression], *self._wishes)

    def name(self, expression: sp.Expr, name: str = "u") -> sp.Dummy:
        """A new symbol that stands for the expression, and so has its value here."""
        symbol = sp.Dummy(name)
        self._values[symbol] = self.value(expression)
        return symbol

    def giving(self, symbol: sp.Symbol, value: complex) -> Point:
        """The same point, with this value for one symbol."""
        return Point({**{key: known for key, known in self._values.items() if key.is_Symbol}, symbol: value})

    def value(self, expression: sp.Expr) -> complex:
        """The value, or NaN."""
        if expression not in self._values:
            try:
                value = complex(self._evaluate(expression))
            except (ArithmeticError, ValueError, TypeError, mpmath.libmp.NoConvergence):
                value = complex(math.nan)
            if len(self._values) > 20_000:
                self._values = {key: known for key, known in self._values.items() if key.is_Symbol}
            self._values[expression] = complex(value.real) if abs(value.imag) <= 1e-13 * abs(value.real) else value
        return self._values[expression]

    def sign(self, expression: sp.Expr) -> int:
        """1 or -1, and 0 where the value is not real or not known."""
        value = self.value(expression)
        return 0 if value.imag else (value.real > 0) - (value.real < 0)

    def is_real(self, expression: sp.Expr) -> bool:
        return self.value(expression).imag == 0

    def _evaluate(self, e: sp.Expr) -> complex:
        if e.is_Symbol:
            return -_generic(e.name) if e.is_negative else _generic(e.name)
        if e.is_Rational:
            return complex(e.p / e.q)
        if e.is_Atom:
            return complex(e)
        if e.is_Add:
            return sum(map(self.value, e.args))
        if e.is_Mul:
            return math.prod(map(self.value, e.args))
        if e.is_Pow:
            return self.value(e.base) ** self.value(e.exp)
        if e.func in _ELEMENTARY:
            return _ELEMENTARY[e.func](self.value(e.args[0]))
        if isinstance(e, sp.hyper):
            return complex(mpmath.hyper([*map(self.value, e.ap)], [*map(self.value, e.bq)], self.value(e.argument)))
        if isinstance(e, sp.airyaiprime | sp.airybiprime):
            return complex(getattr(mpmath, e.func.__name__[:6])(self.value(e.args[0]), derivative=1))
        name = e.func.__name__
        known = not isinstance(e, AppliedUndef) and getattr(mpmath, name.lower(), None)
        if known and all(isinstance(argument, sp.Expr) for argument in e.args):
            return complex(known(*map(self.value, e.args)))
        return self.value(_stand_in(e)) if isinstance(e, AppliedUndef) else _generic(name)


_current: ContextVar[Point] = ContextVar("base point", default=Point())  # noqa: B039 - a cache of fixed values


def base_point() -> Point:
    return _current.get()


def logarithm(u: sp.Expr) -> sp.Expr:
    """The logarithm of u or of -u, whichever is real at the base point."""
    return sp.log(-u if base_point().sign(u) < 0 else u)


@contextmanager
def near(point: Point) -> Iterator[None]:
    token = _current.set(point)
    try:
        yield
    finally:
        _current.reset(token)


def _wanted_positive(expressions: Iterable[sp.Expr]) -> list[sp.Expr]:
    wanted: dict[sp.Expr, None] = {}
    for expression in expressions:
        for e in sp.preorder_traversal(expression):
            if (e.is_Pow and not e.exp.is_Integer) or isinstance(e, sp.log | sp.Abs):
                wanted[e.args[0]] = None
            elif isinstance(e, sp.asin | sp.acos | sp.atanh):
                wanted[1 - e.args[0] ** 2] = None
    return [e for e in wanted if e.free_symbols]


def regular_point(
    expressions: Sequence[sp.Expr],
    assumptions: Sequence[sp.Rel] = (),
    close_to: Values | None = None,
    exactly: Values | None = None,
) -> Point:
    """A point that meets the assumptions and makes the expressions real, with positive values where it can."""
    required, wanted = _margins(assumptions), _wanted_positive(expressions)
    close_to, exactly = close_to or {}, exactly or {}
    everything = sp.Tuple(*wanted, *required, *close_to.values())
    free = everything.free_symbols | set(map(_stand_in, everything.atoms(AppliedUndef)))
    symbols = sorted(free - {*close_to, *exactly}, key=str)
    fixed = {symbol: Point().value(value) for symbol, value in exactly.items()}
    rng = random.Random(0)
    best, fewest = Point(), math.inf
    for trial in range(_CANDIDATES):
        values = dict(fixed)
        for symbol in symbols if trial else ():
            size = rng.uniform(0.2, 1.3) * rng.choice((1, 1, 3, 0.3, 8) if trial > 20 else (1, 1, 3))
            flip = trial > _CANDIDATES // 2 and rng.random() < 0.4 and not symbol.is_positive
            values[symbol] = -size if flip or symbol.is_negative else size
        anchor = Point(values)
        for symbol, target in close_to.items():
            values[symbol] = anchor.value(target) + rng.uniform(0.001, 0.002) * (rng.choice((1, -1)) if trial else 1)
        point = Point(values)
        faults = sum(point.sign(e) != 1 for e in wanted) + 100 * sum(point.sign(e) != 1 for e in required)
        if faults < fewest:
            best, fewest = point, faults
        if not faults:
            break
    best._wishes = assumptions, close_to, exactly
    return best


def can_hold(assumptions: Sequence[sp.Rel]) -> bool:
    """Whether a point was found that meets them all."""
    point = regular_point([], assumptions)
    return all(point.sign(e) == 1 for e in _margins(assumptions))


def _margins(assumptions: Sequence[sp.Rel]) -> list[sp.Expr]:
    """What the inequalities make positive."""
    return [a.gts - a.lts for a in assumptions if hasattr(a, "gts")]
