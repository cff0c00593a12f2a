"""The ODEs of numerical code, each with the exact solutions that are written beside it."""

from __future__ import annotations

import ast
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from symode.documents.model import Claim, Evidence, Ode, Rival
from symode.documents.python import customs, exact
from symode.documents.python.comments import Comments
from symode.documents.python.events import Gap, Loop, Revised, Written
from symode.documents.python.exact import Reading
from symode.documents.python.findings import MAX_RIVALS, Finding, Offer
from symode.documents.python.interpreter import Interpreter
from symode.documents.python.naming import Naming
from symode.documents.python.runs import Run, presumed_run, solver_run
from symode.documents.python.stepping import loop_run
from symode.documents.python.syntax import used_names
from symode.documents.python.values import Closure, Invocation, Scope, Site, Slot, slot_of, slots
from symode.notation.tree import Span

_NEAR_LINES = 80
_SOLVERS = ("solve_ivp", "odeint")


@dataclass(eq=False)
class _Problem:
    naming: Naming
    span: Span
    site: Site
    sites: list[Site]
    label: str
    readings: list[tuple[Reading, list[_Problem]]] = field(default_factory=list)
    """Each with its rivals."""
    is_open: bool = False
    """It is also integrated from initial values that we do not know."""


class NumericalProblems:
    def __init__(self, program: Interpreter, comments: Comments) -> None:
        self._program, self._comments = program, comments
        self._problem_of: dict[Run, _Problem] = {}
        self._by_field: dict[Span, list[tuple[Ode, _Problem]]] = {}
        self._functions = [event for event in program.events if isinstance(event, Written) and _names_function(event)]
        self._labels = {_definition(event): event.name for event in reversed(self._functions)}
        self._runs = list(self._find_runs())
        self.too_large = [run.span for run in self._runs if run.is_too_large and not run.field]
        for run in self._runs:
            self._add(run)
        # A run is met at its right-hand side, and again where that is integrated.
        anchors = [(run.span.start, run) for run in self._runs]
        anchors += [(each.span.start, each.naming.run) for each in dict.fromkeys(self._problem_of.values())]
        self._anchors = sorted(anchors, key=lambda anchor: anchor[0])
        candidates = self._candidates() if self._problem_of else {}
        for event, is_final in candidates.items():
            self._link(event, is_final, is_one_of_many=len(candidates) > len(self._runs))
        self.findings = [self._finding(problem) for problem in dict.fromkeys(self._problem_of.values())]

    def _find_runs(self) -> Iterator[Run]:
        program, runs = self._program, []
        called: set[ast.stmt] = set()
        for event in [*program.events]:
            match event:
                case Invocation(name) if name in _SOLVERS:
                    runs.append(solver_run(program, event))
                case Loop(site, code) if site.statement is not code:
                    runs.append(run := loop_run(program, event))
                    called |= {code} if run and run.field else set()
                case Loop(_, code) if code not in called:
                    runs.append(loop_run(program, event))
                case Gap(site) if any(name in program.source.at(program.source.span(site.last)) for name in _SOLVERS):
                    runs.append(Run(None, program.source.span(site.last), site, site.after))
        yield from filter(None, runs)
        integrated = {run.field.function.definition for run in runs if run and run.field and run.field.function}
        yield from filter(
            None, (presumed_run(program, each) for each in self._functions if _definition(each) not in integrated)
        )

    def _add(self, run: Run) -> None:
        """A right-hand side is the place of its first run. A run with other numbers is a problem at its own place."""
        if run.field is None:
            return
        naming = Naming(run, run.field)
        ode, others = naming.ode(), self._by_field.setdefault(run.field.span, [])
        for known, problem in others[:MAX_RIVALS]:
            if ode == known or (not ode.conditions and ode == problem.naming.ode(conditions=False)):
                problem.is_open |= ode != known
                problem.sites.append(run.site)
                self._problem_of[run] = problem
                return
        span, site = (run.span, run.site) if others else (run.field.span, run.field.site)
        label = self._labels.get(run.field.function.definition, "") if run.field.function else ""
        problem = _Problem(naming, span, site, [site, run.site], label)
        others.append((ode, problem))
        self._problem_of[run] = problem

    def _candidates(self) -> dict[Written, bool]:
        """The formulas that may be exact solutions, each with whether its name keeps that value."""
        found: dict[Written, bool] = {}
        latest: dict[tuple[Scope, str], Written] = {}
        rates = {run.field.function.definition for run in self._runs if run.field and run.field.function}
        for event in self._program.events:
            if isinstance(event, Revised) and (earlier := latest.pop((event.site.scope, event.name), None)):
                found[earlier] = False
            if not isinstance(event, Written) or _definition(event) in rates:
                continue
            is_offered = not customs.words(event.name).isdisjoint(customs.EXACT | customs.REFERENCE)
            is_offered |= self._comments.solves(event.site) is not None
            if is_offered and exact.is_candidate(self._program, event):
                found[event], latest[event.site.scope, event.name] = True, event
        named = {event.name: event for event in found}
        for event in [each for each in found if not isinstance(each.value, Closure)]:
            used = [named[name] for name in used_names(event.code) if name in named and name != event.name]
            functions = [each for each in used if isinstance(each.value, Closure)]
            if functions and isinstance(event.code, ast.BinOp):
                found |= {each: False for each in functions if each in found}  # it is only a part of the solution
            elif functions or (used and (event.is_plotted or isinstance(event.code, ast.Name))):
                del found[event]
        return found

    def _link(self, event: Written, is_final: bool, *, is_one_of_many: bool) -> None:
        source, label = self._program.source, self._comments.solves(event.site)
        here = bisect_right(self._anchors, source.span(event.code).start, key=lambda anchor: anchor[0])
        reach = len(self._anchors) if label else 4 * MAX_RIVALS
        sides = (self._anchors[max(here - reach, 0) : here][::-1], self._anchors[here : here + reach])
        before, after = ([run for _, run in side if self._may_concern(event, run, label)] for side in sides)
        runs = [*dict.fromkeys((*before[:1], *after[:1], *before[1:], *after[1:]))]
        problems = [*dict.fromkeys(self._problem_of[run] for run in runs if run.field)]
        for problem in problems[:2]:
            naming = problem.naming
            run = next(run for run in runs if self._problem_of.get(run) is problem)
            if reading := exact.read(self._program, event, naming, run):
                break
        else:
            return
        unread = [each for each in runs if not each.field]
        neighbours = [each for each in (*before[:1], *after[:1]) if each.is_certain and not each.field]
        lines = [abs(source.line_of(span.start) - event.code.lineno) for span in (problem.span, run.span)]
        is_conditional = event.site.branches != run.site.branches[: len(event.site.branches)]
        is_numbered = is_one_of_many and any(map(str.isdigit, event.name)) and len(naming.unknowns) == 1
        if neighbours or is_conditional or is_numbered or not is_final or problem is not problems[0]:
            reading.doubt(Evidence.NEARBY)
        if unread or min(lines) > _NEAR_LINES or not run.is_certain or len(problems) > MAX_RIVALS + 1:
            reading.doubt(Evidence.LIKELY)
        reading.doubt(_by_wording(event.name, naming))
        rivals = [
            each for each in problems if each is not problem and len(each.naming.unknowns) == len(naming.unknowns)
        ]
        if label is not None:
            reading.evidence, rivals = Evidence.STATED, []
        problem.readings.append((reading, rivals[:MAX_RIVALS]))

    def _may_concern(self, event: Written, run: Run, label: str | None) -> bool:
        if label:
            return run in self._problem_of and self._problem_of[run].label == label
        if not run.field and not run.is_certain:
            return run.site.scope is event.site.scope
        return run.site.scope in event.site.scope.chain() or event.site.scope in run.site.scope.chain()

    def _finding(self, problem: _Problem) -> Finding:
        naming = problem.naming
        readings, as_one = _whole(problem)
        used = {*slots(*(formula.node for reading, _ in readings for formula in reading.formulas))}
        in_rates = {*slots(*naming.field.rates.values())}
        unknown = {slot for slot in slots(*naming.givens) if slot.value is None} - in_rates
        visible = self._visible(problem.site, naming.parameters, naming)
        conditions = all(slot in used if readings else naming.names[slot] in visible for slot in unknown)
        letters = [] if readings else [slot for slot in naming.letters() if naming.names[slot] in visible]
        ode = naming.ode(conditions=conditions, as_one=as_one, letters=letters)
        variables = {naming.variable: naming.field.variable.strip("_") or "t", **visible}
        variables |= zip(naming.unknowns, naming.field.names, strict=True)
        finding = Finding(ode, problem.span, problem.label, "numpy", problem.site, problem.sites, variables)
        for reading, others in readings:
            rivals = tuple(_rival(other, naming, ode, as_one) for other in others)
            final = reading.final and not problem.is_open
            evidence = min(reading.evidence, Evidence.STATED if final and not rivals else Evidence.OFFERED)
            claim = Claim(reading.relations(naming, ode.unknowns), reading.span, evidence, rivals=rivals, final=final)
            names = {**self._visible(reading.event.site, naming.parameters, naming), **reading.variables}
            finding.offers.append(Offer(claim, reading.event.site, "numpy", names))
        return finding

    def _visible(self, site: Site, parameters: list[Slot], naming: Naming) -> dict[str, str]:
        """The parameters that a variable in scope holds, and always will."""
        found = {}
        for slot in parameters:
            owner = site.scope.owner(slot.name)
            is_fixed = owner and len(owner.history[slot.name]) == 1 and slot_of(owner.get(slot.name)) == slot
            if is_fixed and slot in naming.names:
                found[naming.names[slot]] = slot.name
        return found


