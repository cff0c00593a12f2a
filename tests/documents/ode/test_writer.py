import pytest

from symode.documents import writing
from symode.documents.model import Statement
from symode.errors import LimitError
from symode.notation.plain import parse
from symode.notation.tree import Name, Relation, Sum
from tests.documents.ode.reading import document, shown


def inserted(text, *statements):
    found = document(text)
    return writing.edited(found.text, writing.insert(found, found.problems[0], statements))


def statement(role, text, words=""):
    return Statement(role, parse(text).items, words)


SOLUTION = statement("solution", "y = C1*x^2*ln(x)")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("y' = y", "y' = y\ny = C1*x^2*ln(x)"),
        ("#\r\n\ty' = y # a\r\n\r\ny' = 1\r\n", "#\r\n\ty' = y # a\r\n\ty = C1*x^2*ln(x)\r\n\r\ny' = 1\r\n"),
        ("y' = y\nway: 2\n# next\ny' = 1", "y' = y\nway: 2\ny = C1*x^2*ln(x)\n# next\ny' = 1"),
        ("y' = y\n# symode: ignore\n", "y' = y\ny = C1*x^2*ln(x)\n# symode: ignore\n"),
        ("y' = y**2 + log(x)\n", "y' = y**2 + log(x)\ny = C1*x**2*log(x)\n"),
        ("y'(x) = y(x)\n", "y'(x) = y(x)\ny(x) = C1*x^2*ln(x)\n"),
    ],
)
def test_a_solution_follows_the_habits_of_the_file(text, expected):
    assert inserted(text, SOLUTION) == expected


def test_each_role_reads_back_as_itself():
    text = inserted(
        "y' = f(x)\n",
        statement("remark", "mu = 1/y", "Integrating\nfactor"),
        statement("symmetry", "xi = 0, eta = 1"),
        statement("solution", "C1 = y - f'(x)"),
        statement("solution", "x = T, y = T^2"),
    )
    assert text.splitlines()[1] == "# Integrating factor: mu = 1/y"
    assert shown(document(text)) == ["y of x: y' = f(x)", "  C1 = y - f'(x)", "  x = T, y = T^2", "  [0, 1]"]


@pytest.mark.parametrize(
    ("equation", "expected"),
    [
        ("y' = y", "y' = F(y)"),
        ("dy/dx = y", "dy/dx = F(y)"),
        ("x dx = dy", "dy/dx = F(y)"),
        ("diff(y, x) = y", "diff(y, x) = F(y)"),
        ("y'(s) = s", "y'(s) = F(y(s))"),
        ("y' = t", "dy/dt = F(y)"),
    ],
)
def test_a_new_equation_keeps_the_notation_and_takes_no_claim_away(equation, expected):
    text = inserted(f"{equation}\n\ny = 0\nu' = u\n", statement("equation", "y' = F(y)"))
    assert text == f"{equation}\n\ny = 0\n\n{expected}\n\nu' = u\n"


def test_a_new_equation_declares_its_functions():
    text = inserted("y' = R(x)", statement("equation", "y' = R(x) R(x + y)"))
    assert text.endswith("\n\ny' = R(x)*R(x + y)\nfunction R")


def test_a_constant_whose_name_is_taken_is_written_another_way():
    text = inserted("y' = e + I\nassume e > 0, I > 0", statement("solution", "y = e + I"))
    assert text.endswith("\ny = exp(1) + sqrt(-1)")


def test_what_would_not_read_back_is_refused():
    with pytest.raises(LimitError):
        inserted("y' = y", Statement("solution", (Relation(Name("y"), Sum((Name("x"),) * 9000)),)))


@pytest.mark.parametrize(
    ("claim", "new", "expected"),
    [
        ("y=C e^(2x)  # a", "y = C e^(3x)", "y=C e^(3x)  # a"),
        ("y = x²  +  sin 2x", "y = x^2 - sin(2x)", "y = x²  -  sin 2x"),
        ("y = x  -  sin x", "y = x + sin(x)", "y = x  +  sin x"),
        ("y = C e^(-x)", "y = C e^x", "y = C e^(x)"),
        ("y = C e^x", "y = C e^(2x)", "y = C e^(2*x)"),
        ("y = 2x² + ½", "y = 2x^3 + 1/2", "y = 2x^3 + ½"),
        ("x=2T # a\ny=T²", "x = 3T, y = T^2", "x=3T # a\ny=T²"),
        ("y = x", "x = T, y = T^2", "x = T, y = T^2"),
        ("y = x", "C1 = x + y", "solution: C1 = x + y"),
        ("x + y = 0", "a = x + y", "solution: a = x + y"),
        ("x+y = 0", "x - y = 0", "x-y = 0"),
    ],
)
def test_a_correction_touches_the_least_text(claim, new, expected):
    found = document(f"y' = a y\n{claim}\n")
    problem = found.problems[0]
    edits = writing.replace(found, problem, problem.claims[0], parse(new).items)
    assert writing.edited(found.text, edits) == f"y' = a y\n{expected}\n"


def test_ignoring_a_claim_leaves_the_others():
    found = document("y' = y\r\nx = T # a\r\ny = T\r\ny = 0\r\n")
    problem = found.problems[0]
    text = writing.edited(found.text, writing.ignore(found, problem, problem.claims[0]))
    assert shown(document(text)) == ["y of x: y' = y", "  y = 0"]
