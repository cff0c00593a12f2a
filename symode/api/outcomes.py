"""From the engine's results to the caller's."""

from collections.abc import Sequence
from functools import partial

import sympy as sp

from symode.advisor import pages
from symode.advisor.odeadv import Match
from symode.api import results
from symode.api.translation import Translation
from symode.solve.answer import Answer
from symode.symmetry.generator import Symmetry
from symode.verdict import Verdict
from symode.verify.outcome import Outcome

_WORST_FIRST = (Verdict.REFUTED, Verdict.UNDECIDED, Verdict.PARTIAL, Verdict.CONFIRMED, Verdict.PROVED)


def solutions(answer: Answer, translation: Translation) -> results.Solutions:
    restored = translation.restored
    branches = (
        results.Branch(
            restored(sp.Tuple(*s.equations) if s.equations[1:] else s.equations[0]), s.kind, s.general, s.verdict
        )
        for s in answer.solutions
    )
    steps = (results.Step(step.title, tuple(map(restored, step.equations))) for step in answer.steps)
    provided = tuple(map(restored, answer.provided))
    return results.Solutions(tuple(branches), provided, answer.method, results.Steps(tuple(steps)))


def symmetry(found: Symmetry, unknown: sp.Expr, translation: Translation) -> results.Symmetry:
    xi, eta, function = map(translation.restored, (found.xi, found.eta, unknown))
    return results.Symmetry(xi, eta, function, found.way)


def check(outcomes: Sequence[Outcome], translation: Translation) -> results.Check:
    """For the worst of them."""
    worst = min(outcomes, key=lambda outcome: _WORST_FIRST.index(outcome.verdict))
    residual = sp.S.Zero if worst.verdict is Verdict.CONFIRMED else worst.residual
    example, region = worst.counterexample, worst.region
    which = (
        f"Solution {outcomes.index(worst) + 1}: " if len(outcomes) > 1 and worst.verdict is not Verdict.PROVED else ""
    )
    return results.Check(
        worst.verdict,
        which + worst.message(partial(sp.sstr, full_prec=False)),
        None if residual is None else translation.restored(residual),
        None if example is None else {translation.restored(name): value for name, value in example.point},
        None if region is None else translation.restored(region),
        worst.trivial,
    )


def classification(matches: Sequence[Match], with_advice: bool, translation: Translation) -> results.Classification:
    evidence = (
        results.Evidence(
            match.name, match.form, {name: translation.restored(value) for name, value in match.coefficients}
        )
        for match in matches
    )
    titles = [match.name for match in matches] or [pages.NO_TYPE]
    return results.Classification(tuple(evidence), "\n".join(map(pages.page, titles)) if with_advice else None)
