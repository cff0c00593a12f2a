"""From trials at many points to a verdict.

Only the most real points that can be found count. Where the equation or the claim is complex a claim neither gains nor
loses, unless there are no other points.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

from symode.algebra.evaluate.program import Point, needs_quadrature
from symode.verdict import Verdict
from symode.verify.branches import crossings, has_branches
from symode.verify.identity import Identity
from symode.verify.locus import Locus, Reality, Status, Trial
from symode.verify.proof import is_proved

_ENOUGH = 8
"""Points that must agree before a verdict rests on sampling."""
_WIDE, _WIDE_WITH_QUADRATURE = 96, 12
_HIGHEST_PRECISION = 1 << 16


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    locus: Locus
    holding: tuple[Trial, ...] = ()
    failing: tuple[Trial, ...] = ()


def survey(identity: Identity, *, until_failure: bool = False) -> Finding:
    """The verdict on an identity in which every integral has two limits.

    With `until_failure` one failing point refutes it, and no region is sought.
    """
    return _Survey(Locus(identity)).finding(until_failure)


def is_real_somewhere(locus: Locus) -> bool:
    """Whether a point is found at which the identity is real."""
    return _Survey(locus).finds_a_real_point()


class _Survey:
    def __init__(self, locus: Locus) -> None:
        self._locus, self._sampler = locus, locus.sampler()
        self._trials: list[Trial] = []
        self._turn = 0
        self._proved: bool | None = None
        self._slow = any(map(needs_quadrature, locus.program.place))

    def finding(self, until_failure: bool) -> Finding:
        identity = self._locus.identity
        uniform = until_failure or not (identity.relations or has_branches(identity.residuals))
        self._try(self._sampler.point() for _ in range(2))
        if self._is_proved():
            return self._conclude()
        if uniform and self._with(Status.FAILS, self._trials):
            return self._conclude(uniform)
        if uniform:
            self._try(self._sampler.point() for _ in range(_ENOUGH + 2))
        if not uniform or len(self._decided()) < _ENOUGH:
            self._explore()
        if not self._decided():
            self._try((self._sampler.point() for _ in range(_ENOUGH)), precision=_HIGHEST_PRECISION)
        self._thicken()
        if self._with(Status.FAILS, self._counted()):
            self._doubt()
        return self._conclude(uniform)

    def finds_a_real_point(self) -> bool:
        sampler, locus = self._sampler, self._locus
        chance = (sampler.point() for _ in range(_WIDE_WITH_QUADRATURE if self._slow else _WIDE))
        for point in chain(chance, () if self._slow else crossings(locus.identity.terms, sampler, locus.symbols)):
            self._try([point])
            if self._trials and self._trials[-1].reality < Reality.COMPLEX:
                return True
        return False

    def _try(self, points: Iterable[Point], *, real: bool = True, precision: int = 1024) -> None:
        for point in points:
            self._turn += 1
            trial = self._locus.trial(point, self._turn - 1, real=real, precision=precision)
            if trial is not None:
                self._trials.append(trial)

    def _is_proved(self) -> bool:
        """A proof is sought once, when the identity has a value somewhere and has failed nowhere."""
        if self._proved is None and self._trials and not self._with(Status.FAILS, self._trials):
            self._proved = is_proved(self._locus.identity)
        return bool(self._proved)

    def _explore(self) -> None:
        sampler, count = self._sampler, _WIDE_WITH_QUADRATURE if self._slow else _WIDE
        for _ in range(count // 12):
            self._try(sampler.point() for _ in range(8))
            if self._is_proved():
                return
            if best := self._counted():
                self._try(sampler.varied(sampler.random.choice(best).point) for _ in range(4))
        if not self._slow:
            self._try(crossings(self._locus.identity.terms, sampler, self._locus.symbols))
        if self._locus.identity.relations and not self._trials:
            self._try((sampler.point() for _ in range(count // 4)), real=False)

    def _thicken(self) -> None:
        """Look around the few points of a small region, so that no verdict rests on one of them."""
        for distance in (0.3, 0.02, 1e-5):
            decided = self._decided()
            seeds = self._with(Status.HOLDS, decided) or decided
            if not seeds or len(seeds) >= _ENOUGH or self._is_proved():
                return
            points = (self._sampler.near(seeds[n % len(seeds)].point, distance) for n in range(_ENOUGH))
            self._try(points, real=seeds[0].reality < Reality.COMPLEX, precision=_HIGHEST_PRECISION)

    def _doubt(self) -> None:
        """Beside failures, a residual that seems zero may only be tiny. Look again until some are beyond doubt."""
        sure = 0
        for trial in sorted(self._with(Status.HOLDS, self._counted()), key=lambda trial: trial.bits):
            again = self._locus.closer_look(trial)
            if again is not None and again.status is not Status.HOLDS:
                self._trials = [again if old is trial else old for old in self._trials]
            elif (sure := sure + 1) >= _ENOUGH // 2:
                return

    def _counted(self) -> list[Trial]:
        best = min((trial.reality for trial in self._trials), default=Reality.COMPLEX)
        counted = [trial for trial in self._trials if trial.reality is best]
        if best is Reality.THROUGHOUT and not self._with(Status.HOLDS, counted):
            counted += [
                trial for trial in self._with(Status.HOLDS, self._trials) if trial.reality is Reality.IN_THE_END
            ]
        return counted

    def _decided(self) -> list[Trial]:
        return [trial for trial in self._counted() if trial.status is not Status.BLURRED]

    @staticmethod
    def _with(status: Status, trials: Iterable[Trial]) -> list[Trial]:
        return [trial for trial in trials if trial.status is status]

    def _conclude(self, uniform: bool = False) -> Finding:
        counted = self._trials if uniform else self._counted()
        holding, failing = self._with(Status.HOLDS, counted), self._with(Status.FAILS, counted)
        failing.sort(key=lambda trial: trial.reality)
        if self._is_proved() and not self._with(Status.FAILS, self._trials):
            return Finding(Verdict.PROVED, self._locus, tuple(counted))
        if uniform and failing:
            return Finding(Verdict.REFUTED, self._locus, (), tuple(failing))
        if len(holding) >= (_ENOUGH // 2 if failing else _ENOUGH):
            verdict = Verdict.PARTIAL if failing else Verdict.CONFIRMED
        elif not holding and len(failing) >= max(_ENOUGH, len(counted) // 2):
            verdict = Verdict.REFUTED
        else:
            verdict = Verdict.UNDECIDED
        return Finding(verdict, self._locus, tuple(holding), tuple(failing))
