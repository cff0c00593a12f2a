"""What the interpreter reports, in the order in which it reads the code."""

from __future__ import annotations

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from symode.documents.python.values import Formula, Invocation, Site, Value


@dataclass(frozen=True, eq=False)
class Written:
    """A value that is assigned, defined or plotted under `name`, or that stands alone as a statement."""

    site: Site
    name: str
    value: Value
    code: ast.expr | ast.stmt
    tick: int
    is_plotted: bool = False


@dataclass(frozen=True)
class Revised:
    """The value that a name had was not its final one."""

    site: Site
    name: str


@dataclass(frozen=True)
class Denied:
    """The code asserts that these checks fail."""

    checks: Sequence[Invocation]


@dataclass(frozen=True)
class Gap:
    """A statement that does not parse."""

    site: Site


@dataclass(frozen=True)
class Update:
    """How one pass of a loop changes a quantity."""

    initial: Value
    old: Formula
    new: Value


@dataclass(frozen=True, eq=False)
class Loop:
    """Slots made after `tick` belong to the loop."""

    site: Site
    code: ast.For | ast.While
    updates: Mapping[str, Update]
    tick: int


Event: TypeAlias = Written | Revised | Denied | Gap | Loop | Invocation
