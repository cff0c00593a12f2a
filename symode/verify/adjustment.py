"""The numbers that would make a claim hold, found by fitting them at a cluster of points."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import sympy as sp
from flint import acb, arb, ctx, fmpq

from symode.algebra.evaluate.newton import fit
from symode.algebra.evaluate.program import Point, Program
from symode.algebra.evaluate.terms import Term, symbol
from symode.algebra.system import System
from symode.verify.antiderivatives import opaque
from symode.verify.curve import Curve
from symode.verify.gaps import Gaps
from symode.verify.locus import PRECISION, Locus

_SEEDS = 12


@dataclass(frozen=True)
class Knob:
    """A symbol in a claim that stands for a number near `value`. `unit` is a change that counts as small."""

    name: sp.Symbol
    value: sp.Rational
    unit: sp.Rational


def adjustments(
    system: System,
    claim: Sequence[sp.Eq],
    knobs: Sequence[Knob],
    *,
    clusters: int,
    caution: float,
    reach: float = math.inf,
) -> Iterator[list[sp.Rational]]:
    """Real shifts of the knobs, in their units, that make the claim hold near a point and meet its conditions.

    No fit is tried where it would plainly take shifts of more than `reach`.
    """
    curve = Curve(system, claim, [knob.name for knob in knobs])
    conditions: tuple[Term, ...] = ()
    if system.conditions:
        left = Gaps(curve, system.conditions).reduced().residuals
        conditions = tuple(gap for gap in left if gap.free <= curve.parameters)
    locus = Locus(replace(opaque(curve.identity.eliminated()), probes=conditions))
    sampler = locus.sampler()
    with ctx.workprec(PRECISION):
        start = _values(knobs, [acb(0)] * len(knobs))
    origin = next((float(c.at) for c in system.conditions if c.at.is_comparable and c.at.is_finite), 0.0)
    seeds = ({**sampler.point(), **start} for _ in range(_SEEDS))
    seeds = ({**seed, curve.x: seed.get(curve.x, 0) + acb(origin)} for seed in seeds)
    trials = [trial for turn, seed in enumerate(seeds) if (trial := locus.trial(seed, turn))]
    best = min((trial.reality for trial in trials), default=None)
    for trial in [trial for trial in trials if trial.reality is best][:clusters]:
        points = [sampler.near(trial.point, 0.1 / (1 + abs(origin)), start) for _ in range(len(knobs) + 2)]
        with ctx.workprec(PRECISION):
            shifts = _fitted(locus, Program(conditions), points, knobs, caution, reach)
        if shifts is not None and all(abs(shift.imag) < 1e-20 and abs(shift) < 1e30 for shift in shifts):
            yield [sp.Rational(str(shift.real.mid().fmpq())) for shift in shifts]


def _values(knobs: Sequence[Knob], shifts: Sequence[acb]) -> Mapping[Term, acb]:
    def ball(number: sp.Rational) -> acb:
        return acb(fmpq(int(number.p), int(number.q)))

    return {symbol(k.name): ball(k.value) + ball(k.unit) * shift for k, shift in zip(knobs, shifts, strict=True)}


def _fitted(
    locus: Locus, conditions: Program, points: Sequence[Point], knobs: Sequence[Knob], caution: float, reach: float
) -> list[acb] | None:
    def gaps(shifts: list[acb]) -> list[acb]:
        values = _values(knobs, shifts)
        return [gap for p in points for gap in (*locus.residuals({**p, **values}), *conditions({**p, **values}))]

    start = [acb(0)] * len(knobs)
    nudged = [gaps([*start[:n], acb(0.25), *start[n + 1 :]]) for n in range(len(knobs))]
    columns = list(zip(gaps(start), *nudged, strict=True))
    too_wide = [abs(gap) > 4 * reach * sum(abs(other - gap) for other in others) for gap, *others in columns]
    if math.isfinite(reach) and 2 * sum(too_wide) > len(too_wide):
        return None
    # Each gap is measured by what the knobs can do to it, so that a small one is not taken for a closed one.
    scales = [sum(map(acb.abs_lower, column), arb(0)).mid() for column in columns]
    if not any(scale > 0 for scale in scales):
        return None

    def scaled(shifts: list[acb]) -> list[acb]:
        return [gap / scale if scale > 0 else gap for gap, scale in zip(gaps(shifts), scales, strict=True)]

    return fit(scaled, start, caution=caution)
