"""Numerical integrations, and those among them that call SciPy."""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from symode.documents.python import customs
from symode.documents.python.events import Written
from symode.documents.python.interpreter import Interpreter
from symode.documents.python.values import (
    Closure,
    Container,
    Formula,
    Invocation,
    Refusal,
    Site,
    Slot,
    Symbol,
    Value,
    slot_of,
    slots,
)
from symode.notation.functions import KNOWN
from symode.notation.tree import Call, Node, Span
from symode.notation.walk import walk

_LARGEST_GUESSED_SYSTEM = 12
Arguments = Callable[[Value, Value], list[Value]]
"""From the time and the state to the arguments of a right-hand side."""


@dataclass(frozen=True)
class Field:
    """The rate of each state. It stands at `span`, in the statement `site`."""

    rates: Mapping[Slot, Node]
    names: Sequence[str]
    times: frozenset[Slot]
    variable: str
    span: Span
    site: Site
    function: Closure | None = None
    parameters: Mapping[str, Value] = field(default_factory=dict)
    """What the function's other arguments are given."""


@dataclass(eq=False)
class Run:
    """An integration by a call or a loop. `field` is None if we cannot read what it integrates."""

    field: Field | None
    span: Span
    site: Site
    tick: int
    start: Node | None = None
    initial: Sequence[Value] = ()
    grids: Sequence[Value] = ()
    """The arrays of times that it is given or gives back."""
    is_certain: bool = True
    """False where we only guess from the look of the code that it integrates."""
    is_too_large: bool = False


def in_statement(program: Interpreter, span: Span, site: Site) -> Span:
    """A run inside a routine stands at the statement that calls the routine."""
    whole = Span(program.source.span(site.statement).start, program.source.end_of_block(site.last))
    return span if whole.start <= span.start and span.end <= whole.end else whole


def solver_run(program: Interpreter, call: Invocation) -> Run | None:
    """None for a call in a routine that integrates whatever it is given."""
    program.until = call.tick
    if call.name == "solve_ivp":
        function, times, initial = call.argument(0, "fun"), call.argument(1, "t_span"), call.argument(2, "y0")
        extra, time_first = call.keywords.get("args", False), True
        grids = [call.argument(4, "t_eval"), Formula(Slot("t", call.tick, "time"))]
    else:
        function, initial, times = call.argument(0, "func"), call.argument(1, "y0"), call.argument(2, "t")
        extra = call.argument(3, "args") if call.has(3, "args") else False
        time_first, grids = call.keywords.get("tfirst", False) is True, [times]
    others = [] if extra is False else program.items(extra)
    first = (program.items(times) or [None])[0]
    start = first.node if isinstance(first, Formula) and not first.holds else (grid := slot_of(times)) and grid.start
    values = program.items(initial) or [initial]
    program.until = None
    run = Run(None, in_statement(program, call.span, call.site), call.site, call.tick, start, values, grids)
    if slot_of(function) and call.site.scope.parent:
        return None
    is_order_known = isinstance(call.keywords.get("tfirst", False), bool) and "**" not in call.keywords
    if isinstance(function, Closure) and others is not None and is_order_known:
        read_function(program, run, function, lambda t, y: [t, y, *others] if time_first else [y, t, *others])
    return run


def presumed_run(program: Interpreter, event: Written) -> Run | None:
    """A function that nothing we know integrates, but that is named and shaped like a right-hand side."""
    function = event.value
    if not isinstance(function, Closure) or not customs.is_right_hand_side(event.name):
        return None
    names = function.parameters[:2]
    is_by_x = event.name.replace("_", "") in {f"d{name}dx" for name in names}
    is_time = [name == "x" if is_by_x else customs.is_time(name) for name in names]
    if sorted(is_time) != [False, True]:
        return None
    others = [function.defaults.get(name) or program.unknown(name) for name in function.parameters[2:]]
    run = Run(None, program.source.span(event.code), event.site, event.tick, is_certain=False)
    read_function(program, run, function, lambda t, y: [t, y, *others] if is_time[0] else [y, t, *others])
    return run if run.field else None


def read_function(program: Interpreter, run: Run, function: Closure, arguments: Arguments) -> None:
    """Give the run its field. Without initial values, the system has the first size that the function accepts."""
    is_sized = len(run.initial) > 1
    for size in [len(run.initial)] if is_sized else range(1, _LARGEST_GUESSED_SYSTEM + 1):
        time, states = program.slot("t", "time"), [program.slot("y", "state") for _ in range(size)]
        vector = program.sequence(states, array=True)
        given, began = arguments(time, vector), program.clock
        result = program.value_at(run.tick, function, given, {})
        rates = [_scalar(program, rate) for rate in program.items(result) or [result]]
        run.is_too_large |= Refusal.TOO_LARGE in rates
        nodes = [rate.node for rate in rates if isinstance(rate, Formula) and not rate.is_equation]
        own = [slot for each in (time, *states) if (slot := slot_of(each))]
        if len(nodes) == len(rates) == size and is_closed(nodes, own, began):
            named = dict(zip(function.parameters, given, strict=False))
            variable = next((name for name, value in named.items() if value is time), "t")
            whole = next((name for name, value in named.items() if value is vector), "y")
            names = [
                program.aliases.get(slot) or (f"{whole}_{at}" if size > 1 else whole) for at, slot in enumerate(own[1:])
            ]
            parameters = {name: value for name, value in named.items() if value is not time and value is not vector}
            span = program.source.span(function.definition)
            if isinstance(function.definition, ast.FunctionDef):
                span = Span(span.start, program.source.end_of_block(function.definition))
            rate_of = dict(zip(own[1:], nodes, strict=True))
            run.field = Field(rate_of, names, frozenset(own[:1]), variable, span, function.site, function, parameters)
            return


def _scalar(program: Interpreter, value: Value) -> Value:
    return program.entry(value, 0) if isinstance(value, Container) and value.length == 1 else value


def is_closed(rates: Sequence[Node], variables: Sequence[Slot], began: int) -> bool:
    """Whether all else in the rates stays the same from the moment `began`, and is a number."""
    if any(isinstance(node, Call) and node.name not in KNOWN for node in walk(*rates)):
        return False
    if any(isinstance(node, Symbol) for node in walk(*rates)):
        return False
    return all(
        slot in variables or slot.value or (slot.serial <= began and slot.role != "time") for slot in slots(*rates)
    )
