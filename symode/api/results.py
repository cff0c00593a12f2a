"""What the commands return. Every formula is in the caller's own symbols."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeVar, overload

import sympy as sp

from symode.api.display import Displayed, Line, listed, named
from symode.verdict import Verdict

T = TypeVar("T")

_CAVEATS = {Verdict.CONFIRMED: "verified numerically", Verdict.PARTIAL: "holds on part of the domain"}


class _Listing(Displayed, Sequence[T]):
    @abstractmethod
    def _items(self) -> tuple[T, ...]: ...

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[T]: ...
    def __getitem__(self, index: int | slice) -> T | Sequence[T]:
        return self._items()[index]

    def __len__(self) -> int:
        return len(self._items())


@dataclass(frozen=True, repr=False)
class Branch(Displayed):
    """One solution: an equation, or a `Tuple` of equations that hold together."""

    solution: sp.Eq | sp.Tuple
    kind: Literal["explicit", "implicit", "parametric"]
    general: bool
    """Whether it has a free constant."""
    verdict: Verdict

    def _lines(self) -> Iterator[Line]:
        formulas = listed(self.solution if isinstance(self.solution, sp.Tuple) else [self.solution])
        yield (*formulas, f"  ({_CAVEATS[self.verdict]})") if self.verdict in _CAVEATS else formulas


@dataclass(frozen=True, repr=False)
class Step(Displayed):
    """One step of a derivation, in plain symbols for the variable and the unknown."""

    title: str
    equations: tuple[sp.Eq, ...]

    def _lines(self) -> Iterator[Line]:
        yield (f"{self.title}: ", *listed(self.equations)) if self.equations else (self.title,)


@dataclass(frozen=True, repr=False)
class Steps(_Listing[Step]):
    _steps: tuple[Step, ...]

    def _items(self) -> tuple[Step, ...]:
        return self._steps

    def _lines(self) -> Iterator[Line]:
        return (line for step in self for line in step._lines())


@dataclass(frozen=True, repr=False)
class Solutions(_Listing[sp.Eq | sp.Tuple]):
    """A sequence of verified solutions, the general ones first."""

    branches: tuple[Branch, ...]
    provided: tuple[sp.Ne, ...]
    """The values of the parameters that the answer excludes."""
    method: str
    steps: Steps

    def _items(self) -> tuple[sp.Eq | sp.Tuple, ...]:
        return tuple(branch.solution for branch in self.branches)

    def _lines(self) -> Iterator[Line]:
        for branch in self.branches:
            yield from branch._lines()
        if self.provided:
            yield ("provided ", *listed(self.provided))


@dataclass(frozen=True, repr=False)
class Symmetry(Displayed):
    """The generator xi·∂x + eta·∂y, with a plain symbol y for `unknown`. It unpacks as `xi, eta`."""

    xi: sp.Expr
    eta: sp.Expr
    unknown: sp.Expr
    way: str = field(default="", compare=False)

    def __iter__(self) -> Iterator[sp.Expr]:
        return iter((self.xi, self.eta))

    def _lines(self) -> Iterator[Line]:
        yield named(xi=self.xi, eta=self.eta)


@dataclass(frozen=True, repr=False)
class Coordinates(Displayed):
    """The group leaves r fixed and translates s. It unpacks as `r, s`."""

    r: sp.Expr
    s: sp.Expr
    symmetry: Symmetry

    def __iter__(self) -> Iterator[sp.Expr]:
        return iter((self.r, self.s))

    def _lines(self) -> Iterator[Line]:
        yield named(r=self.r, s=self.s)


@dataclass(frozen=True, repr=False)
class Check(Displayed):
    """The verdict on a claim. It is true if the claim holds, at least on some region."""

    verdict: Verdict
    message: str
    residual: sp.Expr | None
    """What is left of the equation: 0 if it is satisfied, and None if that could not be worked out."""
    counterexample: Mapping[sp.Symbol, sp.Expr] | None
    region: sp.Basic | None
    """Where a partial claim holds, if that has a simple description."""
    trivial: bool
    """Whether a symmetry only moves each solution along itself."""

    def __bool__(self) -> bool:
        return self.verdict.holds

    def __repr__(self) -> str:
        return f"{self.verdict}: {self.message}"

    def _lines(self) -> Iterator[Line]:
        if self.verdict is Verdict.REFUTED and self.residual:
            yield (f"{self.verdict}: the residual is ", self.residual)
        elif self.region is not None:
            yield (f"{self.verdict}: it holds where ", self.region)
        else:
            yield (repr(self),)


@dataclass(frozen=True, repr=False)
class Evidence(Displayed):
    """The general form of a type, and what each of its letters is in this equation."""

    type: str
    form: str
    coefficients: Mapping[str, sp.Expr]

    def _lines(self) -> Iterator[Line]:
        values = named(**self.coefficients)
        yield (f"{self.type}: {self.form}", *((" with ", *values) if values else ()))


@dataclass(frozen=True, repr=False)
class Classification(_Listing[str]):
    """A sequence of the names of an equation's types."""

    evidence: tuple[Evidence, ...]
    advice: str | None
    """The advice pages in Markdown, if `help` asked for them."""

    def _items(self) -> tuple[str, ...]:
        return tuple(each.type for each in self.evidence)

    def _lines(self) -> Iterator[Line]:
        for each in self.evidence:
            yield from each._lines()
        if not self.evidence:
            yield ("no known type",)

    def __repr__(self) -> str:
        return super().__repr__() + (f"\n\n{self.advice.rstrip()}" if self.advice else "")

    def _repr_markdown_(self) -> str | None:
        return self.advice and f"{self._repr_latex_()}\n\n{self.advice}"
