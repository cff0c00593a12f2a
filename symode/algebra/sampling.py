"""Seeded real points: small and positive at first, then of every sign and scale."""

import math
import random
from collections.abc import Collection, Iterable, Sequence

import sympy as sp
from flint import acb

from symode.algebra.evaluate.program import Point
from symode.algebra.evaluate.terms import Term, symbol

_PLAIN_POINTS = 3


class Sampler:
    """No value is a simple number and no two are equal, so what holds at a point holds around it.

    `parameters` stay positive at half of the points. `scales` are magnitudes worth a visit. Assumptions that compare a
    symbol with a number are met; the caller tests the others.
    """

    def __init__(
        self,
        symbols: Sequence[Term],
        parameters: Collection[Term] = (),
        scales: Sequence[float] = (),
        assumptions: Iterable[sp.Rel] = (),
    ) -> None:
        self.random = random.Random(0)
        self._symbols, self._parameters, self._scales = symbols, parameters, scales
        self._bounds = _bounds(assumptions)
        self._count = 0

    def point(self) -> dict[Term, acb]:
        self._count += 1
        if self._count <= _PLAIN_POINTS:
            return {name: self._within(name, self.random.uniform(0.3, 1.7)) for name in self._symbols}
        spread = (0.5, 0.5, 1.0, 1.0, 1.0, 1.5, 3.0)[self._count % 7]
        return {name: self._value(name, spread, self._count % 2 == 1) for name in self._symbols}

    def varied(self, point: Point) -> dict[Term, acb]:
        """The point with one or two values drawn anew, which explores a region that is hard to hit."""
        chosen = self.random.choices(self._symbols, k=2) if self._symbols else []
        return {**self.near(point, 0.05), **{name: self._value(name, 1.0, True) for name in chosen}}

    def near(self, point: Point, distance: float, held: Collection[Term] = ()) -> dict[Term, acb]:
        """The point with each value changed by up to that fraction."""
        moving = (name for name in self._symbols if name not in held)
        return {
            **point,
            **{name: (point[name] * (1 + self.random.uniform(-distance, distance))).mid() for name in moving},
        }

    def _value(self, name: Term, spread: float, signed: bool) -> acb:
        rng = self.random
        if name in self._parameters:
            spread = min(spread, 1.0) if rng.random() < 0.8 else spread
        size = 10 ** rng.uniform(-spread, spread)
        if self._scales and rng.random() < 0.1:
            size = rng.choice(self._scales) * rng.uniform(0.5, 2)
        negative = (signed or name not in self._parameters) and rng.random() < 0.45
        return self._within(name, -size if negative else size)

    def _within(self, name: Term, value: float) -> acb:
        low, high = self._bounds.get(name, (-math.inf, math.inf))
        if low < value < high:
            return acb(value)
        if math.isfinite(high - low):
            return acb(self.random.uniform(low, high))
        return acb(low) + abs(value) if math.isfinite(low) else acb(high) - abs(value)


def _bounds(assumptions: Iterable[sp.Rel]) -> dict[Term, tuple[float, float]]:
    bounds: dict[Term, tuple[float, float]] = {}
    for assumption in assumptions:
        if not assumption.is_Relational or assumption.rel_op in ("==", "!="):
            continue
        for name, limit, below in ((assumption.lts, assumption.gts, True), (assumption.gts, assumption.lts, False)):
            if name.is_Symbol and limit.is_comparable:
                low, high = bounds.get(symbol(name), (-math.inf, math.inf))
                bounds[symbol(name)] = (low, min(high, float(limit))) if below else (max(low, float(limit)), high)
    return bounds
