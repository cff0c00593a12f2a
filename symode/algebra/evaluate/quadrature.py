"""Definite integrals as balls. Unlike every other radius, this is an estimate, from the gap between two rules."""

from collections.abc import Callable, Iterator
from functools import cache

from flint import acb, arb, ctx

from symode.algebra.evaluate.functions import NAN

Rule = list[tuple[arb, arb]]
"""Nodes in (0, 1), with their weights."""

_PRECISION = 320
_GOAL = 1e-34
_USABLE = 1e-9


@cache
def _gauss(count: int) -> Rule:
    with ctx.workprec(_PRECISION):
        roots = (arb.legendre_p_root(count, index, weight=True) for index in range(count))
        return [((1 + node) / 2, weight / 2) for node, weight in roots]


@cache
def _double_exponential(density: int) -> Rule:
    """The tanh-sinh rule, which copes with singular ends."""
    rule = []
    with ctx.workprec(_PRECISION):
        for index in range(-9 * density // 2, 9 * density // 2 + 1):
            t = arb(index) / density
            node = 1 / (1 + (-arb.pi() * t.sinh()).exp())
            rule.append((node, arb.pi() * t.cosh() * node * (1 - node) / density))
    return rule


def _rules(nested: bool) -> Iterator[tuple[Rule, Rule]]:
    """Pairs of a coarse and a fine rule, cheapest first."""
    for count in (6, 12, 24):
        yield _gauss(count), _gauss(2 * count)
    if not nested:
        for density in (16, 32, 64):
            yield _double_exponential(density), _double_exponential(2 * density)


def integrate(integrand: Callable[[acb], acb], lower: acb, upper: acb, *, nested: bool) -> acb:
    """The integral along a straight line. `nested` says that the integrand is costly."""
    length = upper - lower
    if length.is_zero():
        return length
    sums: dict[int, tuple[acb, arb]] = {}
    best, least = NAN, arb(_USABLE)
    for pair in _rules(nested):
        for rule in pair:
            if len(rule) not in sums:
                values = [integrand(lower + length * node) * weight for node, weight in rule]
                sums[len(rule)] = sum(values, acb(0)), sum(map(abs, values), arb(0))
        (coarse, _), (fine, size) = (sums[len(rule)] for rule in pair)
        if not fine.is_finite():
            break
        gap = (fine - coarse).abs_upper()
        error = arb(0, 16 * gap)
        ball = (fine + (acb(error) if fine.imag.is_zero() else acb(error, error))) * length
        if gap <= size * _GOAL or size.contains(0):
            return ball
        if gap < size * least:
            best, least = ball, gap / size
        elif len(pair[1]) > 100 and not gap < size * 1e-3:  # the last kind of rule is not converging
            break
    return best
