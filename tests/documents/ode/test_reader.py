import pytest
from hypothesis import given, settings

from symode.documents.assembly import order_of
from symode.documents.model import Hint, Options
from symode.notation.tree import Call, Constant, Name, Number
from symode.notation.walk import walk
from tests.documents.ode.reading import check, document, shown
from tests.notation.trees import texts


def test_statements_belong_to_the_equation_above():
    check(
        """
        growth: y' = r y, y(0) = y0   # a comment
        assume r > 0, 0 < y0 < 1

        y = y0 e^(rx)
        (2x y + 3) dx + (x^2 - 1) dy = 0
        solution: x^2 y + 3x - y = C
        symmetry: eta = 1/(x^2 - 1), xi = 0
        symmetry: [0,1]
        """,
        """
        y of x: y' = r*y, y(0) = y0, r > 0, 0 < y0, y0 < 1
          y = y0*e^(r*x)
        y of x: (2*x*y + 3)*dx + (x^2 - 1)*dy = 0
          x^2*y + 3*x - y = C
          [0, 1/(x^2 - 1)]
          [0, 1]
        """,
    )


def test_spans_leave_out_labels_keywords_and_comments():
    found = document("# 😀\r\n  Kamke 1.2: y' = y, y(0) = 1 # a\r\n\tsolution: y = e^x, y = 0  # b\r\n")
    (problem,) = found.problems
    assert problem.label == "Kamke 1.2"
    spans = [each.span for each in (problem, *problem.claims)]
    assert [found.text[span.start : span.end] for span in spans] == ["y' = y, y(0) = 1", "y = e^x", "y = 0"]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("y' = y", "y of x"),
        ("y' = t y", "y of t"),
        ("y' = t x", "y of x"),
        ("x' = x", "x of t"),
        ("u'(r) = r u(r)", "u of r"),
        ("dP/ds = P", "P of s"),
        ("diff(y(z), z) = 1", "y of z"),
        ("y' = int(f(t), t, 0, 1)", "y of x"),
        ("f'(x) = f(x)", "f of x"),
        ("y'(x) = f'(x) y(x)", "y of x"),
        ("(x y)' = x", "y of x"),
        ("x dt + t dx = 0", "x of t"),
        ("dr = r dθ", "r of theta"),
        ("L I' + R I = E", "I of x"),
        ("gamma'(t) = -gamma(t)", "gamma of t"),
        ("y' = 2y\ny = C e^(2t)", "y of t"),
        ("y' = 2y\ny(s) = C e^(2s)", "y of s"),
        ("y = y'^2\nx = 2t, y = t^2", "y of x"),
    ],
)
def test_the_unknown_and_the_variable(text, names):
    found = document(text)
    assert not found.notices
    assert shown(found)[0].startswith(names + ":")


@pytest.mark.parametrize(
    ("text", "order"), [("y' = f''(x)", 1), ("x dx = dy", 1), ("y''(x) = y'^3", 2), ("(x y')' = 0", 2)]
)
def test_order(text, order):
    assert order_of(document(text).problems[0].ode) == order


def test_adjacent_equations_in_different_unknowns_are_a_system():
    check(
        """
        S' = -bSI
        I' = bSI - gI
        S(0) = 1, I(0) = 0
        S = 1
        I = 0
        S = C, I = 0
        y' = y
        y' = -y
        other: u' = u

        x'(t) = v(t)
        v'(t) = -x(t)

        dy/dx = 1
        dz/dt = 1
        """,
        """
        S,I of x: S' = -b*S*I, I' = b*S*I - g*I, S(0) = 1, I(0) = 0
          S = 1, I = 0
          S = C, I = 0
        y of x: y' = y
        y of x: y' = -y
        u of x: u' = u
        x,v of t: x'(t) = v(t), v'(t) = -x(t)
        y of x: dy/dx = 1
        z of t: dz/dt = 1
        """,
    )


