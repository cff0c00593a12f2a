"""The value of a Python expression, as far as it can be known without running anything."""

from __future__ import annotations

import ast
import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace

from symode.documents.python import customs, library
from symode.documents.python.arithmetic import MAX_ITEMS, Arithmetic, moved, number
from symode.documents.python.events import Event, Written
from symode.documents.python.source import Source
from symode.documents.python.syntax import MUTATORS, subscript
from symode.documents.python.values import (
    Closure,
    Container,
    Formula,
    Holds,
    Invocation,
    Library,
    Origin,
    Refusal,
    Scope,
    Site,
    Slot,
    Track,
    Undefined,
    Value,
    integer,
    slot_of,
)
from symode.notation.tree import (
    Call,
    Constant,
    Integral,
    Name,
    Negative,
    Node,
    Number,
    Power,
    Product,
    Quotient,
    Relation,
    Span,
    Sum,
)

MAX_LEVELS = 120
"""Expressions, blocks and calls inside one another, which stays well within Python's own stack."""
_BUILTINS = frozenset({"abs", "pow", "float", "list", "tuple", "len", "range", "dict", "enumerate"})


@dataclass(frozen=True)
class Place:
    """Where an expression is read. It is `reported` unless it is in a function that is read for its value alone."""

    scope: Scope
    site: Site
    reported: bool


