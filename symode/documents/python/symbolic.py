"""The ODEs of SymPy code: equations as they are written, with the `ics` of the calls that solve them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from symode.documents.model import Ode
from symode.documents.python import customs
from symode.documents.python.equations import ode_of, symbols_in, with_conditions
from symode.documents.python.events import Gap, Written
from symode.documents.python.findings import Finding
from symode.documents.python.interpreter import Interpreter
from symode.documents.python.syntax import mentions
from symode.documents.python.values import Formula, Holds, Invocation, Refusal, Scope, Site, Undefined, Value
from symode.notation.tree import Call, Span

SOLVERS = ("dsolve", "dsolve_system")
_USERS = (*SOLVERS, "checkodesol", "classify_ode")
_LOOKS_LIKE_AN_EQUATION = re.compile(r"\b(?:diff|Derivative|ode\w*)\b")
_LINES_BETWEEN_EQUATIONS = 4


def place_of(formula: Formula, otherwise: Site) -> tuple[Span, Site]:
    """Where a formula was written out."""
    if formula.origin:
        return formula.origin.span, formula.origin.site
    return formula.node.span or Span(0, 0), otherwise


class SymbolicProblems:
    def __init__(self, program: Interpreter) -> None:
        self._program = program
        self.findings: dict[Finding, None] = {}
        self.used_by: dict[Invocation, Finding] = {}
        self.timeline: dict[Scope, list[tuple[int, Finding | None]]] = {}
        """When each scope states or uses an equation. None is one that we could not read."""
        self.too_large: list[Span] = []
        self._stated: dict[tuple[tuple[Span, Formula], ...], list[Finding]] = {}
        self._solved: set[Finding] = set()
        for event in program.events:
            match event:
                case Written():
                    self._written(event)
                case Invocation(name) if name in _USERS:
                    self._used(event)
                case Gap(site) if _LOOKS_LIKE_AN_EQUATION.search(program.source.at(program.source.span(site.last))):
                    self._note(site, site.after, None)

    def _note(self, site: Site, tick: int, finding: Finding | None) -> None:
        self.timeline.setdefault(site.scope, []).append((tick, finding))

    def _equations(self, value: Value) -> list[Formula]:
        items = self._program.items(value) or [value]
        formulas = [item for item in items if isinstance(item, Formula) and Holds.DERIVATIVE in item.holds]
        return formulas if len(formulas) == len(items) else []

    def _written(self, event: Written) -> None:
        equations, is_named_so = self._equations(event.value), customs.is_equation(event.name)
        if not equations:
            if not isinstance(event.value, Formula | Invocation) and (is_named_so or self._differentiates(event)):
                self._note(event.site, event.tick, None)
                if event.value is Refusal.TOO_LARGE and self._differentiates(event):
                    self.too_large.append(self._program.source.span(event.code))
        elif is_named_so or (all(each.is_equation for each in equations) and not customs.is_solution(event.name)):
            is_new = len(equations) > 1 or place_of(equations[0], event.site)[1] is event.site
            if is_new:
                found = self._state(equations, (), event.name, event.site, self._program.source.span(event.code))
                self._note(event.site, event.tick, found[-1] if found else None)

    def _differentiates(self, event: Written) -> bool:
        code = event.code
        return not hasattr(code, "body") and mentions(code, "diff", "Derivative") and mentions(code, "Eq", "dsolve")

    def _used(self, call: Invocation) -> None:
        given = call.argument(0, "eq")
        if given is Refusal.TOO_LARGE:
            self.too_large.append(call.span)
        equations = self._equations(given)
        named = call.argument(2 if call.name == "checkodesol" else 1, "func")
        unknowns = [name for each in self._program.items(named) or [named] if (name := _function_name(each))]
        label = equations[0].origin.name if len(equations) == 1 and equations[0].origin else ""
        stated = self._state(equations, unknowns, label, call.site, call.span) if equations else []
        if not stated:
            self._note(call.site, call.tick, None)
            return
        finding = self._solve(stated, call) if call.name in SOLVERS else stated[-1]
        if call.name in SOLVERS:
            finding.sites.append(call.site)
        self.used_by[call] = finding
        self._note(call.site, call.tick, finding)

    def _solve(self, stated: list[Finding], call: Invocation) -> Finding:
        """The first call gives its conditions to the equation. Any other conditions make a problem at their call."""
        first = stated[0]
        self._program.until = call.tick
        ics = self._program.pairs(call.keywords.get("ics")) or {}
        self._program.until = None
        ode = with_conditions(replace(first.ode, conditions=()), ics)
        if first not in self._solved:
            self._solved.add(first)
            finding = first
        elif same := next((each for each in stated if each.ode.conditions == ode.conditions), None):
            return same
        else:
            finding = replace(first, span=call.span, site=call.site, sites=[], offers=[])
            stated.append(finding)
            self.findings[finding] = None
        if ode.conditions:
            finding.site = call.site
        values = [value.node for value in (*ics, *ics.values()) if isinstance(value, Formula)]
        finding.ode, finding.symbols = ode, {**symbols_in(values), **first.symbols}
        return finding

    def _state(
        self, equations: Sequence[Formula], unknowns: Sequence[str], label: str, site: Site, whole: Span
    ) -> list[Finding]:
        """The problems that are made of these equations so far; at least one, if they are an ODE."""
        places = [place_of(each, site) for each in equations]
        key = tuple((span, each) for (span, _), each in zip(places, equations, strict=True))
        stated = self._stated.get(key)
        if stated and (not unknowns or {*unknowns} == {*stated[0].ode.unknowns}):
            return stated
        ode: Ode | None = ode_of(equations, unknowns)
        if ode is None:
            return []
        for earlier in (key, *((part,) for part in key)):
            for finding in self._stated.pop(earlier, []):
                if finding not in self._solved:
                    del self.findings[finding]
        span = self._together([span for span, _ in places])
        sites = [each for _, each in places]
        home = max(sites, key=lambda each: each.after) if span else site
        symbols = symbols_in([each.node for each in equations])
        finding = Finding(ode, span or whole, label, "sympy", home, sites, symbols=symbols)
        self.findings[finding] = None
        self._stated[key] = [finding]
        return self._stated[key]

    def _together(self, spans: list[Span]) -> Span | None:
        source = self._program.source
        spans = sorted(spans, key=lambda span: span.start)
        gaps = (source.line_of(b.start) - source.line_of(a.end) for a, b in pairwise(spans))
        is_one_cell = source.cell_of(spans[0].start) == source.cell_of(spans[-1].start)
        is_close = is_one_cell and all(gap <= _LINES_BETWEEN_EQUATIONS for gap in gaps)
        return Span(spans[0].start, spans[-1].end) if is_close else None


def _function_name(value: Value) -> str | None:
    match value:
        case Undefined(name) | Formula(Call(name)):
            return name
    return None
