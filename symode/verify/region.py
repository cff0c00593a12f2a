"""A name for the region on which a partial claim holds: one or two inequalities that agree with every trial."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import sympy as sp
from flint import ctx

from symode.algebra.evaluate.functions import is_real
from symode.algebra.evaluate.program import Program
from symode.algebra.evaluate.symbolic import to_sympy
from symode.algebra.evaluate.terms import Kind, Term, walk
from symode.verify.branches import guards
from symode.verify.locus import PRECISION, Status, Trial
from symode.verify.survey import Finding

_LARGEST = 14
"""Terms in an inequality that is still worth reading."""
_BORDERS, _BISECTIONS = 6, 14

Signs = tuple[int, ...]


def region(finding: Finding) -> tuple[sp.Rel, ...]:
    """Empty if there is no simple description."""
    trials = [*finding.holding, *finding.failing, *_near_the_border(finding)]
    holds = [trial.status is Status.HOLDS for trial in trials]
    inside, locus = holds.index(True), finding.locus
    for relation in locus.identity.relations:
        for factor in locus.identity.factors(relation):
            if [locus.value(trial, factor).contains(0) for trial in trials] == holds:
                return (sp.Eq(to_sympy(factor), 0, evaluate=False),)
    candidates = dict(_candidates(finding, trials))

    def agree(signs: Sequence[int]) -> list[bool]:
        return [sign == signs[inside] for sign in signs]

    for name, signs in candidates.items():
        if agree(signs) == holds:
            return (_inequality(name, signs[inside]),)
    simplest = list(candidates.items())[:20]
    for (first, a), (second, b) in combinations(simplest, 2):
        if [p and q for p, q in zip(agree(a), agree(b), strict=True)] == holds:
            return _inequality(first, a[inside]), _inequality(second, b[inside])
        if agree([p * q for p, q in zip(a, b, strict=True)]) == holds:
            return (_inequality(first * second, a[inside] * b[inside]),)
    return ()


def _near_the_border(finding: Finding) -> Iterator[Trial]:
    """Trials that close in on the border, which expose an inequality that only happens to fit."""
    locus = finding.locus
    worst = max(trial.reality for trial in (*finding.holding, *finding.failing))
    for index in range(_BORDERS):
        inner, outer = (trials[index * 7 % len(trials)].point for trials in (finding.holding, finding.failing))
        for _ in range(_BISECTIONS):
            trial = locus.trial({name: (0.47 * inner[name] + 0.53 * outer[name]).mid() for name in locus.symbols})
            if trial is None or trial.status is Status.BLURRED or trial.reality > worst:
                break
            yield trial
            inner, outer = (trial.point, outer) if trial.status is Status.HOLDS else (inner, trial.point)


def _candidates(finding: Finding, trials: Sequence[Trial]) -> Iterator[tuple[Term, Signs]]:
    """Small terms with their sign at each trial, smallest first."""
    identity = finding.locus.identity
    own = frozenset(term.args[0] for term in finding.locus.program.place if term.kind is Kind.ARBITRARY)
    named = {name: term for name, term in identity.quantities.items() if "'" not in name.label.name}
    parts = (*guards(identity.terms), *finding.locus.program.place)
    small = [term for term in parts if term.free and term not in own and len(walk([term])) <= _LARGEST]
    named |= {term: term for term in sorted(small, key=lambda term: len(walk([term]))) if term not in named}
    named |= {name: term for name, term in identity.quantities.items() if name not in named}
    named = {name: term for name, term in named.items() if term.free.isdisjoint(identity.hidden - own)}
    program = Program(list(named.values()))
    with ctx.workprec(PRECISION):
        columns = list(zip(*(program(trial.point) for trial in trials), strict=True))
    for name, values in zip(named, columns, strict=True):
        signs = tuple(int(value.real > 0) - int(value.real < 0) if is_real(value) else 0 for value in values)
        if set(signs) == {1, -1}:
            yield name, signs


def _inequality(term: Term, sign: int) -> sp.Rel:
    expression = to_sympy(term)
    coefficient, expression = expression.as_content_primitive()
    if expression.could_extract_minus_sign():
        expression, sign = -expression, -sign
    bound, rest = expression.as_independent(*expression.free_symbols, as_Add=True)
    if bound != 0:
        coefficient, rest = rest.as_coeff_Mul()
        bound, sign = bound / coefficient, sign if coefficient > 0 else -sign
    return (sp.Gt if sign > 0 else sp.Lt)(rest, -bound, evaluate=False)
