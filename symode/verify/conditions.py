"""Whether a curve meets its initial or boundary conditions, for some value of its constants."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import sympy as sp
from flint import acb, arb, ctx

from symode.algebra import budget
from symode.algebra.evaluate.calculus import from_sympy
from symode.algebra.evaluate.newton import fit
from symode.algebra.evaluate.polynomials import numerator
from symode.algebra.evaluate.program import Point, Program
from symode.algebra.evaluate.symbolic import to_sympy
from symode.algebra.evaluate.terms import ZERO, Term, fresh, substitution, walk
from symode.algebra.system import InitialValue
from symode.verdict import Verdict
from symode.verify.antiderivatives import is_antiderivative
from symode.verify.curve import Curve
from symode.verify.identity import Identity, functions_in
from symode.verify.locus import PRECISION, Locus, Status
from symode.verify.survey import Finding, survey

_STARTS = (1, 0, -1, 0.37, -2.3, 4.1, -17, 53, 0.6 + 1.3j, -0.4 - 2.1j)
_LIMIT_PRECISION = 3072
_NEARER, _NEAR, _FAR = -400, -160, -80
"""Powers of 2: the distances from a singular point at which constants are chosen, and then tested."""
_NOUGHT = fresh("nought")
"""Zero, but not one that swallows a factor without a value, as in y/sin(y) at y = 0."""


@dataclass(frozen=True)
class Meeting:
    verdict: Verdict
    finding: Finding | None = None
    reason: str = ""


class Conditions:
    """The conditions as gaps that must close, in the constants and in the other values that may be chosen."""

    def __init__(self, curve: Curve, conditions: Sequence[InitialValue]) -> None:
        self._curve, self._offset = curve, fresh("offset")
        self._places: list[dict[Term, Term]] = []
        gaps: list[Term] = []
        free = list(curve.constants)
        for at in dict.fromkeys(condition.at for condition in conditions):
            here = [condition for condition in conditions if condition.at == at]
            place = {curve.unknowns[c.unknown]: curve.term(c.value) + _NOUGHT for c in reversed(here) if not c.order}
            loose = {
                name: fresh(name.label.name)
                for name in (*curve.unknowns.values(), *curve.curve_parameters)
                if name not in place
            }
            x = from_sympy(sp.sign(at)) / self._offset if at.is_infinite else from_sympy(at) + self._offset
            self._places.append(place | loose | {curve.x: x})
            asked = [curve.derivative(c.unknown, c.order) - curve.term(c.value) for c in here]
            gaps += map(substitution(self._places[-1]), (*curve.relations, *asked))
            free = [*loose.values(), *free]
        values = {term: fresh("integral") for term in walk(gaps) if is_antiderivative(term)}
        self._gaps = tuple(gap for gap in map(substitution(values), gaps) if gap is not ZERO)
        self._free = (*free, *values.values())
        limits = [(c, a) for c, a in zip(curve.identity.conditions, curve.identity.assumptions, strict=True)]
        limits = [(c, a) for c, a in limits if c.free <= curve.parameters]
        self._base = Identity(
            residuals=self._gaps,
            defined=functions_in(*self._gaps),
            parameters=curve.parameters,
            conditions=tuple(c for c, _ in limits),
            assumptions=tuple(a for _, a in limits),
            hidden=curve.amplitudes.union(self._free) - set(curve.constants),
        )

    @cached_property
    def reduced(self) -> Identity:
        """What is left to hold after every value that enters linearly has been chosen."""
        exact = self._base.mapped(substitution({self._offset: ZERO, _NOUGHT: ZERO}))
        stated = tuple(self._curve.term(condition.value) for condition in self._curve.system.conditions)
        system = replace(exact, residuals=(), relations=exact.residuals, solvable=self._free)
        left = system.eliminated(_is_not_zero)
        gaps = tuple(gap for gap in left.relations if gap is not ZERO)
        return replace(left, residuals=gaps, relations=(), parts=functions_in(*stated))

    def meeting(self, partial: Finding | None = None) -> Meeting:
        """`partial` is the finding on the equation if that holds only on a region, which must then reach the point."""
        left = self.reduced
        exact = Meeting(Verdict.UNDECIDED)
        if self._is_linear(left.residuals):
            finding = survey(left)
            exact = Meeting(finding.verdict, finding)
            if finding.verdict is Verdict.REFUTED or (finding.verdict.holds and partial is None):
                return exact
        found = False
        for point in self._choices(samples=12 if partial else 2):
            if partial is None or self._reaches(partial.locus, point):
                return exact if exact.verdict.holds else Meeting(Verdict.CONFIRMED)
            found = True
        if found:
            return Meeting(
                Verdict.REFUTED, reason="it passes through that point, but does not satisfy the equation there"
            )
        if not exact.verdict.holds and (self._diverges() or budget.attempt(1, self._has_no_solution)):
            return Meeting(Verdict.REFUTED)
        return exact

    def _is_linear(self, gaps: Sequence[Term]) -> bool:
        return all(numerator(gap, name, 1) is not None for gap in gaps for name in self._free)

    @cached_property
    def _locus(self) -> Locus:
        return Locus(self._base)

    def _samples(self, count: int) -> Iterator[Point]:
        places = tuple(term for place in self._places for term in place.values())
        sampler = Locus(replace(self._base, defined=(*places, *self._free, *self._curve.parameters))).sampler()
        allowed = Program(self._base.conditions)
        points = ({**sampler.point(), _NOUGHT: acb(0)} for _ in range(40 if self._curve.parameters else 1))
        yield from [point for point in points if not any(value.is_zero() for value in allowed(point))][:count]

    def _choices(self, samples: int) -> Iterator[Point]:
        """Values of the parameters, with free values that close the gaps at the point or in the limit."""
        for sample in self._samples(samples):
            for start in _STARTS if self._free else _STARTS[:1]:
                point = {**sample, **{name: acb(start) * (1 + n / 8) for n, name in enumerate(self._free)}}
                singular = not all(gap.is_finite() for gap in self._at_the_point(point))
                with ctx.workprec(PRECISION):
                    chosen = None if singular else self._closed({**point, self._offset: acb(0)})
                for side in (1, -1) if singular else ():
                    chosen = chosen or self._closed_in_the_limit(point, side)
                if chosen is not None:
                    yield chosen

    def _at_the_point(self, point: Point) -> list[acb]:
        with ctx.workprec(PRECISION):
            return self._locus.residuals({**point, self._offset: acb(0)})

    def _closed(self, point: Point) -> Point | None:
        def at(values: list[acb]) -> Point:
            return {**point, **dict(zip(self._free, values, strict=True))}

        values = fit(lambda values: self._locus.residuals(at(values)), [point[name] for name in self._free], steps=120)
        return None if values is None else at(values)

    def _sizes(self, point: Point, side: int) -> list[arb]:
        """The largest gap at a small distance from the point, and at a far smaller one."""
        distances = (acb(side) * arb(2) ** power for power in (_FAR, _NEAR))
        return [sum(map(abs, self._locus.residuals({**point, self._offset: h})), arb(0)) for h in distances]

    def _chosen_nearby(self, point: Point, side: int) -> Point:
        return (self._closed({**point, self._offset: acb(side) * arb(2) ** _NEARER}) if self._free else None) or point

    def _closed_in_the_limit(self, point: Point, side: int) -> Point | None:
        with ctx.workprec(_LIMIT_PRECISION):
            for chosen in (point, self._chosen_nearby(point, side)):
                far, near = self._sizes(chosen, side)
                if near < 1e-40 or (near < 1e-4 and 16 * near < far):
                    return chosen
        return None

    def _diverges(self) -> bool:
        """Whether the gaps stay open on both sides of a singular point, for the only constants that might do."""
        if not self._curve.is_explicit or not self._is_linear(self._gaps):
            return False
        with ctx.workprec(_LIMIT_PRECISION):
            sizes = [self._sizes(self._chosen_nearby(p, side), side) for p in self._samples(2) for side in (1, -1)]
            finite = [(far, near) for far, near in sizes if far.is_finite() and near.is_finite()]
            return bool(finite) and all(near > 0 and near > 0.99 * far for far, near in finite)

    def _has_no_solution(self) -> bool:
        """For one gap that is not linear in its one constant, as in sqrt(C) = -1."""
        gaps = self.reduced.residuals
        names = [name.label for name in self._free if any(name in gap.free for gap in gaps)]
        if len(gaps) != 1 or len(names) != 1:
            return False
        gap = to_sympy(gaps[0])
        regular = all(value.is_finite() for point in self._samples(1) for value in self._at_the_point(point))
        return regular and not gap.has(sp.nan, sp.zoo, sp.oo) and sp.solve(gap, names[0]) == []

    def _reaches(self, locus: Locus, chosen: Point) -> bool:
        """False if the equation is seen to fail on both sides of a condition's point."""
        if locus.identity.hidden - self._curve.amplitudes:
            return True
        for place in self._places:
            with ctx.workprec(PRECISION):
                values = Program(list(place.values()))({**chosen, self._offset: acb(0)})
            point = {**locus.sampler().point(), **chosen, **dict(zip(place, values, strict=True))}
            moving = (self._curve.x, *self._curve.curve_parameters)
            sides = [{**point, **{name: (point[name] + step).mid() for name in moving}} for step in (1e-7, -1e-7)]
            statuses = {trial.status for side in sides for turn in (0, 1) if (trial := locus.trial(side, turn))}
            if statuses == {Status.FAILS}:
                return False
        return True


def _is_not_zero(coefficient: Term) -> bool:
    locus = Locus(Identity((coefficient,)))
    trial = locus.trial(locus.sampler().point())
    return trial is not None and trial.status is Status.FAILS
