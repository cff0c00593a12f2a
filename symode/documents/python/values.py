"""What the reader knows about the value of a Python expression. None stands for anything else."""

from __future__ import annotations

import ast
from bisect import bisect_right
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import Enum, Flag, auto
from typing import Literal, TypeAlias

from symode.notation.tree import Name, Negative, Node, Number, Relation, Span, Sum
from symode.notation.walk import walk


@dataclass(frozen=True, slots=True)
class Symbol(Name):
    """A SymPy symbol. `text` is what SymPy calls it, and `traits` are its assumptions, such as `positive`."""

    text: str
    traits: tuple[str, ...] = ()


Role = Literal["parameter", "time", "index", "state"]


@dataclass(frozen=True, slots=True)
class Slot(Name):
    """One binding of a Python variable to a number or an array. Two bindings of the same name differ in `serial`.

    A `time` is a grid of times, an `index` counts, and a `state` changes from one pass of a loop to the next.
    """

    serial: int
    role: Role = "parameter"
    value: Node | None = field(default=None, compare=False)
    """Of a parameter, if it is known."""
    start: Node | None = field(default=None, compare=False)
    """Of a time or an index, if it is known."""


class Holds(Flag):
    """What a formula may have in it, so that nobody walks a tree to find out."""

    NOTHING = 0
    SYMBOL = auto()
    FUNCTION = auto()
    DERIVATIVE = auto()
    TIME = auto()
    STATE = auto()


@dataclass(frozen=True)
class Origin:
    """The statement that first gave a name to a formula, and the formula's place in it."""

    site: Site
    span: Span
    name: str = ""


@dataclass(frozen=True)
class Formula:
    """An expression or, for SymPy's `Eq`, a relation. `size` and `depth` count the values of its parameters too."""

    node: Node
    holds: Holds = Holds.NOTHING
    size: int = 1
    depth: int = 1
    origin: Origin | None = field(default=None, compare=False)

    @property
    def is_equation(self) -> bool:
        return isinstance(self.node, Relation)


class Refusal(Enum):
    TOO_LARGE = auto()


@dataclass(frozen=True)
class Undefined:
    """SymPy's `Function('y')`."""

    name: str
    text: str


@dataclass(frozen=True)
class Library:
    """A module, or something in one, by its dotted name."""

    path: str


@dataclass(frozen=True, eq=False)
class Closure:
    definition: ast.FunctionDef | ast.Lambda
    scope: Scope
    defaults: Mapping[str, Value]
    site: Site

    @property
    def parameters(self) -> list[str]:
        arguments = self.definition.args
        return [each.arg for each in (*arguments.posonlyargs, *arguments.args)]


@dataclass(eq=False)
class Container:
    """A tuple, list, array or dictionary. It can be stored into only by the `block` of code that made it."""

    kind: Literal["sequence", "array", "dictionary"]
    entries: dict[int | str | Formula, Value]
    length: int | None
    block: object = None
    fill: Value = None
    changed: int = 0
    """When it was last stored into."""


@dataclass(eq=False)
class Track:
    """An array that a loop fills, one row for each pass. Rows go by their distance from the loop's index."""

    name: str
    first: Value
    block: object
    read: dict[int, Formula] = field(default_factory=dict)
    written: dict[int, Value] = field(default_factory=dict)


@dataclass(eq=False)
class Invocation:
    """A call that the reader looks for, such as `dsolve` or `solve_ivp`. It also stands for what the call returns."""

    name: str
    arguments: list[Value]
    keywords: dict[str, Value]
    span: Span
    site: Site
    tick: int

    def argument(self, position: int, keyword: str) -> Value:
        return self.arguments[position] if position < len(self.arguments) else self.keywords.get(keyword)

    def has(self, position: int, keyword: str) -> bool:
        return position < len(self.arguments) or keyword in self.keywords


Value: TypeAlias = (
    Formula | Refusal | Undefined | Library | Closure | Container | Track | Invocation | str | bool | None
)


class Scope:
    """Every binding that each name has had, so that a function can be read as it stood at any moment."""

    def __init__(self, parent: Scope | None, born: int) -> None:
        self.parent = parent
        self.born = born
        self.history: dict[str, list[tuple[int, Value]]] = {}
        self.journal: list[str] = []
        """The names that were bound, in order."""
        self.stars: list[str] = []
        """The modules of `from ... import *`, in order."""

    def chain(self) -> Iterator[Scope]:
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.parent

    def owner(self, name: str) -> Scope | None:
        return next((scope for scope in self.chain() if name in scope.history), None)

    def get(self, name: str, until: int | None = None) -> Value:
        """The value of one of its own names at the moment `until`, or the first one after it."""
        bindings = self.history[name]
        if until is None or self.born > until:
            return bindings[-1][1]
        return bindings[max(bisect_right(bindings, until, key=lambda binding: binding[0]) - 1, 0)][1]


@dataclass(eq=False)
class Site:
    """A line of statements, beside which code can be inserted."""

    statement: ast.stmt
    last: ast.stmt
    """The last of the statements that semicolons join to it."""
    scope: Scope
    branches: tuple[int, ...]
    """The alternatives of `if` and its kin that lead here."""
    before: int
    after: int


def slots(*nodes: Node) -> Iterator[Slot]:
    """Also those in the values of parameters."""
    for node in walk(*nodes):
        if isinstance(node, Slot):
            yield node
            if node.value:
                yield from slots(node.value)


def rounded(*nodes: Node) -> set[str]:
    """The decimals of three digits or more, such as 0.333, which another formula may have exactly."""
    values = [slot.value for slot in slots(*nodes) if slot.value]
    decimals = (node.text for node in walk(*nodes, *values) if isinstance(node, Number) and "." in node.text)
    return {text for text in decimals if len(text.partition("e")[0].replace(".", "").strip("0")) >= 3}


def slot_of(value: Value) -> Slot | None:
    return value.node if isinstance(value, Formula) and isinstance(value.node, Slot) else None


def integer(value: Value | Node) -> int | None:
    """The value of a small whole number, through parameters and sums."""
    match value:
        case Formula(node) | Slot(value=Node() as node):
            return integer(node)
        case Number(text) if text.isdigit() and len(text) < 10:
            return int(text)
        case Negative(operand) if (number := integer(operand)) is not None:
            return -number
        case Sum(terms):
            numbers = [number for term in terms if (number := integer(term)) is not None]
            return sum(numbers) if len(numbers) == len(terms) else None
    return None
