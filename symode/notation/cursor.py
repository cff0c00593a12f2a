"""A parser's place in its tokens, with its faults and its depth."""

from collections.abc import Sequence

from symode.errors import LimitError
from symode.notation import limits
from symode.notation.tokens import CLOSER, CLOSERS, Fault, Kind, Token, is_decimal_comma, span_of
from symode.notation.tree import Span


class Cursor:
    def __init__(self, tokens: Sequence[Token], *, located: bool) -> None:
        end = tokens[-1].end
        self.tokens = (*tokens, Token(Kind.SYMBOL, "", end, end))
        self.index = 0
        self.token = self.tokens[0]
        self.symbol = self.token.symbol
        self.faults: list[Fault] = []
        self._located = located
        self._nesting = 0
        self._last_fault = 0

    @property
    def at_end(self) -> bool:
        return self.index == len(self.tokens) - 1

    def peek(self, ahead: int = 1) -> Token:
        return self.tokens[min(self.index + ahead, len(self.tokens) - 1)]

    def advance(self) -> Token:
        taken = self.token
        if not self.at_end:
            self.index += 1
            self.token = self.tokens[self.index]
            self.symbol = self.token.symbol
        return taken

    def take(self, symbol: str) -> bool:
        if self.symbol != symbol:
            return False
        self.advance()
        return True

    def take_primes(self) -> int:
        count = 0
        while self.take("'"):
            count += 1
        return count

    def since(self, first: Token) -> Span | None:
        """The span of a node that began with this token."""
        return Span(first.start, max(first.start, self.tokens[self.index - 1].end)) if self._located else None

    def descend(self) -> None:
        self._nesting += 1
        if self._nesting > limits.MAX_NESTING:
            raise LimitError(limits.NESTED_TOO_DEEPLY)

    def ascend(self) -> None:
        self._nesting -= 1

    def fault(self, message: str, first: Token, last: Token | None = None) -> None:
        """Record a fault, unless it only follows from the one just before."""
        if not self.faults or self.index > self._last_fault + 1:
            self.faults.append(Fault(message, Span(first.start, (last or first).end)))
        self._last_fault = self.index

    def expected(self, what: str) -> None:
        if is_decimal_comma(self.tokens, self.index):
            self.decimal_comma(self.index)
        elif self.at_end:
            last = self.tokens[self.index - 1]
            self.fault(f"expected {what} after {_shown(last)}", last)
        else:
            self.fault(f"expected {what}, but found {_shown(self.token)}", self.token)

    def decimal_comma(self, index: int) -> None:
        whole, _, fraction = number = self.tokens[index - 1 : index + 2]
        message = (
            f"{whole.text},{fraction.text} has a decimal comma: write {whole.text}.{fraction.text}, "
            "or put a space after a comma that parts two items"
        )
        self.faults.append(Fault(message, span_of(number)))
        self._last_fault = self.index

    def close(self, opening: Token) -> None:
        """Take the bracket that matches `opening`. After a fault, go on behind the bracket that ends the group."""
        closer = CLOSER.get(opening.text, "|")
        if self.take(closer):
            return
        if self.at_end:
            self.fault(f"expected '{closer}' to close this '{opening.text}'", opening)
            return
        self.expected(f"'{closer}'")
        depth = 1
        while depth and not self.at_end:
            symbol = self.advance().symbol
            depth += (symbol in CLOSER) - (symbol in CLOSERS)
        self._last_fault = self.index


def _shown(token: Token) -> str:
    if token.symbol == "'":
        return "a prime"
    prefix = {Kind.DIFFERENTIAL: "d", Kind.DERIVATIVE: "d/d"}.get(token.kind, "")
    return f"'{prefix}{token.text}'"
