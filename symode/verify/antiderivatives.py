"""Identities with unevaluated integrals.

An antiderivative has no value, only a derivative. A claim earns a tick if it holds whatever the values are, or else for
antiderivatives that all start from one arbitrary point. It is refuted only if no choice of constants would save it.
"""

from collections.abc import Mapping
from dataclasses import replace

from flint import acb, ctx

from symode.algebra.evaluate.calculus import derivation
from symode.algebra.evaluate.newton import fit
from symode.algebra.evaluate.program import Point, Program
from symode.algebra.evaluate.terms import Kind, Term, fresh, integral, rebuild, substitute, substitution, walk
from symode.verdict import Verdict
from symode.verify.identity import Identity
from symode.verify.locus import PRECISION, Locus
from symode.verify.survey import Finding, survey


def is_antiderivative(term: Term) -> bool:
    return term.kind is Kind.INTEGRAL and len(term.args) == 2


def judge(identity: Identity) -> Finding:
    """The verdict on any identity whose linear relations have been eliminated."""
    integrals = identity.integrals
    if not integrals:
        return survey(identity)
    free = survey(opaque(identity))
    unrestricted = all(map(is_antiderivative, integrals))
    if free.verdict in (Verdict.PROVED, Verdict.CONFIRMED) or (free.verdict is Verdict.PARTIAL and unrestricted):
        return free
    reduced = free.locus.identity
    values = reduced.hidden - identity.hidden
    if all(values.isdisjoint(term.free) for term in reduced.residuals) and (unrestricted or not identity.relations):
        return free
    pinned = survey(_pinned(identity))
    if pinned.verdict is not Verdict.REFUTED:
        return pinned
    return replace(pinned, verdict=Verdict.UNDECIDED) if _constants_can_save(identity) else pinned


def opaque(identity: Identity) -> Identity:
    """With a new symbol for each integral."""
    values = {term: fresh(f"integral{index}") for index, term in enumerate(identity.integrals)}
    blind = identity.mapped(substitution(values))
    solvable = (*identity.solvable, *values.values())
    return replace(blind, solvable=solvable, hidden=identity.hidden.union(values.values())).eliminated()


def _pinned(identity: Identity) -> Identity:
    """With each antiderivative started beside the point, so that quadrature is short and meets no singularity."""
    names = frozenset().union(*(term.free for term in identity.terms)) - identity.parameters
    anchors = {name: fresh(f"near_{name.label.name}") for name in names}
    pinned = identity.mapped(substitution({term: _pin(term, anchors) for term in identity.integrals}))
    hidden = identity.hidden.union(anchors.values())
    return replace(pinned, anchors={anchor: name for name, anchor in anchors.items()}, hidden=hidden)


def _pin(term: Term, starts: Mapping[Term, Term]) -> Term:
    if term.kind is not Kind.INTEGRAL:
        return rebuild(term, [_pin(arg, starts) for arg in term.args]) if term.args else term
    upper, *given = (_pin(limit, starts) for limit in term.args[1:])
    lower = given[0] if given else substitute(upper, starts)
    variable = fresh("u")
    integrand = _pin(substitute(term.args[0], {term.label: variable}), {**starts, variable: lower})
    return integral(integrand, variable, upper, lower)


def _constants_can_save(identity: Identity) -> bool:
    """Whether some values of the antiderivatives at a point make the residuals vanish to high order along a line.

    A symbol inside an integrand is held still, since the antiderivative's constant may depend on it.
    """
    antiderivatives = list(filter(is_antiderivative, walk((*identity.residuals, *identity.relations))))
    if not antiderivatives or identity.relations:
        return bool(antiderivatives)
    held = identity.parameters.union(*(term.args[0].free for term in antiderivatives))
    moving = [
        name for name in identity.quantities if name not in held and any(name in r.free for r in identity.residuals)
    ]
    if not moving:
        return False
    along = derivation({name: fresh(f"rate_{name.label.name}") for name in moving})
    gaps, latest = list(identity.residuals), identity.residuals
    for _ in range(min(len(antiderivatives), 3) + 1):
        latest = tuple(map(along, latest))
        gaps += latest
    blind = opaque(replace(identity, residuals=tuple(gaps), quantities={}, parts=(), defined=(), probes=()))
    locus, program = Locus(blind), Program(blind.residuals)
    sampler, unknowns = locus.sampler(), [name for name in locus.symbols if name in blind.hidden - identity.hidden]
    return any(_can_vanish(program, sampler.point(), unknowns) for _ in range(4))


def _can_vanish(program: Program, point: Point, unknowns: list[Term]) -> bool:
    def gaps(values: list[acb]) -> list[acb]:
        return program({**point, **dict(zip(unknowns, values, strict=True))})

    with ctx.workprec(PRECISION):
        return fit(gaps, [point[name] for name in unknowns], steps=20) is not None
