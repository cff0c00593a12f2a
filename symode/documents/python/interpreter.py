"""Follows a program's statements once, in order, and reports what may concern an ODE.

Nothing is run. A value that could differ between two runs (after a branch, in a loop, in a function's parameter)
becomes a slot of unknown value, so that whatever is known is true of every run.
"""

from __future__ import annotations

import ast
import re
from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import replace

from symode.documents.python import customs, library
from symode.documents.python.arithmetic import MAX_ITEMS
from symode.documents.python.evaluator import MAX_LEVELS, Evaluator, Place
from symode.documents.python.events import Denied, Gap, Loop, Revised, Update, Written
from symode.documents.python.source import Broken, Source
from symode.documents.python.syntax import assigned_names, expects_failure, filled_names, mentions, root_name
from symode.documents.python.values import (
    Closure,
    Container,
    Formula,
    Holds,
    Invocation,
    Library,
    Origin,
    Scope,
    Site,
    Slot,
    Track,
    Value,
    slot_of,
)
from symode.notation.tree import Call, Span

MAX_STEPS_IN_CALLS = 30_000
"""After this many expressions inside called functions, a call's value is unknown."""
_SHARED = re.compile(r"(?:global|nonlocal)[ \t]+(\w+(?:[ \t]*,[ \t]*\w+)*)")
_STEP = re.compile(rf"\b(?:{customs.STEP_NAMES})\b")
_CUE = re.compile(
    r"def |diff|Derivative|Eq|odeint|symode|[Ss]ol|[Ee]xa[ckt]|[Aa]nal|_true|_ref|[Tt]heor|\[\w+ ?\+ ?1\]"
)
_HARMLESS_DECORATOR = re.compile(r"[\w.]*(?:jit|vectorize|cache|staticmethod)\b")


