"""The data behind the panel "Explore this ODE". Its shape is that of vscode-extension/src/exploration.ts.

The panel asks twice: for the picture, which needs no solving, and then for the derivation.
"""

from collections.abc import Iterable
from dataclasses import replace

import sympy as sp

from symode.advisor import pages
from symode.advisor.odeadv import classify
from symode.algebra import budget
from symode.algebra.system import FirstOrder, System
from symode.documents.model import Claim, Ode, Options
from symode.errors import InputError, UnsolvedError
from symode.notation import to_sympy
from symode.notation.latex import printer
from symode.notation.tree import Call, Name, Relation
from symode.notation.walk import mentioned
from symode.solve import odsolve
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.symgen import symgen
from symode.workers.checking import check_claim
from symode.workers.explore_formula import Undrawable, formula
from symode.workers.explore_plot import Json, Plot
from symode.workers.formulas import Writer
from symode.workers.results import Failure, Stage, claim_report
from symode.workers.searching import search_for

_STAGE_SECONDS = 1.5


def explore(ode: Ode, options: Options, claims: tuple[Claim, ...], *, solve: bool, constant: str = "C") -> Json:
    return _derivation(ode, options, constant) if solve else _picture(ode, claims)


def _share() -> float:
    """The time for a part that the panel can do without."""
    return min(_STAGE_SECONDS, budget.remaining() / 4)


def _adjustable(ode: Ode) -> tuple[Ode, dict[sp.Symbol, sp.Expr]]:
    """The equation with each parameter that was given a real number set free again, and those numbers."""
    values, kept = {}, []
    for given in ode.assumptions:
        match given:
            case Relation(Name(name), right, "=") if not mentioned(right) and to_sympy.expression(right).is_real:
                values[sp.Symbol(name)] = to_sympy.expression(right)
            case _:
                kept.append(given)
    return replace(ode, assumptions=tuple(kept)), values


def _picture(ode: Ode, claims: tuple[Claim, ...]) -> Json:
    system = to_sympy.system(ode)
    free, values = _adjustable(ode)
    notes = []
    try:
        plot = Plot(to_sympy.system(free))
    except Undrawable as reason:
        plot = None
        notes.append(f"The equation is not drawn, because {reason}.")
    shown = [entry for claim in claims if (entry := _claim(ode, free, claim, plot))]
    matches = budget.attempt(_share(), classify, system.first_order) if system.is_first_order else None
    types = [match.name for match in matches or ()]
    return {
        "equation": _heading(ode),
        "types": types,
        "advice": [] if matches is None else list(dict.fromkeys([pages.most_useful(types), *types])),
        "plot": plot.data if plot else None,
        "parameters": plot.sliders(values) if plot else [],
        "claims": shown,
        "notes": notes,
    }


def _heading(ode: Ode) -> str:
    conditions = [Relation(Call(each.unknown, (each.at,), each.order), each.value) for each in ode.conditions]
    if len(ode.equations) == 1:
        return _side_by_side((*ode.equations, *conditions))
    rows = [*map(printer.write, ode.equations), *([_side_by_side(conditions)] if conditions else [])]
    return r"\begin{gathered}" + r" \\ ".join(rows) + r"\end{gathered}"


def _side_by_side(relations: Iterable[Relation]) -> str:
    return r",\quad ".join(map(printer.write, relations))


def _claim(ode: Ode, free: Ode, claim: Claim, plot: Plot | None) -> Json | None:
    """None for a formula that the editor does not mark as a solution of this equation."""
    seconds = _share()
    report = claim_report(claim, budget.attempt(seconds, check_claim, ode, claim) or Failure.out_of_time(seconds))
    if not report.marked or report.rival is not None:
        return None
    message, curves = report.message, []
    try:
        curves = [plot.curve(branch) for branch in to_sympy.claims(claim.relations, free)] if plot else []
    except Undrawable as reason:
        message += f" It is not drawn, because {reason}."
    except InputError:
        pass  # the verdict's message already names the fault
    latex = _side_by_side(claim.relations)
    return {"latex": latex, "verdict": report.verdict.value, "message": message, "curves": curves}


def _derivation(ode: Ode, options: Options, constant: str) -> Json:
    system = to_sympy.system(ode)
    symmetry = _symmetry(_adjustable(ode)[0], options) if system.is_first_order else None
    try:
        summary, stages = _solved(system, search_for(ode, options), options.scheme, constant)
    except UnsolvedError as error:
        tried = f" Tried: {', '.join(error.tried)}." if error.tried else ""
        summary, stages = f"Not solved: {error}.{tried}", []
    steps = [{"title": stage.title, "formulas": [each.latex for each in stage.equations]} for stage in stages]
    return {"summary": summary, "steps": steps, "symmetry": symmetry}


def _solved(system: System, search: Search, scheme: str | None, constant: str) -> tuple[str, list[Stage]]:
    solved = Writer(system.unknowns).answer(odsolve.solve(system, search, scheme=scheme, constant=constant))
    solution = Stage("Solution", tuple(each for branch in solved.solutions for each in branch.equations))
    stages = [*(stage for stage in solved.steps if stage.title != solution.title), solution]
    if solved.provided:
        stages.append(Stage("Provided that", solved.provided))
    return f"Method: {solved.method}.", stages


def _symmetry(ode: Ode, options: Options) -> Json | None:
    """One that holds wherever the sliders stand, if there is one that can be drawn."""
    system = to_sympy.system(ode)
    write = Writer(system.unknowns).symmetry
    for symmetry in budget.attempt(_share(), _symmetries, system.first_order, search_for(ode, options)) or ():
        try:
            velocity = [formula(symmetry.xi), formula(symmetry.eta)]
        except Undrawable:
            continue
        return {"latex": _side_by_side(write(symmetry).relations), "velocity": velocity}
    return None


def _symmetries(ode: FirstOrder, search: Search) -> list[Symmetry]:
    try:
        return symgen(ode, search)
    except UnsolvedError:
        return []
