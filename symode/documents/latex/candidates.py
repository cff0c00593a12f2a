"""A chain of equalities without derivatives, read as a solution for a given unknown."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from itertools import takewhile

from symode.notation.functions import KNOWN
from symode.notation.latex.reader import Chain
from symode.notation.tree import Call, Constant, Integral, Name, Node, Number, Product, Relation, Span
from symode.notation.walk import free_names, map_sides, mentioned, transform, walk

_CONSTANT = re.compile(r"[CcKk](?:_?\d+|_tilde|_bar|_hat)?|const")
_OPERATORS = frozenset("LD")


class Form(Enum):
    """Where a formula can be read for several unknowns, the earlier form wins."""

    EXPLICIT = auto()
    IMPLICIT = auto()
    INDEXED = auto()
    """`y_1 = ...` or `y_p = ...` for the unknown y."""
    RENAMED = auto()
    """`f(x) = ...` or `x \\mapsto ...`, which only the wording can tie to the unknown."""


@dataclass(frozen=True, eq=False)
class Reading:
    relation: Relation
    form: Form
    argument: str | None
    """The t of `y(t) = ...`."""
    names: frozenset[str]
    """Its letters, but for the unknown."""
    functions: frozenset[str]
    is_shaky: bool
    """We may have read less than was meant, so that it can earn a tick but never an error."""


def is_constant_letter(name: str) -> bool:
    """Whether custom keeps this letter for constants of integration."""
    return bool(_CONSTANT.fullmatch(name))


class Candidate:
    def __init__(self, chain: Chain) -> None:
        self.chain = chain
        count = len(list(takewhile("=".__eq__, chain.operators))) if chain.operators[0] == "=" else 1
        self.sides = chain.sides[: count + 1]
        self.span = Span(chain.spans[0].start, max(span.end for span in chain.spans[: count + 1]))
        self.names = frozenset(mentioned(*filter(None, self.sides)) - KNOWN.keys())
        self.subject = self.sides[0].name if isinstance(self.sides[0], Name | Call) else ""
        self.gives_function = bool(self.subject and self.names & {"x", "t"} - {self.subject}) and not any(
            map(is_constant_letter, self.names)
        )
        self._readings: dict[str, Reading | None] = {}

    @property
    def has_operator(self) -> bool:
        """Whether it is `Ly = x` or `(D^2 + 1) y = x`: a differential equation that we cannot read."""
        left = self.sides[0]
        return (
            isinstance(left, Product)
            and isinstance(left.factors[-1], Name | Call)
            and (
                bool(free_names(left.factors[0]) & _OPERATORS)
                and free_names(left.factors[0]) <= {*_OPERATORS, "x", "t"}
            )
        )

    @property
    def may_be_renamed(self) -> bool:
        left = self.sides[0]
        is_call = isinstance(left, Call) and left.name not in KNOWN and len(left.arguments) == 1
        return is_call or self.is_map

    @property
    def is_map(self) -> bool:
        return self.chain.operators[0] != "="

    def reading(self, unknown: str) -> Reading | None:
        if unknown not in self._readings:
            self._readings[unknown] = None if self.has_operator else self._read(unknown)
        return self._readings[unknown]

    def _read(self, unknown: str) -> Reading | None:
        sides = [side for side in self.sides if side is not None]
        if self.sides[0] is None or len(sides) < 2:
            return None
        left, right = sides[0], sides[-1]
        is_cut = len(self.sides) < len(self.chain.sides) and self.chain.operators[len(self.sides) - 1] != r"\approx"
        form = self._form(left, unknown)
        argument = None
        if form is Form.IMPLICIT:
            if len(sides) > 2 and unknown not in mentioned(left) - _arguments(left):
                if not free_names(right).isdisjoint((unknown, "x", "t")):
                    return None
                left = sides[-2]  # F(x, y) = x y = C
            if _arguments(left) and not isinstance(right, Name):
                return None  # it defines a function
            if isinstance(left, Name) and left.name not in ("x", "t") and not is_constant_letter(left.name):
                return None  # it defines a letter
            if unknown not in mentioned(left, right) and unknown != "i":
                return None
        else:
            if len(sides) > 2 and not free_names(right) and free_names(sides[-2]) & {"x", "t"}:
                return None  # y = x^2 - 1 = 0 asks for the zeros
            if self.is_map:
                left = Call(unknown, (left,), span=left.span)
            if isinstance(left, Call):
                if not isinstance(left.arguments[0], Name):
                    return None
                argument = left.arguments[0].name
            if form is not Form.EXPLICIT:
                left = Name(unknown, span=left.span)
        relation = Relation(left, transform(right, lambda node: _as_initial_value(node, unknown)))
        if unknown == "i":
            relation = map_sides(relation, lambda side: transform(side, _as_current))
        return _describe(relation, form, unknown, argument, is_shaky=is_cut or self.sides[-1] is None)

    def _form(self, left: Node, unknown: str) -> Form:
        if self.is_map:
            return Form.RENAMED
        if isinstance(left, Name) or (isinstance(left, Call) and len(left.arguments) == 1):
            if left.name == unknown:
                return Form.EXPLICIT
            if left.name.startswith(f"{unknown}_") and unknown not in self.names:
                return Form.INDEXED
            if self.may_be_renamed and unknown not in self.names:
                return Form.RENAMED
        return Form.EXPLICIT if unknown == "i" and left == Constant("I") else Form.IMPLICIT


def _arguments(node: Node) -> set[str]:
    return free_names(node) if isinstance(node, Call) and node.name not in KNOWN else set()


def _as_initial_value(node: Node, unknown: str) -> Node:
    """The N(0) of `N = N(0) e^{-t}` is a constant."""
    return Name(f"{unknown}_0", span=node.span) if node == Call(unknown, (Number("0"),)) else node


def _as_current(node: Node) -> Node:
    return Name("i", span=node.span) if node == Constant("I") else node


def _describe(relation: Relation, form: Form, unknown: str, argument: str | None, *, is_shaky: bool) -> Reading | None:
    functions = set()
    for node in walk(relation):
        if isinstance(node, Integral):
            if node.upper is None and node.variable == unknown:
                return None
            is_shaky |= node.upper is None  # each may carry its own constant
        elif isinstance(node, Call) and node.name == unknown:
            if len(node.arguments) > 1 or not isinstance(node.arguments[0], Name):
                return None
            if node.arguments[0].name != (argument := argument or node.arguments[0].name):
                return None
        elif isinstance(node, Call) and node.name not in KNOWN:
            functions.add(node.name)
    parts = (relation.left, relation.right) if form is Form.IMPLICIT else (relation.right,)
    if form is not Form.IMPLICIT and relation.right in (Name(unknown), Call(unknown, (Name(argument or ""),))):
        return None
    if isinstance(relation.right, Call) and relation.right.name == unknown == getattr(relation.left, "name", None):
        return None  # y = y(x)
    return Reading(relation, form, argument, frozenset(free_names(*parts) - {unknown}), frozenset(functions), is_shaky)
