"""Formulas that stand beside an equation and fail it without being wrong.

A text does not always say what a formula is, and may say it in any language. Algebra can: each test here recognises
one thing that authors write on the way to a solution.
"""

from collections.abc import Sequence
from dataclasses import replace

import sympy as sp
from sympy.core.function import AppliedUndef

from symode.algebra.budget import attempt
from symode.algebra.system import System
from symode.algebra.zero import is_zero
from symode.verify.odetest import check_solution

_SECONDS = 0.5
_UNITS = tuple(sp.Integer(10) ** power for power in (2, 3, 6, -3, -6))


def is_lookalike(system: System, claim: Sequence[sp.Eq]) -> bool:
    """Whether this claim, which fails the equation, may be something other than a solution. Doubt says yes."""
    tests = (
        _uses_other_letters,
        _is_identity,
        _is_taylor_polynomial,
        _solves_homogeneous_part,
        _solves_linearised,
        _is_in_other_units,
        _is_ansatz,
        _is_isocline_or_trajectory,
    )
    return any(attempt(_SECONDS, test, system, claim) is not False for test in tests)


def excuses_miss(system: System, claim: Sequence[sp.Eq]) -> bool:
    """Whether a claim that misses only a condition may still be right: in other units, or past a switch."""
    switches = sp.Tuple(*system.equations).atoms(sp.Abs, sp.sign, sp.Heaviside, sp.DiracDelta, sp.floor, sp.Max, sp.Min)
    if any(not switch.has(*system.unknowns) for switch in switches):
        return True
    return attempt(_SECONDS, _is_in_other_units, system, claim) is not False


def is_vacuous(system: System) -> bool:
    """Whether the equation is an identity, such as the product rule, which every function satisfies."""
    return bool(attempt(_SECONDS, lambda: all(map(is_zero, system.equations))))


def is_line(system: System, claim: Sequence[sp.Eq]) -> bool:
    """Whether it is one straight line, as a tangent or a normal is."""
    plain = {unknown: sp.Dummy() for unknown in system.unknowns}
    curve, coordinates = (claim[0].lhs - claim[0].rhs).xreplace(plain), (system.variable, *plain.values())
    if len(claim) > 1 or constants_of(system, claim):
        return False
    return attempt(_SECONDS, lambda: not any(curve.diff(each).has(*coordinates) for each in coordinates)) is not False


def constants_of(system: System, claim: Sequence[sp.Eq]) -> list[sp.Symbol]:
    """The letters of the claim that the problem does not have."""
    known = sp.Tuple(*system.equations, *(c.at for c in system.conditions), *(c.value for c in system.conditions))
    return sorted(sp.Tuple(*claim).free_symbols - known.free_symbols, key=str)


def _uses_other_letters(system: System, claim: Sequence[sp.Eq]) -> bool:
    """A special case lacks a parameter; an abbreviation, a guess or a substitution has too many letters or too few."""
    equations, claimed = sp.Tuple(*system.equations), sp.Tuple(*claim)
    lost = equations.free_symbols - claimed.free_symbols - {system.variable}
    slips = {symbol for symbol in lost if symbol.name.lower() == system.variable.name}  # X for x
    functions = [{f.func for f in side.atoms(AppliedUndef)} for side in (equations, claimed)]
    counts = (0, system.order * len(system.unknowns))
    return bool(lost - slips) or functions[0] != functions[1] or len(constants_of(system, claim)) not in counts


def _is_identity(system: System, claim: Sequence[sp.Eq]) -> bool:
    """A piece of algebra on the side, such as a partial fraction."""
    plain = {unknown: sp.Dummy() for unknown in system.unknowns}
    return any(is_zero((line.lhs - line.rhs).xreplace(plain)) for line in claim)


def _is_taylor_polynomial(system: System, claim: Sequence[sp.Eq]) -> bool:
    """A tangent, an iterate or the start of a series: a polynomial that is right at the initial point."""
    x, values = system.variable, {line.lhs: line.rhs for line in claim}
    if not system.conditions or set(values) != set(system.unknowns):
        return False
    if not all(value.is_polynomial(x) for value in values.values()):
        return False
    slopes = {derivative: sp.Dummy() for derivative in sp.Tuple(*system.equations).atoms(sp.Derivative)}
    is_quadrature = not sp.Tuple(*system.equations).xreplace(slopes).has(*system.unknowns)
    at = system.conditions[0].at
    misses = [values[c.unknown].diff(x, c.order).subs(x, c.at) - c.value for c in system.conditions]
    misses += [equation.subs(values).doit().subs(x, at) for equation in system.equations]
    return not is_quadrature and all(miss == 0 for miss in misses)


