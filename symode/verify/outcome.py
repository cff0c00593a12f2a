"""A verdict with its evidence, and the words for it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import sympy as sp

from symode.algebra import budget
from symode.algebra.system import InitialValue
from symode.verdict import Verdict

_EXPLAINING_SECONDS = 2.0
_LONGEST_FORMULA = 140

Show = Callable[[sp.Expr], str]


@dataclass(frozen=True)
class Counterexample:
    """A point, and the value that the residual has there."""

    point: tuple[tuple[sp.Symbol, sp.Expr], ...]
    value: sp.Expr


@dataclass(frozen=True)
class Explanation:
    residual: sp.Expr | None = None
    counterexample: Counterexample | None = None
    region: tuple[sp.Rel, ...] = ()
    attained: sp.Expr | None = None
    """The value that the claim has in place of the one that a condition asks for."""
    constants: tuple[tuple[sp.Symbol, sp.Expr], ...] = ()
    """Values with which the claim meets its conditions."""


@dataclass(frozen=True)
class Outcome:
    """The explanation is worked out when it is first read, so the solver does not pay for it."""

    verdict: Verdict
    general: bool = False
    """Whether the solution varies with a free constant."""
    real: bool = True
    """Whether it was seen to hold at a real point."""
    trivial: bool = False
    """Whether the symmetry only moves each solution along itself."""
    missed_condition: InitialValue | None = None
    """Set when the claim satisfies the equation and fails only this."""
    conditions: str = ""
    """What the problem's conditions are called, if it has any."""
    jump: sp.Expr | None = None
    """A point at which the pieces of the claim do not fit together."""
    remark: str = ""
    """In what sense the claim holds, if not to the letter."""
    reason: str = ""
    """A clause that says why, where no residual does."""
    subject: str = "the equation"
    explain: Callable[[], Explanation] = field(default=Explanation, repr=False, compare=False)

    @cached_property
    def _explanation(self) -> Explanation:
        return budget.attempt(min(_EXPLAINING_SECONDS, budget.remaining() / 2), self.explain) or Explanation()

    @property
    def residual(self) -> sp.Expr | None:
        """What is left of the equation under the claim."""
        if self.verdict in (Verdict.PROVED, Verdict.CONFIRMED) or self.missed_condition:
            return sp.S.Zero
        return self._explanation.residual

    @property
    def counterexample(self) -> Counterexample | None:
        return self._explanation.counterexample

    @property
    def region(self) -> sp.Basic | None:
        """Where a partial claim holds, if that has a simple description."""
        return sp.And(*self._explanation.region) if self._explanation.region else None

    def message(self, show: Show = str) -> str:
        """One or two sentences for the user."""
        return self._message(lambda expression: show(_with_decimals(expression)))

    def where(self, show: Show = str) -> str:
        """The region in words, or nothing."""
        return self._where(lambda expression: show(_with_decimals(expression)))

    def _where(self, show: Show) -> str:
        return " and ".join(f"{show(r.lhs)} {r.rel_op[0]} {show(r.rhs)}" for r in self._explanation.region)

    def _message(self, show: Show) -> str:
        if self.verdict is Verdict.UNDECIDED:
            return f"Could not be checked: {self.reason or 'it and the equation have values at too few points'}."
        if self.missed_condition:
            return self._missed(self.missed_condition, show)
        if self.verdict is Verdict.REFUTED:
            return f"Does not satisfy {self.subject}{self._failure(show)}."
        if self.jump is not None:
            return f"Satisfies {self.subject} only piece by piece: the pieces do not fit together at {show(self.jump)}."
        if self.verdict is Verdict.PARTIAL:
            region = self._where(show)
            where = f"where {region}" if region else "on part of its domain"
            point = _at(self.counterexample, show)
            return f"Satisfies {self.subject} only {where}." + (f" It fails{point}." if point else "")
        how = f" {self.remark}" if self.remark else "" if self.verdict is Verdict.PROVED else " numerically"
        trivial = " It is trivial: it only moves each solution along itself." if self.trivial else ""
        return f"Satisfies {self.subject}{how}{self._met(show)}.{trivial}"

    def _met(self, show: Show) -> str:
        if not self.conditions:
            return ""
        values = _values(self._explanation.constants, show)
        return f", and meets the {self.conditions}" + (f" with {values}" if values else "")

    def _failure(self, show: Show) -> str:
        if self.reason:
            return f": {self.reason}"
        residual, example = self.residual, self.counterexample
        text = "" if residual is None else show(residual)
        value = "" if example is None else f"{show(example.value)}{_at(example, show)}"
        if residual is None or len(text) > _LONGEST_FORMULA:
            return value and f": the residual is {value}"
        return f": the residual is {text}" + (f", which is {value}" if value and not residual.is_number else "")

    def _missed(self, condition: InitialValue, show: Show) -> str:
        primes = "'" * condition.order
        left = f"{show(sp.Symbol(condition.unknown.name))}{primes}({show(condition.at)})"
        stated = f"{left} = {show(condition.value)}"
        name = self.conditions.removesuffix("s")
        if self.reason:
            return f"Misses the {name} {stated}: {self.reason}."
        attained = self._explanation.attained
        instead = "" if attained is None else f": it gives {left} = {show(attained)}"
        if self.general:
            instead = ", whatever real values its constants have"
        return f"Satisfies {self.subject} but misses the {name} {stated}{instead}."


def _at(example: Counterexample | None, show: Show) -> str:
    if example is None or not example.point:
        return ""
    return f" at {_values(example.point, show)}"


def _values(pairs: Sequence[tuple[sp.Symbol, sp.Expr]], show: Show) -> str:
    return ", ".join(f"{show(name)} = {show(value)}" for name, value in pairs)


def _with_decimals(expression: sp.Expr) -> sp.Expr:
    """333/100 was most likely typed as 3.33."""
    fractions = (r for r in expression.atoms(sp.Rational) if r.q >= 50 and r.q % 5 == 0 and r.p * 10**12 % r.q == 0)
    return expression.xreplace({r: sp.Float(r, 15) for r in fractions if abs(r) < 1000})
