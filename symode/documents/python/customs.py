"""What people's choice of names says about their code."""

import re

_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")

STEP_NAMES = r"d[tT]|Dt|DT|[dD]elta_?[tT]|Δt|time_?step|h|dx|delta_?x|Δx"
"""In order of preference: beside `dt`, an `h` is a height or a coefficient."""
_STEPS = [re.compile(pattern) for pattern in STEP_NAMES.split("|")]
_TIME = re.compile(r"tt?|ts|t_?(?!0|f$|end|max|min|final|start|init)(?<=_)\w+|tspan|tvals|times?|time_(?!step)\w+")
RHS_NAMES = r"d_?[A-Za-z]+_?d[tx]|rhs|ode|ode_?(?:fun|func|rhs|system)|deriv(?:s|atives?)?"
_RHS = re.compile(RHS_NAMES)
_CONSTANT = re.compile(r"_?[Cc]_?\d*")
_EQUATION = re.compile(r"(?:ode|de|deq|diffeq|eq|eqn|equation|edo|dgl|ivp|system|sys)s?")

EXACT = frozenset(
    {"exact", "analytic", "analytical", "solution", "closed", "exacta", "exacte", "exakt", "exata", "analitica"}
)
"""Beside numerical code, these words offer a formula as the solution."""
REFERENCE = frozenset({"true", "truth", "ref", "reference", "theory", "theoretical", "expected", "sol", "ex", "ana"})
"""These may."""
ANSWER = EXACT | {"sol", "sols", "soln", "solutions", "answer", "ans", "expected", "result", "general", "claim"}
ANSWER |= {"claimed", "candidate", "proposed", "written", "mine", "textbook", "book", "correct"}
"""Beside SymPy code, these words offer a formula as the solution."""
FILLER = frozenset(
    {"y", "u", "f", "fn", "fun", "func", "function", "form", "val", "vals", "values", "arr", "array", "curve"}
    | {"my", "the", "get", "compute", "ode", "ivp", "fine", "dense", "plot", "implicit", "parametric", "general"}
)
"""Words that do not say that a formula is the exact value of something else."""
OUTPUT = frozenset(
    {"out", "output", "gives", "returns", "prints", "yields", "is", "should", "be", "sympy", "particular"}
)
"""Words that introduce what a call has printed."""
TENTATIVE = frozenset(
    {"ansatz", "guess", "trial", "try", "sub", "subs", "substitution", "approx"}
    | {"approximate", "approximation", "series", "taylor", "linear", "linearized", "linearised", "asymptotic"}
    | {"h", "yh", "hom", "homog", "homogeneous", "complementary", "steady", "equilibrium", "transient", "picard"}
)


def words(name: str) -> set[str]:
    """`y_exact2` and `yExact` have the words y and exact, and so has `yexact`."""
    found = set()
    for word in map(str.lower, _WORD.findall(name)):
        found |= {word[0], word[1:]} if word[1:] in EXACT or word[1:] in ("true", "sol", "ref") else {word}
    return found


def step_rank(name: str) -> int | None:
    """None unless it is a name for the step of an integrator."""
    return next((rank for rank, pattern in enumerate(_STEPS) if pattern.fullmatch(name)), None)


def is_time(name: str) -> bool:
    return _TIME.fullmatch(name) is not None


def is_right_hand_side(name: str) -> bool:
    return _RHS.fullmatch(name) is not None


def is_constant_of_integration(name: str) -> bool:
    return _CONSTANT.fullmatch(name) is not None


def is_solution(name: str) -> bool:
    return not words(name).isdisjoint({"sol", "solution", "answer"}) and not is_equation(name)


def is_equation(name: str) -> bool:
    return any(map(_EQUATION.fullmatch, words(name)))
