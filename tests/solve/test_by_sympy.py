import sympy as sp

from tests.solve.reading import formula, solved


def test_logarithms_are_real():
    (solution,) = solved("y'' + y = tan(x)").solutions
    assert solution.equations[0].rhs.subs({"x": 1, "C1": 0, "C2": 0}).evalf().is_real


def test_a_symbolic_starting_point_keeps_its_name():
    (solution,) = solved("y'' + y = 0, y(x0) = 0, y'(x0) = 1").solutions
    assert solution.equations[0].rhs == sp.expand_trig(formula("sin(x - x0)"))
