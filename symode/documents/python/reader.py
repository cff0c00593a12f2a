"""Python source -> its problems."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Sequence
from pathlib import Path

from symode.documents import directives
from symode.documents.model import Document, Language, Notice, Problem, SymmetryClaim
from symode.documents.python import customs
from symode.documents.python.answers import attach_answers
from symode.documents.python.comments import Comments, symmetry_claim
from symode.documents.python.findings import Finding, Offer
from symode.documents.python.habits import Observer
from symode.documents.python.interpreter import Interpreter
from symode.documents.python.numerical import NumericalProblems
from symode.documents.python.source import Source
from symode.documents.python.symbolic import SymbolicProblems
from symode.errors import LimitError
from symode.notation import limits
from symode.notation.tree import Node, Span

_UNDEFINED_FUNCTION = re.compile(r"""Function\(\s*r?["']|cls\s*=\s*[\w.]*Function|init_session""")
_NAMED_LIKE_A_RATE = re.compile(rf"def (?:{customs.RHS_NAMES})\(")
_STEP = rf"(?:{customs.STEP_NAMES})\b"
_STEP_AS_A_FACTOR = re.compile(rf"\* ?\(?{_STEP}|[-+=] ?\(?{_STEP} ?[*/]|- ?[tx]\w*\[[\w +-]+\]\) ?\*")
_INCREMENT = re.compile(r"[-+]=|(?:=|return|append\() ?\(?\w+(?:\[[^\]\n]{1,20}\])? ?[-+]")
_LINES_TO_A_SYMMETRY = 30
_TOO_LARGE = (
    f"with its variables put in, this equation is past the limits of {limits.MAX_NODES:,} parts "
    f"and {limits.MAX_NESTING} levels, so it is not read"
)


def read(text: str, path: Path | None = None) -> Document:
    return read_cells(text, [Span(0, len(text))])


def read_cells(text: str, cells: Sequence[Span]) -> Document:
    """Each cell starts a line, and is parsed by itself. Names carry from one to the next."""
    if not _may_hold_an_ode(text):
        return Document(Language.PYTHON, text)
    source = Source(text, cells)
    program, comments = Interpreter(source), Comments(source)
    program.run()
    symbolic, numerical = SymbolicProblems(program), NumericalProblems(program, comments)
    attach_answers(program, symbolic, comments)
    findings = sorted((*symbolic.findings, *numerical.findings), key=lambda finding: finding.span.start)
    notices = [Notice(_TOO_LARGE, span, "warning") for span in (*symbolic.too_large, *numerical.too_large)]
    notices += _unknown_labels(findings, comments)
    symmetries, observer = _symmetries(findings, comments, source), Observer(source)
    problems = []
    for finding in findings:
        offers = _offers(finding, comments, notices)
        about = dict.fromkeys(each for site in finding.sites for each in comments.about(site))
        theirs = dict.fromkeys(each for offer in finding.offers for each in comments.about(offer.site))
        on_claims = {each for offer in finding.offers for place in offer.places for each in comments.about(place)}
        if any(each.keyword == "ignore" for each in about.keys() - on_claims):
            continue
        values = [part for each in finding.ode.conditions for part in (each.at, each.value)]
        if _is_within_limits([*finding.ode.equations, *finding.ode.assumptions, *values], finding.span, notices):
            claims, habits = tuple(offer.claim for offer in offers), observer.habits(finding, offers)
            stated = tuple(symmetries.get(finding, ()))
            problem = Problem(finding.ode, finding.span, claims, stated, label=finding.label or None, habits=habits)
            problem, faults = directives.amend(problem, about | theirs)
            problems.append(problem)
            notices += faults
    return Document(Language.PYTHON, text, tuple(problems), tuple(dict.fromkeys(notices)))


def _may_hold_an_ode(text: str) -> bool:
    """Most Python has none, and is dismissed here without being parsed."""
    if "solve_ivp" in text or "odeint" in text:
        return True
    if ("diff" in text or "Derivative" in text) and _UNDEFINED_FUNCTION.search(text):
        return True
    has_loop = "for " in text or "while " in text
    return bool(
        _NAMED_LIKE_A_RATE.search(text) or (has_loop and _STEP_AS_A_FACTOR.search(text) and _INCREMENT.search(text))
    )


def _offers(finding: Finding, comments: Comments, notices: list[Notice]) -> list[Offer]:
    return [
        offer
        for offer in sorted(finding.offers, key=lambda offer: offer.claim.span.start)
        if not any(map(comments.ignores, offer.places))
        and _is_within_limits(offer.claim.relations, offer.claim.span, notices)
    ]


def _is_within_limits(trees: Sequence[Node], span: Span, notices: list[Notice]) -> bool:
    try:
        for tree in trees:
            limits.check_size(tree)
    except LimitError as error:
        notices.append(Notice(str(error), span, "warning"))
        return False
    return True


def _unknown_labels(findings: Sequence[Finding], comments: Comments) -> list[Notice]:
    labels = {"", *(finding.label for finding in findings)}
    return [
        Notice(f"no equation or right-hand side that we can read is named {each.argument}", each.span, "warning")
        for _, each in comments.directives
        if each.keyword == "solves" and each.argument not in labels
    ]


def _symmetries(findings: Sequence[Finding], comments: Comments, source: Source) -> dict[Finding, list[SymmetryClaim]]:
    """A symmetry in a comment belongs to the equation under which it would have been inserted."""
    ordered = sorted(findings, key=lambda finding: finding.site.statement.lineno)
    found: dict[Finding, list[SymmetryClaim]] = {}
    for span, text in comments.symmetries() if ordered else ():
        line = source.line_of(span.start)
        finding = ordered[max(bisect_right(ordered, line, key=lambda each: each.site.statement.lineno) - 1, 0)]
        is_near = abs(line - source.line_of(source.end_of_block(finding.site.last))) <= _LINES_TO_A_SYMMETRY
        if is_near and not comments.ignores(span) and (claim := symmetry_claim(span, text, finding.ode)):
            found.setdefault(finding, []).append(claim)
    return found
