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


def after_the_start(system: System, claim: Sequence[sp.Eq]) -> Iterator[Reading]:
    """As with Laplace transforms: a step at the initial point has been taken, and an impulse there has been given."""
    x, points = system.variable, {condition.at for condition in system.conditions}
    if len(points) != 1:
        return
    (start,) = points
    switches = _whole(system, claim).atoms(sp.Heaviside, sp.DiracDelta)
    past = {part: sp.Integer(isinstance(part, sp.Heaviside)) for part in switches if part.args[0] == x - start}
    impulse, jumps = sp.DiracDelta(x - start), {}
    for equation in (equation for equation in system.equations if equation.has(impulse)):
        derivatives = [d for d in equation.atoms(sp.Derivative) if d.expr in system.unknowns]
        tops = [d for d in derivatives if d.derivative_count == max(each.derivative_count for each in derivatives)]
        if len(tops) != 1:
            return
        jump = -_coefficient(equation, impulse) / _coefficient(equation, tops[0])
        if jump.has(*system.unknowns, impulse):
            return
        jumps[tops[0].expr, tops[0].derivative_count - 1] = jump.subs(x, start)
    if past:
        later, relations = _changed(system, claim, lambda part: part.xreplace(past))
        conditions = tuple(replace(c, value=c.value + jumps.get((c.unknown, c.order), 0)) for c in later.conditions)
        later = replace(later, conditions=conditions, assumptions=(*later.assumptions, x > start))
        yield Reading([(later, relations)], "after the initial point")


def _coefficient(equation: sp.Expr, part: sp.Expr) -> sp.Expr:
    slot = sp.Dummy()
    return equation.xreplace({part: slot}).diff(slot).xreplace({slot: part})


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
