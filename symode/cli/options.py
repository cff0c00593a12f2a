"""The arguments and options that the commands share."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Annotated

import typer

from symode.documents import fragments, settings
from symode.documents.model import Options, Problem
from symode.errors import InputError

TIMEOUT = 10.0

_Check = Callable[[str | None], str | None]

_SEARCH = "Search"
_NO_VALUE = " "
"""Or the help would show `<bool>`, as if the flag took a value."""


def _positive(seconds: float) -> float:
    if not seconds > 0:
        raise typer.BadParameter("expected a number of seconds above 0")
    return seconds


def _one_of(words: Sequence[str]) -> _Check:
    def checked(word: str | None) -> str | None:
        if word is not None and word.lower() not in words:
            raise typer.BadParameter(f"expected {', '.join(words[:-1])} or {words[-1]}")
        return word

    return checked


def _hint(text: str | None) -> str | None:
    try:
        if text is not None:
            fragments.hint(text)
    except InputError as error:
        raise typer.BadParameter(str(error)) from None
    return text


def _letter(name: str) -> str:
    if not re.fullmatch("[A-Za-z]", name):
        raise typer.BadParameter("expected one letter, such as C or k")
    return name


def _inputs(text: str) -> typer.models.ArgumentInfo:
    info: typer.models.ArgumentInfo = typer.Argument(metavar="INPUT", show_default=False, help=text)
    return info


def flag(name: str, text: str, callback: Callable[[bool], None] | None = None) -> object:
    return typer.Option(name, metavar=_NO_VALUE, help=text, callback=callback)


Inputs = Annotated[list[str], _inputs("Equations, files, folders, or - for standard input.")]
WithSolutions = Annotated[list[str], _inputs("An equation and its solutions, in any order; or files and folders.")]
WithSymmetries = Annotated[list[str], _inputs("An equation and pairs [xi, eta], in any order; or files and folders.")]
Solutions = Annotated[list[str], _inputs("Solutions with one constant; or files and folders that state some.")]
Symmetries = Annotated[list[str], _inputs("Pairs [xi, eta]; or files and folders that state some.")]
SymmetriesOrEquations = Annotated[list[str], _inputs("Pairs [xi, eta], an equation, or both; or files and folders.")]

Timeout = Annotated[
    float, typer.Option("--timeout", metavar="SECONDS", callback=_positive, help="The limit for one equation or claim.")
]
Jobs = Annotated[
    int | None, typer.Option("--jobs", metavar="N", min=1, help="Worker processes; by default one a core, up to 4.")
]
Json = Annotated[bool, flag("--json", "Print one JSON object a line for each equation.")]
Verbose = Annotated[bool, flag("--verbose", "List every claim, not only those that are refuted.")]
Steps = Annotated[bool, flag("--steps", "Show the steps.")]
Constant = Annotated[
    str, typer.Option("--constant", metavar="LETTER", callback=_letter, help="The name of the constants.")
]
Unknown = Annotated[
    str | None, typer.Option("--unknown", metavar="y(x)", help="The unknown and its variable, if no equation is given.")
]
Types = Annotated[
    list[str] | None, typer.Option("--type", metavar="TYPE", help="Test only this type; may be repeated.")
]
Advice = Annotated[bool, flag("--advice", "Print the advice page of each type found.")]


def _search(flag: str, metavar: str, text: str, check: _Check | None = None, least: int | None = None) -> object:
    return typer.Option(flag, metavar=metavar, help=text, callback=check, min=least, rich_help_panel=_SEARCH)


Way = Annotated[
    str | None, _search("--way", "WAY", f"Use one way only: {', '.join(settings.WAYS)}.", _one_of(settings.WAYS))
]
Hint = Annotated[
    str | None,
    _search("--hint", "HINT", "The form of the symmetry: [f(x), x*g(y)], [0, *], [0, +]; or parametric.", _hint),
]
Scheme = Annotated[
    str | None,
    _search("--scheme", "can|fat", "Use canonical coordinates, or an integrating factor.", _one_of(settings.SCHEMES)),
]
Dgun = Annotated[int | None, _search("--dgun", "N", "The highest degree of a polynomial ansatz.", least=0)]
Ngun = Annotated[int | None, _search("--ngun", "N", "The most candidates for an unknown function.", least=1)]
Sgun = Annotated[int | None, _search("--sgun", "N", "The largest size of a subproblem.", least=1)]
NoSym = Annotated[bool, _search("--no-sym", _NO_VALUE, "Try the classical methods before the symmetries.")]


def chosen(problem: Problem, way: str | None, hint: str | None, scheme: str | None = None) -> Options:
    """The problem's own options under those of the command line. A way or a hint there replaces both of its own."""
    options = replace(problem.options, way=None, hint=None) if way or hint else problem.options
    for keyword, text in (("way", way), ("hint", hint), ("scheme", scheme)):
        if text is not None:
            options = settings.with_option(options, keyword, text, problem.ode)
    return options
