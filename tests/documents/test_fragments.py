"""Plain notation outside `.ode` files: on the command line, and in `symode:` comments."""

import pytest

from symode.documents import directives, fragments
from symode.documents.memo import TextMemo
from symode.documents.model import Options
from symode.errors import HintError, InputError, NotAnODEError
from symode.notation.plain import write

PROBLEM = fragments.problem("y' = Km*y + R(x)")
ODE = PROBLEM.ode


def test_names_mean_what_they_mean_in_the_equation():
    assert write(fragments.expression("Km R(2x)", ODE)) == "Km*R(2*x)"
    assert [write(each) for each in fragments.pair("[x, x + y]", ODE)] == ["x", "x + y"]
    assert [write(each) for each in fragments.pair("xi(x, y) = 0, eta(x, y) = Km", ODE)] == ["0", "Km"]
    assert [write(each) for each in fragments.claim("x = T, y = Km T", ODE).relations] == ["x = T", "y = Km*T"]
    assert fragments.hint("[0, *]", ODE).eta == "*"


@pytest.mark.parametrize(
    ("read", "text", "error"),
    [
        (fragments.problem, "y = x", NotAnODEError),
        (fragments.problem, "", NotAnODEError),
        (fragments.problem, "y' = (", InputError),
        (fragments.problem, "y' = 1\ny' = 2", InputError),
        (fragments.expression, "y = 1", InputError),
        (fragments.relation, "y + 1", InputError),
        (fragments.pair, "[0,5, 1]", InputError),
        (fragments.hint, "[*, 0]", HintError),
        (fragments.hint, "__import__('os')", HintError),
        (lambda text: fragments.claim(text, ODE), "x = 1", InputError),
    ],
)
def test_bad_input(read, text, error):
    with pytest.raises(error):
        read(text)


@pytest.mark.parametrize(
    ("comment", "found"),
    [
        ("% symode: solves eq:a-1", ("solves", "eq:a-1")),
        ("<!-- symode: hint: [0, y] -->", ("hint", "[0, y]")),
        ("# Symode: IGNORE\r\n", ("ignore", "")),
    ],
)
def test_a_directive_and_its_place(comment, found):
    directive = directives.find(comment, 10)
    assert (directive.keyword, directive.argument) == found
    assert comment[directive.offset - 10 : directive.span.end - 10] == directive.argument


def test_prose_about_symode_is_no_directive():
    assert directives.find("% checked with symode: all right") is None


def test_directives_amend_a_problem_and_a_faulty_one_only_warns():
    comments = ["symode: assume Km > 0", "symode: scheme fat", "symode: hint [", "symode: ingore", "symode: ignore"]
    problem, notices = directives.amend(PROBLEM, map(directives.find, comments))
    assert [write(each) for each in problem.ode.assumptions] == ["Km > 0"]
    assert problem.options == Options(scheme="fat")
    assert [notice.severity for notice in notices] == ["warning", "warning"]


def test_the_memo_forgets_what_is_not_asked_for():
    asked = []
    memo = TextMemo(lambda text: asked.append(text) or text, capacity=100)
    for text in ("once", *(text for number in range(200) for text in ("often", str(number))), "once"):
        memo(text)
    assert (asked.count("once"), asked.count("often")) == (2, 1)
