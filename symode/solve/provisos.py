"""The values of the parameters at which an answer breaks down."""

from collections.abc import Iterable, Sequence

import sympy as sp

from symode.algebra.budget import attempt
from symode.algebra.field import element
from symode.algebra.isolate import isolate
from symode.algebra.system import System
from symode.solve.answer import Step


def excluded_values(solutions: Sequence[sp.Eq], system: System, steps: Sequence[Step] = ()) -> tuple[sp.Ne, ...]:
    """The factors by which the solutions divide and the equation does not, unless an assumption keeps them from 0.

    A divisor in the steps counts too if a solution is undefined, or loses its constant, where it vanishes.
    """
    parameters = sp.Tuple(*system.equations).free_symbols - {system.variable}
    if not parameters:
        return ()
    known = _divisors(system.equations, parameters)
    for assumption in system.assumptions:
        if isinstance(assumption, sp.Ne | sp.StrictGreaterThan | sp.StrictLessThan):
            known += _factors(assumption.lhs - assumption.rhs, parameters)
    shown = _divisors(solutions, parameters)
    hidden = _divisors((e for step in steps if step.title == "Quadrature" for e in step.equations), parameters)
    new = [
        factor
        for factor in dict.fromkeys(shown + hidden)
        if factor not in known
        and _can_vanish(factor)
        and (factor in shown or attempt(0.1, _breaks_down, solutions, factor, system))
    ]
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


def _can_vanish(factor: sp.Expr) -> bool:
    """For real parameters."""
    polynomial = factor.as_poly(*factor.free_symbols) if len(factor.free_symbols) == 1 else None
    if polynomial is not None and polynomial.domain in (sp.ZZ, sp.QQ) and not polynomial.count_roots():
        return False
    real = {symbol: sp.Dummy(real=True) for symbol in factor.free_symbols if not symbol.is_real}
    return not factor.xreplace(real).is_nonzero


def _breaks_down(solutions: Sequence[sp.Eq], factor: sp.Expr, system: System) -> bool:
    values = (c.value for c in system.conditions)
    constants = sp.Tuple(*solutions).free_symbols - sp.Tuple(*system.equations, *values).free_symbols
    roots = ((s, root) for s in sorted(factor.free_symbols, key=str) for root in isolate(factor, s) or ())
    special = next(roots, None)
    if special is None:
        return False
    for solution in solutions:
        there = (solution.lhs - solution.rhs).xreplace(dict([special]))
        if there.has(sp.nan, sp.zoo):
            return True
        if solution.has(*constants) and not element(there).mentions(*constants):
            return True
    return False


def _inequation(factor: sp.Expr) -> sp.Ne:
    """With numbers, or else the negative terms, on the right."""
    number, rest = factor.as_coeff_Add()
    if number == 0 and rest.is_Add:
        right = sp.Add(*(-term for term in rest.args if term.could_extract_minus_sign()))
        return sp.Ne(rest + right, right, evaluate=False)
    scale, rest = rest.as_coeff_Mul()
    return sp.Ne(rest, -number / scale, evaluate=False)