class Interpreter(Evaluator):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.aliases: dict[Slot, str] = {}
        """The first variable to which each slot was assigned."""
        self.first_arguments: dict[Closure, dict[str, Value]] = {}
        self.deferred: list[tuple[Closure, tuple[Value, ...]]] = []
        """Calls inside loops, which stand in trees as `@0`, `@1`... Each formula among the arguments is a None here."""
        self._shared = {name for names in _SHARED.findall(source.text) for name in re.findall(r"\w+", names)}
        self._calls: list[tuple[ast.AST, list[Value]]] = []
        self._steps_left = MAX_STEPS_IN_CALLS
        self._functions: deque[Closure] = deque()
        self._branches: tuple[int, ...] = ()

    def run(self) -> None:
        """The module, and then each function for any arguments, as it may be called at any time."""
        self._block([each for cell in self.source.parsed.values() for each in cell], Scope(None, self.tick()), None)
        settled: set[Scope] = set()
        while self._functions:
            function = self._functions.popleft()
            for outer in (scope for scope in function.scope.chain() if scope not in settled):
                settled.add(outer)
                for name, bindings in [*outer.history.items()]:
                    if any(value != bindings[0][1] for _, value in bindings):
                        self.bind(outer, name, None)
            if isinstance(definition := function.definition, ast.FunctionDef) and self._may_matter(
                definition, function.scope
            ):
                scope, self.block, self._branches = Scope(function.scope, self.tick()), object(), function.site.branches
                for parameter in ast.walk(definition.args):
                    if isinstance(parameter, ast.arg):
                        self.bind(scope, parameter.arg, None)
                self._block(definition.body, scope, None)
        self._steps_left = MAX_STEPS_IN_CALLS

    def _may_matter(self, definition: ast.FunctionDef, scope: Scope) -> bool:
        """Whether its body speaks of equations, solutions or steps, or of another function, which may."""
        code = self.source.at(Span(self.source.span(definition).start, self.source.end_of_block(definition)))
        if _CUE.search(code, len("def ")) or _STEP.search(code):
            return True
        names = {*re.findall(r"\w+", code)} - {definition.name}
        return any(isinstance(owner.get(name), Closure) for name in names if (owner := scope.owner(name)))

    def value_at(self, tick: int, function: Closure, arguments: Sequence[Value], keywords: dict[str, Value]) -> Value:
        """What a function would have returned at some moment."""
        self.until = tick
        value = self._inline(function, arguments, keywords, Place(function.scope, function.site, reported=False))
        self.until = None
        return value

    def apply(self, function: Closure, arguments: Sequence[Value], keywords: dict[str, Value], place: Place) -> Value:
        if self.until is None:
            self.first_arguments.setdefault(
                function, dict(zip(function.parameters, arguments, strict=False)) | keywords
            )
        # What a function does with a function that it is given can only be seen here, at the call.
        drives = any(isinstance(value, Closure) for value in (*arguments, *keywords.values()))
        if not drives and _has_loop(function) and self._is_integrator(function):
            return self._inline(function, arguments, keywords, place)
        if not drives and _has_loop(function):
            for argument in (*arguments, *keywords.values()):
                self.spoil(argument)
            return None
        value = self._inline(function, arguments, keywords, replace(place, reported=place.reported and drives))
        if self.until is None and not drives and not keywords and self._may_be_rate(function, arguments, value):
            call = (function, tuple(None if isinstance(each, Formula) else each for each in arguments))
            if call not in self.deferred[-1:]:
                self.deferred.append(call)
            formulas = (each for each in arguments if isinstance(each, Formula))
            return self.build(lambda *nodes: Call(f"@{len(self.deferred) - 1}", nodes), *formulas)
        return value

    def _is_integrator(self, function: Closure) -> bool:
        """Whether it takes steps, and leaves any comparison with an exact solution to its caller."""
        code = self.source.at(self.source.span(function.definition))
        return bool(_STEP.search(code)) and customs.words(code).isdisjoint(customs.EXACT)

    def _may_be_rate(self, function: Closure, arguments: Sequence[Value], value: Value) -> bool:
        """Whether this may be an integrator's call to a right-hand side, whose state may be a whole vector."""
        formulas = [each for each in arguments if isinstance(each, Formula) and Holds.STATE in each.holds]
        states = [each for each in formulas if not ((slot := slot_of(each)) and customs.is_time(slot.name))]
        entries = (entry for each in arguments for entry in self.items(each) or ())
        if not states or None in arguments or any(isinstance(each, Formula) and each.holds for each in entries):
            return False
        if isinstance(value, Container) and value.kind == "sequence" and len(states) > 1:
            return False
        return not _STEP.search(self.source.at(self.source.span(function.definition)))

    def _inline(self, function: Closure, arguments: Sequence[Value], keywords: dict[str, Value], place: Place) -> Value:
        definition, names = function.definition, function.parameters
        signature = definition.args
        if self._steps_left < 0 or any(definition is active for active, _ in self._calls):
            return None
        if len(arguments) > len(names) and not signature.vararg:
            return None
        block, self.block, steps = self.block, object(), self.steps
        scope = Scope(function.scope, self.tick())
        given = {**function.defaults, **dict(zip(names, arguments, strict=False)), **keywords}
        for name in (*names, *(each.arg for each in signature.kwonlyargs)):
            self.bind(scope, name, given.get(name))
        if signature.vararg:
            self.bind(scope, signature.vararg.arg, self.sequence(arguments[len(names) :]))
        if signature.kwarg:
            self.bind(scope, signature.kwarg.arg, None)
        returns: list[Value] = []
        self._calls.append((definition, returns))
        place = replace(place, scope=scope)
        if isinstance(definition, ast.Lambda):
            returns.append(self.evaluate(definition.body, place))
        elif not self._block(definition.body, scope, place):
            returns.append(None)
        self._calls.pop()
        self._steps_left -= self.steps - steps + 1
        self.block, self.steps = block, steps
        return _agreed(returns)

    def bind(self, scope: Scope, name: str, value: Value) -> None:
        value = self.named(name, None if name in self._shared else value)
        scope.history.setdefault(name, []).append((self.tick(), value))
        scope.journal.append(name)

    def _report(self, place: Place, name: str, value: Value, code: ast.expr | ast.stmt) -> None:
        if not self._calls:
            self.events.append(Written(place.site, name, value, code, self.tick()))

    def _revise(self, place: Place, name: str) -> None:
        if not self._calls:
            self.events.append(Revised(place.site, name))

    def _block(self, statements: Sequence[ast.stmt], scope: Scope, outer: Place | None) -> bool:
        """Whether it is sure to return. A block that shares its header's line, or is in a call, has no sites."""
        self.levels += 1
        place = outer
        ends = False
        for statement in statements:
            if place is None or (not self._calls and self.source.has_own_line(statement)):
                place = Place(scope, Site(statement, statement, scope, self._branches, self.clock, self.clock), True)
            if self.levels >= MAX_LEVELS:
                self._forget(assigned_names([statement]) + filled_names([statement]), scope)
                self._return(None)
            else:
                ends = self._statement(statement, replace(place, scope=scope) if place is outer else place)
            if place is not outer:
                place.site.last, place.site.after = statement, self.clock
            if ends:
                break
        self.levels -= 1
        return ends

    def _statement(self, code: ast.stmt, place: Place) -> bool:
        scope = place.scope
        self.steps += 1
        self.touched = []
        match code:
            case ast.Assign(targets, expression):
                self._assignment(targets, expression, place)
            case ast.AnnAssign(target, _, ast.expr() as expression):
                self._assignment([target], expression, place)
            case ast.AugAssign(target, operator, expression):
                if isinstance(target, ast.Name):
                    self.spoil(self.look_up(target.id, scope))
                self._assignment([target], ast.copy_location(ast.BinOp(target, operator, expression), code), place)
            case ast.Expr(expression) | ast.Assert(expression) | ast.Return(ast.expr() as expression):
                value = self.evaluate(expression, place)
                self._report(place, "", value, expression)
                if self.touched and expects_failure(code):
                    self.events.append(Denied(self.touched))
                if isinstance(code, ast.Return):
                    return self._return(value)
            case ast.Return():
                return self._return(None)
            case ast.Raise():
                return True
            case ast.Import() | ast.ImportFrom():
                self._import(code, scope)
            case ast.FunctionDef():
                self._define(code, place)
            case ast.ClassDef(name):
                self._block(code.body, Scope(scope, self.tick()), place)
                self.bind(scope, name, None)
            case ast.If(test, body, orelse):
                self.evaluate(test, place)
                if mentions(test, "__name__"):
                    return self._block(body, scope, place)
                return self._alternatives([body, orelse], place)
            case ast.Try(body, handlers, orelse, final) | ast.TryStar(body, handlers, orelse, final):
                ends = self._alternatives([[*body, *orelse], *(handler.body for handler in handlers)], place, sure=1)
                return self._block(final, scope, place) or ends
            case ast.With(items, body):
                self._forget(assigned_names(items), scope)
                start = len(self.events)
                ends = self._block(body, scope, place)
                if expects_failure(code):
                    self.events.append(Denied([each for each in self.events[start:] if isinstance(each, Invocation)]))
                return ends
            case ast.For() | ast.While():
                self._loop(code, place)
            case Broken(names=names):
                self._forget(names, scope)
                self._return(None)
                if not self._calls:
                    self.events.append(Gap(place.site))
            case _:
                self._forget(assigned_names([code]) + filled_names([code]), scope)
                if isinstance(code, ast.Match):
                    self._alternatives([*(case.body for case in code.cases), []], place)
        return False

    def _return(self, value: Value) -> bool:
        if self._calls:
            self._calls[-1][1].append(value)
        return True

    def _forget(self, names: Iterable[str], scope: Scope) -> None:
        for name in names:
            self.bind(scope, name, None)

    def _import(self, code: ast.Import | ast.ImportFrom, scope: Scope) -> None:
        for alias in code.names:
            if isinstance(code, ast.Import):
                path = alias.name if alias.asname else alias.name.partition(".")[0]
                self.bind(scope, alias.asname or path, Library(path))
                continue
            module = "." * code.level + (code.module or "")
            if alias.name != "*":
                self.bind(scope, alias.asname or alias.name, library.member(module, alias.name))
            elif module == "sympy.abc":
                for name in library.ABC:
                    self.bind(scope, name, library.symbol(name))
            else:
                scope.stars.append(module)

    def _define(self, code: ast.FunctionDef, place: Place) -> None:
        function = self.closure(code, place)
        decorators = (self.source.at(self.source.span(each)) for each in code.decorator_list)
        value = function if all(map(_HARMLESS_DECORATOR.match, decorators)) else None
        self.bind(place.scope, code.name, value)
        self._report(place, code.name, value, code)
        if not self._calls:
            self._functions.append(function)

    def _assignment(self, targets: Sequence[ast.expr], code: ast.expr, place: Place) -> None:
        value = self.evaluate(code, place)
        for target in targets:
            name = root_name(target)
            if name and (not isinstance(target, ast.Name) or mentions(code, name)):
                self._revise(place, name)
            if isinstance(target, ast.Name):
                self._report(place, target.id, value, code)
                if isinstance(value, Formula) and not (value.origin and value.origin.name):
                    span = value.origin.span if value.origin else self.source.span(code)
                    value = replace(value, origin=Origin(place.site, span, target.id))
            elif isinstance(target, ast.Subscript) and isinstance(self.look_up(name, place.scope), Track):
                self._report(place, name, value, code)
            self.assign(target, value, place)

    def assign(self, target: ast.expr, value: Value, place: Place) -> None:
        match target:
            case ast.Name(name):
                if slot := slot_of(value):
                    self.aliases.setdefault(slot, name)
                self.bind(place.scope, name, value)
            case ast.Tuple(targets) | ast.List(targets):
                for part, item in zip(targets, self._unpacked(targets, value), strict=True):
                    self.assign(part.value if isinstance(part, ast.Starred) else part, item, place)
            case ast.Subscript(base, index):
                self._store(self.evaluate(base, place), index, value, place)
                if isinstance(base, ast.Name) and isinstance(self.look_up(base.id, place.scope), Formula):
                    self.bind(place.scope.owner(base.id) or place.scope, base.id, None)

    def _unpacked(self, targets: Sequence[ast.expr], value: Value) -> list[Value]:
        if not any(isinstance(target, ast.Starred) for target in targets):
            if len(items := self.items(value) or []) == len(targets):
                return items
            if (whole := slot_of(value)) and whole.role == "parameter":
                names = (root_name(target) or f"p{place}" for place, target in enumerate(targets))
                return [None if customs.is_time(name) else Formula(Slot(name, whole.serial)) for name in names]
        return [value if isinstance(value, Invocation) and value.name == "checkodesol" else None] * len(targets)

    def _store(self, base: Value, index: ast.expr, value: Value, place: Place) -> None:
        if isinstance(base, Track):
            row = self.row(index, place)
            if row is None or base.block is not self.block:
                base.written[-2] = None
            else:
                base.written[row] = value
        elif isinstance(base, Container):
            key = self.key(index, place)
            if isinstance(key, int) and key < 0 and base.kind != "dictionary":
                key = key + base.length if base.length else None
            if key is None or base.block is not self.block or len(base.entries) > MAX_ITEMS:
                self.spoil(base)
            else:
                base.entries[key], base.changed = value, self.tick()

    def append(self, track: Track, value: Value, code: ast.expr, place: Place) -> None:
        self._report(place, track.name, value, code)
        track.written[max(track.read, default=0) + 1] = value if track.block is self.block else None

    def _alternatives(self, blocks: Sequence[Sequence[ast.stmt]], place: Place, sure: int = 0) -> bool:
        """Exactly one of the blocks runs. The first `sure` of them are what the author means to happen."""
        scope, block, branches, start = place.scope, self.block, self._branches, self.tick()
        outcomes: list[dict[str, Value]] = []
        for position, statements in enumerate(blocks):
            mark = len(scope.journal)
            self.block, self._branches = object(), branches if position < sure else (*branches, self.tick())
            ends = self._block(statements, scope, place)
            changed = {name: scope.get(name) for name in scope.journal[mark:]}
            for name in changed:
                if scope.history[name][0][0] < start:
                    self.bind(scope, name, scope.get(name, start))
                    self._revise(place, name)
            if not ends:
                outcomes.append(changed)
        self.block, self._branches = block, branches
        for name in dict.fromkeys(name for outcome in outcomes for name in outcome):
            values = [outcome[name] for outcome in outcomes if name in outcome]
            if len(values) < len(outcomes) and scope.history[name][0][0] < start:
                values.append(scope.get(name, start))
            self.bind(scope, name, _agreed(values))
        return not outcomes

    def _loop(self, code: ast.For | ast.While, place: Place) -> None:
        """One pass, from any state: each variable that the loop changes starts as a slot."""
        scope, block = place.scope, self.block
        start = self.tick()
        element = self.element(code.iter, place) if isinstance(code, ast.For) else None
        self.block = object()
        assigned, filled = assigned_names(code.body), filled_names(code.body)
        states: dict[str, tuple[Value, Formula]] = {}
        tracks: list[Track] = []
        for name in dict.fromkeys((*filled, *assigned)):
            before = self.look_up(name, scope)
            if name in assigned:
                states[name] = before, self.slot(name, "state")
                self.bind(scope, name, states[name][1])
            else:
                tracks.append(Track(name, self._first_row(before), self.block))
                self.spoil(before)
                self.bind(scope, name, tracks[-1])
        if isinstance(code, ast.For):
            self.assign(code.target, element, place)
        self._block(code.body, scope, place)
        updates = {name: Update(before, old, scope.get(name)) for name, (before, old) in states.items()}
        for track in tracks:
            if len(track.read) <= 1 and len(track.written) == 1:
                [(row, new)] = track.written.items()
                if old := track.read.get(row - 1):
                    updates[track.name] = Update(track.first, old, new)
        if place.reported:
            self.events.append(Loop(place.site, code, updates, start))
        self.block = block
        self._forget(assigned_names([code]) + filled, scope)
        self._alternatives([code.orelse, []], place)

    def _first_row(self, value: Value) -> Value:
        if not isinstance(value, Container) or (value.kind == "sequence" and value.length != 1):
            return None
        return self.entry(value, 0)


def _has_loop(function: Closure) -> bool:
    """What a loop computes is unknown, so such a function is seldom worth following."""
    body = function.definition.body
    return isinstance(body, list) and any(isinstance(statement, ast.For | ast.While) for statement in body)


def _agreed(values: Sequence[Value]) -> Value:
    return values[0] if values and all(value == values[0] for value in values) else None
