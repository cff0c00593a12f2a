"""A model -> one problem: the system of all its equations that depend on nothing but what we can read."""

from dataclasses import replace
from pathlib import Path

from symode.documents import directives, settings
from symode.documents.assembly import scope_of
from symode.documents.model import Claim, Condition, Document, Language, Notice, Ode, Problem, SymmetryClaim
from symode.documents.ode.statements import claims_in
from symode.documents.xppaut.formulas import tree_of
from symode.documents.xppaut.model import Model, read_model
from symode.errors import InputError, LimitError
from symode.notation import limits
from symode.notation.functions import BY_SPELLING
from symode.notation.tree import Call, Derivative, Name, Node, Number, Relation, Span
from symode.notation.walk import free_names, mentioned


def read(text: str, path: Path | None = None) -> Document:
    model = read_model(text)
    trees = _Trees(model)
    keys = [] if model.is_map else trees.readable_equations()
    if not keys:
        return Document(Language.XPPAUT, text)
    spans = [model.equations[key].span for key in keys]
    span = Span(min(each.start for each in spans), max(each.end for each in spans))
    try:
        ode = trees.ode(keys)
    except LimitError as error:
        return Document(Language.XPPAUT, text, notices=(Notice(str(error), spans[0], "warning"),))
    except InputError:
        return Document(Language.XPPAUT, text)
    problem, notices = _with_comments(Problem(ode, span), model.comments)
    return Document(Language.XPPAUT, text, (problem,), tuple(notices))


class _Trees:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._rates = {
            key: None if _is_reserved(equation.unknown) else tree_of(equation.formula, model)
            for key, equation in model.equations.items()
        }
        self._given = {key: self._definition(key) for key in (model.values | model.functions) if key not in self._rates}
        self._needs: dict[str, set[str]] = {}
        for key, tree in (self._rates | self._given).items():
            own = free_names(tree.left) if isinstance(tree, Relation) and isinstance(tree.left, Call) else set()
            self._needs[key] = {name.lower() for name in mentioned(tree) - own} if tree else set()

    def _definition(self, key: str) -> Relation | None:
        model, name = self._model, self._model.spellings[key]
        parameters, formula = model.functions.get(key) or ([], model.values[key])
        body = tree_of(formula, model, parameters)
        return Relation(Call(name, tuple(map(Name, parameters))) if parameters else Name(name), body) if body else None

    def readable_equations(self) -> list[str]:
        users: dict[str, set[str]] = {}
        for key, needs in self._needs.items():
            for need in needs:
                users.setdefault(need, set()).add(key)
        unread = _closure({key for key, tree in (self._rates | self._given).items() if tree is None}, users)
        self._given = {key: tree for key, tree in self._given.items() if key not in unread}
        return [key for key in self._rates if key not in unread]

    def ode(self, keys: list[str]) -> Ode:
        """Raises InputError for definitions that run in a circle or grow too large."""
        if len(keys) > limits.MAX_EQUATIONS:
            raise LimitError(limits.TOO_MANY_EQUATIONS)
        model = self._model
        start = tree_of(model.options.get("t0", "0"), model) or Number("0")
        equations, conditions = [], []
        used = set(keys)
        for key in keys:
            equation, rate = model.equations[key], self._rates[key]
            slope = Derivative(Name(equation.unknown), None if equation.has_prime else "t")
            equations += [Relation(slope, rate)] if rate else []
            value = tree_of(model.initial.get(key, ""), model)
            if value and not (names := _keys(value)) & {"t", *model.equations}:
                conditions.append(Condition(equation.unknown, 0, start, value))
                used |= names
        used = _closure(used, self._needs)
        given = [relation for key, relation in self._given.items() if relation and key in used]
        unknowns = tuple(model.equations[key].unknown for key in keys)
        if "t" in keys:
            raise InputError("t is the time")
        return settings.with_assumptions(Ode(tuple(equations), unknowns, "t", tuple(conditions)), given)


def _is_reserved(name: str) -> bool:
    """No solution could be written for an unknown named `log`."""
    return name in BY_SPELLING and BY_SPELLING[name].elementary


def _keys(node: Node) -> set[str]:
    return {name.lower() for name in mentioned(node)}


def _closure(keys: set[str], neighbours: dict[str, set[str]]) -> set[str]:
    found, pending = set(keys), list(keys)
    while pending:
        new = neighbours.get(pending.pop(), set()) - found
        found |= new
        pending += new
    return found


def _with_comments(problem: Problem, comments: list[directives.Directive]) -> tuple[Problem, list[Notice]]:
    """A model has no place for a solution or a symmetry, so they stand in comments: `# symode: solution x = ...`."""
    stated = [comment for comment in comments if comment.keyword in ("solution", "symmetry")]
    problem, notices = directives.amend(problem, [comment for comment in comments if comment not in stated])
    claims: list[Claim] = []
    symmetries = []
    for comment in stated:
        try:
            if comment.keyword == "solution":
                claims += claims_in(comment.argument, problem.ode, comment.offset)
            else:
                xi, eta = settings.symmetry(comment.argument, scope_of(problem.ode))
                symmetries.append(SymmetryClaim(xi, eta, Span(comment.offset, comment.span.end)))
        except InputError as error:
            notices.append(Notice(str(error), comment.span, "warning"))
    return replace(problem, claims=tuple(claims), symmetries=tuple(symmetries)), notices
