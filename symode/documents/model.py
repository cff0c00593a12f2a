"""What a reader finds in a document, as plain data.

`Ode`, `Claim` and `SymmetryClaim` compare by their mathematics alone, so they serve as cache keys while text moves.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum, StrEnum
from typing import Literal

from symode.notation.tree import Node, Relation, Span


class Language(StrEnum):
    ODE = "ode"
    XPPAUT = "xppaut"
    LATEX = "latex"
    MARKDOWN = "markdown"
    PYTHON = "python"


@dataclass(frozen=True)
class Condition:
    """The `order`-th derivative of `unknown` takes `value` at the point `at`."""

    unknown: str
    order: int
    at: Node
    value: Node


@dataclass(frozen=True)
class Ode:
    """One equation or a system. In its trees an unknown is `Name("y")` or `Call("y", (Name("x"),))`."""

    equations: tuple[Relation, ...]
    unknowns: tuple[str, ...]
    variable: str
    conditions: tuple[Condition, ...] = ()
    assumptions: tuple[Relation, ...] = ()


@dataclass(frozen=True)
class Hint:
    """`[xi, eta]`, `[xi, *]` or `[xi, +]`."""

    xi: Node
    eta: Node | Literal["*", "+"]


@dataclass(frozen=True)
class Options:
    """How the document asks for an equation to be solved."""

    hint: Hint | Literal["parametric"] | None = None
    way: str | None = None
    scheme: Literal["can", "fat"] | None = None


class Evidence(IntEnum):
    """How sure we are, before any algebra, that a formula is offered as the solution."""

    NEARBY = 1
    """It only stands near the equation: a tick if it holds, and otherwise silence."""
    LIKELY = 2
    """An error if it fails and is a near miss of a true solution, or follows a line that holds."""
    OFFERED = 3
    """The wording or the layout offers it. An error if it fails, unless it proves to be something else that stands
    beside solutions: an ansatz, the homogeneous solution, an isocline, the solution of a rival."""
    STATED = 4
    """An error if it fails."""


@dataclass(frozen=True)
class Rival:
    """Another equation nearby, which a claim may be meant for."""

    ode: Ode
    span: Span = field(compare=False)
    earns_tick: bool = True
    """False if satisfying it only saves the claim from being an error."""


@dataclass(frozen=True)
class Claim:
    """A claimed solution: one relation, or several that hold together (a system's, or a parametric one)."""

    relations: tuple[Relation, ...]
    span: Span = field(compare=False)
    evidence: Evidence = Evidence.STATED
    previous: tuple[Claim, ...] = ()
    """The earlier lines of its derivation, in order. They have no `previous` of their own."""
    rivals: tuple[Rival, ...] = ()
    """Most likely first."""
    conditions: tuple[Condition, ...] | None = None
    """The initial conditions that it is meant for, where those are not the equation's own."""
    final: bool = True
    """False where we are not sure that it is meant to meet the conditions, so that missing them is no error."""
    settled_by: tuple[Claim, ...] = ()
    """Earlier answers, after which the words may have passed on to a variant of the problem. If one of them holds,
    this claim is no error."""


@dataclass(frozen=True)
class SymmetryClaim:
    xi: Node
    eta: Node
    span: Span = field(compare=False)


@dataclass(frozen=True)
class Problem:
    ode: Ode
    span: Span
    claims: tuple[Claim, ...] = ()
    symmetries: tuple[SymmetryClaim, ...] = ()
    options: Options = Options()
    label: str | None = None
    habits: object = field(default=None, compare=False)
    """What the language's writer needs to insert text here. Only that writer looks inside."""


@dataclass(frozen=True)
class Notice:
    """A syntax error, or a limit that was passed."""

    message: str
    span: Span
    severity: Literal["error", "warning"] = "error"


@dataclass(frozen=True)
class Document:
    language: Language
    text: str
    problems: tuple[Problem, ...] = ()
    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class Edit:
    span: Span
    text: str


@dataclass(frozen=True)
class Statement:
    """One item to insert under an equation, which each language writes in its own way.

    A solution or a symmetry (`xi = ..., eta = ...`) reads back as a claim, and an equation as a new problem. A remark
    (a step, a factor, a PDE) is `words` followed by its relations, and reads back as nothing.
    """

    role: Literal["solution", "symmetry", "equation", "remark"]
    relations: tuple[Relation, ...] = ()
    words: str = ""
