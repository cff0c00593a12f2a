"""What comments say: directives, the answers that people paste after `dsolve`, and symmetries."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property

from symode.documents import directives, fragments
from symode.documents.assembly import scope_of
from symode.documents.directives import Directive
from symode.documents.model import Ode, SymmetryClaim
from symode.documents.python import customs
from symode.documents.python.source import Source
from symode.documents.python.values import Site
from symode.errors import InputError
from symode.notation import plain
from symode.notation.functions import KNOWN
from symode.notation.tree import Call, Constant, Derivative, Name, Node, Relation, Span
from symode.notation.walk import map_sides, mentioned, transform, walk

_LEAD = re.compile(r"#+\s*(?:[\w\[\] ]{1,40}(?::|[-=]+>|→)|[-=]+>|>>>|→|(?:gives|returns|prints|yields)\b)?\s*")
_SYMMETRY = re.compile(r"#\s*(symmetry:\s*(xi\s*=[^#]*[^#\s]))")
_EQ = re.compile(r"\[?\s*Eq\(")
_LINES_OF_AN_ANSWER = 6


class Comments:
    def __init__(self, source: Source) -> None:
        self._source = source

    @cached_property
    def directives(self) -> list[tuple[int, Directive]]:
        """Each with the line that it is about: its own, or the next line of code if it stands alone."""
        found: list[tuple[int, Directive]] = []
        below, target = 0, 0
        comments = self._source.comments if "symode" in self._source.text.lower() else {}
        for line, span in reversed(comments.items()):
            alone = self._source.begins_line(span.start)
            below, target = (line, target if below == line + 1 else line + 1) if alone else (0, line)
            text = self._source.at(span)
            if directive := directives.find(text, span.start):
                is_whole = not text[: directive.span.start - span.start].strip("# \t")
                found.append((target if is_whole else line, directive))
        return sorted(found, key=lambda pair: (pair[0], pair[1].span.start))

    def about(self, place: Site | Span) -> list[Directive]:
        if not self.directives:
            return []
        lines = self._lines(place)
        start = bisect_left(self.directives, lines[0], key=lambda pair: pair[0])
        end = bisect_right(self.directives, lines[1], key=lambda pair: pair[0])
        return [directive for _, directive in self.directives[start:end]]

    def solves(self, site: Site) -> str | None:
        """The label in a `solves` directive about the statement."""
        return next((each.argument for each in self.about(site) if each.keyword == "solves"), None)

    def ignores(self, place: Site | Span) -> bool:
        return any(each.keyword == "ignore" for each in self.about(place))

    def _lines(self, place: Site | Span) -> tuple[int, int]:
        if isinstance(place, Span):
            return self._source.line_of(place.start), self._source.line_of(place.end)
        first = min(each.lineno for each in (place.statement, *getattr(place.statement, "decorator_list", ())))
        return first, self._source.line_of(self._source.end_of_block(place.last))

    def after(self, site: Site) -> Iterator[tuple[Span, bool]]:
        """The comments that follow a statement, each with whether it may introduce the next statement instead."""
        source, last = self._source, self._lines(site)[1]
        if last in source.comments:
            yield source.comments[last], False
        below = []
        for line in range(last + 1, last + 1 + _LINES_OF_AN_ANSWER):
            if line not in source.comments or not source.begins_line(source.comments[line].start):
                break
            below.append(source.comments[line])
        if below:
            is_followed = bool(re.match(r"(?:\r\n?|\n)[ \t]*[^\s#]", source.text[below[-1].end : below[-1].end + 200]))
            yield from ((span, is_followed) for span in below)

    def says_false(self, site: Site) -> bool:
        return any("False" in self._source.at(span) for span, _ in self.after(site))

    def answers(self, comment: Span, ode: Ode) -> list[Relation]:
        """The relations in `# Eq(y(x), ...)`, `# [Eq(...), Eq(...)]` or `# Output: y = ...`, if they fit."""
        text = self._source.at(comment)
        start = lead.end() if (lead := _LEAD.match(text)) else 0
        text = text[start:].partition("#")[0].rstrip(" \t.")
        start += comment.start
        pieces = _arguments_of_eq(text) if _EQ.match(text) else [Span(0, len(text))]
        relations = []
        for piece in pieces:
            parsed = plain.parse(text[piece.start : piece.end], scope_of(ode), start + piece.start)
            match parsed.items:
                case _ if parsed.faults:
                    return []
                case (Relation(operator="=") as relation,):
                    relations.append(Relation(relation.left, relation.right, span=piece.moved(start)))
                case (left, right) if (
                    piece.start and not isinstance(left, Relation) and not isinstance(right, Relation)
                ):
                    relations.append(Relation(left, right, span=Span(piece.start - 3, piece.end + 1).moved(start)))
                case _:
                    return []
        relations = [map_sides(each, lambda side: transform(side, lambda n: _settled(n, ode))) for each in relations]
        return relations if all(_fits(each, ode) for each in relations) else []

    def symmetries(self) -> Iterator[tuple[Span, str]]:
        """Each `# symmetry: xi = ..., eta = ...`, with the text after the colon."""
        for span in self._source.comments.values() if "symmetry:" in self._source.text else ():
            if found := _SYMMETRY.match(self._source.text, span.start, span.end):
                yield Span(*found.span(1)), found[2]


def symmetry_claim(span: Span, text: str, ode: Ode) -> SymmetryClaim | None:
    try:
        return SymmetryClaim(*fragments.pair(text, ode), span)
    except InputError:
        return None


def _arguments_of_eq(text: str) -> list[Span]:
    pieces, depth, start = [], 0, 0
    for bracket in re.finditer(r"[()]", text):
        depth += 1 if bracket[0] == "(" else -1
        if bracket[0] == "(" and depth == 1:
            start = bracket.end()
        elif bracket[0] == ")" and depth == 0:
            pieces.append(Span(start, bracket.start()))
    is_whole = depth == 0 and text.endswith((")", "]"))
    return pieces if is_whole and all(text.endswith("Eq(", 0, piece.start) for piece in pieces) else []


def _settled(node: Node, ode: Ode) -> Node:
    match node:
        case Call(name, (Name(ode.variable),), 0) if name in ode.unknowns:
            return Name(name, span=node.span)
        case Name("E") if "E" not in mentioned(*ode.equations):
            return Constant("e", span=node.span)
    return node


def _fits(relation: Relation, ode: Ode) -> bool:
    """Prose reads as a product of letters, and a condition or the equation itself is no answer."""
    names = mentioned(relation)
    values = (part for each in ode.conditions for part in (each.at, each.value))
    foreign = names - mentioned(*ode.equations, *values) - KNOWN.keys() - {ode.variable}
    for node in walk(relation):
        if isinstance(node, Derivative) or (isinstance(node, Call) and node.name in ode.unknowns):
            return False
    return not names.isdisjoint(ode.unknowns) and all(map(customs.is_constant_of_integration, foreign))
