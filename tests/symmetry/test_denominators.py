"""The paper's ways take a factor from the denominator of the equation."""

import pytest

from symode.algebra.field import element
from symode.symmetry.generator import Search
from symode.symmetry.symgen import symgen
from tests.solve.reading import formula, system


@pytest.mark.parametrize(
    ("way", "ode", "eta"),
    [
        ("abaco1", "(x + cos(y)) y' + x + y + x^2/2 + x y + sin(y) = 0", "exp(-x)/(x + cos(y))"),
        ("abaco1", "(x + y + y^2/2 + x y + sin(x)) y' + y + cos(x) = 0", "exp(-y)/(x + y + y^2/2 + x y + sin(x))"),
        ("2", "(x + y^3) y' + y + x^2 = 0", "1/(x + y^3)"),
    ],
)
def test_the_characteristic_has_the_equations_denominator(way, ode, eta):
    equation = system(ode).first_order
    found = symgen(equation, Search(way=way))[0]
    assert found.xi == 0
    assert element(found.eta / formula(eta)).free_of(equation.x, equation.y) is not None
