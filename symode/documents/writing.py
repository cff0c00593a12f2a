"""The one way out: edits to a document, by the writer of its language. Each raises InputError if it cannot be made."""

from collections.abc import Sequence
from importlib import import_module
from typing import Protocol, cast

from symode.documents.model import Claim, Document, Edit, Problem, Statement
from symode.notation.tree import Relation


class _Writer(Protocol):
    def insert(self, document: Document, problem: Problem, statements: Sequence[Statement], /) -> list[Edit]: ...

    def replace(
        self, document: Document, problem: Problem, claim: Claim, relations: tuple[Relation, ...], /
    ) -> list[Edit]: ...

    def ignore(self, document: Document, problem: Problem, claim: Claim, /) -> list[Edit]: ...


def _writer(document: Document) -> _Writer:
    return cast(_Writer, import_module(f"symode.documents.{document.language.value}.writer"))


def insert(document: Document, problem: Problem, statements: Sequence[Statement]) -> list[Edit]:
    """Write the statements under the problem's equation."""
    return _writer(document).insert(document, problem, statements)


def replace(document: Document, problem: Problem, claim: Claim, relations: Sequence[Relation]) -> list[Edit]:
    """Make the claim say something else, touching the least text."""
    return _writer(document).replace(document, problem, claim, tuple(relations))


def ignore(document: Document, problem: Problem, claim: Claim) -> list[Edit]:
    """Mark the claim as not to be checked."""
    return _writer(document).ignore(document, problem, claim)


def edited(text: str, edits: Sequence[Edit]) -> str:
    """The text after edits that do not overlap. Insertions at one place keep their order."""
    parts, position = [], 0
    for edit in sorted(edits, key=lambda edit: edit.span.start):
        parts += [text[position : edit.span.start], edit.text]
        position = edit.span.end
    return "".join((*parts, text[position:]))
