"""The commands: each asks a worker about one formula, and writes the result into the document."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import partial

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from symode.documents import fragments, writing
from symode.documents.assembly import order_of
from symode.documents.model import Claim, Edit, Language, Ode, Options, Statement, SymmetryClaim
from symode.errors import InputError
from symode.notation import unicode
from symode.notation.tree import Relation
from symode.workers import requests
from symode.workers.results import Failure, Insertable, Solved, statements
from symode_server.arguments import Arguments
from symode_server.edits import workspace_edit
from symode_server.progress import with_progress
from symode_server.server import Server
from symode_server.snapshot import Formula, Snapshot, about_rival


class Command(StrEnum):
    SOLVE = "symode.solve"
    SYMGEN = "symode.symgen"
    FATINT = "symode.fatint"
    CANONI = "symode.canoni"
    ODEPDE = "symode.odepde"
    EQUINV = "symode.equinv"
    BUISYM = "symode.buisym"
    REPLACE = "symode.replace"


@dataclass(frozen=True)
class _Words:
    doing: str
    failed: str
    subject: str = "differential equation"


_WORDS = {
    Command.SOLVE: _Words("Solving", "Not solved"),
    Command.SYMGEN: _Words("Finding a symmetry", "No symmetry"),
    Command.FATINT: _Words("Finding an integrating factor", "No integrating factor"),
    Command.CANONI: _Words("Finding canonical coordinates", "No canonical coordinates"),
    Command.ODEPDE: _Words("Writing the determining PDE", "No determining PDE"),
    Command.EQUINV: _Words("Finding the invariant ODE", "No invariant ODE", "symmetry"),
    Command.BUISYM: _Words("Finding the solution's symmetry", "No symmetry", "solution"),
    Command.REPLACE: _Words("Solving", "Not solved", "solution"),
}
_HINT_LINES = {
    Language.ODE: "hint: [f(x), g(y)]",
    Language.LATEX: "% symode: hint [f(x), g(y)]",
    Language.MARKDOWN: "<!-- symode: hint [f(x), g(y)] -->",
    Language.PYTHON: "# symode: hint [f(x), g(y)]",
}
_CHANGED = "The document has changed, so nothing was inserted. Ask again."


@dataclass(frozen=True)
class Outcome:
    edit: types.WorkspaceEdit
    text: str
    """What the edit says, for a client that cannot apply it."""


class _Refusal(Exception):
    """A command ends without an edit, and the user is told why."""

    def __init__(self, message: str, kind: types.MessageType = types.MessageType.Warning) -> None:
        super().__init__(message)
        self.kind = kind


def has_symmetries(ode: Ode) -> bool:
    """Whether this is a single first-order equation, for which we look for symmetries."""
    return len(ode.equations) == 1 and order_of(ode) == 1


def solve_title(ode: Ode) -> str:
    return "Solve with symmetries" if has_symmetries(ode) else "Solve"


def command_named(name: object) -> Command:
    for command in Command:
        if command == name:
            return command
    raise JsonRpcInvalidParams(f"there is no command {name}")


async def execute(server: Server, params: types.ExecuteCommandParams) -> types.WorkspaceEdit | None:
    command, arguments = command_named(params.command), Arguments.from_json(next(iter(params.arguments or ()), None))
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
    except _Refusal as refusal:
        server.tell(refusal.kind, str(refusal))
    except InputError as error:
        server.tell(types.MessageType.Warning, f"{_WORDS[command].failed}: {error}")
    return None


async def _perform(
    server: Server, command: Command, arguments: Arguments, token: types.ProgressToken | None
) -> Outcome | None:
    source = server.documents.source(arguments.uri)
    snapshot = await server.documents.snapshot(arguments.uri)
    if snapshot is None:
        raise _Refusal("The document is not open.")
    if snapshot.source != source or arguments.version not in (None, snapshot.buffer(arguments.uri).version):
        raise _Refusal(_CHANGED)
    formula, request = _choose(server, snapshot, command, arguments)
    work = server.engine.run(request)
    result = await with_progress(server, _WORDS[command].doing, work, owner=snapshot.source.uri, token=token)
    if result is None:
        return None
    if isinstance(result, Failure):
        raise _explained(command, formula, result)
    items = statements(result, steps=arguments.steps)
    edits = await server.documents.aside(partial(_write, command, formula, result, items, arguments.steps))
    if not server.documents.is_current(snapshot.source):
        raise _Refusal(f"{_CHANGED[:-1]}: the answer is ready.")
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
    raise _Refusal(f"There is no {_WORDS[command].subject} on this line.", types.MessageType.Info)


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
        raise _Refusal(f"The solution is already there: {_spelt(old[0].relations)}", types.MessageType.Info)
    return writing.insert(document, problem, [item for item in items if item not in old])


def _spelt(relations: Sequence[Relation]) -> str:
    return ", ".join(map(unicode.write, relations))


def _explained(command: Command, formula: Formula, failure: Failure) -> _Refusal:
    sentences = [f"{_WORDS[command].failed}: {failure.message.rstrip('.')}."]
    if failure.tried:
        sentences.append(f"Tried: {', '.join(failure.tried)}.")
    searches = command not in (Command.ODEPDE, Command.EQUINV, Command.BUISYM) and has_symmetries(formula.problem.ode)
    line = _HINT_LINES.get(formula.document.language)
    if searches and line and failure.status in ("unsolved", "timeout"):
        ode = formula.problem.ode
        line = line.replace("(x), g(y)", f"({ode.variable}), g({ode.unknowns[0]})")
        sentences.append(f"A hint at the form of the symmetry may help: under the equation, add a line such as {line}")
    kind = types.MessageType.Error if failure.status == "error" else types.MessageType.Warning
    return _Refusal(" ".join(sentences), kind)
