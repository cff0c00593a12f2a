"""Expressions as a graph in which equal terms are one object.

Building a term costs microseconds, where SymPy takes a hundred times as long. The constructors collect like terms and
whole powers, and apply no rule that depends on a branch.
"""

from __future__ import annotations

import weakref
import zlib
from collections.abc import Callable, Iterable, Mapping
from enum import IntEnum
from fractions import Fraction
from functools import cache
from operator import attrgetter
from typing import Any

import sympy as sp

Exact = int | Fraction

_LARGEST_EXACT_POWER = 4096
"""In bits. A larger power of a number stays a power."""
_LEAST_ROOM = 20_000


class Kind(IntEnum):
    NUMBER = 0
    SYMBOL = 1
    SUM = 2
    PRODUCT = 3
    WHOLE_POWER = 4
    """`label` is the exponent."""
    POWER = 5
    CALL = 6
    """A known function or constant; `label` is its name."""
    ARBITRARY = 7
    """`label` is (name, order of the derivative in each argument). The first of `args` is its `amplitude`."""
    CHOICE = 8
    """`args` are a condition, which is 1 or 0, and the two values."""
    INTEGRAL = 9
    """`args` are (integrand, upper) or (integrand, upper, lower); `label` is the bound symbol."""


class Term:
    """Made only by the functions of this module, so that equality is identity."""

    __slots__ = ("__weakref__", "args", "free", "kind", "label", "rank")

    def __init__(self, kind: Kind, label: Any, args: tuple[Term, ...]) -> None:
        self.kind, self.label, self.args = kind, label, args
        self.free: frozenset[Term]
        if kind is Kind.SYMBOL:
            self.free, stamp = frozenset((self,)), zlib.crc32(label.name.encode())
        elif kind is Kind.INTEGRAL:
            self.free, stamp = (args[0].free - {label}).union(*(limit.free for limit in args[1:])), label.rank
        else:
            self.free = args[0].free if len(args) == 1 else frozenset().union(*[arg.free for arg in args])
            stamp = zlib.crc32(repr(label).encode()) if kind >= Kind.CALL else hash(label * 7 if label else 0)
        self.rank: int = hash((int(kind), stamp, *[arg.rank for arg in args]))
        """Orders terms in the same way in every run."""

    def __add__(self, other: Term) -> Term:
        return add((self, other))

    def __sub__(self, other: Term) -> Term:
        return add((self, -other))

    def __neg__(self) -> Term:
        return multiply((MINUS_ONE, self))

    def __mul__(self, other: Term) -> Term:
        return multiply((self, other))

    def __truediv__(self, other: Term) -> Term:
        return multiply((self, whole_power(other, -1)))


class _Table:
    """The terms that are alive.

    A WeakValueDictionary runs Python code whenever a term dies, where the interruption by a budget would be lost.
    """

    def __init__(self) -> None:
        self._terms: dict[tuple[Any, ...], weakref.ref[Term]] = {}
        self._room = _LEAST_ROOM

    def term(self, kind: Kind, label: Any, args: tuple[Term, ...] = ()) -> Term:
        key = (kind, label, *map(id, args))  # a live term keeps its operands, and so their ids
        known = self._terms.get(key)
        term = None if known is None else known()
        if term is None:
            if len(self._terms) > self._room:
                self._terms = {key: known for key, known in self._terms.items() if known() is not None}
                self._room = _LEAST_ROOM + 2 * len(self._terms)
            term = Term(kind, label, args)
            self._terms[key] = weakref.ref(term)
        return term


_term = _Table().term
by_rank: Callable[[Term], int] = attrgetter("rank")


def number(value: Exact) -> Term:
    return _term(Kind.NUMBER, value.numerator if value.denominator == 1 else value)


def symbol(name: sp.Symbol) -> Term:
    return _term(Kind.SYMBOL, name)


def fresh(name: str) -> Term:
    """A symbol that occurs nowhere else."""
    return symbol(sp.Dummy(name))


def call(name: str, *args: Term) -> Term:
    return _term(Kind.CALL, name, args)


ZERO, ONE, MINUS_ONE = number(0), number(1), number(-1)
UNDEFINED, INFINITY = call("nan"), call("oo")


def split_coefficient(term: Term) -> tuple[Exact, Term]:
    if term.kind is Kind.NUMBER:
        return term.label, ONE
    if term.kind is Kind.PRODUCT and term.args[0].kind is Kind.NUMBER:
        rest = term.args[1:]
        return term.args[0].label, rest[0] if len(rest) == 1 else _term(Kind.PRODUCT, None, rest)
    return 1, term


def _scaled(coefficient: Exact, term: Term) -> Term:
    if coefficient == 1:
        return term
    if term is ONE:
        return number(coefficient)
    return _term(Kind.PRODUCT, None, (number(coefficient), *(term.args if term.kind is Kind.PRODUCT else (term,))))


def add(terms: Iterable[Term]) -> Term:
    collected: dict[Term, Exact] = {}
    pending: list[tuple[Exact, Term]] = [(1, term) for term in terms if term is not ZERO]
    if len(pending) == 1:
        return pending[0][1]
    for scale, term in pending:
        coefficient, rest = split_coefficient(term)
        if rest.kind is Kind.SUM:
            pending.extend((scale * coefficient, part) for part in rest.args)
        else:
            collected[rest] = collected.get(rest, 0) + scale * coefficient
    if UNDEFINED in collected:
        return UNDEFINED
    parts = [_scaled(coefficient, term) for term, coefficient in collected.items() if coefficient]
    if len(parts) < 2:
        return parts[0] if parts else ZERO
    return _term(Kind.SUM, None, tuple(sorted(parts, key=by_rank)))


