"""The statements of one block, and the notices about them. Offsets count from the start of the block."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Literal

from symode.documents.model import Notice
from symode.documents.ode.blocks import is_ignored
from symode.documents.ode.lines import KEYWORDS, Line, scan
from symode.documents.positions import lines_of
from symode.documents.settings import Misread, tokens_of
from symode.errors import InputError
from symode.notation.scope import Scope
from symode.notation.tokens import Token, split_items
from symode.notation.tree import Span

_FAULTS_SHOWN = 5


@dataclass(frozen=True)
class Entry:
    line: Line
    keyword: str
    """One of KEYWORDS, nothing for a bare formula, or "symode" for a comment that has no meaning here."""
    text: str
    """What follows the keyword or label."""
    offset: int
    """Of the text."""
    span: Span
    number: int | None = None
    """Of its line in the block. A `symode:` comment has none."""
    is_inherited: bool = False
    """It stands above the block, where its faults are reported."""

    def items(self, scope: Scope) -> list[Sequence[Token]]:
        """What stands between its commas. Raises InputError."""
        items = [item for item in split_items(tokens_of(self.text, scope, self.offset)) if item]
        if not items:
            raise InputError("expected an equation here")
        return items


def entries(text: str, *, inherited: bool = False) -> Iterator[Entry]:
    offset, previous = 0, Line()
    for number, raw in enumerate(lines_of(text)):
        line = scan(raw)
        if line.is_statement and not is_ignored(line, previous):
            span = Span(line.start, line.end).moved(offset)
            body = raw[line.body : line.end]
            yield Entry(line, line.keyword, body, offset + line.body, span, None if inherited else number, inherited)
        if (comment := line.directive) and comment.keyword != "ignore":
            keyword = comment.keyword if comment.keyword in KEYWORDS else "symode"
            span = comment.span.moved(offset)
            yield Entry(Line(), keyword, comment.argument, offset + comment.offset, span, None, inherited)
        offset += len(raw)
        previous = line


class Log:
    def __init__(self) -> None:
        self._notices: list[Notice] = []

    @property
    def notices(self) -> tuple[Notice, ...]:
        return tuple(sorted(dict.fromkeys(self._notices), key=lambda notice: notice.span.start))

    def add(self, message: str, span: Span, severity: Literal["error", "warning"] = "error") -> None:
        self._notices.append(Notice(message, span, severity))

    def has_error_within(self, span: Span) -> bool:
        return any(span.start <= each.span.start <= span.end and each.severity == "error" for each in self._notices)

    @contextmanager
    def catching(self, entry: Entry, span: Span | None = None) -> Iterator[None]:
        """Note an InputError at its own places, or else at `span` or the whole entry, and go on."""
        try:
            yield
        except InputError as error:
            if entry.is_inherited:
                return
            faults = error.faults[:_FAULTS_SHOWN] if isinstance(error, Misread) else ()
            placed = [Notice(fault.message, fault.span) for fault in faults if fault.span.end > fault.span.start]
            self._notices += placed or [Notice(str(error), span or entry.span)]
