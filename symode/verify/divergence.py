"""Definite integrals that diverge at an end. They obey the rules of calculus like any other, but have no value."""

from collections.abc import Sequence
from itertools import pairwise

from flint import acb, arb, ctx

from symode.algebra.evaluate.functions import is_real
from symode.algebra.evaluate.program import Point, Program, needs_quadrature
from symode.algebra.evaluate.terms import INFINITY, Kind, Term, by_rank, walk
from symode.algebra.sampling import Sampler
from symode.verify.antiderivatives import is_antiderivative
from symode.verify.identity import Identity
from symode.verify.locus import PRECISION

_DEPTHS = range(8, 48, 3)
"""Distances from an end as negative powers of 2, or from zero as positive ones."""
_SAMPLES = 8


def divergent_end(identity: Identity) -> Term | None:
    """An end of an integral in the relations, at which it diverges for all the values that are tried."""
    for term in walk(identity.relations):
        if term.kind is not Kind.INTEGRAL or is_antiderivative(term):
            continue
        if any(needs_quadrature(part) or is_antiderivative(part) for part in walk(term.args)):
            continue
        sampler = Sampler(sorted(term.free, key=by_rank), identity.parameters, (), identity.assumptions)
        integrand, points = Program(term.args[:1]), [sampler.point() for _ in range(_SAMPLES)]
        for end, other in (term.args[1:], term.args[:0:-1]):
            with ctx.workprec(PRECISION):
                if all(_diverges(_weighted(integrand, term.label, end, other, point)) for point in points):
                    return end
    return None


def _weighted(integrand: Program, variable: Term, end: Term, other: Term, point: Point) -> list[acb]:
    """The integrand times the distance, on the way to an end. It tends to zero where the integral converges."""
    if INFINITY in (end, -end):
        origin, steps = acb(0), [acb(1 if end is INFINITY else -1) * arb(2) ** depth for depth in _DEPTHS]
    else:
        origin, towards = Program([end, other])(point)
        direction = -1 if other is -INFINITY or towards.real < origin.real else 1
        steps = [acb(direction) * arb(2) ** -depth for depth in _DEPTHS]
    return [step * integrand({**point, variable: origin + step})[0] for step in steps]


def _diverges(values: Sequence[acb]) -> bool:
    """Whether they keep their sign and do not fall."""
    keep_their_sign = all(map(is_real, values)) and all(a.real * b.real > 0 for a, b in pairwise(values))
    return keep_their_sign and bool(abs(values[-1]) > 0.99 * abs(values[len(values) // 2]))
