"""odepde, equinv and buisym."""

import pytest
import sympy as sp

from symode.errors import InputError, NotAnODEError, UnsolvedError
from symode.symmetry.buisym import buisym
from symode.symmetry.equinv import equinv
from symode.symmetry.generator import Symmetry
from symode.symmetry.odepde import odepde
from symode.verify.symtest import check_symmetry
from tests.solve.reading import formula, system

x, y = sp.symbols("x y")
Y = sp.Function("y")(x)


def determining(ode, xi, eta, names=("xi", "eta")):
    values = {sp.Function(name)(x, y): formula(part) for name, part in zip(names, (xi, eta), strict=True)}
    return sp.simplify(odepde(system(ode).first_order).subs(values).doit())


@pytest.mark.parametrize(
    ("ode", "xi", "eta", "left"),
    [
        ("y' = (y - x ln(x))^2/x^2 + ln(x)", "x", "x + y", "0"),
        ("y' = y", "y", "x", "1 - x - y^2"),
        ("1/y' = x + y", "1", "0", "1/(x + y)^2"),
        ("y' = abs(y)", "0", "1", "-sign(y)"),
        ("y'^2 = y", "1", "0", "0"),
    ],
)
def test_the_determining_equation(ode, xi, eta, left):
    assert sp.simplify(determining(ode, xi, eta) - formula(left)) == 0


def test_with_several_branches_it_vanishes_with_the_equation():
    assert sp.expand(determining("y'^2 = y", "x", "2y")) == 2 * Y.diff(x) ** 2 - 2 * y


def test_the_infinitesimals_avoid_the_equations_names():
    assert determining("y' = xi*y", "0", "y", names=("xi1", "eta")) == 0


def test_a_derivative_that_cancels_has_no_determining_equation():
    with pytest.raises(NotAnODEError):
        odepde(system("y' (sin(x)^2 + cos(x)^2 - 1) = y").first_order)


@pytest.mark.parametrize(
    ("xi", "eta", "slope"),
    [
        ("1", "0", "F(y)"),
        ("0", "1", "F(x)"),
        ("x", "y", "F(y/x)"),
        ("x", "2y", "x F(y/x^2)"),
        ("x^2", "x y", "y/x + F(y/x)/x"),
        ("0", "y exp(-x)", "y F(x) - y ln(y)"),
        ("F(x)", "0", "F1(y)/F(x)"),
    ],
)
def test_the_invariant_equation_absorbs_what_it_can(xi, eta, slope):
    equation = equinv(Symmetry(formula(xi), formula(eta)), x, y)
    assert equation.lhs == Y.diff(x)
    assert sp.expand(equation.rhs.subs(Y, y) - formula(slope)) == 0


def test_orbits_with_no_closed_form_are_a_failure():
    with pytest.raises(UnsolvedError):
        equinv(Symmetry(sp.S.One, x + y**3), x, y)


def family(text):
    return sp.Eq(*(formula(side).subs(y, Y) for side in text.split("=")))


@pytest.mark.parametrize(
    ("solution", "ode"),
    [
        ("y = tan(x + C)", "y' = 1 + y^2"),
        ("y = k*exp(x)", "y' = y"),
        ("y = C1*exp(c*x)", "y' = c*y"),
        ("x^2 + y^2 = C^2", "y y' = -x"),
        ("(x - C)^2 + y^2 = 1", "y^2 (y'^2 + 1) = 1"),
        ("y = C*x + C^5", "y = x y' + y'^5"),
        ("y = C*x + exp(C)", "y = x y' + exp(y')"),
        ("y = C*x + ln(C)", "y = x y' + ln(y')"),
    ],
)
def test_a_family_gives_a_symmetry_of_all_its_branches(solution, ode):
    symmetry = buisym(family(solution), Y)
    outcome = check_symmetry(system(ode).first_order, symmetry.xi, symmetry.eta)
    assert outcome.verdict in ("proved", "confirmed")
    assert not outcome.trivial


def test_a_parameter_is_not_the_constant():
    assert buisym(family("y = A*exp(C*x)"), Y, {sp.Symbol("C")}).eta == formula("exp(C*x)")


@pytest.mark.parametrize("solution", ["y = x", "x = C", "y = C1*x + C2", "y = x + sin(C)^2 + cos(C)^2"])
def test_what_is_no_family_of_solutions_is_refused(solution):
    with pytest.raises(InputError):
        buisym(family(solution), Y)
