"""The Python API. Import its names from `symode` itself."""

from symode.api.commands import buisym, canoni, equinv, fatint, odeadv, odepde, odetest, odsolve, symgen, symtest
from symode.api.results import Check, Classification, Coordinates, Solutions, Symmetry

__all__ = [
    "Check",
    "Classification",
    "Coordinates",
    "Solutions",
    "Symmetry",
    "buisym",
    "canoni",
    "equinv",
    "fatint",
    "odeadv",
    "odepde",
    "odetest",
    "odsolve",
    "symgen",
    "symtest",
]
