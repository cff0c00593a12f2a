import pytest

from tests.solve.reading import check, formula, solved


def special(ode):
    return {s.equations[0].rhs for s in solved(ode).solutions if not s.general}


@pytest.mark.parametrize(
    ("ode", "expected"),
    [
        ("y' = y^2", ["0"]),
        ("y' = y", []),
        ("y' = sqrt(y)", ["0"]),
        ("y' = sqrt(1 - y^2)", ["1", "-1"]),
        ("y' = 1 + y^2", []),
        ("y' = k + y^2\nassume k > 0", []),
        ("y' = y + x y^a", []),
        ("y' = y + x y^a\nassume a > 0", ["0"]),
        ("y' = (y - x)^2 + 1", ["x"]),
        ("x y' - y = sqrt(x^2 + y^2)", []),
        ("y = x y' + y'^2", ["-x^2/4"]),
        ("y^2 (1 + y'^2) = a^2", ["a", "-a"]),
        ("y = x y' + 1/y'", ["2*sqrt(x)", "-2*sqrt(x)"]),
    ],
)
def test_the_solutions_that_the_general_one_misses(ode, expected):
    assert special(ode) == set(map(formula, expected))


def test_of_two_equilibria_only_the_missed_one_is_listed():
    assert len(special("y' = y (1 - y)")) == 1


def test_a_member_of_the_family_is_not_listed_again():
    assert special("y' = f(x) (1 + y^2)") == set()


def test_a_curve_with_no_real_point_is_not_listed():
    assert special("x (a y^3 + (a y + b x)^3) + (b x^3 + (a y + b x)^3) y y' = 0") == set()


def test_the_envelope_of_lines_with_a_logarithm():
    check("y = x y' + ln(y')", "C1*x + ln(C1)", "ln(-1/x) - 1")
