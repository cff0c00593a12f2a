"""The quick, seeded part of the verdicts benchmark."""

import pytest

from tests.benchmarks.verdicts import UNKNOWN, cases
from tests.verify.oracle import holds_somewhere
from tests.verify.problems import relation, system

SOLVED = [
    ("y' = (y - x*log(x))^2/x^2 + log(x)", "y = x*log(x) + x*(sqrt(5)*(C1 + x^sqrt(5))/(C1 - x^sqrt(5)) + 1)/2"),
    ("y' = a*y*(1 - y)", "y = 1/(1 + C1*exp(-a*x))"),
    ("y' = sqrt(1 - y^2)", "y = sin(x + C1)"),
    ("y' = x*y/(y^2 + 1)", "y^2 + 2*log(Abs(y)) - x^2 = C1"),
    ("x*y' = y + sqrt(x^2 + y^2)", "(y + sqrt(x^2 + y^2))/x^2 = C1"),
    ("x*y' = 40*y + x", "y = C1*x^40 - x/39"),
    ("y*y' = exp(x)*(y^2 + 1)", "y = -sqrt(C1*exp(2*exp(x)) - 1)"),
    ("x = y'^3 + y'", "x = T^3 + T; y = 3*T^4/4 + T^2/2 + C1"),
    ("y' = f(y/x)", "Integral(1/(f(u) - u), (u, y/x)) - log(x) = C1"),
]


def parsed(equation, claim):
    return system(equation).equations[0], tuple(map(relation, claim.split("; ")))


@pytest.mark.parametrize(("equation", "claim"), SOLVED)
def test_rewrites_keep_their_tick_and_false_mutants_lose_it(equation, claim):
    found = list(cases(*parsed(equation, claim), seed=claim, oracle_seconds=5))
    assert [case for case in found if case.result not in ("right", "unlabelled")] == []
    assert {case.truth for case in found} >= {True, False}


def test_the_oracle_tells_true_from_false():
    assert holds_somewhere(*parsed("y' = sqrt(y)", "y = (x - C1)^2/4"), UNKNOWN, points=20) is True
    assert holds_somewhere(*parsed("y' = sqrt(y)", "y = (x - C1)^2/5"), UNKNOWN, points=20) is False
