"""What may be said about an equation in plain notation: assumptions, a hint, a symmetry, a way, a scheme.

Each reader takes text and its offset, and raises Misread.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from symode.documents.assembly import scope_of
from symode.documents.model import Condition, Hint, Ode, Options
from symode.errors import InputError
from symode.notation import grammar
from symode.notation.definitions import Definitions, defined_name
from symode.notation.plain.lexer import tokenize
from symode.notation.scope import Scope, survey
from symode.notation.tokens import CLOSER, Fault, Kind, Token, closing, is_decimal_comma, split_items, symbol_at
from symode.notation.tree import Constant, Derivative, Differential, Name, Node, PlusMinus, Relation, Span
from symode.notation.walk import free_names, map_sides, mentioned, transform, walk

WAYS = ("abaco1", "2", "3", "4", "5", "abaco2")
SCHEMES: tuple[Literal["can", "fat"], ...] = ("can", "fat")
OPTIONS = ("hint", "way", "scheme")

_HINT = "expected a hint such as [f(x), x*g(y)], [0, *], [0, +] or parametric"
_SYMMETRY = "expected xi = ..., eta = ... or [xi, eta]"


class Misread(InputError):
    """Text that cannot be read, with the place of each fault."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(faults[0].message)
        self.faults = faults


def _misread(message: str, text: str, offset: int) -> Misread:
    return Misread(Fault(message, Span(offset, offset + len(text))))


def tokens_of(text: str, scope: Scope, offset: int = 0) -> Sequence[Token]:
    lexed = tokenize(text, scope, offset)
    if lexed.faults:
        raise Misread(*lexed.faults)
    return lexed.tokens


def trees_of(tokens: Sequence[Token], scope: Scope) -> tuple[Node, ...]:
    """Without spans, so that they can be cached while their text moves."""
    parsed = grammar.parse(tokens, survey([tokens], scope), located=False)
    if parsed.faults:
        raise Misread(*parsed.faults)
    return parsed.items


def assumptions(text: str, scope: Scope, offset: int = 0) -> tuple[Relation, ...]:
    """Inequalities and given values: `r > 0, 0 < a < 1, k = 2`."""
    items = trees_of(tokens_of(text, scope, offset), scope)
    relations = tuple(item for item in items if isinstance(item, Relation))
    if not items or len(relations) < len(items):
        raise _misread("expected inequalities or values, as in: assume r > 0, k = 2", text, offset)
    for relation in relations:
        name = relation.left.name if isinstance(relation.left, Constant) else defined_name(relation)
        if relation.operator == "=" and (name is None or name in scope.unknowns | scope.variables):
            raise _misread("expected a parameter before '=', as in: assume k = 2", text, offset)
    return relations


def with_assumptions(ode: Ode, given: Sequence[Relation]) -> Ode:
    """An assumption on e, I or pi, or a value for one, makes it an ordinary parameter. Raises InputError."""
    named = {
        side.name
        for relation in given
        for side, other in ((relation.left, relation.right), (relation.right, relation.left))
        if isinstance(side, Constant)
        and side.name != "oo"
        and (not free_names(other) or (side is relation.left and side.name != "pi"))
    }
    ode = replace(ode, assumptions=(*ode.assumptions, *given))
    if named:

        def rename(tree: Node) -> Node:
            return transform(
                tree, lambda node: Name(node.name) if isinstance(node, Constant) and node.name in named else node
            )

        ode = replace(
            ode,
            equations=tuple(map_sides(equation, rename) for equation in ode.equations),
            conditions=tuple(Condition(c.unknown, c.order, rename(c.at), rename(c.value)) for c in ode.conditions),
            assumptions=tuple(map_sides(assumption, rename) for assumption in ode.assumptions),
        )
    definitions = Definitions(ode.assumptions)
    for equation in ode.equations:
        definitions.expand(equation)
    return ode


def with_option(options: Options, keyword: str, text: str, ode: Ode, offset: int = 0) -> Options:
    """`keyword` is one of OPTIONS."""
    word = text.strip().lower()
    if keyword == "hint":
        return replace(options, hint=hint(text, scope_of(ode), offset))
    if keyword == "way":
        if word not in WAYS:
            raise _misread(f"expected a way: {', '.join(WAYS[:-1])} or {WAYS[-1]}", text, offset)
        return replace(options, way=word)
    for scheme in SCHEMES:
        if word == scheme:
            return replace(options, scheme=scheme)
    raise _misread("expected a scheme: can (canonical coordinates) or fat (integrating factor)", text, offset)


def hint(text: str, scope: Scope, offset: int = 0) -> Hint | Literal["parametric"]:
    if text.strip().lower() == "parametric":
        return "parametric"
    parts = _two_parts(tokens_of(text, scope, offset))
    if not parts:
        raise _misread(_HINT, text, offset)
    scope = survey(parts, scope)
    xi = _infinitesimal(parts[0], scope)
    match [token.symbol for token in parts[1]]:
        case ["*"]:
            return Hint(xi, "*")
        case ["+"]:
            return Hint(xi, "+")
    return Hint(xi, _infinitesimal(parts[1], scope))


def symmetry(text: str, scope: Scope, offset: int = 0) -> tuple[Node, Node]:
    """`xi = ..., eta = ...` in either order, or `[xi, eta]`."""
    parts = _two_parts(tokens_of(text, scope, offset))
    if not parts:
        raise _misread(_SYMMETRY, text, offset)
    scope = survey(parts, scope)
    return _infinitesimal(parts[0], scope), _infinitesimal(parts[1], scope)


def _two_parts(tokens: Sequence[Token]) -> list[Sequence[Token]] | None:
    """The tokens of xi and of eta."""
    if symbol_at(tokens, 0) in CLOSER and closing(tokens, 0) == len(tokens) - 1:
        tokens = tokens[1:-1]
    parts = split_items(tokens)
    commas = [index for index in range(len(tokens)) if is_decimal_comma(tokens, index)]
    if len(parts) == len(commas) == 1:  # as in [0,1]
        parts = [tokens[: commas[0]], tokens[commas[0] + 1 :]]
    if len(parts) != 2:
        return None
    named = {}
    for part in parts:
        equals = next((index for index, token in enumerate(part) if token.symbol == "="), None)
        if equals and part[0].kind is Kind.NAME and (equals == 1 or part[1].symbol == "("):
            named[part[0].text] = part[equals + 1 :]
    if named:
        parts = [named.get("xi", ()), named.get("eta", ())]
    return parts if all(parts) else None


def _infinitesimal(tokens: Sequence[Token], scope: Scope) -> Node:
    node, *others = trees_of(tokens, scope)
    for part in walk(node, *others):
        is_slope = isinstance(part, Derivative) and isinstance(part.operand, Name) and mentioned(part) & scope.unknowns
        if others or is_slope or isinstance(part, Relation | Differential | PlusMinus):
            message = "expected an expression in the variable and the unknown, with no derivative, relation or ±"
            raise Misread(Fault(message, Span(tokens[0].start, tokens[-1].end)))
    return node
