"""Each method on equations of its class. The answers are checked here by a plain numerical substitution too."""

import pytest
import sympy as sp

from symode.algebra.budget import within
from symode.errors import InputError, NotAnODEError, TimeLimitError, UnsolvedError
from symode.solve.odsolve import solve
from tests.solve.reading import check, solved, system

x, constant = sp.symbols("x C1")


def assert_general(ode, method):
    answer = solved(ode)
    assert method in answer.method
    general = answer.solutions[0]
    assert general.general
    equation = general.equations[0]
    if general.kind == "explicit" and not equation.has(sp.Integral):
        (left,) = system(ode).equations
        residual = left.subs(equation.lhs, equation.rhs).doit()
        values = {s: sp.Rational(3 + i, 11) for i, s in enumerate(sorted(residual.free_symbols, key=str))}
        assert abs(complex(residual.evalf(30, subs=values, maxn=60))) < 1e-20
    return general


@pytest.mark.parametrize(
    ("ode", "method"),
    [
        ("y' = (1 + y^2)/(1 + x)", "separable"),
        ("x y' + 3y = sin(x)", "linear"),
        ("y' + y/x = x y^3", "Bernoulli"),
        ("(x cos(y) + 3y^2) y' + sin(y) + 1 = 0", "exact"),
        ("x y' = y + x exp(y/x)", "homogeneous"),
        ("(x + y^3 + y) y' = y", "linear in x"),
        ("y' = F(x^2 y + sin(x))/x^2 - 2y/x - cos(x)/x^2", "linear symmetries"),
        ("y' = x^5 y^5 exp(-4x) + y (1 - 1/x) + exp(x)", "Chini"),
        ("y y' + x + f(x^2 + y^2) g(x) = 0", "visible factors"),
        ("y'/cos(y)^2 = tan(y)^2 + x", "substitution"),
    ],
)
def test_equations_of_first_degree(ode, method):
    assert_general(ode, method)


@pytest.mark.parametrize(
    ("ode", "method"),
    [
        ("y' = y^2 - y cos(x) - sin(x)", "particular solution"),
        ("y' + y^2 = x^2 + 5", "Kovacic"),
        ("y' + y^2 = 1 + 6/x^2", "Kovacic"),
        ("y' + y^2 = 3x - 1", "Airy"),
        ("y' + y^2 = a x^n", "Bessel"),
        ("y' + y^2 = exp(x) + 1/9", "Bessel"),
        ("y' + y^2 = 1/x^5", "Airy"),
        ("y' + y^2 = x^2 + a", "confluent"),
        ("y' + y^2 = 1 + a/x + b/x^2", "confluent"),
        ("y' + y^2 = a/x^2 + b/(x - 1)^2 + c/(x (x - 1))", "hypergeometric"),
        ("(x^2 + y) y' = 1", "Airy"),
    ],
)
def test_riccati_equations(ode, method):
    assert_general(ode, method)


@pytest.mark.parametrize(
    ("ode", "method"),
    [
        ("y' + y^3 + 2x y^2 = 0", "Airy"),
        ("x y' + y^3 + 5x y^2 = 0", "Abel"),
        ("x^2 y' + 2y^3 = 2x^2 y^2", "Abel, exchanged into Abel"),
        ("y' = exp(x) y^2 + y^3", "Abel"),
    ],
)
def test_abel_equations_without_a_constant_invariant(ode, method):
    assert_general(ode, method)


@pytest.mark.parametrize(
    ("ode", "method", "kind"),
    [
        ("y = x y' + exp(y')", "Clairaut", "explicit"),
        ("y = 2x y' + y^2 y'^3", "conserved quantity", "explicit"),
        ("y = 2x y' + sin(y')", "differentiation", "parametric"),
        ("x = y'^3 + exp(y')", "differentiation", "parametric"),
        ("y'^2 + y^2 = 4", "separable", "explicit"),
        ("x^3 + y'^3 = 3x y'", "parametrisation", "parametric"),
        ("(x y' - y)^3 + (x y' - y) = x y'^2 exp(y')", "Legendre", "parametric"),
    ],
)
def test_equations_not_solved_for_the_derivative(ode, method, kind):
    assert assert_general(ode, method).kind == kind


def test_each_factor_is_solved():
    check("y'^2 - (x + y) y' + x y = 0", "C1*exp(x)", "C1 + x^2/2")


def test_an_unsolved_factor_is_admitted():
    assert "only 1 of the equation's 2 factors" in solved("(y' - 1) (y' - y^3 - x) = 0").method


def test_a_parametric_solution_can_be_asked_for():
    assert solved("y = y'^2 + x", hint="parametric").solutions[0].kind == "parametric"


def test_without_sym_the_classical_methods_come_before_the_chosen_way():
    ode = "y' + y = x"
    assert solved(ode, way="3").method.startswith("way 3")
    assert solved(ode, way="3", sym=False).method.startswith("linear")


def test_higher_orders_and_systems_are_labelled_as_sympys():
    answer = solved("x' = y\ny' = -x")
    assert "SymPy" in answer.method
    assert len(answer.solutions[0].equations) == 2


def test_a_failure_lists_what_was_tried():
    with pytest.raises(UnsolvedError, match="hint") as failure:
        solved("y' = y^3 + x")
    assert {"abaco1", "abaco2", "way 3", "Abel"} <= set(failure.value.tried)


def test_running_out_of_time_is_its_own_error():
    with pytest.raises(TimeLimitError):
        within(0.01, solve, system("y'^2 + y^2 = f(x)"))


@pytest.mark.parametrize("options", [{"way": "7"}, {"scheme": "other"}])
def test_an_unknown_option_names_the_choices(options):
    with pytest.raises(InputError, match="choose"):
        solved("y' = y", **options)


def test_a_derivative_that_cancels_is_refused():
    with pytest.raises(NotAnODEError):
        solved("(y' + 1)^2 - y'^2 - 2y' = y")


@pytest.mark.parametrize("ode", ["y' + f(x) y = g(x)", "y' + f(x) y + g(x) y^a = 0"])
def test_both_schemes_agree_on_equations_with_arbitrary_functions(ode):
    assert solved(ode, scheme="can").solutions == solved(ode, scheme="fat").solutions
