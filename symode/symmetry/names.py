"""Names for the functions that a result introduces, which never collide with the user's."""

from itertools import count

import sympy as sp
from sympy.core.function import AppliedUndef


def unused_name(stem: str, *expressions: sp.Basic) -> str:
    """The stem, with an index if a symbol or a function in the expressions has that name."""
    taken = {atom.name for atom in sp.Tuple(*expressions).atoms(sp.Symbol, AppliedUndef)}
    return next(name for index in count() if (name := f"{stem}{index or ''}") not in taken)
