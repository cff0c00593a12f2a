"""The equation that a hand-written loop integrates.

A one-step method has the form new = old + h*Φ(t, old, h), and it is consistent with y' = Φ(t, y, 0). So the methods of
Euler, Heun, Runge-Kutta and Verlet are all read in one way: take out the step, and let it go to zero.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction

from symode.documents.python import customs
from symode.documents.python.events import Loop, Update
from symode.documents.python.interpreter import Interpreter
from symode.documents.python.runs import Field, Run, in_statement, is_closed, read_function
from symode.documents.python.values import Formula, Slot, Value, slot_of, slots
from symode.notation import limits
from symode.notation.tree import Call, Negative, Node, Number, Power, Product, Quotient, Span, Sum
from symode.notation.walk import children, map_children, walk

_ZERO, _ONE = Number("0"), Number("1")


def loop_run(program: Interpreter, loop: Loop) -> Run | None:
    """None unless the loop steps something forward."""
    updates = {slot: update for update in loop.updates.values() if (slot := slot_of(update.old))}
    stepped = {slot: update.new.node for slot, update in updates.items() if isinstance(update.new, Formula)}
    ranks = {customs.step_rank(node.name): node.name for node in walk(*stepped.values()) if isinstance(node, Slot)}
    ranks.pop(None, None)
    if not ranks:
        return None
    step = ranks[min(rank for rank in ranks if rank is not None)]
    rates = {slot: rate for slot, new in stepped.items() if (rate := _rate(new, slot, step))}
    clocks = {slot for slot, new in stepped.items() if rates.get(slot) == _ONE or _is_time(new)}
    rates = _coupled({slot: rate for slot, rate in rates.items() if slot not in clocks})
    span = Span(program.source.span(loop.code).start, program.source.end_of_block(loop.code))
    run = Run(None, in_statement(program, span, loop.site), loop.site, loop.tick, is_certain=False)
    if not rates:
        return run if any(slot in walk(new) for slot, new in stepped.items() if slot not in clocks) else None
    times = {slot for slot in slots(*rates.values()) if slot in clocks or slot.role == "time"}
    run.start = _start(times or clocks or _grids_in_scope(loop), updates)
    run.grids = [Formula(slot) for slot in times | clocks]
    if not _through_function(program, run, rates, times, updates):
        expanded = {slot: _expanded(program, rate, loop.tick) for slot, rate in rates.items()}
        if is_closed([*expanded.values()], [*rates, *times], loop.tick):
            run.initial = [updates[slot].initial for slot in rates]
            default = "x" if step.endswith("x") else "t"
            variable = min((program.aliases.get(slot, slot.name) for slot in times | clocks), default=default)
            variable = "t" if customs.is_time(variable) else variable
            run.field = Field(expanded, [slot.name for slot in rates], frozenset(times), variable, span, loop.site)
    run.is_certain = run.field is not None
    return run


def _is_time(node: Node) -> bool:
    return isinstance(node, Slot) and node.role == "time"


def _grids_in_scope(loop: Loop) -> set[Slot]:
    scope = loop.site.scope
    values = (scope.get(name, loop.tick) for name in scope.history if customs.is_time(name) or name == "x")
    return {slot for value in values if (slot := slot_of(value)) and slot.role == "time"}


def _start(times: set[Slot], updates: Mapping[Slot, Update]) -> Node | None:
    starts = set()
    for slot in times:
        initial = updates[slot].initial if slot in updates else None
        starts.add(initial.node if isinstance(initial, Formula) and not initial.holds else slot.start)
    return starts.pop() if len(starts) == 1 else None


def _coupled(rates: dict[Slot, Node]) -> dict[Slot, Node]:
    """Without the running totals, on which no rate depends."""
    needed = set(slots(*rates.values()))
    return {slot: rate for slot, rate in rates.items() if slot in needed}


def _through_function(
    program: Interpreter, run: Run, rates: Mapping[Slot, Node], times: set[Slot], updates: Mapping[Slot, Update]
) -> bool:
    """Read a loop whose rate is just `f(t, y)`, where y may be a vector."""
    match [*rates.items()]:
        case [(state, Call(name, nodes))] if name.startswith("@") and state in nodes:
            if not is_closed([node for node in nodes if node != state and node not in times], [], run.tick):
                return False
        case _:
            return False
    function, template = program.deferred[int(name[1:])]

    def arguments(time: Value, vector: Value) -> list[Value]:
        given = (vector if node == state else time if node in times else _formula(node) for node in nodes)
        return [next(given) if each is None else each for each in template]

    run.initial = program.items(updates[state].initial) or [updates[state].initial]
    read_function(program, run, function, arguments)
    return True


def _formula(node: Node) -> Formula:
    levels, size, level = 0, 0, [node]
    while level:
        levels, size = levels + 1, size + len(level)
        level = [part for each in level for part in (*children(each), getattr(each, "value", None)) if part]
    return Formula(node, size=size, depth=levels)


def _expanded(program: Interpreter, node: Node, tick: int) -> Node:
    """With each call to a function of the user's replaced by its value, where that is known."""
    node = map_children(node, lambda child: _expanded(program, child, tick))
    if not isinstance(node, Call) or not node.name.startswith("@"):
        return node
    function, template = program.deferred[int(node.name[1:])]
    given = map(_formula, node.arguments)
    value = program.value_at(tick, function, [next(given) if each is None else each for each in template], {})
    return value.node if isinstance(value, Formula) and value.depth < limits.MAX_NESTING else node


