"""SymPy objects -> the plain data of results."""

from dataclasses import dataclass
from typing import cast

import sympy as sp

from symode.notation import from_sympy, plain
from symode.notation.latex import printer as latex
from symode.notation.tree import Node, Relation
from symode.solve.answer import Answer
from symode.symmetry.generator import Symmetry
from symode.workers.results import Branch, Equations, Formula, Infinitesimals, Solved, Stage


@dataclass(frozen=True)
class Writer:
    """Writes each of `unknowns`, such as `y(x)`, by its bare name in all but SymPy's own notation."""

    unknowns: tuple[sp.Expr, ...]

    def formula(self, expression: sp.Basic) -> Formula[Node]:
        tree = from_sympy.tree(expression, self.unknowns)
        return Formula(tree, plain.write(tree), latex.write(tree), str(expression))

    def relation(self, relation: sp.Rel) -> Formula[Relation]:
        return cast(Formula[Relation], self.formula(relation))

    def relations(self, relations: tuple[sp.Rel, ...]) -> Equations:
        return tuple(map(self.relation, relations))

    def symmetry(self, symmetry: Symmetry) -> Infinitesimals:
        return Infinitesimals(self.formula(symmetry.xi), self.formula(symmetry.eta), symmetry.way)

    def answer(self, answer: Answer) -> Solved:
        return Solved(
            tuple(Branch(s.kind, self.relations(s.equations), s.general, s.verdict) for s in answer.solutions),
            answer.method,
            tuple(Stage(step.title, self.relations(step.equations)) for step in answer.steps),
            self.relations(answer.provided),
        )
