"""How LaTeX spells letters and functions."""

from symode.notation.functions import BY_SPELLING
from symode.notation.greek import LETTER_OF

LETTERS = frozenset({*LETTER_OF, "ell", "hbar"})
"""The letters that are written as commands."""

ACCENTS = frozenset({"bar", "hat", "tilde"})
"""`\\bar{y}` is the name `y_bar`."""

COMMANDS = {
    **{name: name for name in ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth", "exp")},
    "asin": "arcsin",
    "acos": "arccos",
    "atan": "arctan",
    "log": "ln",
}
"""The functions for which LaTeX has a command of its own, by SymPy's name."""

OPERATORS = {
    "acot": "arccot",
    "asec": "arcsec",
    "acsc": "arccsc",
    "asinh": "arsinh",
    "acosh": "arcosh",
    "atanh": "artanh",
    "acoth": "arcoth",
    "sign": "sgn",
    "airyai": "Ai",
    "airybi": "Bi",
    "LambertW": "W",
}
"""What to put in `\\operatorname` where that is not SymPy's name."""

PRIMED = {"airyaiprime": "airyai", "airybiprime": "airybi"}

BESSEL = {"besselj": "J", "bessely": "Y", "besseli": "I", "besselk": "K"}
"""These are set upright, with the order as a subscript, so that they differ from a current `I_0` or a constant."""

RELATIONS = {"=": "=", "!=": r"\ne", "<": "<", "<=": r"\le", ">": ">", ">=": r"\ge"}

VARIANTS = {f"var{name}": name for name in ("epsilon", "theta", "phi", "rho", "sigma", "kappa")}

_ABROAD = {
    **{"sen": "sin", "senh": "sinh", "arcsen": "asin", "tgh": "tanh", "cotan": "cot", "cossec": "csc"},
    **{"sh": "sinh", "ch": "cosh", "th": "tanh", "cth": "coth"},
    **dict.fromkeys(("arsh", "argsh", "argsinh", "arcsenh"), "asinh"),
    **dict.fromkeys(("arch", "argch", "argcosh"), "acosh"),
    **dict.fromkeys(("arth", "argth", "argtanh"), "atanh"),
}
FUNCTIONS = (
    {spelling: function.name for spelling, function in BY_SPELLING.items() if spelling not in (*LETTERS, "sqrt")}
    | {spelling: name for name, spelling in OPERATORS.items() if len(spelling) > 1}
    | _ABROAD
)
"""The function that `\\name` or `\\operatorname{name}` means."""

VARIABLE_LIKE = frozenset({*"xyztrsuvw", "theta", "phi", "tau", "xi"})
"""Letters that custom gives to things that vary."""
