"""What the writer must know about a place in a program, as plain data."""

from __future__ import annotations

import ast
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from symode.documents.python.findings import Finding, Flavour, Offer
from symode.documents.python.source import Source
from symode.documents.python.values import Formula, Library, Scope, Site, Symbol, Undefined
from symode.notation.tree import Call, Span

Bindings = Mapping[str, Sequence[tuple[int, str | None]]]
"""For each variable of a scope, when it is bound and the key of any library or symbol that it then holds.

The keys are `numpy.exp.` for a path, `x` for a symbol, `f()` for a function, and `y(x)` for an applied one.
"""


@dataclass(frozen=True)
class Vocabulary:
    """The variables at one moment. It is worked out only when something is written."""

    scopes: tuple[Bindings, ...]
    """From the outermost."""
    tick: int
    star: str
    """The module of the last `import *`."""

    @cached_property
    def bound(self) -> Bindings:
        return {name: bindings for scope in self.scopes for name, bindings in scope.items()}

    @cached_property
    def ready(self) -> dict[str, str]:
        """The variable that holds each key, by preference one of the same name."""
        held = [
            (key, name)
            for name, bindings in self.bound.items()
            if (at := bisect_right(bindings, self.tick, key=lambda each: each[0])) and (key := bindings[at - 1][1])
        ]
        return dict(reversed(held)) | {key: name for key, name in held if key.partition("(")[0] == name}

    @cached_property
    def pending(self) -> dict[str, str]:
        """The variables that are first bound further down, and so may be bound to the same here."""
        return {key: name for name, [(tick, key), *_] in self.bound.items() if key and tick > self.tick}


@dataclass(frozen=True)
class Spot:
    """New lines go after the line that ends at `offset`; or if `is_before`, before the one that starts there."""

    flavour: Flavour
    offset: int
    is_before: bool
    indent: str
    vocabulary: Vocabulary
    variables: Mapping[str, str]
    imports_at: int | None
    """The end of the imports at the top of the file, or of the cell."""


@dataclass(frozen=True)
class Habits:
    spot: Spot
    claims: Mapping[Span, Spot]
    """Before the statement of each claim."""
    symbols: Mapping[str, Symbol]
    cells: tuple[Span, ...]


class Observer:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._cells = tuple(source.cells)
        self._scopes: dict[Scope, Bindings] = {}
        self._imports: dict[Span, int | None] = {}

    def habits(self, finding: Finding, offers: list[Offer]) -> Habits:
        source, site = self._source, finding.site
        statement = site.last
        is_header = hasattr(site.statement, "body") and not isinstance(
            site.statement, ast.FunctionDef | ast.For | ast.While
        )
        if (
            is_header
            or isinstance(statement, ast.Return)
            or (finding.flavour == "sympy" and hasattr(statement, "body"))
        ):
            spot = self._before(site, finding.flavour, finding.variables)
        else:
            answers = (each.claim.span.end for each in offers if each.flavour == "comment" and each.site is site)
            end = source.line(source.line_of(max([source.end_of_block(statement), *answers]))).end
            spot = self._spot(site, finding.flavour, finding.variables, end, is_before=False)
        claims = {each.claim.span: self._before(each.site, each.flavour, each.variables) for each in offers}
        return Habits(spot, claims, finding.symbols, self._cells)

    def _before(self, site: Site, flavour: Flavour, variables: Mapping[str, str]) -> Spot:
        first = min(each.lineno for each in (site.statement, *getattr(site.statement, "decorator_list", ())))
        return self._spot(site, flavour, variables, self._source.line(first).start, is_before=True)

    def _spot(
        self, site: Site, flavour: Flavour, variables: Mapping[str, str], offset: int, *, is_before: bool
    ) -> Spot:
        source = self._source
        start = source.span(site.statement).start
        margin = source.margin(start)
        offset = min(offset, source.cell_of(start).end)
        if is_before and source.text.startswith("\f", offset):
            offset += len(source.at(margin).rpartition("\f")[0]) + 1
        vocabulary = self._vocabulary(site.scope, site.before if is_before else site.after)
        imports_at = self._end_of_imports(source.cell_of(start))
        is_above = imports_at is not None and imports_at < start
        indent = source.at(margin).rpartition("\f")[2]
        return Spot(flavour, offset, is_before, indent, vocabulary, variables, imports_at if is_above else None)

    def _end_of_imports(self, cell: Span) -> int | None:
        if cell not in self._imports:
            source, end = self._source, None
            for statement in source.parsed[cell]:
                if isinstance(statement, ast.Import | ast.ImportFrom):
                    end = source.line(statement.end_lineno or statement.lineno).end
                elif end is not None:
                    end = end if source.span(statement).start > end else None
                    break
            self._imports[cell] = end
        return self._imports[cell]

    def _vocabulary(self, scope: Scope, tick: int) -> Vocabulary:
        for owner in scope.chain():
            if owner not in self._scopes:
                history = owner.history.items()
                self._scopes[owner] = {name: [(at, _key(value)) for at, value in each] for name, each in history}
        star = next((owner.stars[-1] for owner in scope.chain() if owner.stars), "")
        return Vocabulary(tuple(self._scopes[owner] for owner in scope.chain())[::-1], tick, star)


def _key(value: object) -> str | None:
    match value:
        case Library(path):
            return f"{path}."
        case Undefined(name):
            return f"{name}()"
        case Formula(Symbol(name)):
            return name
        case Formula(Call(name, (Symbol(variable),), 0)):
            return f"{name}({variable})"
    return None
