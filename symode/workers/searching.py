"""A document's options -> the engine's description of how to look for a symmetry."""

from dataclasses import asdict

from symode.documents.model import Hint, Ode, Options
from symode.notation import to_sympy
from symode.symmetry.generator import Ansatz, Search
from symode.workers.requests import Bounds

_AUTOMATIC = Bounds()


def search_for(ode: Ode, options: Options, bounds: Bounds = _AUTOMATIC) -> Search:
    hint = _ansatz(options.hint, ode) if isinstance(options.hint, Hint) else options.hint
    return Search(options.way, hint, **{name: bound for name, bound in asdict(bounds).items() if bound is not None})


def _ansatz(hint: Hint, ode: Ode) -> Ansatz:
    eta = hint.eta if isinstance(hint.eta, str) else to_sympy.expression(hint.eta, ode, plain=True)
    return Ansatz(to_sympy.expression(hint.xi, ode, plain=True), eta)
