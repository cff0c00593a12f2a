"""The answers that SymPy code writes down, and how sure we are that each is offered as the solution."""

from __future__ import annotations

import ast
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from symode.documents.model import Claim, Evidence, Ode, Rival
from symode.documents.python import customs
from symode.documents.python.comments import Comments
from symode.documents.python.equations import functions_in, relations_of, symbols_in
from symode.documents.python.events import Denied, Revised, Written
from symode.documents.python.findings import MAX_RIVALS, Finding, Offer
from symode.documents.python.interpreter import Interpreter
from symode.documents.python.symbolic import SOLVERS, SymbolicProblems, place_of
from symode.documents.python.syntax import mentions
from symode.documents.python.values import Formula, Holds, Invocation, Scope, Site, Value, rounded
from symode.notation.tree import Derivative, Name, Node, Relation, Span
from symode.notation.walk import free_names, mentioned, walk

_SHOWS = ("print", "pprint", "display")


def attach_answers(program: Interpreter, problems: SymbolicProblems, comments: Comments) -> None:
    for finding, offer in _Answers(program, problems, comments).offers.values():
        finding.offers.append(offer)


class _Answers:
    def __init__(self, program: Interpreter, problems: SymbolicProblems, comments: Comments) -> None:
        self._program, self._problems, self._comments = program, problems, comments
        self.offers: dict[Span, tuple[Finding, Offer]] = {}
        self._named: dict[tuple[Scope, str], list[Offer]] = {}
        self._denied = {check for event in program.events if isinstance(event, Denied) for check in event.checks}
        self._checked: set[Span] = set()
        self._calls = {call.span: call for call in problems.used_by}
        for event in program.events:
            match event:
                case Written():
                    self._written(event)
                case Invocation("checkodesol"):
                    self._check(event, event.argument(1, "sol"), conditions=False)
                case Invocation("==", [Invocation(name) as call, value] | [value, Invocation(name) as call]):
                    if name in SOLVERS:
                        self._check(call, value, conditions=True)
                case Revised(site, name):
                    for offer in self._named.pop((site.scope, name), ()):
                        if offer.claim.span not in self._checked:
                            offer.claim = replace(offer.claim, evidence=Evidence.NEARBY)

    def _formulas(self, value: Value) -> list[Formula]:
        items = self._program.items(value) or [value]
        formulas = [item for item in items if isinstance(item, Formula)]
        return formulas if len(formulas) == len(items) else []

    def _offers(self, formulas: list[Formula], finding: Finding, site: Site) -> Iterator[tuple[Offer, list[Formula]]]:
        """One for each formula, or one for all of a system's. Each is NEARBY so far."""
        ode = finding.ode
        unknowns = ode.unknowns
        if any(isinstance(each.node, Relation) and _is_named(each.node.left, ode.variable) for each in formulas[:-1]):
            unknowns = (ode.variable, *unknowns)  # a parametric solution
        for group in [[each] for each in formulas] if len(unknowns) == 1 else [formulas]:
            places = [place_of(each, site) for each in group]
            written = [
                replace(each.node, span=span)
                if isinstance(each.node, Relation)
                else Relation(Name(unknown), replace(each.node, span=span))
                for each, (span, _), unknown in zip(group, places, unknowns, strict=False)
            ]
            relations = relations_of(written, ode.unknowns, ode.variable)
            if (
                relations
                and not _differentiates(relations, ode.unknowns)
                and len(group) == len(unknowns)
                and {*ode.unknowns} <= free_names(*relations)
            ):
                span = Span(min(span.start for span, _ in places), max(span.end for span, _ in places))
                yield Offer(Claim(relations, span, Evidence.NEARBY), places[0][1], "sympy"), group

    def _check(self, call: Invocation, value: Value, *, conditions: bool) -> None:
        """The code itself holds an answer against its equation."""
        formulas, finding = self._formulas(value), self._problems.used_by.get(call)
        for formula in formulas:
            if (span := place_of(formula, call.site)[0]) not in self._checked:
                self.offers.pop(span, None)
        if finding is None or finding not in self._problems.findings:
            return
        is_denied = not conditions and (call in self._denied or self._comments.says_false(call.site))
        for offer, group in self._offers(formulas, finding, call.site):
            span = offer.claim.span
            if span in self._checked and is_denied:
                continue
            evidence = Evidence.NEARBY if is_denied else self._ceiling(offer.claim, group, finding)
            own = None if conditions or not finding.ode.conditions else ()
            offer.claim = replace(offer.claim, evidence=evidence, conditions=own)
            offer.checked_at = call.site
            self.offers[span] = finding, offer
            self._checked.add(span)

    def _ceiling(self, claim: Claim, group: list[Formula], finding: Finding) -> Evidence:
        """What the formula's own letters allow."""
        ode = finding.ode
        symbols = symbols_in([each.node for each in group]) | dict(finding.symbols)
        if any("integer" in symbol.traits for symbol in symbols.values()):
            return Evidence.NEARBY
        values = (part for each in ode.conditions for part in (each.at, each.value))
        if not rounded(*ode.equations, *values) <= rounded(*claim.relations):
            return Evidence.NEARBY
        if functions_in(claim.relations) != functions_in(ode.equations):
            return Evidence.NEARBY
        letters = free_names(*claim.relations) - finding.symbols.keys() - {*ode.unknowns}
        return Evidence.STATED if all(map(customs.is_constant_of_integration, letters)) else Evidence.OFFERED

    def _written(self, event: Written) -> None:
        if call := self._shown(event):
            self._commented(call, event.site)
        formulas = self._formulas(event.value)
        label = self._comments.solves(event.site) if formulas else None
        if not formulas or not any(self._may_answer(each, event, label) for each in formulas):
            return
        if len(formulas) == 1 and place_of(formulas[0], event.site)[1] is not event.site:
            return
        link = self._link(event, formulas, label)
        if link is None:
            return
        finding, rivals, ceiling = link
        named = self._named[event.site.scope, event.name] = []
        for offer, group in self._offers(formulas, finding, event.site):
            claim, words = offer.claim, customs.words(event.name)
            if claim.span in self.offers:
                continue
            evidence = min(ceiling, self._ceiling(claim, group, finding), _by_wording(event, claim, group, finding))
            final = words.isdisjoint({"p", "yp", "general"})
            if not final:
                evidence = min(evidence, Evidence.OFFERED)
            if label is not None:
                evidence, rivals = Evidence.STATED, ()
            offer.claim = replace(claim, evidence=evidence, rivals=rivals, final=final)
            self.offers[claim.span] = finding, offer
            named.append(offer)

    def _may_answer(self, formula: Formula, event: Written, label: str | None) -> bool:
        if Holds.DERIVATIVE in formula.holds and formula.is_equation and not customs.is_solution(event.name):
            return False
        if formula.is_equation:
            return Holds.FUNCTION in formula.holds
        is_offered = label is not None or not customs.words(event.name).isdisjoint(
            customs.EXACT | {"sol", "expected", "answer"}
        )
        return is_offered and Holds.SYMBOL in formula.holds

    def _link(
        self, event: Written, formulas: list[Formula], label: str | None
    ) -> tuple[Finding, tuple[Rival, ...], Evidence] | None:
        """The equation that was last stated or used, its neighbours, and how sure that choice is."""
        before: list[Finding | None] = []
        after: list[Finding | None] = []
        for scope in event.site.scope.chain():
            timeline = self._problems.timeline.get(scope, [])
            here = bisect_right(timeline, event.tick, key=lambda entry: entry[0])
            reach = len(timeline) if label else 4 * MAX_RIVALS
            before += [finding for _, finding in reversed(timeline[max(here - reach, 0) : here])]
            after += [finding for _, finding in timeline[here : here + reach]]
        names = mentioned(*(each.node for each in formulas))

        def fits(finding: Finding) -> bool:
            needed = {*finding.ode.unknowns} if formulas[0].is_equation else {finding.ode.variable}
            return finding in self._problems.findings and needed <= names and (not label or finding.label == label)

        earlier, later = ([*dict.fromkeys(each for each in side if each and fits(each))] for side in (before, after))
        if not earlier and not later:
            return None
        finding, *others = dict.fromkeys((*earlier[:1], *later[:2], *earlier[1:], *later[2:]))
        rivals = tuple(Rival(each.ode, each.span) for each in others[:MAX_RIVALS])
        path = (before if earlier else after)[: (before if earlier else after).index(finding)]
        branches = finding.sites[0].branches if finding.sites else finding.site.branches
        is_conditional = event.site.branches != branches[: len(event.site.branches)]
        if None in path or is_conditional:
            return finding, rivals, Evidence.NEARBY
        if not earlier or (len(others) > MAX_RIVALS and finding.site.scope is not event.site.scope):
            return finding, rivals, Evidence.LIKELY
        return finding, rivals, Evidence.OFFERED if rivals else Evidence.STATED

    def _shown(self, event: Written) -> Invocation | None:
        """The call of `dsolve` whose whole result this statement assigns or prints."""
        value = event.value
        match event.code:
            case ast.Call(ast.Name(name) | ast.Attribute(_, name), [*_, last]) if name in _SHOWS:
                if isinstance(last, ast.Name) and (owner := event.site.scope.owner(last.id)):
                    value = owner.get(last.id, event.tick)
                elif isinstance(last, ast.Call):
                    value = self._calls.get(self._program.source.span(last))
        return value if isinstance(value, Invocation) and value.name in SOLVERS else None

    def _commented(self, call: Invocation, site: Site) -> None:
        finding = self._problems.used_by.get(call)
        if finding is None or finding not in self._problems.findings:
            return
        ode = finding.ode
        for comment, may_introduce in self._comments.after(site):
            relations = self._comments.answers(comment, ode)
            for group in [[each] for each in relations] if len(ode.unknowns) == 1 else [relations]:
                spans = [each.span for each in group if each.span]
                if len(spans) != len(ode.unknowns):
                    continue
                claim = Claim(tuple(group), Span(spans[0].start, spans[-1].end))
                claim = replace(claim, evidence=self._in_comment(claim, comment, ode, may_introduce=may_introduce))
                self.offers[claim.span] = finding, Offer(claim, site, "comment")

    def _in_comment(self, claim: Claim, comment: Span, ode: Ode, *, may_introduce: bool) -> Evidence:
        """SymPy's own printing is an answer. Anything else must be solved for the unknown, with no odd word before."""
        source = self._program.source
        lead = customs.words(source.at(Span(comment.start, claim.span.start)).partition("Eq(")[0])
        if not lead <= customs.ANSWER | customs.FILLER | customs.OUTPUT:
            return Evidence.NEARBY
        if source.at(claim.span).startswith("Eq("):
            return Evidence.OFFERED if may_introduce else Evidence.STATED
        if all(isinstance(each.left, Name) for each in claim.relations) and ode.variable in free_names(
            *claim.relations
        ):
            return Evidence.LIKELY if may_introduce and not lead else Evidence.OFFERED
        return Evidence.NEARBY


