"""Building formulas within the limits, and NumPy's arithmetic on short arrays of them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from symode.documents.python import customs
from symode.documents.python.values import Container, Formula, Holds, Refusal, Role, Slot, Value, slot_of
from symode.notation import limits
from symode.notation.tree import Negative, Node, Number, Product, Span, Sum

MAX_ITEMS = limits.MAX_EQUATIONS
"""We know nothing of the entries of a longer container."""
_FREE_SIZE = 200
_HOLDS: dict[Role, Holds] = {"parameter": Holds.NOTHING, "time": Holds.TIME, "index": Holds.TIME, "state": Holds.STATE}


def number(text: str) -> Formula:
    return Formula(Number(text))


def moved(value: Value, span: Span) -> Value:
    """The value as it stands at another place in the text."""
    if isinstance(value, Formula):
        return Formula(replace(value.node, span=span), value.holds, value.size, value.depth, value.origin)
    return value


class Arithmetic:
    """Keeps the clock that orders all bindings, and the allowance that bounds the work on large formulas."""

    def __init__(self) -> None:
        self.clock = 0
        self.until: int | None = None
        """While set, names and containers are read as they stood at that moment."""
        self.block = object()
        """Stands for the stretch of straight code that is being read."""
        self.values_of: dict[str, set[Node]] = {}
        """The numbers that each name has held, in any scope."""
        self._allowance = 10 * limits.MAX_NODES

    def tick(self) -> int:
        self.clock += 1
        return self.clock

    def slot(self, name: str, role: Role = "parameter", *, start: Value = None) -> Formula:
        first = start.node if isinstance(start, Formula) and not start.holds else None
        return Formula(Slot(name, self.tick(), role, start=first), _HOLDS[role])

    def unknown(self, name: str) -> Formula:
        return self.slot(name, "time" if customs.is_time(name) else "parameter")

    def named(self, name: str, value: Value) -> Value:
        """What a variable holds once the value is assigned to it."""
        if value is None:
            return self.unknown(name)
        if not isinstance(value, Formula) or value.holds or value.is_equation:
            return value
        if (slot := slot_of(value)) and (slot.name == name or customs.step_rank(name) is None):
            return value
        self.values_of.setdefault(name, set()).add(value.node)
        return replace(value, node=Slot(name, self.tick(), value=value.node), depth=value.depth + 1)

    def afford(self, value: Value) -> Value:
        """Each use of a large formula is paid for, so that no file takes long to read."""
        if not isinstance(value, Formula) or value.size <= _FREE_SIZE:
            return value
        self._allowance -= value.size
        return value if self._allowance > 0 else Refusal.TOO_LARGE

    def build(self, make: Callable[..., Node], *parts: Value, holds: Holds = Holds.NOTHING) -> Value:
        """The formula `make(*trees)`, if all the parts are expressions."""
        formulas = [part for part in parts if isinstance(part, Formula) and not part.is_equation]
        if len(formulas) < len(parts):
            return Refusal.TOO_LARGE if Refusal.TOO_LARGE in parts else None
        size, depth = 1, 0
        for part in formulas:
            holds, size, depth = holds | part.holds, size + part.size, max(depth, part.depth)
        if size > limits.MAX_NODES or depth > limits.MAX_DEPTH - 5:
            return Refusal.TOO_LARGE
        return self.afford(Formula(make(*(part.node for part in formulas)), holds, size, depth + 1))

    def broadcast(self, make: Callable[..., Node], *parts: Value) -> Value:
        """`build`, entry by entry if any part is a flat array."""
        if not any(isinstance(part, Container) and part.kind == "array" for part in parts):
            return self.build(make, *parts)
        columns = [self.items(part) if isinstance(part, Container) else [part] for part in parts]
        length = max(len(column or ()) for column in columns)
        stretched = [column * (length // len(column)) for column in columns if column and len(column) in (1, length)]
        if len(stretched) < len(parts):
            return None
        return self.sequence((self.build(make, *row) for row in zip(*stretched, strict=True)), array=True)

    def negative(self, value: Value) -> Value:
        return self.broadcast(Negative, value)

    def dot(self, left: Value, right: Value) -> Value:
        """A matrix or a vector, times a vector."""
        rows, column = self.items(left), self.items(right)
        if not rows or not column or len(rows) * len(column) > MAX_ITEMS:
            return None
        if isinstance(rows[0], Container):
            return self.sequence((self._inner(self.items(row) or [], column) for row in rows), array=True)
        return self._inner(rows, column)

    def _inner(self, row: Sequence[Value], column: Sequence[Value]) -> Value:
        if len(row) != len(column):
            return None
        pairs = [pair for pair in zip(row, column, strict=True) if pair[0] != number("0")]
        terms = [b if a == number("1") else self.build(lambda *both: Product(both), a, b) for a, b in pairs]
        return self.build(lambda *each: Sum(each), *terms) if len(terms) > 1 else (*terms, number("0"))[0]

    def sequence(self, items: Iterable[Value], *, array: bool = False) -> Container:
        entries: dict[int | str | Formula, Value] = dict(enumerate(items))
        container = Container("array" if array else "sequence", entries, len(entries), self.block)
        if len(entries) > MAX_ITEMS:
            self.spoil(container)
        return container

    def is_current(self, container: Container) -> bool:
        return self.until is None or container.changed <= self.until or container.block is self.block

    def entry(self, container: Container, key: int | str | Formula) -> Value:
        if isinstance(key, int) and key < 0:
            if container.length is None:
                return None
            key += container.length
        return self.afford(container.entries.get(key, container.fill)) if self.is_current(container) else None

    def items(self, value: Value) -> list[Value] | None:
        """The entries of a tuple, list or array of known length."""
        if not isinstance(value, Container) or value.kind == "dictionary" or value.length is None:
            return None
        return [self.entry(value, index) for index in range(value.length)]

    def pairs(self, value: Value) -> dict[int | str | Formula, Value] | None:
        """The entries of a dictionary whose keys are all known."""
        if not isinstance(value, Container) or value.kind != "dictionary" or value.length is None:
            return None
        return {key: self.entry(value, key) for key in value.entries}

    def spoil(self, value: Value) -> None:
        """Forget what a container holds."""
        if isinstance(value, Container):
            value.entries, value.length, value.fill = {}, None, None
