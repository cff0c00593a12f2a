"""Telling a command's arguments apart: paths, equations, and the solutions or symmetries that go with them."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal

import typer

from symode.cli import sources
from symode.cli.sources import Source, Unreadable
from symode.documents import fragments
from symode.documents.ode.lines import scan
from symode.errors import InputError
from symode.notation.tree import Call, Name
from symode.notation.walk import mentioned

Subject = Literal["solution", "symmetry"]

_OPTION = re.compile(r"--[A-Za-z][\w-]*(=.*)?|-[A-Za-z]\d*")
_ONE_WORD = re.compile(r"[\w./\\~-]+|[A-Za-z]:[/\\].*")


def gather(
    arguments: Sequence[str], subject: Subject | None = None, unknown: str | None = None, *, alone: bool = False
) -> Iterator[Source | Unreadable]:
    """All that the arguments name, the typed equations first.

    A command about a `subject` takes it before or after its equation, and with no keyword. If it may stand `alone`,
    it gets a problem with no equations, in the `unknown` that is given or else the customary one.
    """
    paths = [argument for argument in arguments if _is_path(argument, subject)]
    texts = [argument for argument in arguments if argument not in paths]
    if texts:
        yield _typed(texts, subject, unknown, alone)
    yield from sources.stored(paths)


def _is_path(argument: str, subject: Subject | None) -> bool:
    """An argument that names nothing on disk is still a path if it cannot be a formula."""
    if argument == sources.STANDARD_INPUT or os.path.lexists(argument):
        return True
    # Unknown options come here with the other arguments, since an equation may begin with a minus sign.
    if _OPTION.fullmatch(argument) and (argument.startswith("--") or subject is None):
        raise typer.BadParameter(f"there is no option {argument.partition('=')[0]}")
    if "=" in argument:
        return False
    is_word = subject is None and _ONE_WORD.fullmatch(argument) and not scan(argument).equations
    return sources.is_readable_kind(Path(argument)) or bool(is_word)


def _typed(texts: list[str], subject: Subject | None, unknown: str | None, alone: bool) -> Source:
    if subject is None:
        return sources.typed(texts)
    equations = [text for text in texts if (line := scan(text)).differentiated or line.is_form]
    equations = equations or [text for text in texts if scan(text).equations][:1]
    others = [text for text in texts if text not in equations]
    if equations:
        problems = sources.typed(equations).problems
        name = problems[-1].ode.unknowns[0] if problems else "y"
        return sources.typed([*equations, *(_statement(text, subject, name) for text in others)])
    if not alone:
        raise typer.BadParameter(f'expected an equation, such as "y\' = y", and a {subject} of it')
    return _standing_alone(others, subject, unknown)


def _statement(text: str, subject: Subject, unknown: str) -> str:
    """The argument as a line of the `.ode` language."""
    if scan(text).keyword:
        return text
    if subject == "symmetry":
        return f"symmetry: {text}"
    return text if "=" in text else f"{unknown} = {text}"


def _standing_alone(texts: list[str], subject: Subject, unknown: str | None) -> Source:
    """Read the statements under an equation that only names the coordinates, then take that equation away."""
    y, x = _names(unknown) if unknown else _customary_names(texts, subject)
    source = sources.typed([f"diff({y}, {x}) = 0", *(_statement(text, subject, y) for text in texts)])
    [document] = source.documents
    problems = tuple(replace(problem, ode=replace(problem.ode, equations=())) for problem in document.problems)
    return replace(source, documents=(replace(document, problems=problems),), first_line=1)


def _names(unknown: str) -> tuple[str, str]:
    try:
        match fragments.expression(unknown):
            case Call(y, (Name(x),), 0) if x != y:
                return y, x
    except InputError:
        pass
    raise typer.BadParameter("expected the unknown with its variable, as in u(t)", param_hint="--unknown")


def _customary_names(texts: list[str], subject: Subject) -> tuple[str, str]:
    """As in an equation: y of x; but of t when there is a t and no x, and x of t when there is no y."""
    names: set[str] = set()
    for text in texts:
        try:
            names |= mentioned(*fragments.pair(text)) if subject == "symmetry" else mentioned(fragments.relation(text))
        except InputError:
            continue  # the reader says what is wrong, and where
    if "t" not in names or names >= {"x", "y"}:
        return "y", "x"
    return "x" if "x" in names else "y", "t"
