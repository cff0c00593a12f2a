"""The small changes to a syntax tree that undo a misprint, written as its author would write them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from itertools import count

from symode.notation.tree import (
    Call,
    Constant,
    Derivative,
    Integral,
    Name,
    Negative,
    Node,
    Number,
    PlusMinus,
    Power,
    Product,
    Quotient,
    Relation,
    Sum,
)
from symode.notation.walk import children, map_children

_ONE = Number("1")
_KIN = (
    ("sin", "cos", "sinh", "cosh"),
    ("tan", "cot", "tanh", "atan"),
    ("sec", "csc"),
    ("asin", "acos", "atan", "asinh", "atanh"),
    ("erf", "erfi"),
)


@dataclass(frozen=True)
class Slot:
    """A place for a number, which now holds `value`, perhaps unwritten."""

    value: Fraction
    open: Callable[[Node], Node]
    """The node with a symbol for the number."""
    filled: Callable[[Fraction], Node]


def replaced(node: Node, path: tuple[int, ...], new: Node) -> Node:
    """`path` counts children, from the node down."""
    if not path:
        return new
    indices = count()
    return plain(
        map_children(node, lambda child: replaced(child, path[1:], new) if next(indices) == path[0] else child)
    )


def has_a_sign(node: Node, parent: Node) -> bool:
    """Whether a minus sign may stand before the node."""
    if isinstance(node, PlusMinus):
        return False
    if isinstance(parent, Power):
        return node is parent.exponent
    return isinstance(parent, Sum | Relation | Call | Integral)


def negated(node: Node) -> Node:
    """Without the minus sign that the node begins with, or else with one."""
    if isinstance(node, Negative):
        return node.operand
    return replaced(node, (0,), negated(children(node)[0])) if begins_with_minus(node) else Negative(node)


def begins_with_minus(node: Node) -> bool:
    return isinstance(node, Negative) or (isinstance(node, Product | Quotient) and begins_with_minus(children(node)[0]))


def number(node: Node, parent: Node) -> Slot | None:
    """A whole number or a fraction that stands alone, or the written coefficient of a term, argument or exponent."""
    if (value := _written(node)) and not isinstance(parent, Product | Quotient | Negative):
        return Slot(value, lambda hole: hole, _fraction)
    return _factor(node, parent) if _has_a_number(node) else None


def coefficient(node: Node, parent: Node) -> Slot | None:
    """The unwritten factor 1 before a term, an argument or an exponent."""
    return None if _has_a_number(node) else _factor(node, parent)


def _has_a_number(node: Node) -> bool:
    if isinstance(node, Negative | Product | Quotient):
        return any(map(_has_a_number, children(node)))
    return isinstance(node, Number)


def _factor(node: Node, parent: Node) -> Slot | None:
    if not has_a_sign(node, parent) and not isinstance(parent, PlusMinus):
        return None
    return Slot(Fraction(1), lambda hole: Product((hole, node)), lambda value: _times(value, node))


def exponent(node: Node, parent: Node) -> Slot | None:
    """The exponent 1 of a name, a function or a bracket."""
    if not isinstance(node, Name | Call | Sum) or isinstance(parent, Derivative):
        return None
    if isinstance(parent, Power) and node is parent.base:
        return None
    return Slot(Fraction(1), lambda hole: Power(node, hole), lambda value: Power(node, _fraction(value)))


def plain(node: Node) -> Node:
    """Without an exponent that has become 1."""
    return node.base if isinstance(node, Power) and node.exponent is _ONE else node


def lookalikes(node: Node, variable: str) -> Iterator[Node]:
    """A related function for a function, and the exponential of an argument that has lost it."""
    if isinstance(node, Call):
        yield from (replace(node, name=name, span=None) for kin in _KIN if node.name in kin for name in kin)
        if node.arguments == (Name(variable),):
            yield replace(node, arguments=(Power(Constant("e"), node.arguments[0]),))


def decimal(value: Fraction, like: Number) -> Number:
    """With as many decimal places as another."""
    return Number(f"{(Decimal(value.numerator) / value.denominator).quantize(Decimal(like.text)):f}")


def _fraction(value: Fraction) -> Node:
    if value < 0:
        return Negative(_fraction(-value))
    top = _ONE if value == 1 else Number(str(value.numerator))
    return top if value.denominator == 1 else Quotient(top, Number(str(value.denominator)))


def _written(node: Node) -> Fraction | None:
    """The value of a whole number, or of a fraction of two."""
    parts = children(node) if isinstance(node, Quotient) else (node,)
    values = [int(part.text) for part in parts if isinstance(part, Number) and part.text.isdecimal()]
    return Fraction(*values) if len(values) == len(parts) and all(values) else None


def _split(node: Node) -> tuple[Fraction, tuple[Node, ...]]:
    """The leading number of a product, and the other factors."""
    first, *rest = node.factors if isinstance(node, Product) else (node,)
    value = _written(first)
    return (Fraction(1), (first, *rest)) if value is None else (value, tuple(rest))


def _joined(value: Fraction, factors: tuple[Node, ...]) -> Node:
    parts = factors if value == 1 and factors else (_fraction(value), *factors)
    return parts[0] if len(parts) == 1 else Product(parts)


def _times(factor: Fraction, node: Node) -> Node:
    """The multiple, with the factor merged into the numbers that are there."""
    if factor < 0:
        return negated(_times(-factor, node))
    if begins_with_minus(node):
        return negated(_times(factor, negated(node)))
    value, top = _split(node)
    if value.denominator > 1:
        return _joined(factor * value, top)
    divisor = Fraction(1)
    bottom: tuple[Node, ...] = ()
    if isinstance(node, Quotient):
        (value, top), (divisor, bottom) = _split(node.numerator), _split(node.denominator)
    value *= factor / divisor
    above = _joined(Fraction(value.numerator), top)
    return Quotient(above, _joined(Fraction(value.denominator), bottom)) if bottom or value.denominator > 1 else above
