import pickle
import subprocess
import sys

import pytest
import sympy as sp
import ziamath
from sympy import Eq, exp

import symode
from symode import canoni, odeadv, odetest, odsolve, symgen, symtest
from tests.api.names import C1, C, P, Y, a, ode, x, y

RESULTS = {
    "solutions": (lambda: odsolve(ode(x**a)), "provided a != -1", r"a \neq -1"),
    "a numerical verdict": (lambda: odetest(exp(0.693 * x), ode(sp.log(2) * y)), "printed digits", "printed digits"),
    "steps": (lambda: odsolve(ode(x * y)).steps, "Symmetry: xi = 0, eta = y", r"\xi = 0"),
    "symmetry": (lambda: symgen(ode(y + x), hint=[0, "*"]), "xi = 0, eta = exp(x)", r"\eta = e^{x}"),
    "coordinates": (lambda: canoni([x, y]), "r = y/x, s = log(x)", r"r = \frac{y}{x}"),
    "refuted": (lambda: odetest(C * exp(x), ode(2 * y)), "refuted: Does not satisfy", "- C e^{x}"),
    "partial": (lambda: odetest(x, ode(sp.sqrt(x**2) / x)), "only where x > 0", "x > 0"),
    "types": (lambda: odeadv(ode(y / x + x)), "linear: ", r"- \frac{1}{x}"),
}


@pytest.mark.parametrize(("compute", "text", "latex"), RESULTS.values(), ids=RESULTS)
def test_a_result_prints_typesets_and_pickles(compute, text, latex):
    result = compute()
    assert text in str(result)
    assert latex in result._repr_latex_()
    assert "<path" in ziamath.Latex(result._repr_latex_().strip("$")).svg()
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_name_in_a_message_stays_text():
    shown = odetest(exp(x), ode(y), ics={Y(0): sp.Symbol("y_0")})._repr_latex_()
    assert r"y}\_\text{0" in shown


def test_the_advice_is_shown_only_on_request():
    assert odeadv(ode(x * y))._repr_markdown_() is None
    helped = odeadv(ode(x * y), help=True)
    assert helped.advice.strip() in repr(helped)
    assert helped.advice in helped._repr_markdown_()


def test_solutions_are_a_sequence_of_sympy_equations():
    answer = odsolve(ode(y**2))
    assert list(answer) == [Eq(Y(x), 1 / (C1 - x)), Eq(Y(x), 0)]
    assert [branch.general for branch in answer.branches] == [True, False]


def test_a_parametric_solution_is_a_tuple():
    equation = Y(x) - P**2 - x
    solution = odsolve(equation, hint="parametric")[0]
    assert [each.lhs for each in solution] == [x, Y(x)]
    assert odetest(solution, equation)


def test_a_check_has_its_evidence():
    right, wrong, trivial = (symtest(symmetry, ode(y)) for symmetry in ([0, y], [0, x], [1, y]))
    assert (bool(right), right.residual, right.trivial) == (True, 0, False)
    assert (bool(wrong), wrong.residual) == (False, 1 - x)
    assert wrong.residual.subs(wrong.counterexample) != 0
    assert trivial.trivial


def test_sympy_is_imported_on_first_use():
    loaded = "print('sympy' in sys.modules)"
    code = f"import sys, symode; symode.HintError; {loaded}; symode.symgen; {loaded}"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "False\nTrue\n"


def test_only_the_public_names_are_lazy():
    assert all(hasattr(symode, name) for name in dir(symode))
    assert not hasattr(symode, "dsolve")
