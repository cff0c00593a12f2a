"""Absorbing numbers and parameters into the constant of integration, as a textbook does."""

from collections.abc import Iterator, Sequence

import sympy as sp

from symode.algebra.isolate import isolate
from symode.algebra.rendering import size
from symode.algebra.tidy import tidy
from symode.solve.general import CONSTANT


def absorbed(expression: sp.Expr, variables: Sequence[sp.Symbol]) -> sp.Expr:
    """The same family of functions, with a simpler constant."""
    best = _with_lone_constant(_with_exponentials_apart(expression, variables), variables)
    for compound in list(dict.fromkeys(_compounds(best, variables)))[:4]:
        new = sp.Dummy()
        if compound != CONSTANT and (inverse := isolate(compound, CONSTANT, new)):
            changed = best.xreplace({CONSTANT: inverse[0]}).xreplace({new: CONSTANT})
            best = min(
                best, _with_lone_constant(tidy(changed, *variables, CONSTANT, strict=False), variables), key=size
            )
    return best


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
