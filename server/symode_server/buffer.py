"""One version of a text in the editor, and the protocol's positions in it.

pygls keeps texts too, but it also ends a line at a form feed or U+2028, which editors do not.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from lsprotocol import types
from pygls.uris import to_fs_path

from symode.documents.model import Language
from symode.documents.positions import LineIndex
from symode.notation.tree import Span


@dataclass(frozen=True)
class Buffer:
    """A file or a notebook's cell. `language` is None for one that we do not read."""

    uri: str
    language: Language | None
    version: int
    text: str
    encoding: str

    @cached_property
    def lines(self) -> LineIndex:
        return LineIndex(self.text)

    def offset(self, position: types.Position) -> int:
        return self.lines.offset(position.line, position.character, self.encoding)

    def position(self, offset: int) -> types.Position:
        return types.Position(*self.lines.position(offset, self.encoding))

    def range(self, span: Span) -> types.Range:
        return types.Range(self.position(span.start), self.position(span.end))

    def changed(self, version: int, changes: Iterable[types.TextDocumentContentChangeEvent]) -> Buffer:
        buffer = replace(self, version=version)
        for change in changes:
            text = change.text
            if isinstance(change, types.TextDocumentContentChangePartial):
                start, end = buffer.offset(change.range.start), buffer.offset(change.range.end)
                text = buffer.text[:start] + text + buffer.text[end:]
            buffer = replace(buffer, text=text)
        return buffer


def path_of(uri: str) -> Path | None:
    """None for a document that is not on disk, such as an untitled one."""
    path = to_fs_path(uri) if uri.startswith("file:") else None
    return Path(path) if path else None
