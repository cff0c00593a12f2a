"""Making the node for a name with its arguments, and checking that they fit."""

from symode.errors import LimitError
from symode.notation import limits
from symode.notation.functions import CALCULUS, KNOWN
from symode.notation.tree import Call, Derivative, Integral, Name, Node, Number, Span

_USAGE = {
    "diff": "diff(y, x) or diff(y, x, 2)",
    "int": "int(f, x) or int(f, u, a, b)",
    "intat": "intat(f, u, b)",
    "Subs": "subs(f, u, b)",
}


def differentiate(operand: Node, variable: str | None, order: int, span: Span | None) -> Derivative:
    if order > limits.MAX_ORDER:
        raise LimitError(limits.ORDER_TOO_HIGH)
    return Derivative(operand, variable, order, span=span)


def apply(name: str, arguments: tuple[Node, ...], primes: int, span: Span | None) -> Node | str:
    """The node, or a message that says what was expected."""
    if primes > limits.MAX_ORDER:
        raise LimitError(limits.ORDER_TOO_HIGH)
    if primes and (len(arguments) > 1 or name in CALCULUS):
        return f"expected one argument after a prime; for a partial derivative write diff({name}(x, y), x)"
    if name in _USAGE:
        return _operator(name, arguments, span) or f"expected {_USAGE[name]}"
    if name in KNOWN and len(arguments) not in KNOWN[name].arities:
        function = KNOWN[name]
        fewest, most = function.arities[0], function.arities[-1]
        count = f"{fewest} to {most} arguments" if most > fewest else f"{most} argument{'s' * (most > 1)}"
        return f"expected {count} for {function.spellings[0]}, but found {len(arguments)}"
    return Call(name, arguments, primes, span=span)


def _operator(name: str, arguments: tuple[Node, ...], span: Span | None) -> Node | None:
    match name, *arguments:
        case "diff", Node() as operand:
            return Derivative(operand, span=span)
        case "diff", Node() as operand, Name(variable):
            return Derivative(operand, variable, span=span)
        case "diff", Node() as operand, Name(variable), Number(order) if order.isdigit() and float(order):
            return differentiate(operand, variable, int(min(float(order), limits.MAX_ORDER + 1)), span)
        case "diff", Node() as operand, Name(variable), Name(second):
            if second == variable:
                return Derivative(operand, variable, 2, span=span)
            return Derivative(Derivative(operand, variable), second, span=span)
        case "int", Node() as body, Name(variable):
            return Integral(body, variable, span=span)
        case "int", Node() as body, Name(variable), Node() as lower, Node() as upper:
            return Integral(body, variable, lower, upper, span=span)
        case "intat", Node() as body, Name(variable), Node() as upper:
            return Integral(body, variable, None, upper, span=span)
        case "Subs", _, Name(), _:
            return Call(name, arguments, span=span)
    return None
