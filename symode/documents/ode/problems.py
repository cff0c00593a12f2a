"""The text of one block -> its problem and notices, with offsets from the start of the block.

The equations come first, since they settle what the names mean. Then come the conditions, assumptions and values that
complete the `Ode`, and last what is said about it: claims and options.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from symode.documents import settings
from symode.documents.assembly import assemble, scope_of
from symode.documents.model import Condition, Notice, Ode, Options, Problem, SymmetryClaim
from symode.documents.ode import statements
from symode.documents.ode.declarations import declared, variable_of_claims
from symode.documents.ode.entries import Entry, Log, entries
from symode.documents.ode.lines import derivatives_in
from symode.errors import InputError
from symode.notation import limits
from symode.notation.definitions import Definitions, defined_name
from symode.notation.scope import CONSTANTS, EMPTY, Scope, survey
from symode.notation.tokens import Kind, Token, span_of
from symode.notation.tree import PlusMinus, Relation, Span
from symode.notation.walk import map_sides, mentioned, walk

_Item = tuple[Entry, Sequence[Token]]


@dataclass(frozen=True)
class Reading:
    problem: Problem | None
    notices: tuple[Notice, ...]
    parts: tuple[tuple[Span, ...], ...] = ()
    """For each claim, where each of its relations stands."""


@dataclass(frozen=True, eq=False)
class _Equality:
    """A claim, or the value of a name."""

    entry: Entry
    tokens: Sequence[Token]
    relation: Relation


def read_preamble(text: str) -> Reading:
    """The lines above the first equation."""
    log, found = Log(), list(entries(text))
    scope = declared((), found, log)
    for entry in found:
        with log.catching(entry):
            if entry.keyword == "assume":
                settings.assumptions(entry.text, scope, entry.offset)
            elif entry.keyword != "function" and not _gives_values(entry, scope):
                log.add("this belongs to an equation, and none stands above it", entry.span, "warning")
    return Reading(None, log.notices)


def _gives_values(entry: Entry, scope: Scope) -> bool:
    if entry.keyword:
        return False
    relations = [relation for item in entry.items(scope) for relation in statements.relations_in(item, scope)]
    return entry.line.leader in CONSTANTS or all(defined_name(relation) not in (None, "y") for relation in relations)


def read_block(text: str, equation_lines: int, inherited: str) -> Reading:
    """`inherited` holds the lines from above that apply here too."""
    if equation_lines > limits.MAX_EQUATIONS:
        return Reading(None, (Notice(limits.TOO_MANY_EQUATIONS, next(entries(text)).span),))
    equations: list[Entry] = []
    others = list(entries(inherited, inherited=True))
    for entry in entries(text):
        (equations if entry.number in range(equation_lines) else others).append(entry)
    return _BlockReader(equations, others).read()


class _BlockReader:
    def __init__(self, equations: list[Entry], others: list[Entry]) -> None:
        self._equations, self._others = equations, others
        self._span = Span(equations[0].offset, equations[-1].span.end)
        self._whole_lines = Span(equations[0].span.start, self._span.end)
        self._log = Log()
        self._declared = declared(equations, others, self._log)
        self._conditions: list[Condition] = []
        self._given: dict[str | Relation, Relation] = {}

    def read(self) -> Reading:
        ode, beside = self._read_equations()
        if ode is None:
            self._check_syntax()
            return Reading(None, self._log.notices)
        first_scope = self._scope(ode)
        equalities = self._take_values(self._take_givens(beside, ode, first_scope), ode)
        with self._log.catching(self._equations[0], self._span):
            ode = replace(ode, conditions=tuple(self._conditions))
            ode = settings.with_assumptions(ode, tuple(self._given.values())) if self._given else ode
        # Without a condition or a value from its own line, it would be another problem than the author's.
        if self._log.has_error_within(self._whole_lines):
            return Reading(None, self._log.notices)
        scope = self._scope(ode) if self._given or self._conditions else first_scope
        groups = self._read_claims(equalities, ode, scope, again=scope != first_scope)
        options, symmetries = self._read_settings(ode, scope)
        claims = tuple(map(statements.as_claim, groups))
        problem = Problem(ode, self._span, claims, symmetries, options, self._equations[0].line.label or None)
        return Reading(problem, self._log.notices, tuple(tuple(part.span for part in group) for group in groups))

    def _scope(self, ode: Ode) -> Scope:
        scope = scope_of(ode)
        return replace(scope, functions=scope.functions | self._declared.functions)

    def _read_equations(self) -> tuple[Ode | None, list[_Item]]:
        """The equations alone, and the other items on their lines."""
        own: list[_Item] = []
        beside: list[_Item] = []
        for entry in self._equations:
            with self._log.catching(entry):
                if not entry.line.equations and len(entry.text) <= limits.MAX_FORMULA_LENGTH:
                    raise _no_equation(entry)
                for item in entry.items(self._declared):
                    is_form = entry.line.is_form and any(token.kind is Kind.DIFFERENTIAL for token in item)
                    (own if is_form or any(derivatives_in(item)) else beside).append((entry, item))
        scope = survey([item for _, item in own], replace(self._declared, unknowns=frozenset()))
        relations = []
        for entry, item in own:
            with self._log.catching(entry, span_of(item)):
                relations.append(_equation(statements.relations_in(item, scope)))
        if not self._log.has_error_within(self._whole_lines):
            with self._log.catching(self._equations[0], self._span):
                return assemble(relations, variable=variable_of_claims(self._equations, self._others, scope)), beside
        return None, []

    def _check_syntax(self) -> None:
        """Under an equation that cannot be read, formulas still get their own errors."""
        for entry in self._others:
            if entry.keyword in ("", "solution", "assume"):
                with self._log.catching(entry):
                    settings.trees_of(settings.tokens_of(entry.text, EMPTY, entry.offset), EMPTY)

    def _assume(self, relations: Sequence[Relation]) -> None:
        """A later value replaces an earlier one, such as one from the top of the file."""
        self._given |= {defined_name(relation) or relation: relation for relation in relations}

    def _take_givens(self, beside: list[_Item], ode: Ode, scope: Scope) -> list[_Equality]:
        """Take the conditions and assumptions, and return the equalities that remain."""
        inherited: list[_Item] = []
        below: list[_Item] = []
        for entry in self._others:
            with self._log.catching(entry):
                if entry.keyword == "assume":
                    self._assume(settings.assumptions(entry.text, scope, entry.offset))
                elif entry.line.label:
                    raise _no_equation(entry)
                elif entry.keyword in ("", "solution"):
                    (inherited if entry.is_inherited else below).extend((entry, item) for item in entry.items(scope))
        equalities: list[_Equality] = []
        for entry, item in (*inherited, *beside, *below):
            with self._log.catching(entry, span_of(item)):
                if conditions := statements.conditions_in(item, ode, scope):
                    self._conditions += [] if entry.is_inherited else conditions
                    continue
                relations = statements.relations_in(statements.without_parameter(item, ode), scope)
                if relations[-1].operator == "=":
                    equalities.append(_Equality(entry, item, relations[-1]))
                elif entry.line.equations or not equalities or equalities[-1].entry is not entry:
                    self._assume(relations)  # after a solution, `x > 0` only tells where that one holds
        return equalities

    def _take_values(self, equalities: list[_Equality], ode: Ode) -> list[_Equality]:
        """Take the values of the problem's parameters, and of those that these use. Return the other equalities."""
        offered: dict[str, list[_Equality]] = {}
        for equality in equalities:
            if not equality.entry.keyword and (name := statements.given_name(equality.relation, ode)):
                offered.setdefault(name, []).append(equality)
        taken: set[_Equality] = set()
        if offered:
            stated = [part for condition in self._conditions for part in (condition.at, condition.value)]
            pending = mentioned(*ode.equations, *self._given.values(), *stated) | CONSTANTS.keys()
            while pending:
                values = [value for name in pending for value in offered.pop(name, ())]
                taken.update(values)
                pending = mentioned(*(value.relation for value in values))
            self._assume([equality.relation for equality in equalities if equality in taken])
        return [equality for equality in equalities if equality not in taken and not equality.entry.is_inherited]

    def _read_claims(
        self, equalities: list[_Equality], ode: Ode, scope: Scope, *, again: bool
    ) -> list[list[statements.Part]]:
        """They are parsed `again` if a condition or an assumption has brought new names."""
        claims, values = [], []
        for equality in equalities:
            entry, item, relation = equality.entry, equality.tokens, equality.relation
            with self._log.catching(entry, span_of(item)):
                if again:
                    relation = statements.relations_in(statements.without_parameter(item, ode), scope)[-1]
                if not entry.keyword and statements.is_value_of_constant(relation, ode):
                    values.append(_Equality(entry, item, relation))
                else:
                    claims.append(_Equality(entry, item, statements.claimed(relation, item, ode)))
        groups = []
        for group in statements.grouped(self._with_values(claims, values), ode):
            claim = statements.as_claim(group)
            if mentioned(*claim.relations).intersection(ode.unknowns):
                groups.append(group)
            else:
                message = f"this does not mention {' or '.join(ode.unknowns)}, so it is not checked"
                self._log.add(message, claim.span, "warning")
        return groups

    def _with_values(self, claims: list[_Equality], values: list[_Equality]) -> list[statements.Part]:
        """A value such as `C = 2`, for a name that only the claims use, is put into them."""
        if values:
            used = mentioned(*(claim.relation for claim in claims), *(value.relation.right for value in values))
            for value in values:
                if (name := defined_name(value.relation)) not in used:
                    message = f"{name} occurs nowhere else in this problem, so this has no effect"
                    self._log.add(message, span_of(value.tokens), "warning")
        try:
            definitions = Definitions(value.relation for value in values)
        except InputError as error:
            self._log.add(str(error), span_of(values[0].tokens))
            unsettled = {defined_name(value.relation) for value in values}
            claims = [claim for claim in claims if unsettled.isdisjoint(mentioned(claim.relation))]
            definitions = Definitions(())
        parts = []
        for claim in claims:
            span = span_of(claim.tokens)
            with self._log.catching(claim.entry, span):
                parts.append(
                    statements.Part(map_sides(claim.relation, definitions.expand), span, claim.entry.number or 0)
                )
        return parts

    def _read_settings(self, ode: Ode, scope: Scope) -> tuple[Options, tuple[SymmetryClaim, ...]]:
        options, symmetries = Options(), []
        for entry in self._others:
            if entry.is_inherited or not entry.keyword:
                continue
            with self._log.catching(entry):
                if entry.keyword in settings.OPTIONS:
                    options = settings.with_option(options, entry.keyword, entry.text, ode, entry.offset)
                elif entry.keyword == "symmetry":
                    xi, eta = settings.symmetry(entry.text, scope, entry.offset)
                    symmetries.append(SymmetryClaim(xi, eta, Span(entry.offset, entry.span.end)))
                elif entry.keyword == "symode":
                    self._log.add("expected ignore, assume, hint, way or scheme after 'symode:'", entry.span, "warning")
        return options, tuple(symmetries)


def _equation(relations: list[Relation]) -> Relation:
    relation, *more = relations
    if more:
        raise InputError("expected one '=' in a differential equation; put a comma before a condition")
    if relation.operator != "=":
        raise InputError(f"expected '=' in a differential equation, but found '{relation.operator}'")
    if any(isinstance(node, PlusMinus) for node in walk(relation)):
        raise InputError("± may stand only in a solution; write an equation for each sign, or square both sides")
    return relation


def _no_equation(entry: Entry) -> InputError:
    return InputError(
        f"expected a differential equation after the label '{entry.line.label}', "
        "or one of the keywords hint, way, scheme, symmetry and solution"
    )
