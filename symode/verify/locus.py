"""An identity tried at one point."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from functools import cached_property
from itertools import combinations, islice

from flint import acb, arb, ctx

from symode.algebra.evaluate.functions import is_real
from symode.algebra.evaluate.newton import Equations
from symode.algebra.evaluate.program import Point, Program
from symode.algebra.evaluate.terms import Kind, Term, by_rank, call, walk
from symode.algebra.sampling import Sampler
from symode.verify.identity import Identity

PRECISION = 256
_MARGIN = 64
"""Bits by which a ball around zero must be smaller than anything in the computation."""
_MOST_FOR_A_CLOSER_LOOK = 1 << 14
_BESIDE = 255 / 256


class Status(Enum):
    HOLDS = auto()
    FAILS = auto()
    """A residual's ball does not contain zero."""
    BLURRED = auto()
    """The balls contain zero, and could hide a residual."""


class Reality(IntEnum):
    THROUGHOUT = 0
    IN_THE_END = 1
    """The equation and the claim are real, but the claim passes through complex values."""
    COMPLEX = 2


@dataclass(frozen=True)
class Trial:
    point: Point
    status: Status
    reality: Reality
    values: Sequence[acb]
    """In the order of the program's `place`."""
    bits: int


class Locus:
    """The points at which an identity's relations hold."""

    def __init__(self, identity: Identity) -> None:
        self.identity = identity
        self.program = Program([*identity.terms, *_levelling(identity.residuals)])
        present = frozenset(self.program.symbols).union(*(probe.free for probe in identity.probes))
        wanted = {identity.anchors.get(name, name) for name in present}
        self.symbols = sorted(wanted, key=lambda name: (name.label.name, by_rank(name)))
        """What a point must give values to."""
        place = self.program.place
        self._residuals = [place[term] for term in identity.residuals]
        self._finite = [place[term] for term in identity.terms]
        self._conditions = [place[term] for term in identity.conditions]
        self._sources = [index for term, index in place.items() if term.kind >= Kind.POWER or term.kind is Kind.SYMBOL]
        assumed_real = (term for term in place if term.kind is Kind.POWER or term.label == "log")
        of_parameters = [term for term in assumed_real if term.free and term.free <= identity.parameters]
        self._ends = [place[term] for term in (*identity.quantities.values(), *identity.parts, *of_parameters)]

    def sampler(self) -> Sampler:
        numbers = (abs(term.label) for term in self.program.place if term.kind is Kind.NUMBER)
        large = {float(max(size, 1 / size)) for size in numbers if 1e-30 < size < 1e30 and not 1 / 30 < size < 30}
        scales = sorted(large | {1 / size for size in large})
        return Sampler(self.symbols, self.identity.parameters, scales, self.identity.assumptions)

    @cached_property
    def _systems(self) -> list[Equations]:
        """The relations as equations for each of a few choices of unknowns."""
        relations = self.identity.relations
        present = [name for name in self.identity.solvable if any(name in relation.free for relation in relations)]
        choices = combinations(present, len(relations)) if relations else ()
        return [Equations(relations, names) for names in islice(choices, 4)]

    def trial(self, point: Point, turn: int = 0, *, real: bool = True, precision: int = 1024) -> Trial | None:
        """None where something is undefined or an assumption is broken.

        The point is first moved onto the relations, in a way that `turn` picks, and off the real line unless `real`.
        """
        with ctx.workprec(PRECISION):
            point = self._anchored(point)
            system = None
            if self.identity.relations:
                if not self._systems:
                    return None
                system = self._systems[turn % len(self._systems)]
                if not real:
                    direction = acb(0, 0.6 + 2.4 * turn).exp()
                    point = {**point, **{name: point[name] * direction for name in system.unknowns}}
                guess = system.approach(point, real=real)
                if guess is None:
                    return None
                point = {**point, **dict(zip(system.unknowns, guess, strict=True))}
        return self._refined(point, system, PRECISION, precision)

    def closer_look(self, trial: Trial) -> Trial | None:
        """The same point at several times the precision, enough to show even a product of its smallest values."""
        bits = 5 * trial.bits
        most = max(bits, _MOST_FOR_A_CLOSER_LOOK)
        found = (self._refined(trial.point, system, bits, most, depth=3) for system in self._systems or (None,))
        return next(filter(None, found), None)

    def _anchored(self, point: Point) -> Point:
        anchors = self.identity.anchors.items()
        return {**point, **{anchor: (point[name] * _BESIDE).mid() for anchor, name in anchors if name in point}}

    def _refined(self, point: Point, system: Equations | None, least: int, most: int, depth: int = 1) -> Trial | None:
        bits, last, trial = least, None, None
        while bits <= most:
            with ctx.workprec(bits):
                exact = point if system is None else _on_relations(point, system)
                if exact is None:
                    break
                values = self.program.trace(exact)
                if any(values[index].is_zero() for index in self._conditions):
                    return None
                if not all(values[index].is_finite() for index in self._finite):
                    if trial is not None or most <= 1024:
                        break
                    bits *= 8
                    continue
                residuals = [values[index] for index in self._residuals]
                if not all(residual.contains(0) for residual in residuals):
                    return Trial(exact, Status.FAILS, self._reality(values), values, bits)
                missing = _missing_bits(residuals, values, depth)
                trial = Trial(exact, Status.BLURRED if missing else Status.HOLDS, self._reality(values), values, bits)
            if not missing or missing == last:
                break
            bits, last = bits + missing + _MARGIN, missing
        return trial

    def _reality(self, values: Sequence[acb]) -> Reality:
        if all(is_real(values[index]) for index in self._sources):
            return Reality.THROUGHOUT
        return Reality.IN_THE_END if all(is_real(values[index]) for index in self._ends) else Reality.COMPLEX

    def residuals(self, point: Point) -> list[acb]:
        """At the point of the relations next to this one, at the current precision. Not finite if there is none."""
        for system in self._systems:
            guess = system.approach(point, real=False)
            exact = guess and _on_relations({**point, **dict(zip(system.unknowns, guess, strict=True))}, system)
            if exact:
                point = exact
                break
        else:
            if self.identity.relations:
                return [acb(arb.nan()) for _ in self._residuals]
        values = self.program.trace(point)
        return [values[index] for index in self._residuals]

    def value(self, trial: Trial, term: Term) -> acb:
        return trial.values[self.program.place[term]]

    def probes_vanish(self, trials: Sequence[Trial]) -> bool:
        """Whether no probe is seen to differ from zero."""
        program = Program(self.identity.probes)
        with ctx.workprec(PRECISION):
            return all(value.contains(0) or not value.is_finite() for trial in trials for value in program(trial.point))


