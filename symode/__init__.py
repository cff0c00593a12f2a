"""Classify, solve and check ordinary differential equations, by Lie symmetries.

The commands are those of Cheb-Terrab, Duarte and da Mota (1996), with SymPy objects in and out. They are loaded on
first use, so importing this package does not import SymPy.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from symode.errors import (
    AmbiguousUnknownError,
    HintError,
    InputError,
    LimitError,
    NotAnODEError,
    OrderError,
    SymodeError,
    TimeLimitError,
    TrivialSymmetryError,
    UnsolvedError,
)
from symode.verdict import Verdict

__all__ = [
    "AmbiguousUnknownError",
    "Check",
    "Classification",
    "Coordinates",
    "HintError",
    "InputError",
    "LimitError",
    "NotAnODEError",
    "OrderError",
    "Solutions",
    "Symmetry",
    "SymodeError",
    "TimeLimitError",
    "TrivialSymmetryError",
    "UnsolvedError",
    "Verdict",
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

if TYPE_CHECKING:
    from symode.api import (
        Check,
        Classification,
        Coordinates,
        Solutions,
        Symmetry,
        buisym,
        canoni,
        equinv,
        fatint,
        odeadv,
        odepde,
        odetest,
        odsolve,
        symgen,
        symtest,
    )
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("symode.api"), name)

    def __dir__() -> list[str]:
        return list(__all__)
