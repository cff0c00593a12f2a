"""The text of one block -> its problem and notices, with offsets from the start of the block."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Literal

from symode.documents import directives, settings
from symode.documents.assembly import assemble, scope_of
from symode.documents.model import Condition, Notice, Ode, Options, Problem, SymmetryClaim
from symode.documents.ode import statements
from symode.documents.ode.blocks import is_ignored
from symode.documents.ode.lines import KEYWORDS, Line, derivatives_in, head_of, likely_unknowns, names_in, scan
from symode.documents.positions import lines_of
from symode.errors import InputError
from symode.notation import limits
from symode.notation.definitions import Definitions, defined_name
from symode.notation.functions import BY_SPELLING
from symode.notation.plain.characters import normalized
from symode.notation.plain.lexer import tokenize
from symode.notation.plain.words import WORD, pieces, spelt_out
from symode.notation.scope import CONSTANTS, Scope, survey
from symode.notation.tokens import Kind, Token, span_of, split_items
from symode.notation.tree import PlusMinus, Relation, Span
from symode.notation.walk import map_sides, mentioned, walk

_DECLARATION = re.compile(rf"\s*({WORD})(?:\s*\([^()]*\))?\s*,?", re.ASCII)
_VALUE = re.compile(rf"(?:^|,)\s*({WORD})(\([^()]*\))?\s*=", re.ASCII)
_WORD = re.compile(WORD, re.ASCII)


@dataclass(frozen=True)
class Reading:
    problem: Problem | None
    notices: tuple[Notice, ...]
    parts: tuple[tuple[Span, ...], ...] = ()
    """For each claim, where each of its relations stands."""


@dataclass(frozen=True)
class _Statement:
    line: Line
    keyword: str
    text: str
    offset: int
    number: int
    span: Span
    is_inherited: bool = False


def _statements(text: str) -> Iterator[_Statement]:
    offset, previous = 0, Line()
    for number, raw in enumerate(lines_of(text)):
        line = scan(raw)
        if line.is_statement and not is_ignored(line, previous):
            span = Span(offset + line.start, offset + line.end)
            yield _Statement(line, line.keyword, raw[line.body : line.end], offset + line.body, number, span)
        if (directive := line.directive) and directive.keyword != "ignore":
            keyword = directive.keyword if directive.keyword in KEYWORDS else "symode"
            span = Span(offset + directive.span.start, offset + directive.span.end)
            yield _Statement(Line(), keyword, directive.argument, offset + directive.offset, -1, span)
        offset += len(raw)
        previous = line


def read_block(text: str, equation_lines: int, inherited: str) -> Reading:
    """`inherited` holds lines from above that apply here too. Their faults are reported where they stand."""
    reader = _Reader()
    found = list(_statements(text))
    equations = [statement for statement in found if 0 <= statement.number < equation_lines]
    others = [statement for statement in found if not 0 <= statement.number < equation_lines]
    if not equations:
        reader.read_preamble(others)
        return Reading(None, tuple(reader.notices))
    from_above = [replace(statement, is_inherited=True, number=-1) for statement in _statements(inherited)]
    return reader.read(equations, from_above + others)


class _Reader:
    def __init__(self) -> None:
        self.notices: list[Notice] = []
        self._declared = Scope()
        self._conditions: list[Condition] = []
        self._assumptions: list[Relation] = []

    @contextmanager
    def _reporting(self, statement: _Statement, span: Span | None = None) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if statement.is_inherited:
                return
            faults = error.faults if isinstance(error, settings.Misread) else ()
            places = [(fault.message, fault.span) for fault in faults[:5] if fault.span.end > fault.span.start]
            self.notices += [Notice(*place) for place in places or [(str(error), span or statement.span)]]

    def _note(self, message: str, span: Span, severity: Literal["error", "warning"] = "warning") -> None:
        self.notices.append(Notice(message, span, severity))

    def read_preamble(self, others: list[_Statement]) -> None:
        self._declare(others, [])
        for statement in others:
            with self._reporting(statement):
                if statement.keyword == "assume":
                    settings.assumptions(statement.text, self._declared, statement.offset)
                elif statement.keyword != "function" and not self._is_value(statement):
                    self._note("this belongs to an equation, and none stands above it", statement.span)

    def _is_value(self, statement: _Statement) -> bool:
        if statement.keyword:
            return False
        items = self._items(statement, self._declared)
        relations = [each for item in items for each in statements.relations_in(item, self._declared)]
        return bool(statement.line.leader) and statement.line.leader != "y" and all(map(defined_name, relations))

    def read(self, equations: list[_Statement], others: list[_Statement]) -> Reading:
        self._declare(others, equations)
        ode, beside = self._equations(equations, others)
        if ode is None:
            self._check_syntax(others)
            return Reading(None, tuple(self.notices))
        span = Span(equations[0].offset, equations[-1].span.end)
        faults = len(self.notices)
        scope = self._scope(ode)
        items = [(statement, item) for statement, item in beside]
        for statement in others:
            with self._reporting(statement):
                if statement.keyword == "assume":
                    self._assume(settings.assumptions(statement.text, scope, statement.offset), statement)
                elif statement.line.label:
                    raise InputError(_no_keyword(statement.line.label))
                elif statement.keyword in ("", "solution"):
                    items += [(statement, item) for item in self._items(statement, scope)]
        remaining = self._take_givens(items, ode, scope, len(equations))
        # With a condition or a value of its own line missing, it would be another problem than the author's.
        is_whole = all(notice.span.start > span.end for notice in self.notices[faults:])
        try:
            ode = replace(ode, conditions=tuple(self._conditions))
            ode = settings.with_assumptions(ode, self._assumptions) if self._assumptions else ode
        except InputError as error:
            self._note(str(error), span, "error")
            is_whole = False
        if not is_whole:
            return Reading(None, tuple(self.notices))
        groups = self._claims(remaining, ode)
        options, symmetries = self._settings(others, ode)
        claims = tuple(map(statements.as_claim, groups))
        problem = Problem(ode, span, claims, symmetries, options, equations[0].line.label or None)
        notices = sorted(self.notices, key=lambda notice: notice.span.start)
        return Reading(problem, tuple(notices), tuple(tuple(part.span for part in group) for group in groups))

    def _declare(self, others: list[_Statement], equations: list[_Statement]) -> None:
        """Settle the names that are declared or given a value, before any word is taken apart."""
        unknowns = frozenset(name for each in equations for name in each.line.differentiated)
        varying = {"x", "t"}.union(*(likely_unknowns(each.line) for each in equations))
        words = {word for each in equations for word in _WORD.findall(normalized(each.text))}
        functions, quantities = set(), set()
        for statement in (*equations, *others):
            text = normalized(statement.text[: limits.MAX_FORMULA_LENGTH])
            if statement.keyword == "function":
                with self._reporting(statement):
                    functions |= _declared_functions(text, varying)
            elif statement.keyword in ("", "assume"):
                for word, arguments in _VALUE.findall(text):
                    if word in words and word not in CONSTANTS and not varying.intersection(pieces(word)):
                        (functions if arguments else quantities).add(spelt_out(word))
        quantities = {name for name in quantities - functions if len(pieces(name)) > 1}
        self._declared = Scope(unknowns, functions=frozenset(functions), quantities=frozenset(quantities))

    def _scope(self, ode: Ode) -> Scope:
        scope = scope_of(ode)
        return replace(scope, functions=scope.functions | self._declared.functions)

    def _items(self, statement: _Statement, scope: Scope) -> list[Sequence[Token]]:
        items = [item for item in split_items(settings.tokens_of(statement.text, scope, statement.offset)) if item]
        if not items:
            raise InputError("expected an equation here")
        return items

    def _equations(
        self, lines: list[_Statement], others: list[_Statement]
    ) -> tuple[Ode | None, list[tuple[_Statement, Sequence[Token]]]]:
        """The equations alone, and the other items on their lines."""
        faults = len(self.notices)
        own, beside = [], []
        for statement in lines:
            with self._reporting(statement):
                if not statement.line.equations and len(statement.text) <= limits.MAX_FORMULA_LENGTH:
                    raise InputError(_no_keyword(statement.line.label))
                for item in self._items(statement, self._declared):
                    is_form = statement.line.is_form and any(token.kind is Kind.DIFFERENTIAL for token in item)
                    if is_form or any(derivatives_in(item)):
                        own.append((statement, item))
                    else:
                        beside.append((statement, item))
        scope = survey([item for _, item in own], replace(self._declared, unknowns=frozenset()))
        relations: list[Relation] = []
        for statement, item in own:
            with self._reporting(statement, span_of(item)):
                relations += map(_equation, statements.relations_in(item, scope))
        if len(self.notices) == faults:
            with self._reporting(lines[0], Span(lines[0].offset, lines[-1].span.end)):
                return assemble(relations, variable=self._variable_of_claims(lines, others, scope)), beside
        return None, []

    def _variable_of_claims(self, lines: list[_Statement], others: list[_Statement], scope: Scope) -> str | None:
        """The variable of `y' = 2y` shows only in its solution."""
        unknowns = frozenset().union(*(likely_unknowns(each.line) for each in lines))
        claims = [each for each in others if each.line.names & unknowns and not each.is_inherited]
        names = frozenset().union(*(each.line.names for each in others if not each.is_inherited))
        if not claims or "x" in names - unknowns:
            return None
        for claim in claims:
            if claim.line.leader in unknowns and "(" in claim.text[: len(claim.line.leader) + 2]:
                head = head_of(split_items(tokenize(claim.text, scope).tokens)[0])
                if head and head.bare and head.bare.isalpha() and head.bare in names_in(head.rest):
                    return head.bare
        return "t" if any("t" in claim.line.names for claim in claims) else None

    def _check_syntax(self, others: list[_Statement]) -> None:
        """Under an equation that cannot be read, formulas still get their own errors."""
        for statement in others:
            if statement.keyword in ("", "solution", "assume"):
                with self._reporting(statement):
                    settings.trees_of(settings.tokens_of(statement.text, Scope(), statement.offset), Scope())

    def _assume(self, relations: Sequence[Relation], statement: _Statement) -> None:
        for relation in relations:
            name = defined_name(relation)
            if name:  # a later value replaces an earlier one, such as one from the top of the file
                self._assumptions = [each for each in self._assumptions if defined_name(each) != name]
            self._assumptions.append(relation)

    def _take_givens(
        self, items: list[tuple[_Statement, Sequence[Token]]], ode: Ode, scope: Scope, equation_lines: int
    ) -> list[tuple[_Statement, Sequence[Token]]]:
        """Take the conditions, inequalities and values of parameters, and return the other items."""
        remaining, values = [], []
        claim_lines = set()
        for statement, item in items:
            with self._reporting(statement, span_of(item)):
                if conditions := statements.conditions_in(item, ode, scope):
                    self._conditions += [] if statement.is_inherited else conditions
                    continue
                relations = statements.relations_in(statements.without_parameter(item, ode), scope)
                if all(relation.operator != "=" for relation in relations):
                    # After a solution, `x > 0` only tells where that one holds.
                    self._assume([] if statement.number in claim_lines else relations, statement)
                    continue
                if not statement.is_inherited:
                    remaining.append((statement, item))
                    claim_lines |= {statement.number} if statement.number >= equation_lines else set()
                if not statement.keyword:
                    values.append((statement, item, relations[-1]))
        while taken := self._values_in_use(values, ode):
            for statement, _, relation in taken:
                self._assume([relation], statement)
            starts = {id(item) for _, item, _ in taken}
            values = [value for value in values if id(value[1]) not in starts]
            remaining = [each for each in remaining if id(each[1]) not in starts]
        return remaining

    def _values_in_use(
        self, values: list[tuple[_Statement, Sequence[Token], Relation]], ode: Ode
    ) -> list[tuple[_Statement, Sequence[Token], Relation]]:
        if not values:
            return []
        stated = [part for condition in self._conditions for part in (condition.at, condition.value)]
        used = frozenset(mentioned(*ode.equations, *self._assumptions, *stated))
        return [value for value in values if statements.given_name(value[2], ode, used) in used | CONSTANTS.keys()]

    def _claims(self, items: list[tuple[_Statement, Sequence[Token]]], ode: Ode) -> list[list[statements.Part]]:
        """A value such as `C = 2`, for a name that only the claims use, is put into them."""
        scope = self._scope(ode)
        parts, values = [], {}
        for statement, item in items:
            with self._reporting(statement, span_of(item)):
                relation = statements.relations_in(statements.without_parameter(item, ode), scope)[-1]
                name = None if statement.keyword else statements.given_name(relation, ode, frozenset())
                if name:
                    values[name] = relation, span_of(item)
                else:
                    parts.append((statement, statements.claimed(relation, item, ode), span_of(item)))
        used = mentioned(*(relation for _, relation, _ in parts), *(relation.right for relation, _ in values.values()))
        for name, (_, span) in values.items():
            if name not in used:
                self._note(f"{name} occurs nowhere in this problem, so this line has no effect", span)
        expanded = []
        for statement, relation, span in parts:
            with self._reporting(statement, span):
                definitions = Definitions(relation for relation, _ in values.values())
                expanded.append(statements.Part(map_sides(relation, definitions.expand), span, statement.number))
        groups = []
        for group in statements.grouped(expanded, ode):
            claim = statements.as_claim(group)
            if mentioned(*claim.relations).intersection(ode.unknowns):
                groups.append(group)
            else:
                self._note(f"this does not mention {' or '.join(ode.unknowns)}, so it is not checked", claim.span)
        return groups

    def _settings(self, others: list[_Statement], ode: Ode) -> tuple[Options, tuple[SymmetryClaim, ...]]:
        options, symmetries = Options(), []
        for statement in others:
            if statement.is_inherited or not statement.keyword:
                continue
            with self._reporting(statement):
                if statement.keyword in settings.OPTIONS:
                    options = settings.with_option(options, statement.keyword, statement.text, ode, statement.offset)
                elif statement.keyword == "symmetry":
                    xi, eta = settings.symmetry(statement.text, self._scope(ode), statement.offset)
                    symmetries.append(SymmetryClaim(xi, eta, Span(statement.offset, statement.span.end)))
                elif statement.keyword == "symode":
                    self._note(f"expected {', '.join(directives.KEYWORDS[1:])} after 'symode:' here", statement.span)
        return options, tuple(symmetries)


def _equation(relation: Relation) -> Relation:
    if relation.operator != "=":
        raise InputError(f"expected '=' in a differential equation, but found '{relation.operator}'")
    if any(isinstance(node, PlusMinus) for node in walk(relation)):
        raise InputError("± may stand only in a solution; write an equation for each sign, or square both sides")
    return relation


def _no_keyword(label: str) -> str:
    return (
        f"expected a differential equation after the label '{label}', "
        "or one of the keywords hint, way, scheme, symmetry and solution"
    )


def _declared_functions(text: str, varying: set[str]) -> set[str]:
    names, position = set(), 0
    while found := _DECLARATION.match(text, position):
        names.add(spelt_out(found[1]))
        position = found.end()
    if not names or position < len(text):
        raise InputError("expected names after 'function', as in: function R, Q")
    if taken := sorted(name for name in names if name in BY_SPELLING):
        raise InputError(f"{taken[0]} is a known function; choose another name")
    return names - varying
