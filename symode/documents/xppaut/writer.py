"""Edits to a model. They touch only comments, so the model stays what it was."""

from collections.abc import Sequence

from symode.documents.model import Claim, Document, Edit, Problem, Statement
from symode.documents.ode.style import Style
from symode.documents.ode.writer import patch
from symode.documents.positions import LineIndex
from symode.notation.tree import Relation, Span


def _style(document: Document, problem: Problem) -> Style:
    return Style(problem.ode, document.text[problem.span.start : problem.span.end])


def insert(document: Document, problem: Problem, statements: Sequence[Statement]) -> list[Edit]:
    index, style = LineIndex(document.text), _style(document, problem)
    comments = [
        f"symode: {each.role} {style.relations(each.relations)}"
        if each.role in ("solution", "symmetry")
        else style.remark(each)
        for each in statements
    ]
    end = index.line_span(problem.span.end).end
    start = f"{index.newline}{index.indentation(problem.span.start)}# "
    return [Edit(Span(end, end), "".join(start + comment for comment in comments))]


def replace(document: Document, problem: Problem, claim: Claim, relations: tuple[Relation, ...]) -> list[Edit]:
    style = _style(document, problem)
    if len(relations) == len(claim.relations) == 1:
        return [patch(document.text, claim.span, relations[0], style, problem.ode)]
    return [Edit(claim.span, style.relations(relations))]


def ignore(document: Document, problem: Problem, claim: Claim) -> list[Edit]:
    """Turns `symode: solution` into `symode: ignore solution`."""
    line = LineIndex(document.text).line_span(claim.span.start)
    keyword = document.text[line.start : claim.span.start].lower().rfind("solution")
    return [Edit(Span(line.start + keyword, line.start + keyword), "ignore ")]
