"""From a verdict to what the editor shows: the rules of evidence, for every language.

A formula that satisfies its equation, or a rival, gets a tick. One that fails is an error only as far as the reader's
evidence goes (see `Evidence`), and when in doubt we say nothing.
"""

from dataclasses import replace

import sympy as sp

from symode.documents.model import Claim, Evidence, Ode, SymmetryClaim
from symode.documents.report import ClaimReport
from symode.errors import InputError
from symode.notation import from_sympy, to_sympy, unicode
from symode.notation.tree import Relation
from symode.verdict import Verdict
from symode.verify.odetest import Outcome, check_solution
from symode.verify.symtest import check_symmetry
from symode.workers.correction import smallest_correction
from symode.workers.lookalikes import constants_of, is_lookalike

_WORST_FIRST = (Verdict.REFUTED, Verdict.UNDECIDED, Verdict.PARTIAL, Verdict.CONFIRMED, Verdict.PROVED)


def check_claim(ode: Ode, claim: Claim) -> ClaimReport:
    """The verdict on a claimed solution, and whether to show it."""
    try:
        return _judge(ode, claim)
    except InputError as error:
        return ClaimReport(Verdict.UNDECIDED, f"Not checked: {error}", marked=claim.evidence is Evidence.STATED)


def check_symmetry_claim(ode: Ode, claim: SymmetryClaim) -> ClaimReport:
    """The verdict on claimed infinitesimals."""
    try:
        xi, eta = (to_sympy.expression(node, ode, plain=True) for node in (claim.xi, claim.eta))
        return _report(ode, check_symmetry(to_sympy.system(ode).first_order, xi, eta))
    except InputError as error:
        return ClaimReport(Verdict.UNDECIDED, f"Not checked: {error}")


def _judge(ode: Ode, claim: Claim) -> ClaimReport:
    outcome = _outcome(ode, claim.relations)
    if outcome.verdict.holds:
        return _report(ode, outcome)
    if claim.evidence is Evidence.STATED:
        return _failure(ode, claim, outcome)

    only_conditions = outcome.missed_condition is not None
    failed: list[tuple[int | None, Ode, Outcome]] = [(None, ode, outcome)]
    for index, rival in enumerate(claim.rivals):
        if only_conditions and not rival.ode.conditions:
            continue  # satisfying the bare equation is no excuse for a wrong constant
        other = _outcome(rival.ode, claim.relations)
        if other.verdict.holds:
            return replace(_report(rival.ode, other), rival=index)
        failed.append((index, rival.ode, other))

    silence = replace(_report(ode, outcome), marked=False)
    if any(other.verdict is Verdict.UNDECIDED for _, _, other in failed):
        return replace(silence, marked=outcome.verdict is Verdict.UNDECIDED and claim.evidence is Evidence.OFFERED)
    for place, candidate, other in failed:
        if other.missed_condition is None:
            continue
        if claim.final and claim.evidence > Evidence.NEARBY and place is None:
            return _failure(ode, claim, outcome)
        bare = _without_conditions(candidate)
        step = _outcome(bare, claim.relations)
        return replace(_report(bare, step), rival=place) if step.verdict.holds and step.general else silence
    if claim.evidence is Evidence.NEARBY or _is_lookalike(ode, claim):
        return silence
    report = _failure(ode if claim.final else _without_conditions(ode), claim, outcome)
    if claim.evidence is Evidence.OFFERED:
        return report
    near_miss = report.correction is not None
    follows = report.last_holding == len(claim.previous) - 1
    return report if (near_miss or follows) and _is_shaped_like_an_answer(ode, claim) else silence


def _outcome(ode: Ode, relations: tuple[Relation, ...]) -> Outcome:
    """With ±, each sign must satisfy the equation, and one must meet the conditions."""
    system, rounded = to_sympy.system(ode), to_sympy.rounding(relations)
    outcomes = [check_solution(system, branch, rounded=rounded) for branch in to_sympy.claims(relations, ode)]
    meeting = [outcome for outcome in outcomes if outcome.missed_condition is None]
    return min(meeting or outcomes, key=lambda outcome: _WORST_FIRST.index(outcome.verdict))


def _report(ode: Ode, outcome: Outcome) -> ClaimReport:
    unknowns = to_sympy.system(ode).unknowns

    def show(expression: sp.Expr) -> str:
        return unicode.write(from_sympy.tree(expression, unknowns))

    return ClaimReport(outcome.verdict, outcome.message(show))


def _failure(ode: Ode, claim: Claim, outcome: Outcome) -> ClaimReport:
    report = _report(ode, outcome)
    if outcome.verdict is not Verdict.REFUTED:
        return report
    bare = _without_conditions(ode)
    lines = reversed(list(enumerate(claim.previous)))
    last = next((index for index, line in lines if _outcome(bare, line.relations).verdict.holds), None)
    return replace(report, correction=smallest_correction(ode, claim.relations), last_holding=last)


def _without_conditions(ode: Ode) -> Ode:
    return replace(ode, conditions=())


def _is_lookalike(ode: Ode, claim: Claim) -> bool:
    system = to_sympy.system(ode)
    return any(is_lookalike(system, branch) for branch in to_sympy.claims(claim.relations, ode))


def _is_shaped_like_an_answer(ode: Ode, claim: Claim) -> bool:
    """An answer has its constants, or initial conditions that fixed them. An asymptote or a tangent has neither."""
    system = to_sympy.system(ode)
    return bool(system.conditions or constants_of(system, to_sympy.claims(claim.relations, ode)[0]))
