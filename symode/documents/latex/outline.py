"""The shape of a document, whatever its markup: nested blocks, sentences, and the formulas that stand in them."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto

from symode.documents.latex import wording
from symode.documents.latex.wording import DISPLAY, INLINE
from symode.notation.latex.macros import Macro, needed
from symode.notation.limits import MAX_FORMULA_LENGTH
from symode.notation.tree import Span

MAX_BLOCK_DEPTH = 64
"""Blocks that open deeper than this are not told apart."""
RUN_IN = 10
"""The level of a heading that is only bold text at the start of a paragraph."""
ROW = "table row"
"""The name of such a block."""

_BREAK = "\ufff9"
_BOUNDARY = re.compile(  # it begins with one set of characters, which `re` skips to quickly
    rf"[{_BREAK}。？！.?!\n](?:(?<=\n)[ \t\r]*\n|(?<=[{_BREAK}。？！])|(?<=[.?!])(?:(?<=[{INLINE}{DISPLAY}].)|"
    r"(?=[)'\"”»*_]*\s++[^a-zа-яé0-9(])|(?=\s*\n\s*\n)))"
)
_RELATION = re.compile(r"=|<|>|≡|≤|≥|＝|\\(?:equiv|coloneq|[lg]eq?(?:slant)?(?![a-z])|(?:long)?mapsto)")
_OPERATOR_FIRST = re.compile(r"(?:[\s&]|\\q?quad|\{\})*+(?:\+|\\(?:times|cdot)(?![a-z])|(?P<sign>-|\\pm|\\mp))")
_MOST_BETWEEN_PIECES = 40
_DISPLAY_NEXT = re.compile(rf"\s*{DISPLAY}")
_RUNS_ON = re.compile(r"\s*[a-zа-яé]")
_MAY_HAVE_MARKER = re.compile(r"\)|\.(?<=[A-E].) ")
_MARKER = re.compile(
    r"(?:^|(?<=[\n\t:])|(?<=^[.,;]))[ ~]*(?:\(?([a-hA-Hа-е]|[ivx]{1,4}|\d{1,2})\)|([A-E])\.(?= ))(?=[\s~]|$)"
)
_NUMBER = re.compile(r"[^\d:(]{0,40}?(\d+(?:\.\d+)*)\W*(?:[:(].*)?", re.DOTALL)
_FULL_STOP = re.compile(r"(?<!\\right)(?<!\\right )\.(?:\s|\\(?:end|label|tag)\{[^{}]*\}|\\[a-zA-Z]+|\\[\\,; ]|[}%])*$")
_ORDINALS = {
    **{letter: n for alphabet in ("abcdefgh", "абвгде") for n, letter in enumerate(alphabet, 1)},
    **{numeral: n for n, numeral in enumerate(("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x"), 1)},
}


class Kind(Enum):
    ROOT = auto()
    HEADING = auto()
    ENVIRONMENT = auto()
    GROUP = auto()
    """Braces, named after the command whose argument they are."""
    LIST = auto()
    ITEM = auto()
    ASIDE = auto()
    """A figure, table, footnote or hint: it interrupts nothing, and offers nothing."""


@dataclass(eq=False, slots=True)
class Block:
    kind: Kind
    name: str
    parent: Block | None
    is_answer: bool = False
    key: str = ""
    """The number of an item or of a heading such as "Exercise 3"."""
    is_typed: bool = False
    """A list or item that is only letters typed in the text, or an item whose number is typed."""
    level: int = 0
    """Of a heading. The arguments of one command share a number of their own here."""
    offset: int = 0
    """Where it opens, in the prose."""
    children: list[Block] = field(default_factory=list)
    """Without asides, and without groups that hold no formula."""
    index: int = -1
    """Among its parent's children."""
    lineage: tuple[Block, ...] = field(init=False, repr=False)
    """Itself, and then the blocks around it."""
    in_answer: bool = field(init=False)
    aside: Block | None = field(init=False, repr=False)
    """The outermost aside that it is, or is in."""

    def __post_init__(self) -> None:
        self.lineage = (self, *self.parent.lineage) if self.parent else (self,)
        self.in_answer = self.is_answer or bool(self.parent and self.parent.in_answer)
        self.aside = (self.parent and self.parent.aside) or (self if self.kind is Kind.ASIDE else None)


@dataclass(eq=False, slots=True)
class Place:
    block: Block
    siblings_before: int
    """How many children its block had so far."""
    offset: int
    """In the prose."""
    sentence: int = 0
    paragraph: int = 0


