"""The functions that we know. A call to any other name is a call to an arbitrary function."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Function:
    name: str
    """SymPy's name, which trees use."""
    spellings: tuple[str, ...]
    """How people type it. We print the first."""
    arities: tuple[int, ...] = (1,)
    elementary: bool = False
    """It may go without brackets, as in `sin x`. The spellings of the others are free for parameters."""


def _elementary(name: str, *spellings: str, arities: tuple[int, ...] = (1,)) -> Function:
    return Function(name, spellings or (name,), arities, elementary=True)


def _special(name: str, *spellings: str, arities: tuple[int, ...] = (1,)) -> Function:
    return Function(name, spellings or (name,), arities)


_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc")
_OTHER_SPELLINGS = {"tan": ("tg",), "cot": ("ctg", "cotg"), "csc": ("cosec",)}

HYPERGEOMETRIC: dict[str, tuple[int, int]] = {f"hyp{p}f{q}": (p, q) for p in range(6) for q in range(6)}
"""The numbers of upper and lower parameters of pFq, whose arguments are flat: `hyp2f1(a, b, c, z)`."""

INVERSE: dict[str, str] = {name + end: f"a{name}{end}" for name in _CIRCULAR for end in ("", "h")}
"""What `sin^-1` and its kin mean."""

_FUNCTIONS = (
    _elementary("exp"),
    _elementary("log", "ln", "log", arities=(1, 2)),
    _elementary("sqrt"),
    *(_elementary(name, name, *_OTHER_SPELLINGS.get(name, ())) for name in INVERSE),
    *(
        _elementary(f"a{name}", f"a{name}", *(f"arc{other}" for other in (name, *_OTHER_SPELLINGS.get(name, ()))))
        for name in _CIRCULAR
    ),
    *(_elementary(f"a{name}h", f"a{name}h", f"arc{name}h", f"ar{name}h") for name in _CIRCULAR),
    _special("Abs", "abs", "Abs"),
    _special("sign", "sign", "sgn"),
    _special("cbrt"),
    _special("root", arities=(2,)),
    _special("atan2", arities=(2,)),
    _special("re", "Re", "re"),
    _special("im", "Im", "im"),
    _special("arg"),
    _special("conjugate", "conjugate", "conj"),
    _special("floor"),
    _special("ceiling", "ceil", "ceiling"),
    _special("Max", "max", "Max", arities=tuple(range(2, 10))),
    _special("Min", "min", "Min", arities=tuple(range(2, 10))),
    _special("Mod", "mod", "Mod", arities=(2,)),
    _special("Heaviside", "Heaviside", "heaviside", arities=(1, 2)),
    _special("DiracDelta", "DiracDelta", "Dirac", "dirac", arities=(1, 2)),
    _special("factorial"),
    _special("binomial", arities=(2,)),
    _special("gamma", "Gamma", "gamma"),
    _special("loggamma"),
    *(_special(name, arities=(2,)) for name in ("uppergamma", "lowergamma", "polygamma", "polylog", "expint")),
    _special("lerchphi", arities=(3,)),
    _special("LambertW", "LambertW", "lambertw", arities=(1, 2)),
    *map(_special, ("erf", "erfc", "erfi", "erfinv", "erfcinv", "Ei", "li", "Li", "Si", "Ci", "Shi", "Chi", "sinc")),
    _special("fresnels", "fresnels", "FresnelS"),
    _special("fresnelc", "fresnelc", "FresnelC"),
    *(_special(f"bessel{kind}", f"bessel{kind}", f"Bessel{kind.upper()}", arities=(2,)) for kind in "jyik"),
    *(_special(f"airy{kind}i", f"airy{kind}i", f"Airy{kind.upper()}i", f"{kind.upper()}i") for kind in "ab"),
    *map(_special, ("airyaiprime", "airybiprime", "elliptic_k")),
    _special("elliptic_f", arities=(2,)),
    _special("elliptic_e", arities=(1, 2)),
    _special("elliptic_pi", arities=(2, 3)),
    *(_special(name, arities=(2,)) for name in ("legendre", "hermite", "laguerre", "chebyshevt", "chebyshevu")),
    *(_special(name, arities=(3,)) for name in ("assoc_legendre", "assoc_laguerre", "gegenbauer")),
    *(_special(name, arities=(p + q + 1,)) for name, (p, q) in HYPERGEOMETRIC.items()),
    _special("Subs", "subs", "Subs", arities=(3,)),
)

KNOWN: dict[str, Function] = {function.name: function for function in _FUNCTIONS}
BY_SPELLING: dict[str, Function] = {spelling: function for function in _FUNCTIONS for spelling in function.spellings}
# Capitals as in other systems, but for Asin and Acos: those begin with a constant.
BY_SPELLING |= {
    spelling.title(): function
    for spelling, function in BY_SPELLING.items()
    if function.elementary and spelling != "tg" and spelling not in INVERSE.values()
}

CALCULUS: dict[str, tuple[int, ...]] = {"diff": (1, 2, 3), "int": (2, 4), "intat": (3,)}
"""Operators that are typed like functions and have nodes of their own, with their numbers of arguments."""

_USUAL = re.compile(r"(?:[fghFGH]|phi|psi)(?:\d+|_\w+)?")


def is_usual_function(name: str) -> bool:
    """Whether custom gives this name to arbitrary functions: f, g, h, F, G, H, phi or psi, with any index."""
    return _USUAL.fullmatch(name) is not None
