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
