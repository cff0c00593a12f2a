"""Jupyter notebooks: the cells laid end to end as one text, so that names carry from one cell to the next.

The code cells make one document and the Markdown cells another. Each has blanks where the other's cells stand, so an
offset means the same in both.
"""

from __future__ import annotations

import json
import re
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import Any, Literal

from symode.documents.model import Document, Language
from symode.documents.python.reader import read_cells
from symode.documents.reading import read
from symode.errors import InputError
from symode.notation.tree import Span

_GAP = "\n\n"
_JSON_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"(?P<key>\s*+:)?')
_JSON_CHARACTER = re.compile(r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.|.", re.DOTALL)


@dataclass(frozen=True)
class Cell:
    """`language` is None for a cell that we do not read: raw text, or code for another kernel."""

    text: str
    language: Literal[Language.PYTHON, Language.MARKDOWN] | None = Language.PYTHON


class Notebook:
    """A notebook's cells, in order. It never changes: make a new one after an edit."""

    def __init__(self, cells: Iterable[Cell]) -> None:
        self.cells = tuple(cells)
        self._starts = list(accumulate((len(cell.text) + len(_GAP) for cell in self.cells), initial=0))[:-1]

    @cached_property
    def code(self) -> Document:
        spans = [
            Span(start, start + len(cell.text))
            for start, cell in zip(self._starts, self.cells, strict=True)
            if cell.language == Language.PYTHON
        ]
        return read_cells(self._text_in(Language.PYTHON), spans)

    @cached_property
    def prose(self) -> Document:
        return read(self._text_in(Language.MARKDOWN), Language.MARKDOWN)

    @property
    def documents(self) -> tuple[Document, Document]:
        return self.code, self.prose

    def offset(self, cell: int, offset: int) -> int:
        """The offset in the documents of an offset in a cell."""
        return self._starts[cell] + offset

    def locate(self, span: Span) -> tuple[int, Span]:
        """The cell in which a span of the documents starts, and the part of the span that lies in it."""
        cell = bisect_right(self._starts, span.start) - 1
        start, length = self._starts[cell], len(self.cells[cell].text)
        return cell, Span(min(span.start - start, length), min(span.end - start, length))

    def _text_in(self, language: Language) -> str:
        return _GAP.join(cell.text if cell.language == language else " " * len(cell.text) for cell in self.cells)


class NotebookFile(Notebook):
    """The notebook in the text of an `.ipynb` file. Raises InputError if the text is not one."""

    def __init__(self, text: str) -> None:
        self.text = text
        outline = _outline(text)
        if not isinstance(outline, dict) or not isinstance(outline.get("cells"), list):
            raise InputError("this is not a notebook in format 4: it has no list of cells; save it again in Jupyter")
        python = self._kernel_language(outline).lower().startswith("python")
        self._literals = [_source(cell, number) for number, cell in enumerate(outline["cells"], 1)]
        kinds = [self._string(cell.get("cell_type")) for cell in outline["cells"]]
        super().__init__(
            Cell(
                "".join(map(self._string, literals)),
                Language.MARKDOWN if kind == "markdown" else Language.PYTHON if kind == "code" and python else None,
            )
            for kind, literals in zip(kinds, self._literals, strict=True)
        )

    def file_span(self, span: Span) -> Span:
        """Where a span of the documents stands in the file's JSON."""
        cell, inside = self.locate(span)
        start = self._file_offset(self._literals[cell], inside.start, ending=False)
        return Span(start, max(start, self._file_offset(self._literals[cell], inside.end, ending=True)))

    def _file_offset(self, literals: Sequence[str], offset: int, *, ending: bool) -> int:
        """Between two strings of the source, an `ending` offset belongs to the first and any other to the second."""
        for literal in literals:
            length = len(self._string(literal))
            if offset < length or (offset == length and (ending or literal is literals[-1])):
                characters = _JSON_CHARACTER.finditer(self.text, int(literal) + 1)
                return next(match.start() for index, match in enumerate(characters) if index == offset)
            offset -= length
        return 0

    def _string(self, literal: object) -> str:
        return json.JSONDecoder().raw_decode(self.text, int(literal))[0] if isinstance(literal, str) else ""

    def _kernel_language(self, outline: dict[str, Any]) -> str:
        for section, key in (("kernelspec", "language"), ("language_info", "name")):
            metadata = outline.get("metadata")
            if isinstance(metadata, dict) and isinstance(metadata.get(section), dict) and key in metadata[section]:
                return self._string(metadata[section][key])
        return "python"


def _outline(text: str) -> object:
    """The parsed JSON, in which each string value is replaced by the digits of its offset in the text."""
    try:
        json.loads(text)
        return json.loads(_JSON_STRING.sub(lambda match: match[0] if match["key"] else f'"{match.start()}"', text))
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"this notebook is not valid JSON: {error.msg} at {place}") from None
    except (RecursionError, ValueError):
        raise InputError("this notebook's JSON is nested too deeply, or holds too long a number") from None


def _source(cell: object, number: int) -> list[str]:
    match cell:
        case {"source": str(literal)}:
            return [literal]
        case {"source": list(literals)} if all(isinstance(literal, str) for literal in literals):
            return literals
    raise InputError(f"cell {number} of this notebook has no source text; save it again in Jupyter")
