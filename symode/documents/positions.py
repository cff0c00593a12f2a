"""Offsets <-> lines and columns, both counted from 0. Lines end as the protocol says: at LF, CRLF or CR."""

import re
from bisect import bisect_right

from symode.notation.tree import Span

_LINE_END = re.compile(r"\r\n|\r|\n")
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_LONE_CR = re.compile(r"\r(?!\n)")
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


def lines_of(text: str) -> list[str]:
    """The lines with their ends. `str.splitlines` would also break at form feeds and the like."""
    return _LINE.findall(text)


def with_line_feeds(text: str) -> str:
    """The text with LF for each CR that stands alone. All offsets stay as they are."""
    return _LONE_CR.sub("\n", text)


class LineIndex:
    """An `encoding` names the unit of columns: "utf-8", "utf-16", or "utf-32" for code points."""

    def __init__(self, text: str) -> None:
        self.text = text
        self._starts = [0, *(found.end() for found in _LINE_END.finditer(text))]

    @property
    def newline(self) -> str:
        """The document's own line end."""
        found = _LINE_END.search(self.text)
        return found.group() if found else "\n"

    def line(self, offset: int) -> int:
        return bisect_right(self._starts, max(offset, 0)) - 1

    def position(self, offset: int, encoding: str = "utf-32") -> tuple[int, int]:
        line = self.line(offset)
        codec, width = _CODECS[encoding]
        before = self.text[self._starts[line] : max(offset, 0)]
        return line, len(before.encode(codec, "surrogatepass")) // width

    def offset(self, line: int, column: int, encoding: str = "utf-32") -> int:
        """A place past the end of a line or of the text is that end, and one inside a character is its start."""
        if line >= len(self._starts):
            return len(self.text)
        span = self.line_span(self._starts[max(line, 0)])
        codec, width = _CODECS[encoding]
        left = column * width
        for offset in range(span.start, span.end):
            left -= len(self.text[offset].encode(codec, "surrogatepass"))
            if left < 0:
                return offset
        return span.end

    def line_span(self, offset: int) -> Span:
        """The line that holds the offset, without its end."""
        start = self._starts[self.line(offset)]
        end = _LINE_END.search(self.text, start)
        return Span(start, end.start() if end else len(self.text))

    def indentation(self, offset: int) -> str:
        span = self.line_span(offset)
        line = self.text[span.start : span.end]
        return line[: len(line) - len(line.lstrip())]
