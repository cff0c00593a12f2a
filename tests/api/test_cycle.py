"""symmetry -> equinv -> symgen -> odsolve -> odetest -> buisym -> symtest, on seeded random symmetries."""

import random

import pytest
import sympy as sp
from sympy import exp, log, sin

from symode import buisym, canoni, equinv, fatint, odepde, odetest, odsolve, symgen, symtest
from tests.api.names import F, P, Y, x, y

FAMILIES = {
    "translation": lambda m, n: (m, n),
    "scaling": lambda m, n: (m * x, n * y),
    "affine": lambda m, n: (x + m, n * x + y),
    "projective": lambda m, n: (x**2, x * (y + n)),
    "shear": lambda m, n: (1, m * x**2 + n * x),
    "rotation": lambda m, n: (n - y, x + m),
    "exponentials": lambda m, n: (exp(m * x), exp(n * y)),
    "powers": lambda m, n: (x**m, y**n),
    "along y": lambda m, n: (0, x**m * y**n),
    "along x": lambda m, n: (y**n * exp(m * x), 0),
}
FUNCTIONS = (F, lambda r: r**2 + 2, lambda r: 1 / (r + 3), sin, lambda r: log(r**2 + 1))
SECONDS = 120


def drawn(family, seed):
    rng = random.Random(f"{family} {seed}")
    symmetry = [sp.S(part) for part in FAMILIES[family](*rng.choices((-2, -1, 1, 2, 3), k=2))]
    general = equinv(symmetry, Y(x), timeout=SECONDS)
    return symmetry, general.replace(F, rng.choice(FUNCTIONS[1:]) if seed else F)


def is_useful(symmetry, equation):
    check = symtest(symmetry, equation, timeout=SECONDS)
    return check and not check.trivial


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("family", FAMILIES)
def test_the_cycle_closes(family, seed):
    symmetry, equation = drawn(family, seed)
    assert is_useful(symmetry, equation)
    assert is_useful(symgen(equation, timeout=SECONDS), equation)
    answer = odsolve(equation, timeout=SECONDS)
    assert answer.branches[0].general
    assert odetest(answer, equation, timeout=SECONDS)
    assert is_useful(buisym(answer, timeout=SECONDS), equation)


@pytest.mark.parametrize("family", FAMILIES)
def test_each_step_agrees_with_plain_differentiation(family):
    (xi, eta), equation = drawn(family, 1)

    def value(expression):
        plain = expression.doit().subs(Y(x), y)
        return complex(plain.evalf(30, subs={x: sp.Rational(7, 6), y: sp.Rational(5, 4)}))

    determining = odepde(equation).lhs.subs({sp.Function("xi")(x, y): xi, sp.Function("eta")(x, y): eta})
    factor, slope = (e.subs(Y(x), y) for e in (fatint(P - equation.rhs, hint=[xi, eta]), equation.rhs))
    r, s = canoni([xi, eta], Y(x))
    speeds = [xi * c.diff(x) + eta * c.diff(y) for c in (r, s)]
    found = map(value, (determining, factor.diff(x) + (factor * slope).diff(y), *speeds))
    assert list(found) == pytest.approx([0, 0, 0, 1], abs=1e-15)
