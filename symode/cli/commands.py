"""The eleven commands: what each asks of the workers."""

from functools import partial
from typing import Annotated

import typer

from symode.cli import judging
from symode.cli import options as o
from symode.cli.arguments import gather
from symode.cli.computing import Computation, compute
from symode.cli.session import session
from symode.documents.model import Problem
from symode.workers import requests

app = typer.Typer(
    add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode="markdown"
)

# An equation may begin with a minus sign, so what is no option is passed on as an argument.
_command = partial(app.command, context_settings={"ignore_unknown_options": True})
_everyday = _command(rich_help_panel="Commands")
_symmetries = _command(rich_help_panel="Symmetries and tests")

_A_SYMMETRY = "a symmetry, such as [x, x + y]"


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"symode {version('symode-lsp')}")
        raise typer.Exit


@app.callback()
def _symode(
    version: Annotated[bool, o.flag("--version", "Print the version.", _version)] = False,
) -> None:
    """Classify, solve and check ordinary differential equations, typed or in .ode, .tex, .md, .py and .ipynb files.

    Exit status: 0; 1 when a claim is refuted or an equation is unsolved; 2 for unreadable input or wrong usage.
    """


@_everyday
def solve(
    inputs: o.Inputs,
    steps: o.Steps = False,
    constant: o.Constant = "C",
    way: o.Way = None,
    hint: o.Hint = None,
    scheme: o.Scheme = None,
    no_sym: o.NoSym = False,
    dgun: o.Dgun = None,
    ngun: o.Ngun = None,
    sgun: o.Sgun = None,
    timeout: o.Timeout = o.TIMEOUT,
    jobs: o.Jobs = None,
    as_json: o.Json = False,
) -> None:
    """Solve each equation, and verify the answer."""
    bounds = requests.Bounds(dgun, ngun, sgun)

    def ask(problem: Problem) -> list[requests.Solve]:
        return [requests.Solve(problem.ode, o.chosen(problem, way, hint, scheme), constant, not no_sym, bounds)]

    with session(timeout, jobs, as_json) as current:
        compute(current, gather(inputs), Computation(ask, steps=steps))


@_everyday
def check(
    inputs: o.Inputs,
    verbose: o.Verbose = False,
    timeout: o.Timeout = o.TIMEOUT,
    jobs: o.Jobs = None,
    as_json: o.Json = False,
) -> None:
    """Find the wrong solutions and symmetries in files and folders."""
    with session(timeout, jobs, as_json) as current:
        judging.check(current, gather(inputs), verbose=verbose)


@_everyday
def odeadv(
    inputs: o.Inputs,
    types: o.Types = None,
    advice: o.Advice = False,
    timeout: o.Timeout = o.TIMEOUT,
    jobs: o.Jobs = None,
    as_json: o.Json = False,
) -> None:
    """Classify each equation, with evidence and advice."""
    subset = tuple(types) if types else None
    with session(timeout, jobs, as_json) as current:
        compute(current, gather(inputs), Computation(lambda each: [requests.Odeadv(each.ode, subset)], advice=advice))


@_symmetries
def symgen(
    inputs: o.Inputs,
    way: o.Way = None,
    hint: o.Hint = None,
    dgun: o.Dgun = None,
    ngun: o.Ngun = None,
    sgun: o.Sgun = None,
    timeout: o.Timeout = o.TIMEOUT,
    jobs: o.Jobs = None,
    as_json: o.Json = False,
) -> None:
    """Find the infinitesimals of a symmetry."""

    def ask(problem: Problem) -> list[requests.Symgen]:
        return [requests.Symgen(problem.ode, o.chosen(problem, way, hint), requests.Bounds(dgun, ngun, sgun))]

    with session(timeout, jobs, as_json) as current:
        compute(current, gather(inputs), Computation(ask))


@_symmetries
def fatint(
    inputs: o.Inputs,
    way: o.Way = None,
    hint: o.Hint = None,
    timeout: o.Timeout = o.TIMEOUT,
    jobs: o.Jobs = None,
    as_json: o.Json = False,
) -> None:
    """Find an integrating factor."""
    with session(timeout, jobs, as_json) as current:
        compute(
            current, gather(inputs), Computation(lambda each: [requests.Fatint(each.ode, o.chosen(each, way, hint))])
        )


@_symmetries
def canoni(
    inputs: o.SymmetriesOrEquations,
    unknown: o.Unknown = None,
    way: o.Way = None,
    hint: o.Hint = None,
    timeout: o.Timeout = o.TIMEOUT,
    jobs: o.Jobs = None,
    as_json: o.Json = False,
) -> None:
    """Find canonical coordinates, for a given symmetry or for one of the equation's."""

    def ask(problem: Problem) -> list[requests.Canoni]:
        options = o.chosen(problem, way, hint)
        return [requests.Canoni(problem.ode, options, symmetry) for symmetry in problem.symmetries or (None,)]

    with session(timeout, jobs, as_json) as current:
        compute(current, gather(inputs, "symmetry", unknown, alone=True), Computation(ask))


@_symmetries
def odepde(inputs: o.Inputs, timeout: o.Timeout = o.TIMEOUT, jobs: o.Jobs = None, as_json: o.Json = False) -> None:
    """Write the determining equation for the infinitesimals."""
    with session(timeout, jobs, as_json) as current:
        compute(current, gather(inputs), Computation(lambda each: [requests.Odepde(each.ode)]))


@_symmetries
def equinv(
    inputs: o.Symmetries,
    unknown: o.Unknown = None,
    timeout: o.Timeout = o.TIMEOUT,
    jobs: o.Jobs = None,
    as_json: o.Json = False,
) -> None:
    """Find the most general equation that has a given symmetry."""

    def ask(problem: Problem) -> list[requests.Equinv]:
        return [requests.Equinv(problem.ode, symmetry) for symmetry in problem.symmetries]

    with session(timeout, jobs, as_json) as current:
        compute(current, gather(inputs, "symmetry", unknown, alone=True), Computation(ask, _A_SYMMETRY))


@_symmetries
def buisym(
    inputs: o.Solutions,
    unknown: o.Unknown = None,
    timeout: o.Timeout = o.TIMEOUT,
    jobs: o.Jobs = None,
    as_json: o.Json = False,
) -> None:
    """Build a symmetry from a general solution."""

    def ask(problem: Problem) -> list[requests.Buisym]:
        return [requests.Buisym(problem.ode, claim) for claim in problem.claims]

    with session(timeout, jobs, as_json) as current:
        needs = "a general solution, such as y = C*exp(x)"
        compute(current, gather(inputs, "solution", unknown, alone=True), Computation(ask, needs))


@_symmetries
def odetest(
    inputs: o.WithSolutions, timeout: o.Timeout = o.TIMEOUT, jobs: o.Jobs = None, as_json: o.Json = False
) -> None:
    """Give the verdict on a solution."""
    with session(timeout, jobs, as_json) as current:
        judging.test(current, gather(inputs, "solution"), "solution")


@_symmetries
def symtest(
    inputs: o.WithSymmetries, timeout: o.Timeout = o.TIMEOUT, jobs: o.Jobs = None, as_json: o.Json = False
) -> None:
    """Give the verdict on a symmetry."""
    with session(timeout, jobs, as_json) as current:
        judging.test(current, gather(inputs, "symmetry"), "symmetry")
