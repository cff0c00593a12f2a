"""The items under an equation that have no keyword of their own: conditions, inequalities, values and claims."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from symode.documents.assembly import scope_of, with_unknowns
from symode.documents.model import Claim, Condition, Ode
from symode.documents.ode.lines import head_of, names_in, scan
from symode.documents.settings import Misread, tokens_of, trees_of
from symode.errors import InputError
from symode.notation import limits
from symode.notation.definitions import defined_name
from symode.notation.functions import KNOWN
from symode.notation.scope import Scope, bare_argument
from symode.notation.tokens import Fault, Kind, Token, span_of, split_items, symbol_at
from symode.notation.tree import Call, Constant, Derivative, Differential, Name, Node, Number, PlusMinus, Relation, Span
from symode.notation.walk import free_names, map_sides, mentioned, transform, walk


@dataclass(frozen=True)
class Part:
    """One relation of a claim."""

    relation: Relation
    span: Span
    line: int


def _refusal(message: str, item: Sequence[Token]) -> Misread:
    return Misread(Fault(message, span_of(item)))


def conditions_in(item: Sequence[Token], ode: Ode, scope: Scope) -> list[Condition]:
    """Those of `y(0) = 1` or `y(0) = y'(0) = 0`, and none for another kind of item."""
    varying = {ode.variable, *ode.unknowns}
    heads, value = [], item
    while (head := head_of(value)) and head.name in ode.unknowns and not names_in(head.argument) & varying:
        heads.append(head)
        value = head.rest
    if not heads or ode.variable in names_in(value):
        return []
    if any(head.bare and head.bare.isalpha() and head.bare in names_in(value) for head in heads):
        return []
    if names_in(heads[0].argument) and names_in(value) & varying:  # y(a + 1) = y^2
        return []
    if any(head.order > limits.MAX_ORDER for head in heads):
        raise _refusal(limits.ORDER_TOO_HIGH, item)
    given = _constant(value, item, scope, varying)
    return [Condition(head.name, head.order, _constant(head.argument, item, scope, varying), given) for head in heads]


def _constant(tokens: Sequence[Token], item: Sequence[Token], scope: Scope, varying: set[str]) -> Node:
    trees = trees_of(tokens, scope)
    is_plain = not any(isinstance(node, Relation | Differential | Derivative | PlusMinus) for node in walk(*trees))
    if len(trees) != 1 or not is_plain or mentioned(*trees) & varying:
        raise _refusal("expected a condition with a constant point and value, as in y(0) = 1", item)
    return trees[0]


def relations_in(item: Sequence[Token], scope: Scope) -> list[Relation]:
    trees = trees_of(item, scope)
    relations = [tree for tree in trees if isinstance(tree, Relation)]
    if not relations:
        raise _refusal("expected '=' in this statement", item)
    if len({relation.operator == "=" for relation in relations}) > 1:
        raise _refusal("expected a comma between an equation and an inequality", item)
    return relations


def given_name(relation: Relation, ode: Ode) -> str | None:
    """The k of `k = 2` and the f of `f(x) = x^2`, unless it is the variable or an unknown."""
    name = relation.left.name if isinstance(relation.left, Constant) else defined_name(relation)
    return None if name == ode.variable or name in ode.unknowns or _is_implicit_claim(relation, ode) else name


def _is_implicit_claim(relation: Relation, ode: Ode) -> bool:
    """`sin(y) = x + C` and `F(y) = x + C` only look like definitions; `f(y) = x*y` is one."""
    left, unknowns = relation.left, set(ode.unknowns)
    if not isinstance(left, Call) or unknowns.isdisjoint(mentioned(relation)):
        return False
    arguments, right = mentioned(*left.arguments), mentioned(relation.right)
    return left.name in KNOWN or (right.isdisjoint(arguments) and not right.isdisjoint({ode.variable, *unknowns}))


def is_value_of_constant(relation: Relation, ode: Ode) -> bool:
    """`C = 2` gives a value, while `C = x*y` is a claim."""
    return given_name(relation, ode) is not None and not mentioned(relation).intersection(ode.unknowns)


def without_parameter(item: Sequence[Token], ode: Ode) -> Sequence[Token]:
    """`x(T) = ...` and `y(T) = ...` as `x = ...` and `y = ...`."""
    parameter = bare_argument(item, 1)
    if not parameter or symbol_at(item, 4) != "=" or parameter in (ode.variable, *ode.unknowns):
        return item
    is_coordinate = item[0].kind is Kind.NAME and item[0].text in (ode.variable, *ode.unknowns)
    return [item[0], *item[4:]] if is_coordinate and parameter in names_in(item[5:]) else item


def claimed(relation: Relation, item: Sequence[Token], ode: Ode) -> Relation:
    """The relation as a solution. `y(0)` in it is the condition's value, or else a constant."""

    def value_at_point(node: Node) -> Node:
        match node:
            case Call(name, (Number() as point,), order) if name in ode.unknowns:
                return _value(ode, name, order, point)
        return node

    relation = map_sides(relation, lambda side: transform(side, value_at_point))
    try:
        relation = with_unknowns(relation, ode.unknowns, ode.variable)
    except InputError as error:
        raise _refusal(str(error), item) from None
    for node in walk(relation):
        if isinstance(node, Differential) or (isinstance(node, Derivative) and _is_slope(node, ode)):
            raise _refusal("expected a solution, which has no derivative of the unknown", item)
    return relation


