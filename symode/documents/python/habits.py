"""What the writer must know about a place in a program, as plain data."""

from __future__ import annotations

import ast
from collections.abc import Mapping
from dataclasses import dataclass

from symode.documents.python.findings import Finding, Flavour, Offer
from symode.documents.python.source import Source
from symode.documents.python.values import Formula, Library, Scope, Site, Symbol, Undefined
from symode.notation.tree import Call, Span


@dataclass(frozen=True)
class Vocabulary:
    """The variables that hold libraries and symbols.

    The keys are `numpy.exp.` for a path, `x` for a symbol, `f()` for a function, and `y(x)` for an applied one.
    """

    ready: Mapping[str, str]
    pending: Mapping[str, str]
    """Those that are bound further down, and so may be bound to the same here."""
    bound: frozenset[str]
    """Every variable in scope."""
    star: str
    """The module of the last `import *`."""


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
        self._scopes: dict[Scope, tuple[list[str], frozenset[str]]] = {}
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
        ready: dict[str, str] = {}
        pending: dict[str, str] = {}
        for owner in scope.chain():
            for name in self._survey(owner)[0]:
                if scope.owner(name) is owner and (key := _key(owner.get(name, tick))):
                    is_ready = owner.history[name][0][0] <= tick
                    known = ready if is_ready else pending
                    if key not in known or key.partition("(")[0] == name:
                        known[key] = name
        surveys = [self._survey(owner)[1] for owner in scope.chain()]
        stars = [star for owner in scope.chain() for star in reversed(owner.stars)]
        return Vocabulary(
            ready, pending, surveys[0].union(*surveys[1:]) if surveys[1:] else surveys[0], (*stars, "")[0]
        )

    def _survey(self, scope: Scope) -> tuple[list[str], frozenset[str]]:
        """The names that ever hold a library or a symbol, and all the names."""
        if scope not in self._scopes:
            names = [name for name, bindings in scope.history.items() if any(_key(value) for _, value in bindings)]
            self._scopes[scope] = names, frozenset(scope.history)
        return self._scopes[scope]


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