def test_conditions():
    check(
        """
        y''' = y, y(0) = y'(0) = 0
        y''(x0) = b
        dy/dx(pi/2) = 1
        y = y(0) + y(1)
        y(a + 1) = y^2
        """,
        """
        y of x: y''' = y, y(0) = 0, y'(0) = 0, y''(x0) = b, y'(pi/2) = 1
          y = 0 + y_1
          y*(a + 1) = y^2
        """,
    )


def test_kinds_of_claim():
    check(
        """
        y = x y' + y'^2 + f'(x)
        y = Cx + C^2
        x = -2T
        y = -T^2
        x(p) = -2p, y(p) = -p^2
        y = ±sqrt(x), x > 0
        y = f'(x) + C
        y = u x = x^2
        C = x y
        """,
        """
        y of x: y = x*y' + y'^2 + f'(x)
          y = C*x + C^2
          x = -2*T, y = -T^2
          x = -2*p, y = -p^2
          y = ±sqrt(x)
          y = f'(x) + C
          y = x^2
          C = x*y
        """,
    )


def test_a_function_of_the_unknown_on_the_left_is_a_claim():
    check(
        """
        cos(y) y' + sin(y) = x
        sin(y) = x - 1 + C exp(-x)
        cos(x) = C y

        F'(y) y' = f(y)
        F(y) = x + C
        f(y) = 1
        """,
        """
        y of x: cos(y)*y' + sin(y) = x
          sin(y) = x - 1 + C*exp(-x)
          cos(x) = C*y
        y of x: F'(y)*y' = f(y), f(y) = 1
          F(y) = x + C
        """,
    )


def test_values():
    check(
        """
        y' = -k y/RC + R(x + 1), k = 2a
        a = 1
        RC = 3
        R(s) = s^2
        y = C x
        C = 5
        Y = x
        x = 2
        """,
        """
        y of x: y' = -k*y/RC + R(x + 1), k = 2*a, a = 1, RC = 3, R(s) = s^2
          y = 5*x
        warning at Y = x
        warning at x = 2
        """,
    )


@pytest.mark.parametrize(
    ("text", "equation"),
    [
        ("y' = mg - k*y\ny = m*g/k", "y' = m*g - k*y"),
        ("y' = g(1 - y^2)\ny = tanh(gx)", "y' = g*(1 - y^2)"),
        ("y' = g(1 - y^2)\nassume g > 0", "y' = g*(1 - y^2), g > 0"),
        ("y' = g(1 - y^2)\nintat(1/g(1 - u^2), u, y) = x", "y' = g(1 - y^2)"),
        ("y' = 1 - Km*y\ny = 1/Km", "y' = 1 - Km*y"),
        ("y' = g(x)\ny = g", "y' = g(x)"),
    ],
)
def test_a_name_that_stands_alone_below_is_a_factor_in_the_equation(text, equation):
    assert shown(document(text))[0] == f"y of x: {equation}"


@pytest.mark.parametrize(
    ("line", "constants"),
    [("", "e I pi"), ("assume 0 < e < 1", "I pi"), ("I = 2", "e pi"), ("assume a > e, 0 < x < pi", "e I pi")],
)
def test_a_value_or_an_assumption_makes_a_constant_a_parameter(line, constants):
    (problem,) = document(f"y' = e y + I + pi\n{line}\ny = e + I + pi").problems
    for relation in (problem.ode.equations[0], problem.claims[0].relations[0]):
        assert [node.name for node in walk(relation) if isinstance(node, Constant)] == constants.split()


def test_how_far_declarations_reach():
    check(
        """
        function P
        k = 2

        y' = k P(x + y) + Q(x + y)
        function Q

        y' = P(x + y) + Q(x + y), k = 3

        function R
        y' = k R(x + y), k = 4
        """,
        """
        y of x: y' = k*P(x + y) + Q(x + y), k = 2
        y of x: y' = P(x + y) + Q*(x + y)
        y of x: y' = k*R(x + y), k = 4
        warning at k = 3
        """,
    )


