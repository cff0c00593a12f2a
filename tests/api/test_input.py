"""What users bring: it is understood, or gets a typed error that says what to change."""

from fractions import Fraction

import pytest
import sympy as sp
from sympy import Eq, exp, sin, sqrt

import symode
from symode import buisym, canoni, equinv, fatint, odeadv, odepde, odetest, odsolve, symgen, symtest
from tests.api.names import C1, C, F, P, Y, a, b, f, g, h, ode, t, x, y, z

GROWTH = P - Y(x)
TAKING_AN_EQUATION = [
    *(odsolve, symgen, fatint, canoni, odepde, odeadv),
    lambda equation: odetest(x, equation),
    lambda equation: symtest([0, 1], equation),
]


@pytest.mark.parametrize(
    ("equation", "error", "advice"),
    [
        ("__import__('os').abort()", symode.InputError, "is a string"),
        (None, symode.InputError, "SymPy expression"),
        (P == Y(x), symode.InputError, "not with =="),  # noqa: SIM300 - as a user would write it
        (P > 1, symode.InputError, "must be an expression"),
        (P - 1 / sp.S.Zero, symode.InputError, "divides by zero"),
        (P - sp.oo * x, symode.InputError, "no finite value"),
        (P - sp.Float("1e100000"), symode.LimitError, "too large"),
        (Y(x) - x, symode.NotAnODEError, "no derivative"),
        (sp.Derivative(y, x) - y, symode.NotAnODEError, r"Function\('y'\)\(x\)"),
        (z(x, t).diff(x) - z(x, t).diff(t), symode.NotAnODEError, "PDE"),
        (P - Y(x - 1), symode.NotAnODEError, r"y\(x - 1\)"),
        (P - sp.Integral(Y(x), x), symode.NotAnODEError, "differentiate"),
        (P + z(x).diff(x), symode.AmbiguousUnknownError, r"y\(x\), z\(x\)"),
        (f(x).diff(x) + g(x).diff(x), symode.AmbiguousUnknownError, "second argument"),
        (P - y, symode.InputError, "both a symbol and the unknown"),
        (P - sp.Symbol("x", positive=True), symode.InputError, "two symbols named x"),
        (P - sp.Function("y", real=True)(x), symode.InputError, "two functions named y"),
        (P - sp.Symbol("q", imaginary=True), symode.InputError, "real number"),
    ],
)
def test_a_bad_equation_is_refused_by_every_command(equation, error, advice):
    for command in TAKING_AN_EQUATION:
        with pytest.raises(error, match=advice):
            command(equation)


