"""Terms compiled to a list of steps on balls, run at FLINT's current precision."""

from __future__ import annotations

import operator
import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache

from flint import acb, fmpq

from symode.algebra.budget import GiveUp
from symode.algebra.evaluate import functions, quadrature
from symode.algebra.evaluate.functions import FUNCTIONS, NAN
from symode.algebra.evaluate.terms import (
    INFINITY,
    ONE,
    ZERO,
    Kind,
    Term,
    add,
    by_rank,
    fresh,
    integral,
    substitute,
    walk,
    whole_power,
)

Point = Mapping[Term, acb]

_UNARY, _ALL = -1, -2
"""In place of a step's second operand: it has only one, or it picks its own from all the values so far."""


def operands(term: Term) -> Iterable[Term]:
    """What must be evaluated before the term. Integrands and the values of a choice have programs of their own."""
    if term.kind is Kind.INTEGRAL:
        return sorted(term.free, key=by_rank)
    return (term.args[0], *sorted(term.free, key=by_rank)) if term.kind is Kind.CHOICE else term.args


class Program:
    def __init__(self, roots: Sequence[Term]) -> None:
        terms = walk(roots, operands)
        self.symbols = [term for term in terms if term.kind is Kind.SYMBOL]
        self.place = {term: index for index, term in enumerate(self.symbols)}
        """Where each term's value is in the result of `trace`."""
        self._steps: list[tuple[Callable[..., acb], int, int]] = []
        for term in terms:
            if term.kind is not Kind.SYMBOL:
                self._compile(term)
                self.place[term] = self._last
        self._roots = [self.place[root] for root in roots]

    def __call__(self, point: Point) -> list[acb]:
        """The values of the roots. One that is undefined at the point is not finite."""
        values = self.trace(point)
        return [values[index] for index in self._roots]

    def trace(self, point: Point) -> list[acb]:
        """Every value on the way."""
        values = [point[symbol] for symbol in self.symbols]
        push = values.append
        for function, first, second in self._steps:
            if second >= 0:
                push(function(values[first], values[second]))
            else:
                push(function(values[first] if second == _UNARY else values))
        return values

    @property
    def _last(self) -> int:
        return len(self.symbols) + len(self._steps) - 1

    def _compile(self, term: Term) -> None:
        places = [self.place[operand] for operand in operands(term)]
        emit, label = self._steps.append, term.label
        match term.kind:
            case Kind.NUMBER:
                exact = fmpq(label.numerator, label.denominator)
                emit((lambda _: acb(exact), 0, _ALL))
            case Kind.SUM | Kind.PRODUCT:
                for count, place in enumerate(places[1:]):
                    emit(
                        (
                            operator.add if term.kind is Kind.SUM else operator.mul,
                            self._last if count else places[0],
                            place,
                        )
                    )
            case Kind.WHOLE_POWER:
                emit((lambda base: base**label, places[0], _UNARY))
            case Kind.POWER if term.args[1].label == Fraction(1, 2):
                emit((FUNCTIONS["sqrt"], places[0], _UNARY))
            case Kind.POWER:
                emit((functions.power, places[0], places[1]))
            case Kind.CALL if len(places) == 1:
                emit((FUNCTIONS[label], places[0], _UNARY))
            case _:
                function = _function(term)
                emit((lambda values: function(*[values[place] for place in places]), 0, _ALL))


def _function(term: Term) -> Callable[..., acb]:
    """The function of the term's `operands`."""
    if term.kind is Kind.CALL:
        return FUNCTIONS[term.label]
    if term.kind is Kind.ARBITRARY:
        return _stand_in(*term.label)
    return _choice(term) if term.kind is Kind.CHOICE else _integral(term)


@lru_cache(maxsize=256)
def _stand_in(name: str, orders: tuple[int, ...]) -> Callable[..., acb]:
    """A derivative of a fixed sum of waves, which has one sign on the real line and satisfies no simple equation.

    In one variable, the order -1 gives an antiderivative.
    """
    rng = random.Random(name)
    waves = [
        (rng.uniform(0.2, 0.3), rng.uniform(0, 6), [acb(rng.uniform(-1.3, 1.3)) for _ in orders]) for _ in range(3)
    ]
    order = sum(orders)

    def value(amplitude: acb, *args: acb) -> acb:
        total = args[0] if order < 0 else acb(0 if order else 1)
        for height, phase, frequencies in waves:
            angle, factor = acb(phase), acb(-height if order % 4 > 1 else height)
            for frequency, arg, count in zip(frequencies, args, orders, strict=True):
                angle += frequency * arg
                factor *= frequency**count
            total += factor * (angle.cos() if order % 2 else angle.sin())
        return amplitude * total

    return value


def _choice(term: Term) -> Callable[..., acb]:
    symbols = sorted(term.free, key=by_rank)
    then, otherwise = (Program([piece]) for piece in term.args[1:])

    def value(condition: acb, *args: acb) -> acb:
        if not condition.is_finite():
            return NAN
        return (otherwise if condition.is_zero() else then)(dict(zip(symbols, args, strict=True)))[0]

    return value


def _integral(term: Term) -> Callable[..., acb]:
    if len(term.args) == 2:
        raise GiveUp("an antiderivative has no value until it has a lower limit")
    symbols = sorted(term.free, key=by_rank)
    if any(INFINITY in (limit, -limit) for limit in term.args[1:]):
        finite = Program([_with_finite_limits(term)])
        return lambda *args: finite(dict(zip(symbols, args, strict=True)))[0]
    if _is_of_a_stand_in(term):
        return _stand_in_integral(term, symbols)
    integrand, limits = Program(term.args[:1]), Program(term.args[1:])
    nested = any(map(needs_quadrature, integrand.place))

    def value(*args: acb) -> acb:
        point = dict(zip(symbols, args, strict=True))
        upper, lower = limits(point)
        return quadrature.integrate(lambda u: integrand({**point, term.label: u})[0], lower, upper, nested=nested)

    return value


def needs_quadrature(term: Term) -> bool:
    return term.kind is Kind.INTEGRAL and not _is_of_a_stand_in(term)


def _is_of_a_stand_in(term: Term) -> bool:
    """Whether it is ∫ f(u) du, the inner integral of every formula for a linear equation."""
    integrand = term.args[0]
    return integrand.kind is Kind.ARBITRARY and integrand.args[1:] == (term.label,)


def _stand_in_integral(term: Term, symbols: Sequence[Term]) -> Callable[..., acb]:
    name, (order,) = term.args[0].label
    antiderivative, ends = _stand_in(name, (order - 1,)), Program([term.args[0].args[0], *term.args[1:]])

    def value(*args: acb) -> acb:
        amplitude, upper, lower = ends(dict(zip(symbols, args, strict=True)))
        return antiderivative(amplitude, upper) - antiderivative(amplitude, lower)

    return value


def _with_finite_limits(term: Term) -> Term:
    """Map each infinite end to 1, by u = start ± t/(1 - t)."""
    integrand, upper, lower = term.args
    start = next((limit for limit in (upper, lower) if INFINITY not in (limit, -limit)), ZERO)
    t = fresh("t")

    def from_start(end: Term) -> Term:
        if end is start:
            return ZERO
        direction = end / INFINITY
        mapped = substitute(integrand, {term.label: start + direction * t / (ONE - t)})
        return integral(direction * mapped * whole_power(ONE - t, -2), t, ONE, ZERO)

    return add((from_start(upper), -from_start(lower)))
