"""What a worker can be asked. Requests are hashable and hold no positions, so they serve as cache keys."""

from dataclasses import dataclass
from enum import IntEnum
from typing import Any, Generic, TypeVar

from symode.documents.model import Claim, Ode, Options, SymmetryClaim
from symode.documents.report import ClaimReport
from symode.workers import results

R_co = TypeVar("R_co", covariant=True)

_NO_OPTIONS = Options()


class Lane(IntEnum):
    """The queues of an interactive pool, most urgent first."""

    HOVER = 0
    SOLVE = 1
    CHECK = 2


class Request(Generic[R_co]):
    """A job whose result is an `R_co`, or else a `Failure`."""

    @property
    def lane(self) -> Lane:
        return Lane.SOLVE


@dataclass(frozen=True)
class Bounds:
    """The paper's bounds on the degree of an ansatz, and on the number and size of subproblems. None is automatic."""

    dgun: int | None = None
    ngun: int | None = None
    sgun: int | None = None


@dataclass(frozen=True)
class Read(Request[results.Reading]):
    lane = Lane.CHECK

    ode: Ode


@dataclass(frozen=True)
class Describe(Request[results.Description]):
    """Whatever can be said of an ODE at once."""

    lane = Lane.HOVER

    ode: Ode


@dataclass(frozen=True)
class CheckClaim(Request[ClaimReport]):
    lane = Lane.CHECK

    ode: Ode
    claim: Claim


@dataclass(frozen=True)
class CheckSymmetry(Request[ClaimReport]):
    lane = Lane.CHECK

    ode: Ode
    claim: SymmetryClaim


@dataclass(frozen=True)
class Solve(Request[results.Solved]):
    """With `sym` false, the classical methods are tried before the symmetries."""

    ode: Ode
    options: Options = _NO_OPTIONS
    constant: str = "C"
    sym: bool = True
    bounds: Bounds = Bounds()


@dataclass(frozen=True)
class Odeadv(Request[results.Classification]):
    ode: Ode
    types: tuple[str, ...] | None = None


@dataclass(frozen=True)
class Symgen(Request[results.Symmetries]):
    ode: Ode
    options: Options = _NO_OPTIONS
    bounds: Bounds = Bounds()


@dataclass(frozen=True)
class Fatint(Request[results.IntegratingFactor]):
    ode: Ode
    options: Options = _NO_OPTIONS
    bounds: Bounds = Bounds()


@dataclass(frozen=True)
class Canoni(Request[results.CanonicalCoordinates]):
    """The coordinates of `symmetry`, or else of one that is found. Given a symmetry, `ode` may have no equations."""

    ode: Ode
    options: Options = _NO_OPTIONS
    symmetry: SymmetryClaim | None = None
    bounds: Bounds = Bounds()


@dataclass(frozen=True)
class Odepde(Request[results.DeterminingEquation]):
    ode: Ode


@dataclass(frozen=True)
class Equinv(Request[results.InvariantOde]):
    """`ode` only names the unknown and the variable, and may have no equations."""

    ode: Ode
    symmetry: SymmetryClaim


@dataclass(frozen=True)
class Buisym(Request[results.Symmetries]):
    """The symmetry behind a family of solutions. `ode` may have no equations; if it has, it must admit the result."""

    ode: Ode
    claim: Claim


@dataclass(frozen=True)
class Explore(Request[dict[str, Any]]):
    """The data behind the panel that draws an ODE, ready to be written as JSON. Unless `solve`, only the picture."""

    ode: Ode
    options: Options = _NO_OPTIONS
    claims: tuple[Claim, ...] = ()
    solve: bool = True
    constant: str = "C"

    @property
    def lane(self) -> Lane:
        return Lane.SOLVE if self.solve else Lane.CHECK
