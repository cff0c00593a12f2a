"""odetest: the verdict on a claimed solution."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from types import MappingProxyType

import sympy as sp

from symode.algebra import budget
from symode.algebra.evaluate.terms import ZERO
from symode.algebra.integrate import integrate
from symode.algebra.system import InitialValue, System
from symode.verdict import Verdict
from symode.verify.antiderivatives import judge, opaque
from symode.verify.conditions import Conditions
from symode.verify.curve import Curve
from symode.verify.explanation import explain, readable
from symode.verify.identity import Identity
from symode.verify.limits import limited
from symode.verify.locus import Reality
from symode.verify.outcome import Explanation, Outcome
from symode.verify.rounding import Units, holds_when_rounded
from symode.verify.survey import Finding, survey

__all__ = ["Outcome", "check_solution"]

_INTEGRATION_SECONDS = 0.3


def check_solution(system: System, relations: Sequence[sp.Eq], *, rounded: Units = MappingProxyType({})) -> Outcome:
    """Judge relations in the unknowns, which hold together; one more than there are unknowns makes them parametric.

    `rounded` maps each decimal in the claim to one unit of its last printed digit.
    """
    return limited(partial(_check, system, tuple(relations), rounded))


def _check(system: System, claim: tuple[sp.Eq, ...], rounded: Units) -> Outcome:
    if not all(isinstance(relation, sp.Eq) for relation in claim):
        return _undetermined(system)
    outcome, finding = _as_written(system, claim)
    if finding is None or outcome.verdict.holds:
        return outcome
    for reading in _other_readings(system, claim, outcome, finding):
        other, _ = _as_written(*reading)
        if other.verdict.holds:
            return other
    if rounded and holds_when_rounded(system, claim, rounded):
        return Outcome(Verdict.CONFIRMED, general=not finding.locus.probes_vanish(finding.failing[:3]), rounded=True)
    if rounded and system.conditions and not outcome.missed_condition:
        curve = Curve(system, claim)
        if holds_when_rounded(replace(system, conditions=()), claim, rounded):
            return _missing(curve, "")
    if outcome.verdict is Verdict.REFUTED and _integrates_the_unknown(system, claim):
        return Outcome(Verdict.UNDECIDED, reason="the unknown stands inside an integral over the variable")
    return outcome


def _as_written(system: System, claim: Sequence[sp.Eq]) -> tuple[Outcome, Finding | None]:
    curve = Curve(system, claim)
    if _is_degenerate(curve):
        return _undetermined(system), None
    identity = curve.identity.eliminated()
    finding = judge(identity)
    outcome = Outcome(finding.verdict, explain=partial(explain, identity, finding))
    if finding.verdict is Verdict.UNDECIDED and finding.failing and identity.integrals:
        outcome = replace(outcome, reason="it depends on the constant that is chosen for an antiderivative")
    if not finding.verdict.holds:
        return outcome, finding
    outcome = replace(outcome, general=bool(curve.constants) and not finding.locus.probes_vanish(finding.holding[:3]))
    return _with_conditions(curve, outcome, finding) if system.conditions else outcome, finding


def _is_degenerate(curve: Curve) -> bool:
    if not curve.determinant.free:
        return curve.determinant is ZERO
    identity = opaque(Identity((curve.determinant,), parameters=curve.parameters))
    return survey(identity, until_failure=True).verdict in (Verdict.PROVED, Verdict.CONFIRMED)


def _undetermined(system: System) -> Outcome:
    names = " and ".join(unknown.name for unknown in system.unknowns)
    return Outcome(Verdict.REFUTED, reason=f"the formula does not determine {names} as a function of {system.variable}")


def _with_conditions(curve: Curve, outcome: Outcome, finding: Finding) -> Outcome:
    region = finding if finding.verdict is Verdict.PARTIAL else None
    meeting = Conditions(curve, curve.system.conditions).meeting(region)
    match meeting.verdict:
        case Verdict.REFUTED:
            return replace(_missing(curve, meeting.reason), general=outcome.general)
        case Verdict.UNDECIDED:
            return Outcome(
                Verdict.UNDECIDED, reason="it satisfies the equation, but its conditions could not be tested"
            )
        case Verdict.PARTIAL if meeting.finding and not region:
            how = partial(explain, meeting.finding.locus.identity, meeting.finding)
            return replace(outcome, verdict=Verdict.PARTIAL, subject="the conditions", explain=how)
        case Verdict.CONFIRMED if not region:
            return replace(outcome, verdict=Verdict.CONFIRMED)
    return outcome


def _missing(curve: Curve, reason: str) -> Outcome:
    """The outcome that names the first condition that cannot be met together with those before it."""
    conditions = curve.system.conditions
    missed = next(
        (
            conditions[count - 1]
            for count in range(1, len(conditions))
            if Conditions(curve, conditions[:count]).meeting().verdict is Verdict.REFUTED
        ),
        conditions[-1],
    )
    return Outcome(Verdict.REFUTED, missed_condition=missed, reason=reason, explain=partial(_attained, curve, missed))


def _attained(curve: Curve, condition: InitialValue) -> Explanation:
    stated = replace(curve.identity, residuals=(curve.derivative(condition.unknown, condition.order),))
    (term,) = stated.eliminated().residuals
    if curve.constants or not term.free <= curve.parameters | {curve.x}:
        return Explanation()
    value = readable(term).subs(curve.x.label, condition.at)
    return Explanation(attained=None if value.has(sp.nan, sp.zoo, sp.AccumBounds) else value)


def _other_readings(
    system: System, claim: Sequence[sp.Eq], outcome: Outcome, finding: Finding
) -> Iterator[tuple[System, list[sp.Eq]]]:
    """What an author may mean where our reading fails: real odd roots, and the antiderivative that a table gives."""
    everything = sp.Tuple(*system.equations, *claim, *(condition.value for condition in system.conditions))
    roots = [power for power in everything.atoms(sp.Pow) if _is_odd_root(power)]
    if roots and (outcome.missed_condition or all(trial.reality is Reality.COMPLEX for trial in finding.failing)):
        conditions = tuple(replace(c, value=_with_real_roots(c.value)) for c in system.conditions)
        real = replace(system, equations=tuple(map(_with_real_roots, system.equations)), conditions=conditions)
        yield real, [sp.Eq(*map(_with_real_roots, relation.args), evaluate=False) for relation in claim]
    if finding.locus.identity.anchors and everything.has(sp.Integral):
        done = budget.attempt(
            _INTEGRATION_SECONDS, lambda: [sp.Eq(*map(_integrated, r.args), evaluate=False) for r in claim]
        )
        if done is not None and done != list(claim):
            yield system, done


def _is_odd_root(expression: sp.Basic) -> bool:
    return bool(expression.is_Pow and expression.exp.is_Rational and expression.exp.q % 2 and expression.exp.q > 1)


def _with_real_roots(expression: sp.Expr) -> sp.Expr:
    def real_root(root: sp.Pow) -> sp.Expr:
        size = sp.Abs(root.base, evaluate=False) ** root.exp
        return sp.sign(root.base, evaluate=False) * size if root.exp.p % 2 else size

    return expression.replace(_is_odd_root, real_root)


def _integrated(expression: sp.Expr) -> sp.Expr:
    def antiderivative(integral: sp.Integral) -> sp.Expr:
        if len(integral.limits) > 1 or len(integral.limits[0]) > 2 or not integral.variables[0].is_Symbol:
            return integral
        found = integrate(integral.function, integral.variables[0])
        return integral if found.has(sp.Integral) else found.subs(integral.variables[0], integral.limits[0][-1])

    return expression.replace(lambda part: isinstance(part, sp.Integral), antiderivative)


def _integrates_the_unknown(system: System, claim: Sequence[sp.Eq]) -> bool:
    """In ∫ x·y dx the unknown may be meant to vary with x; we hold it still, as for an exact equation."""
    integrals = sp.Tuple(*claim).atoms(sp.Integral)
    return any(system.variable in i.variables and i.function.has(*system.unknowns) for i in integrals)
