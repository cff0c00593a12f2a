"""Find the problems of a Markdown file."""

from dataclasses import replace
from pathlib import Path

from symode.documents.latex.problems import document_of
from symode.documents.markdown.scanning import scan
from symode.documents.model import Document, Language
from symode.documents.positions import with_line_feeds


def read(text: str, path: Path | None = None) -> Document:
    """Markdown has only the macros that it defines itself, so the path leads nowhere."""
    fed = with_line_feeds(text)
    return replace(document_of(Language.MARKDOWN, fed, path, scan(fed)), text=text)
