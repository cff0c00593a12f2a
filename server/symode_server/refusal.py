"""Why a command ends without an edit, in words for the user."""

from lsprotocol import types

from symode.documents.model import Language
from symode.workers.results import Failure
from symode_server.command import Command, has_symmetries
from symode_server.snapshot import Formula

_HINT_LINES = {
    Language.ODE: "hint: {}",
    Language.LATEX: "% symode: hint {}",
    Language.MARKDOWN: "<!-- symode: hint {} -->",
    Language.PYTHON: "# symode: hint {}",
    Language.XPPAUT: "# symode: hint {}",
}


class Refusal(Exception):
    def __init__(self, message: str, kind: types.MessageType = types.MessageType.Warning) -> None:
        super().__init__(message)
        self.kind = kind


def headline(command: Command, reason: str) -> str:
    return f"{'Not solved' if command.solves else 'Nothing inserted'}: {reason.rstrip('.')}."


def explained(command: Command, formula: Formula, failure: Failure) -> Refusal:
    """What went wrong, what was tried, and how to follow the engine's advice in this document."""
    ode, sentences = formula.problem.ode, [headline(command, failure.message)]
    if failure.tried:
        sentences.append(f"Tried: {', '.join(failure.tried)}.")
    if failure.status == "timeout":
        sentences.append("The time limit is the setting symode.solveTimeout.")
    if failure.status in ("unsolved", "timeout") and command.takes_hint and has_symmetries(ode):
        line = _HINT_LINES[formula.document.language].format(f"[f({ode.variable}), g({ode.unknowns[0]})]")
        sentences.append(f"A hint is a line under the equation, such as {line}")
    kind = types.MessageType.Error if failure.status == "error" else types.MessageType.Warning
    return Refusal(" ".join(sentences), kind)
