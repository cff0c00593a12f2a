"""Formulas that stand beside numerical code as its exact solution, read for one run at a time."""

from __future__ import annotations

import ast
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from symode.documents.model import Evidence
from symode.documents.python import customs
from symode.documents.python.events import Written
from symode.documents.python.interpreter import Interpreter
from symode.documents.python.naming import Naming
from symode.documents.python.runs import Run, is_closed
from symode.documents.python.syntax import used_names
from symode.documents.python.values import Closure, Formula, Holds, Slot, Value, rounded, slot_of, slots
from symode.notation.tree import Call, Name, Number, Power, Relation, Span
from symode.notation.walk import walk


@dataclass
class Reading:
    """A formula for each unknown or for only one; or an implicit or parametric solution."""

    event: Written
    formulas: list[Formula]
    names: dict[Slot, str]
    variables: dict[str, str] = field(default_factory=dict)
    """The code for each name, where the formula stands."""
    evidence: Evidence = Evidence.STATED
    final: bool = True
    """Whether it is meant to meet the run's initial conditions."""

    def doubt(self, ceiling: Evidence) -> None:
        self.evidence = min(self.evidence, ceiling)

    def relations(self, naming: Naming, unknowns: Sequence[str]) -> tuple[Relation, ...]:
        trees = [naming.tree(formula.node, self.names) for formula in self.formulas]
        if "implicit" in customs.words(self.event.name):
            return (Relation(trees[0], Number("0")),)
        names = [naming.variable, *unknowns] if len(trees) > len(unknowns) else unknowns
        return tuple(Relation(Name(name), tree) for name, tree in zip(names, trees, strict=True))

    @property
    def span(self) -> Span:
        spans = [formula.node.span for formula in self.formulas if formula.node.span]
        return Span(min(span.start for span in spans), max(span.end for span in spans))


def is_candidate(program: Interpreter, event: Written) -> bool:
    """Whether it is a function, or a formula in an array of times, whatever its name."""
    if isinstance(event.value, Closure):
        return bool(event.value.parameters) and event.value.site is event.site
    items = program.items(event.value) or [event.value]
    nodes = [each.node for each in items if isinstance(each, Formula) and Holds.SYMBOL not in each.holds]
    formulas = [node for node in nodes if not isinstance(node, Slot | Relation)]
    return len(nodes) == len(items) and any(slot.value is None for slot in slots(*formulas))


def read(program: Interpreter, event: Written, naming: Naming, run: Run) -> Reading | None:
    """None unless everything in it is a number, the variable, or a parameter of the run."""
    reading = Reading(event, [], {slot: naming.names[slot] for slot in naming.parameters if slot in naming.names})
    value = _call(program, reading, event.value, naming, run) if isinstance(event.value, Closure) else event.value
    items = program.items(value) or [value]
    reading.formulas = [
        _placed(program, each, event.code) for each in items if isinstance(each, Formula) and not each.is_equation
    ]
    nodes = [formula.node for formula in reading.formulas]
    if len(nodes) < len(items) or (
        not isinstance(event.value, Closure) and not _find_time(program, reading, naming, run)
    ):
        return None
    if not is_closed(nodes, [*reading.names], began=0):
        return None
    if event.is_plotted:
        reading.final = False  # a plot may be in other units
        reading.doubt(Evidence.LIKELY)
    _compare_parameters(program, reading, naming)
    return reading


def _placed(program: Interpreter, formula: Formula, code: ast.expr | ast.stmt) -> Formula:
    """At the place where it is written out, if that is within the statement, and else where the statement uses it."""
    whole = Span(program.source.span(code).start, program.source.end_of_block(code))
    returned = [each.value for each in ast.walk(code) if isinstance(each, ast.Return) and each.value]
    use = program.source.span(code.body if isinstance(code, ast.Lambda) else (*returned, code)[0])
    spans = (formula.origin and formula.origin.span, formula.node.span)
    span = next((span for span in spans if span and whole.start <= span.start and span.end <= whole.end), use)
    return replace(formula, node=replace(formula.node, span=span))


def _call(program: Interpreter, reading: Reading, function: Closure, naming: Naming, run: Run) -> Value:
    words, names = customs.words(reading.event.name), function.parameters
    variable = naming.field.variable if naming.field.variable in names else names[0]
    own = {variable: naming.unused("T", reading.names) if "parametric" in words else naming.variable}
    if "implicit" in words and len(names) > 1:
        own[names[1]] = naming.unknowns[0]
    elif not {*names}.isdisjoint(naming.field.names) and variable not in naming.field.names:
        return None
    if variable[0].lower() != naming.variable[0].lower():
        reading.doubt(Evidence.LIKELY)
    passed = program.first_arguments.get(function, {}).get(variable)
    if isinstance(passed, Formula) and Holds.TIME in passed.holds and not slot_of(passed):
        reading.doubt(Evidence.NEARBY)  # it is called with shifted or scaled times
    arguments: list[Value] = []
    for name in names:
        argument = None if name in own else _argument(program, reading, function, name, naming)
        if argument is None:
            argument = program.slot(name, "time" if name in own else "parameter")
            if name not in own:
                reading.final = False
                reading.doubt(Evidence.OFFERED if customs.is_constant_of_integration(name) else Evidence.NEARBY)
        if (slot := slot_of(argument)) and slot.value is None and slot not in reading.names:
            reading.names[slot] = own.get(name) or naming.unused(name, reading.names)
        if slot and slot in reading.names:
            reading.variables[reading.names[slot]] = name
        arguments.append(argument)
    return program.value_at(max(reading.event.tick, run.tick), function, arguments, {})


