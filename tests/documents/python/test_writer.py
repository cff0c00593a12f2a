"""The inserted code is run, and read back."""

import runpy
from textwrap import dedent

import numpy as np
import pytest
import sympy as sp

from symode.documents import fragments, writing
from symode.documents.model import Statement
from symode.errors import InputError
from symode.notation import plain
from symode.workers.checking import check_claim, check_symmetry_claim
from tests.documents.python.marking import SCIPY, SYMPY, python


@pytest.fixture
def run(tmp_path):
    def run(text):
        path = tmp_path / "script.py"
        path.write_bytes(text.encode())
        return runpy.run_path(str(path))

    return run


def relations(text, ode):
    return fragments.claim(text, ode).relations


def inserted(text, *solutions, at=0):
    """The text with the solutions inserted, each of which must read back as a claim that holds."""
    document = python(text)
    problem = document.problems[at]
    statements = [Statement("solution", relations(each, problem.ode)) for each in solutions]
    after = writing.edited(text, writing.insert(document, problem, statements))
    again = python(after).problems[at]
    reports = [check_claim(again.ode, claim) for claim in again.claims]
    assert sum(report.marked and report.verdict.holds for report in reports) >= len(solutions), after
    return after


def replaced(text, solution):
    document = python(text)
    [problem] = document.problems
    edits = writing.replace(document, problem, problem.claims[0], relations(solution, problem.ode))
    return writing.edited(text, edits), [edit.text for edit in edits]


def test_a_constant_is_declared_in_the_files_own_alias_and_quotes(run):
    text = dedent("""\
        import sympy as sym
        time = sym.Symbol('t')
        u = sym.Function('y')(time)
        ode = sym.Eq(u.diff(time), u / 3)  # growth
        print(ode)
    """)
    after = inserted(text, "y = C1*exp(t/3) + 1/2 - 2^(-1)")
    assert after.splitlines()[4:6] == [
        "C1 = sym.symbols('C1')",
        "solution = sym.Eq(u, C1 * sym.exp(time / 3) + sym.Rational(1, 2) - sym.S(2)**(-1))",
    ]
    names = run(after)
    assert names["solution"].rhs == sp.Symbol("C1") * sp.exp(sp.Symbol("t") / 3)


@pytest.mark.parametrize(
    ("imports", "added", "call"),
    [
        ("from sympy import *", [], "exp(x)"),
        ("from sympy import Eq, Function, symbols", ["from sympy import exp"], "exp(x)"),
        (
            "from sympy import Eq, Function, symbols\nfrom math import exp",
            ["from sympy import exp as exp_2"],
            "exp_2(x)",
        ),
        ("from sympy import *\nfrom numpy import *", ["import sympy as sp"], "sp.exp(x)"),
        ("from sympy import *\nexp = sp = 3", ["import sympy as sp_2"], "sp_2.exp(x)"),
    ],
)
def test_what_is_needed_is_imported(run, imports, added, call):
    text = f"{imports}\nx = symbols('x')\ny = Function('y')\node = Eq(y(x).diff(x), y(x))\n"
    after = inserted(text, "y = C1*exp(x)")
    assert [line for line in after.splitlines() if "import" in line and line not in imports] == added
    assert f"C1*{call})" in after
    assert run(after)["solution"].rhs == sp.Symbol("C1") * sp.exp(sp.Symbol("x"))


def test_no_name_of_the_users_is_bound_again(run):
    text = dedent("""\
        import sympy as sp
        x, y = sp.Symbol("x", positive=True), sp.Function("y")
        C1 = solution = 7
        ode = y(x).diff(x) - 1
        x = 3
        sp.dsolve(ode, ics={y(1): 1})
    """)
    names = run(inserted(text.replace("y(1): 1", ""), "y = x + C1"))
    assert (names["C1"], names["solution"], str(names["solution_2"])) == (7, 7, "Eq(y(x), C1 + x)")
    names = run(inserted(text, "y = x"))
    assert names["x"] == 3
    assert names["solution_2"].rhs == sp.Symbol("x", positive=True)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "code",
    [
        "def main():\n\tode = sp.Eq(y(x).diff(x),\n  1); a = (1,\n2)\n\treturn ode\nmain()",
        "def main():\n    return sp.dsolve(y(x).diff(x) - 1)\nmain()\n",
        "if True: ode = y(x).diff(x) - 1\nelse: pass\n",
        "if False:\n    pass\nelif sp.dsolve(y(x).diff(x) - 1) is None:\n    pass\n",
        "for n in range(2):\n\f  é = '😀'; ode = y(x).diff(x) - 1  # 😀\n",
        "class A:\n    ode = y(x).diff(x) - 1\n",
    ],
)
def test_any_place_takes_an_insertion(run, code, newline):
    after = inserted((SYMPY + code).replace("\n", newline), "y = x + C1")
    run(after)
    assert not {"\r", "\n"} & set(after.replace(newline, ""))


