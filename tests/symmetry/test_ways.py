import pytest
import sympy as sp

from symode.algebra.field import element
from symode.errors import InputError, TrivialSymmetryError, UnsolvedError
from symode.symmetry.canoni import canonical_coordinates
from symode.symmetry.fatint import integrating_factor
from symode.symmetry.generator import Search, Symmetry
from symode.symmetry.slope import Slope
from symode.symmetry.symgen import symgen
from symode.symmetry.ways.darboux import darboux
from symode.symmetry.ways.sums import sum_patterns
from tests.solve.reading import formula, system

x, y = sp.symbols("x y")


def proportional(found, xi, eta):
    first, second = (found.xi, formula(xi)) if xi != "0" else (found.eta, formula(eta))
    ratio = first / second
    parallel = not element(found.xi * formula(eta) - found.eta * formula(xi))
    return parallel and element(ratio).free_of(x, y) is not None


@pytest.mark.parametrize(
    ("way", "ode", "xi", "eta"),
    [
        ("abaco1", "y' = y/x + sin(x)", "0", "x"),
        ("abaco1", "y' = f(x) cos(y)", "0", "cos(y)"),
        ("abaco1", "y' = f(x) cos(y)", "1/f(x)", "0"),
        ("abaco1", "y' = 1/(x/y + sin(y))", "y", "0"),
        ("abaco1", "y' = y/x + sin(x) y^3", "0", "y^3/x^2"),
        ("abaco1", "y' = 1/(x/y + sin(y) x^3)", "x^3/y^2", "0"),
        ("2", "y' = (y - x)^2 f(x) + 1", "0", "(y - x)^2"),
        ("3", "y' = (y - x ln(x))^2/x^2 + ln(x)", "x", "x + y"),
        ("4", "y' = x F(x^2 + 2y)", "1/x", "-1"),
        ("5", "y' = (f(x) - sin(y))/(x cos(y))", "0", "1/(x cos(y))"),
        ("abaco2", "y' = F(y + sin(x))/x - cos(x)", "x", "-x cos(x)"),
        ("abaco2", "y' = exp(x) F(y^3 - exp(x))/y^2", "3exp(-x)", "1/y^2"),
        ("abaco2", "y' = (x F(x^2 + y^2) + y)/(x - y F(x^2 + y^2))", "y", "-x"),
        ("abaco2", "y' = 1/(F(x + sin(y))/y - cos(y))", "-y cos(y)", "y"),
        ("3", "y'^5 + y' y/x + x/y = 0", "x", "y"),
    ],
)
def test_each_trial_finds_its_form(way, ode, xi, eta):
    found = symgen(system(ode).first_order, Search(way=way))
    assert any(proportional(symmetry, xi, eta) for symmetry in found), found
    assert {symmetry.way for symmetry in found} == {way}


def test_dgun_bounds_the_degree():
    ode = system("y' = F(y - x^3) + 3x^2").first_order
    assert proportional(symgen(ode, Search(way="3", dgun=2))[0], "1", "3x^2")
    with pytest.raises(UnsolvedError):
        symgen(ode, Search(way="3", dgun=1))


def test_a_trivial_symmetry_is_not_a_result():
    with pytest.raises(UnsolvedError):
        symgen(system("y' = x + y^3").first_order, Search(way="3", dgun=4))


def test_a_sum_pattern():
    # The level curves of x + ∫dy/(x + y²) have the symmetry [0, x + y²].
    integral = x + sp.atan(y / sp.sqrt(x)) / sp.sqrt(x)
    slope = Slope(-integral.diff(x) / integral.diff(y), x, y)
    assert any(proportional(found, "0", "x + y^2") for found in sum_patterns(slope, Search()))


def test_darboux_polynomials_give_an_integrating_factor():
    first, second, third = x**2 + y, x * y - 1, x + y + 2
    integral = first**2 * second**3 * third ** sp.Rational(1, 2)
    slope = Slope(-integral.diff(x) / integral.diff(y), x, y)
    assert slope.admits(next(darboux(slope, Search())))


def test_the_integrating_factor_is_for_the_equation_as_written():
    ode = system("(3x y + y^2) dx + (x^2 + x y) dy = 0").first_order
    form = sp.expand(integrating_factor(ode) * ode.F)
    assert sp.cancel(form.subs(ode.p, 0).diff(y) - form.diff(ode.p).diff(x)) == 0


def test_an_integrating_factor_needs_first_degree():
    with pytest.raises(InputError, match="first degree"):
        integrating_factor(system("y'^2 = y").first_order)


@pytest.mark.parametrize(
    ("xi", "eta"), [("x", "x + y"), ("-y", "x"), ("0", "y exp(-x)"), ("x^2", "x y"), ("1", "f(x)"), ("x + y", "y - x")]
)
def test_canonical_coordinates_straighten_the_generator(xi, eta):
    xi, eta = formula(xi), formula(eta)
    found = canonical_coordinates(Symmetry(xi, eta), x, y)
    speeds = [(xi * c.diff(x) + eta * c.diff(y)).subs({x: 1.2, y: 1.1}) for c in (found.r, found.s)]
    assert [float(sp.expand(speed)) for speed in speeds] == pytest.approx([0, 1], abs=1e-12)
    assert found.r.has(x, y)


def test_zero_has_no_canonical_coordinates():
    with pytest.raises(TrivialSymmetryError):
        canonical_coordinates(Symmetry(sp.S.Zero, sp.S.Zero), x, y)
