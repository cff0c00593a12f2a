import random
from dataclasses import replace

import pytest
import sympy as sp

from symode.advisor.odeadv import classify
from symode.advisor.types import TYPES
from symode.algebra import budget
from symode.algebra.system import System
from symode.errors import InputError, NotAnODEError, UnsolvedError
from tests.advisor.rebuilding import classified, first_order, is_the_equation

A, C, D = (f"homogeneous class {letter}" for letter in "ACD")
ABEL_A, ABEL_B, ABEL_C = (f"Abel second kind class {letter}" for letter in "ABC")

CASES = {
    "y' = 0": ["quadrature"],
    "y' = sqrt(x^2)/x": ["quadrature"],
    "dP/dt = r P (1 - P/K)": ["quadrature"],
    "y' = sin(x)^2 + cos(x)^2 + y^2": ["quadrature"],
    "y'^2 + y^2 = 9": ["quadrature"],
    "y' = x y + x + y + 1": ["separable"],
    "y' = e^(x + y)": ["separable"],
    "y' = sin(x + y) + sin(x - y)": ["separable"],
    "y' = f(x) g(y)": ["separable"],
    "y' = abs(x) y": ["separable"],
    "x^2 y'^2 + 3 x y y' + 2 y^2 = 0": ["separable"],
    "y' + f(x) y = g(x)": ["linear"],
    "(2x y + 3) dx + (x^2 - 1) dy = 0": ["linear"],
    "y y' + y^2 = x y": ["linear"],
    "y' = floor(x) y + 1": ["linear"],
    "(y' - x)(y' - x - y) = 0": ["linear"],
    "1/y' = x + y^2": ["linear class B"],
    "y' = e^(x - y) + x": ["linear class C"],
    "x y' = y (x ln(x^2/y) + 2)": ["linear class C"],
    "y' = y/x + tan(y/x)": [A],
    "y' = f(y/x)": [A],
    "x y' = y + sqrt(x^2 + y^2)": [A],
    "y' = y/(x + y)": [A, "rational", ABEL_A],
    "x y y' = x^2 + y^2": [A, "rational", "Bernoulli"],
    "(2x + y) dx + (x + 2y) dy = 0": [A, "exact", "rational", ABEL_A],
    "x y'^2 + x = 2y": [A, "d'Alembert"],
    "y' = (x + y - 3)/(x - y - 1)": [C, "rational", ABEL_A],
    "y' = x^2 + 2 x y + y^2": [C, "Riccati"],
    "y' = f(a x + b y + c)": [C],
    "y' = f((y + 1)/(x - 5))": [C],
    "2y y'^2 + (5 - 4x) y' + 2y = 0": [C, "d'Alembert"],
    "x y' = y + g(x) f(y/x)": [D],
    "x y' - y = x y^2 + x^3": [D, "rational", "Riccati"],
    "(x cos(y) + sin(x)) y' + y cos(x) + sin(y) = 0": ["exact"],
    "y' = -(1/x + y^2)/(2 x y + 1/y)": ["exact", "rational"],
    "e^y dx + (x e^y + 2y) dy = 0": ["exact", "x=G(y,y')"],
    "y' = (x^2 + y)/(y^2 + x)": ["rational"],
    "y = x y' + f(y')": ["Clairaut"],
    "(3x + 1) y'^2 - 3(y + 2) y' + 9 = 0": ["Clairaut"],
    "y^2 - 2 x y y' + (x^2 - 1) y'^2 = 1": ["Clairaut"],
    "y' + p(x) y = q(x) y^n": ["Bernoulli"],
    "y' + y/x = x sqrt(y)": ["Bernoulli"],
    "x y' + y = y^2 ln(x)": ["Bernoulli"],
    "y' = (y - x ln(x))^2/x^2 + ln(x)": ["Riccati"],
    "y' = y^2 + x y + x - 1": ["Riccati"],
    "x y' = y^2 + x": ["rational", "Riccati"],
    "y' = x^2 + y^2": ["Riccati special"],
    "y' + a y^2 = b x^n": ["Riccati special"],
    "y' = (y + sin(x))^3 + x": ["Abel first kind"],
    "y y' = y + 1/x": ["rational", ABEL_A],
    "(y + g(x)) y' = y^2 + f(x)": [ABEL_A],
    "(x^2 y - 1) y' = x y^2 - 1": ["rational", ABEL_B],
    "(e^x y + 1) y' = y^3 + x": [ABEL_C],
    "y = 2x y' + ln(y')": ["d'Alembert"],
    "x^2 y'^2 - y (y - 2x) y' + y^2 = 0": [A, "d'Alembert"],
    "y = y' + sin(y')": ["y=g(y')"],
    "x = y'^5 + y'": ["x=g(y')"],
    "y (x^3 + y'^3) = 3 x y y'": ["0=G(x,y')"],
    "y^2 = y'^3 + y'": ["0=G(y,y')"],
    "x y'^2 + y y' + x^3 = 0": ["y=G(x,y')"],
    "y' = abs(y) + x": ["x=G(y,y')"],
    "y' = F(x, y)": [],
    "y' = sin(x y)": [],
    "y' = abs(y) + x^2": [],
    "y' = y^n + y + x^2": [],
    "y' = y^2 + sin(y)/10^30 + x^2": [],
    "(y' - x)(y' - sin(x y)) = 0": [],
}


def names(text, *types):
    return [match.name for match in classified(text, *types)]


def evidence(text, *types):
    match = classified(text, *types)[0]
    return match.form, {label: str(value) for label, value in match.coefficients}