def _on_relations(point: Point, system: Equations) -> Point | None:
    root = system.enclose(point)
    return None if root is None else {**point, **dict(zip(system.unknowns, root, strict=True))}


def _levelling(terms: Sequence[Term]) -> Iterator[Term]:
    """For functions such as tanh that come very close to a constant, terms whose size tells how close."""
    for term in walk(terms, lambda term: () if term.kind >= Kind.CHOICE else term.args):
        if term.kind is Kind.CALL and term.label in ("tanh", "coth"):
            yield call("exp", term.args[0] + term.args[0])
        elif term.kind is Kind.CALL and term.label in ("erf", "erfc"):
            yield call("exp", term.args[0] * term.args[0])


def _missing_bits(residuals: Sequence[acb], values: Sequence[acb], depth: int) -> int:
    """The bits still needed to make the residuals negligible beside any `depth` values or reciprocals multiplied."""
    radius = max((residual.abs_upper() for residual in residuals), default=arb(0))
    if radius.is_zero():
        return 0
    sizes = [size for size in map(acb.abs_lower, values) if size > 0]
    reach = max(max(sizes), (1 / min(sizes)).mid()) if sizes else arb(1)
    mantissa, exponent = (radius * reach**depth).mid().man_exp()
    return max(0, int(exponent) + int(mantissa.bit_length()) + _MARGIN)