@pytest.mark.parametrize(
    ("call", "error", "advice"),
    [
        (lambda: symgen(P.diff(x) - Y(x)), symode.OrderError, "first-order"),
        (lambda: odsolve(P.diff(x) - Y(x), way=3), symode.OrderError, "leave them out"),
        (lambda: odsolve(GROWTH, z(x)), symode.NotAnODEError, "check the unknown"),
        (lambda: odsolve(GROWTH, y), symode.InputError, "function of a symbol"),
        (lambda: odsolve([P - 1, P - 2]), symode.InputError, "one equation for each"),
        (lambda: odsolve([P - 1, z(t).diff(t)]), symode.NotAnODEError, "different variables"),
        (lambda: odsolve(GROWTH, way=7), symode.InputError, "abaco1"),
        (lambda: odsolve(GROWTH, way=3, hint=[0, "*"]), symode.InputError, "not both"),
        (lambda: odsolve(GROWTH, scheme="both"), symode.InputError, "can or fat"),
        (lambda: odsolve(GROWTH, timeout=0), symode.InputError, "positive"),
        (lambda: symgen(GROWTH, ngun=0), symode.InputError, "from 1"),
        (lambda: odsolve(GROWTH, ics=(0, 1)), symode.InputError, "dictionary"),
        (lambda: odsolve(GROWTH, ics={z(0): 1}), symode.InputError, "not the unknown"),
        (lambda: odsolve(GROWTH, ics={Y(0): x}), symode.InputError, "constant point and value"),
        (lambda: odsolve(GROWTH, hint="[0, *]"), symode.HintError, "a hint is"),
        (lambda: odsolve(GROWTH, hint=[x]), symode.HintError, "a hint is"),
        (lambda: odsolve(GROWTH, hint=["*", 0]), symode.HintError, "only its second"),
        (lambda: odsolve(GROWTH, hint=[f, 0]), symode.HintError, r"as in f\(x\)"),
        (lambda: odsolve(GROWTH, hint=[0, P]), symode.HintError, "derivative"),
        (lambda: odsolve(GROWTH, hint=[f(x), g(y) + h(x)]), symode.HintError, "two unknown functions"),
        (lambda: odsolve(GROWTH, hint=[1, y]), symode.TrivialSymmetryError, "along itself"),
        (lambda: equinv([0, 0]), symode.TrivialSymmetryError, "zero"),
        (lambda: symtest([0, 0], GROWTH), symode.TrivialSymmetryError, "zero"),
        (lambda: symtest(x, GROWTH), symode.InputError, r"\[xi, eta\]"),
        (lambda: canoni([a, b]), symode.AmbiguousUnknownError, r"u\(t\)"),
        (lambda: buisym(Eq(Y(x), x)), symode.InputError, "no free constant"),
        (lambda: buisym(Eq(Y(x), a * x + b)), symode.InputError, "any of a, b"),
        (lambda: buisym(Eq(Y(x), a * x), constant=b), symode.InputError, "no constant b"),
        (lambda: buisym(GROWTH), symode.InputError, "use symgen"),
        (lambda: odetest([], GROWTH), symode.InputError, "empty"),
        (lambda: odeadv(GROWTH, types=["cubic"]), symode.InputError, "Riccati"),
        (lambda: odeadv(GROWTH, types=3), symode.InputError, "names"),
    ],
)
def test_a_bad_argument_is_refused(call, error, advice):
    with pytest.raises(error, match=advice):
        call()


def test_a_failure_lists_what_was_tried():
    with pytest.raises(symode.UnsolvedError) as failure:
        symgen(ode(x + y**3), way=2)
    assert failure.value.tried == ("way 2",)


def test_the_time_limit_ends_a_search():
    with pytest.raises(symode.TimeLimitError):
        symgen(ode(sin(x * y) + exp(x) / (x + y)), hint=[f(x), "*"], ngun=30, timeout=0.01)


@pytest.mark.parametrize(
    ("equation", "options", "solution"),
    [
        (sp.Derivative(x * Y(x), x) - 1, {}, Eq(Y(x), C1 / x + 1)),
        (P + f(x).diff(x) * Y(x), {}, Eq(Y(x), C1 * exp(-f(x)))),
        (f(t).diff(t) - f(t), {}, Eq(f(t), C1 * exp(t))),
        (P + z(x).diff(x), {"unknown": z(x)}, Eq(z(x), C1 - Y(x))),
        (P + z(x).diff(x), {"unknown": z}, Eq(z(x), C1 - Y(x))),
        (P - C1 * Y(x), {}, Eq(Y(x), sp.Symbol("C2") * exp(C1 * x))),
        (P - 0.1 * Y(x), {"ics": {Y(0): 2.5}}, Eq(Y(x), 5 * exp(x / 10) / 2)),
        (P - 1 / 3, {"ics": {Y(0): Fraction(1, 7)}}, Eq(Y(x), x / 3 + sp.Rational(1, 7))),
        (GROWTH, {"ics": [Eq(Y(a), b)]}, Eq(Y(x), b * exp(x - a))),
        (GROWTH, {"ics": {P.subs(x, 0): 2}}, Eq(Y(x), 2 * exp(x))),
    ],
)
def test_an_equation_is_understood(equation, options, solution):
    found = odsolve(equation, timeout=120, **options)[0]
    assert found.lhs == solution.lhs
    assert sp.simplify(found.rhs - solution.rhs) == 0


