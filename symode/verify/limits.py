"""The time limit on one check."""

from collections.abc import Callable

from symode.algebra import budget
from symode.verdict import Verdict
from symode.verify.outcome import Outcome

_SECONDS = 4.0


def limited(check: Callable[[], Outcome]) -> Outcome:
    """The outcome of the check, which is undecided if it gives up or nearly all the time left runs out."""

    def explained() -> Outcome:
        try:
            return check()
        except budget.GiveUp as reason:
            return Outcome(Verdict.UNDECIDED, reason=str(reason))

    outcome = budget.attempt(min(_SECONDS, 0.8 * budget.remaining()), explained)
    return outcome or Outcome(Verdict.UNDECIDED, reason="it is too hard to evaluate in the time allowed")
