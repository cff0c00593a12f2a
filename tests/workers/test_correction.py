import pytest

from symode.documents.model import Language
from symode.documents.reading import read
from symode.notation.plain import write
from symode.verdict import Verdict
from symode.workers.claims import outcome_of
from symode.workers.correction import smallest_correction


def problem(equation, claim):
    (found,) = read(f"{equation}\nsolution: {claim}\n", Language.ODE).problems
    return found.ode, found.claims[0].relations


def written(relations):
    return ", ".join(map(write, relations))


@pytest.mark.parametrize(
    ("equation", "wrong", "right"),
    [
        ("y' = -2*y", "y = C*exp(2*x)", "y = C*exp(-2*x)"),
        ("y' = 2*y", "y = C*exp(-2*x)", "y = C*exp(2*x)"),
        ("y' = y + x", "y = C*exp(x) - x + 1", "y = C*exp(x) - x - 1"),
        ("y' = 2*y", "y = C*exp(x)", "y = C*exp(2*x)"),
        ("y' + 4*y/x = 1", "y = x/6 + C/x^4", "y = x/5 + C/x^4"),
        ("y' + 4*y/x = 1", "y = x/5 + C/x^3", "y = x/5 + C/x^4"),
        ("y' = x", "y = x^2 + C", "y = x^2/2 + C"),
        ("y' = 2*x", "y = x + C", "y = x^2 + C"),
        ("y' = x^2", "y = 2/3*x^3 + C", "y = 1/3*x^3 + C"),
        ("y' = y, y(0) = 1234", "y = 2*exp(x)", "y = 1234*exp(x)"),
        ("y*y' + x = 0", "x^2 - y^2 = C", "x^2 + y^2 = C"),
        ("y*y' + x = 0, y(3) = 4", "x^2 + y^2 = 5", "x^2 + y^2 = 25"),
        ("y*y' = x", "y = ±sqrt(2*x^2 + C)", "y = ±sqrt(x^2 + C)"),
        ("y' = 1 - y^2", "y = (C*exp(x) - 1)/(C*exp(x) + 1)", "y = (C*exp(2*x) - 1)/(C*exp(2*x) + 1)"),
        ("y' = sqrt(y)", "y = (x + C)^2/2", "y = (x + C)^2/4"),
        ("y' = 1 - y^2", "y = tan(x + C)", "y = tanh(x + C)"),
        ("y'' + 4*y = 0", "y = A*cos(2*x) + B*sin(4*x)", "y = A*cos(2*x) + B*sin(2*x)"),
        ("y' = ln(2)*y, y(0) = 10/3", "y = 3.38*exp(0.693*x)", "y = 3.33*exp(0.693*x)"),
        ("y' = -ln(2)*y, y(0) = 10/3", "y = 3.33*exp(0.693*x)", "y = 3.33*exp(-0.693*x)"),
        ("y' = cos(x)", "y = C - sin(x)", "y = C + sin(x)"),
        ("y' = -cos(x)", "y = C + sin(x)", "y = C - sin(x)"),
        ("y' = f(x)*y", "y = C*exp(-int(f(x), x))", "y = C*exp(int(f(x), x))"),
    ],
)
def test_one_misprint_is_put_right(equation, wrong, right):
    assert written(smallest_correction(*problem(equation, wrong))) == written(problem(equation, right)[1])


@pytest.mark.parametrize(
    ("equation", "claim"),
    [
        ("y' = y", "y = C*sin(x) + x^2"),
        ("y' = y", "y = 3*x"),
        ("y' = y", "y = exp(x) + 2*C"),
    ],
)
def test_no_correction_empties_the_claim(equation, claim):
    assert smallest_correction(*problem(equation, claim)) is None


@pytest.mark.parametrize(
    ("equation", "claim", "verdict"),
    [
        ("y' = 3*y/10", "y = exp(x/3.33)", Verdict.CONFIRMED),
        ("y' = 3*y/10", "y = exp(x/3.35)", Verdict.REFUTED),
        ("y*y' = pi, y(0) = 0", "y = sqrt(6.28*x)", Verdict.CONFIRMED),
        ("y' = y/21, y(1990) = 100", "y = 100*exp(0.05*(x - 1990))", Verdict.CONFIRMED),
        ("y' = y, y(0) = 1.004", "y = 1.00*exp(x)", Verdict.CONFIRMED),
        ("y' = y, y(0) = 1.04", "y = 1.00*exp(x)", Verdict.REFUTED),
        ("y' = x", "y = 0.5*x^2.0", Verdict.PROVED),
        ("y*y' = x, y(0) = -1", "y = ±sqrt(x^2 + 1)", Verdict.PROVED),
        ("y' = 1", "y = ±x", Verdict.REFUTED),
    ],
)
def test_decimals_and_signs_are_judged_as_typed(equation, claim, verdict):
    assert outcome_of(*problem(equation, claim)).verdict is verdict
