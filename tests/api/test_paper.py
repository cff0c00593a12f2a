"""The paper's worked examples, each by the way or hint that it names."""

import pytest
import sympy as sp
from sympy import Eq, acos, atan, cos, exp, log, sin, sqrt, tanh

from symode import buisym, odeadv, odetest, odsolve, symgen, symtest
from tests.api.names import C1, C, F, P, Y, a, f, g, is_multiple, ode, x, y

u = sp.Symbol("u")

RICCATI = ode((y - x * log(x)) ** 2 / x**2 + log(x))
WITH_ANY_FUNCTION = ode(F((y - x * log(x)) / x) + log(x))
HINTED = ode((x + cos(exp(y) + (x + 1) * exp(-x))) / exp(y + x))
KAMKE_120 = x * P - Y(x) * (x * log(x**2 / Y(x)) + 2)
KAMKE_236 = x * (Y(x) + 4) * P - Y(x) ** 2 - 2 * Y(x) - 2 * x
KAMKE_357 = x * P * log(x) * sin(Y(x)) + cos(Y(x)) * (1 - x * cos(Y(x)))
NUMBER_593 = ode(exp(x) / sqrt(y) * F(sqrt(y**3) - 3 * exp(x) / 2))
BERNOULLI = P + f(x) * Y(x) + g(x) * Y(x) ** a

EXAMPLES = {
    "Riccati": (RICCATI, {"way": 3}, x, x + y),
    "any function": (WITH_ANY_FUNCTION, {"way": 3}, x, x + y),
    "hint": (HINTED, {"hint": [f(x), x * g(y)]}, exp(x), x * exp(-y)),
    "Kamke 120": (KAMKE_120, {"way": "abaco1"}, 0, -exp(-x) * y),
    "Kamke 236, polynomial": (KAMKE_236, {"way": 3}, 4 * x + x**2, x * y + 4 * x),
    "Kamke 357": (KAMKE_357, {"way": 5}, 0, (cos(2 * y) * x / 2 + x / 2) / (2 * x * log(x) * sin(y))),
    "593": (NUMBER_593, {"way": "abaco2"}, exp(-x), 1 / sqrt(y)),
    "Bernoulli": (BERNOULLI, {"hint": [0, "*"]}, 0, y**a * exp(sp.Integral(f(x), x) * (a - 1))),
}


@pytest.mark.parametrize(("equation", "options", "xi", "eta"), EXAMPLES.values(), ids=EXAMPLES)
def test_symgen_finds_the_printed_infinitesimals(equation, options, xi, eta):
    assert is_multiple(symgen(equation, **options), xi, eta)
    assert symtest([xi, eta], equation)


@pytest.mark.parametrize(("equation", "options"), [each[:2] for each in EXAMPLES.values()], ids=EXAMPLES)
@pytest.mark.parametrize("scheme", ["can", "fat"])
def test_odsolve_solves_it_by_each_scheme(equation, options, scheme):
    answer = odsolve(equation, scheme=scheme, timeout=120, **options)
    assert answer.branches[0].general
    assert odetest(answer, equation, timeout=120)
    assert answer.steps[1].title == {"can": "Canonical coordinates", "fat": "Integrating factor"}[scheme]


def test_the_rational_ansatz_serves_kamke_236_too():
    assert symtest(symgen(KAMKE_236, way=4), KAMKE_236).verdict == "proved"


@pytest.mark.parametrize(
    ("equation", "printed"),
    [
        (RICCATI, x * sqrt(5) / 2 * tanh(-sqrt(5) * log(x) / 2 + sqrt(5) * C / 2) + x * log(x) + x / 2),
        (WITH_ANY_FUNCTION, Eq(log(x), C - sp.Integral(1 / (1 + u - F(u)), (u, (y - x * log(x)) / x)))),
        (HINTED, log(2 * atan((exp(-(exp(-x) + C)) - 1) / (exp(-(exp(-x) + C)) + 1)) - (x + 1) * exp(-x))),
        (KAMKE_120, x**2 * exp(C * exp(-x))),
        (KAMKE_357, acos(2 * log(x) / (2 * x + C))),
    ],
)
def test_the_printed_solutions_hold(equation, printed):
    assert odetest(printed, equation, timeout=120)


@pytest.mark.parametrize("equation", [RICCATI, HINTED, KAMKE_120, KAMKE_357])
def test_what_the_paper_solves_for_y_is_explicit(equation):
    solution = odsolve(equation, timeout=120)[0]
    assert solution.lhs == Y(x)
    point = {x: sp.Rational(3, 2), C1: sp.Rational(1, 5)}
    residual = (equation.lhs - equation.rhs if isinstance(equation, Eq) else equation).subs(Y(x), solution.rhs).doit()
    assert abs(residual.evalf(30, subs=point)) < 1e-20


def test_an_arbitrary_function_is_integrated_up_to_a_point():
    [integral] = odsolve(WITH_ANY_FUNCTION)[0].atoms(sp.Integral)
    [(_, point)] = integral.limits
    assert point.has(Y(x))


def test_bernoulli_excludes_the_linear_case():
    assert odsolve(BERNOULLI, hint=[0, "*"], timeout=120).provided == (sp.Ne(a, 1),)


def test_the_types_that_the_paper_names():
    assert list(odeadv(RICCATI)) == ["Riccati"]
    assert "Abel second kind class B" in odeadv(KAMKE_236)


def test_the_way_back_from_a_printed_solution():
    assert is_multiple(buisym(Eq(Y(x), x**2 * exp(C * exp(-x)))), 0, y * exp(-x))
