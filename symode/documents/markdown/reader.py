"""Find the problems of a Markdown file."""

from pathlib import Path

from symode.documents.latex.problems import document_of
from symode.documents.markdown.scanning import scan
from symode.documents.model import Document, Language


def read(text: str, path: Path | None = None) -> Document:
    """Markdown has only the macros that it defines itself, so the path leads nowhere."""
    return document_of(Language.MARKDOWN, text, path, scan(text))
