"""What the solver returns."""

from dataclasses import dataclass
from typing import Literal

import sympy as sp

from symode.verdict import Verdict

Kind = Literal["explicit", "implicit", "parametric"]


@dataclass(frozen=True)
class Solution:
    """One relation in `y(x)`; one for each unknown of a system; or `x = ...` and `y(x) = ...` in a parameter."""

    kind: Kind
    equations: tuple[sp.Eq, ...]
    general: bool
    verdict: Verdict


@dataclass(frozen=True)
class Step:
    """One step of the derivation, such as "Symmetry", with its formulas in the plain symbols x and y."""

    title: str
    equations: tuple[sp.Eq, ...] = ()


@dataclass(frozen=True)
class Answer:
    solutions: tuple[Solution, ...]
    method: str
    steps: tuple[Step, ...] = ()
    provided: tuple[sp.Ne, ...] = ()
    """The parameter values that the answer excludes."""
