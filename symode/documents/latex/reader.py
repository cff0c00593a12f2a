"""Find the problems of a LaTeX file."""

from pathlib import Path

from symode.documents.latex.problems import document_of
from symode.documents.latex.scanning import scan
from symode.documents.model import Document, Language


def read(text: str, path: Path | None = None) -> Document:
    """`path` leads to the macros in other files."""
    return document_of(Language.LATEX, text, path, scan(text, path))
