"""Steps and corners in an explicit claim, where it must jump just as the equation's impulses demand."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import sympy as sp
from flint import acb, ctx

from symode.algebra.evaluate.calculus import from_sympy
from symode.algebra.evaluate.polynomials import numerator
from symode.algebra.evaluate.program import Point, Program
from symode.algebra.evaluate.symbolic import to_sympy
from symode.algebra.evaluate.terms import ZERO, Kind, Term, add, number, substitution, walk
from symode.verify.curve import Curve
from symode.verify.identity import Identity
from symode.verify.locus import Locus

_SWITCHES = ("positive", "sign", "Abs")
_BESIDE = number(1) / number(2**200)


def wrong_jump(curve: Curve, claim: Sequence[sp.Eq]) -> sp.Expr | None:
    """A point where the pieces of the claim do not fit together.

    A claim with free constants is left alone, since each piece may have its own.
    """
    system = curve.system
    impulses = sp.Tuple(*system.equations).atoms(sp.DiracDelta)
    if curve.constants or not (
        impulses or sp.Tuple(*claim).has(sp.Heaviside, sp.Piecewise, sp.Abs, sp.sign, sp.Max, sp.Min)
    ):
        return None
    orders = {unknown: _order(system.equations, unknown) for unknown in system.unknowns}
    lower = [(unknown, n) for unknown, order in orders.items() for n in range(order)]
    explicit = replace(curve.identity, residuals=tuple(curve.derivative(*pair) for pair in lower)).eliminated()
    if (
        explicit.relations
        or explicit.integrals
        or not all(r.free <= curve.parameters | {curve.x} for r in explicit.residuals)
    ):
        return None
    switches = [term.args[0] for term in walk(explicit.residuals) if term.kind is Kind.CALL and term.label in _SWITCHES]
    for place in dict.fromkeys(
        _zeros([*switches, *(from_sympy(i.args[0]) for i in sorted(impulses, key=str))], curve.x)
    ):
        before, after = (substitution({curve.x: place + side}) for side in (-_BESIDE, _BESIDE))
        limits = Program([side(term) for term in explicit.conditions for side in (before, after)])
        jumps = {pair: after(term) - before(term) for pair, term in zip(lower, explicit.residuals, strict=True)}
        gaps = [jump for (unknown, n), jump in jumps.items() if n < orders[unknown] - 1]
        tops = {
            unknown.diff(system.variable, n + 1): jump
            for (unknown, n), jump in jumps.items()
            if n == orders[unknown] - 1
        }
        gaps += [_balance(curve, equation, tops, place) for equation in system.equations]
        locus = Locus(replace(explicit, residuals=tuple(gaps), quantities={}, parts=(), defined=(), probes=()))
        with ctx.workprec(512):
            point = defaultdict(lambda: acb(1), locus.sampler().point())
            if any(allowed.is_zero() for allowed in limits(point)):
                continue
            if _is_bounded(curve, explicit, place, point) and any(abs(gap) > 1e-15 for gap in locus.residuals(point)):
                return to_sympy(place)
    return None


def _is_bounded(curve: Curve, explicit: Identity, place: Term, point: Point) -> bool:
    """If the claim or the equation blows up at the point, each side is a solution by itself, as with ln|x|."""
    terms = (*explicit.residuals, *explicit.parts)
    far, near = (
        [substitution({curve.x: place + step})(term) for term in terms] for step in (_BESIDE, _BESIDE * _BESIDE)
    )
    program = Program([a - b for a, b in zip(far, near, strict=True)])
    return all(abs(change) < 1e-6 for change in program(point))


def _order(equations: Sequence[sp.Expr], unknown: sp.Expr) -> int:
    derivatives = sp.Tuple(*equations).atoms(sp.Derivative)
    return max((int(d.derivative_count) for d in derivatives if d.expr == unknown), default=0)


def _zeros(terms: Sequence[Term], x: Term) -> Iterator[Term]:
    for term in terms:
        line = numerator(term, x, 1)
        if line is not None and len(line) == 2:
            yield -line[0] / line[1]


def _balance(curve: Curve, equation: sp.Expr, jumps: dict[sp.Expr, Term], place: Term) -> Term:
    """The equation integrated across the point, as far as it is linear in the highest derivatives and the impulses."""
    x, at = curve.x.label, to_sympy(place)
    weights = dict(jumps)
    for impulse in equation.atoms(sp.DiracDelta):
        if impulse.args[0].subs(x, at) == 0:
            weights[impulse] = from_sympy(1 / sp.Abs(impulse.args[0].diff(x)))
    slots = {part: sp.Dummy() for part in weights}
    coefficients = {part: equation.xreplace(slots).diff(slot) for part, slot in slots.items()}
    if any(coefficient.has(*curve.unknowns, *slots.values()) for coefficient in coefficients.values()):
        return ZERO
    return add([from_sympy(coefficients[part].subs(x, at)) * weight for part, weight in weights.items()])
