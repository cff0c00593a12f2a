"""Absorbing numbers and parameters into the constant of integration, as a textbook does."""

from collections.abc import Iterator, Sequence

import sympy as sp

from symode.algebra.isolate import isolate
from symode.algebra.rendering import size
from symode.algebra.tidy import tidy
from symode.solve.general import CONSTANT


def absorbed(branches: Sequence[sp.Expr], variables: Sequence[sp.Symbol]) -> tuple[sp.Expr, ...]:
    """The same families of functions, with a simpler constant that is the same in all."""
    best = _with_lone_constant(_with_exponentials_apart(sp.Tuple(*branches), variables), variables)
    for _ in range(2):
        before = best
        for compound in _candidates(best, variables):
            new = sp.Dummy()
            if inverse := isolate(compound, CONSTANT, new):
                changed = before.subs(compound, new) if compound.is_Pow and not compound.exp.is_Integer else before
                changed = changed.xreplace({CONSTANT: inverse[0]}).xreplace({new: CONSTANT})
                changed = sp.Tuple(*(tidy(branch, *variables, CONSTANT) for branch in changed))
                best = min(best, _with_lone_constant(changed, variables), key=_cost)
        if best is before:
            break
    return tuple(best)


def _cost(expression: sp.Expr) -> int:
    powers = (e for e in expression.atoms(sp.Pow) if e.base.free_symbols == {CONSTANT})
    return size(expression) + sum(4 * (not e.exp.is_Integer) + 2 * bool(e.exp.is_negative) for e in powers)


def _candidates(expression: sp.Expr, variables: Sequence[sp.Symbol]) -> list[sp.Expr]:
    """What might serve as the constant: its roots, exponentials, multiples and reciprocal."""
    compounds = list(dict.fromkeys(_compounds(expression, variables)))
    inner = [e for compound in compounds for e in sp.preorder_traversal(compound) if e.has(CONSTANT)]
    found = [e for e in inner if isinstance(e, sp.exp) or (e.is_Pow and not e.exp.is_Integer)]
    if not any(e.base.has(CONSTANT) and not e.exp.is_Integer for e in expression.atoms(sp.Pow)):
        found += [1 / CONSTANT for e in inner if e.is_Pow and e.base == CONSTANT and e.exp.is_negative]
        found += [1 / CONSTANT for e in expression if CONSTANT in e.args and e.is_Mul and sp.denom(e).has(CONSTANT)]
    found += [e for e in compounds if not e.diff(CONSTANT).has(CONSTANT)]
    for e in compounds:  # C²/4 suggests C/2
        number, power = e.as_coeff_Mul()
        if (
            power.is_Pow
            and power.base == CONSTANT
            and power.exp.is_Integer
            and (root := abs(number) ** (1 / power.exp)).is_Rational
        ):
            found.append(root * CONSTANT)
    return [e for e in dict.fromkeys(found) if e != CONSTANT][:4]


def _with_exponentials_apart(expression: sp.Expr, variables: Sequence[sp.Symbol]) -> sp.Expr:
    """exp(C + u) as exp(C)·exp(u)."""
    table = {}
    for e in expression.atoms(sp.exp):
        if e.has(CONSTANT):
            constant, rest = sp.expand_mul(e.args[0]).as_independent(*variables, as_Add=True)
            if not rest.has(CONSTANT):
                table[e] = sp.exp(constant) * sp.exp(rest)
    return expression.xreplace(table)


def _split(e: sp.Expr, variables: Sequence[sp.Symbol]) -> tuple[sp.Expr, list[sp.Expr]] | None:
    """The part of e that is constant, if it holds the constant of integration, and the other operands."""
    if not e.has(*variables):
        return e, []
    if e.is_Add or e.is_Mul:
        constant = e.func(*(a for a in e.args if not a.has(*variables)))
        if constant.has(CONSTANT):
            return constant, [a for a in e.args if a.has(*variables)]
    return None


def _compounds(e: sp.Expr, variables: Sequence[sp.Symbol]) -> Iterator[sp.Expr]:
    """The largest constant parts that hold the constant of integration."""
    if e.has(CONSTANT):
        split = _split(e, variables) if isinstance(e, sp.Expr) else None
        yield from split[:1] if split else ()
        for operand in split[1] if split else e.args:
            yield from _compounds(operand, variables)


def _with_lone_constant(expression: sp.Expr, variables: Sequence[sp.Symbol]) -> sp.Expr:
    """If the constant always occurs within the same constant expression, let it stand for that."""

    def renamed(e: sp.Expr) -> sp.Expr:
        if not e.has(CONSTANT):
            return e
        split = _split(e, variables) if isinstance(e, sp.Expr) else None
        if split is None:
            return e.func(*map(renamed, e.args))
        return e.func(CONSTANT, *map(renamed, split[1])) if split[1] else CONSTANT

    compounds = set(_compounds(expression, variables))
    return renamed(expression) if len(compounds) == 1 and compounds != {CONSTANT} else expression
