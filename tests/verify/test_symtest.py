import pytest

from symode.verdict import Verdict
from symode.verify.symtest import check_symmetry
from tests.verify.problems import formula, system


def check(equation, xi, eta):
    ode = system(equation).first_order
    return check_symmetry(ode, ode.plain(formula(xi)), ode.plain(formula(eta)))


@pytest.mark.parametrize(
    ("equation", "xi", "eta"),
    [
        ("y' = (y - x*log(x))^2/x^2 + log(x)", "x", "x + y"),
        ("x*y' = y*(x*log(x^2/y) + 2)", "0", "y*exp(-x)"),
        ("y' = f(y/x)", "x", "y"),
        ("y' + f(x)*y = g(x)", "0", "exp(-Integral(f(x), x))"),
        ("y' = f(x)*y + g(x)*y^n", "0", "y^n*exp((1 - n)*Integral(f(x), x))"),
        ("y'^2 + y^2 = 1", "1", "0"),
        ("x*y'^3 + y*y'^2 + sqrt(x^2 + y^2) = 0", "x", "y"),
        ("sin(y') + y'*exp(y') = log(y/x)", "x", "y"),
        ("(x*y' - y)^2 = (1 + y'^2)*f(x^2 + y^2)", "-y", "x"),
    ],
)
def test_a_symmetry_is_proved(equation, xi, eta):
    outcome = check(equation, xi, eta)
    assert outcome.verdict is Verdict.PROVED
    assert not outcome.trivial


@pytest.mark.parametrize(
    ("equation", "xi", "eta"),
    [
        ("y' = (y - x*log(x))^2/x^2 + log(x)", "x", "x - y"),
        ("y' = f(y/x)", "x", "a*y"),
        ("y' + f(x)*y = g(x)", "0", "exp(Integral(f(x), x))"),
        ("y'^2 + y^2 = 1", "0", "1"),
        ("y'^2 + y^2 + x^2 = -1", "1", "0"),
        ("sin(y') + y'*exp(y') = sin(y/x) + y", "x", "y"),
    ],
)
def test_other_generators_are_refuted(equation, xi, eta):
    outcome = check(equation, xi, eta)
    assert outcome.verdict is Verdict.REFUTED
    assert outcome.message().startswith("Does not satisfy the determining equation: the residual is ")


@pytest.mark.parametrize(("xi", "eta"), [("0", "0"), ("x", "x*(x + y^2)")])
def test_a_generator_along_the_solutions_is_trivial(xi, eta):
    outcome = check("y' = x + y^2", xi, eta)
    assert outcome.verdict.holds
    assert outcome.trivial
    assert "trivial" in outcome.message()


def test_a_symmetry_of_one_region_is_partial():
    outcome = check("y' = Abs(x)*y", "0", "exp(x^2/2)")
    assert outcome.verdict is Verdict.PARTIAL
    assert str(outcome.region) == "x > 0"
