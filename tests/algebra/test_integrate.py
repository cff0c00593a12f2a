import pytest
import sympy as sp
from sympy import asin, atan, cos, cosh, exp, log, sin, sqrt, tan

from symode.algebra.field import element
from symode.algebra.integrate import exp_of_integral, integrate
from symode.algebra.integrate.potential import along_axes, potential
from symode.algebra.point import near, regular_point

x, y, a, b, n = sp.symbols("x y a b n")
f = sp.Function("f")

TEXTBOOK = [
    *(1 / (x**3 + 2), 1 / (x**4 + 1), x / (x**4 + 2 * x**2 + 2), 1 / (x**2 * (x**2 + 1) ** 2), 1 / (a * x**2 + b)),
    *(x**3 * exp(x), exp(a * x) * sin(b * x), 1 / (exp(x) + exp(-x)), x * 2**x, exp(sqrt(x)), 1 / cosh(x)),
    *(sin(x) ** 4, 1 / cos(x) ** 3, tan(x) ** 3, 1 / (2 + cos(x)), 1 / (1 + tan(x)), sin(x) * cos(3 * x)),
    *(log(x) ** 2, x**n * log(x), 1 / (x * log(x)), cos(log(x)), log(x**2 + 1), x * atan(x), x * asin(x)),
    *(sqrt(a**2 - x**2) / x, sqrt(x**2 + x + 1), 1 / (x * sqrt(x**3 + 1)), sqrt((1 - x) / (1 + x)), x / sqrt(1 - x**4)),
    *(1 / ((x**2 + 1) * sqrt(x**2 + 2)), 1 / (sp.cbrt(x) + sqrt(x)), 1 / (x * (x**n + a)), 1 / sqrt(exp(2 * x) - 1)),
    *(exp(-(x**2)), x**2 * exp(x**2), exp(x) / (x + 1) ** 2, sin(x) / x, 1 / log(x)),
    *(exp(-x) * log(x), sin(x) * log(x), x * exp(-(x**4)), 1 / (x**5 + 1)),
    *((x**4 - 3 * x**2 + 6) / (x**6 - 5 * x**4 + 5 * x**2 + 4), (x**2 - 1) / (x**4 + x**3 + x + 1 - 3 * x**2)),
    *((x**2 + 1) / (x**4 + x**3 - x + 1), (2 * x**3 - 1) / (x**6 + 2 * x**3 - 2 * x**2 + 1)),
    1 / (2 * x**3 - sqrt(2) * x**2 + sqrt(2)),
]


@pytest.mark.parametrize("integrand", TEXTBOOK, ids=str)
def test_what_a_textbook_integrates_is_closed_and_real(integrand):
    point = regular_point([integrand])
    with near(point):
        found = integrate(integrand, x)
    assert not found.has(sp.Integral, sp.I)
    assert point.is_real(found)
    assert point.value(found.diff(x)) == pytest.approx(point.value(integrand))


def test_only_the_hard_part_stays_an_integral():
    assert integrate(f(x) + x, x) == x**2 / 2 + sp.Integral(f(x), x)
    assert integrate(3 / sqrt(x**3 + 1), x) == 3 * sp.Integral(1 / sqrt(x**3 + 1), x)


def test_arbitrary_functions_and_their_derivatives():
    assert integrate(f(x) * f(x).diff(x), x) == f(x) ** 2 / 2
    assert integrate(f(x) * exp(sp.Integral(f(x), x)), x) == exp(sp.Integral(f(x), x))


def test_exponentials_of_logarithms_are_powers():
    assert exp_of_integral(x / (x**2 - 1) + a / x, x) == x**a * sqrt(x**2 - 1)


def test_a_potential_through_an_inner_function():
    found = potential(2 * x * f(x**2 + y), f(x**2 + y) + 1, x, y)
    assert [e.limits[0][1:] for e in found.atoms(sp.Integral)] == [(x**2 + y,)]
    assert not element(found.diff(y) - f(x**2 + y) - 1)


def test_a_potential_along_the_axes_when_there_is_no_other():
    m, n = sp.exp((y**2 - x**2) / 2) * -sin(x * y), sp.exp((y**2 - x**2) / 2) * cos(x * y)
    assert potential(m, n, x, y) is None
    assert not element(along_axes(m, n, x, y).diff(x) - m)
