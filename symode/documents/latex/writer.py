"""Edits to a LaTeX file."""

import re
from collections.abc import Sequence

from symode.documents.latex import editing
from symode.documents.latex.editing import Markup, replace
from symode.documents.latex.reader import read
from symode.documents.model import Claim, Document, Edit, Problem, Statement
from symode.notation.greek import NAME_OF

__all__ = ["ignore", "insert", "replace"]

_ESCAPES = str.maketrans(
    {
        **{character: f"\\{character}" for character in "#$%&_{}"},
        **{letter: f"$\\{name}$" for letter, name in NAME_OF.items()},
        **{"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", "<": "$<$", ">": "$>$"},
        **{"≠": r"$\ne$", "′": "$'$", "−": "$-$", "²": "$^2$", "·": r"$\cdot$"},
    }
)

_LATEX = Markup(
    read,
    comment="% {}",
    escape=lambda words: words.translate(_ESCAPES),
    margin=lambda line: line[: len(line) - len(line.lstrip())],
    ends_block=re.compile(r"^[^%]*?(?:[$}&]|\\(?:\\|end|item|task|[(\[]|q?quad))"),
    blank_lines=False,
)


def insert(document: Document, problem: Problem, statements: Sequence[Statement]) -> list[Edit]:
    return editing.insert(_LATEX, document, problem, statements)


def ignore(document: Document, problem: Problem, claim: Claim) -> list[Edit]:
    return editing.ignore(_LATEX, document, problem, claim)