def _definition(event: Written) -> ast.AST | None:
    return event.value.definition if isinstance(event.value, Closure) else None


def _names_function(event: Written) -> bool:
    return isinstance(event.value, Closure) and event.value.site is event.site


def _rival(problem: _Problem, like: Naming, ode: Ode, as_one: bool) -> Rival:
    naming = Naming(problem.naming.run, problem.naming.field, like)
    is_known = all(slot.value for slot in slots(*naming.givens))
    other = naming.ode(conditions=is_known, as_one=as_one and naming.is_one_equation)
    return Rival(replace(other, assumptions=tuple(dict.fromkeys(other.assumptions + ode.assumptions))), problem.span)


def _by_wording(name: str, naming: Naming) -> Evidence:
    words = customs.words(name)
    own = {word for each in (*naming.field.names, naming.field.variable) for word in customs.words(each)}
    if not words <= own | customs.EXACT | customs.REFERENCE | customs.FILLER:
        return Evidence.NEARBY
    if not (words - own).isdisjoint("yu") and own.isdisjoint("yu"):
        return Evidence.LIKELY  # beside an equation for the speed v, y may be the height
    # Beside a system, such as a pendulum's, the "analytical" solution is often that of a simpler one.
    return Evidence.LIKELY if words.isdisjoint(customs.EXACT) or len(naming.unknowns) > 1 else Evidence.STATED


