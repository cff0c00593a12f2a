"""From the caller's solutions and infinitesimals to the engine's."""

from collections.abc import Sequence

import sympy as sp

from symode.api import results, unknowns
from symode.api.equations import members
from symode.api.translation import Translation, sympy_object
from symode.errors import InputError, TrivialSymmetryError
from symode.symmetry.generator import Symmetry


def is_pair(value: object) -> bool:
    return isinstance(value, results.Symmetry) or len(members(value)) == 2


def in_order(claim: object, ode: object) -> tuple[object, object]:
    """The two may come either way round: SymPy's `checkodesol` takes the equation first, and the paper the claim."""

    def has_derivative(value: object) -> bool:
        return any(isinstance(each, sp.Basic) and each.has(sp.Derivative) for each in members(value))

    return (ode, claim) if has_derivative(claim) and not has_derivative(ode) else (claim, ode)


def plain(expression: sp.Expr, unknown: sp.Expr, what: str, error: type[InputError] = InputError) -> sp.Expr:
    """With a symbol for the unknown. A derivative in it is then a partial one."""
    if any(derivative.expr == unknown for derivative in expression.atoms(sp.Derivative)):
        raise error(f"{what} may depend on {unknown.args[0]} and {unknown}, but not on a derivative of {unknown}")
    return expression.xreplace({unknown: sp.Symbol(unknown.name)})


def symmetry(value: object, unknown: object, translation: Translation) -> tuple[Symmetry, sp.Expr]:
    """The infinitesimals and their unknown, which is found if it is None."""
    parts = _infinitesimals(value, translation)
    stated = value.unknown if unknown is None and isinstance(value, results.Symmetry) else unknown
    function = unknowns.of_formulas(parts, stated, translation)
    return Symmetry(*(plain(part, function, "a symmetry") for part in parts)), function


def symmetry_of(value: object, unknown: sp.Expr, translation: Translation) -> Symmetry:
    """For an unknown that the equation has given."""
    return Symmetry(*(plain(part, unknown, "a symmetry") for part in _infinitesimals(value, translation)))


def _infinitesimals(value: object, translation: Translation) -> sp.Tuple:
    if not is_pair(value):
        raise InputError("a symmetry is a pair of SymPy expressions; write it as [xi, eta]")
    given = list(value) if isinstance(value, results.Symmetry) else members(value)
    parts = sp.Tuple(*(translation.expression(part, "an infinitesimal") for part in given))
    if all(part == 0 for part in parts):
        raise TrivialSymmetryError("both infinitesimals are zero; give at least one that is not")
    return parts


def branches(value: object, count: int) -> list[list[sp.Basic]]:
    """The solutions, each as the formulas that hold together, for `count` unknowns."""
    entries = list(value) if isinstance(value, results.Solutions) else members(value)
    groups = [[sympy_object(formula, "the solution") for formula in members(entry)] for entry in entries]
    if not all(groups) or not groups:
        raise InputError("the list of solutions is empty; give at least one")
    if any(len(group) > 1 for group in groups) or isinstance(value, results.Solutions):
        return groups
    formulas = [formula for (formula,) in groups]
    together = count > 1 or isinstance(value, sp.Tuple) or _is_parametric(formulas)
    return [formulas] if together else groups


def _is_parametric(formulas: Sequence[sp.Basic]) -> bool:
    """Two equations, of which one gives a symbol and the other something else."""
    lefts = {formula.lhs for formula in formulas if isinstance(formula, sp.Eq)}
    return len(formulas) == len(lefts) == 2 and any(left.is_Symbol for left in lefts)


def relations(formulas: Sequence[sp.Basic], functions: Sequence[sp.Expr], translation: Translation) -> list[sp.Eq]:
    """An expression without the unknowns is the value of the one in its place; any other is equal to zero."""
    applied = {sp.Symbol(function.name): function for function in functions}
    found = []
    for place, formula in enumerate(formulas):
        left, right = (side.subs(applied) for side in translation.equation(formula, "the solution"))
        if not isinstance(formula, sp.Eq) and not left.has(*functions) and len(formulas) == len(functions):
            left, right = functions[place], left
        found.append(sp.Eq(left, right, evaluate=False))
    return found
