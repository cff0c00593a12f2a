"""The text of one formula -> trees and faults."""

from symode.notation import grammar
from symode.notation.plain.lexer import tokenize
from symode.notation.scope import EMPTY, Scope, survey


def parse(text: str, scope: Scope = EMPTY, offset: int = 0) -> grammar.Parsed:
    """Always returns. `scope` has the names of the equation that the text belongs to, and spans count from `offset`."""
    lexed = tokenize(text, scope, offset)
    parsed = grammar.parse(lexed.tokens, survey([lexed.tokens], scope))
    return grammar.Parsed(parsed.items, tuple(lexed.faults) or parsed.faults)
