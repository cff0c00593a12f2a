"""The right-hand sides of a model -> trees. Names are never taken apart, and neither e nor I is a constant."""

import re
from collections.abc import Sequence

from symode.documents.xppaut.model import NAME, Model
from symode.notation import grammar, limits
from symode.notation.scope import CONSTANTS, Scope
from symode.notation.tokens import Kind, Token
from symode.notation.tree import Call, Node, Number
from symode.notation.walk import transform

_TOKEN = re.compile(
    rf"\s*+(?:((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|({NAME})(\s*+\()?|(\*\*|[-+*/^(),])|\S)"
)

_SAME = ("sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "exp", "sqrt", "log", "sign")
_FUNCTIONS = {name: name for name in (*_SAME, "erf", "erfc", "besselj", "bessely", "besseli")} | {
    "ln": "log",
    "log10": "log10",
    "abs": "Abs",
    "heav": "Heaviside",
    "flr": "floor",
    "ceil": "ceiling",
    "max": "Max",
    "min": "Min",
    "mod": "Mod",
    "lgamma": "loggamma",
}
_SCOPE = Scope(quantities=frozenset(CONSTANTS) - {"pi"})


def tree_of(formula: str, model: Model, parameters: Sequence[str] = ()) -> Node | None:
    """None for a formula with a delay, a choice, noise or anything else that we do not read."""
    if len(formula) > limits.MAX_FORMULA_LENGTH:
        return None
    own = {parameter.lower(): parameter for parameter in parameters}
    tokens: list[Token] = []
    for found in _TOKEN.finditer(formula.rstrip()):
        number, name, call, symbol = found.groups("")
        key = name.lower()
        if symbol:
            kind, text = Kind.SYMBOL, "^" if symbol == "**" else symbol
        elif number:
            kind, text = Kind.NUMBER, number
        elif call and (key in model.functions or key in _FUNCTIONS):
            kind, text = Kind.FUNCTION, model.spellings[key] if key in model.functions else _FUNCTIONS[key]
        elif name and not call and (key in own or not (model.is_opaque(key) or key in model.functions)):
            kind, text = (
                Kind.NAME,
                own.get(key) or (key if key in ("t", "pi") else model.spellings[model.declare(name)]),
            )
        else:
            return None
        follows_operand = tokens and (tokens[-1].kind is not Kind.SYMBOL or tokens[-1].text == ")")
        if follows_operand and (kind is not Kind.SYMBOL or text == "("):
            return None  # XPPAUT has no implicit products
        # Places two apart keep the `1,2` of mod(x+1,2) from being taken for a decimal comma.
        for each, spelling in ((kind, text), (Kind.SYMBOL, "("))[: 2 if call else 1]:
            tokens.append(Token(each, spelling, 2 * len(tokens), 2 * len(tokens) + 1))
    parsed = grammar.parse(tokens, _SCOPE, located=False)
    return None if parsed.faults or len(parsed.items) != 1 else transform(parsed.items[0], _as_ours)


def _as_ours(node: Node) -> Node:
    match node:
        case Call("log10", (argument,)):
            return Call("log", (argument, Number("10")))
        case Call("Heaviside", (argument,)):
            return Call("Heaviside", (argument, Number("1")))  # heav(0) is 1
    return node
