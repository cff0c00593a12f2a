"""Steps, impulses and coefficients that are given in pieces."""

import pytest
import sympy as sp

import symode
from tests.solve.reading import formula, solved


@pytest.mark.parametrize(
    ("ode", "expected"),
    [
        ("y' + y = Heaviside(x - 1), y(0) = 0", "(1 - exp(1 - x)) Heaviside(x - 1)"),
        ("y' = x Heaviside(1 - x), y(0) = 0", "x^2/2 + (1 - x^2) Heaviside(x - 1)/2"),
        ("y' + y = 3 DiracDelta(2x - 2), y(0) = 1", "exp(-x) + 3 exp(1 - x) Heaviside(x - 1)/2"),
        ("y' + y = DiracDelta(x), y(0) = 0", "exp(-x) Heaviside(x, 0)"),
        ("y' + y = Heaviside(x - a), y(0) = 0\nassume a > 0", "(1 - exp(a - x)) Heaviside(x - a)"),
        ("y' = y Heaviside(x - 2), y(0) = 1", "exp((x - 2) Heaviside(x - 2))"),
        ("y' = abs(x)", "x abs(x)/2 + C1"),
        ("y' = sign(x) y", "C1 exp(abs(x))"),
        ("y' = abs(a) y", "C1 exp(abs(a) x)"),
        ("y' = max(x, 1), y(0) = 0", "x + (x - 1)^2 Heaviside(x - 1)/2"),
    ],
)
def test_one_solution_holds_on_both_sides(ode, expected):
    (solution,) = solved(ode).solutions
    assert sp.expand(solution.equations[0].rhs - formula(expected)) == 0


def test_a_piecewise_forcing():
    x, y = sp.Symbol("x"), sp.Function("y")
    ramp = sp.Piecewise((0, x < 0), (x, (x >= 0) & (x < 2)), (2, True))
    (solution,) = symode.odsolve(sp.Eq(y(x).diff(x), ramp), ics={y(-1): 0})
    assert [solution.rhs.subs(x, at) for at in (-3, 1, 3)] == [0, sp.S.Half, 4]


@pytest.mark.parametrize("ode", ["y' = sqrt(abs(x))", "y' = ln(abs(x))"])
def test_a_root_or_logarithm_of_a_modulus_gets_a_real_family_on_each_side(ode):
    x, constant = sp.symbols("x C1")
    families = [s.equations[0].rhs.subs(constant, 0) for s in solved(ode).solutions]
    assert [sum(family.subs(x, at).is_real for family in families) for at in (-1, 1)] == [1, 1]
