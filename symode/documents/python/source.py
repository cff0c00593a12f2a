"""Python text -> `ast` statements, however broken the text is, and their positions as offsets.

A cell that `ast` accepts is parsed whole. Any other is cut into statements by its brackets and indentation, and each
is parsed alone, so that an open bracket or an IPython magic costs one statement and no more.
"""

from __future__ import annotations

import ast
import re
import unicodedata
import warnings
from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property

from symode.notation.tree import Span

_LINE_END = re.compile(r"\r\n?|\n")
_INDENT = re.compile(r"[ \t\f]*")
_TOKEN = re.compile(
    r"""(?P<comment>\#[^\r\n]*+)
    | '''(?:[^'\\]++|\\.|'(?!''))*+''' | \"\"\"(?:[^"\\]++|\\.|"(?!""))*+\"\"\"
    | '(?:[^'\\\r\n]++|\\\r\n|\\.)*+'? | "(?:[^"\\\r\n]++|\\\r\n|\\.)*+"?
    | \\(?:\r\n?|\n) | (?P<open>[(\[{]) | (?P<close>[)\]}]) | (?P<end>\r\n?|\n)""",
    re.VERBOSE | re.DOTALL,
)
_MAGIC_WITH_CODE = re.compile(r"%(?:time|prun) (?=[^-])")
_CELL_OF_OTHER_CODE = re.compile(r"\s*%%(?!(?:time|timeit|capture|prun)\b)")
_BRANCH = re.compile(r"(?:if|elif|else|try|except|finally|match|case|with)\b")
_TARGETS = re.compile(r"(?:def|class)\s+(\w+)|(?:for\s+)?([\w\s,.()\[\]]*?)\s*(?:[-+*/@:]{0,2}=(?!=)|\bin\b)")
# Pasted spaces read as spaces. A form feed, unlike a space, does not indent the line that it begins.
_BLANKS = str.maketrans({"\xa0": " ", "\u202f": " ", "\u2009": " ", "\ufeff": "\f"})


class Broken(ast.stmt):
    """A statement that does not parse. `names` are those that it seems to assign."""

    names: tuple[str, ...]


