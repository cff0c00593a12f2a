"""What one line shows by itself: its keyword or label, its comment, and whether it differentiates anything."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from symode.documents import directives
from symode.documents.memo import TextMemo
from symode.notation import limits
from symode.notation.functions import BY_SPELLING, is_usual_function
from symode.notation.plain.characters import normalized
from symode.notation.plain.lexer import tokenize
from symode.notation.scope import bare_argument, is_differentiated
from symode.notation.tokens import CLOSER, CLOSERS, Kind, Token, after_primes, closing, split_items, symbol_at

KEYWORDS = ("hint", "way", "scheme", "symmetry", "solution", "assume", "function")

_HEAD = re.compile(
    rf"({'|'.join(KEYWORDS)})\s*:\s*|(assume|function)(?:\s++(?!=)|$)|(\w(?:[\w .-]*[\w.])?)\s*:(?!=)\s*", re.I
)
_LONGEST_HEAD = 200
_VARIABLES = frozenset("xt")


@dataclass(frozen=True, slots=True)
class Line:
    """Offsets count from the start of the line."""

    start: int = 0
    body: int = 0
    """Where the text after the keyword or label starts."""
    end: int = 0
    """Before any comment. A line with no statement ends at its start."""
    keyword: str = ""
    label: str = ""
    directive: directives.Directive | None = None
    has_comment: bool = False
    names: frozenset[str] = frozenset()
    alone: frozenset[str] = frozenset()
    """The names that occur with no bracket after them."""
    leader: str = ""
    """The y of a line that begins `y =`."""
    differentiated: frozenset[str] = frozenset()
    """Names that are surely unknowns: `y'`, `dy/dx`."""
    doubtful: frozenset[str] = frozenset()
    """Names that may be unknowns or known functions: `f'(x)`, `(x y)'`."""
    variables: frozenset[str] = frozenset()
    is_form: bool = False
    equations: int = 0
    """How many of its items have a derivative."""

    @property
    def is_statement(self) -> bool:
        return self.end > self.start

    @property
    def is_blank(self) -> bool:
        return not self.is_statement and not self.has_comment


@dataclass(frozen=True)
class Head:
    """The `y'(0) =` that an item begins with."""

    name: str
    order: int
    argument: Sequence[Token]
    rest: Sequence[Token]

    @property
    def bare(self) -> str | None:
        return self.argument[0].text if len(self.argument) == 1 and self.argument[0].kind is Kind.NAME else None


def head_of(item: Sequence[Token]) -> Head | None:
    order = item[0].order if item and item[0].kind is Kind.DERIVATIVE else 0
    first = 1 if order else 0
    if first >= len(item) or item[first].kind is not Kind.NAME:
        return None
    opening = after_primes(item, first + 1)
    if symbol_at(item, opening) != "(":
        return None
    end = closing(item, opening)
    if symbol_at(item, end + 1) != "=":
        return None
    return Head(item[first].text, order + opening - first - 1, item[opening + 1 : end], item[end + 2 :])


def names_in(tokens: Sequence[Token]) -> set[str]:
    return {token.text for token in tokens if token.kind in (Kind.NAME, Kind.DIFFERENTIAL)}


def is_at_a_point(item: Sequence[Token]) -> bool:
    """Whether an item looks like `y'(0) = 1` or `y'(x0) = b`, and not like `y'(x) = 1` or `y'(x + 1) = y`."""
    head = head_of(item)
    if head is None:
        return False
    point, value = names_in(head.argument), names_in(head.rest)
    if head.bare and (len(head.bare) == 1 or head.bare.isalpha()) and head.bare in value:
        return False
    is_chain = any(token.symbol == "=" for token in head.rest)
    return not (point | (set() if is_chain else value)) & {*_VARIABLES, head.name}


def derivatives_in(item: Sequence[Token]) -> tuple[set[str], set[str]]:
    """The names that the item differentiates: surely unknowns, and perhaps."""
    sure: set[str] = set()
    doubtful: set[str] = set()
    if is_at_a_point(item):
        return sure, doubtful
    opened: list[int] = []
    groups: list[tuple[int, int]] = []
    for index, token in enumerate(item):
        symbol = token.symbol
        if symbol in CLOSER:
            opened.append(index)
        elif symbol in CLOSERS and opened:
            start = opened.pop()
            operator = item[max(start - 1, 0)]
            by_operator = operator.kind is Kind.DERIVATIVE or operator[:2] == (Kind.FUNCTION, "diff")
            if by_operator or symbol_at(item, index + 1) == "'":
                while groups and groups[-1][0] > start:
                    groups.pop()
                groups.append((start, index))
        elif token.kind is Kind.NAME and is_differentiated(item, index):
            opening = after_primes(item, index + 1)
            if symbol_at(item, opening) != "(":
                sure.add(token.text)
            elif symbol_at(item, opening + 2) != ")" or item[opening + 1].kind is not Kind.NUMBER:
                doubtful.add(token.text)
    if not sure and not doubtful:
        doubtful = {name for start, end in groups for name in names_in(item[start:end])}
    return sure, doubtful


def likely_unknowns(line: Line) -> frozenset[str]:
    if line.differentiated:
        return line.differentiated
    if line.is_form:
        return line.variables - ({"t"} if "t" in line.variables else {"x"})
    unusual = frozenset(name for name in line.doubtful if not is_known_function(name))
    return unusual & {"y"} or unusual - _VARIABLES or unusual or line.doubtful


def is_known_function(name: str) -> bool:
    return is_usual_function(name) or name in BY_SPELLING


def _scan(text: str) -> Line:
    code, mark, comment = text.partition("#")
    directive = directives.find(comment, len(code) + 1)
    code = normalized(code).rstrip()
    start = len(code) - len(code.lstrip())
    head = _HEAD.match(code, start, start + _LONGEST_HEAD)
    body = head.end() if head else start
    keyword = (head[1] or head[2] or "").lower() if head else ""
    label = (head[3] or "") if head else ""
    if keyword not in ("", "solution", "assume") or not code:
        return Line(start, body, len(code), keyword, label, directive, bool(mark))

    # Of a line that is too long, the beginning tells enough.
    tokens = tokenize(code[body : body + limits.MAX_FORMULA_LENGTH]).tokens
    found = [] if keyword else [derivatives_in(item) for item in split_items(tokens)]
    has_integral = any(token.symbol == "∫" for token in tokens)
    variables = {token.text for token in tokens if token.kind in (Kind.DERIVATIVE, Kind.DIFFERENTIAL)}
    is_form = not keyword and not has_integral and any(token.kind is Kind.DIFFERENTIAL for token in tokens)
    leads = symbol_at(tokens, 4 if bare_argument(tokens, 1) else 1) == "=" and tokens[0].kind is Kind.NAME
    return Line(
        start,
        body,
        len(code),
        keyword,
        label,
        directive,
        bool(mark),
        names=frozenset(names_in(tokens)),
        alone=frozenset(
            token.text
            for index, token in enumerate(tokens)
            if token.kind is Kind.NAME and symbol_at(tokens, after_primes(tokens, index + 1)) != "("
        ),
        leader=tokens[0].text if leads else "",
        differentiated=frozenset(name for sure, _ in found for name in sure),
        doubtful=frozenset(name for _, doubtful in found for name in doubtful),
        variables=frozenset(() if has_integral else variables),
        is_form=is_form,
        equations=sum(map(any, found)) or is_form,
    )


scan = TextMemo(_scan)
"""The `Line` for the text of a line."""
