"""Hovers: on an equation, how it was read and what is known of it at once; on a claim, its verdict."""

import asyncio
from collections.abc import Iterator, Sequence

from lsprotocol import types

from symode.advisor import pages
from symode.documents.assembly import order_of
from symode.documents.model import Claim, Condition, Ode
from symode.documents.report import ClaimReport
from symode.notation import unicode
from symode.notation.tree import Call, Name, Node, Relation
from symode.verdict import Verdict
from symode.workers.requests import Describe
from symode.workers.results import Description, Failure, TypeMatch
from symode_server.arguments import Arguments
from symode_server.command import Command, has_symmetries, solve_title
from symode_server.markup import Markdown, Plain, Rich
from symode_server.server import Server
from symode_server.snapshot import Formula, Snapshot, about_rival

_HEADINGS = {
    Verdict.PROVED: "✓ Proved",
    Verdict.CONFIRMED: "✓ Confirmed numerically",
    Verdict.PARTIAL: "✓ Partial",
    Verdict.REFUTED: "✗ Refuted",
    Verdict.UNDECIDED: "Undecided",
}
_ORDERS = {1: "First-order ODE", 2: "Second-order ODE", 3: "Third-order ODE", 4: "Fourth-order ODE"}
_LONGEST_EVIDENCE = 70
"""Beyond this the coefficients get a line of their own, or the editor would break the line inside one of them."""


async def hover(server: Server, params: types.HoverParams) -> types.Hover | None:
    uri = params.text_document.uri
    snapshot = await server.documents.snapshot(uri)
    if snapshot is None:
        return None
    under = snapshot.touching(uri, types.Range(params.position, params.position))
    for formula in sorted(under, key=lambda formula: formula.span.end - formula.span.start):
        markup = _markup(server)
        if formula.claim is None:
            blocks = await _equation(server, markup, formula.problem.ode, Arguments.at(snapshot, formula))
        elif (report := await server.verdicts.report(snapshot, formula)) and report.marked:
            blocks = await _claim(markup, snapshot, about_rival(formula, report), report)
        else:
            continue
        content = types.MarkupContent(markup.kind, "\n\n".join(filter(None, blocks)))
        return types.Hover(content, snapshot.location(formula.span).range)
    return None


def _markup(server: Server) -> Plain:
    if server.client.rich_hover:
        return Rich(server.typesetter)
    return Markdown() if server.client.markdown else Plain()


async def _equation(server: Server, markup: Plain, ode: Ode, place: Arguments) -> list[str]:
    reading, description = await asyncio.gather(markup.display(_lines(ode)), _describe(server, ode))
    blocks = [reading, markup.text(_kind(ode))]
    links = [markup.link(solve_title(ode), Command.SOLVE, place.to_json())]
    if has_symmetries(ode):
        links.append(markup.link("Explore", "symode.explore", place.to_json()))
    if isinstance(description, Failure):
        reason = "the time limit was reached" if description.status == "timeout" else description.message.rstrip(".")
        blocks.append(markup.text(f"Not classified: {reason}."))
    elif description:
        blocks += _findings(markup, description)
        links += _advice_links(markup, description)
    return [*blocks, " · ".join(filter(None, links))]


async def _describe(server: Server, ode: Ode) -> Description | Failure | None:
    return await server.engine.run(Describe(ode), first=True) if has_symmetries(ode) else None


def _lines(ode: Ode) -> list[Sequence[Node]]:
    """One equation shares its line with its conditions; a system has them on a line of their own."""
    conditions = [_condition(condition) for condition in ode.conditions]
    if len(ode.equations) == 1:
        return [[*ode.equations, *conditions]]
    return [*([equation] for equation in ode.equations), *([conditions] if conditions else [])]


def _condition(condition: Condition) -> Relation:
    return Relation(Call(condition.unknown, (condition.at,), condition.order), condition.value)


def _kind(ode: Ode) -> str:
    order, count = order_of(ode), len(ode.equations)
    kind = f"System of {count} ODEs" if count > 1 else _ORDERS.get(order, f"ODE of order {order}")
    unknowns = ", ".join(unicode.write(Call(unknown, (Name(ode.variable),))) for unknown in ode.unknowns)
    assumed = f", assuming {', '.join(map(unicode.write, ode.assumptions))}" if ode.assumptions else ""
    return f"{kind} for {unknowns}{assumed}."


def _findings(markup: Plain, description: Description) -> Iterator[str]:
    if description.types:
        yield markup.line_break.join(_evidence(markup, match) for match in description.types)
    if description.types is not None:
        yield markup.text(pages.summary(pages.most_useful([match.name for match in description.types])))
    if description.symmetry:
        infinitesimals = ", ".join(markup.code(unicode.write(relation)) for relation in description.symmetry.relations)
        yield f"{markup.strong('Symmetry')}: {infinitesimals}"


def _advice_links(markup: Plain, description: Description) -> Iterator[str]:
    for match in description.types or ():
        yield markup.link(f"Advice: {match.name}", "symode.showAdvice", match.name)
    if description.types == ():
        yield markup.link("Advice", "symode.showAdvice", pages.NO_TYPE)


def _evidence(markup: Plain, match: TypeMatch) -> str:
    values = ", ".join(markup.code(f"{name} = {unicode.write(value.tree)}") for name, value in match.coefficients)
    gap = markup.line_break if len(match.form) + len(values) > _LONGEST_EVIDENCE else " "
    return f"{markup.strong(match.name)}: {markup.code(match.form)}" + (f"{gap}with {values}" if values else "")


async def _claim(markup: Plain, snapshot: Snapshot, formula: Formula, report: ClaimReport) -> list[str]:
    claim, ode = formula.claim, formula.ode
    assert claim is not None
    if isinstance(claim, Claim):
        relations = claim.relations
    else:
        relations = (Relation(Name("xi"), claim.xi), Relation(Name("eta"), claim.eta))
    against = ", ".join(unicode.write(part) for line in _lines(ode) for part in line)
    heading, blocks = markup.strong(_HEADINGS[report.verdict]), [await markup.display([relations])]
    if report.verdict is Verdict.REFUTED and isinstance(markup, Rich):  # VS Code has the diagnostic in the same hover
        blocks.append(f"{heading} for {markup.code(against)}")
    else:
        blocks += [f"{heading}. {markup.text(report.message)}", f"Checked against {markup.code(against)}"]
    if report.correction:
        blocks.append(f"This would hold: {markup.code(', '.join(map(unicode.write, report.correction)))}")
    if has_symmetries(ode):
        blocks.append(markup.link("Explore", "symode.explore", Arguments.at(snapshot, formula).to_json()))
    return blocks
