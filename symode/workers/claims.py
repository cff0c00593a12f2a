"""odetest on syntax trees, where a claim may hold a ± and its decimals are still as they were typed."""

from collections.abc import Mapping

import sympy as sp

from symode.documents.model import Ode
from symode.notation import to_sympy
from symode.notation.tree import Name, Node, Number, Relation
from symode.notation.walk import map_sides, transform, walk
from symode.verdict import Verdict
from symode.verify.odetest import Outcome, check_solution

_WORST_FIRST = (Verdict.REFUTED, Verdict.UNDECIDED, Verdict.PARTIAL, Verdict.CONFIRMED, Verdict.PROVED)


def outcome_of(ode: Ode, relations: tuple[Relation, ...]) -> Outcome:
    """With ±, each sign must satisfy the equation, and one must meet the conditions. Raises InputError."""
    system, decimals = to_sympy.system(ode), decimals_of(relations)
    branches = with_decimals_apart(ode, relations, decimals)
    outcomes = [check_solution(system, branch, rounded=dict(decimals.values())) for branch in branches]
    meeting = [outcome for outcome in outcomes if outcome.missed_condition is None]
    return min(meeting or outcomes, key=lambda outcome: _WORST_FIRST.index(outcome.verdict))


def decimals_of(relations: tuple[Relation, ...]) -> dict[Node, tuple[sp.Expr, sp.Rational]]:
    """Each decimal as SymPy is to see it, out of reach of its arithmetic, with one unit of its last digit."""
    units = to_sympy.rounding(relations)
    numbers = (node for node in walk(*relations) if isinstance(node, Number) and "." in node.text)
    values = {number: to_sympy.expression(number) for number in numbers}
    return {number: (sp.UnevaluatedExpr(value), units[value]) for number, value in values.items() if value in units}


def with_decimals_apart(
    ode: Ode, relations: tuple[Relation, ...], decimals: Mapping[Node, tuple[sp.Expr, sp.Rational]]
) -> list[tuple[sp.Eq, ...]]:
    """The claim in SymPy, once for each sign of a ±."""
    if not decimals:
        return to_sympy.claims(relations, ode)
    names = {number: Name(f"decimal {index}") for index, number in enumerate(decimals)}
    values = {sp.Symbol(name.name): decimals[number][0] for number, name in names.items()}

    def named(side: Node) -> Node:
        return transform(side, lambda node: names.get(node, node) if isinstance(node, Number) else node)

    return [
        tuple(sp.Eq(eq.lhs.xreplace(values), eq.rhs.xreplace(values), evaluate=False) for eq in branch)
        for branch in to_sympy.claims([map_sides(relation, named) for relation in relations], ode)
    ]
