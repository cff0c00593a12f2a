"""What every check comes down to: some terms are zero wherever some others are."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

import sympy as sp

from symode.algebra.evaluate.polynomials import numerator
from symode.algebra.evaluate.terms import ZERO, Kind, Term, substitution, walk


@dataclass(frozen=True)
class Identity:
    """The statement that `residuals` vanish at every point where `relations` do."""

    residuals: tuple[Term, ...]
    relations: tuple[Term, ...] = ()
    solvable: tuple[Term, ...] = ()
    """The symbols that a relation may be solved for, best first."""
    quantities: Mapping[Term, Term] = field(default_factory=dict)
    """The variable, the unknowns, their derivatives and the constants, by name. A real point has them all real."""
    parts: tuple[Term, ...] = ()
    """The functions in the differential equation, which are real at a real point too."""
    defined: tuple[Term, ...] = ()
    """Further terms that must be finite."""
    probes: tuple[Term, ...] = ()
    """Terms of which the caller wants to know whether they vanish where the identity holds."""
    parameters: frozenset[Term] = frozenset()
    assumptions: tuple[sp.Rel, ...] = ()
    conditions: tuple[Term, ...] = ()
    """The assumptions as terms, which are 1 at the points that count."""
    hidden: frozenset[Term] = frozenset()
    """Symbols of our own making, which mean nothing to the user."""
    anchors: Mapping[Term, Term] = field(default_factory=dict)
    """Symbols that take a value just beside that of another symbol."""

    @property
    def terms(self) -> tuple[Term, ...]:
        return *self.residuals, *self.relations, *self.quantities.values(), *self.parts, *self.defined, *self.conditions

    @property
    def integrals(self) -> list[Term]:
        """The outermost ones."""
        terms = walk((*self.terms, *self.probes), lambda term: () if term.kind is Kind.INTEGRAL else term.args)
        return [term for term in terms if term.kind is Kind.INTEGRAL]

    def mapped(self, change: Callable[[Term], Term]) -> Identity:
        return replace(
            self,
            residuals=tuple(map(change, self.residuals)),
            relations=tuple(map(change, self.relations)),
            quantities={name: change(term) for name, term in self.quantities.items()},
            parts=tuple(map(change, self.parts)),
            defined=tuple(map(change, self.defined)),
            probes=tuple(map(change, self.probes)),
            conditions=tuple(map(change, self.conditions)),
        )

    def factors(self, relation: Term) -> list[Term]:
        """Those that can make a product vanish. Each is a curve of its own, which solving for a symbol may lose."""
        parts = relation.args if relation.kind is Kind.PRODUCT else ()
        kept = (
            part for part in parts if not (part.kind is Kind.WHOLE_POWER and part.label < 0) and part.label != "exp"
        )
        return [part for part in kept if not part.free.isdisjoint(self.solvable)]

    def eliminated(self, is_pivot: Callable[[Term], bool] = lambda coefficient: True) -> Identity:
        """The same statement without the relations that are linear in a solvable symbol."""
        for name in self.solvable:
            for index, relation in enumerate(self.relations):
                is_one_curve = name in relation.free and len(self.factors(relation)) < 2
                line = numerator(relation, name, 1) if is_one_curve else None
                if line is None or len(line) != 2 or not is_pivot(line[1]):
                    continue
                if line[0] is ZERO and not line[1].free.isdisjoint(self.solvable[self.solvable.index(name) :]):
                    continue  # a product, whose other factor may be the one that vanishes
                rest = replace(self, relations=self.relations[:index] + self.relations[index + 1 :])
                return rest.mapped(substitution({name: -line[0] / line[1]})).eliminated(is_pivot)
        return self


def functions_in(*terms: Term) -> tuple[Term, ...]:
    """The parts, outside integrals and choices, that can take a real value to a complex one or to none."""
    outside = walk(terms, lambda term: () if term.kind in (Kind.INTEGRAL, Kind.CHOICE) else term.args)
    return tuple(
        term for term in outside if term.kind >= Kind.POWER or (term.kind is Kind.WHOLE_POWER and term.label < 0)
    )
