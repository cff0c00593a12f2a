import mpmath
import pytest
import sympy as sp

from symode.errors import UnsolvedError
from tests.solve.reading import check, solved


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        ("y' = -x/y, y(1) = -2", "-sqrt(5 - x^2)"),
        ("y' = sqrt(y), y(0) = 4", "(x + 4)^2/4"),
        ("y' = y^3, y(0) = -1", "-1/sqrt(1 - 2x)"),
        ("y' = 1 + y^2, y(0) = 1", "tan(x + pi/4)"),
        ("y' = cos(y)^2, y(0) = pi", "atan(x) + pi"),
        ("y' = 1/x, y(-1) = 0", "ln(-x)"),
        ("y' = r y (1 - y/K), y(0) = y0", "K*y0/(y0 + (K - y0)*exp(-r x))"),
        ("y' = y (1 - y), y(0) = 0", "0"),
        ("y' = y (1 - y), y(0) = 1", "1"),
        ("y' = y^2, y(3) = 0", "0"),
        ("y' = sin(x y), y(0) = 0", "0"),
        ("x y' + y = cos(x), y(0) = 1", "sin(x)/x"),
        ("y' + y = x, y'(0) = 2", "x - 1 - exp(-x)"),
        ("y' = exp(-x^2), y(0) = 0", "sqrt(pi)*erf(x)/2"),
        ("y'' + y = 0, y(0) = 1, y'(0) = 0", "cos(x)"),
    ],
)
def test_the_branch_through_the_point(problem, expected):
    check(problem, expected)


def test_where_uniqueness_fails_each_solution_is_given():
    check("y' = sqrt(y), y(0) = 0", "x^2/4", "0")
    check("y'^2 = 4y, y(0) = 1", "(x + 1)^2", "(x - 1)^2")
    check("y = x y' + y'^2, y(2) = -1", "1 - x", "-x^2/4")
    check("x y' = y, y(0) = 0", "C1*x")


def test_an_implicit_solution_gets_its_constant():
    (solution,) = solved("(5y^4 + 1) y' = 2x, y(2) = 1").solutions
    assert str(solution.equations[0]) == "Eq(y(x)**5 + y(x), x**2 - 2)"


def test_integrals_start_at_the_point():
    (solution,) = solved("y' = f(x) y, y(2) = 3").solutions
    assert str(solution.equations[0].rhs) == "3*exp(Integral(f(u), (u, 2, x)))"


@pytest.mark.parametrize("height", [0, 1])
def test_a_point_where_the_bessel_functions_are_singular(height):
    (solution,) = solved(f"y' = x^2 + y^2, y(0) = {height}").solutions
    expected = mpmath.odefun(lambda x, y: x**2 + y**2, 0, height)(0.5)
    assert complex(solution.equations[0].rhs.subs("x", sp.Rational(1, 2))) == pytest.approx(float(expected))


def test_no_solution_through_the_point_is_said_so():
    with pytest.raises(UnsolvedError, match="through the given point"):
        solved("x y' = y, y(0) = 1")
