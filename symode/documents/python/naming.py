"""From a numerical run to an `Ode`: a name for each slot, and the values of its parameters."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import count

from symode.documents.model import Condition, Ode
from symode.documents.python.library import tree_name
from symode.documents.python.runs import Field, Run
from symode.documents.python.values import Formula, Slot, slots
from symode.notation.functions import KNOWN
from symode.notation.tree import (
    Derivative,
    Integral,
    Name,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Relation,
    Sum,
)
from symode.notation.walk import children, map_children, substitute, walk


class Naming:
    """`like` lends its variable and unknowns, so that the same claim can be tried on both equations."""

    def __init__(self, run: Run, field: Field, like: Naming | None = None) -> None:
        self.run, self.field = run, field
        self._taken: set[str] = set(like._taken if like else ())
        self.variable: str = like.variable if like else self._fresh(field.variable.strip("_") or "t")
        self.unknowns: list[str] = like.unknowns if like else [self._fresh(name) for name in field.names]
        self.names: dict[Slot, str] = dict.fromkeys(field.times, self.variable)
        self.names |= zip(field.rates, self.unknowns, strict=True)
        values = [
            each.node for each in run.initial if isinstance(each, Formula) and not (each.holds or each.is_equation)
        ]
        self.givens: list[Node] = [run.start, *values] if run.start and len(values) == len(field.rates) else []
        """The start and the initial values, if all are known."""
        self.parameters = [*dict.fromkeys(self._outermost([*field.rates.values(), *self.givens]))]
        for slot in self.parameters:
            is_free = tree_name(slot.name) not in self._taken
            if like and slot in like.names:
                self.names[slot] = like.names[slot]
            elif slot.value is None or (is_free and not like):
                self.names[slot] = self._fresh(slot.name)

    def unused(self, wanted: str, names: Mapping[Slot, str]) -> str:
        """A name like this one that is neither the equation's nor among `names`."""
        stem, used = tree_name(wanted), self._taken | {*names.values()}
        return next(name for n in count() if (name := f"{stem}_{n}" if n else stem) not in used)

    def _fresh(self, wanted: str) -> str:
        self._taken.add(name := self.unused(wanted, {}))
        return name

    def _outermost(self, nodes: Sequence[Node]) -> list[Slot]:
        """The parameters that are numbers, and the unknown ones inside any others."""
        found: list[Slot] = []
        for node in walk(*nodes):
            if isinstance(node, Slot) and node not in self.names:
                is_mixed = node.value and any(slot.value is None for slot in slots(node.value))
                found += self._outermost([node.value]) if node.value and is_mixed else [node]
        return found

    def tree(self, node: Node, names: Mapping[Slot, str]) -> Node:
        """With the values of the slots that have no name put in. Each slot must have one or the other."""
        dummies: dict[str, str] = {}

        def dummy(name: str) -> str:
            stem = tree_name(name.partition("#")[0] or "u")
            used = {*names.values(), *dummies.values(), *KNOWN}
            return dummies.setdefault(name, next(each for n in count() if (each := f"{stem}{n or ''}") not in used))

        def settle(node: Node) -> Node:
            match node:
                case Slot(value=value):
                    return (
                        Name(names[node], span=node.span)
                        if node in names or not value
                        else replace(settle(value), span=node.span)
                    )
                case Name(name):
                    return Name(dummy(name), span=node.span)
                case Integral(variable=variable):
                    node = replace(node, variable=dummy(variable))
            return map_children(node, settle)

        return settle(node)

    @property
    def is_one_equation(self) -> bool:
        """Whether the system only spells out an equation of higher order: each state is the rate of the one before."""
        states, rates = [*self.field.rates], [*self.field.rates.values()]
        return len(states) > 1 and states[1:] == rates[:-1]

    def ode(self, *, conditions: bool = True, as_one: bool = False, letters: Collection[Slot] = ()) -> Ode:
        """Parameters have their values as assumptions; but of `letters`, only the signs."""
        equations = [
            Relation(Derivative(Name(unknown)), self.tree(rate, self.names))
            for unknown, rate in zip(self.unknowns, self.field.rates.values(), strict=True)
        ]
        at, *values = [self.tree(node, self.names) for node in self.givens] if conditions and self.givens else [Node()]
        stated = [Condition(unknown, 0, at, value) for unknown, value in zip(self.unknowns, values, strict=False)]
        used = {*slots(*self.field.rates.values(), *(self.givens if stated else ()))}
        assumptions = tuple(
            _sign(self.names[slot], slot.value)
            if slot in letters
            else Relation(Name(self.names[slot]), self.tree(slot.value, {}))
            for slot in self.parameters
            if slot.value and slot in self.names and slot in used
        )
        if not as_one:
            return Ode(tuple(equations), tuple(self.unknowns), self.variable, tuple(stated), assumptions)
        unknown = Name(self.unknowns[0])
        derivatives = {name: Derivative(unknown, None, order) for order, name in enumerate(self.unknowns) if order}
        equation = Relation(Derivative(unknown, None, len(equations)), substitute(equations[-1].right, derivatives))
        stated = [replace(each, unknown=unknown.name, order=order) for order, each in enumerate(stated)]
        return Ode((equation,), (unknown.name,), self.variable, tuple(stated), assumptions)

    def letters(self) -> list[Slot]:
        """The parameters that an answer may keep as letters, so that it follows the code when they are changed.

        A formula for all values must also be one for these values. It is, for a linear or logistic equation whose
        numbers are all different; elsewhere it could divide by zero or take the root of a negative number.
        """
        [(state, rate), *others] = self.field.rates.items()
        degrees = None if others else _degrees(rate, state)
        sizes = {slot: _magnitude(slot.value) for slot in self.parameters if slot.value and slot in self.names}
        literals = {float(node.text) for node in walk(rate) if isinstance(node, Number)}
        exponents = {*slots(*(node.exponent for node in walk(rate) if isinstance(node, Power)))}
        is_timeless = self.field.times.isdisjoint(slots(rate))
        if degrees is None or not (degrees <= {0, 1} or (degrees == {1, 2} and is_timeless)):
            return []
        values = [*sizes.values()]
        return [
            slot
            for slot, size in sizes.items()
            if size
            and slot not in exponents
            and (is_timeless or (size not in {1, *literals} and values.count(size) == 1))
            if degrees != {1, 2} or values.count(size) == 1
        ]


def _magnitude(value: Node) -> float | None:
    match value:
        case Number(text) | Negative(Number(text)):
            return float(text)
    return None


def _sign(name: str, value: Node) -> Relation:
    return Relation(Name(name), Number("0"), "<" if isinstance(value, Negative) else ">")


def _degrees(node: Node, state: Slot) -> set[int] | None:
    """The powers of the state in a polynomial of degree two at most."""
    if node == state:
        return {1}
    parts = [part for child in children(node) if (part := _degrees(child, state))]
    if len(parts) < len(children(node)):
        return None
    match node:
        case Sum() | Negative():
            return set().union(*parts)
        case Quotient() if parts[1] == {0}:
            return parts[0]
        case Product() | Power(_, Number("2")):
            total = {0}
            for part in parts if isinstance(node, Product) else parts[:1] * 2:
                total = {min(a + b, 3) for a in total for b in part}
            return total if 3 not in total else None
    return {0} if all(part == {0} for part in parts) else None
