"""From an outline to the problems of a document."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from symode.documents import directives
from symode.documents.latex import wording
from symode.documents.latex.candidates import Candidate
from symode.documents.latex.comments import Comments, nearest_above
from symode.documents.latex.evidence import Assessor
from symode.documents.latex.linking import Linker
from symode.documents.latex.mentions import Link, Mention
from symode.documents.latex.outline import Outline, Site
from symode.documents.latex.ties import Tie, tie
from symode.documents.model import Claim, Document, Language, Notice, Problem, SymmetryClaim
from symode.notation.tree import Span

MAX_NOTICES = 100


@dataclass(frozen=True)
class Habits:
    """Where a problem stands, for the writers."""

    first: Site
    last: Site
    """The formulas that begin and end its statement."""
    links: dict[Span, list[Link]]
    """Of all the claims of the document, by their spans."""
    path: Path | None


def document_of(language: Language, text: str, path: Path | None, outline: Outline) -> Document:
    comments = Comments(text, outline)
    linker = Linker(outline, comments)
    linker.run()
    assessor = Assessor(linker)
    claims: dict[Mention, list[Claim]] = {}
    links: dict[Span, list[Link]] = {}
    for group in _together(linker.links):
        claim = assessor.claim(group)
        claims.setdefault(group[0].mention, []).append(claim)
        links[claim.span] = group
    symmetries = _symmetries(linker)
    settings = comments.settings(linker.mentions)
    problems, notices = [], [*_faults(linker), *comments.notices]
    for mention in linker.mentions:
        problem = Problem(
            mention.ode,
            mention.span,
            tuple(claims.get(mention, ())),
            tuple(symmetries.get(mention, ())),
            label=linker.labels.of.get(mention),
            habits=Habits(mention.site, mention.end, links, path),
        )
        if mention in settings:
            problem, faults = directives.amend(problem, settings[mention])
            notices += faults
        problems.append(problem)
    return Document(language, text, tuple(problems), tuple(sorted(notices, key=lambda n: n.span.start)[:MAX_NOTICES]))


def _together(links: list[Link]) -> Iterator[list[Link]]:
    """A solution of a system needs a formula for each unknown, one after the other."""
    group: list[Link] = []
    for link in links:
        is_next = (
            group and group[0].mention is link.mention and link.site.place.sentence - group[-1].site.place.sentence <= 1
        )
        if not is_next or any(other.unknown == link.unknown for other in group):
            group = []
        group.append(link)
        if len(group) == len(link.mention.ode.unknowns):
            yield group
            group = []


def _symmetries(linker: Linker) -> dict[Mention, list[SymmetryClaim]]:
    """`\\xi = ..., \\eta = ...` under a first-order equation, where the words or a comment say what they are."""
    found: dict[Mention, list[SymmetryClaim]] = {}
    for site, content in linker.contents.items():
        if not {"xi", "eta"} <= content.defined.keys() or site in linker.comments.ignored:
            continue
        parts = {part.subject: part for part in content.parts if isinstance(part, Candidate)}
        if linker.comments.solves(site):
            mention = linker.comments.equation_for(site, linker.labels, linker.mentions)
        else:
            words = wording.of("".join(linker.outline.sentence(site.place)))
            mention = nearest_above(linker.mentions, site.outer.start) if words.symmetry and not words.doubts else None
            mention = mention.head if mention and tie(mention.site.place, site.place) > Tie.APART else None
        if (
            mention is None
            or not {"xi", "eta"} <= parts.keys()
            or mention.equation.order * len(mention.ode.unknowns) > 1
        ):
            continue
        xi, eta = parts["xi"], parts["eta"]
        is_known = (xi.names | eta.names) <= {"xi", "eta", *mention.names, *mention.ode.unknowns}
        if xi.sides[-1] and eta.sides[-1] and (is_known or linker.comments.solves(site)):
            span = Span(min(xi.span.start, eta.span.start), max(xi.span.end, eta.span.end)).moved(site.inner.start)
            found.setdefault(mention, []).append(SymmetryClaim(xi.sides[-1], eta.sides[-1], span))
    return found


def _faults(linker: Linker) -> Iterator[Notice]:
    """An ambiguous number is worth a word only where it hides an equation, or stands under one."""
    for site, content in linker.contents.items():
        for fault in content.faults[:1] if site not in linker.comments.ignored else ():
            above = nearest_above(linker.mentions, site.outer.start)
            is_near = above is not None and site.place.paragraph - above.site.place.paragraph <= 1
            if content.hides_equation or is_near or "the limit of" in fault.message:
                yield Notice(fault.message, fault.span.moved(site.inner.start), "warning")
