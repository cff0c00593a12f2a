"""The five verdicts on a claim."""

from enum import StrEnum


class Verdict(StrEnum):
    PROVED = "proved"
    """The residual is exactly zero."""
    CONFIRMED = "confirmed"
    """The residual is zero to high precision at many points, without an exact proof."""
    PARTIAL = "partial"
    """The claim holds on some region and fails on another."""
    REFUTED = "refuted"
    """The claim fails wherever it was tried, or misses a stated condition."""
    UNDECIDED = "undecided"
    """None of those within the budget."""

    @property
    def holds(self) -> bool:
        """Whether the claim earns a tick."""
        return self in (Verdict.PROVED, Verdict.CONFIRMED, Verdict.PARTIAL)
