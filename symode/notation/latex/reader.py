"""Read a LaTeX formula as a list of statements, each a chain of expressions with relations between them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from symode.errors import LimitError
from symode.notation import limits
from symode.notation.functions import KNOWN
from symode.notation.grammar import parse
from symode.notation.latex import lexemes, statements
from symode.notation.latex.cleaning import TEXT, clean
from symode.notation.latex.lexemes import Lexeme, Unreadable
from symode.notation.latex.lexer import IMAGINARY, PLAIN_E, PLAIN_I, AmbiguousNumber, lex
from symode.notation.latex.macros import expand, table
from symode.notation.latex.symbols import FUNCTIONS, LETTERS
from symode.notation.scope import Scope, survey
from symode.notation.tokens import Fault, Kind, Token, symbol_at
from symode.notation.tree import Constant, Name, Node, Span
from symode.notation.walk import transform

_STAND_INS: dict[str, Node] = {IMAGINARY: Constant("I"), PLAIN_E: Name("e"), PLAIN_I: Name("i")}
_FAMILIAR = frozenset({*FUNCTIONS, *LETTERS, "frac", "sqrt", "lvert", "rvert", "pm", "dots", "ldots", "cdots"})
_PARTIAL_OF_UNKNOWN = re.compile(r"\\frac\{\\partial(?:\^\{?\d\}?)?[xy]\}")
"""That of any other letter may be a potential's, on the way to solving an exact equation."""
_DERIVATIVE = re.compile(r"'|\\prime|\\d+ot(?!s)|\\frac\{\\?d|\^\{\(")


@dataclass(frozen=True)
class Chain:
    """`a = b = c`. Spans count from the start of the formula."""

    sides: tuple[Node | None, ...]
    """None for a side that we cannot read."""
    operators: tuple[str, ...]
    spans: tuple[Span, ...]
    hides_derivative: bool
    """A side that we cannot read may hold a derivative."""


@dataclass(frozen=True)
class Formula:
    chains: tuple[Chain, ...] = ()
    words: str = ""
    """The prose inside it."""
    faults: tuple[Fault, ...] = ()
    """The limits that it passes and its ambiguous numbers. Syntax that we cannot read is no fault."""
    is_lost: bool = False
    """We could not even find its statements."""


def read(text: str, definitions: Sequence[str] = (), *, one_line: bool = False) -> Formula:
    """Always returns. `one_line` says that the rows only fold one long line."""
    try:
        if len(text) > limits.MAX_FORMULA_LENGTH:
            raise LimitError(limits.FORMULA_TOO_LONG)
        source = lexemes.split(text)
        cleaned = clean(expand(source, table(definitions)) if definitions else source)
    except LimitError as error:
        return Formula(faults=(Fault(str(error), Span(0, len(text))),), is_lost=True)
    except Unreadable:
        return Formula(is_lost=True)
    faults: list[Fault] = []
    chains = tuple(_chain(statement, faults) for statement in statements.cut(cleaned, one_line=one_line))
    words = " ".join(lexeme.text.removeprefix(TEXT) for lexeme in cleaned if lexeme.text.startswith(TEXT))
    return Formula(chains, words, tuple(faults))


def _chain(statement: statements.Statement, faults: list[Fault]) -> Chain:
    spans = _spans(statement.sides)
    sides = [_tokens(side, span, faults, plain_d=True) for side, span in zip(statement.sides, spans, strict=True)]
    if len({token.text for side in sides for token in side if token.kind is Kind.DIFFERENTIAL}) == 1:
        # A lone dy is a product, as in the system x' = ax + by, y' = cx + dy.
        sides = [_tokens(side, span, [], plain_d=False) for side, span in zip(statement.sides, spans, strict=True)]
    scope = _scope(sides)
    is_current = "i" in scope.unknowns | scope.functions
    stand_ins = _STAND_INS if is_current else {**_STAND_INS, "i": Constant("I")}
    trees = tuple(_tree(tokens, scope, stand_ins, faults) if tokens else None for tokens in sides)
    unread = [side for side, tree in zip(statement.sides, trees, strict=True) if tree is None]
    hides = any(_may_hide_derivative(side, is_left=side is statement.sides[0]) for side in unread)
    return Chain(trees, tuple(statement.operators), spans, hides)


def _scope(sides: list[list[Token]]) -> Scope:
    """Beside y(t), y(t - 1) is a call too. γ is always a factor, and I is never the imaginary unit."""
    called = {token.text for side in sides for token in side if token.kind is Kind.FUNCTION} - KNOWN.keys()
    for side in sides if called else ():
        called -= {
            token.text for n, token in enumerate(side) if token.kind is Kind.NAME and symbol_at(side, n + 1) != "("
        }
    scope = survey(sides, Scope(functions=frozenset(called), quantities=frozenset({"gamma"})))
    return replace(scope, quantities=scope.quantities | {"I"})


def _spans(sides: Sequence[Sequence[Lexeme]]) -> tuple[Span, ...]:
    edge = next((side[0].start for side in sides if side), 0)
    spans = []
    for side in sides:
        spans.append(
            Span(min(part.start for part in side), max(part.end for part in side)) if side else Span(edge, edge)
        )
        edge = spans[-1].end
    return tuple(spans)


def _tokens(side: Sequence[Lexeme], span: Span, faults: list[Fault], *, plain_d: bool) -> list[Token]:
    try:
        return lex(side, plain_d=plain_d)
    except (LimitError, AmbiguousNumber) as error:
        faults.append(Fault(str(error), span))
    except Unreadable:
        pass
    return []


def _tree(tokens: list[Token], scope: Scope, stand_ins: dict[str, Node], faults: list[Fault]) -> Node | None:
    parsed = parse(tokens, scope)
    faults += [fault for fault in parsed.faults if "the limit of" in fault.message]
    if parsed.faults or len(parsed.items) != 1:
        return None
    if not any(token.text in stand_ins for token in tokens):
        return parsed.items[0]

    def real(node: Node) -> Node:
        return (
            replace(stand_ins[node.name], span=node.span) if isinstance(node, Name) and node.name in stand_ins else node
        )

    return transform(parsed.items[0], real)


def _may_hide_derivative(side: Sequence[Lexeme], *, is_left: bool) -> bool:
    """A command that we do not know, on the left, may be the author's own way to write one."""
    texts = [lexeme.text for lexeme in side]
    if is_left and _PARTIAL_OF_UNKNOWN.match("".join(texts[:12])):
        return True
    if r"\partial" in texts or r"\int" in texts or r"\lim" in texts:
        return False
    if _DERIVATIVE.search("".join(texts)):
        return True
    return is_left and any(map(_is_foreign, texts))


def _is_foreign(text: str) -> bool:
    return text[0] == "\\" and text[1:].isalpha() and text[1:] not in _FAMILIAR
