"""One version of a file or notebook, read: its problems, and where they stand in the editor."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from lsprotocol import types

from symode.documents.model import Claim, Document, Language, Ode, Problem, SymmetryClaim
from symode.documents.reading import read
from symode.documents.report import ClaimReport
from symode.documents.settings import OPTIONS
from symode.notation.tree import Span
from symode_server.buffer import Buffer, path_of

if TYPE_CHECKING:
    from symode.documents.notebook import Notebook

_OPTION = re.compile(rf"\s*(?:{'|'.join(OPTIONS)})\s*:", re.IGNORECASE)


@dataclass(frozen=True)
class Source:
    """A file, which is one buffer, or a notebook, which has one for each cell."""

    uri: str
    buffers: tuple[Buffer, ...]
    is_notebook: bool = False


@dataclass(frozen=True, eq=False)
class Formula:
    """Something to point at: a problem's equation, or else one of its claims."""

    document: Document
    problem: Problem
    claim: Claim | SymmetryClaim | None = None

    @property
    def span(self) -> Span:
        return (self.claim or self.problem).span

    @property
    def ode(self) -> Ode:
        """The problem's equation, with the conditions that this formula is meant for."""
        if isinstance(self.claim, Claim) and self.claim.conditions is not None:
            return replace(self.problem.ode, conditions=self.claim.conditions)
        return self.problem.ode


class Snapshot:
    """Making one reads the whole source, which is too slow for the event loop."""

    def __init__(self, source: Source, languages: Collection[str]) -> None:
        self.source = source
        self._places = {buffer.uri: place for place, buffer in enumerate(source.buffers)}
        self._notebook: Notebook | None = None
        self.documents: tuple[Document, ...] = ()
        if source.is_notebook:
            self._notebook = _notebook(source, languages)
            self.documents = self._notebook.documents
        elif (file := source.buffers[0]).language is not None and file.language in languages:
            self.documents = (read(file.text, file.language, path_of(file.uri)),)
        self.formulas = tuple(formula for document in self.documents for formula in _formulas(document))

    def buffer(self, uri: str) -> Buffer:
        return self.source.buffers[self._places[uri]]

    def location(self, span: Span) -> types.Location:
        place, inside = self._notebook.locate(span) if self._notebook else (0, span)
        buffer = self.source.buffers[place]
        return types.Location(buffer.uri, buffer.range(inside))

    def touching(self, uri: str, selection: types.Range) -> list[Formula]:
        """The formulas that a range overlaps or adjoins, in the order of their problems."""
        buffer = self.buffer(uri)
        span = self._placed(uri, Span(buffer.offset(selection.start), buffer.offset(selection.end)))
        return [formula for formula in self.formulas if _distance(formula.span, span) == 0]

    def near(self, uri: str, selection: types.Range) -> list[Formula]:
        """The formulas on the lines of a range: the nearest first, and of two that touch it, the shorter.

        A line of a `.ode` file that says how to solve an equation stands for that equation.
        """
        buffer = self.buffer(uri)
        start, end = buffer.offset(selection.start), buffer.offset(selection.end)
        lines = Span(buffer.lines.line_span(start).start, buffer.lines.line_span(max(start, end - 1)).end)
        if buffer.language is Language.ODE and _OPTION.match(buffer.text, lines.start, lines.end):
            return [formula for formula in self.formulas if formula.claim is None and formula.span.end < start][-1:]
        span, lines = self._placed(uri, Span(start, end)), self._placed(uri, lines)
        return sorted(
            (formula for formula in self.formulas if _distance(formula.span, lines) == 0),
            key=lambda formula: (_distance(formula.span, span), formula.span.end - formula.span.start),
        )

    def _placed(self, uri: str, span: Span) -> Span:
        """A span of a buffer, as one of the documents."""
        return span.moved(self._notebook.offset(self._places[uri], 0)) if self._notebook else span


def about_rival(formula: Formula, report: ClaimReport | None) -> Formula:
    """The same claim under the equation that its verdict is about, which may be a rival of its own."""
    if report is None or report.rival is None or not isinstance(formula.claim, Claim):
        return formula
    other = formula.claim.rivals[report.rival]
    problems = (problem for problem in formula.document.problems if problem.span == other.span)
    problem = replace(next(problems, formula.problem), ode=other.ode, span=other.span)
    return Formula(formula.document, problem, replace(formula.claim, conditions=None))


def _notebook(source: Source, languages: Collection[str]) -> Notebook:
    from symode.documents.notebook import Cell, Notebook  # like each reader, it is loaded when first needed

    def cell(buffer: Buffer) -> Cell:
        language = buffer.language
        if (language is Language.PYTHON or language is Language.MARKDOWN) and language in languages:
            return Cell(buffer.text, language)
        return Cell(buffer.text, None)

    return Notebook(map(cell, source.buffers))


def _formulas(document: Document) -> Iterator[Formula]:
    for problem in document.problems:
        yield Formula(document, problem)
        yield from (Formula(document, problem, claim) for claim in problem.claims)
        yield from (Formula(document, problem, symmetry) for symmetry in problem.symmetries)


def _distance(first: Span, second: Span) -> int:
    return max(first.start - second.end, second.start - first.end, 0)