class Source:
    """The text, with the offsets at which its lines start."""

    def __init__(self, text: str, cells: Sequence[Span]) -> None:
        self.text = text if text.isascii() else text.translate(_BLANKS)
        self.cells = [cell for cell in cells if not _CELL_OF_OTHER_CODE.match(text, cell.start, cell.end)]
        self._starts = [0, *(match.end() for match in _LINE_END.finditer(text))]
        self._wide_lines: dict[int, bytes | None] = {}

    @cached_property
    def parsed(self) -> dict[Span, list[ast.stmt]]:
        """The statements of each cell."""
        whole = {cell: _parse(self.at(cell), self.line_of(cell.start)) for cell in self.cells}
        return {cell: self._recover(cell) if statements is None else statements for cell, statements in whole.items()}

    @cached_property
    def comments(self) -> dict[int, Span]:
        """The comment on each line that has one, from its `#`."""
        return {
            self.line_of(token.start()): Span(*token.span())
            for cell in self.cells
            for token in _TOKEN.finditer(self.text, cell.start, cell.end)
            if token["comment"]
        }

    def span(self, node: ast.stmt | ast.expr) -> Span:
        end = self._offset(node.end_lineno or node.lineno, node.end_col_offset or 0)
        return Span(self._offset(node.lineno, node.col_offset), end)

    def at(self, span: Span) -> str:
        return self.text[span.start : span.end]

    def line_of(self, offset: int) -> int:
        """Lines count from 1, as in `ast`."""
        return bisect_right(self._starts, offset)

    def line(self, number: int) -> Span:
        """Without its line end."""
        start = self._starts[number - 1]
        end = _LINE_END.search(self.text, start)
        return Span(start, end.start() if end else len(self.text))

    def cell_of(self, offset: int) -> Span:
        return self.cells[bisect_right(self.cells, offset, key=lambda cell: cell.start) - 1]

    def margin(self, offset: int) -> Span:
        """The indentation of the line that holds the offset."""
        start = self._starts[self.line_of(offset) - 1]
        return Span(start, self._after_indent(start))

    def begins_line(self, offset: int) -> bool:
        return self.margin(offset).end == offset

    def has_own_line(self, statement: ast.stmt) -> bool:
        """Whether another statement could be put on a line above it."""
        start = self.span(statement).start
        return self.begins_line(start) and not (isinstance(statement, ast.If) and self.text.startswith("elif", start))

    def _after_indent(self, start: int) -> int:
        return match.end() if (match := _INDENT.match(self.text, start)) else start

    def _offset(self, line: int, column: int) -> int:
        """`ast` counts columns in bytes of UTF-8."""
        if line not in self._wide_lines:
            text = self.at(self.line(line))
            self._wide_lines[line] = None if text.isascii() else text.encode(errors="replace")
        wide = self._wide_lines[line]
        return self._starts[line - 1] + (column if wide is None else len(wide[:column].decode(errors="ignore")))

    def _recover(self, cell: Span) -> list[ast.stmt]:
        statements: list[ast.stmt] = []
        blocks = [(-1, statements)]
        start = cell.start
        while start < cell.end:
            code = self._after_indent(start)
            end, following = self._end_of_statement(start, cell.end)
            if code < end:
                depth = self._depth(start)
                while blocks[-1][0] >= depth:
                    blocks.pop()
                parsed, body = self._statement(start, Span(code, end))
                blocks[-1][1].extend(parsed)
                if body is not None:
                    blocks.append((depth, body))
            start = following
        return statements

    def _depth(self, start: int) -> int:
        return len(self.text[start : self._after_indent(start)].rpartition("\f")[2].expandtabs())

    def _end_of_statement(self, start: int, limit: int) -> tuple[int, int]:
        """Where its code ends and the next line starts. An open bracket ends at a word that is indented no further."""
        if self.text.startswith(("%", "!", "?"), self._after_indent(start)):
            end = _LINE_END.search(self.text, start, limit)
            return end.span() if end else (limit, limit)
        brackets, comment, depth = 0, None, self._depth(start)
        for token in _TOKEN.finditer(self.text, start, limit):
            brackets += (token.lastgroup == "open") - (token.lastgroup == "close")
            if token["comment"]:
                comment = token.start()
            elif token["end"]:
                word = self.text[(code := self._after_indent(token.end())) : code + 1].isidentifier()
                if brackets <= 0 or (word and self._depth(token.end()) <= depth):
                    return token.start() if comment is None else comment, token.end()
                comment = None
        return limit if comment is None else comment, limit

    def _statement(self, start: int, span: Span) -> tuple[list[ast.stmt], list[ast.stmt] | None]:
        """The statements of one logical line, and the list that takes the block under it if it is a header."""
        code, line = self.at(span).rstrip(), self.line_of(start)
        if magic := _MAGIC_WITH_CODE.match(code):
            code = "0;".ljust(magic.end()) + code[magic.end() :]
        header = code.endswith(":")
        # Under `if 1:` the code keeps its columns, whatever its indentation.
        margin = " " * (span.start - start)
        padded = margin + code + (" 0" if header else "")
        parsed = _parse("if 1:\n" + padded, line - 1) if margin else _parse(padded, line)
        if margin and parsed and isinstance(parsed[0], ast.If):
            parsed = parsed[0].body
        if parsed and not header:
            return parsed, None
        if parsed and isinstance(parsed[0], ast.FunctionDef | ast.ClassDef | ast.For | ast.While | ast.If | ast.With):
            parsed[0].body = []
            return parsed, parsed[0].body
        broken = self._broken(Span(span.start, span.start + len(code)), code)
        if _BRANCH.match(code) and header:
            branch = ast.copy_location(ast.If(ast.copy_location(ast.Constant(None), broken), [], []), broken)
            return [branch], branch.body
        return [broken], [] if code.startswith(("def ", "class ", "for ", "while ", "if ")) else None

    def _broken(self, span: Span, code: str) -> Broken:
        first, last = self.line_of(span.start), self.line_of(span.end)
        broken = Broken(
            lineno=first,
            col_offset=span.start - self._starts[first - 1],
            end_lineno=last,
            end_col_offset=len(self.text[self._starts[last - 1] : span.end].encode(errors="replace")),
        )
        targets = _TARGETS.match(code[:200].split(":", 1)[-1].lstrip() if _BRANCH.match(code) else code[:200])
        broken.names = tuple(re.findall(r"[^\W\d]\w*", targets[1] or targets[2])) if targets else ()
        return broken

    def end_of_block(self, statement: ast.stmt | ast.expr) -> int:
        """Where a statement ends, with its block. A recovered header does not know."""
        end = self.span(statement).end
        while isinstance(body := getattr(statement, "body", None), list) and body:
            statement = body[-1]
            end = max(end, self.span(statement).end)
        return min(end, self.line(self.line_of(end)).end)


def identifiers(text: str) -> set[str]:
    """The words of the code, without its strings, comments and attributes."""
    return set(re.findall(r"(?<![\w.])[^\W\d]\w*", unicodedata.normalize("NFKC", _TOKEN.sub(" ", text))))


def _parse(code: str, first_line: int) -> list[ast.stmt] | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            module = ast.parse(_LINE_END.sub("\n", code) if "\r" in code else code)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None
    return (module if first_line == 1 else ast.increment_lineno(module, first_line - 1)).body
