"""Pasted Unicode reads as it looks. Each character becomes exactly one, so that offsets stay right."""

import unicodedata

from symode.notation.greek import NAME_OF

SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱˣʸᵗᵃᵇᵏᵐ", "0123456789+-()nixytabkm", strict=True))
FRACTIONS = "¼½¾⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
DOTTED = {"ẋ": "x", "ẏ": "y", "ż": "z", "ṙ": "r", "ṡ": "s", "ṗ": "p", "ṁ": "m", "ṅ": "n", "ẇ": "w", "ḣ": "h", "Ṫ": "T"}
DOUBLY_DOTTED = {"ẍ": "x", "ÿ": "y"}

_LOOKALIKES = {
    "-": "−–—‐‑‒﹣",
    "*": "×·⋅∗∙•",
    "/": "÷∕⁄",
    "'": "′’‘´`ʹʼ",
    '"': "″”“ʺ",
    "|": "∣│",
    "=": "≡",
    "≤": "⩽≦",
    "≥": "⩾≧",
    ",": ";",
    # Zero-width spaces and joiners, the soft hyphen, marks of direction, invisible operators, a byte-order mark.
    " ": "\u200b\u200c\u200d\u2060\u00ad\u200e\u200f\u2061\u2062\ufeff",
}


class _Table(dict[int, str]):
    def __missing__(self, code: int) -> str:
        """Italic, full-width and subscript forms become the plain ones."""
        character = chr(code)
        plain = unicodedata.normalize("NFKC", character)
        return plain if len(plain) == 1 and character not in SUPERSCRIPTS and character not in NAME_OF else character


_TABLE = _Table({code: chr(code) for code in range(128)})
_TABLE.update({ord(other): plain for plain, others in _LOOKALIKES.items() for other in others})


def normalized(text: str) -> str:
    return text.translate(_TABLE)


def describe(character: str) -> str:
    """For a message about a character that may be invisible, or may look like a Latin letter."""
    if character.isascii() and character.isprintable():
        return f"'{character}'"
    name = unicodedata.name(character, "").lower() or f"U+{ord(character):04X}"
    return f"'{character}' ({name})" if character.isprintable() else name