class Evaluator(Arithmetic, ABC):
    def __init__(self, source: Source) -> None:
        super().__init__()
        self.source = source
        self.events: list[Event] = []
        self.levels = 0
        self.steps = 0
        self.touched: list[Invocation] = []
        """The calls whose results the present statement uses."""

    @abstractmethod
    def apply(self, function: Closure, arguments: Sequence[Value], keywords: dict[str, Value], place: Place) -> Value:
        """What a function of the user's returns."""

    @abstractmethod
    def assign(self, target: ast.expr, value: Value, place: Place) -> None: ...

    @abstractmethod
    def bind(self, scope: Scope, name: str, value: Value) -> None: ...

    @abstractmethod
    def append(self, track: Track, value: Value, code: ast.expr, place: Place) -> None: ...

    def evaluate(self, code: ast.expr, place: Place) -> Value:
        if self.levels >= MAX_LEVELS:
            return Refusal.TOO_LARGE
        self.levels += 1
        self.steps += 1
        value = self._value(code, place)
        self.levels -= 1
        if isinstance(value, Invocation):
            self.touched.append(value)
        if not isinstance(value, Formula):
            return value
        span = self.source.span(code)
        if isinstance(code, ast.Call):
            value = replace(value, origin=Origin(place.site, span) if value.is_equation else None)
        return moved(value, span)

    def look_up(self, name: str, scope: Scope) -> Value:
        if owner := scope.owner(name):
            return self.afford(owner.get(name, self.until))
        for module in (star for each in scope.chain() for star in reversed(each.stars)):
            if library.exports(module, name):
                return library.member(module, name)
        if name in _BUILTINS:
            return Library(f"builtins.{name}")
        return Library(library.CUSTOMARY_ALIASES[name]) if name in library.CUSTOMARY_ALIASES else None

    def closure(self, code: ast.FunctionDef | ast.Lambda, place: Place) -> Closure:
        positional = [*code.args.posonlyargs, *code.args.args]
        pairs = [
            *zip(reversed(positional), reversed(code.args.defaults), strict=False),
            *zip(code.args.kwonlyargs, code.args.kw_defaults, strict=True),
        ]
        defaults = {each.arg: self.named(each.arg, self.evaluate(value, place)) for each, value in pairs if value}
        return Closure(code, place.scope, defaults, place.site)

    def element(self, code: ast.expr, place: Place) -> Value:
        """What the variable of a loop over this expression holds."""
        match code:
            case ast.Call(ast.Name("enumerate"), [inner]):
                return self.sequence([self.slot("i", "index"), self.element(inner, place)])
        value = self.evaluate(code, place)
        return value if isinstance(value, Formula) and value.holds == Holds.TIME and slot_of(value) else None

    def row(self, code: ast.expr, place: Place) -> int | None:
        """The distance of a subscript from the loop's index: 1 for `[i + 1]` and `[:, i + 1]`, and -1 for the last."""
        value = self.evaluate(subscript(code), place)
        match value.node if isinstance(value, Formula) else None:
            case Slot(role="index" | "state"):
                return 0
            case Sum((Slot(role="index" | "state"), distance)):
                return integer(distance)
            case Negative(Number("1")):
                return -1
        return None

    def _value(self, code: ast.expr, place: Place) -> Value:
        match code:
            case ast.Name(name):
                return self.look_up(name, place.scope)
            case ast.Constant(value):
                return _literal(value)
            case ast.BinOp():
                return self._operation(code, place)
            case ast.UnaryOp(ast.USub(), operand):
                return self.negative(self.evaluate(operand, place))
            case ast.UnaryOp(ast.UAdd(), operand):
                return self.evaluate(operand, place)
            case ast.Call():
                return self._call(code, place)
            case ast.Attribute(base, name):
                return self._attribute(self.evaluate(base, place), name)
            case ast.Subscript(base, index):
                return self._subscript(self.evaluate(base, place), index, place)
            case ast.Tuple(elements) | ast.List(elements):
                items = self._spread(elements[: MAX_ITEMS + 1], place)
                return None if items is None else self.sequence(items)
            case ast.Dict(keys, values) if len(keys) <= MAX_ITEMS:
                pairs = zip(keys, values, strict=True)
                return self._dictionary(
                    [(self.evaluate(key, place) if key else None, self.evaluate(v, place)) for key, v in pairs]
                )
            case ast.Lambda():
                return self.closure(code, place)
            case ast.NamedExpr(target, inner):
                self.assign(target, None, place)
                return self.evaluate(inner, place)
            case ast.ListComp(element, loops) | ast.GeneratorExp(element, loops) | ast.DictComp(_, element, loops):
                return self._comprehension(element, loops, place, is_list=isinstance(code, ast.ListComp))
            case ast.Compare(left, [ast.Eq()], [right]):
                self._compare(self.evaluate(left, place), self.evaluate(right, place), code, place)
            case ast.Compare() | ast.BoolOp() | ast.UnaryOp() | ast.IfExp():
                for part in ast.iter_child_nodes(code):
                    if isinstance(part, ast.expr):
                        self.evaluate(part, place)
        return None

    def _compare(self, left: Value, right: Value, code: ast.expr, place: Place) -> None:
        if place.reported and (isinstance(left, Invocation) or isinstance(right, Invocation)):
            self.events.append(Invocation("==", [left, right], {}, self.source.span(code), place.site, self.tick()))

    def _operation(self, code: ast.BinOp, place: Place) -> Value:
        """A run of `+` and `-`, or of `*`, is read flat, however long it is."""
        kinds = (ast.Add, ast.Sub) if isinstance(code.op, ast.Add | ast.Sub) else (ast.Mult,)
        run, first = [code], code.left
        while isinstance(code.op, kinds) and isinstance(first, ast.BinOp) and isinstance(first.op, kinds):
            if (first.lineno, first.col_offset) != (code.lineno, code.col_offset):
                break
            run.append(first)
            first = first.left
        run.reverse()
        parts = [self.evaluate(first, place), *(self.evaluate(link.right, place) for link in run)]
        match code.op:
            case ast.Add() | ast.Sub():
                signs = [False, *(isinstance(link.op, ast.Sub) for link in run)]
                terms = [self.negative(part) if minus else part for minus, part in zip(signs, parts, strict=True)]
                return self._time_in_sum(terms, code) or self.broadcast(lambda *nodes: Sum(nodes), *terms)
            case ast.Mult() if elapsed := self._elapsed(parts):
                return elapsed
            case ast.Mult() | ast.Div():
                return self._signed_product(parts, code)
            case ast.Pow():
                return self.broadcast(Power, *parts)
            case ast.MatMult():
                return self.dot(*parts)
        return None

    def _signed_product(self, parts: list[Value], code: ast.BinOp) -> Value:
        """Python reads `-a*b` as (-a)*b, and a mathematician as -(a*b)."""
        span = self.source.span(code)

        def make(*nodes: Node, span: Span | None = None) -> Node:
            return Product(nodes, span=span) if isinstance(code.op, ast.Mult) else Quotient(*nodes, span=span)

        def hoisted(first: Node, *rest: Node) -> Node:
            if isinstance(first, Negative) and self.source.text[span.start] == "-":
                return Negative(make(first.operand, *rest, span=Span(span.start + 1, span.end)))
            return make(first, *rest)

        return self.broadcast(hoisted, *parts)

    def _elapsed(self, factors: list[Value]) -> Value:
        """`i*h` is a time."""
        nodes = [factor.node for factor in factors if isinstance(factor, Formula)]
        for count, step in (nodes, nodes[::-1]) if len(nodes) == len(factors) == 2 else ():
            match count, step:
                case Slot(role="index") | Sum((Slot(role="index"), Number() | Negative(Number()))), Slot(name):
                    if customs.step_rank(name) is not None:
                        return self.slot("t", "time", start=number("0"))
        return None

    def _time_in_sum(self, terms: list[Value], code: ast.BinOp) -> Value:
        """`t[i + 1] - t[i]` is a step, and `t0 + i*h` a time."""
        match terms, code:
            case [Formula(Slot(role="time") as later), Formula(Negative(earlier))], _ if later == earlier:
                return self.slot("dt")
            case [Formula(Slot(role="parameter")) as start, Formula(Slot(role="time"))], ast.BinOp(right=ast.BinOp()):
                return self.slot("t", "time", start=start)
        return None

    def _attribute(self, base: Value, name: str) -> Value:
        match base, name:
            case Library(path), _:
                return library.member(path, name)
            case Invocation("solve_ivp", tick=tick), "t":
                return Formula(Slot("t", tick, "time"), Holds.TIME)
            case Formula(Relation(left, right)), "lhs" | "rhs":
                return replace(base, node=left if name == "lhs" else right, origin=None)
            case Formula(Call("LambertW")), "real":
                return base
        return None

    def _subscript(self, base: Value, index: ast.expr, place: Place) -> Value:
        match base:
            case Invocation("checkodesol" | "dsolve"):
                return base
            case Track() if (row := self.row(index, place)) is not None:
                if row in base.written:
                    return base.written[row]
                return base.read.setdefault(row, self.slot(base.name, "state"))
            case Formula(Slot(role="time", start=start)):
                if isinstance(index, ast.Slice):
                    return self.slot("t", "time") if index.lower or index.step else base
                if self.row(index, place) is not None and not isinstance(index, ast.UnaryOp):
                    return base
                return Formula(start) if start and integer(self.evaluate(index, place)) == 0 else None
            case Container() if not isinstance(index, ast.Tuple) and (key := self.key(index, place)) is not None:
                return self.entry(base, key)
        return None

    def key(self, code: ast.expr, place: Place) -> int | str | Formula | None:
        return _as_key(self.evaluate(subscript(code), place))

    def _dictionary(self, pairs: Sequence[tuple[Value, Value]]) -> Value:
        entries = {
            key: self.named(key, value) if isinstance(key, str) and key.isidentifier() else value
            for written, value in pairs
            if (key := _as_key(written)) is not None
        }
        return Container("dictionary", entries, len(entries), self.block) if len(entries) == len(pairs) else None

    def _comprehension(
        self, element: ast.expr, loops: list[ast.comprehension], place: Place, *, is_list: bool
    ) -> Value:
        inner = replace(place, scope=Scope(place.scope, self.tick()))
        for loop in loops:
            self.assign(loop.target, self.element(loop.iter, inner), replace(inner, reported=False))
        block, self.block = self.block, object()
        value = self.evaluate(element, inner)
        self.block = block
        is_over_times = isinstance(value, Formula) and value.holds == Holds.TIME
        return value if is_list and is_over_times and len(loops) == 1 and not loops[0].ifs else None

    def _spread(self, elements: Sequence[ast.expr], place: Place) -> list[Value] | None:
        values: list[Value] = []
        for element in elements:
            if not isinstance(element, ast.Starred):
                values.append(self.evaluate(element, place))
            elif (items := self.items(self.evaluate(element.value, place))) is not None:
                values += items
            else:
                return None
        return values

    def _call(self, code: ast.Call, place: Place) -> Value:
        receiver = self.evaluate(code.func.value, place) if isinstance(code.func, ast.Attribute) else None
        name = code.func.attr if isinstance(code.func, ast.Attribute) else ""
        function = self._attribute(receiver, name) if name else self.evaluate(code.func, place)
        arguments = self._spread(code.args, place)
        keywords: dict[str, Value] = {}
        for keyword in code.keywords:
            value = self.evaluate(keyword.value, place)
            pairs = {keyword.arg: value} if keyword.arg else self.pairs(value)
            keywords |= {"**": None} if pairs is None else {str(key): entry for key, entry in pairs.items()}
        self.spoil(keywords.get("out"))
        if name in MUTATORS:
            self.spoil(receiver)
        if arguments is None:
            arguments, keywords = [], {"**": None}
        if isinstance(label := keywords.get("label"), str) and place.reported and len(arguments) >= len(code.args) > 1:
            self.events.append(Written(place.site, label, arguments[1], code.args[1], self.tick(), is_plotted=True))
        match function:
            case Closure() if "**" not in keywords:
                return self.apply(function, arguments, keywords, place)
            case Undefined(own) if arguments:
                return self.build(lambda *nodes: Call(own, nodes), *arguments, holds=Holds.FUNCTION | Holds.SYMBOL)
            case Library(path):
                return self._library_call(path, arguments, keywords, code, place)
        if isinstance(receiver, Track) and len(arguments) == 1 and name == "append":
            self.append(receiver, arguments[0], code, place)
        return library.method(self, receiver, name, arguments)

    def _library_call(
        self, path: str, arguments: list[Value], keywords: dict[str, Value], code: ast.Call, place: Place
    ) -> Value:
        root, name = path.partition(".")[0], path.rpartition(".")[2]
        if name in library.SOUGHT and root in ("sympy", "scipy"):
            invocation = Invocation(name, arguments, keywords, self.source.span(code), place.site, self.tick())
            if place.reported:
                self.events.append(invocation)
            return invocation
        match root, name, arguments:
            case "scipy", "quad", [Closure() as integrand, lower, upper] if "args" not in keywords:
                variable = f"{''.join(integrand.parameters[:1])}#{self.tick()}"
                body = self.apply(integrand, [Formula(Name(variable), Holds.TIME)], {}, replace(place, reported=False))
                return self.sequence(
                    [self.build(lambda *n: Integral(n[0], variable, *n[1:]), body, lower, upper), None]
                )
            case "functools", "partial", [Closure() as function] if "**" not in keywords:
                given = {key: self.named(key, value) for key, value in keywords.items()}
                return replace(function, defaults={**function.defaults, **given})
            case "builtins", "dict", [] if "**" not in keywords:
                return self._dictionary([*keywords.items()])
            case "sympy", "init_session", _:
                self._start_session(place.scope)
        value = library.call(self, path, arguments, keywords)
        if root == "sympy" and name == "var" and arguments and isinstance(arguments[0], str):
            for text, made in zip(library.symbol_names(arguments[0]), self.items(value) or [value], strict=False):
                self.bind(place.scope, text, made)
        return value

    def _start_session(self, scope: Scope) -> None:
        scope.stars.append("sympy")
        for name in "xyztkmn":
            self.bind(scope, name, library.symbol(name, ("integer",) if name in "kmn" else ()))
        for name in "fgh":
            self.bind(scope, name, library.undefined(name))


def _as_key(value: Value) -> int | str | Formula | None:
    if (index := integer(value)) is not None:
        return index
    if isinstance(value, Formula):
        return value if Holds.SYMBOL in value.holds else None
    return value if isinstance(value, str) else None


def _literal(value: object) -> Value:
    """`2.0` is the number 2, and not a rounded one."""
    match value:
        case bool() | str():
            return value
        case int() if value.bit_length() < 10_000:
            return number(str(value))
        case float() if math.isfinite(value):
            return number(str(int(value)) if value.is_integer() and value < 1e15 else repr(value).replace("e+", "e"))
        case complex() if isinstance(size := _literal(value.imag), Formula):
            return Formula(Constant("I") if value == 1j else Product((size.node, Constant("I"))), size=3, depth=2)
    return None
