"""The outline of a `.ode` file: its equations, with their claims beneath them."""

from collections.abc import Iterator

from lsprotocol import types

from symode.documents.model import Language, Problem
from symode.notation import unicode
from symode.notation.tree import Span
from symode_server.server import Server
from symode_server.snapshot import Snapshot

_LONGEST_NAME = 100


async def outline(
    server: Server, params: types.DocumentSymbolParams
) -> list[types.DocumentSymbol] | list[types.SymbolInformation]:
    uri = params.text_document.uri
    snapshot = await server.documents.snapshot(uri)
    if snapshot is None:
        return []
    symbols = [
        _symbol(snapshot, problem)
        for document in snapshot.documents
        if document.language in (Language.ODE, Language.XPPAUT)
        for problem in document.problems
    ]
    if server.client.nested_symbols:
        return symbols
    return [types.SymbolInformation(types.Location(uri, symbol.range), symbol.name, symbol.kind) for symbol in symbols]


def _symbol(snapshot: Snapshot, problem: Problem) -> types.DocumentSymbol:
    equations = _short(", ".join(map(unicode.write, problem.ode.equations)))
    claims = sorted(_claims(problem), key=lambda claim: claim[0].start)
    spans = [problem.span, *(span for span, _, _ in claims)]
    whole = Span(min(span.start for span in spans), max(span.end for span in spans))
    children = []
    for span, detail, text in claims:
        place = snapshot.location(span).range
        children.append(types.DocumentSymbol(_short(text), types.SymbolKind.Variable, place, place, detail))
    return types.DocumentSymbol(
        problem.label or equations,
        types.SymbolKind.Function,
        snapshot.location(whole).range,
        snapshot.location(problem.span).range,
        detail=equations if problem.label else None,
        children=children,
    )


def _claims(problem: Problem) -> Iterator[tuple[Span, str, str]]:
    for claim in problem.claims:
        yield claim.span, "solution", ", ".join(map(unicode.write, claim.relations))
    for symmetry in problem.symmetries:
        yield symmetry.span, "symmetry", f"ξ = {unicode.write(symmetry.xi)}, η = {unicode.write(symmetry.eta)}"


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_NAME else text[:_LONGEST_NAME] + "…"
