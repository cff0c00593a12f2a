import pytest
import sympy as sp
from sympy import cos, exp, log, sin, sqrt

from symode.algebra.field import elements
from symode.algebra.isolate import inverse_near, isolate
from symode.algebra.overdetermined import solve_linear_system
from symode.algebra.point import Point, base_point, near

x, y, a = sp.symbols("x y a")


@pytest.mark.parametrize(
    ("equation", "count"),
    [
        (x * y**2 + y - 1, 2),
        (y**4 - 2 * x * y**2 - 1, 4),
        (y**3 + 3 * y**2 + 3 * y - x, 1),
        (exp(2 * y) - x * exp(y) - 1, 2),
        (log(y) - log(y + 1) + x, 1),
        (y ** (a + 1) - x * y, 2),
        (sin(y) - x * cos(y), 1),
        (y + sqrt(y**2 + 1) - x, 1),
    ],
)
def test_each_root_satisfies_the_equation(equation, count):
    roots = isolate(equation, y)
    assert len(roots) == count
    for root in roots:
        assert base_point().value(equation.subs(y, root)) == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("equation", [y**3 + y - x, y * exp(y) - x, y + sin(y) - x])
def test_what_a_textbook_leaves_implicit(equation):
    assert isolate(equation, y) is None


def test_the_inverse_takes_the_branch_of_the_base_point():
    with near(Point({y: -2.0})):
        u = base_point().name(y**2)
        assert inverse_near(y**2, y, u) == -sqrt(u)


def test_one_equation_determines_a_function_of_x_and_one_of_y():
    # y³·f'(x) + sin(x)·y·f(x) = (2x·y² + x²·sin x)·g(y)/y has f = x², g = y².
    first, second, third = elements(y**3, sin(x) * y, -(2 * x * y**2 + x**2 * sin(x)) / y)
    ((f, g),) = solve_linear_system([{(0, 1): first, (0, 0): second, (1, 0): third}], [x, y], x, y)
    assert sp.cancel(f / g) == x**2 / y**2
