"""Visiting and rebuilding syntax trees."""

from collections.abc import Callable, Iterator, Mapping

from symode.notation.tree import (
    Call,
    Derivative,
    Differential,
    Integral,
    Name,
    Negative,
    Node,
    PlusMinus,
    Power,
    Product,
    Quotient,
    Relation,
    Sum,
)

_CHILDREN: dict[type, Callable[..., tuple[Node, ...]]] = {
    Sum: lambda node: node.terms,
    Product: lambda node: node.factors,
    Call: lambda node: node.arguments,
    Negative: lambda node: (node.operand,),
    PlusMinus: lambda node: (node.operand,),
    Derivative: lambda node: (node.operand,),
    Quotient: lambda node: (node.numerator, node.denominator),
    Power: lambda node: (node.base, node.exponent),
    Relation: lambda node: (node.left, node.right),
    Integral: lambda node: tuple(part for part in (node.body, node.lower, node.upper) if part is not None),
}


def children(node: Node) -> tuple[Node, ...]:
    """The nodes directly below this one."""
    below = _CHILDREN.get(type(node))
    return below(node) if below else ()


def walk(*roots: Node) -> Iterator[Node]:
    """Every node, from left to right and each before its children."""
    pending = list(reversed(roots))
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(children(node)))


def map_children(node: Node, change: Callable[[Node], Node]) -> Node:
    """The same node, with its span, over changed children."""
    span = node.span
    match node:
        case Sum(terms):
            return Sum(tuple(map(change, terms)), span=span)
        case Product(factors):
            return Product(tuple(map(change, factors)), span=span)
        case Call(name, arguments, primes):
            return Call(name, tuple(map(change, arguments)), primes, span=span)
        case Negative(operand) | PlusMinus(operand):
            return type(node)(change(operand), span=span)
        case Derivative(operand, variable, order):
            return Derivative(change(operand), variable, order, span=span)
        case Quotient(first, second) | Power(first, second):
            return type(node)(change(first), change(second), span=span)
        case Relation(left, right, operator):
            return Relation(change(left), change(right), operator, span=span)
        case Integral(body, variable, lower, upper):
            return Integral(change(body), variable, lower and change(lower), upper and change(upper), span=span)
    return node


def transform(node: Node, change: Callable[[Node], Node]) -> Node:
    """Apply `change` to every node, children first."""
    return change(map_children(node, lambda child: transform(child, change)))


def map_sides(relation: Relation, change: Callable[[Node], Node]) -> Relation:
    """`map_children` for callers that must know that the result is a relation."""
    return Relation(change(relation.left), change(relation.right), relation.operator, span=relation.span)


def substitute(node: Node, values: Mapping[str, Node]) -> Node:
    """Put trees in place of names, all at once. A variable bound by an integral is left alone."""
    if isinstance(node, Name):
        return values.get(node.name, node)
    if isinstance(node, Integral) and node.variable in values:
        inner = {name: value for name, value in values.items() if name != node.variable}
        return map_children(node, lambda child: substitute(child, inner if child is node.body else values))
    return map_children(node, lambda child: substitute(child, values))


def free_names(*roots: Node) -> set[str]:
    """The names that the trees depend on, without those of functions and of bound variables."""
    names: set[str] = set()
    pending = list(roots)
    while pending:
        match node := pending.pop():
            case Name(name) | Differential(name):
                names.add(name)
            case Integral(body, variable, _, upper) if upper is not None:
                names |= free_names(body) - {variable}
                pending.extend(children(node)[1:])
            case Integral(operand, variable) | Derivative(operand, str(variable)):
                names.add(variable)
                pending.append(operand)
            case _:
                pending.extend(children(node))
    return names


def mentioned(*roots: Node) -> set[str]:
    """The free names, and the names of the functions that are called."""
    return free_names(*roots) | {node.name for node in walk(*roots) if isinstance(node, Call)}
