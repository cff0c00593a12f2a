import pytest
import sympy as sp
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from symode.algebra.budget import GiveUp
from symode.algebra.field import element, elements, normal
from symode.algebra.linear import express, relations
from symode.algebra.point import Point, near, regular_point
from symode.algebra.tidy import tidy
from symode.algebra.zero import is_zero

x, y, a = sp.symbols("x y a")
f = sp.Function("f")


@pytest.mark.parametrize(
    "identity",
    [
        sp.sin(2 * x) - 2 * sp.sin(x) * sp.cos(x),
        sp.cos(x + y) - sp.cos(x) * sp.cos(y) + sp.sin(x) * sp.sin(y),
        sp.tan(x / 2) - sp.sin(x) / (1 + sp.cos(x)),
        sp.cosh(x) + sp.sinh(x) - sp.exp(x),
        sp.exp(x / 2 + y) ** 2 - sp.exp(x) * sp.exp(2 * y),
        x ** (a + 1) - x * sp.exp(a * sp.log(x)),
        1 / (sp.sqrt(x**2 + 1) + x) - sp.sqrt(x**2 + 1) + x,
        sp.log(6 * x) - sp.log(2) - sp.log(3 * x),
        sp.Derivative(f(x * y), x) * x - sp.Derivative(f(x * y), y) * y,
        sp.Derivative(sp.Integral(f(a), (a, x**2)), x) - 2 * x * f(x**2),
        sp.Abs(x) ** 2 - x**2,
    ],
)
def test_identities_are_proved(identity):
    assert is_zero(identity)


@pytest.mark.parametrize(
    "local",
    [
        sp.sqrt(x**2) - x,
        sp.sqrt(x * y) - sp.sqrt(x) * sp.sqrt(y),
        sp.log(x * y) - sp.log(x) - sp.log(y),
        sp.log(x**2) - 2 * sp.log(x),
        sp.sqrt(1 / x) - 1 / sp.sqrt(x),
        sp.Abs(x) - x,
        (x**3) ** sp.Rational(1, 3) - x,
    ],
)
def test_what_holds_only_for_positive_values_is_not_a_proof(local):
    assert not is_zero(local)
    assert not element(local)


def test_signs_come_from_the_base_point():
    with near(Point({x: -2.0})):
        assert normal(sp.sqrt(x**2)) == -x
    with near(regular_point([sp.sqrt(y - 3 * x)])):
        assert normal(sp.Abs(3 * x - y)) == y - 3 * x


def test_a_radicand_stays_whole_unless_its_factors_occur():
    assert normal(x * sp.sqrt(x**2 - 1) / (x**2 - 1)) == x / sp.sqrt(x**2 - 1)
    assert normal(sp.sqrt(x**2 - 1) / sp.sqrt(x - 1)) == sp.sqrt(x + 1)


def test_negative_powers_stay_exact():
    assert not tidy(-1 / (y - x - 2) - 1 / (x + y)).has(sp.Float)


def test_a_product_is_separated_through_its_functions():
    first, second = element(sp.exp(x + y) * sp.sqrt((y**3 + 1) / (x**3 + 1))).separate(x, y)
    assert (first.expr, second.expr) == (sp.exp(x) / sp.sqrt(x**3 + 1), sp.exp(y) * sp.sqrt(y**3 + 1))
    assert element(sp.sin(x + y)).separate(x, y) is None


def test_linear_relations_have_coefficients_in_the_parameters():
    target, *columns = elements(a * sp.cos(2 * x), sp.S.One, sp.sin(x) ** 2, x)
    assert {j: weight.expr for j, weight in express(target, columns, [x]).items()} == {0: a, 1: -2 * a}
    assert relations(columns, [x]) == []


@pytest.mark.parametrize("huge", [(x + y + a + 1) ** 4000, x**10**9 + 1])
def test_a_huge_polynomial_is_refused_before_it_is_built(huge):
    with pytest.raises(GiveUp):
        element(huge)


expressions = st.recursive(
    st.sampled_from([x, y, a, sp.Integer(2), sp.Rational(-1, 3)]),
    lambda inner: st.one_of(
        st.builds(sp.Add, inner, inner),
        st.builds(sp.Mul, inner, inner),
        st.builds(sp.Pow, inner, st.sampled_from([-1, 2, sp.S.Half, sp.Rational(-2, 3), a])),
        st.builds(lambda g, e: g(e), st.sampled_from([sp.exp, sp.log, sp.sin, sp.cos, sp.cosh, sp.atan]), inner),
    ),
    max_leaves=7,
)


@settings(max_examples=300)
@given(expressions, st.sampled_from([-1.7, -0.4, 0.6, 2.3]), st.sampled_from([-0.9, 1.9]))
def test_tidying_keeps_the_value_at_any_real_point(expression, across, up):
    point = Point({x: across, y: up, a: -0.37})
    value = point.value(expression)
    assume(abs(value) < 1e6)
    assert point.value(tidy(expression, x)) == pytest.approx(value, rel=1e-7, abs=1e-7)


@settings(max_examples=200)
@given(expressions)
def test_the_derivative_is_sympys_near_the_base_point(expression):
    point = regular_point([expression])
    value = point.value(expression.diff(x))
    assume(abs(value) < 1e6 and point.is_real(expression))
    with near(point):
        assert point.value(element(expression).diff(x).expr) == pytest.approx(value, rel=1e-7, abs=1e-7)
