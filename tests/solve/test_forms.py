import pytest
import sympy as sp

from tests.solve.reading import check, formula, solved


@pytest.mark.parametrize(
    ("ode", "expected"),
    [
        ("y' = 2y", "C1*exp(2x)"),
        ("y' = 0", "C1"),
        ("y' + a y = c exp(b x)", "C1*exp(-a x) + c*exp(b x)/(a + b)"),
        ("y' = e^(x - y)", "ln(C1 + e^x)"),
        ("y' = 1 + y^2", "tan(C1 + x)"),
        ("(x^2 - 1) y' = x y", "C1*sqrt(x^2 - 1)"),
        ("sin(2x) y' = y + tan(x)", "C1*sqrt(tan(x)) + tan(x)"),
        ("y' = 1/cos(x)^2 + ln(x)", "C1 + tan(x) + x*(ln(x) - 1)"),
    ],
)
def test_the_answer_is_written_as_in_a_textbook(ode, expected):
    (solution,) = solved(ode).solutions
    assert sp.count_ops(solution.equations[0].rhs) <= sp.count_ops(formula(expected))
    check(ode, expected)


def test_a_symbolic_bernoulli_exponent_gives_a_power_of_a_linear_solution():
    (family,) = solved("y' = y + x y^a").solutions
    base, exponent = family.equations[0].rhs.as_base_exp()
    assert exponent == formula("1/(1 - a)")
    assert sp.expand(base - formula("C1*exp((1 - a) x) - x + 1/(a - 1)")) == 0


@pytest.mark.parametrize("ode", ["y y'^2 + x = 0", "y' + y ln(y') = y (x + ln(y))"])
def test_an_equation_with_real_solutions_gets_one_real_family(ode):
    (family,) = solved(ode).solutions
    (equation,) = family.equations
    assert not equation.has(sp.I)
    assert all(log.args[0].free_symbols for log in equation.atoms(sp.log))


def test_branches_that_are_never_real_are_left_out():
    assert len(solved("(2y^3 + y) y' = x").solutions) == 2


def test_a_clumsy_symmetry_gives_way_to_a_later_one():
    family = solved("y' = cos(y) (x - cos(y) + 1)/((1 - x sin(y)) (x + 1))").solutions[0]
    assert sp.count_ops(family.equations[0]) < 20


def test_a_separable_bernoulli_equation_is_explicit():
    answer = solved("y' = a y + b y^n")
    assert answer.solutions[0].kind == "explicit"
    assert set(map(str, answer.provided)) == {"Ne(a, 0)", "Ne(n, 1)"}


def test_the_constant_stands_once_where_it_can():
    check("y' = a y^2 - y", "1/(a + C1*exp(x))", "0")


def test_an_equation_linear_in_the_half_angle_is_explicit():
    assert solved("y' = sin(x + y)").solutions[0].kind == "explicit"


def test_terminal_velocity_is_a_hyperbolic_tangent():
    assert solved("y' = 1 - y^2, y(0) = 0").solutions[0].equations[0].rhs == formula("tanh(x)")


def test_clairauts_equation_gives_lines_and_their_envelope():
    found = [solution.equations[0].rhs for solution in solved("y = x y' + sqrt(1 + y'^2)").solutions]
    assert found == [formula("C1*x + sqrt(1 + C1^2)"), formula("sqrt(1 - x^2)")]


def test_an_implicit_solution_does_not_look_explicit():
    family, line = solved("y' = y/(x + y^3)").solutions
    assert str(family.equations[0]) == "Eq(2*x - y(x)**3, C1*y(x))"
    assert line.equations[0].rhs == 0


def test_every_branch_is_given():
    check("y' = -x/y", "sqrt(C1 - x^2)", "-sqrt(C1 - x^2)")
    check("x cos(y) y' + sin(y) = 0", "asin(C1/x)", "pi - asin(C1/x)")


def test_a_constant_beside_y_in_a_logarithm_is_kept():
    check("y y' = x (4 - y^2)", "sqrt(4 + C1*exp(-x^2))", "-sqrt(4 + C1*exp(-x^2))")


def test_both_sides_of_an_absolute_value_are_solved():
    check("y' = abs(y)", "C1*exp(x)", "C1*exp(-x)")


def test_an_implicit_form_is_preferred_to_the_cubic_formula():
    (solution,) = solved("(1 + 3y^2) y' = 2x").solutions
    assert solution.kind == "implicit"
    assert str(solution.equations[0]) == "Eq(y(x)**3 + y(x), C1 + x**2)"


@pytest.mark.parametrize(
    "ode", ["y' = y^2 + 2y + 5", "(x + y) y' = y - x", "y' = y^2 + x^2", "2 cos(x) y' = 2 cos(x)^2 - sin(x)^2 + y^2"]
)
def test_a_real_equation_has_a_real_answer(ode):
    for solution in solved(ode).solutions:
        assert not solution.equations[0].has(sp.I, sp.Piecewise, sp.Float)


def test_an_arbitrary_function_gives_an_intat():
    (solution,) = solved("y' = F(y/x)").solutions
    (integral,) = solution.equations[0].atoms(sp.Integral)
    assert str(integral.limits) == "((u, y(x)/x),)"


def test_new_names_avoid_those_of_the_user():
    check("y' = C1*y", "C2*exp(C1*x)")
    (parametric,) = solved("x = y' + T*sin(y')").solutions
    assert {s.name for s in parametric.equations[1].rhs.free_symbols} == {"T", "T1", "C1"}
    assert sp.Symbol("K1") in solved("y' = y", constant="K").solutions[0].equations[0].free_symbols


@pytest.mark.parametrize(
    ("ode", "excluded"),
    [
        ("y' = x^n", ["Ne(n, -1)"]),
        ("y' + f(x) y + g(x) y^alpha = 0", ["Ne(alpha, 1)"]),
        ("y' + a y = exp(b x)", ["Ne(a + b, 0)"]),
        ("y' = y/a", []),
        ("y' + (a + 1) y = sin(x)", []),
        ("y' = x^(pi a)", ["Ne(pi*a, -1)"]),
        ("y' + y = sin(w x)", []),
        ("y' + a y = exp(-c x)", ["Ne(a, c)"]),
        ("y' = r y - y^2", ["Ne(r, 0)"]),
        ("y' = (a - y)(b - y), y(0) = 0", ["Ne(a, b)"]),
        ("y' = a y + 1\nassume a > 0", []),
    ],
)
def test_excluded_parameter_values_are_named(ode, excluded):
    assert list(map(str, solved(ode).provided)) == excluded


def test_the_steps_follow_the_scheme():
    def titles(scheme):
        return [step.title for step in solved("y' = (x^2 + y^2)/(x y)", way="3", scheme=scheme).steps]

    assert titles("fat") == ["Symmetry", "Integrating factor", "Quadrature", "Solution"]
    assert titles("can") == ["Symmetry", "Canonical coordinates", "Reduced equation", "Quadrature", "Solution"]
