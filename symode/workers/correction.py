"""The smallest change that makes a refuted claim hold: a sign, a number, a missing coefficient or exponent, a function.

Signs and functions are tried one by one. A number is not guessed: it becomes a symbol, whose value is fitted. Every
result is checked in full, and keeps the nodes and spans of all that it does not touch.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import chain

import sympy as sp

from symode.algebra import budget
from symode.documents.model import Ode
from symode.errors import InputError
from symode.notation import to_sympy
from symode.notation.tree import Call, Constant, Name, Node, Number, Relation, Sum
from symode.notation.walk import children, free_names, map_sides, transform, walk
from symode.verdict import Verdict
from symode.verify.adjustment import Knob, adjustments
from symode.verify.rounding import exact_values, is_printed_rightly
from symode.workers import misprints
from symode.workers.claims import decimals_of, outcome_of, with_decimals_apart

Relations = tuple[Relation, ...]
Place = Callable[[Node], Relations]
"""The whole claim, with the given node in one place."""

_SECONDS = 1.5
_HOLE = Name("number to find")
_LARGEST_DENOMINATOR = 1000
_STARTS = (Fraction(1), Fraction(4, 9), Fraction(9, 4))


def smallest_correction(ode: Ode, relations: Relations) -> Relations | None:
    """None if no single change verifies, or none is found in time."""
    found: list[Relations] = []
    budget.attempt(min(_SECONDS, budget.remaining() / 2), _search, ode, relations, found)
    return found[-1] if found else None


def _search(ode: Ode, relations: Relations, found: list[Relations]) -> None:
    """Append the first change that holds on a region, and stop at the first that holds everywhere."""
    constants = free_names(*relations) - free_names(*ode.equations) - {ode.variable, *ode.unknowns}
    constants -= free_names(*(part for condition in ode.conditions for part in (condition.at, condition.value)))
    is_family = len(constants) > len(relations) - len(ode.unknowns)
    tried = {relations}
    for candidate in _candidates(ode, relations):
        if candidate in tried:
            continue
        tried.add(candidate)
        try:
            outcome = outcome_of(ode, candidate)
        except InputError:
            continue
        if not outcome.verdict.holds or (is_family and not outcome.general):
            continue
        if outcome.verdict is not Verdict.PARTIAL:
            found.append(candidate)
            return
        if not found:
            found.append(candidate)


def _candidates(ode: Ode, relations: Relations) -> Iterator[Relations]:
    """Smallest first."""
    places = [(node, parent, place) for node, parent, place in _places(relations) if not _is_unknown(node, parent, ode)]
    signed = [(node, place) for node, parent, place in places if misprints.has_a_sign(node, parent)]
    signed.sort(key=lambda pair: not misprints.begins_with_minus(pair[0]))
    yield from (place(misprints.negated(node)) for node, place in signed)
    yield from _rerounded(ode, relations)
    for find in (misprints.number, misprints.coefficient, misprints.exponent):
        for node, parent, place in places:
            if slot := find(node, parent):
                # Inside a function the fit can go astray, so it starts from either side as well.
                for start in _STARTS if isinstance(parent, Call) else _STARTS[:1]:
                    values = _values(ode, place(slot.open(_HOLE)), start * slot.value)
                    yield from (place(slot.filled(value)) for value in values)
    yield from (place(other) for node, _, place in places for other in misprints.lookalikes(node, ode.variable))


def _is_unknown(node: Node, parent: Node, ode: Ode) -> bool:
    """The y of `y = ...` stays as it is."""
    name = getattr(node, "name", None)
    return isinstance(parent, Relation) and node is parent.left and name in (*ode.unknowns, ode.variable)


def _places(relations: Relations) -> Iterator[tuple[Node, Node, Place]]:
    """Each node with its parent, outermost and rightmost first; then all the copies of a repeated node as one place."""
    paths: list[tuple[tuple[int, ...], Node]] = [((index,), relation) for index, relation in enumerate(relations)]
    parents: dict[Node, Node] = {}
    single = []
    for path, parent in paths:
        for index, node in reversed(list(enumerate(children(parent)))):
            paths.append(((*path, index), node))
            parents.setdefault(node, parent)
            single.append((node, parent, _at(relations, (*path, index))))
    counts = Counter(walk(*relations))
    repeated = (node for node in parents if counts[node] > 1 and not isinstance(node, Constant))
    single.sort(key=lambda entry: isinstance(entry[0], Sum))  # a change to a whole sum needs brackets
    return chain(single, ((node, parents[node], _everywhere(relations, node)) for node in repeated))


def _at(relations: Relations, path: tuple[int, ...]) -> Place:
    def place(new: Node) -> Relations:
        changed = misprints.replaced(relations[path[0]], path[1:], new)
        assert isinstance(changed, Relation)
        return (*relations[: path[0]], changed, *relations[path[0] + 1 :])

    return place


def _everywhere(relations: Relations, old: Node) -> Place:
    def place(new: Node) -> Relations:
        def change(side: Node) -> Node:
            return transform(side, lambda node: new if node == old else misprints.plain(node))

        return tuple(map_sides(relation, change) for relation in relations)

    return place


def _values(ode: Ode, relations: Relations, start: Fraction) -> Iterator[Fraction]:
    """Simple fractions, other than zero, that make the claim hold in the place of the hole."""
    knob = Knob(sp.Symbol(_HOLE.name), sp.Rational(start.numerator, start.denominator), sp.S.One)

    def shifts(claim: tuple[sp.Eq, ...]) -> list[list[sp.Rational]]:
        return list(adjustments(to_sympy.system(ode), claim, [knob], clusters=1, caution=0))

    for claim in to_sympy.claims(relations, ode):
        for (shift,) in budget.attempt(_SECONDS / 10, shifts, claim) or ():
            exact = start + Fraction(int(shift.p), int(shift.q))
            value = exact.limit_denominator(_LARGEST_DENOMINATOR)
            if value and abs(value - exact) < 1e-15:
                yield value


def _rerounded(ode: Ode, relations: Relations) -> Iterator[Relations]:
    """The claim with its one wrong decimal put right, to as many digits."""
    decimals = decimals_of(relations)
    numbers = {decimal: number for number, (decimal, _) in decimals.items()}
    for claim in with_decimals_apart(ode, relations, decimals) if decimals else ():
        for values in exact_values(to_sympy.system(ode), claim, dict(decimals.values())):
            wrong = {
                numbers[decimal]: sp.floor(exact / knob.unit + sp.S.Half) * knob.unit
                for decimal, knob, exact in values
                if not is_printed_rightly(knob, exact)
            }
            for number, value in wrong.items() if len(wrong) == 1 else ():
                if value > 0 and isinstance(number, Number):
                    yield _everywhere(relations, number)(
                        misprints.decimal(Fraction(int(value.p), int(value.q)), number)
                    )