@pytest.mark.parametrize(
    "rate", [sp.Symbol("k", positive=True), sp.Dummy("x"), sp.IndexedBase("k")[0], sp.Symbol("y'")]
)
def test_results_are_in_the_callers_own_symbols(rate):
    time, size = sp.Symbol("x", real=True), sp.Function("y", positive=True)
    equation = size(time).diff(time) - rate * size(time)
    assert odsolve(equation)[0] == Eq(size(time), C1 * exp(rate * time))
    assert symgen(equation, hint=[0, f(time)]).eta == exp(rate * time)
    assert fatint(equation, hint=[0, f(time)]) == exp(-rate * time)
    assert equinv([1, rate], size(time)).lhs == size(time).diff(time)


def test_a_declared_sign_is_used():
    positive = sp.Symbol("x", positive=True)
    slope = sqrt(x**2 + 2 * x + 1) / (x + 1)
    assert odetest(x, P - slope).verdict == "partial"
    assert odetest(positive, (P - slope).subs(x, positive)).verdict in ("proved", "confirmed")
    assert not odsolve(ode(y**2 - sp.Symbol("k", positive=True)))[0].has(sp.I)


def test_only_a_long_float_may_be_rounded():
    assert odetest(exp(0.693 * x), P - sp.log(2) * Y(x)).verdict == "confirmed"
    assert odetest(exp(0.695 * x), P - sp.log(2) * Y(x)).verdict == "refuted"
    assert odetest(0.5 * x**2, P - 1.1 * x).verdict == "refuted"


@pytest.mark.parametrize(
    ("claim", "equation", "verdict"),
    [
        (Eq(x**2 + y**2, C), Y(x) * P + x, "proved"),
        (x**2 + Y(x) ** 2 - C, Y(x) * P + x, "proved"),
        ([Eq(Y(x), sqrt(C - x**2)), Eq(Y(x), -sqrt(C - x**2))], Y(x) * P + x, "proved"),
        ([Eq(Y(x), sqrt(C - x**2)), Eq(Y(x), sqrt(C + x**2))], Y(x) * P + x, "refuted"),
        ([Eq(x, 2 * t + C), Eq(Y(x), t**2)], Y(x) - P**2, "proved"),
        ([Eq(x, 3 * t + C), Eq(Y(x), t**2)], Y(x) - P**2, "refuted"),
        ([sin(x), sp.cos(x)], [P - z(x), z(x).diff(x) + Y(x)], "proved"),
        ([sp.cos(x), sin(x)], [P - z(x), z(x).diff(x) + Y(x)], "refuted"),
    ],
)
def test_each_form_of_a_claim_in_either_order(claim, equation, verdict):
    assert odetest(claim, equation).verdict == odetest(equation, claim).verdict == verdict


def test_a_system_may_be_an_equation_between_matrices():
    state = sp.Matrix([Y(x), z(x)])
    equation = Eq(state.diff(x), sp.Matrix([[0, 1], [-1, 0]]) * state)
    answer = odsolve(equation, ics={Y(0): 0, z(0): 1}, timeout=120)
    assert list(answer) == [(Eq(Y(x), sin(x)), Eq(z(x), sp.cos(x)))]
    assert odetest(answer, equation)


@pytest.mark.parametrize(
    ("symmetry", "unknown"),
    [([1, 0], Y(x)), ([t, y], Y(t)), ([t, 2 * x], sp.Function("x")(t)), ([t, z(t)], z(t)), ([1, f(x)], Y(x))],
)
def test_the_unknown_of_a_symmetry_is_found(symmetry, unknown):
    assert equinv(symmetry).lhs.expr == unknown


def test_a_symmetry_remembers_its_unknown():
    assert equinv(symgen(z(t).diff(t) - t)) == Eq(z(t).diff(t), F(t))


@pytest.mark.parametrize(("solution", "unknown"), [(Eq(f(x), C * x), f(x)), (Eq(t * f(t), C), f(t)), (C * f(x), Y(x))])
def test_the_unknown_of_a_solution_is_found(solution, unknown):
    assert buisym(solution).unknown == unknown


def test_the_constant_may_be_named():
    assert buisym(Eq(Y(x), a * exp(C * x)), constant=a).eta == exp(C * x)