def _solves_homogeneous_part(system: System, claim: Sequence[sp.Eq]) -> bool:
    zero = dict.fromkeys(system.unknowns, sp.S.Zero)
    forcing = [equation.subs(zero).doit() for equation in system.equations]
    if not any(term != 0 for term in forcing) or sp.Tuple(*forcing).has(sp.nan, sp.zoo, sp.oo, -sp.oo):
        return False
    equations = tuple(equation - term for equation, term in zip(system.equations, forcing, strict=True))
    return check_solution(replace(system, equations=equations, conditions=()), claim).verdict.holds


def _solves_linearised(system: System, claim: Sequence[sp.Eq]) -> bool:
    """Small swings of a pendulum, early growth, a fall without drag."""
    size = sp.Dummy()
    scaled = [equation.subs({y: size * y for y in system.unknowns}).doit() for equation in system.equations]
    if any(equation.has(sp.Abs, sp.sign) for equation in scaled) or all(e.diff(size, 2) == 0 for e in scaled):
        return False
    linear = sp.Tuple(*((equation + equation.diff(size)).subs(size, 0) for equation in scaled))
    if linear.has(sp.nan, sp.zoo, sp.oo, -sp.oo) or not linear.atoms(sp.Derivative):
        return False
    return check_solution(replace(system, equations=tuple(linear)), claim).verdict.holds


def _is_in_other_units(system: System, claim: Sequence[sp.Eq]) -> bool:
    """Centimetres for metres, milliamperes for amperes, people in thousands."""
    if not system.conditions or {line.lhs for line in claim} != set(system.unknowns):
        return False
    scaled = ([sp.Eq(line.lhs, line.rhs / unit, evaluate=False) for line in claim] for unit in _UNITS)
    return any(check_solution(system, lines).verdict.holds for lines in scaled)


def _is_ansatz(system: System, claim: Sequence[sp.Eq]) -> bool:
    """Whether its letters are still to be determined, as in exp(m x), x^r or A cos x + B sin x."""
    initial = {f"{unknown.func}_0" for unknown in system.unknowns}
    letters, x = [letter for letter in constants_of(system, claim) if letter.name not in initial], system.variable
    if not letters:
        return False
    for power in sp.Tuple(*claim).atoms(sp.Pow, sp.exp):
        base, exponent = power.as_base_exp()
        if (exponent if base.has(x) else exponent.diff(x)).has(*letters):
            return True
    if any(call.args[0].diff(x).has(*letters) for call in sp.Tuple(*claim).atoms(sp.sin, sp.cos, sp.sinh, sp.cosh)):
        return True
    values = {relation.lhs: relation.rhs for relation in claim}
    if set(values) != set(system.unknowns):
        return False
    residuals = [sp.numer(sp.together(equation.subs(values).doit())) for equation in system.equations]
    if not all(residual.is_polynomial(*letters) for residual in residuals):
        return any(letter.name[0] not in "CcKk" for letter in letters)
    # A true solution survives in any misprint where the constant of the wrong term is zero.
    fits = [fit for fit in _fits(residuals, x, letters) if any(value != 0 for value in fit.values())]
    bare = replace(system, conditions=())
    return any(check_solution(bare, [line.subs(fit) for line in claim]).verdict.holds for fit in fits)


def _fits(residuals: list[sp.Expr], x: sp.Symbol, letters: list[sp.Symbol]) -> list[dict[sp.Symbol, sp.Expr]]:
    """The values of the letters that make the coefficient of each function of x vanish."""
    coefficients: dict[tuple[int, sp.Expr], sp.Expr] = {}
    for index, residual in enumerate(residuals):
        for term in sp.Add.make_args(sp.expand(residual)):
            coefficient, function = term.as_independent(x, as_Add=False)
            coefficients[index, function] = coefficients.get((index, function), 0) + coefficient
    return list(sp.solve(list(coefficients.values()), letters, dict=True))


def _is_isocline_or_trajectory(system: System, claim: Sequence[sp.Eq]) -> bool:
    """Whether the slope field is constant along the curve, or crosses it at right angles."""
    if not system.is_first_order or len(claim) != 1:
        return False
    ode = system.first_order
    general = bool(constants_of(system, claim))
    if system.conditions and not general:
        return False
    others = [ode.F.xreplace({ode.p: -1 / ode.p})] if general else []
    steepness = ode.F.diff(ode.p)
    if not steepness.has(ode.p):
        slope = -ode.F.xreplace({ode.p: 0}) / steepness
        if slope.has(ode.x) and slope.has(ode.y):
            others.append(slope.diff(ode.x) + slope.diff(ode.y) * ode.p)
    return any(check_solution(System((ode.applied(other),), system.unknowns), claim).verdict.holds for other in others)
