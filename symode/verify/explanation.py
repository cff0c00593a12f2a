"""The residual, a counterexample and the region, in forms fit to be read."""

from collections.abc import Iterator, Mapping
from itertools import cycle

import sympy as sp
from flint import acb, arb, ctx

from symode.algebra import budget
from symode.algebra.evaluate.functions import is_real
from symode.algebra.evaluate.program import Point
from symode.algebra.evaluate.symbolic import to_sympy
from symode.algebra.evaluate.terms import Term
from symode.algebra.tidy import tidy
from symode.verdict import Verdict
from symode.verify.identity import Identity
from symode.verify.locus import PRECISION, Locus, Status, Trial
from symode.verify.outcome import Counterexample, Explanation
from symode.verify.region import region
from symode.verify.survey import Finding

_TIDYING_SECONDS = 0.4
_DIGITS = 4


def explain(identity: Identity, finding: Finding) -> Explanation:
    """`identity` is the one that was judged, with its integrals still in it."""
    if finding.verdict not in (Verdict.REFUTED, Verdict.PARTIAL):
        return Explanation()
    locus = finding.locus
    trial = _simplest(locus, finding.failing[0])
    values = [locus.value(trial, residual) for residual in locus.identity.residuals]
    index = next(index for index, value in enumerate(values) if not value.contains(0))
    residual = identity.residuals[index]
    point = tuple((name.label, _decimal(value)) for name, value in _named(locus, trial, residual))
    where = region(finding) if finding.verdict is Verdict.PARTIAL else ()
    return Explanation(readable(residual), Counterexample(point, _decimal(values[index])), where)


def readable(term: Term) -> sp.Expr:
    expression = to_sympy(term).replace(lambda part: isinstance(part, sp.re) and part.args[0].is_Symbol, _operand)
    tidied = budget.attempt(_TIDYING_SECONDS, tidy, expression)
    return expression if tidied is None else tidied


def _operand(part: sp.Expr) -> sp.Expr:
    return part.args[0]


def constants(values: Mapping[Term, Term | acb]) -> Explanation:
    """Those that were chosen, if they can be written down."""
    chosen = {name: value for name, value in values.items() if value is not name}
    if any(name.label.is_Dummy for value in chosen.values() if isinstance(value, Term) for name in value.free):
        return Explanation()
    shown = (readable(value) if isinstance(value, Term) else _decimal(value.mid(), 1e-12) for value in chosen.values())
    return Explanation(constants=tuple(zip((name.label for name in chosen), shown, strict=True)))


def _named(locus: Locus, trial: Trial, residual: Term) -> Iterator[tuple[Term, acb]]:
    """The values that the residual depends on, the variable first."""
    identity = locus.identity
    names = residual.free.union(*(relation.free for relation in identity.relations)) - identity.hidden
    for name in dict.fromkeys((*identity.quantities, *locus.symbols)):
        if name in names and name in locus.symbols:
            yield name, trial.point[name]
        elif name in names:
            yield name, locus.value(trial, identity.quantities[name])


def _simplest(locus: Locus, failing: Trial) -> Trial:
    """A failing trial in round numbers, no less real than the given one, and not on the edge of a step."""
    for point in _round_points(locus, failing.point):
        trial = locus.trial(point)
        if trial is None or trial.status is not Status.FAILS or trial.reality > failing.reality:
            continue
        switches = (term.args[0] for term in locus.program.place if term.label in ("sign", "positive", "floor"))
        if not any(switch.free and locus.value(trial, switch).contains(0) for switch in switches):
            return trial
    return failing


def _round_points(locus: Locus, point: Point) -> Iterator[Point]:
    signs = [-1 if point[name].real < 0 else 1 for name in locus.symbols]
    for pattern in ((1,), (2, 1), (1, 2), (2, 3, 1), (0.5,)):
        yield {name: acb(sign * n) for name, sign, n in zip(locus.symbols, signs, cycle(pattern), strict=False)}
    for digits in range(1, _DIGITS + 1):
        with ctx.workprec(PRECISION):
            rounded = {name: acb(arb(point[name].real.mid().str(digits, radius=False))) for name in locus.symbols}
        yield rounded


def _decimal(value: acb, noise: float = 0) -> sp.Expr:
    def part(x: arb) -> sp.Expr:
        x += arb(0, noise)
        if x.contains(0):
            return sp.S.Zero
        whole = x.unique_fmpz() if x.abs_upper() < 10**6 and x.rad() < 1e-20 + 2 * noise else None
        if whole is not None:
            return sp.Integer(int(whole))
        mantissa, exponent = x.mid().man_exp()
        short = sp.Float((int(mantissa < 0), abs(int(mantissa)), int(exponent)), _DIGITS)
        return short if abs(short) >= 10**_DIGITS else sp.Float(str(short), 15)

    return part(value.real) if is_real(value) else part(value.real) + part(value.imag) * sp.I
