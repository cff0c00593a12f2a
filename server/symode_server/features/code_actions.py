"""Code actions. Listing them computes nothing: the work starts with a command, or with `codeAction/resolve`."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from lsprotocol import types

from symode.documents import writing
from symode.documents.model import Claim, Edit, SymmetryClaim
from symode.documents.report import ClaimReport
from symode.errors import InputError
from symode.notation import unicode
from symode.notation.tree import Relation
from symode.notation.walk import free_names
from symode.verdict import Verdict
from symode_server.arguments import Arguments
from symode_server.command import Command, has_symmetries, solve_title
from symode_server.edits import workspace_edit
from symode_server.features import diagnostics
from symode_server.features.commands import perform
from symode_server.server import Server
from symode_server.snapshot import Formula, Snapshot

_FIX, _DERIVE = types.CodeActionKind.QuickFix, types.CodeActionKind.Refactor
OPTIONS = types.CodeActionOptions(code_action_kinds=[_FIX, _DERIVE], resolve_provider=True)

_LONGEST_FORMULA = 60


async def code_actions(server: Server, params: types.CodeActionParams) -> list[types.CodeAction] | list[types.Command]:
    """The actions of the nearest formula that has any."""
    uri, only = params.text_document.uri, params.context.only
    snapshot = await server.documents.snapshot(uri)
    if snapshot is None:
        return []
    actions: list[types.CodeAction] = []
    for formula in snapshot.near(uri, params.range):
        report = server.verdicts.known(snapshot, formula)
        if actions := await server.documents.aside(partial(_actions, server, snapshot, formula, report)):
            break
    if not server.documents.is_current(snapshot.source):
        return []
    actions = [action for action in actions if not only or action.kind in only]
    return actions if server.client.action_literals else [action.command for action in actions if action.command]


async def resolve(server: Server, action: types.CodeAction) -> types.CodeAction:
    if isinstance(action.data, dict):
        outcome = await perform(server, Command.named(action.data.get("command")), Arguments.from_json(action.data))
        action.edit, action.command = outcome.edit if outcome else None, None
    return action


def _actions(
    server: Server, snapshot: Snapshot, formula: Formula, report: ClaimReport | None
) -> list[types.CodeAction]:
    return list(_Offer(server, snapshot, formula).actions(report))


class _Offer:
    """The actions on one formula."""

    def __init__(self, server: Server, snapshot: Snapshot, formula: Formula) -> None:
        self._server = server
        self._snapshot = snapshot
        self._formula = formula

    def actions(self, report: ClaimReport | None) -> Iterator[types.CodeAction]:
        ode, claim = self._formula.problem.ode, self._formula.claim
        if claim is None:
            yield self._deferred(solve_title(ode), Command.SOLVE, _FIX, preferred=True)
            if has_symmetries(ode):
                yield self._deferred("Solve showing the steps", Command.SOLVE, _FIX, steps=True)
                yield self._deferred("Insert the infinitesimals", Command.SYMGEN)
                yield self._deferred("Insert an integrating factor", Command.FATINT)
                yield self._deferred("Insert canonical coordinates", Command.CANONI)
                yield self._deferred("Insert the determining PDE", Command.ODEPDE)
        elif isinstance(claim, SymmetryClaim):
            yield self._deferred("Insert the invariant ODE of this symmetry", Command.EQUINV)
            if not report or report.verdict is not Verdict.REFUTED:
                yield self._deferred("Insert canonical coordinates", Command.CANONI)
        elif report and not report.marked:
            return
        elif report and not report.verdict.holds:
            diagnostic = diagnostics.of_claim(self._server, self._snapshot, self._formula, report)
            for action in self._remedies(claim, report):
                action.diagnostics = [diagnostic] if diagnostic else None
                yield action
        elif has_symmetries(ode) and free_names(*claim.relations) - free_names(*ode.equations) - {ode.variable}:
            yield self._deferred("Insert the symmetry of this solution", Command.BUISYM)

    def _remedies(self, claim: Claim, report: ClaimReport) -> Iterator[types.CodeAction]:
        document, problem = self._formula.document, self._formula.problem
        if report.correction and (correction := self._correction(claim, report.correction)):
            yield correction
        elif report.verdict is Verdict.REFUTED:
            solver = "" if has_symmetries(problem.ode) else " (SymPy's dsolve)"
            yield self._deferred(f"Replace with the solver's answer{solver}", Command.REPLACE, _FIX, preferred=True)
        if ignoring := self._written("Ignore this formula", lambda: writing.ignore(document, problem, claim)):
            yield ignoring

    def _correction(self, claim: Claim, relations: tuple[Relation, ...]) -> types.CodeAction | None:
        document, problem = self._formula.document, self._formula.problem
        text = ", ".join(map(unicode.write, relations))
        title = f"Correct to {text}" if len(text) <= _LONGEST_FORMULA else "Apply the smallest correction that verifies"
        return self._written(title, lambda: writing.replace(document, problem, claim, relations), preferred=True)

    def _written(
        self, title: str, write: Callable[[], list[Edit]], *, preferred: bool = False
    ) -> types.CodeAction | None:
        """An action that comes with its edit, unless that cannot be written in this language."""
        try:
            edit = workspace_edit(self._server.client, self._snapshot, write())
        except InputError:
            return None
        return types.CodeAction(title, _FIX, is_preferred=preferred or None, edit=edit)

    def _deferred(
        self, title: str, command: Command, kind: str = _DERIVE, *, preferred: bool = False, steps: bool = False
    ) -> types.CodeAction:
        place = Arguments.at(self._snapshot, self._formula)
        arguments = replace(place, version=self._snapshot.buffer(place.uri).version, steps=steps).to_json()
        action = types.CodeAction(title, kind, is_preferred=preferred or None, data={"command": command, **arguments})
        if not (self._server.client.resolve_edits and self._server.client.action_literals):
            action.command = types.Command(title, command, arguments=[arguments])
        return action