def _rate(new: Node, old: Slot, step: str) -> Node | None:
    terms = list(_terms(new))
    if old not in terms:
        return None
    terms.remove(old)
    increment = _without_step(Sum(tuple(terms)), step) if terms else None
    if increment is None:
        return None
    limit = _at_zero(increment, step)
    weights: dict[Node, Fraction] = {}
    for weight, term in _weighted(limit, Fraction(1)):
        weights[term] = weights.get(term, Fraction(0)) + weight
    if sum(1 for _ in _weighted(limit, Fraction(1))) == len(weights):
        return None if limit == _ZERO else limit
    parts = [_scaled(weight, term) for term, weight in weights.items() if weight]
    return Sum(tuple(parts)) if len(parts) > 1 else parts[0] if parts else None


def _terms(node: Node) -> Iterator[Node]:
    if isinstance(node, Sum):
        for term in node.terms:
            yield from _terms(term)
    else:
        yield node


def _product(factors: list[Node]) -> Node:
    factors = [factor for factor in factors if factor != _ONE]
    return Product(tuple(factors)) if len(factors) > 1 else factors[0] if factors else _ONE


def _without_step(node: Node, step: str) -> Node | None:
    """The node over the step, if each of its terms has that factor."""
    match node:
        case Slot(name) if name == step:
            return _ONE
        case Slot(value=Node() as value):
            return _without_step(value, step)
        case Power(Slot(name) as base, Number("2" | "3" | "4")) if name == step:
            return base
        case Negative(operand) if inner := _without_step(operand, step):
            return Negative(inner)
        case Quotient(numerator, denominator) if inner := _without_step(numerator, step):
            return Quotient(inner, denominator)
        case Sum(terms):
            parts = [part for term in terms if (part := _without_step(term, step))]
            return None if len(parts) < len(terms) else Sum(tuple(parts)) if len(parts) > 1 else parts[0]
        case Product(factors):
            for at, factor in enumerate(factors):
                if rest := _without_step(factor, step):
                    return _product([*factors[:at], rest, *factors[at + 1 :]])
    return None


def _at_zero(node: Node, step: str) -> Node:
    if isinstance(node, Slot):
        if node.name == step:
            return _ZERO
        has_step = node.value and any(slot.name == step for slot in slots(node.value))
        return _at_zero(node.value, step) if node.value and has_step else node
    match node := map_children(node, lambda child: _at_zero(child, step)):
        case Negative(Number("0")) | Quotient(Number("0")) | Power(Number("0"), Number()):
            return _ZERO
        case Product(factors) if _ZERO in factors:
            return _ZERO
        case Sum(terms):
            kept = tuple(term for term in terms if term != _ZERO)
            return Sum(kept) if len(kept) > 1 else kept[0] if kept else _ZERO
    return node


def _weighted(node: Node, weight: Fraction) -> Iterator[tuple[Fraction, Node]]:
    """The node as a sum of terms with rational weights."""
    match node:
        case Number(text) if _is_short(node):
            yield weight * Fraction(text), _ONE
        case Negative(operand):
            yield from _weighted(operand, -weight)
        case Sum(terms):
            for term in terms:
                yield from _weighted(term, weight)
        case Quotient(numerator, Number(text) as below) if _is_short(below) and Fraction(text):
            yield from _weighted(numerator, weight / Fraction(text))
        case Product(factors):
            rest = []
            for factor in factors:
                match [*_weighted(factor, Fraction(1))] if isinstance(factor, Number | Quotient) else None:
                    case [(scale, Number("1"))]:
                        weight *= scale
                    case _:
                        rest.append(factor)
            yield from _weighted(rest[0], weight) if len(rest) == 1 else [(weight, _product(rest))]
        case _:
            yield weight, node


def _is_short(number: Number) -> bool:
    return len(number.text) < 25 and "e" not in number.text


def _scaled(weight: Fraction, term: Node) -> Node:
    node = _product([Number(str(abs(weight.numerator))), *(term.factors if isinstance(term, Product) else [term])])
    if weight.denominator > 1:
        node = Quotient(node, Number(str(weight.denominator)))
    return Negative(node) if weight < 0 else node
