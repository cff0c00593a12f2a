import pytest
import sympy as sp
from flint import acb, ctx

from symode.algebra.evaluate.calculus import from_sympy
from symode.algebra.evaluate.newton import Equations, fit
from symode.algebra.evaluate.terms import symbol

y = sp.Symbol("y")


def enclosure(expression, start):
    return Equations([from_sympy(expression)], [symbol(y)]).enclose({symbol(y): acb(start)})


@pytest.mark.parametrize("start", [1e-40, 1e-3, 0.5, 3.0, 10.0, 30.0, 100.0, 1e9])
@pytest.mark.parametrize("digits", [0, 100, 700, 5000])
def test_an_enclosure_holds_the_root_from_any_start(start, digits):
    root = sp.Integer(10) ** -digits
    with ctx.workprec(256):
        found = enclosure(y**3 + y - root**3 - root, start)
        assert found is not None or start > 1
        assert found is None or found[0].overlaps(acb(10) ** -digits)


def test_a_double_root_has_no_enclosure():
    with ctx.workprec(256):
        assert enclosure(y**2 - 2 * y + 1, 1.1) is None


def test_a_fit_closes_every_gap_or_fails():
    with ctx.workprec(256):
        (root,) = fit(lambda z: [z[0] ** 2 - 4, z[0] ** 3 - 8], [acb(1)])
        assert abs(root - 2) < 1e-20
        assert fit(lambda z: [z[0] ** 2 - 4, z[0] ** 3 - 9], [acb(1)]) is None
        assert fit(lambda z: [z[0].exp()], [acb(1)]) is None
