"""Initial or boundary conditions as gaps that must close, in a curve's constants and other values that are free."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import sympy as sp
from flint import acb

from symode.algebra.evaluate.calculus import from_sympy
from symode.algebra.evaluate.polynomials import numerator
from symode.algebra.evaluate.program import Point, Program
from symode.algebra.evaluate.terms import ONE, ZERO, Term, fresh, substitution, walk
from symode.algebra.system import InitialValue
from symode.verify.antiderivatives import is_antiderivative
from symode.verify.curve import Curve
from symode.verify.identity import Identity, functions_in
from symode.verify.locus import Locus, Status


class Gaps:
    def __init__(self, curve: Curve, conditions: Sequence[InitialValue]) -> None:
        self.curve, self.conditions = curve, conditions
        self.offset = fresh("offset")
        """How far from each condition's point the gaps are taken."""
        self.rise = fresh("rise")
        """How far from each stated value. Unlike a plain zero, it swallows no factor without a value: y/sin(y)."""
        self.places: list[dict[Term, Term]] = []
        """The coordinates of each point."""
        points = list(dict.fromkeys(condition.at for condition in conditions))
        self.is_one_sided = len(points) > 1 or points[0].is_infinite
        """Whether the points can be approached only with a positive offset."""
        gaps: list[Term] = []
        free = list(curve.constants)
        for at in points:
            here = [condition for condition in conditions if condition.at == at]
            place, loose = self._place(here, self._beside(at, points))
            asked = [curve.derivative(c.unknown, c.order) - curve.term(c.value) for c in here]
            if curve.formulas is None:
                asked = [*curve.relations, *(gap for gap, c in zip(asked, here, strict=True) if c.order)]
                asked += [
                    place[curve.unknowns[c.unknown]] - self.rise - curve.term(c.value) for c in here if not c.order
                ]
            gaps += map(substitution(place), asked)
            self.places.append(place)
            free = [*loose, *free]
        self.slopes = () if curve.formulas or curve.curve_parameters else self.at_each(curve.determinant)
        """Where one of these is zero, a point of an implicit curve need not lie on the graph of a function."""
        values = {term: fresh("integral") for term in walk((*gaps, *self.slopes)) if is_antiderivative(term)}
        self.terms = tuple(gap for gap in map(substitution(values), gaps) if gap is not ZERO)
        self.slopes = tuple(map(substitution(values), self.slopes))
        self.free = (*free, *values.values())

    def _beside(self, at: sp.Expr, points: Sequence[sp.Expr]) -> Term:
        if at.is_infinite:
            return from_sympy(sp.sign(at)) / self.offset
        others = [other for other in points if other != at]
        is_last = bool(others) and all((at - o).is_extended_positive or (o == 0 and at.free_symbols) for o in others)
        return from_sympy(at) + (-self.offset if is_last else self.offset)

    def _place(self, here: Sequence[InitialValue], x: Term) -> tuple[dict[Term, Term], list[Term]]:
        """With the new symbols for the coordinates that no condition states."""
        curve = self.curve
        if curve.formulas:
            at_x = substitution({curve.x: x})
            return {curve.x: x} | {name: at_x(formula) for name, formula in curve.formulas.items()}, []
        stated = {curve.unknowns[c.unknown]: curve.term(c.value) + self.rise for c in reversed(here) if not c.order}
        names = (*curve.unknowns.values(), *curve.curve_parameters)
        loose = {name: fresh(name.label.name) for name in names if name not in stated}
        return {curve.x: x} | stated | loose, list(loose.values())

    def at_each(self, term: Term) -> tuple[Term, ...]:
        return tuple(substitution(place)(term) for place in self.places)

    @cached_property
    def _identity(self) -> Identity:
        curve = self.curve
        limits = zip(curve.identity.conditions, curve.identity.assumptions, strict=True)
        on_parameters = {term: assumption for term, assumption in limits if term.free <= curve.parameters}
        return Identity(
            residuals=self.terms,
            defined=functions_in(*self.terms),
            parameters=curve.parameters,
            conditions=tuple(on_parameters),
            assumptions=tuple(on_parameters.values()),
            hidden=curve.amplitudes.union(self.free) - set(curve.constants),
        )

    @cached_property
    def values(self) -> Program:
        return Program(self.terms)

    def reduced(self, *, losslessly: bool = False) -> Identity:
        """What is left to hold after every value that enters linearly has been chosen. The probes are the constants.

        To divide by a coefficient loses the choices that make it zero, so `losslessly` divides only by fixed ones.
        """

        def is_pivot(coefficient: Term) -> bool:
            return (not losslessly or coefficient.free.isdisjoint(self.free)) and _is_not_zero(coefficient)

        start = replace(self._identity, probes=self.curve.constants)
        if not losslessly:
            start = replace(start, defined=(*start.defined, *(ONE / slope for slope in self.slopes)))
        exact = start.mapped(substitution({self.offset: ZERO, self.rise: ZERO}))
        left = replace(exact, residuals=(), relations=exact.residuals, solvable=self.free).eliminated(is_pivot)
        stated = functions_in(*(self.curve.term(condition.value) for condition in self.conditions))
        return replace(
            left, residuals=tuple(gap for gap in left.relations if gap is not ZERO), relations=(), parts=stated
        )

    def cannot_move(self, gap: Term) -> bool:
        """Whether no choice of the free values makes the gap zero, unless all do."""
        lines = (numerator(gap, name, 1) for name in self.free)
        return all(line is not None and not any(map(_is_not_zero, line[1:])) for line in lines)

    def samples(self, count: int) -> Iterator[Point]:
        """Values of the parameters that the assumptions allow."""
        places = tuple(term for place in self.places for term in place.values())
        names = frozenset().union(*(term.free for term in (*places, *self.terms)), self.free, self.curve.parameters)
        sampler = Locus(replace(self._identity, defined=tuple(names))).sampler()
        allowed = Program(self._identity.conditions)
        points = (sampler.point() for _ in range(40 if self.curve.parameters else 1))
        kept = [point for point in points if not any(value.is_zero() for value in allowed(point))]
        return ({**point, self.offset: acb(0), self.rise: acb(0)} for point in kept[:count])

    def chosen(self, point: Point, values: Sequence[acb]) -> Point:
        return {**point, **dict(zip(self.free, values, strict=True))}


def _is_not_zero(coefficient: Term) -> bool:
    locus = Locus(Identity((coefficient,)))
    trial = locus.trial(locus.sampler().point())
    return trial is not None and trial.status is Status.FAILS
