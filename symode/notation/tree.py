"""The one syntax tree of all notations.

Trees are plain data: hashable, picklable and free of SymPy. Spans take no part in comparison, so a formula that has
only moved in its file is still the same cache key.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, get_args

Operator = Literal["=", "!=", "<", "<=", ">", ">="]
OPERATORS: dict[str, Operator] = {operator: operator for operator in get_args(Operator)}
"""Turns text into the type."""


@dataclass(frozen=True, slots=True)
class Span:
    """Offsets into the document's text, in code points; `end` is exclusive."""

    start: int
    end: int

    def moved(self, offset: int) -> Span:
        return Span(self.start + offset, self.end + offset)


@dataclass(frozen=True, slots=True)
class Node:
    span: Span | None = field(default=None, compare=False, repr=False, kw_only=True)


@dataclass(frozen=True, slots=True)
class Number(Node):
    """An unsigned literal as typed (`3`, `0.50`, `1e-3`). The digits tell how a rounded answer was rounded."""

    text: str


@dataclass(frozen=True, slots=True)
class Name(Node):
    """A variable, unknown, parameter or constant of integration. Greek is spelt out: `alpha`, `y_1`, `C1`."""

    name: str


@dataclass(frozen=True, slots=True)
class Constant(Node):
    name: Literal["e", "pi", "I", "oo"]


@dataclass(frozen=True, slots=True)
class Sum(Node):
    """`a - b` is `Sum((a, Negative(b)))`."""

    terms: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Negative(Node):
    operand: Node


@dataclass(frozen=True, slots=True)
class PlusMinus(Node):
    """`±operand`. All such signs in a formula change together; `∓a` is `Negative(PlusMinus(a))`."""

    operand: Node


@dataclass(frozen=True, slots=True)
class Product(Node):
    factors: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Quotient(Node):
    numerator: Node
    denominator: Node


@dataclass(frozen=True, slots=True)
class Power(Node):
    base: Node
    exponent: Node


@dataclass(frozen=True, slots=True)
class Call(Node):
    """A known function under SymPy's name for it (`log`, `asin`, `Abs`, `sqrt`), or else an arbitrary function.

    `primes` counts the derivatives of a function of one argument: `f'(x^2)` is `Call("f", (x^2,), 1)`.
    """

    name: str
    arguments: tuple[Node, ...]
    primes: int = 0


@dataclass(frozen=True, slots=True)
class Derivative(Node):
    """`variable` is None for a prime or a dot, which mean the equation's own variable."""

    operand: Node
    variable: str | None = None
    order: int = 1


@dataclass(frozen=True, slots=True)
class Differential(Node):
    """`dx` or `dy` in `M dx + N dy = 0`."""

    name: str


@dataclass(frozen=True, slots=True)
class Integral(Node):
    """With no limit an antiderivative; with `upper` alone the antiderivative evaluated there (intat)."""

    body: Node
    variable: str
    lower: Node | None = None
    upper: Node | None = None


@dataclass(frozen=True, slots=True)
class Relation(Node):
    """An equation, or an inequality in an assumption."""

    left: Node
    right: Node
    operator: Operator = "="
