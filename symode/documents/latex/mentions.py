"""What linking finds: each equation with what has gathered around it, and each claim with its equation."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

from symode.documents.latex.candidates import Candidate, Form, Reading
from symode.documents.latex.content import Equation, InitialValue
from symode.documents.latex.outline import Place, Site
from symode.documents.latex.ties import Tie
from symode.documents.model import Condition, Ode
from symode.notation.latex.symbols import VARIABLE_LIKE
from symode.notation.tree import Relation, Span
from symode.notation.walk import free_names

_VARYING = VARIABLE_LIKE - {"phi", "theta"}
"""These two may be a phase, which is a constant."""


class Route(Enum):
    """What led from a claim to its equation."""

    NEAREST = auto()
    AHEAD = auto()
    """The equation follows in the same sentence."""
    REFERENCE = auto()
    POSITION = auto()
    COMMENT = auto()


class Mention:
    """An equation in its place."""

    def __init__(self, site: Site, equation: Equation, number: int) -> None:
        self.site, self.equation, self.ode = site, equation, equation.ode
        self.end = site
        """The last formula of its statement, which may hold its conditions."""
        self.last_number = number
        self.head = self
        self.episode = [self]
        self.later: list[tuple[Place, Condition]] = []
        """Initial values that the text brings up further on."""
        self.last_claim: Link | None = None
        self.is_solved = False
        self.is_differentiation = False
        """It is the derivative of a function that the text has just given, as in any book on calculus."""
        self._has_variable = equation.has_variable
        self._has_rival_conditions = False
        self.span = equation.span.moved(site.inner.start)

    @property
    def names(self) -> frozenset[str]:
        return self.equation.parameters | self.equation.functions | {self.ode.variable}

    @cached_property
    def bare(self) -> Ode:
        """Without its conditions. For use once linking is done."""
        return replace(self.ode, conditions=()) if self.ode.conditions else self.ode

    def widen(self, system: Equation, site: Site, number: int) -> None:
        self.equation, self.ode, self.end, self.last_number = system, system.ode, site, number
        self._has_variable = system.has_variable
        self.span = system.span.moved(self.site.inner.start)

    def add_condition(self, value: InitialValue, site: Site) -> None:
        """Two values for one thing make two problems, and then the equation keeps neither."""
        conditions, new = self.ode.conditions, value.condition
        if new in conditions or new.order >= self.equation.order:
            return
        if any((old.unknown, old.order, old.at) == (new.unknown, new.order, new.at) for old in conditions):
            self._has_rival_conditions, self.ode = True, replace(self.ode, conditions=())
        elif not self._has_rival_conditions and len(conditions) < self.equation.order * len(self.ode.unknowns):
            self.ode = replace(self.ode, conditions=(*conditions, new))
            self.end = site if site.outer.start > self.end.outer.start else self.end
            if site is self.site:
                self.span = Span(self.span.start, max(self.span.end, site.inner.start + value.span.end))

    def assume(self, inequalities: tuple[Relation, ...]) -> None:
        """Only a lone bound is surely meant for the whole problem."""
        ours = tuple(relation for relation in inequalities if free_names(relation) <= self.equation.parameters)
        if len({frozenset(free_names(relation)) for relation in ours}) == len(ours):
            self.ode = replace(self.ode, assumptions=(*self.ode.assumptions, *ours))

    def variable_for(self, reading: Reading) -> str:
        if self._has_variable:
            return self.ode.variable
        if reading.argument and reading.argument not in self.ode.unknowns:
            return reading.argument
        named = [name for name in ("x", "t") if name in reading.names and name not in self.ode.unknowns]
        return named[0] if len(named) == 1 else self.ode.variable

    def fits(self, reading: Reading, candidate: Candidate) -> bool:
        """Whether the letters and functions of a formula let it be a solution of this equation at all."""
        variable = self.variable_for(reading)
        strangers = reading.names - self.equation.parameters - {variable}
        if reading.argument not in (None, variable) or reading.functions - self.equation.functions:
            return False
        if not strangers.isdisjoint(_VARYING):
            return False  # a substitution, or a formula about something else
        if strangers and any(
            name.partition("_")[0] in self.ode.unknowns and not name.endswith("0") for name in strangers
        ):
            return False  # y = y_c + y_p
        if len(self.ode.unknowns) > 1:
            return reading.form is Form.EXPLICIT
        if reading.form is Form.RENAMED and candidate.subject in self.names - {variable}:
            return False
        if reading.form is Form.EXPLICIT:
            return variable in reading.names or not strangers
        return variable in reading.names

    def ode_for(self, reading: Reading, *, with_conditions: bool = True) -> Ode:
        ode, variable = self.ode if with_conditions else self.bare, self.variable_for(reading)
        return ode if variable == ode.variable else replace(ode, variable=variable)

    def settle(self, reading: Reading) -> None:
        """The first solution that shows a variable gives it to an equation that showed none."""
        self.ode = self.ode_for(reading)
        self._has_variable |= self.ode.variable in (*reading.names, reading.argument)

    def accepts_variable(self, other: Mention) -> bool:
        return not (self._has_variable and other._has_variable) or self.ode.variable == other.ode.variable

    def take(self, link: Link) -> None:
        if link.varies:
            self.last_claim = link
            self.is_solved |= link.reading.form in (Form.EXPLICIT, Form.IMPLICIT)


@dataclass(eq=False)
class Link:
    site: Site
    candidate: Candidate
    reading: Reading
    unknown: str
    mention: Mention
    tie: Tie
    route: Route
    rivals: list[Mention]
    is_cited: bool = False
    """Its own sentence refers to the equation."""
    partner: Candidate | None = None
    """The `x = ...` of a parametric solution."""

    @cached_property
    def span(self) -> Span:
        return self.candidate.span.moved(self.site.inner.start)

    @cached_property
    def constants(self) -> frozenset[str]:
        """The letters that neither the equation nor any of its conditions has. For use once linking is done."""
        mention = self.mention
        letters = self.reading.names - mention.names - {mention.variable_for(self.reading)}
        if not letters:
            return letters
        given = (*mention.ode.conditions, *(condition for _, condition in mention.head.later[-8:]))
        return letters - free_names(*(part for condition in given for part in (condition.at, condition.value)))

    @cached_property
    def varies(self) -> bool:
        return self.mention.variable_for(self.reading) in self.reading.names
