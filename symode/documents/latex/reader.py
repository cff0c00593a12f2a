"""Find the problems of a LaTeX file."""

from dataclasses import replace
from pathlib import Path

from symode.documents.latex.problems import document_of
from symode.documents.latex.scanning import scan
from symode.documents.model import Document, Language
from symode.documents.positions import with_line_feeds


def read(text: str, path: Path | None = None) -> Document:
    """`path` leads to the macros in other files."""
    fed = with_line_feeds(text)
    return replace(document_of(Language.LATEX, fed, path, scan(fed, path)), text=text)
