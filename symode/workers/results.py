"""What comes back from a worker, as plain data with no SymPy in it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from symode.documents.model import Claim, Evidence, Statement, SymmetryClaim
from symode.documents.report import ClaimReport
from symode.notation.tree import Name, Node, Relation
from symode.verdict import Verdict

N_co = TypeVar("N_co", bound=Node, covariant=True)

_LAST_STEP = "Solution"
"""The title of the step that repeats the solutions."""


@dataclass(frozen=True)
class Failure:
    """Why a job has no result. `message` is plain text for the user.

    "invalid" means that the input cannot be used, and the same request will fail again. "error" means that the
    worker crashed, ran out of memory or met a fault of ours.
    """

    status: Literal["unsolved", "timeout", "invalid", "error"]
    message: str
    tried: tuple[str, ...] = ()

    @classmethod
    def out_of_time(cls, seconds: float) -> Failure:
        return cls("timeout", f"no result within {seconds:g} s; raise the time limit or give a hint")


@dataclass(frozen=True)
class Formula(Generic[N_co]):
    """One expression or relation: as a tree, in the `.ode` language, in LaTeX, and as SymPy prints it."""

    tree: N_co
    text: str
    latex: str
    sympy: str


Equations = tuple[Formula[Relation], ...]


@dataclass(frozen=True)
class Reading:
    """How an ODE was understood. `sympy` is an expression equal to zero, or a tuple of them for a system."""

    sympy: str


@dataclass(frozen=True)
class Infinitesimals:
    xi: Formula[Node]
    eta: Formula[Node]
    way: str = ""

    @property
    def relations(self) -> tuple[Relation, Relation]:
        return Relation(Name("xi"), self.xi.tree), Relation(Name("eta"), self.eta.tree)


@dataclass(frozen=True)
class TypeMatch:
    """One of odeadv's types, with its evidence: the general form, and what each coefficient is here."""

    name: str
    form: str
    coefficients: tuple[tuple[str, Formula[Node]], ...] = ()


@dataclass(frozen=True)
class Classification:
    types: tuple[TypeMatch, ...]


@dataclass(frozen=True)
class Description:
    """What a hover says. Only a single first-order equation has types and a symmetry.

    `types` is None when the equation was not classified, and empty when it is of no known type.
    """

    order: int
    types: tuple[TypeMatch, ...] | None = None
    symmetry: Infinitesimals | None = None


@dataclass(frozen=True)
class Branch:
    """One verified solution: a relation, one for each unknown of a system, or the two of a parametric solution."""

    kind: Literal["explicit", "implicit", "parametric"]
    equations: Equations
    general: bool
    verdict: Verdict


@dataclass(frozen=True)
class Stage:
    """One step of a derivation."""

    title: str
    equations: Equations = ()


@dataclass(frozen=True)
class Solved:
    solutions: tuple[Branch, ...]
    method: str
    steps: tuple[Stage, ...] = ()
    provided: Equations = ()
    """The parameter values that the answer excludes, as `!=` relations."""
    by_sympy: bool = False
    """Whether SymPy's dsolve found it, which is to be said wherever it is written."""


@dataclass(frozen=True)
class Symmetries:
    symmetries: tuple[Infinitesimals, ...]


@dataclass(frozen=True)
class IntegratingFactor:
    factor: Formula[Node]


@dataclass(frozen=True)
class CanonicalCoordinates:
    """In the coordinates r and s, the symmetry is a translation in s. `names` avoid those of the equation."""

    r: Formula[Node]
    s: Formula[Node]
    symmetry: Infinitesimals
    names: tuple[str, str] = ("r", "s")


@dataclass(frozen=True)
class DeterminingEquation:
    equation: Formula[Relation]


@dataclass(frozen=True)
class InvariantOde:
    equation: Formula[Relation]


Insertable = Solved | Symmetries | IntegratingFactor | CanonicalCoordinates | DeterminingEquation | InvariantOde


def statements(result: Insertable, *, steps: bool = False, method: bool = False) -> tuple[Statement, ...]:
    """A result as the items to write under its equation, in a document or on a terminal."""
    match result:
        case Solved():
            shown = [step for step in result.steps if steps and step.title != _LAST_STEP]
            names_method = method or steps or result.by_sympy
            items = [Statement("remark", (), f"Method: {result.method}")] if names_method else []
            items += [Statement("remark", _trees(step.equations), step.title) for step in shown]
            items += [Statement("solution", _trees(branch.equations)) for branch in result.solutions]
            if result.provided:
                items.append(Statement("remark", _trees(result.provided), "provided that"))
            return tuple(items)
        case Symmetries():
            return tuple(Statement("symmetry", symmetry.relations) for symmetry in result.symmetries)
        case IntegratingFactor():
            return (Statement("remark", (Relation(Name("mu"), result.factor.tree),), "Integrating factor"),)
        case CanonicalCoordinates():
            r, s = map(Name, result.names)
            return (
                Statement("remark", (Relation(r, result.r.tree), Relation(s, result.s.tree)), "Canonical coordinates"),
            )
        case DeterminingEquation():
            return (Statement("remark", (result.equation.tree,), "Determining equation"),)
        case InvariantOde():
            return (Statement("equation", (result.equation.tree,)),)


def _trees(equations: Equations) -> tuple[Relation, ...]:
    return tuple(equation.tree for equation in equations)


def claim_report(claim: Claim | SymmetryClaim, result: ClaimReport | Failure) -> ClaimReport:
    """The report on a claim, also when its check failed: that leaves it undecided, and is never an error."""
    if isinstance(result, ClaimReport):
        return result
    stated = isinstance(claim, SymmetryClaim) or claim.evidence is Evidence.STATED
    reason = "the time limit was reached" if result.status == "timeout" else result.message.rstrip(".")
    return ClaimReport(Verdict.UNDECIDED, f"Not checked: {reason}.", marked=stated)