def _differentiates(relations: Sequence[Relation], unknowns: Sequence[str]) -> bool:
    return not mentioned(*(node for node in walk(*relations) if isinstance(node, Derivative))).isdisjoint(unknowns)


def _is_named(node: Node, name: str) -> bool:
    return isinstance(node, Name) and node.name == name


def _by_wording(event: Written, claim: Claim, group: Sequence[Formula], finding: Finding) -> Evidence:
    words, ode = customs.words(event.name), finding.ode
    own = {word for unknown in ode.unknowns for word in customs.words(unknown)}
    is_derived = mentions(event.code, "subs", "rhs", "lhs")
    if is_derived or not (words - own).isdisjoint(customs.TENTATIVE):
        return Evidence.NEARBY
    if not group[0].is_equation:
        is_plain = words <= own | customs.ANSWER | customs.FILLER | {"p", "particular"}
        return Evidence.OFFERED if is_plain else Evidence.NEARBY
    if not words.isdisjoint(customs.ANSWER):
        return Evidence.STATED
    names = free_names(*claim.relations)
    is_explicit = all(isinstance(each.left, Name) and each.left.name in ode.unknowns for each in claim.relations)
    if any(map(customs.is_constant_of_integration, names - finding.symbols.keys())):
        return Evidence.OFFERED if is_explicit else Evidence.LIKELY
    return Evidence.LIKELY if is_explicit and ode.variable in names else Evidence.NEARBY
