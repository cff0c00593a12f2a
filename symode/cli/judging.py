"""The commands that judge claims: check, odetest and symtest."""

from collections import Counter
from collections.abc import Collection, Iterator
from concurrent.futures import Future
from dataclasses import dataclass

from rich.text import Text

from symode.cli.arguments import Subject
from symode.cli.session import Session, Status, awaited
from symode.cli.sources import Source, Unreadable
from symode.cli.terminal import line, message
from symode.documents.model import Claim, Language, Notice, Problem, SymmetryClaim
from symode.documents.report import ClaimReport
from symode.notation import plain
from symode.notation.tree import Span
from symode.verdict import Verdict
from symode.workers.pool import Reply
from symode.workers.requests import CheckClaim, CheckSymmetry, Read
from symode.workers.results import Failure, Reading, claim_report


@dataclass(frozen=True)
class _Pending:
    """The jobs for one problem."""

    problem: Problem
    reading: Future[Reply[Reading]] | None
    checks: list[tuple[Claim | SymmetryClaim, Future[Reply[ClaimReport]]]]


@dataclass(frozen=True)
class _Finding:
    claim: Claim | SymmetryClaim
    report: ClaimReport
    equation: Span
    """Of the equation that the verdict is about, which may be a rival of the claim's own."""


def check(session: Session, found: Iterator[Source | Unreadable], *, verbose: bool) -> None:
    """Judge every claim, print what is wrong, and sum up."""
    tally = _judge(session, found, ("solution", "symmetry"), verbose=verbose)
    if not (tally["file"] or tally["equation"]):
        session.lacks("an equation, or a .ode, .tex, .md, .py or .ipynb file")
    elif not session.as_json and (tally["file"] or not any(tally[verdict] for verdict in Verdict)):
        verdicts = ", ".join(f"{tally[verdict]} {verdict}" for verdict in Verdict if tally[verdict])
        counts = (f"{tally[noun]} {noun}{'s' * (tally[noun] != 1)}" for noun in ("file", "equation") if tally[noun])
        session.terminal.complain(line((f"{', '.join(counts)}: {verdicts or 'no claims'}", "dim")))


def test(session: Session, found: Iterator[Source | Unreadable], subject: Subject) -> None:
    """Print the verdict on each claim of one kind. There must be one."""
    tally = _judge(session, found, (subject,), verbose=True)
    if not any(tally[verdict] for verdict in Verdict):
        session.lacks(f"an equation and a {subject} of it")


def _judge(
    session: Session, found: Iterator[Source | Unreadable], subjects: Collection[Subject], *, verbose: bool
) -> Counter[str]:
    """Report source by source, and count the files, the equations and the claims of each verdict."""
    batches = [
        (source, [_submit(session, source, problem, subjects) for problem in source.problems])
        for source in session.readable(found)
    ]
    tally: Counter[str] = Counter()
    for source, batch in batches:
        findings = sorted((each for pending in batch for each in _findings(pending)), key=lambda f: f.claim.span.start)
        notices = [*source.notices, *_unusable(source, batch)]
        tally.update(file=0 if source.is_typed else 1, equation=len(batch))
        tally.update(finding.report.verdict for finding in findings)
        if tally[Verdict.REFUTED]:
            session.note(Status.FAILED)
        if session.as_json or source.is_typed:
            session.complain_of(source, notices)
        if session.as_json:
            _record(session, source, batch, findings)
        elif source.is_typed and not notices:
            _answer(session, source, findings)
        elif not source.is_typed:
            shown = [finding for finding in findings if verbose or finding.report.verdict is Verdict.REFUTED]
            _list(session, source, notices, shown)
    return tally


def _is_ours(source: Source) -> bool:
    return source.documents[0].language is Language.ODE


def _submit(session: Session, source: Source, problem: Problem, subjects: Collection[Subject]) -> _Pending:
    ode = problem.ode
    pending = _Pending(problem, session.submit(Read(ode)) if session.as_json or _is_ours(source) else None, [])
    if "solution" in subjects:
        pending.checks.extend((claim, session.submit(CheckClaim(ode, claim))) for claim in problem.claims)
    if "symmetry" in subjects:
        pending.checks.extend((claim, session.submit(CheckSymmetry(ode, claim))) for claim in problem.symmetries)
    return pending


def _findings(pending: _Pending) -> Iterator[_Finding]:
    """Those that an editor would mark."""
    for claim, future in pending.checks:
        report = claim_report(claim, awaited(future).result)
        if not report.marked:
            continue
        if isinstance(claim, Claim) and report.rival is not None:
            yield _Finding(claim, report, claim.rivals[report.rival].span)
        else:
            yield _Finding(claim, report, pending.problem.span)


def _unusable(source: Source, batch: list[_Pending]) -> Iterator[Notice]:
    """An equation that reads well but has no meaning is an error in our language, and passed over in any other."""
    for pending in batch:
        reading = pending.reading and awaited(pending.reading).result
        if isinstance(reading, Failure) and reading.status in ("error", "invalid") and _is_ours(source):
            yield Notice(reading.message, pending.problem.span)


def _answer(session: Session, source: Source, findings: list[_Finding]) -> None:
    """The verdicts on typed claims, each under its claim if there are several."""
    for finding in findings:
        claim, report = source.text[finding.claim.span.start : finding.claim.span.end], finding.report
        session.terminal.say(message(claim if len(findings) > 1 else None, report.verdict, report.message))
        session.terminal.say(*_correction(report))


def _list(session: Session, source: Source, notices: list[Notice], findings: list[_Finding]) -> None:
    """A file's faults in source order, as a compiler prints them."""
    entries = [(notice.span.start, session.notice(source, notice)) for notice in notices]
    entries += [(finding.claim.span.start, _lines(source, finding)) for finding in findings]
    for _, lines in sorted(entries, key=lambda entry: entry[0]):
        session.terminal.say(*lines)


def _lines(source: Source, finding: _Finding) -> list[Text]:
    claim, report = finding.claim, finding.report
    if report.verdict is not Verdict.REFUTED:
        return [message(source.place(claim.span), report.verdict, report.message)]
    context = f"  The equation is on line {source.place(finding.equation).line}."
    if isinstance(claim, Claim) and report.last_holding is not None:
        context += f" The last line that holds is line {source.place(claim.previous[report.last_holding].span).line}."
    return [message(source.place(claim.span), "error", report.message), line((context, "dim")), *_correction(report)]


def _correction(report: ClaimReport) -> list[Text]:
    return [line(f"  This holds: {_written(report)}")] if report.correction else []


def _written(report: ClaimReport) -> str | None:
    return ", ".join(map(plain.write, report.correction)) if report.correction else None


def _record(session: Session, source: Source, batch: list[_Pending], findings: list[_Finding]) -> None:
    claims: dict[Span, list[dict[str, object]]] = {pending.problem.span: [] for pending in batch}
    for finding in findings:
        place, report = source.place(finding.claim.span), finding.report
        claims[finding.equation].append(
            {
                "line": place.line,
                "end_line": place.end_line,
                "column": place.column,
                "kind": "solution" if isinstance(finding.claim, Claim) else "symmetry",
                "verdict": report.verdict,
                "message": report.message,
                "correction": _written(report),
            }
        )
    for pending in batch:
        reading, place = pending.reading and awaited(pending.reading).result, source.place(pending.problem.span)
        sympy, own = reading.sympy if isinstance(reading, Reading) else None, claims.pop(pending.problem.span, [])
        if sympy or own:
            session.terminal.record(
                {"path": place.path, "line": place.line, "end_line": place.end_line, "sympy": sympy, "claims": own}
            )
