"""Edits to a Markdown file."""

import re
from collections.abc import Sequence

from symode.documents.latex import editing
from symode.documents.latex.editing import Markup, replace
from symode.documents.markdown.reader import read
from symode.documents.model import Claim, Document, Edit, Problem, Statement

__all__ = ["ignore", "insert", "replace"]

_MARKERS = re.compile(r"(?:[ \t>]|(?:[-*+]|\d{1,9}[.)])(?=[ \t]))*")


def _margin(line: str) -> str:
    """Quotation marks stay, and the markers of list items become spaces."""
    markers = _MARKERS.match(line)
    return re.sub(r"[^>\t]", " ", markers[0] if markers else "")


_MARKDOWN = Markup(
    read,
    comment="<!-- {} -->",
    escape=lambda words: re.sub(r"([\\`*_$<\[\]])", r"\\\1", words),
    margin=_margin,
    ends_block=re.compile(r"[$|]|\\[(\[]"),
    blank_lines=True,
)


def insert(document: Document, problem: Problem, statements: Sequence[Statement]) -> list[Edit]:
    return editing.insert(_MARKDOWN, document, problem, statements)


def ignore(document: Document, problem: Problem, claim: Claim) -> list[Edit]:
    return editing.ignore(_MARKDOWN, document, problem, claim)
