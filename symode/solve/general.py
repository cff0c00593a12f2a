"""What the methods hand to one another, in plain symbols and before anything is verified."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import sympy as sp

from symode.solve.answer import Step
from symode.symmetry.generator import Search
from symode.symmetry.slope import Slope

CONSTANT = sp.Dummy("C")
PARAMETER = sp.Dummy("T")

Curve = tuple[tuple[sp.Expr, sp.Expr], ...]
"""The two sides of one equation, or of two that hold PARAMETER."""
Form = tuple[Curve, ...]
"""The branches of one way of writing a general solution."""


@dataclass(frozen=True)
class FirstIntegral:
    """A function of x and y that is constant on each solution."""

    value: sp.Expr
    method: str
    steps: tuple[Step, ...] = ()
    explicit: sp.Expr | None = None
    """y in terms of x and CONSTANT, when the method has a better form than solving would give."""


@dataclass(frozen=True)
class General:
    """A general solution."""

    method: str
    steps: tuple[Step, ...]
    forms: tuple[Form, ...]
    """Best first. The first that verifies is shown."""
    suspects: tuple[Curve, ...] = ()
    """Curves that may be solutions which it misses."""


@dataclass(frozen=True)
class Options:
    search: Search = field(default_factory=Search)
    scheme: str | None = None
    sym: bool = True
    quick: bool = False
    """Whether to use only the methods that fail fast."""
    tried: list[str] = field(default_factory=list, compare=False)
    """The methods that have been started, to tell the user after a failure."""


Subsolver = Callable[[Slope], FirstIntegral | None]
"""How a method has an auxiliary equation solved."""


def step(title: str, *sides: tuple[sp.Expr | str, sp.Expr]) -> Step:
    """A step whose formulas are given by their two sides. A string on the left is the name of a symbol."""
    named = ((sp.Symbol(left) if isinstance(left, str) else left, right) for left, right in sides)
    return Step(title, tuple(sp.Eq(left, right, evaluate=False) for left, right in named))


def joined_forms(branches: Sequence[tuple[Form, ...]]) -> tuple[Form, ...]:
    """The best form of every branch together, then the second best, and so on."""
    depth = max(map(len, branches), default=0)
    forms = ((curve for forms in branches for curve in forms[min(i, len(forms) - 1)]) for i in range(depth))
    return tuple(dict.fromkeys(tuple(dict.fromkeys(form)) for form in forms))


def joined(branches: Sequence[General]) -> General:
    """One general solution from those of several branches. The steps are those of the first."""
    forms = joined_forms([branch.forms for branch in branches])
    return General(
        branches[0].method, branches[0].steps, forms, tuple(c for branch in branches for c in branch.suspects)
    )
