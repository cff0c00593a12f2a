"""odetest: the verdict on a claimed solution."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile
from types import MappingProxyType

import sympy as sp

from symode.algebra.evaluate.terms import ZERO
from symode.algebra.system import InitialValue, System
from symode.verdict import Verdict
from symode.verify import readings
from symode.verify.antiderivatives import judge, opaque
from symode.verify.branches import has_branches
from symode.verify.conditions import meeting
from symode.verify.curve import Curve
from symode.verify.divergence import divergent_end
from symode.verify.explanation import constants, explain, readable
from symode.verify.identity import Identity, functions_in
from symode.verify.jumps import wrong_jump
from symode.verify.limits import limited
from symode.verify.locus import Reality
from symode.verify.outcome import Explanation, Outcome
from symode.verify.readings import Reading
from symode.verify.rounding import Units, holds_when_rounded
from symode.verify.survey import Finding, is_real_somewhere, survey

__all__ = ["Outcome", "check_solution"]

_FORMAL = Outcome(Verdict.UNDECIDED, reason="it satisfies the equation formally, but seems to have no real points")


def check_solution(
    system: System, relations: Sequence[sp.Eq], *, rounded: Units = MappingProxyType({}), literal: bool = False
) -> Outcome:
    """Judge relations in the unknowns, which hold together; one more than there are unknowns makes them parametric.

    `rounded` maps each decimal in the claim to one unit of its last printed digit. A claim that fails is also read as
    its author may mean it, unless `literal`.
    """
    if not all(isinstance(relation, sp.Eq) for relation in relations):
        return _undetermined(system)
    if literal:
        return limited(partial(_to_the_letter, system, relations))
    return limited(partial(_as_meant, system, relations, rounded))


def _to_the_letter(system: System, claim: Sequence[sp.Eq]) -> Outcome:
    outcome, finding = _as_written(system, claim)
    is_single = not outcome.general and not system.conditions
    return _FORMAL if finding and is_single and _is_formal(system, claim, outcome, finding) else outcome


def _as_meant(system: System, claim: Sequence[sp.Eq], rounded: Units) -> Outcome:
    outcome, finding = _as_written(system, claim)
    if finding is None:
        return outcome
    if _is_formal(system, claim, outcome, finding):
        outcome = _FORMAL
    if outcome.verdict.holds:
        return outcome
    for reading in _readings(system, claim, outcome, finding):
        others = list(takewhile(lambda other: other.verdict.holds, (_as_written(*case)[0] for case in reading.cases)))
        if len(others) == len(reading.cases):
            sampled = len(others) > 1 and others[0].verdict is Verdict.PROVED
            return replace(
                others[0], verdict=Verdict.CONFIRMED if sampled else others[0].verdict, remark=reading.remark
            )
    if (
        rounded
        and (outcome.missed_condition or not finding.verdict.holds)
        and holds_when_rounded(system, claim, rounded)
    ):
        general = not finding.locus.probes_vanish((*finding.holding, *finding.failing)[:3])
        return Outcome(Verdict.CONFIRMED, general=general, remark="to its printed digits", conditions=_name(system))
    failed_early = rounded and system.conditions and not outcome.missed_condition
    if failed_early and holds_when_rounded(replace(system, conditions=()), claim, rounded):
        return _missing(Curve(system, claim), "")
    if outcome.verdict is Verdict.REFUTED and _integrates_the_unknown(system, claim):
        return Outcome(Verdict.UNDECIDED, reason="the unknown stands inside an integral over the variable")
    return outcome


def _readings(system: System, claim: Sequence[sp.Eq], outcome: Outcome, finding: Finding) -> Iterator[Reading]:
    if outcome.missed_condition or all(trial.reality is Reality.COMPLEX for trial in finding.failing):
        yield from readings.real_roots(system, claim)
    if outcome.missed_condition:
        yield from readings.after_the_start(system, claim)
    yield from readings.whole_numbers(system, claim)
    if finding.locus.identity.anchors:
        yield from readings.tabulated_antiderivatives(system, claim)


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
    if identity.integrals and (end := divergent_end(curve.identity)) is not None:
        return Outcome(Verdict.UNDECIDED, reason=f"its integral seems to diverge at {readable(end)}"), None
    general = bool(curve.constants) and not finding.locus.probes_vanish(finding.holding[:3])
    outcome = replace(outcome, general=general, real=any(trial.reality < Reality.COMPLEX for trial in finding.holding))
    if system.conditions:
        outcome = _with_conditions(curve, outcome, finding)
    if outcome.verdict in (Verdict.PROVED, Verdict.CONFIRMED) and (jump := wrong_jump(curve, claim)) is not None:
        outcome = replace(outcome, verdict=Verdict.PARTIAL, jump=jump, explain=Explanation)
    return outcome, finding


def _is_formal(system: System, claim: Sequence[sp.Eq], outcome: Outcome, finding: Finding) -> bool:
    """Whether it holds and has no real point, like x² + y² = -1.

    A claim is spared if it may be meant as complex, in a parameter or a constant.
    """
    if outcome.real or not outcome.verdict.holds:
        return False
    curve = Curve(system, claim)
    fixed = [term for term in functions_in(*curve.relations) if term.free <= curve.parameters]
    if curve.is_complex or has_branches(curve.relations if outcome.general else fixed):
        return False
    return not is_real_somewhere(finding.locus)


def _is_degenerate(curve: Curve) -> bool:
    if not curve.determinant.free:
        return curve.determinant is ZERO
    identity = opaque(Identity((curve.determinant,), parameters=curve.parameters))
    return survey(identity, until_failure=True).verdict in (Verdict.PROVED, Verdict.CONFIRMED)


def _undetermined(system: System) -> Outcome:
    names = " and ".join(unknown.name for unknown in system.unknowns)
    return Outcome(Verdict.REFUTED, reason=f"the formula does not determine {names} as a function of {system.variable}")


def _name(system: System) -> str:
    points = {condition.at for condition in system.conditions}
    kind = "boundary" if len(points) > 1 or any(point.is_infinite for point in points) else "initial"
    return f"{kind} condition{'s' * (len(system.conditions) > 1)}" if points else ""


def _with_conditions(curve: Curve, outcome: Outcome, finding: Finding) -> Outcome:
    region = finding if finding.verdict is Verdict.PARTIAL else None
    met, name = meeting(curve, curve.system.conditions, region), _name(curve.system)
    if met.verdict is Verdict.REFUTED:
        return replace(_missing(curve, met.reason), general=outcome.general)
    if met.verdict is Verdict.UNDECIDED:
        return Outcome(Verdict.UNDECIDED, reason=f"it satisfies the equation, but {met.reason}")
    if region:
        return outcome
    if met.verdict is Verdict.PARTIAL and met.finding:
        how = partial(explain, met.finding.locus.identity, met.finding)
        return replace(outcome, verdict=Verdict.PARTIAL, subject=f"the {name}", explain=how)
    verdict = Verdict.CONFIRMED if met.verdict is Verdict.CONFIRMED else outcome.verdict
    return replace(outcome, verdict=verdict, conditions=name, explain=partial(constants, met.constants))


def _missing(curve: Curve, reason: str) -> Outcome:
    """The outcome that names the first condition that cannot be met together with those before it."""
    conditions = curve.system.conditions
    starts = (conditions[:count] for count in range(1, len(conditions)))
    missed = next((start for start in starts if meeting(curve, start).verdict is Verdict.REFUTED), conditions)[-1]
    return Outcome(
        Verdict.REFUTED,
        missed_condition=missed,
        conditions=_name(curve.system),
        reason=reason,
        explain=partial(_attained, curve, missed),
    )


def _attained(curve: Curve, condition: InitialValue) -> Explanation:
    stated = replace(curve.identity, residuals=(curve.derivative(condition.unknown, condition.order),))
    (term,) = stated.eliminated().residuals
    if curve.constants or not term.free <= curve.parameters | {curve.x}:
        return Explanation()
    value = readable(term).subs(curve.x.label, condition.at)
    has_none = value.has(sp.nan, sp.zoo, sp.AccumBounds) or any(power.base == 0 for power in value.atoms(sp.Pow))
    return Explanation(attained=None if has_none else value)


def _integrates_the_unknown(system: System, claim: Sequence[sp.Eq]) -> bool:
    """In ∫ x·y dx the unknown may be meant to vary with x; we hold it still, as for an exact equation."""
    integrals = sp.Tuple(*claim).atoms(sp.Integral)
    return any(system.variable in i.variables and i.function.has(*system.unknowns) for i in integrals)
