"""The inputs of a command -> their problems: files, folders, standard input, and equations typed as arguments."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from symode.documents import decoding
from symode.documents.model import Document, Language, Notice, Problem
from symode.documents.ode import reader as ode_reader
from symode.documents.positions import LineIndex
from symode.documents.reading import language_of, read
from symode.errors import InputError
from symode.notation import limits
from symode.notation.tree import Span

STANDARD_INPUT = "-"

_NOTEBOOK = ".ipynb"
_VENDORED = frozenset({"node_modules", "site-packages", "__pycache__", "vendor", "vendored", "third_party"})
_ENVIRONMENT_MARKS = ("pyvenv.cfg", "conda-meta")


@dataclass(frozen=True)
class Place:
    """Lines and columns count from 1."""

    path: str
    line: int
    column: int
    end_line: int

    def __str__(self) -> str:
        return f"{self.path}:{self.line}:{self.column}"


@dataclass(frozen=True)
class Source:
    """One file, or all the equations among the arguments. A notebook has two documents, over the same offsets."""

    path: str
    text: str
    documents: tuple[Document, ...]
    to_file: Callable[[Span], Span] = lambda span: span
    is_typed: bool = False
    first_line: int = 0
    """The lines above this one are not the user's."""

    @cached_property
    def problems(self) -> list[Problem]:
        found = (problem for document in self.documents for problem in document.problems)
        return sorted(found, key=lambda problem: problem.span.start)

    @property
    def notices(self) -> list[Notice]:
        return [notice for document in self.documents for notice in document.notices]

    @cached_property
    def index(self) -> LineIndex:
        return LineIndex(self.text)

    def place(self, span: Span) -> Place:
        span = self.to_file(span)
        line, column = self.index.position(span.start)
        end_line = self.index.line(max(span.start, span.end - 1))
        first, last = (max(each - self.first_line, 0) + 1 for each in (line, end_line))
        return Place(self.path, first, column + 1, last)


@dataclass(frozen=True)
class Unreadable:
    path: str
    reason: str


def is_readable_kind(path: Path) -> bool:
    return language_of(path) is not None or path.suffix.lower() == _NOTEBOOK


def typed(lines: Sequence[str]) -> Source:
    """Arguments are the lines of one `.ode` document."""
    text = "\n".join(lines)
    return Source("<arguments>", text, (ode_reader.read(text),), is_typed=True)


def stored(names: Sequence[str]) -> Iterator[Source | Unreadable]:
    """The named files, and those in the named folders, each once."""
    seen = set()
    for name in names:
        for found in _walk(name) if name != STANDARD_INPUT and os.path.isdir(name) else (name,):
            if isinstance(found, Unreadable):
                yield found
            elif (real := os.path.realpath(found)) not in seen:
                seen.add(real)
                try:
                    yield _standard_input() if found == STANDARD_INPUT else _file(found)
                except InputError as error:
                    yield Unreadable(found, str(error))


def _walk(top: str) -> Iterator[str | Unreadable]:
    """In order of name, without hidden entries, other people's code, and links to folders."""
    errors: list[OSError] = []
    for folder, subfolders, files in os.walk(top, onerror=errors.append):
        subfolders[:] = sorted(name for name in subfolders if not _is_skipped(Path(folder, name)))
        for path in (Path(folder, name) for name in sorted(files) if not name.startswith(".")):
            if is_readable_kind(path) and os.path.isfile(path):
                yield str(path)
    for error in errors:
        yield Unreadable(error.filename, f"the folder cannot be read: {str(error.strerror).lower()}")


def _is_skipped(folder: Path) -> bool:
    is_environment = any(os.path.exists(folder / mark) for mark in _ENVIRONMENT_MARKS)
    return folder.name.startswith(".") or folder.name in _VENDORED or is_environment


def _standard_input() -> Source:
    text = decoding.decode(sys.stdin.buffer.read(limits.MAX_FILE_SIZE + 1) if sys.stdin else b"")
    return Source("<stdin>", text, (read(text, Language.ODE),))


def _file(name: str) -> Source:
    path = Path(name)
    if not os.path.exists(path):
        raise InputError("there is no such file or folder")
    if path.suffix and not is_readable_kind(path):
        raise InputError("expected a file that ends in .ode, .tex, .md, .py or .ipynb")
    data = decoding.contents(path)
    text = decoding.decode(data)
    if path.suffix.lower() == _NOTEBOOK:
        from symode.documents.notebook import NotebookFile

        notebook = NotebookFile(text)
        return Source(name, text, notebook.documents, notebook.file_span)
    document = read(text, language_of(path) or Language.ODE, path.absolute())
    if document.notices and decoding.is_guessed(data):
        document = replace(document, notices=tuple(_naming_the_encoding(each, text) for each in document.notices))
    return Source(name, text, (document,))


def _naming_the_encoding(notice: Notice, text: str) -> Notice:
    if text[notice.span.start : notice.span.end].isascii():
        return notice
    return replace(notice, message=f"{notice.message}; the file was read as Windows-1252, so save it as UTF-8")