@pytest.mark.parametrize(("text", "expected"), CASES.items(), ids=CASES)
def test_types_with_evidence_that_gives_the_equation_back(text, expected):
    assert names(text) == expected


def test_every_type_has_a_case():
    assert {name for expected in CASES.values() for name in expected} == set(TYPES)


def test_the_check_of_the_evidence_notices_a_wrong_coefficient():
    ode = first_order("y' = x y^2 + y + x")
    (match,) = classify(ode)
    (label, value), *others = match.coefficients
    assert not is_the_equation(replace(match, coefficients=((label, -value), *others)), ode)


@pytest.mark.parametrize("seed", range(3))
def test_multiplying_through_and_expanding_changes_no_type_but_exactness(seed):
    rng, plain = random.Random(seed), ["exact", ABEL_A, ABEL_B]
    for text in rng.sample([text for text, types in CASES.items() if not set(types) & set(plain)], 12):
        ode = first_order(text)
        factor = rng.choice([1 + ode.x**2, sp.exp(ode.x) * (ode.y + 3), -1 / (ode.x + ode.y)])
        disguised = replace(ode, F=sp.expand_mul(factor * ode.F))
        assert [match.name for match in classify(disguised) if match.name != "exact"] == CASES[text], (text, factor)


@pytest.mark.parametrize(
    ("text", "form", "values"),
    [
        (
            "y' = (y - x ln(x))^2/x^2 + ln(x)",
            "y′ = f₂(x)·y² + f₁(x)·y + f₀(x)",
            {"f₂(x)": "x**(-2)", "f₁(x)": "-2*log(x)/x", "f₀(x)": "(log(x) + 1)*log(x)"},
        ),
        ("y' + y cos(x) = sin(2x)/2", "y′ + f(x)·y = g(x)", {"f(x)": "cos(x)", "g(x)": "sin(2*x)/2"}),
        ("y' = ln(x^2) y", "y′ = f(x)·g(y)", {"f(x)": "log(x**2)", "g(y)": "y"}),
        ("y' = sin(2x + 4y + 1)", "y′ = f(a·x + b·y)", {"a": "2", "b": "4", "f(u)": "sin(u + 1)"}),
        ("y = x y' - y'^2", "y = x·y′ + g(y′)", {"g(p)": "-p**2"}),
        ("dx/dt = t x + f(t)", "x′ + h(t)·x = g(t)", {"h(t)": "-t", "g(t)": "f(t)"}),
        ("du/dp = u/p + sin(u/p)", "u′ = f(u/p)", {"f(v)": "v + sin(v)"}),
        ("y' + y = x y^n", "y′ + f(x)·y = g(x)·y^m", {"f(x)": "1", "g(x)": "x", "m": "n"}),
        ("y' = sqrt(x y)", "y′ = f(x)·g(y) (locally)", {"f(x)": "sqrt(x)", "g(y)": "sqrt(y)"}),
        ("y'^2 = 9 - y^2", "y′ = g(y) (one branch shown)", {"g(y)": "sqrt(9 - y**2)"}),
    ],
)
def test_evidence_is_in_the_users_terms_and_letters(text, form, values):
    assert evidence(text) == (form, values)


@pytest.mark.parametrize("text", ["(3y - 2) y'^2 + 4y = 4", "(2 x y - x^2) y'^2 - 6 x y y' - y^2 + 2 x y = 0"])
def test_real_branches_have_real_evidence(text):
    values = [value for match in classify(first_order(text)) for _, value in match.coefficients]
    assert values
    assert not sp.Tuple(*values).has(sp.I)


@pytest.mark.parametrize(
    ("text", "subset", "expected"),
    [
        ("y' = x y^2", ["Clairaut", "Bernoulli"], ["Bernoulli"]),
        ("y' = x y^2", ["Riccati", "separable"], ["separable"]),
        ("y' = x y^2", ["Clairaut"], []),
        ("y' = 2y", ["separable"], ["separable"]),
        ("y' = 2y", ["Linear, class A"], ["linear"]),
        ("y' = x + y^2", ["riccati"], ["Riccati"]),
        ("y' = y/(x + y)", ["linear class B"], ["linear class B"]),
        ("y' = y/(x + y)", ["Abel", "homogeneous"], [A, ABEL_A]),
        ("y' = y^3 + x", ["Abel 1st type"], ["Abel first kind"]),
        ("y = y'^2", ["y = g(y′)"], ["y=g(y')"]),
    ],
)
def test_a_subset_is_tested_in_the_papers_order(text, subset, expected):
    assert names(text, *subset) == expected


def test_an_unknown_type_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match="Ricatti") as error:
        classify(first_order("y' = y"), ["Ricatti"])
    assert all(name in str(error.value) for name in TYPES)


x, y = sp.Symbol("x"), sp.Function("y")


@pytest.mark.parametrize(
    "equation",
    [
        y(x).diff(x) - y(x - 1),
        y(x).diff(x) - sp.Integral(y(x), x),
        (y(x).diff(x) + 1) ** 2 - y(x).diff(x) * (y(x).diff(x) + 2) - x,
    ],
    ids=["delay", "integral", "cancelled"],
)
def test_what_is_no_ode_gets_no_type(equation):
    with pytest.raises(NotAnODEError):
        classify(System((equation,), (y(x),)).first_order)


@pytest.mark.parametrize("text", ["y' = floor(x y^2) + x^2", "y' = (x + y + sin(x) + a + b)^40"])
def test_giving_up_is_not_reported_as_having_no_type(text):
    with pytest.raises(UnsolvedError, match="could not be classified"):
        classify(first_order(text))
    assert budget.attempt(60, classify, first_order(text)) is None
