"""From a verdict to what the editor shows: the rules of evidence, for every language.

A formula that satisfies its equation, or a rival, gets a tick. One that fails is an error only as far as the reader's
evidence goes (see `Evidence`), and when in doubt we say nothing.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import sympy as sp

from symode.algebra.system import System
from symode.documents.model import Claim, Evidence, Ode, SymmetryClaim
from symode.documents.report import ClaimReport
from symode.errors import InputError
from symode.notation import from_sympy, to_sympy, unicode
from symode.verdict import Verdict
from symode.verify.outcome import Outcome
from symode.verify.symtest import check_symmetry
from symode.workers.claims import outcome_of
from symode.workers.correction import smallest_correction
from symode.workers.lookalikes import constants_of, excuses_miss, is_line, is_lookalike, is_vacuous


def check_claim(ode: Ode, claim: Claim) -> ClaimReport:
    """The verdict on a claimed solution, and whether to show it."""
    try:
        return _judge(ode if claim.conditions is None else replace(ode, conditions=claim.conditions), claim)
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
    outcome = outcome_of(ode, claim.relations)
    if claim.evidence is Evidence.STATED:
        return _explained(ode, claim, outcome)
    if outcome.verdict.holds:
        return replace(_report(ode, outcome), marked=not is_vacuous(to_sympy.system(ode)))

    only_conditions = outcome.missed_condition is not None
    others = []
    for index, rival in enumerate(claim.rivals):
        if only_conditions and not rival.ode.conditions:
            continue  # satisfying the bare equation is no excuse for a wrong constant
        other = outcome_of(rival.ode, claim.relations)
        if other.verdict.holds and not is_vacuous(to_sympy.system(rival.ode)):
            return replace(_report(rival.ode, other), rival=index, marked=rival.earns_tick)
        others.append(other)

    silence = ClaimReport(outcome.verdict, "", marked=False)
    if any(other.verdict is Verdict.UNDECIDED for other in (outcome, *others)):
        is_noted = outcome.verdict is Verdict.UNDECIDED and claim.evidence is Evidence.OFFERED
        return _report(ode, outcome) if is_noted else silence
    if claim.evidence is Evidence.NEARBY or any(outcome_of(ode, c.relations).verdict.holds for c in claim.settled_by):
        return silence
    if only_conditions:
        report = _explained(ode, claim, outcome) if claim.final and not _passes(excuses_miss, ode, claim) else silence
        return report if claim.evidence is Evidence.OFFERED or report.correction else silence
    if any(other.missed_condition for other in others) or _passes(is_lookalike, ode, claim):
        return silence
    if claim.evidence is Evidence.LIKELY and not _is_shaped_like_an_answer(ode, claim):
        return silence
    report = _explained(ode if claim.final else _without_conditions(ode), claim, outcome)
    if _passes(is_line, ode, claim):
        return report if report.correction else silence
    follows = report.last_holding == len(claim.previous) - 1
    return report if claim.evidence is Evidence.OFFERED or report.correction or follows else silence


def _report(ode: Ode, outcome: Outcome) -> ClaimReport:
    unknowns = to_sympy.system(ode).unknowns

    def show(expression: sp.Expr) -> str:
        return unicode.write(from_sympy.tree(expression, unknowns))

    region = outcome.where(show) if outcome.verdict is Verdict.PARTIAL else ""
    return ClaimReport(outcome.verdict, outcome.message(show), region=region)


def _explained(ode: Ode, claim: Claim, outcome: Outcome) -> ClaimReport:
    """For a refuted claim, with its correction and the last line that holds."""
    report = _report(ode, outcome)
    if outcome.verdict is not Verdict.REFUTED:
        return report
    bare = _without_conditions(ode)
    lines = reversed(list(enumerate(claim.previous)))
    last = next((index for index, line in lines if outcome_of(bare, line.relations).verdict.holds), None)
    return replace(report, correction=smallest_correction(ode, claim.relations), last_holding=last)


def _without_conditions(ode: Ode) -> Ode:
    return replace(ode, conditions=())


def _passes(test: Callable[[System, Sequence[sp.Eq]], bool], ode: Ode, claim: Claim) -> bool:
    """With either sign of a ±."""
    system = to_sympy.system(ode)
    return any(test(system, branch) for branch in to_sympy.claims(claim.relations, ode))


def _is_shaped_like_an_answer(ode: Ode, claim: Claim) -> bool:
    """An answer has its constants, or initial conditions that fixed them. An asymptote or a tangent has neither."""
    system = to_sympy.system(ode)
    return bool(system.conditions or constants_of(system, to_sympy.claims(claim.relations, ode)[0]))
