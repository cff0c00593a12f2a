"""Problems and claims as they are found, with the places in the program that they come from."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from symode.documents.model import Claim, Ode
from symode.documents.python.values import Site, Symbol
from symode.notation.tree import Span

MAX_RIVALS = 8
Flavour = Literal["sympy", "numpy", "comment"]


@dataclass(eq=False)
class Offer:
    """`variables` gives the code for the claim's names, where no SymPy symbol holds them."""

    claim: Claim
    site: Site
    flavour: Flavour
    variables: Mapping[str, str] = field(default_factory=dict)
    checked_at: Site | None = None

    @property
    def places(self) -> list[Site | Span]:
        """Where a directive is about it."""
        return [self.claim.span] if self.flavour == "comment" else [self.site, self.checked_at or self.site]


@dataclass(eq=False)
class Finding:
    """An answer goes beside `site`. `sites` are all the statements that state or use the equation."""

    ode: Ode
    span: Span
    label: str
    flavour: Flavour
    site: Site
    sites: list[Site]
    variables: Mapping[str, str] = field(default_factory=dict)
    symbols: Mapping[str, Symbol] = field(default_factory=dict)
    offers: list[Offer] = field(default_factory=list)