def _is_slope(node: Derivative, ode: Ode) -> bool:
    operand = node.operand
    return isinstance(operand, Name) or (isinstance(operand, Call) and operand.name in ode.unknowns)


def _value(ode: Ode, unknown: str, order: int, point: Number) -> Node:
    stated = (each.value for each in ode.conditions if (each.unknown, each.order, each.at) == (unknown, order, point))
    return next(stated, Name(f"{unknown}{'p' * order}_{''.join(filter(str.isalnum, point.text))}"))


def _solved_for(part: Part, ode: Ode) -> str | None:
    left = part.relation.left
    return left.name if isinstance(left, Name | Call) and left.name in (ode.variable, *ode.unknowns) else None


def _is_abscissa(part: Part, ode: Ode) -> bool:
    """Whether it is the `x = ...` of a parametric solution, which says nothing of y."""
    return not mentioned(part.relation).intersection(ode.unknowns)


def _completes(group: list[Part], part: Part, ode: Ode) -> bool:
    last = group[-1]
    if len(ode.unknowns) > 1:
        name = _solved_for(part, ode)
        is_new = name is None or all(_solved_for(other, ode) != name for other in group)
        return is_new and len(group) < len(ode.unknowns)
    if len(group) > 1:
        return False
    if part.line == last.line and {_solved_for(part, ode), _solved_for(last, ode)} == {ode.variable, *ode.unknowns}:
        return True
    if _is_abscissa(part, ode) == _is_abscissa(last, ode):
        return False
    shared = free_names(part.relation) & free_names(last.relation)
    return bool(shared - {ode.variable, *ode.unknowns})


def grouped(parts: Sequence[Part], ode: Ode) -> list[list[Part]]:
    """The parts that hold together, on one line or on adjacent ones: a system's solution, or a parametric one."""
    groups: list[list[Part]] = []
    is_open = False
    for _, on_line in groupby(parts, key=lambda part: part.line):
        first, *others = on_line
        is_next = is_open and not others and groups[-1][-1].line + 1 == first.line
        if is_next and _completes(groups[-1], first, ode):
            groups[-1].append(first)
        else:
            groups.append([first])
        for part in others:
            if _completes(groups[-1], part, ode):
                groups[-1].append(part)
            else:
                groups.append([part])
        is_open = not others
    if len(ode.unknowns) == 1:
        _regroup_abscissas(groups, ode)
    return groups


def _regroup_abscissas(groups: list[list[Part]], ode: Ode) -> None:
    """In `y = C x`, `x = ...`, `y = ...` the middle line goes with the last, if that one has no x."""
    for before, after in pairwise(groups):
        is_late = len(before) == 2 and len(after) == 1 and _is_abscissa(before[1], ode)
        if is_late and before[0].line < before[1].line == after[0].line - 1:
            has_variable = [ode.variable in free_names(part.relation) for part in (before[0], after[0])]
            if has_variable == [True, False]:
                after.insert(0, before.pop())


def as_claim(group: Sequence[Part]) -> Claim:
    return Claim(tuple(part.relation for part in group), Span(group[0].span.start, group[-1].span.end))


def claims_in(text: str, ode: Ode, offset: int = 0) -> list[Claim]:
    """The solutions on one line that holds nothing else. Raises Misread."""
    scope, line = scope_of(ode), scan(text)
    body = line.body if line.keyword == "solution" else line.start
    parts = []
    for item in filter(None, split_items(tokens_of(text[body : line.end], scope, offset + body))):
        relation = relations_in(without_parameter(item, ode), scope)[-1]
        if relation.operator == "=":
            parts.append(Part(claimed(relation, item, ode), span_of(item), 0))
    claims = map(as_claim, grouped(parts, ode))
    return [claim for claim in claims if mentioned(*claim.relations).intersection(ode.unknowns)]
