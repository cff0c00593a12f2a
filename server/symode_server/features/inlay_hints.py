"""Ticks beside the claims that hold."""

import asyncio

from lsprotocol import types

from symode.verdict import Verdict
from symode_server.server import Server

_TICKS = {Verdict.PROVED: "✓", Verdict.CONFIRMED: "✓ numerically", Verdict.PARTIAL: "✓ in part"}


async def inlay_hints(server: Server, params: types.InlayHintParams) -> list[types.InlayHint]:
    uri = params.text_document.uri
    if not server.settings.inlay_hints:
        return []
    if not server.client.refresh_inlay_hints:
        await _reviewed(server, uri)
    snapshot = await server.documents.snapshot(uri)
    if snapshot is None:
        return []
    hints = []
    for formula in snapshot.touching(uri, params.range):
        report = server.verdicts.known(snapshot, formula)
        if report and report.marked and report.verdict.holds:
            end = snapshot.location(formula.span).range.end
            label = f"✓ where {report.region}" if report.region else _TICKS[report.verdict]
            hints.append(types.InlayHint(end, label, tooltip=report.message, padding_left=True))
    return hints


async def _reviewed(server: Server, uri: str) -> None:
    """Wait for the verdicts, on behalf of a client that cannot be told to ask again."""
    while (source := server.documents.source(uri)) and not (review := server.reviews[source.uri]).done():
        await asyncio.wait([review])