def multiply(factors: Iterable[Term]) -> Term:
    coefficient: Exact = 1
    exponents: dict[Term, int] = {}
    for factor in factors:
        for part in factor.args if factor.kind is Kind.PRODUCT else (factor,):
            if part.kind is Kind.NUMBER:
                coefficient *= part.label
            elif part.kind is Kind.WHOLE_POWER:
                exponents[part.args[0]] = exponents.get(part.args[0], 0) + part.label
            else:
                exponents[part] = exponents.get(part, 0) + 1
    if UNDEFINED in exponents:
        return UNDEFINED
    if not coefficient:
        return ZERO
    parts = [base if n == 1 else _term(Kind.WHOLE_POWER, n, (base,)) for base, n in exponents.items() if n]
    if len(parts) < 2:
        return _scaled(coefficient, parts[0] if parts else ONE)
    parts.sort(key=by_rank)
    return _term(Kind.PRODUCT, None, tuple(parts) if coefficient == 1 else (number(coefficient), *parts))


def whole_power(base: Term, exponent: int) -> Term:
    if exponent == 1 or base is UNDEFINED:
        return base
    if exponent == 0:
        return ONE
    if base is ZERO:
        return ZERO if exponent > 0 else UNDEFINED
    if base.kind is Kind.NUMBER:
        bits = (base.label.numerator * base.label.denominator).bit_length() - 1
        if exponent == -1 or bits * abs(exponent) <= _LARGEST_EXACT_POWER:
            return number(Fraction(base.label) ** exponent)
    if base.kind is Kind.WHOLE_POWER:
        return whole_power(base.args[0], base.label * exponent)
    if base.kind is Kind.PRODUCT:
        return multiply([whole_power(factor, exponent) for factor in base.args])
    return _term(Kind.WHOLE_POWER, exponent, (base,))


def power(base: Term, exponent: Term) -> Term:
    """The principal value."""
    if exponent.kind is Kind.NUMBER and exponent.label.denominator == 1:
        return whole_power(base, exponent.label)
    return ONE if base is ONE else _term(Kind.POWER, None, (base, exponent))


def arbitrary(name: str, orders: tuple[int, ...], args: Iterable[Term]) -> Term:
    return _term(Kind.ARBITRARY, (name, orders), (amplitude(name), *args))


def amplitude(name: str) -> Term:
    """The symbol whose value picks the sign and size of the stand-in for an arbitrary function."""
    return symbol(sp.Symbol(f"amplitude of {name}"))


def choice(condition: Term, then: Term, otherwise: Term) -> Term:
    if then is otherwise or condition is ONE:
        return then
    return otherwise if condition is ZERO else _term(Kind.CHOICE, None, (condition, then, otherwise))


@cache
def _bound(index: int) -> Term:
    return fresh(f"u{index or ''}")


def integral(integrand: Term, variable: Term, upper: Term, lower: Term | None = None) -> Term:
    """An antiderivative at `upper`, or a definite integral. The name of `variable` makes no difference."""
    if integrand is ZERO or upper is lower:
        return ZERO
    factors = integrand.args if integrand.kind is Kind.PRODUCT else (integrand,)
    # Before an antiderivative a factor would multiply its unknown constant, so there only a number moves out.
    outside = [f for f in factors if (f.kind is Kind.NUMBER if lower is None else variable not in f.free)]
    integrand = multiply([factor for factor in factors if factor not in outside])
    taken = {term.label for term in walk([integrand]) if term.kind is Kind.INTEGRAL} | (integrand.free - {variable})
    bound = next(_bound(index) for index in range(len(taken) + 1) if _bound(index) not in taken)
    limits = (upper,) if lower is None else (upper, lower)
    return multiply([*outside, _term(Kind.INTEGRAL, bound, (substitute(integrand, {variable: bound}), *limits))])


def walk(roots: Iterable[Term], inside: Callable[[Term], Iterable[Term]] = attrgetter("args")) -> list[Term]:
    """Every distinct term, each after its parts."""
    seen: dict[Term, None] = {}

    def visit(term: Term) -> None:
        for part in inside(term):
            if part not in seen:
                visit(part)
        seen[term] = None

    for root in roots:
        if root not in seen:
            visit(root)
    return list(seen)


def rebuild(term: Term, args: list[Term]) -> Term:
    """The same operation on other operands."""
    match term.kind:
        case Kind.SUM:
            return add(args)
        case Kind.PRODUCT:
            return multiply(args)
        case Kind.WHOLE_POWER:
            return whole_power(args[0], term.label)
        case Kind.POWER:
            return power(*args)
        case Kind.CHOICE:
            return choice(*args)
        case Kind.INTEGRAL:
            return integral(args[0], term.label, *args[1:])
    return _term(term.kind, term.label, tuple(args))


def substitution(replacements: Mapping[Term, Term]) -> Callable[[Term], Term]:
    """A function that replaces terms, all at once, and shares its work between calls."""
    done = dict(replacements)
    symbols = frozenset().union(*(old.free for old in done)) if all(old.free for old in done) else None

    def replace(term: Term) -> Term:
        if term in done:
            return done[term]
        if not term.args or (symbols is not None and symbols.isdisjoint(term.free)):
            return term
        if term.kind is Kind.INTEGRAL:
            variable = fresh("u")
            outer = {old: new for old, new in replacements.items() if term.label not in old.free}
            integrand = substitute(term.args[0], {**outer, term.label: variable})
            done[term] = integral(integrand, variable, *map(replace, term.args[1:]))
        else:
            done[term] = rebuild(term, [replace(arg) for arg in term.args])
        return done[term]

    return replace


def substitute(term: Term, replacements: Mapping[Term, Term]) -> Term:
    return substitution(replacements)(term)
