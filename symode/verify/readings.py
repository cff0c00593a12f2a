"""What an author may mean by a claim that fails when it is read to the letter."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import sympy as sp

from symode.algebra import budget
from symode.algebra.integrate import integrate
from symode.algebra.system import System

_INTEGRATION_SECONDS = 0.3
_INTEGER_NAMES = frozenset("jklmnN")
_INTEGERS = (3, 2, 1, 4, 7, 12)

Problem = tuple[System, Sequence[sp.Eq]]


@dataclass(frozen=True)
class Reading:
    cases: Sequence[Problem]
    """All must hold."""
    remark: str = ""


def real_roots(system: System, claim: Sequence[sp.Eq]) -> Iterator[Reading]:
    """The cube root of -8 is -2."""

    def is_odd_root(part: sp.Basic) -> bool:
        return bool(part.is_Pow and part.exp.is_Rational and part.exp.q % 2 and part.exp.q > 1)

    def real_root(root: sp.Pow) -> sp.Expr:
        size = sp.Abs(root.base, evaluate=False) ** root.exp
        return sp.sign(root.base, evaluate=False) * size if root.exp.p % 2 else size

    if any(map(is_odd_root, _whole(system, claim).atoms(sp.Pow))):
        yield Reading([_changed(system, claim, lambda part: part.replace(is_odd_root, real_root))], "with real roots")


def whole_numbers(system: System, claim: Sequence[sp.Eq]) -> Iterator[Reading]:
    """The n of y = nπ is an integer."""
    names = sorted((name for name in sp.Tuple(*claim).free_symbols if name.name in _INTEGER_NAMES), key=str)
    for name in names if _whole(system, claim).has(sp.pi) else ():
        if name != system.variable:
            cases = [_changed(system, claim, _setting(name, value)) for value in _INTEGERS]
            yield Reading(cases, f"for whole numbers {name}")


def _setting(name: sp.Symbol, value: int) -> Callable[[sp.Expr], sp.Expr]:
    return lambda part: part.xreplace({name: sp.Integer(value)})


def tabulated_antiderivatives(system: System, claim: Sequence[sp.Eq]) -> Iterator[Reading]:
    """∫ 2x dx is x², and not x² + 1."""

    def antiderivative(integral: sp.Integral) -> sp.Expr:
        (variable, *ends), *outer = integral.limits
        moves_the_unknown = variable == system.variable and integral.function.has(*system.unknowns)
        if outer or len(ends) > 1 or not variable.is_Symbol or moves_the_unknown:
            return integral
        found = integrate(integral.function, variable)
        return integral if found.has(sp.Integral) else found.subs(variable, ends[0] if ends else variable)

    def integrated(part: sp.Expr) -> sp.Expr:
        return part.replace(lambda inner: isinstance(inner, sp.Integral), antiderivative)

    problem = budget.attempt(_INTEGRATION_SECONDS, _changed, system, claim, integrated)
    if problem is not None and list(problem[1]) != list(claim):
        yield Reading([problem])


def _whole(system: System, claim: Sequence[sp.Eq]) -> sp.Tuple:
    stated = (part for condition in system.conditions for part in (condition.at, condition.value))
    return sp.Tuple(*system.equations, *claim, *stated)


def _changed(system: System, claim: Sequence[sp.Eq], change: Callable[[sp.Expr], sp.Expr]) -> Problem:
    conditions = tuple(replace(c, at=change(c.at), value=change(c.value)) for c in system.conditions)
    changed = replace(system, equations=tuple(map(change, system.equations)), conditions=conditions)
    return changed, [sp.Eq(change(relation.lhs), change(relation.rhs), evaluate=False) for relation in claim]