def _whole(problem: _Problem) -> tuple[list[tuple[Reading, list[_Problem]]], bool]:
    """The readings that solve for every unknown; or else, as one equation of higher order, those for the first."""
    naming, names = problem.naming, [name.lower() for name in problem.naming.field.names]
    whole, first = [], []
    parts: dict[str, Reading] = {}
    for reading, rivals in problem.readings:
        words = customs.words(reading.event.name)
        if len(reading.formulas) == len(names) + ("parametric" in words):
            whole.append((reading, rivals))
        elif len(reading.formulas) == 1:
            name = reading.event.name.lower()
            part = next((each for each in names if each in words or name.startswith(f"{each}_")), None)
            if part is None and any(map(str.isdigit, name)):
                reading.doubt(Evidence.NEARBY)
            if part in (None, names[0]):
                first.append((reading, rivals))
            if part and not isinstance(reading.event.value, Closure):
                parts[part] = reading
            if len(parts) == len(names):
                whole.append((_joined([parts.pop(each) for each in names]), rivals))
    return (first, True) if first and not whole and naming.is_one_equation else (whole, False)


def _joined(parts: list[Reading]) -> Reading:
    return replace(
        parts[0],
        formulas=[part.formulas[0] for part in parts],
        names={slot: name for part in parts for slot, name in part.names.items()},
        evidence=min(part.evidence for part in parts),
        final=all(part.final for part in parts),
    )
