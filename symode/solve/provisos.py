"""The values of the parameters at which an answer breaks down."""

from collections.abc import Iterable

import sympy as sp

from symode.algebra.budget import attempt
from symode.algebra.field import element
from symode.algebra.system import System


def excluded_values(solutions: Iterable[sp.Eq], system: System) -> tuple[sp.Ne, ...]:
    """The factors by which the solutions divide and the equation does not, unless an assumption keeps them from 0."""
    parameters = sp.Tuple(*system.equations).free_symbols - {system.variable}
    if not parameters:
        return ()
    known = _divisors(system.equations, parameters)
    for assumption in system.assumptions:
        if isinstance(assumption, sp.Ne | sp.StrictGreaterThan | sp.StrictLessThan):
            known += _factors(assumption.lhs - assumption.rhs, parameters)
    new = [f for f in dict.fromkeys(_divisors(solutions, parameters)) if f not in known and not f.is_nonzero]
    return tuple(map(_inequation, sorted(new, key=sp.default_sort_key)))


def _divisors(expressions: Iterable[sp.Basic], parameters: set[sp.Symbol]) -> list[sp.Expr]:
    powers = sorted(sp.Tuple(*expressions).atoms(sp.Pow), key=sp.default_sort_key)
    bases = (e.base for e in powers if e.exp.is_negative and e.base.free_symbols & parameters)
    return [factor for base in bases for factor in _factors(base, parameters)]


def _factors(expression: sp.Expr, parameters: set[sp.Symbol]) -> list[sp.Expr]:
    found = attempt(0.1, lambda: element(expression).numerator.factors()[1]) or []
    bases = (base if (base := factor.expr.as_base_exp()[0]).free_symbols else factor.expr for factor, _ in found)
    kept = (f for f in bases if f.free_symbols and f.free_symbols <= parameters and not isinstance(f, sp.exp))
    return [-f if f.could_extract_minus_sign() else f for f in kept]


def _inequation(factor: sp.Expr) -> sp.Ne:
    number, rest = factor.as_coeff_Add()
    scale, rest = rest.as_coeff_Mul()
    return sp.Ne(rest, -number / scale, evaluate=False)
