"""TeX's own tokens: commands and single characters."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from symode.notation.greek import NAME_OF

TOUCHING, SPACED, PARTED = 0, 1, 2
"""What lies before a lexeme: nothing, white space, or a spacing command such as `\\,`."""


class Lexeme(NamedTuple):
    text: str
    start: int
    end: int
    gap: int = TOUCHING


class Unreadable(Exception):
    """The formula has something that we cannot read without guessing."""


_LEXEME = re.compile(r"((?:[\s\u200b\ufeff]|%[^\n]*)*+)(\\[a-zA-Z@]+|\\.|#[1-9]|[⁰¹²³⁴-⁹⁺⁻]+|.)", re.DOTALL)
_PASTED: dict[str, tuple[str, ...]] = {
    **{letter: (f"\\{name}",) for letter, name in NAME_OF.items()},
    **dict.fromkeys("−–", ("-",)),
    **dict.fromkeys("×·⋅∙", ("*",)),
    **dict.fromkeys("′’", ("'",)),
    **dict.fromkeys("⇒⟹⇔⟺", (r"\implies",)),
    "″": ("'", "'"),
    "‴": ("'", "'", "'"),
    "√": (r"\surd",),
    "±": (r"\pm",),
    "∓": (r"\mp",),
    "≡": (r"\equiv",),
    "≈": (r"\approx",),
    "≠": (r"\ne",),
    "≤": (r"\le",),
    "≥": (r"\ge",),
    "∈": (r"\in",),
    "∫": (r"\int",),
    "∞": (r"\infty",),
    "。": (".",),
    "、": (",",),
}


def split(text: str) -> list[Lexeme]:
    """Comments and white space are dropped, and pasted Unicode becomes what one would have typed."""
    lexemes = []
    position = 0
    while match := _LEXEME.match(text, position):
        start, position = match.span(2)
        piece, gap = match[2], SPACED if match[1] else TOUCHING
        if piece.isascii():
            lexemes.append(Lexeme(piece, start, position, gap))
        else:
            lexemes += [Lexeme(part, start, position, TOUCHING if n else gap) for n, part in enumerate(_typed(piece))]
    return lexemes


def _typed(piece: str) -> tuple[str, ...]:
    if piece in _PASTED:
        return _PASTED[piece]
    if piece[0] == "\\":
        return (r"\ " if piece[1].isspace() else piece,)
    plain = unicodedata.normalize("NFKC", piece)
    parts = tuple(part for character in plain for part in _PASTED.get(character, (character,)))
    match unicodedata.decomposition(piece[0]).partition(" ")[0]:
        case "<super>":
            return ("^", "{", *parts, "}")
        case "<sub>":
            return ("_", *parts)
        case "<font>" | "<wide>":
            return parts
    return (piece,)


def partners(lexemes: Sequence[Lexeme]) -> dict[int, int]:
    """For each opening brace that is closed, the place of its closing brace."""
    opened, found = [], {}
    for index, lexeme in enumerate(lexemes):
        if lexeme.text == "{":
            opened.append(index)
        elif lexeme.text == "}" and opened:
            found[opened.pop()] = index
    return found


def spelt(lexemes: Sequence[Lexeme]) -> str:
    """The text again, with single spaces."""
    return "".join(" " * bool(lexeme.gap) + lexeme.text for lexeme in lexemes).strip()