@pytest.mark.parametrize(
    ("equation", "solution"),
    [
        ("y(x).diff(x) - sp.exp(-x**2)", "y = sqrt(pi)*erf(x)/2 + C1"),
        ("y(x).diff(x) - sp.Function('g')(x)", "y = int(g(x), x) + C1"),
        ("y(x).diff(x) - sp.Function('g')(y(x))", "intat(1/g(u), u, y) = x + C1"),
        ("y(x).diff(x) - sp.Function('g')(x).diff(x, 2)", "y = g'(x) + C1"),
        ("y(x).diff(x, 2) - x*y(x)", "y = C1*airyai(x) + C2*airybi(x)"),
        ("y(x).diff(x) - y(x)", "y = C1*hyp1f1(1, 1, x)"),
        ("y(x)*y(x).diff(x) + x", "x^2 + y^2 = C1"),
        ("y(x)*y(x).diff(x) + x", "y = ±sqrt(C1 - x^2)"),
        ("y(x)*y(x).diff(x) + x", "x = C1*cos(T), y = C1*sin(T)"),
    ],
)
def test_every_kind_of_answer_is_sympy_code(run, equation, solution):
    result = run(inserted(f"{SYMPY}ode = {equation}\n", solution))["solution"]
    assert all(isinstance(each, sp.Eq) for each in (result if isinstance(result, list) else [result]))


def test_beside_scipy_it_is_a_function_in_the_codes_own_parameters():
    text = dedent("""\
        from scipy.integrate import solve_ivp

        k = 0.5

        def decay(t, N):
          return -k*N
        N0 = 8
        sol = solve_ivp(decay, (0, 2), [N0])
    """)
    assert inserted(text, "N = N0*exp(-k*t)") == dedent("""\
        from scipy.integrate import solve_ivp
        import numpy as np

        k = 0.5

        def decay(t, N):
          return -k*N


        def N_exact(t):
          return N0*np.exp(-k*t)


        N0 = 8
        sol = solve_ivp(decay, (0, 2), [N0])
    """)


@pytest.mark.parametrize(
    ("rate", "initial", "solution"),
    [
        ("0*y", "[2]", "y = 2"),
        ("np.exp(-t**2)", "[0]", "y = sqrt(pi)*(erf(t) - erf(1))/2"),
        ("np.sin(t)/t", "[0]", "y = Si(t) - Si(1)"),
        ("y/(t*(1 + y))", "[1]", "y = LambertW(e*t)"),
        ("-1/np.sin(t)**2", "[0]", "y = cot(t) - cot(1)"),
        ("np.exp(np.sin(t))", "[0]", "y = int(exp(sin(t)), t, 1, t)"),
        ("[y[1], -y[0]]", "[0, 1]", "y_0 = sin(t - 1), y_1 = cos(t - 1)"),
    ],
)
def test_the_function_agrees_with_the_integration(run, rate, initial, solution):
    text = f"{SCIPY}sol = solve_ivp(lambda t, y: {rate}, (1, 2), {initial}, rtol=1e-9, atol=1e-11)\n"
    names = run(inserted(text, solution))
    values = names["y_exact"](names["sol"].t)
    assert values.size == names["sol"].y.size
    np.testing.assert_allclose(values.reshape(names["sol"].y.shape), names["sol"].y, atol=1e-6)


def test_implicit_parametric_and_general_answers_are_functions(run):
    text = f"{SCIPY}def dydt(t, y):\n    return -t/y\n"
    names = run(inserted(text, "t^2 + y^2 = C1", "t = C1*cos(T), y = C1*sin(T)", "y = sqrt(C1 - t^2)"))
    assert names["y_implicit_solution"](3, 4, C1=25) == 0
    assert names["y_parametric_solution"](0) == (1, 0)
    assert names["y_exact"](3, 25) == 4


def test_an_antiderivative_is_integrated_numerically(run):
    names = run(inserted(f"{SCIPY}def dydt(t, y):\n    return np.cos(t)/t\n", "y = int(cos(t)/t, t) + C1"))
    np.testing.assert_allclose(np.diff(names["y_exact"]([2, 3])), float(sp.Ci(3) - sp.Ci(2)))


def test_a_function_that_scipy_lacks_is_named():
    document = python(f"{SCIPY}def dydt(t, y):\n    return y\n")
    [problem] = document.problems
    with pytest.raises(InputError, match="lerchphi"):
        writing.insert(document, problem, [Statement("solution", relations("y = lerchphi(t, 1, 2)", problem.ode))])


