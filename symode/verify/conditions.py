"""Whether a curve meets its initial or boundary conditions, for some value of its constants."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import sympy as sp
from flint import acb, ctx

from symode.algebra import budget
from symode.algebra.evaluate.newton import fit, improved
from symode.algebra.evaluate.program import Point, Program
from symode.algebra.evaluate.symbolic import to_sympy
from symode.algebra.evaluate.terms import Term, walk
from symode.algebra.system import InitialValue
from symode.verdict import Verdict
from symode.verify.antiderivatives import is_antiderivative
from symode.verify.curve import Curve
from symode.verify.gaps import Gaps
from symode.verify.locus import PRECISION, Locus, Status
from symode.verify.singular import Approach
from symode.verify.survey import Finding, survey

_STARTS = (1, 0, -1, 0.37, -2.3, 4.1, -17, 53, 0.6 + 1.3j, -0.4 - 2.1j)
_SOLVING_SECONDS = 1.0


@dataclass(frozen=True)
class Meeting:
    verdict: Verdict
    finding: Finding | None = None
    reason: str = ""
    constants: Mapping[Term, Term | acb] = field(default_factory=dict)
    """Values with which the conditions are met."""


def meeting(curve: Curve, conditions: Sequence[InitialValue], partial: Finding | None = None) -> Meeting:
    """`partial` is the finding on the equation if that holds only on a region, which must then reach the points."""
    return _Search(Gaps(curve, conditions)).meeting(partial)


class _Search:
    def __init__(self, gaps: Gaps) -> None:
        self._gaps, self._curve = gaps, gaps.curve

    def meeting(self, partial: Finding | None) -> Meeting:
        exact = self._exactly()
        if exact.verdict is Verdict.REFUTED or (exact.verdict.holds and partial is None):
            return exact
        outside = only_complex = False
        for point in self._choices(samples=12 if partial else 4):
            if not (exact.verdict.holds or self._curve.is_complex or self._is_real(point)):
                only_complex = True
            elif partial is None or self._reaches(partial.locus, point):
                found = {} if self._curve.parameters else {name: point[name] for name in self._curve.constants}
                return exact if exact.verdict.holds else Meeting(Verdict.CONFIRMED, constants=found)
            else:
                outside = True
        if outside:
            reason = "it passes through that point, but does not satisfy the equation there"
            return Meeting(Verdict.REFUTED, reason=reason)
        if exact.verdict.holds:
            return exact
        if not only_complex and self._stays_open():
            return Meeting(Verdict.REFUTED)
        if budget.attempt(_SOLVING_SECONDS, self._has_no_solution):
            return Meeting(Verdict.REFUTED)
        if only_complex:
            return Meeting(Verdict.UNDECIDED, reason="only complex constants were found to meet its conditions")
        if not any(map(self._has_values, self._gaps.samples(1))):
            return Meeting(Verdict.UNDECIDED, reason="it has no value at the point of its condition")
        return Meeting(Verdict.UNDECIDED, reason="no way was found for it to meet its conditions")

    def _exactly(self) -> Meeting:
        """By solving for the values that enter linearly."""
        gaps = self._gaps
        left = gaps.reduced()
        if all(map(gaps.cannot_move, left.residuals)) and (finding := survey(left)).verdict.holds:
            constants = dict(zip(self._curve.constants, left.probes, strict=True))
            return Meeting(finding.verdict, finding, constants=constants)
        left = gaps.reduced(losslessly=True)
        if all(map(gaps.cannot_move, left.residuals)) and survey(left).verdict is Verdict.REFUTED:
            return Meeting(Verdict.REFUTED)
        return Meeting(Verdict.UNDECIDED)

    @cached_property
    def _approach(self) -> Approach:
        return Approach(self._gaps)

    def _has_values(self, point: Point) -> bool:
        with ctx.workprec(PRECISION):
            return all(gap.is_finite() for gap in self._gaps.values(point))

    def _is_real(self, point: Point) -> bool:
        return all(abs(point[name].imag) < 1e-12 for name in self._gaps.free)

    def _choices(self, samples: int) -> Iterator[Point]:
        """Values of the parameters, with free values that close the gaps at the point or in the limit."""
        gaps = self._gaps
        for sample in gaps.samples(samples):
            is_singular = not self._has_values(sample)
            for start in _STARTS[: 1 if not gaps.free else 3 if is_singular else None]:
                point = gaps.chosen(sample, [acb(start) * (1 + n / 8) for n in range(len(gaps.free))])
                chosen = self._closed_in_the_limit(point) if is_singular else self._closed(point)
                if chosen is not None:
                    yield chosen

    def _closed(self, start: Point) -> Point | None:
        gaps = self._gaps

        def values_of(free: list[acb]) -> list[acb]:
            return gaps.values(gaps.chosen(start, free))

        def vanish_beside(free: list[acb]) -> bool:
            return all(gap.contains(0) for gap in values_of([z + 0.01 / (n + 1.3) for n, z in enumerate(free)]))

        with ctx.workprec(PRECISION):
            root = fit(values_of, [start[name] for name in gaps.free], steps=120)
        if root is None:
            return None
        with ctx.workprec(4 * PRECISION):
            better = improved(values_of, root, 3, scaled=False) if root else root
        point = gaps.chosen(start, better)
        with ctx.workprec(PRECISION):
            has_settled = all(abs(new - old) < 1e-6 * (1 + abs(old)) for new, old in zip(better, root, strict=True))
            if not has_settled or (vanish_beside(root) and not vanish_beside([acb(0)] * len(root))):
                return None  # on its way to infinity, as in tanh(C) = 1
            is_regular = all(slope.is_finite() and abs(slope) > 1e-20 for slope in Program(gaps.slopes)(point))
        return point if is_regular or self._approach.on_a_graph(point) else None

    def _closed_in_the_limit(self, start: Point) -> Point | None:
        point = self._approach.closed(start)
        if not self._gaps.slopes:
            return point
        if point is None and not any(condition.order for condition in self._gaps.conditions):
            point = start  # ln|y| = ln|x| runs into the origin, though its sides tend to nothing there
        return point if point is not None and self._approach.on_a_graph(point) else None

    def _stays_open(self) -> bool:
        samples = list(self._gaps.samples(4))
        return bool(samples) and all(not self._has_values(p) and self._approach.stay_open(p) for p in samples)

    def _has_no_solution(self) -> bool:
        """For one gap that is not linear in its one constant, as in sqrt(C) = -1 or exp(C) = -1."""
        left = self._gaps.reduced(losslessly=True).residuals
        names = [name.label for name in self._gaps.free if any(name in gap.free for gap in left)]
        if len(left) != 1 or len(names) != 1 or not all(map(self._has_values, self._gaps.samples(1))):
            return False
        gap = to_sympy(left[0])
        if gap.has(sp.nan, sp.zoo, sp.oo):
            return False
        roots = sp.solve(gap, names[0])
        if self._curve.is_complex or gap.has(sp.LambertW) or any(root.has(sp.LambertW) for root in roots):
            return not roots
        return all(root.is_number and abs(sp.im(root.evalf())) > 1e-9 for root in roots)

    def _reaches(self, locus: Locus, chosen: Point) -> bool:
        """False if the equation is seen to fail on both sides of a condition's point."""
        curve = self._curve
        if locus.identity.hidden - curve.amplitudes:
            return True
        for place in self._gaps.places:
            if any(map(is_antiderivative, walk(place.values()))):
                continue
            with ctx.workprec(PRECISION):
                values = Program(list(place.values()))(chosen)
            point = {**locus.sampler().point(), **chosen, **dict(zip(place, values, strict=True))}
            moving = (curve.x, *curve.curve_parameters)
            sides = [{**point, **{name: (point[name] + step).mid() for name in moving}} for step in (1e-7, -1e-7)]
            statuses = {trial.status for side in sides for turn in (0, 1) if (trial := locus.trial(side, turn))}
            if statuses == {Status.FAILS}:
                return False
        return True
