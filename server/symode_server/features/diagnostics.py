"""Diagnostics while typing: syntax errors, refuted claims, and a faint note on undecided ones.

Each version of a source has one review, which the next version cancels. So a stale result is never published.
"""

import asyncio
from collections.abc import Iterable, Iterator, Mapping

from lsprotocol import types

from symode.documents.model import Claim
from symode.documents.report import ClaimReport
from symode.notation.tree import Span
from symode.verdict import Verdict
from symode.workers.requests import Describe
from symode.workers.results import claim_report
from symode_server.server import Server
from symode_server.snapshot import Formula, Snapshot, Source, about_rival
from symode_server.verdicts import Check

_PAUSE = 0.1
"""Typing has paused after this long without a change."""
_PATIENCE = 0.3
"""How long what is known waits for the checks still running, so that an underline does not flicker."""

_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    Verdict.REFUTED: types.DiagnosticSeverity.Error,
    Verdict.UNDECIDED: types.DiagnosticSeverity.Hint,
}


def review(server: Server, source: Source, *, typing: bool) -> None:
    if earlier := server.reviews.get(source.uri):
        earlier.cancel()
    server.reviews[source.uri] = server.tasks.start(_review(server, source.uri, _PAUSE if typing else 0), source.uri)


def clear(server: Server, uris: Iterable[str]) -> None:
    for uri in uris:
        if server.published.pop(uri, None):
            server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))


def of_claim(server: Server, snapshot: Snapshot, formula: Formula, report: ClaimReport) -> types.Diagnostic | None:
    if not report.marked or report.verdict.holds:
        return None
    return types.Diagnostic(
        snapshot.location(formula.span).range,
        report.message,
        _SEVERITIES[report.verdict],
        code=report.verdict.value,
        source="symode",
        related_information=[
            types.DiagnosticRelatedInformation(snapshot.location(span), words)
            for span, words in _related(formula, report)
        ]
        if server.client.related_information and report.verdict is Verdict.REFUTED
        else None,
    )


def _related(formula: Formula, report: ClaimReport) -> Iterator[tuple[Span, str]]:
    yield about_rival(formula, report).problem.span, "The equation that it was checked against"
    if isinstance(formula.claim, Claim) and report.last_holding is not None:
        yield formula.claim.previous[report.last_holding].span, "The last line that still holds"


async def _review(server: Server, uri: str, delay: float) -> None:
    await asyncio.sleep(delay)
    snapshot = await server.documents.snapshot(uri)
    if snapshot is None:
        return
    checks = server.verdicts.update(snapshot)
    if snapshot.formulas and not server.warm:
        _warm_up(server, snapshot.formulas[0])
    pending = {check for check in checks.values() if not check.done()}
    while pending:
        done, pending = await asyncio.wait(pending, timeout=_PATIENCE)
        if pending:
            _publish(server, snapshot, checks, final=False)
        if pending and done:
            server.refresh_inlay_hints()
    _publish(server, snapshot, checks, final=True)
    if checks:
        server.refresh_inlay_hints()


def _warm_up(server: Server, first: Formula) -> None:
    """Start the workers and the typesetter on the hover that is likely to be asked for."""
    server.warm = True
    server.tasks.start(server.engine.run(Describe(first.problem.ode)))
    if server.client.rich_hover:
        server.typesetter.warm()


def _publish(server: Server, snapshot: Snapshot, checks: Mapping[Formula, Check], *, final: bool) -> None:
    """The final word on a version is always sent. Until then, only what the editor does not show already."""
    found: dict[str, list[types.Diagnostic]] = {buffer.uri: [] for buffer in snapshot.source.buffers}
    for uri, diagnostic in _diagnostics(server, snapshot, checks):
        found[uri].append(diagnostic)
    for buffer in snapshot.source.buffers:
        diagnostics = sorted(found[buffer.uri], key=lambda diagnostic: diagnostic.range.start)
        news = types.PublishDiagnosticsParams(buffer.uri, diagnostics, buffer.version)
        shown = server.published.get(buffer.uri, types.PublishDiagnosticsParams(buffer.uri, []))
        if news != shown and (final or diagnostics != shown.diagnostics):
            server.published[buffer.uri] = news
            server.text_document_publish_diagnostics(news)


def _diagnostics(
    server: Server, snapshot: Snapshot, checks: Mapping[Formula, Check]
) -> Iterator[tuple[str, types.Diagnostic]]:
    for document in snapshot.documents:
        for notice in document.notices:
            place, severity = snapshot.location(notice.span), _SEVERITIES[notice.severity]
            yield place.uri, types.Diagnostic(place.range, notice.message, severity, code="syntax", source="symode")
    for formula, check in checks.items():
        if formula.claim is not None and check.done():
            diagnostic = of_claim(server, snapshot, formula, claim_report(formula.claim, check.result()))
            if diagnostic:
                yield snapshot.location(formula.span).uri, diagnostic
