"""The infinitesimals of a one-parameter group, and a user's guess at their form."""

from dataclasses import dataclass
from typing import Literal

import sympy as sp


@dataclass(frozen=True)
class Symmetry:
    """The generator xi·∂x + eta·∂y, in the plain symbols x and y. `way` names what found it."""

    xi: sp.Expr
    eta: sp.Expr
    way: str = ""


@dataclass(frozen=True)
class Ansatz:
    """A hint: infinitesimals in plain x and y that may hold unknown functions; "*" is f(x)·g(y), "+" is f(x) + g(y)."""

    xi: sp.Expr
    eta: sp.Expr | Literal["*", "+"]


@dataclass(frozen=True)
class Search:
    """How to look for a symmetry. `dgun`, `ngun` and `sgun` are the paper's bounds on degree, number and size."""

    way: str | None = None
    hint: Ansatz | Literal["parametric"] | None = None
    dgun: int | None = None
    ngun: int = 2
    sgun: int = 1

    @property
    def advice(self) -> str:
        """What to try when this search has failed."""
        if self.hint is not None:
            return "the hint led to nothing, so try another or leave it out"
        if self.way is not None:
            return f"way {self.way} led to nothing, so try another or leave it out"
        return "a hint such as [f(x), g(y)] or [0, *] may help"
