"""How LaTeX spells letters and functions."""

GREEK = frozenset(
    {
        *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu"),
        *("nu", "xi", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega"),
        *("Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega"),
    }
)
LETTERS = GREEK | {"ell", "hbar"}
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
