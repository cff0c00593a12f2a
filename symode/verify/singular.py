"""Conditions at a point where the claim has no value, or where an implicit curve has no slope.

The claim then meets a condition if it tends to the stated value from one side.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from flint import acb, arb, ctx

from symode.algebra.evaluate.calculus import differentiate
from symode.algebra.evaluate.functions import is_real
from symode.algebra.evaluate.newton import improved
from symode.algebra.evaluate.polynomials import numerator
from symode.algebra.evaluate.program import Point, Program
from symode.algebra.evaluate.terms import add
from symode.verify.antiderivatives import is_antiderivative
from symode.verify.gaps import Gaps

_PRECISION = 3072
# Distances from the point, as negative powers of 2.
_CHOOSING = (200, 220, 240)
"""Several, so that the coefficient of whatever does not settle comes out as zero."""
_FAR, _NEAR = range(30, 60, 5), range(100, 130, 5)
_CROSSING_AT, _CROSSING_WITHIN = 72, [round(14 * 1.15**n) for n in range(32)]


class Approach:
    def __init__(self, gaps: Gaps) -> None:
        self._gaps = gaps
        curve = gaps.curve
        on_x = (term for term in curve.identity.conditions if term.free <= curve.parameters | {curve.x})
        self._allowed = Program([each for term in on_x for each in gaps.at_each(term)])

    def closed(self, start: Point) -> Point | None:
        """The start, or a better choice of its free values, if with that the gaps tend to zero."""
        with ctx.workprec(_PRECISION):
            for side in self._sides(start):
                for point in self._choices(start, side):
                    far, near = (self._size(point, side, depths[-1]) for depths in (_FAR, _NEAR))
                    rounding_only = near < (1e-60 if point is not start else 1e-280)
                    if rounding_only or (near < 1e-4 and 16 * near < far):
                        return point
        return None

    def stay_open(self, start: Point) -> bool:
        """Whether the gaps do not tend to zero from any side, whatever the constants are."""
        if not self._gaps.curve.formulas or not (self._numerators or self._is_linear):
            return False
        with ctx.workprec(_PRECISION):
            runs = [
                [[self._size(point, side, depth) for depth in depths] for depths in (_FAR, _NEAR)]
                for side in self._sides(start)
                for point in self._choices(start, side)
            ]
            return bool(runs) and all(_does_not_fade(far, near) for far, near in runs)

    def _sides(self, point: Point) -> list[int]:
        sides = (1,) if self._gaps.is_one_sided else (1, -1)
        allowed = [s for s in sides if not any(v.is_zero() for v in self._allowed(self._moved(point, s, _FAR[0])))]
        return allowed or list(sides)

    def _moved(self, point: Point, side: int, depth: int) -> Point:
        return {**point, self._gaps.offset: acb(side) * arb(2) ** -depth}

    def _size(self, point: Point, side: int, depth: int) -> arb:
        return sum(map(abs, self._gaps.values(self._moved(point, side, depth))), arb(0))

    @cached_property
    def _is_linear(self) -> bool:
        gaps = self._gaps
        return all(differentiate(gap, name).free.isdisjoint(gaps.free) for gap in gaps.terms for name in gaps.free)

    @cached_property
    def _numerators(self) -> Program | None:
        """If there is one free value, and they are linear in it."""
        if len(self._gaps.free) != 1:
            return None
        (name,) = self._gaps.free
        lines = [line for gap in self._gaps.terms if (line := numerator(gap, name, 1))]
        if len(lines) < len(self._gaps.terms):
            return None
        return Program([add((line[0], *(slope * name for slope in line[1:]))) for line in lines])

    def _choices(self, start: Point, side: int) -> Iterator[Point]:
        gaps = self._gaps

        def nearby(values: list[acb]) -> list[acb]:
            points = (self._moved(gaps.chosen(start, values), side, depth) for depth in _CHOOSING)
            return [gap for point in points for gap in (self._numerators or gaps.values)(point)]

        yield start
        if gaps.free:
            steps = 2 if self._numerators or self._is_linear else 12
            yield gaps.chosen(start, improved(nearby, [start[name] for name in gaps.free], steps, scaled=True))

    def on_a_graph(self, point: Point) -> bool:
        """Whether a real branch of an implicit curve runs into each point, as x·y = sin x does into (0, 1) alone."""
        gaps, curve = self._gaps, self._gaps.curve
        if len(curve.relations) > 1 or any(map(is_antiderivative, curve.identity.integrals)):
            return False

        def is_crossed(relation: Program, side: int) -> bool:
            beside = self._moved(point, side, _CROSSING_AT)
            return _has_a_small_root(lambda rise: relation({**beside, gaps.rise: acb(rise)})[0])

        with ctx.workprec(_PRECISION):
            relations = (Program([relation]) for relation in gaps.at_each(curve.relations[0]))
            return all(any(is_crossed(relation, side) for side in self._sides(point)) for relation in relations)


def _does_not_fade(far: Sequence[arb], near: Sequence[arb]) -> bool:
    """Whether the sizes, or else their changes, are as large near the point as further from it."""
    if not all(size.is_finite() and size.rel_accuracy_bits() > 8 for size in (*far, *near)):
        return False
    far, near = ([size.mid() for size in sizes] for sizes in (far, near))
    change = max(near) - min(near)
    return bool(max(near) > 0.9 * max(far) or (change > 1e-9 and change > 0.9 * (max(far) - min(far))))


def _has_a_small_root(function: Callable[[arb], acb]) -> bool:
    def value(at: arb) -> arb:
        found = function(at)
        return found.real if is_real(found) else arb.nan()

    def is_root_between(low: arb, high: arb) -> bool:
        """And not a pole."""
        below, above = value(low), value(high)
        if not below * above < 0:
            return False
        spread = abs(above - below)
        for _ in range(12):
            middle = (low + high) / 2
            found = value(middle)
            if found.contains(0):
                return bool(found.is_finite())
            low, below, high, above = (low, below, middle, found) if found * below < 0 else (middle, found, high, above)
        return bool(abs(above - below) < spread)

    rises = [arb(2) ** -depth for depth in _CROSSING_WITHIN]
    grid = [*rises, arb(0), *(-rise for rise in reversed(rises))]
    return value(arb(0)).is_zero() or any(is_root_between(low, high) for high, low in pairwise(grid))