def _argument(program: Interpreter, reading: Reading, function: Closure, name: str, naming: Naming) -> Value:
    """What a parameter of the exact solution is for this run. None leaves it free."""
    by_name = {slot.name: slot for slot in naming.parameters}
    passed = program.first_arguments.get(function, {}).get(name)
    if (slot := slot_of(passed)) and slot in naming.parameters:
        return passed
    if name in naming.field.parameters or name in by_name:
        return naming.field.parameters.get(name) or Formula(by_name[name])
    if naming.givens and name.replace("_", "") == f"{naming.variable}0":
        return Formula(naming.givens[0])
    if naming.givens and name.replace("_", "") in (f"{naming.field.names[0]}0", "y0", "u0"):
        return (
            Formula(naming.givens[1]) if len(naming.givens) == 2 else program.sequence(naming.run.initial, array=True)
        )
    if customs.is_constant_of_integration(name):
        return None
    reading.doubt(Evidence.NEARBY)
    value = passed or function.defaults.get(name)
    return value if not isinstance(value, Formula) or all(slot.value for slot in slots(value.node)) else None


def _find_time(program: Interpreter, reading: Reading, naming: Naming, run: Run) -> bool:
    """The one array in the formulas must be the run's times, or be named like them."""
    nodes = [formula.node for formula in reading.formulas]
    grids = {slot for slot in slots(*nodes) if slot.value is None and slot not in reading.names}
    if len(grids) != 1:
        return False
    [grid] = grids
    own = [slot_of(each) for each in run.grids]
    if any(each and each.role == "state" and each.name == grid.name for each in own):
        own.append(grid)  # the times that a loop has collected
    if grid.role in ("parameter", "state") and grid not in own:
        return False
    reading.names[grid] = naming.variable
    name = program.aliases.get(grid, grid.name)
    whole, event = program.source.span(reading.event.code), reading.event
    uses = (node.span for node in walk(*nodes) if node == grid and node.span)
    code = next((program.source.at(span) for span in uses if whole.start <= span.start and span.end <= whole.end), name)
    reading.variables[naming.variable] = code if not any(sign in code for sign in "+*") else f"({code})"
    is_like = grid.role == "time" and name[0].lower() == naming.variable[0].lower()
    if (grid not in own and not is_like) or _uses_rescaled_times(event):
        reading.doubt(Evidence.NEARBY)
    if any(isinstance(each, Formula) and not slot_of(each) for each in run.grids):
        reading.doubt(Evidence.NEARBY)
    return True


def _uses_rescaled_times(event: Written) -> bool:
    """After `t = 5*s`, a formula in t is a function of t, whatever array the run was given."""
    for name in used_names(event.code):
        value = owner.get(name, event.tick) if (owner := event.site.scope.owner(name)) else None
        parts = [*walk(value.node)] if isinstance(value, Formula) and value.holds else []
        if len(parts) > 1 and not any(isinstance(part, Call | Power) for part in parts):
            return True
    return False


def _compare_parameters(program: Interpreter, reading: Reading, naming: Naming) -> None:
    """A formula that does not follow a parameter which the code varies may be right for another of its values."""
    nodes = [formula.node for formula in reading.formulas]
    used = {*slots(*nodes)}
    values = {(slot.name, slot.value) for slot in used if slot.value}
    in_rates = {*slots(*naming.field.rates.values())}
    for slot in naming.parameters:
        is_followed = slot in used or (slot.name, slot.value) in values
        if slot.value is None and slot in in_rates:
            reading.doubt(Evidence.LIKELY if is_followed else Evidence.NEARBY)
        elif not is_followed and (slot.value is None or len(program.values_of.get(slot.name, ())) > 1):
            reading.final = False
            reading.doubt(Evidence.NEARBY if slot in in_rates else Evidence.OFFERED)
    if not rounded(*naming.field.rates.values()) <= rounded(*nodes):
        reading.doubt(Evidence.NEARBY)
    if not rounded(*naming.givens) <= rounded(*nodes):
        reading.final = False
        reading.doubt(Evidence.OFFERED)
