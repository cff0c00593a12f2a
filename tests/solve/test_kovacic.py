import pytest
import sympy as sp

from symode.solve.riccati.kovacic import kovacic
from symode.solve.riccati.singularities import singularities

z = sp.Symbol("z")


def schwarz(*gaps):
    """The normal form of the hypergeometric equation with these differences of exponents."""
    a, b, c = (sp.Rational(gap) ** 2 for gap in gaps)
    return (a - 1) / (4 * z**2) + (b - 1) / (4 * (z - 1) ** 2) + (c - a - b + 1) / (4 * z * (z - 1))


@pytest.mark.parametrize(
    ("r", "degree"),
    [
        (z**2 + 3, 1),
        (3 / (z**2 + 1) ** 2, 1),
        (1 / z - 3 / (16 * z**2), 2),
        (schwarz("1/2", "1/3", "1/3"), 4),
        (schwarz("1/2", "1/3", "1/4"), 6),
        (schwarz("1/2", "1/3", "1/5"), 12),
    ],
)
def test_each_case_gives_an_invariant_curve_of_its_degree(r, degree):
    value, points = singularities(r, z)
    found = next(kovacic(value, z, points, (1, 2, 4, 6, 12)))
    assert len(found.polynomial) == degree + 1
    w = sp.Symbol("w")
    curve = sum(part.expr * w**i for i, part in enumerate(found.polynomial))
    drift = curve.diff(z) + (r - w**2) * curve.diff(w) + (degree * w + found.theta.expr) * curve
    assert abs(complex(drift.subs({z: sp.Rational(3, 7), w: sp.Rational(5, 3)}).evalf(40, maxn=80))) < 1e-25


@pytest.mark.parametrize("r", [z, z**2, 1 + 1 / z**2, schwarz("1/2", "1/3", "1/7")])
def test_there_is_none_when_the_solutions_are_not_liouvillian(r):
    value, points = singularities(r, z)
    assert not list(kovacic(value, z, points, (1, 2, 4, 6, 12)))
