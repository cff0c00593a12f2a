import pytest
import sympy as sp

from symode.algebra.field import element
from symode.errors import HintError, TrivialSymmetryError, UnsolvedError
from symode.symmetry.generator import Ansatz, Search
from symode.symmetry.symgen import symgen
from tests.solve.reading import formula, system

x, y = sp.symbols("x y")

RICCATI = "y' = (y - x ln(x))^2/x^2 + ln(x)"
EXPONENTIAL = "y' = (x + cos(e^y + (x + 1) e^(-x)))/e^(y + x)"
ABEL = "x (y + 4) y' = y^2 + 2y + 2x"
PROJECTIVE = "y' = F(y/x)/x + y/x"
ROTATING = "y' = (x F(x^2 + y^2) + y)/(x - y F(x^2 + y^2))"
BERNOULLI = "y' + f(x) y + g(x) y^a = 0"


def found(ode, hint, **bounds):
    xi, eta = hint.split("; ")
    ansatz = Ansatz(formula(xi, ode), eta if eta in "*+" else formula(eta, ode))
    return symgen(system(ode).first_order, Search(hint=ansatz, **bounds))[0]


@pytest.mark.parametrize(
    ("ode", "hint", "expected"),
    [
        # Linear in the unknowns.
        (RICCATI, "x; x + y", "x; x + y"),
        (RICCATI, "f(x); +", "x; x + y"),
        (RICCATI, "a*x + b*y + c; d*x + k*y + m", "x; x + y"),
        (ABEL, "f(x); x*g(y)", "x^2 + 4x; x y + 4x"),
        (PROJECTIVE, "f(x); f'(x)*y/2", "x^2; x y"),
        ("y' = x", "1; f(x)", "1; x + 1"),
        ("y'^5 + y' y/x + x/y = 0", "f(x); g(y)", "x; y"),
        # Composite arguments.
        (RICCATI, "x; f(x + y)", "x; x + y"),
        ("y' = y/x + h(x) sin(y/x)", "0; x*f(y/x)", "0; x sin(y/x)"),
        ("y' = -y/x + h(x) H(x y)", "0; g(x^2)*f(x*y)", "0; H(x y)/x"),
        ("y' = (h(x) sin(x^2 + y^2) - x)/y", "0; f(x^2 + y^2)/y", "0; sin(x^2 + y^2)/y"),
        ("y' = h(x) sin(y - 7x) + 7", "0; f(y + a*x)", "0; sin(y - 7x)"),
        # One function at two places, and functions of two variables.
        (ROTATING, "f(y); -f(x)", "y; -x"),
        (RICCATI, "f(x, y); g(x, y)", "x; x + y"),
        # Products.
        ("y' = 1/(x/y + sin(y) x^3)", "f(x)*g(y); 0", "x^3/y^2; 0"),
        ("y' = y + x y^3", "0; x^a*y^b*exp(c*x)", "0; y^3 exp(-2x)"),
        (ABEL, "x^2 + 4x; *", "x^2 + 4x; x y + 4x"),
        (EXPONENTIAL, "f(x); *", "exp(x); x exp(-y)"),
        # Other nonlinear forms.
        (EXPONENTIAL, "1/f(x); x*g(y)^2", "exp(x); x exp(-y)"),
        (PROJECTIVE, "f(x)^2; f(x)*y", "x^2; x y"),
        (PROJECTIVE, "a*f(x); g(x)*y", "x^2; x y"),
        ("y' = y^n F(y^(1 - n)/(1 - n) + 1/(6x^6))/x^7", "x^a; y^b", "x^7; y^n"),
        # Too large for elimination.
        (
            "y' = cot(x) cos(y) (exp(x) + exp(int(exp(x) cot(x), x)) cos(y)/(1 + sin(y)))",
            "f(x); exp(x)*g(y)",
            "tan(x); exp(x) cos(y)",
        ),
        # The equation's own names.
        ("y' = h(x) f(y) + h(x)", "0; f(y) + k", "0; f(y) + 1"),
        (BERNOULLI, "0; h(x)*y^a", "0; y^a exp((a - 1) int(f(x), x))"),
        (BERNOULLI, "0; f(x)*g(y)", "0; y^a exp((a - 1) int(f(x), x))"),
    ],
)
def test_the_unknowns_are_determined(ode, hint, expected):
    symmetry, (xi, eta) = found(ode, hint), (formula(part, ode) for part in expected.split("; "))
    assert symmetry.way == "hint"
    assert not element(symmetry.xi * eta - symmetry.eta * xi)
    assert element((symmetry.xi + symmetry.eta) / (xi + eta)).free_of(x, y) is not None


def test_a_known_part_keeps_its_scale():
    symmetry = found("y' = F(y^3/x)/y^2", "x; f(y)")
    assert (symmetry.xi, symmetry.eta) == (x, y / 3)


@pytest.mark.parametrize(
    ("ode", "hint"),
    [
        (RICCATI, "1; +"),
        (RICCATI, "x; y"),
        ("y' = y + sin(x)", "x; f(x)"),
        (EXPONENTIAL, "x^a; x*g(y)"),
        ("y' = y + a*x", "0; exp(a*x)"),
    ],
)
def test_a_symmetry_of_another_form_is_not_returned(ode, hint):
    with pytest.raises(UnsolvedError):
        found(ode, hint, ngun=1)


@pytest.mark.parametrize(
    ("hint", "error", "advice"),
    [
        ("0; 0", HintError, "zero"),
        ("f(x); g(y) + h(x)", HintError, "f, g, h"),
        ("0; f(t)", HintError, "variables are x and y"),
        ("0; f(2)", HintError, "must depend on x or y"),
        ("f(x); f(x, y)", HintError, "two names"),
        ("x; x y", TrivialSymmetryError, "along itself"),
    ],
)
def test_a_malformed_hint_says_what_to_change(hint, error, advice):
    with pytest.raises(error, match=advice):
        found("y' = y", hint)
