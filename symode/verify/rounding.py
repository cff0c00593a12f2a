"""Whether a claim with decimals is an exact solution, rounded or cut off at its printed digits."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import sympy as sp
from flint import acb, arb, ctx, fmpq

from symode.algebra.evaluate.newton import fit
from symode.algebra.evaluate.program import Point, Program
from symode.algebra.evaluate.terms import Term, symbol
from symode.algebra.system import System
from symode.verify.antiderivatives import opaque
from symode.verify.conditions import Conditions
from symode.verify.curve import Curve
from symode.verify.locus import PRECISION, Locus

_SIMPLE = 60
"""A fraction with a larger product of numerator and denominator is unlikely to have been typed as it is."""
_CLUSTERS = 4


@dataclass(frozen=True)
class _Decimal:
    """The true number is `value` plus `unit` times something between `-below` and 1."""

    name: sp.Symbol
    value: sp.Rational
    unit: sp.Rational
    below: float


def holds_when_rounded(system: System, claim: Sequence[sp.Eq], units: Mapping[sp.Rational, sp.Rational]) -> bool:
    decimals: list[_Decimal] = []
    loose = [sp.Eq(*(_loosened(side, units, decimals) for side in eq.args), evaluate=False) for eq in claim]
    if not decimals:
        return False
    curve = Curve(system, loose, [decimal.name for decimal in decimals])
    identity = opaque(curve.identity.eliminated())
    gaps: tuple[Term, ...] = ()
    if system.conditions:
        left = Conditions(curve, system.conditions).reduced.residuals
        gaps = tuple(gap for gap in left if gap.free <= curve.parameters)
    locus = Locus(replace(identity, probes=gaps))
    sampler, names = locus.sampler(), [symbol(decimal.name) for decimal in decimals]
    with ctx.workprec(PRECISION):
        printed = {name: _ball(decimal.value) for name, decimal in zip(names, decimals, strict=True)}
    trials = [trial for turn in range(24) if (trial := locus.trial({**sampler.point(), **printed}, turn))]
    best = min((trial.reality for trial in trials), default=None)
    for trial in [trial for trial in trials if trial.reality is best][:_CLUSTERS]:
        points = [sampler.near(trial.point, 0.1, names) for _ in range(len(decimals) + 3)]
        with ctx.workprec(PRECISION):
            if _fits(locus, Program(gaps), points, decimals):
                return True
    return False


def _ball(value: sp.Rational) -> acb:
    return acb(fmpq(int(value.p), int(value.q)))


def _fits(locus: Locus, conditions: Program, points: Sequence[Point], decimals: Sequence[_Decimal]) -> bool:
    def gaps(shifts: list[acb]) -> list[acb]:
        values = {symbol(d.name): _ball(d.value) + _ball(d.unit) * s for d, s in zip(decimals, shifts, strict=True)}
        return [gap for p in points for gap in (*locus.residuals({**p, **values}), *conditions({**p, **values}))]

    start = [acb(0)] * len(decimals)
    shifted = [gaps([*start[:n], acb(0.25), *start[n + 1 :]]) for n in range(len(decimals))]
    # Each gap is measured by what rounding can do to it.
    scales = [sum(map(acb.abs_lower, column), arb(0)).mid() for column in zip(gaps(start), *shifted, strict=True)]
    shifts = fit(
        lambda s: [gap / scale for gap, scale in zip(gaps(s), scales, strict=True) if scale != 0], start, caution=0.01
    )
    if shifts is None or not any(scale > 0 for scale in scales):
        return False
    return all(
        abs(shift.imag) < 1e-9 and -decimal.below - 1e-9 < shift.real < 1 - 1e-9
        for shift, decimal in zip(shifts, decimals, strict=True)
    )


def _loosened(expression: sp.Basic, units: Mapping[sp.Rational, sp.Rational], found: list[_Decimal]) -> sp.Basic:
    """With a new symbol for each occurrence of a number that comes from a decimal."""
    if expression.is_Rational:
        tolerance = _tolerance(abs(expression), units) if expression else None
        if tolerance is None:
            return expression
        found.append(
            _Decimal(sp.Dummy(f"decimal{len(found)}"), expression, sp.sign(expression) * tolerance[0], tolerance[1])
        )
        return found[-1].name
    if not isinstance(expression, sp.Expr) or expression.is_Atom or isinstance(expression, sp.Derivative):
        return expression
    if expression.is_Pow and expression.exp.is_Integer:
        return _loosened(expression.base, units, found) ** expression.exp
    return expression.func(*(_loosened(arg, units, found) for arg in expression.args))


def _tolerance(size: sp.Rational, units: Mapping[sp.Rational, sp.Rational]) -> tuple[sp.Rational, float] | None:
    """The unit and the reach below of a printed decimal, or of what SymPy's arithmetic has made of one."""
    if size in units:
        return units[size], 0.5
    for value, unit in units.items():
        if value and min(_height(size / value), _height(size * value)) < _height(size) and _height(size) > _SIMPLE:
            return size * unit / value, 1.0
        if not size.is_Integer and ((size - value).is_Integer or (size + value).is_Integer) and _height(size) > _SIMPLE:
            return unit, 1.0
    return None


def _height(fraction: sp.Rational) -> int:
    return int(abs(fraction.p * fraction.q))
