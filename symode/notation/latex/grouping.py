"""Put in the brackets that paper leaves out: around the argument of `\\sin 2x` and the denominator of `t/RC`.

A document is somebody else's language, so where two readings are in use (`1/2x`, `\\sin x/2`, `\\ln 2\\,t`,
`2\\frac12`) the formula is refused.
"""

from dataclasses import dataclass
from enum import Enum, auto

from symode.errors import LimitError
from symode.notation import limits
from symode.notation.latex.lexemes import PARTED, TOUCHING, Unreadable
from symode.notation.latex.symbols import VARIABLE_LIKE
from symode.notation.tokens import Kind, Token

_WAVES = ("sin", "cos", "tan")


class Role(Enum):
    NUMBER = auto()
    LETTER = auto()
    """With its scripts."""
    BRACKET = auto()
    BRACES = auto()
    BUILT = auto()
    """A fraction or a root."""
    CLOSED = auto()
    """A factor that is never drawn into an argument: a derivative, a power of e, a function with its argument."""
    FUNCTION = auto()
    """Still without its argument."""
    DIFFERENTIAL = auto()
    OPERATOR = auto()


@dataclass
class Unit:
    role: Role
    tokens: list[Token]
    gap: int
    is_raised: bool = False

    @property
    def varies(self) -> bool:
        return any(token.kind is Kind.NAME and token.text in VARIABLE_LIKE for token in self.tokens)

    @property
    def is_sum(self) -> bool:
        """Whether it is a group with a sign of its own, which the page does not show to be a group."""
        depth = 0
        for token in self.tokens:
            depth += (token.symbol in ("(", "{")) - (token.symbol in (")", "}"))
            if depth == 1 and token.symbol in ("+", "-", "±", "∓"):
                return True
            if not depth:
                break
        return False


def symbol(text: str, start: int, end: int) -> Token:
    return Token(Kind.SYMBOL, text, start, end)


def enclosed(tokens: list[Token], brackets: str = "{}") -> list[Token]:
    if not tokens:
        raise Unreadable
    start, end = tokens[0].start, tokens[-1].end
    return [symbol(brackets[0], start, start), *tokens, symbol(brackets[1], end, end)]


def arrange(units: list[Unit]) -> list[Token]:
    """The tokens of one level of brackets."""
    done: list[Unit] = []  # from right to left, so that the argument of a function is complete when we reach it
    nesting = 0
    for unit in reversed(units):
        nesting = nesting + 1 if unit.role is Role.FUNCTION else 0
        if nesting > limits.MAX_NESTING:
            raise LimitError(limits.NESTED_TOO_DEEPLY)
        if unit.role is Role.FUNCTION:
            unit = Unit(Role.CLOSED, unit.tokens + _argument(unit, done), unit.gap)
        done.append(unit)
    tokens: list[Token] = []
    before: Unit | None = None
    while done:
        unit = done.pop()
        if before and Role.OPERATOR not in (before.role, unit.role):
            _check_neighbours(before, unit)
        tokens += unit.tokens
        if before and unit.tokens[0].symbol == "/":
            tokens += _denominator(before, done)
        before = unit
    return tokens


def _check_neighbours(left: Unit, right: Unit) -> None:
    if any(unit.role is Role.BRACES and unit.is_sum for unit in (left, right)):
        raise Unreadable
    if left.role is Role.LETTER and right.role is Role.NUMBER and right.gap == TOUCHING:
        raise Unreadable  # C1, or x^10
    if left.role is Role.NUMBER and not left.is_raised and right.role is Role.BUILT:
        parts = [token.kind is Kind.NUMBER or token.symbol for token in right.tokens if token.symbol not in ("{", "}")]
        if parts == [True, "/", True]:
            raise Unreadable  # a mixed number, or a product


def _argument(function: Unit, rest: list[Unit]) -> list[Token]:
    if not rest:
        raise Unreadable
    name = function.tokens[0].text
    first = rest.pop()
    is_coefficient = not first.varies and bool(rest) and rest[-1].role is Role.LETTER and rest[-1].varies
    if first.role is Role.BRACKET:
        if first.is_raised and (name == "log" or (name in _WAVES and first.is_sum)):
            raise Unreadable  # ln(x)^2 and sin(x + 1)^2 are each read in two ways
        if name in ("sin", "cos") and is_coefficient and not rest[-1].gap:
            raise Unreadable  # and so is cos(2n + 1)x
        return first.tokens
    if first.role is Role.BRACES and not first.is_raised:
        if is_coefficient and name != "log":
            raise Unreadable
        inside = first.tokens[1:-1]
        return [first.tokens[0]._replace(text="("), *_unbracketed(inside), first.tokens[-1]._replace(text=")")]
    if first.role in (Role.OPERATOR, Role.DIFFERENTIAL):
        raise Unreadable
    tokens, varies = list(first.tokens), first.varies
    while rest and first.role is not Role.CLOSED and _is_drawn_in(name, rest[-1], varies):
        varies = varies or rest[-1].varies
        tokens += rest.pop().tokens
    if len(rest) > 1 and rest[-1].tokens[0].symbol == "/" and first.role is not Role.CLOSED and not rest[-2].varies:
        raise Unreadable
    if name in _WAVES and not varies and len(rest) > 1 and rest[-1].tokens[0].symbol == "*" and rest[-2].varies:
        raise Unreadable  # sin ω·t
    return enclosed(tokens, "()")


def _unbracketed(tokens: list[Token]) -> list[Token]:
    """SymPy writes `\\operatorname{atan2}{\\left(y, x\\right)}`."""
    several = any(token.symbol == "," for token in tokens)
    return tokens[1:-1] if several and (tokens[0].symbol, tokens[-1].symbol) == ("(", ")") else tokens


def _is_drawn_in(function: str, unit: Unit, complete: bool) -> bool:
    if unit.role not in (Role.LETTER, Role.BUILT, Role.BRACKET, Role.BRACES):
        return False
    if not complete:
        if function == "log" and (unit.gap != TOUCHING or unit.role is not Role.LETTER):
            raise Unreadable
        return True
    if unit.gap == PARTED or (unit.role is not Role.LETTER and (function != "log" or unit.gap != TOUCHING)):
        return False
    if unit.gap != TOUCHING or unit.role is not Role.LETTER:
        raise Unreadable
    return True


def _denominator(numerator: Unit, rest: list[Unit]) -> list[Token]:
    if not rest or rest[-1].role is Role.OPERATOR:
        raise Unreadable
    first = rest.pop()
    tokens = list(first.tokens)
    is_fraction = numerator.role is first.role is Role.NUMBER
    if first.role in (Role.NUMBER, Role.LETTER) and not is_fraction:
        while rest and rest[-1].role is Role.LETTER and rest[-1].gap == TOUCHING:
            tokens += rest.pop().tokens
    if rest and rest[-1].role not in (Role.OPERATOR, Role.DIFFERENTIAL):
        is_parted = rest[-1].gap != TOUCHING if is_fraction else rest[-1].gap == PARTED
        if not is_parted:
            raise Unreadable
    return enclosed(tokens)