@pytest.mark.parametrize("text", [f"{SYMPY}ode = y(t).diff(t) - y(t)\n", f"{SCIPY}def dydt(t, y):\n    return y\n"])
def test_remarks_symmetries_and_equations(run, text):
    document = python(text)
    [problem] = document.problems
    statements = [
        Statement("remark", plain.parse("y = x^2").items, "A step"),
        Statement("symmetry", plain.parse("xi = 0, eta = y").items),
        Statement("equation", plain.parse("y' = F(t)*y").items),
    ]
    after = writing.edited(text, writing.insert(document, problem, statements))
    run(after)
    first, second = python(after).problems
    assert "# A step: y = x²\n" in after
    assert not first.claims
    assert check_symmetry_claim(first.ode, *first.symmetries).verdict.holds
    assert plain.write(*second.ode.equations) == "y' = F(t)*y"


ODE = f"{SYMPY}ode = sp.Eq(y(x).diff(x), 2*y(x) + 2)\n"
RUN = f"{SCIPY}k = 2\nsol = solve_ivp(lambda t, y: k*y + 2, (0, 1), [0])\n"


@pytest.mark.parametrize(
    ("text", "solution", "changes"),
    [
        (ODE + "sol = sp.Eq(y(x),  C1 * sp.exp( 3*x ) - 1)", "y = C1*exp(2*x) - 1", ["2"]),
        (ODE + "sol = sp.Eq(y(x), C1*sp.exp(2*x)  +  1)", "y = C1*exp(2*x) - 1", ["-"]),
        (ODE + "sol = sp.Eq(y(x), C1*sp.exp(2*x) - 2)", "y = C1*exp(2*x) - 1/2", ["sp.Rational(1, 2)"]),
        (ODE + "sol = sp.Eq(y(x), C1*sp.exp(-2*x) - 1)", "y = C1*exp(2*x) - 1", [""]),
        (ODE + "sol = sp.Eq(y(x), C1*x**2)", "y = C1*x^(k + 1)", ["(k + 1)"]),
        (ODE + "part = sp.exp(x)\nsol = sp.Eq(y(x), C1*part - 1)", "y = C1*exp(2*x) - 1", ["sp.exp(2*x)"]),
        (ODE + "sp.checkodesol(ode, x)", "ln(y + 1) = 2*x", ["sp.Eq(sp.log(y(x) + 1), 2*x)"]),
        (ODE + "sp.dsolve(ode)  # Eq(y(x), x)", "y = e^(2*x) - 1", ["e**(2*x) - 1"]),
        (RUN + "y_exact = np.exp(k*sol.t) + 1", "y = exp(k*t) - 1", ["-"]),
        (RUN + "a = np.array([1])\ndef exact(t):\n    return a*t", "y = exp(2*t) - 1", ["np.exp(2*t) - 1"]),
        (RUN + "y_exact = sol.t**2", "y = exp(k*t) - 1", ["np.exp(k*sol.t) - 1"]),
        (RUN + "def exact(s):\n    z = s*s\n    return z", "y = exp(2*t) - 1", ["np.exp(2*s) - 1"]),
    ],
)
def test_a_replacement_touches_the_least_text(run, text, solution, changes):
    after, written = replaced(text + "\n", solution)
    assert written == changes
    run(after)


def test_a_replacement_declares_what_it_brings(run):
    after, _ = replaced(ODE + "if True:\n    sp.checkodesol(ode, sp.Eq(y(x), x))\n", "y = C7*exp(2*x) - 1")
    assert after.endswith('    C7 = sp.symbols("C7")\n    sp.checkodesol(ode, sp.Eq(y(x), C7*sp.exp(2*x) - 1))\n')
    run(after)


@pytest.mark.parametrize(
    "text",
    [
        ODE + "sol = sp.Eq(\n    y(x), x)\nsp.checkodesol(ode, sol)\n",
        ODE + "sp.dsolve(ode)  # Eq(y(x), x)\n",
        ODE + "sp.dsolve(ode)\n# Eq(y(x), x)\n",
        ODE + "sp.checkodesol(y(t).diff(t), t)\n",
        RUN + "@np.vectorize\ndef exact(t):\n    return t**2\n",
    ],
)
def test_an_ignored_claim_is_gone(run, text):
    document = python(text)
    problem = document.problems[-1]
    after = writing.edited(text, writing.ignore(document, problem, *problem.claims))
    run(after)
    assert [each.claims for each in python(after).problems] == [()] * len(document.problems)
