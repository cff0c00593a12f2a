"""The three dialects of a hover: plain text, Markdown, and Markdown with pictures and links.

Whatever comes from a document or a worker goes through `text` or `code`, so it stays text.
"""

import base64
import json
import re
from collections.abc import Sequence
from urllib.parse import quote

from lsprotocol import types

from symode.notation import unicode
from symode.notation.latex import printer as latex
from symode.notation.tree import Node
from symode_server.typesetting import Typesetter

_SPECIAL = re.compile(r"[\\`*_\[\]<>&~$|#]")
_LONGEST_TEXT = 2000
_ROOM_FOR_PICTURES = 80_000
"""VS Code shows a hover of more than 100,000 characters as raw text."""


class Plain:
    kind = types.MarkupKind.PlainText
    line_break = "\n"

    def text(self, words: str) -> str:
        words = " ".join(words.split())
        return words if len(words) <= _LONGEST_TEXT else words[:_LONGEST_TEXT] + "…"

    def strong(self, words: str) -> str:
        return self.text(words)

    def code(self, formula: str) -> str:
        return Plain.text(self, formula)

    def link(self, words: str, command: str, argument: object) -> str:
        """Nothing, where the client cannot follow it."""
        return ""

    async def display(self, lines: Sequence[Sequence[Node]]) -> str:
        """Formulas set apart, several to a line."""
        return "\n".join(map(_spelt, lines))


class Markdown(Plain):
    kind = types.MarkupKind.Markdown
    line_break = "  \n"

    def text(self, words: str) -> str:
        return _SPECIAL.sub(r"\\\g<0>", super().text(words))

    def strong(self, words: str) -> str:
        return f"**{self.text(words)}**"

    def code(self, formula: str) -> str:
        return f"`{super().code(formula).replace('`', '′')}`"

    async def display(self, lines: Sequence[Sequence[Node]]) -> str:
        return f"```text\n{(await super().display(lines)).replace('`', '′')}\n```"


class Rich(Markdown):
    """One serves one hover, for it counts the room that its pictures take."""

    def __init__(self, typesetter: Typesetter) -> None:
        self._typesetter = typesetter
        self._room = _ROOM_FOR_PICTURES

    def link(self, words: str, command: str, argument: object) -> str:
        # VS Code decodes the address twice, which would also undo the escapes in a document's URI.
        arguments = json.dumps([argument]).replace("%", r"\u0025")
        return f"[{self.text(words)}](command:{command}?{quote(arguments, safe='')})"

    async def display(self, lines: Sequence[Sequence[Node]]) -> str:
        pictures = []
        for line in lines:
            svg = await self._typesetter.svg(r",\quad ".join(map(latex.write, line)))
            if svg is None:
                return await super().display(lines)
            data = base64.b64encode(svg.encode()).decode()
            pictures.append(f"![{self.text(_spelt(line))}](data:image/svg+xml;base64,{data})")
        shown = self.line_break.join(pictures)
        if len(shown) > self._room:
            return await super().display(lines)
        self._room -= len(shown)
        return shown


def _spelt(line: Sequence[Node]) -> str:
    return Plain().text(",  ".join(map(unicode.write, line)))
