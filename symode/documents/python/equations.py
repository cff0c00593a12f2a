"""From the values of SymPy code to an `Ode`, and to the relations of an answer."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Literal

from symode.documents.model import Condition, Ode
from symode.documents.python.values import Formula, Slot, Symbol, Value, slots
from symode.notation import limits
from symode.notation.functions import KNOWN
from symode.notation.tree import Call, Derivative, Name, Node, Number, Relation
from symode.notation.walk import map_sides, mentioned, transform, walk

_SIGNS: dict[str, Literal["!=", "<", "<=", ">", ">="]] = {
    "positive": ">",
    "negative": "<",
    "nonnegative": ">=",
    "nonpositive": "<=",
    "nonzero": "!=",
}


def ode_of(equations: Sequence[Formula], unknowns: Sequence[str] = ()) -> Ode | None:
    """Without `unknowns`, they are the functions that are differentiated."""
    nodes = [formula.node for formula in equations]
    derivatives = [node for node in walk(*nodes) if isinstance(node, Derivative)]
    calls = [node for node in walk(*(each.operand for each in derivatives)) if isinstance(node, Call)]
    found = list(dict.fromkeys(call.name for call in calls if call.name not in KNOWN))
    chosen = tuple(unknowns or (["y"] if len(equations) == 1 and "y" in found else found))
    if (
        len(chosen) != len(equations)
        or not {*chosen} <= {*found}
        or any(d.order > limits.MAX_ORDER for d in derivatives)
    ):
        return None
    match [*{call.arguments for call in calls if call.name in chosen}]:
        case [(Symbol(variable),)] if {each.variable for each in derivatives} == {variable}:
            relations = [node if isinstance(node, Relation) else Relation(node, Number("0")) for node in nodes]
            settled = relations_of(relations, chosen, variable)
            return Ode(settled, chosen, variable, assumptions=_signs(nodes)) if settled else None
    return None


def with_conditions(ode: Ode, ics: Mapping[int | str | Formula, Value]) -> Ode:
    """The equation as it is, unless all of `ics` can be read."""
    conditions, nodes = [], []
    for key, value in ics.items():
        match key, value:
            case Formula(Call(name, (at,), order)), Formula(node) if name in ode.unknowns and not value.is_equation:
                pair = relations_of([Relation(at, node)], ode.unknowns, ode.variable)
                if not pair or mentioned(*pair) & {ode.variable, *ode.unknowns}:
                    return ode
                conditions.append(Condition(name, order, pair[0].left, pair[0].right))
                nodes += [at, node]
            case _:
                return ode
    return replace(ode, conditions=tuple(conditions), assumptions=tuple(dict.fromkeys(ode.assumptions + _signs(nodes))))


def relations_of(
    relations: Sequence[Relation], unknowns: Collection[str], variable: str
) -> tuple[Relation, ...] | None:
    """In plain names, with the values of Python's variables put in.

    None if one of those is not known, for it might depend on the variable; or if an unknown has another argument.
    """
    if any(slot.value is None for slot in slots(*relations)) or not symbols_in(relations).keys().isdisjoint(unknowns):
        return None

    def settle(node: Node) -> Node:
        match node:
            case Slot(value=Node() as value):
                return replace(transform(value, settle), span=node.span)
            case Symbol(name):
                return Name(name, span=node.span)
            case Call(name, (Name(argument),), 0) if name in unknowns and argument == variable:
                return Name(name, span=node.span)
            case Derivative(Name(name), by) if name in unknowns and by == variable:
                return replace(node, variable=None)
        return node

    settled = tuple(map_sides(relation, lambda side: transform(side, settle)) for relation in relations)
    return None if any(isinstance(node, Call) and node.name in unknowns for node in walk(*settled)) else settled


def symbols_in(nodes: Sequence[Node]) -> dict[str, Symbol]:
    return {node.name: node for node in walk(*nodes) if isinstance(node, Symbol)}


def functions_in(nodes: Sequence[Node]) -> set[str]:
    """The arbitrary ones."""
    return {node.name for node in walk(*nodes) if isinstance(node, Call)} - KNOWN.keys()


def _signs(nodes: Sequence[Node]) -> tuple[Relation, ...]:
    return tuple(
        Relation(Name(name), Number("0"), _SIGNS[trait])
        for name, symbol in symbols_in(nodes).items()
        for trait in symbol.traits
        if trait in _SIGNS
    )