@dataclass(eq=False, slots=True)
class Site:
    """A formula that has a relation in it, in its place."""

    outer: Span
    inner: Span
    source: str
    """What to read: the inner text, at the same length."""
    opener: str
    closer: str
    is_display: bool
    macros: tuple[str, ...]
    """The definitions that it needs."""
    place: Place
    is_piece: bool = False
    """Of a long formula that the author has broken into several."""


@dataclass(frozen=True)
class Reference:
    label: str
    place: Place


@dataclass(frozen=True)
class Comment:
    text: str
    span: Span


class Outline:
    """A scanner calls these methods in the order of the text, and then `finish`."""

    def __init__(self, text: str, macros: Mapping[str, Macro]) -> None:
        """The scanner keeps `macros` up to date."""
        self.text, self.macros = text, macros
        self.block = Block(Kind.ROOT, "", None)
        self.entries: list[Site | Reference] = []
        self.comments: list[Comment] = []
        self.labels: dict[str, Block] = {}
        self.prose = ""
        self._pieces: list[str] = []
        self._length = 0
        self._starts: list[int] = []

    # Text

    def words(self, text: str) -> None:
        """Prose, in which `a)` or `(2)` at the start of a line or after a wide gap (a tab) begins an item."""
        position = 0
        if _MAY_HAVE_MARKER.search(text):
            for match in _MARKER.finditer(text):
                if number := self._typed_item(match[1] or match[2], text[position : match.start()]):
                    self.item(number)
                    position = match.end()
        self._pieces.append(text[position:])
        self._length += len(text) - position

    def _typed_item(self, marker: str, before: str) -> str | None:
        number = int(marker) if marker.isdigit() else _ORDINALS.get(marker.lower(), 0)
        style = "1" if marker.isdigit() else "i" if marker[0] in "ivx" else "A" if marker.isupper() else "a"
        lists = [block for block in self._typed_blocks() if block.kind is Kind.LIST and block.name == style]
        if number != 1 and not (
            lists and lists[0].children and number > int(lists[0].children[-1].key.partition(".")[0])
        ):
            return None
        self._append(before)
        if lists:
            self.block = lists[0]
        if number == 1:
            self.block = lists[0].parent or self.block if lists else self.block
            self.open(Kind.LIST, style, is_typed=True)
        return str(number)

    def _typed_blocks(self) -> Iterator[Block]:
        for block in self.block.lineage:
            owner = block.parent if block.kind is Kind.ITEM else block
            if not (owner and owner.kind is Kind.LIST and owner.is_typed):
                return
            yield block

    def _append(self, text: str) -> None:
        self._pieces.append(text)
        self._length += len(text)

    def end_sentence(self) -> None:
        self._append(_BREAK)

    def formula(self, edges: tuple[int, int, int, int], source: str, *, is_display: bool) -> None:
        """`edges` are where its opening delimiter starts and ends, and then its closing one."""
        if self.block.index < 0:
            self._adopt_groups()
        macros = needed(source[:MAX_FORMULA_LENGTH], self.macros) if self.macros and "\\" in source else ()
        has_relation = _RELATION.search(source) or (macros and any(map(_RELATION.search, macros)))
        runs_on = self._is_continuation(source, bool(has_relation))
        if has_relation:
            start, begin, finish, end = edges
            opener, closer = self.text[start:begin], self.text[finish:end]
            site = Site(Span(start, end), Span(begin, finish), source, opener, closer, is_display, macros, self._here())
            site.is_piece = runs_on
            self.entries.append(site)
        ends_sentence = "." in source and _FULL_STOP.search(source[-80:])
        self._append((DISPLAY if is_display else INLINE) + ("." if ends_sentence else ""))

    def _is_continuation(self, source: str, has_relation: bool) -> bool:
        """Whether it opens with an operator, right after another formula. If so, that one is marked as a piece."""
        opening = _OPERATOR_FIRST.match(source)
        last = self.entries[-1] if opening and self.entries else None
        if not (opening and isinstance(last, Site)) or (has_relation and opening["sign"]):
            return False
        is_next = self._length - last.place.offset < _MOST_BETWEEN_PIECES and last.place.block is self.block
        between = "".join(self._pieces[-_MOST_BETWEEN_PIECES:])[last.place.offset - self._length :] if is_next else ""
        if not is_next or between[1:].strip():
            return False
        last.is_piece = True
        return True

    def reference(self, label: str) -> None:
        self.entries.append(Reference(label, self._here()))
        self._append("(0)")

    def label(self, name: str) -> None:
        self.labels[name] = self.block

    def _here(self) -> Place:
        return Place(self.block, len(self.block.children), self._length)

    # Blocks

    def open(self, kind: Kind, name: str, *, is_answer: bool = False, is_typed: bool = False) -> Block | None:
        if len(self.block.lineage) > MAX_BLOCK_DEPTH:
            return None
        if kind not in (Kind.GROUP, Kind.ASIDE):
            self._adopt_groups()
        self.block = Block(kind, name, self.block, is_answer, is_typed=is_typed, offset=self._length)
        if kind not in (Kind.GROUP, Kind.ASIDE):
            self._adopt(self.block)
        if kind is not Kind.ASIDE:
            self.end_sentence()
        return self.block

    def _adopt_groups(self) -> None:
        block = self.block
        while block.kind is Kind.GROUP and block.index < 0 and block.parent:
            self._adopt(block)
            block = block.parent

    def _adopt(self, block: Block) -> None:
        if block.parent:
            block.index = len(block.parent.children)
            block.parent.children.append(block)

    def close(self, block: Block) -> None:
        """Close this block, if it is open, and all that were left open inside it."""
        if block.parent and block in self.block.lineage:
            self.block = block.parent
            if block.kind is not Kind.ASIDE:
                self.end_sentence()

    def item(self, key: str = "") -> None:
        """The next item of the innermost list. `key` is its number, where that is typed."""
        if not key:
            self._leave_typed_lists()
        for block in self.block.lineage:
            if block.kind is Kind.LIST:
                self.block = block
                break
            if block.kind is Kind.ENVIRONMENT and not key:
                self.block, block.kind = block, Kind.LIST  # a list that we did not know by its name
                break
        else:
            self.open(Kind.LIST, "")
        siblings = self.block.children
        following = int(siblings[-1].key) + 1 if siblings and siblings[-1].key.isdecimal() else 1
        self.open(Kind.ITEM, "", is_typed=bool(key))
        self.block.key = key or str(following)

    def row(self) -> None:
        """The next row of a table."""
        if self.block.name == ROW:
            self.close(self.block)
        self.open(Kind.ENVIRONMENT, ROW)

    def _leave_typed_lists(self) -> None:
        for block in list(self._typed_blocks()):
            self.block = block.parent or block

    def heading(self, level: int, title: str) -> None:
        """It lasts until the next of its level. Run-in headings nest, until one comes with the same first word."""
        self._leave_typed_lists()
        name = wording.first_word(title) if level == RUN_IN else f"level {level}"
        for block in self.block.lineage:
            if block.kind is not Kind.HEADING and level == RUN_IN:
                break
            if block.kind is Kind.HEADING and (block.name == name if level == RUN_IN else block.level >= level):
                self.block = block.parent or block
        self.open(Kind.HEADING, name, is_answer=wording.is_answer_title(title))
        self.block.level = level
        if number := _NUMBER.fullmatch(title[:200].strip()):
            self.block.key = number[1]

    # Sentences

    def finish(self) -> None:
        self.prose = prose = "".join(self._pieces)
        self._starts, paragraphs = [0], [0]
        for match in _BOUNDARY.finditer(prose):
            start, end = match.span()
            if match[0][0] == "\n":
                # A display belongs to its sentence, however many blank lines set it off.
                before = prose[max(0, start - 8) : start].rstrip()[-1:]
                if (_DISPLAY_NEXT.match(prose, end) and before != ".") or (
                    before == DISPLAY and _RUNS_ON.match(prose, end)
                ):
                    continue
                paragraphs.append(end)
            self._starts.append(end)
        self._starts.append(len(prose) + 1)
        for entry in self.entries:
            entry.place.sentence = bisect_right(self._starts, entry.place.offset) - 1
            entry.place.paragraph = bisect_right(paragraphs, entry.place.offset)

    def sentence(self, place: Place) -> tuple[str, str]:
        """The words of its sentence before this place and after it, cut short where the sentence runs on for pages."""
        start, end = self._starts[place.sentence], self._starts[place.sentence + 1]
        return self.prose[max(start, place.offset - 600) : place.offset], self.prose[
            place.offset + 1 : min(end, place.offset + 600)
        ]

    def sentences_before(self, offset: int, most: int) -> Iterator[str]:
        """The one that this offset in the prose is in, and those before it, nearest first."""
        number = bisect_right(self._starts, offset) - 1
        for each in range(number, max(number - most, -1), -1):
            yield self._whole(each)

    def sentences_around(self, place: Place, before: int, after: int) -> Iterator[str]:
        last = min(place.sentence + after, len(self._starts) - 2)
        return map(self._whole, range(max(place.sentence - before, 0), last + 1))

    def _whole(self, sentence: int) -> str:
        end = self._starts[sentence + 1]
        return self.prose[max(self._starts[sentence], end - 600) : end]

    def words_between(self, first: Place, second: Place) -> int:
        return wording.count(self.prose[first.offset : min(second.offset, first.offset + 600)])
