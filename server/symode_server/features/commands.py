"""The commands: each asks a worker about one formula, and writes the result into the document."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from lsprotocol import types

from symode.documents import fragments, writing
from symode.documents.model import Claim, Edit, Options, Statement, SymmetryClaim
from symode.errors import InputError
from symode.notation import unicode
from symode.notation.tree import Relation
from symode.workers import requests
from symode.workers.results import Failure, Insertable, Solved, statements
from symode_server.arguments import Arguments
from symode_server.command import Command
from symode_server.edits import workspace_edit
from symode_server.progress import with_progress
from symode_server.refusal import Refusal, explained, headline
from symode_server.server import Server
from symode_server.snapshot import Formula, Snapshot, about_rival

_CHANGED = "The document has changed, so nothing was inserted. Ask again."


@dataclass(frozen=True)
class Outcome:
    edit: types.WorkspaceEdit
    text: str
    """What the edit says, for a client that cannot apply it."""


async def execute(server: Server, params: types.ExecuteCommandParams) -> types.WorkspaceEdit | None:
    command, arguments = Command.named(params.command), Arguments.from_json(next(iter(params.arguments or ()), None))
    outcome = await perform(server, command, arguments, params.work_done_token)
    if outcome is None:
        return None
    if not server.client.apply_edit:
        server.tell(types.MessageType.Info, outcome.text)
        return outcome.edit
    reply = await server.workspace_apply_edit_async(types.ApplyWorkspaceEditParams(outcome.edit, "symode"))
    if not reply.applied:
        server.tell(types.MessageType.Warning, f"The editor did not take the edit. The result is: {outcome.text}")
    return None


async def perform(
    server: Server, command: Command, arguments: Arguments, token: types.ProgressToken | None = None
) -> Outcome | None:
    """The edit for the document as it is now. None if the user cancelled, or has been told why there is none."""
    try:
        return await _perform(server, command, arguments, token)
    except Refusal as refusal:
        server.tell(refusal.kind, str(refusal))
    except InputError as error:
        server.tell(types.MessageType.Warning, headline(command, str(error)))
    return None


async def _perform(
    server: Server, command: Command, arguments: Arguments, token: types.ProgressToken | None
) -> Outcome | None:
    source = server.documents.source(arguments.uri)
    snapshot = await server.documents.snapshot(arguments.uri)
    if snapshot is None:
        raise Refusal("The document is not open.")
    if snapshot.source != source or arguments.version not in (None, snapshot.buffer(arguments.uri).version):
        raise Refusal(_CHANGED)
    formula, request = _choose(server, snapshot, command, arguments)
    work = server.engine.run(request)
    result = await with_progress(server, command.doing, work, owner=snapshot.source.uri, token=token)
    if result is None:
        return None
    if isinstance(result, Failure):
        raise explained(command, formula, result)
    items = statements(result, steps=arguments.steps)
    edits = await server.documents.aside(partial(_write, command, formula, result, items, arguments.steps))
    if not server.documents.is_current(snapshot.source):
        raise Refusal(f"{_CHANGED[:-1]}: the answer is ready.")
    text = "; ".join(f"{item.words} {_spelt(item.relations)}".strip() for item in items)
    return Outcome(workspace_edit(server.client, snapshot, edits), text)


def _choose(
    server: Server, snapshot: Snapshot, command: Command, arguments: Arguments
) -> tuple[Formula, requests.Request[Insertable]]:
    """The nearest formula that the command applies to, and what to ask about it."""
    for near in snapshot.near(arguments.uri, arguments.range):
        formula = about_rival(near, server.verdicts.known(snapshot, near))
        options = formula.problem.options
        if arguments.hint and arguments.hint.strip():
            options = replace(options, hint=fragments.hint(arguments.hint, formula.problem.ode), way=None)
        if request := _request(command, formula, options, server.settings.constant_name):
            return formula, request
    raise Refusal(f"There is no {command.subject} on this line.", types.MessageType.Info)


def _request(
    command: Command, formula: Formula, options: Options, constant: str
) -> requests.Request[Insertable] | None:
    ode = formula.problem.ode
    match command, formula.claim:
        case Command.SOLVE, _:
            return requests.Solve(ode, options, constant)
        case Command.REPLACE, Claim():
            return requests.Solve(formula.ode, options, constant)
        case Command.SYMGEN, _:
            return requests.Symgen(ode, options)
        case Command.FATINT, _:
            return requests.Fatint(ode, options)
        case Command.CANONI, claim:
            return requests.Canoni(ode, options, claim if isinstance(claim, SymmetryClaim) else None)
        case Command.ODEPDE, _:
            return requests.Odepde(ode)
        case Command.EQUINV, SymmetryClaim() as symmetry:
            return requests.Equinv(ode, symmetry)
        case Command.BUISYM, Claim() as solution:
            return requests.Buisym(ode, solution)
    return None


def _write(
    command: Command, formula: Formula, result: Insertable, items: Sequence[Statement], steps: bool
) -> list[Edit]:
    document, problem = formula.document, formula.problem
    if command is Command.REPLACE and isinstance(result, Solved) and isinstance(formula.claim, Claim):
        branch = max(result.solutions, key=lambda branch: branch.general)
        return writing.replace(document, problem, formula.claim, tuple(line.tree for line in branch.equations))
    written = {_spelt(claim.relations) for claim in problem.claims}
    solutions = [item for item in items if item.role == "solution"]
    old = [item for item in solutions if _spelt(item.relations) in written]
    if old and old == solutions and not steps:
        raise Refusal(f"The solution is already there: {_spelt(old[0].relations)}", types.MessageType.Info)
    return writing.insert(document, problem, [item for item in items if item not in old])


def _spelt(relations: Sequence[Relation]) -> str:
    return ", ".join(map(unicode.write, relations))