@pytest.mark.parametrize(
    ("lines", "options"),
    [
        ("hint: [0, *]", Options(Hint(Number("0"), "*"))),
        ("Hint: [f(x), +]", Options(Hint(Call("f", (Name("x"),)), "+"))),
        ("hint: parametric\nway: abaco2\nscheme: fat", Options("parametric", "abaco2", "fat")),
        ("# symode: way 3", Options(way="3")),
    ],
)
def test_options(lines, options):
    found = document(f"y' = y\n{lines}")
    assert (found.problems[0].options, found.notices) == (options, ())


def test_ignored_lines():
    check(
        """
        y' = y
        y = 1  # wrong on purpose # symode: ignore
        # symode: ignore
        y = 2
        y = 0
        y' = (  # symode: ignore
        y = 3
        """,
        """
        y of x: y' = y
          y = 0
        """,
    )


@pytest.mark.parametrize(
    ("equation", "message"),
    [
        ("y' = (x", "expected ')'"),
        ("y' + y", "expected '='"),
        ("y' > y", "expected '='"),
        ("y' = y  y(0) = 1", "put a comma"),
        ("y' = ±y", "only in a solution"),
        ("y' = y, y(0) = 0,5", "decimal comma"),
        ("y' = k, k = k + 1", "defined by itself"),
        ("u' + v' = 1", "could each be the unknown"),
        ("diff(u(x, t), t) = u(x, t)", "PDE"),
        ("y'(t) = y(t - 1)", "another argument"),
        ("dx + dy = 1", "a differential in every term"),
        ("dx/dx = 1", "both an unknown and the variable"),
        ("label: y = 2", "expected a differential equation"),
        ("y' = 9^9^9^9", "limit"),
        pytest.param("y' = " + "(" * 50_000, "limit", id="brackets"),
    ],
)
def test_a_broken_equation_keeps_its_claims_from_its_neighbours(equation, message):
    found = document(f"y' = y\n\n{equation}\ny = x\n\ny' = 1\ny = x")
    assert [len(problem.claims) for problem in found.problems] == [0, 1]
    (notice,) = found.notices
    assert notice.severity == "error" and message in notice.message


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("y = x +", "expected a number"),
        ("y = x for x > 0", "expected a comma"),
        ("solution: y' = 1", "no derivative of the unknown"),
        ("solution:", "expected an equation"),
        ("y(0) = y(1)", "a constant point and value"),
        ("hnit: [0, y]", "one of the keywords"),
        ("hint: [0]", "expected a hint"),
        ("hint: [0, y']", "no derivative"),
        ("way: 7", "expected a way"),
        ("scheme: cannon", "expected a scheme"),
        ("symmetry: xi = 0, mu = 1", "expected xi"),
        ("assume a", "expected inequalities"),
        ("assume y = 1", "expected a parameter"),
        ("function", "expected names"),
        ("function sin", "known function"),
    ],
)
def test_a_broken_statement_leaves_the_rest_of_its_problem(line, message):
    found = document(f"y' = y\n{line}\ny = 0")
    assert shown(found)[:2] == ["y of x: y' = y", "  y = 0"]
    (notice,) = found.notices
    assert notice.severity == "error" and message in notice.message


def test_a_problem_that_has_only_moved_is_not_parsed_again():
    before, after = (document(f"{top}y' = x + y\ny = x").problems[-1] for top in ("", "u' = u\n\n"))
    assert after.ode is before.ode
    assert after.claims[0].span == before.claims[0].span.moved(8)


@given(texts)
@settings(max_examples=300)
def test_the_reader_returns_for_any_text(text):
    found = document("y' = y\n" + text)
    for each in (*found.problems, *found.notices):
        assert 0 <= each.span.start <= each.span.end <= len(found.text)
