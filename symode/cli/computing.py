"""The commands that work something out for each equation, and print it in source order."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Any

from rich.text import Text

from symode.advisor import pages
from symode.cli import records
from symode.cli.session import Session, Status, awaited
from symode.cli.sources import Source, Unreadable
from symode.cli.terminal import line, message
from symode.documents.model import Problem
from symode.documents.ode.style import Style
from symode.errors import InputError
from symode.notation import plain
from symode.verdict import Verdict
from symode.workers import results
from symode.workers.pool import Reply
from symode.workers.requests import Request

_CAVEATS = {Verdict.CONFIRMED: "verified numerically", Verdict.PARTIAL: "holds on part of its domain"}


@dataclass(frozen=True)
class Computation:
    """`ask` gives a problem's requests. If no problem has any, the input lacks what `needs` says."""

    ask: Callable[[Problem], Sequence[Request[Any]]]
    needs: str = "an equation with a derivative, such as y' = x*y"
    steps: bool = False
    advice: bool = False


@dataclass(frozen=True)
class _Task:
    source: Source
    problem: Problem
    request: Request[Any]
    future: Future[Reply[Any]]


def compute(session: Session, found: Iterator[Source | Unreadable], computation: Computation) -> None:
    tasks: list[_Task] = []
    for source in session.readable(found):
        session.complain_of(source, source.notices)
        if source.is_typed and session.status is Status.BAD_INPUT:
            continue  # with an argument misread, the others may not mean what the user meant
        for problem in source.problems:
            try:
                tasks += [_Task(source, problem, each, session.submit(each)) for each in computation.ask(problem)]
            except InputError as error:
                session.refuse(str(source.place(problem.span)), str(error))
    if not tasks:
        session.lacks(computation.needs)
    for task in tasks:
        _report(session, task, computation, is_alone=len(tasks) == 1 and task.source.is_typed)


def _report(session: Session, task: _Task, computation: Computation, *, is_alone: bool) -> None:
    reply, place, terminal = awaited(task.future), task.source.place(task.problem.span), session.terminal
    result = reply.result
    if isinstance(result, results.Failure):
        session.note(Status.BAD_INPUT if result.status == "invalid" else Status.FAILED)
    if session.as_json:
        terminal.record({"path": place.path, "line": place.line, **records.fields(task.request, reply)})
    elif isinstance(result, results.Failure):
        label = "error" if result.status == "invalid" else result.status
        tried = [line((f"  Tried: {', '.join(result.tried)}", "dim"))] if result.tried else []
        terminal.complain(message(None if is_alone else place, label, result.message), *tried)
    else:
        lines = list(_lines(result, Style(task.problem.ode, ""), computation))
        if not is_alone:
            equations = ", ".join(map(plain.write, task.problem.ode.equations))
            lines = [line((f"{place}: ", "bold"), equations), *(Text("  ") + text for text in lines)]
        terminal.say(*lines)
        if computation.advice:
            for name in [match.name for match in result.types] or [pages.NO_TYPE]:
                terminal.page(pages.page(name))


def _lines(
    result: results.Insertable | results.Classification, style: Style, computation: Computation
) -> Iterator[Text]:
    if isinstance(result, results.Classification):
        yield from _types(result)
        return
    notes = _notes(result)
    for statement in results.statements(result, steps=computation.steps, method=True):
        if statement.role == "remark" and isinstance(result, results.Solved):
            yield line((f"# {style.remark(statement)}", "dim"))
        else:
            note = next(notes, "")
            yield line(", ".join(map(style.write, statement.relations)), (note and f"  # {note}", "dim"))


def _notes(result: results.Insertable) -> Iterator[str]:
    """What to say after each of the result's formulas."""
    match result:
        case results.Solved(solutions):
            has_general = any(branch.general for branch in solutions)
            for branch in solutions:
                notes = [
                    "special solution" if has_general and not branch.general else "",
                    _CAVEATS.get(branch.verdict, ""),
                ]
                yield "; ".join(filter(None, notes))
        case results.Symmetries(symmetries):
            yield from (symmetry.way and f"way: {symmetry.way}" for symmetry in symmetries)
        case results.CanonicalCoordinates(symmetry=symmetry):
            yield f"for xi = {symmetry.xi.text}, eta = {symmetry.eta.text}"


def _types(classification: results.Classification) -> Iterator[Text]:
    if not classification.types:
        yield line("none of the types")
    for match in classification.types:
        yield line((match.name, "bold"), ": ", match.form)
        yield from (line(f"  {name} = {value.text}") for name, value in match.coefficients)
