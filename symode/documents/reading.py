"""The one way in: a document's text -> its problems, by the reader of its language."""

from importlib import import_module
from pathlib import Path

from symode.documents.model import Document, Language, Notice
from symode.documents.xppaut.detection import is_xppaut
from symode.notation import limits
from symode.notation.tree import Span

_BY_SUFFIX = {
    ".ode": Language.ODE,
    ".tex": Language.LATEX,
    ".ltx": Language.LATEX,
    ".latex": Language.LATEX,
    ".md": Language.MARKDOWN,
    ".markdown": Language.MARKDOWN,
    ".py": Language.PYTHON,
}


def language_of(path: Path) -> Language | None:
    """By the ending alone. `read` tells an XPPAUT model from our own language."""
    return _BY_SUFFIX.get(path.suffix.lower())


def read(text: str, language: Language, path: Path | None = None) -> Document:
    """Always returns. `path` lets LaTeX find its macros."""
    if len(text) > limits.MAX_FILE_SIZE:
        return Document(language, text, notices=(Notice(limits.FILE_TOO_LARGE, Span(0, 1)),))
    if language is Language.ODE and is_xppaut(text):
        language = Language.XPPAUT
    document: Document = import_module(f"symode.documents.{language.value}.reader").read(text, path)
    return document
