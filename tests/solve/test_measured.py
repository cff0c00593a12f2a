import mpmath
import pytest
import sympy as sp

from tests.solve.reading import solved


@pytest.mark.parametrize(
    ("slope", "numerically"),
    [
        ("3 exp(-0.05 x) - 0.0001216 y", lambda x, y: 3 * mpmath.exp(-0.05 * x) - 0.0001216 * y),
        ("exp(-x) - 0.693147 y", lambda x, y: mpmath.exp(-x) - 0.693147 * y),
        ("0.3 y^0.6667 - 0.12 y", lambda x, y: 0.3 * y**0.6667 - 0.12 * y),
        ("x^0.12345 (y + 1)", lambda x, y: x**0.12345 * (y + 1)),
    ],
)
def test_long_decimals_give_an_explicit_closed_form(slope, numerically):
    (solution,) = solved(f"y' = {slope}, y(1) = 2").solutions
    assert solution.kind == "explicit"
    assert not solution.equations[0].has(sp.Integral, sp.I)
    assert float(solution.equations[0].rhs.subs("x", 2)) == pytest.approx(float(mpmath.odefun(numerically, 1, 2)(2)))


def test_a_long_number_that_is_a_power_keeps_its_root():
    family, *_ = solved("y' = -0.0002345 (y^4 - 293^4)").solutions
    assert all(power.exp.is_Integer for power in family.equations[0].atoms(sp.Pow))
