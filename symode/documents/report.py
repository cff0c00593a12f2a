"""What checking says of a claim, as plain data with no positions in it."""

from dataclasses import dataclass

from symode.notation.tree import Relation
from symode.verdict import Verdict


@dataclass(frozen=True)
class ClaimReport:
    verdict: Verdict
    message: str
    """One or two sentences of plain text: the region, or the residual and a counterexample."""
    marked: bool = True
    """False when the editor must stay silent, because the formula may not be offered as a solution at all."""
    correction: tuple[Relation, ...] | None = None
    """The claim's relations after the smallest change that verifies."""
    last_holding: int | None = None
    """The index in `Claim.previous` of the last line that still holds."""
    region: str = ""
    """Where a partial claim holds, if that can be named."""
    rival: int | None = None
    """The index in `Claim.rivals` of the equation that the verdict is about, if not the problem's own."""
