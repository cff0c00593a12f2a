"""Where an identity can stop holding: the zeros of the terms under roots, logarithms and absolute values."""

from collections.abc import Iterator, Sequence

from flint import acb, ctx

from symode.algebra.budget import GiveUp
from symode.algebra.evaluate.calculus import differentiate
from symode.algebra.evaluate.functions import MEROMORPHIC
from symode.algebra.evaluate.program import Point, Program
from symode.algebra.evaluate.terms import MINUS_ONE, ONE, Kind, Term, call, walk
from symode.algebra.sampling import Sampler

_ENDS_AT_ONE = frozenset({"asin", "acos", "acosh", "atanh", "acoth", "asec", "acsc", "asech"})
_MOST_GUARDS = 10


def _is_cut(term: Term) -> bool:
    if term.kind is Kind.POWER:
        return bool(term.args[0].free)
    if term.kind is Kind.CALL:
        return bool(term.free) and term.label not in MEROMORPHIC
    return term.kind in (Kind.CHOICE, Kind.INTEGRAL)


def has_branches(terms: Sequence[Term]) -> bool:
    """If not, the terms vanish everywhere or on no region at all."""
    return any(map(_is_cut, walk(terms)))


def guards(terms: Sequence[Term]) -> list[Term]:
    """Terms that are zero at the branch points."""
    found: list[Term] = []
    for term in filter(_is_cut, walk(terms, lambda term: () if term.kind is Kind.INTEGRAL else term.args)):
        if term.kind is Kind.POWER:
            found.append(term.args[0])
        elif term.label in _ENDS_AT_ONE:
            found += [term.args[0] - ONE, term.args[0] + ONE]
        elif term.label == "LambertW":
            found.append(term.args[0] + call("exp", MINUS_ONE))
        elif term.kind is Kind.CALL:
            found.append(term.args[-1])
    return [guard for guard in dict.fromkeys(found) if guard.free]


def crossings(terms: Sequence[Term], sampler: Sampler, symbols: Sequence[Term]) -> Iterator[Point]:
    """Points on both sides of each branch point, which find the regions that are too narrow or too far for chance."""
    for guard in guards(terms)[:_MOST_GUARDS]:
        names = [name for name in symbols if name in guard.free]
        if guard.kind is Kind.SYMBOL or not guard.free <= set(names):
            continue
        for name in sampler.random.sample(names, min(len(names), 2)):
            try:
                program = Program([guard, differentiate(guard, name)])
            except GiveUp:
                continue
            for _ in range(3 if len(names) == 1 else 1):
                point = sampler.point()
                zero = _zero(program, point, name)
                if zero is not None:
                    size = 10 ** sampler.random.uniform(-4, -2) * (abs(zero) or 1)
                    yield {**point, name: acb(zero + size)}
                    yield {**point, name: acb(zero - size)}


def _zero(program: Program, point: Point, name: Term) -> float | None:
    """Roughly, by Newton's method, which is slow but sure at the multiple zeros that are common here."""
    guess = float(point[name].real)
    with ctx.workprec(64):
        for _ in range(48):
            value, slope = program({**point, name: acb(guess)})
            step = value / slope
            if value.contains(0):
                return guess
            if not step.is_finite() or not step.abs_upper() < 1e30:
                return None
            guess -= float(step.real)
            if step.abs_upper() < 1e-6 * abs(guess) + 1e-9:
                return guess
    return None
