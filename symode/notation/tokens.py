"""The tokens of written mathematics. Each notation has its own lexer, and they share the grammar."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from symode.notation.tree import Span


class Kind(Enum):
    NUMBER = auto()
    NAME = auto()
    """Anything that may be a variable, a constant or a function; the scope tells which."""
    FUNCTION = auto()
    """Certainly a function: a known one under SymPy's name, or `diff`, `int` or `intat`."""
    DIFFERENTIAL = auto()
    """`dx`, with the text `x`."""
    DERIVATIVE = auto()
    """The prefix `d/dx`, with the text `x`. With no text it is a dot, which means the equation's own variable."""
    SYMBOL = auto()
    """One of `+ - ± ∓ * / ^ _ ' ! ( ) [ ] { } | , = != < <= > >= ∫ ∞`. Braces group, and never make a call."""


class Token(NamedTuple):
    kind: Kind
    text: str
    start: int
    end: int
    joined: bool = False
    """No space parts it from the token before, as in the denominator of `1/2x`."""
    order: int = 1
    """Of a derivative."""

    @property
    def symbol(self) -> str:
        """The text of a symbol, and nothing for any other kind."""
        return self.text if self.kind is Kind.SYMBOL else ""


@dataclass(frozen=True)
class Fault:
    """A syntax error, or a limit that was passed."""

    message: str
    span: Span


CLOSER = {"(": ")", "[": "]", "{": "}"}
CLOSERS = frozenset(CLOSER.values())


def span_of(tokens: Sequence[Token]) -> Span:
    return Span(tokens[0].start, tokens[-1].end)


def symbol_at(tokens: Sequence[Token], index: int) -> str:
    """The symbol there, and nothing for another kind of token or a place outside."""
    return tokens[index].symbol if 0 <= index < len(tokens) else ""


def after_primes(tokens: Sequence[Token], index: int) -> int:
    """The first place from `index` on that holds no prime."""
    while symbol_at(tokens, index) == "'":
        index += 1
    return index


def closing(tokens: Sequence[Token], opening: int) -> int:
    """Where the bracket that opens at this place closes, or the number of tokens if it never does."""
    depth = 0
    for index in range(opening, len(tokens)):
        symbol = tokens[index].symbol
        depth += (symbol in CLOSER) - (symbol in CLOSERS)
        if not depth:
            return index
    return len(tokens)


def is_decimal_comma(tokens: Sequence[Token], index: int) -> bool:
    """Whether this is a comma with whole numbers close on both sides, as in `0,5`."""
    if not 0 < index < len(tokens) - 1:
        return False
    before, comma, after = tokens[index - 1 : index + 2]
    return (
        comma.symbol == ","
        and before.kind is after.kind is Kind.NUMBER
        and (before.end, comma.end) == (comma.start, after.start)
        and (before.text + after.text).isdigit()
    )


def split_items(tokens: Sequence[Token]) -> list[Sequence[Token]]:
    """Cut at the commas outside brackets. What looks like a decimal comma stays, for the grammar to name."""
    items, start, depth = [], 0, 0
    for index, token in enumerate(tokens):
        symbol = token.symbol
        depth += (symbol in CLOSER) - (symbol in CLOSERS)
        if symbol == "," and depth <= 0 and not is_decimal_comma(tokens, index):
            items.append(tokens[start:index])
            start = index + 1
    return [*items, tokens[start:]]
