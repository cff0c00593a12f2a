"""Files as people leave them: half typed, oddly saved, and past the limits."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symode.documents.python import reader
from tests.documents.python.marking import SCIPY, SYMPY, check, described, python

ODE = "ode = sp.Eq(y(x).diff(x), 2*y(x))"
SCRIPT = f"""{SYMPY}{SCIPY}
def main():
    {ODE}
    sp.dsolve(ode, ics={{y(0): 1}})  # Eq(y(x), exp(2*x))

def f(s, u, a=2):
    return [u[1], -a*u[0]]

for n in range(3):
    sol = solve_ivp(f, (0, 1), [1, 0], args=(n,))
    exact = np.cos(np.sqrt(n)*sol.t)
"""


@pytest.mark.parametrize(
    "broken",
    [
        "answer = sp.Eq(y(x), ",
        "text = 'never closed",
        "values = [1, 2,\n    3",
        "x.)",
        "def g(a, b",
        "def g(a):",
        "if",
        "else:\n    pass",
        "try:\n    pass",
        "   stray = 1",
        "print 'Python 2'",
        "%matplotlib inline",
        "!echo it's (",
        "files = !ls",
        "sp.dsolve?",
        "a = 1\0",
        "a = '\ud800'",
    ],
)
def test_a_broken_statement_costs_only_itself(broken):
    check(f"{broken}\n{ODE}  ◀ y' = 2*y\n{broken.replace('answer', 'b')}\nsp.checkodesol(ode, x)  ◀ error", SYMPY)


def test_a_half_typed_assignment_forgets_the_old_value():
    check(f"rate = 1\n{ODE}  ◀ y' = 2*y\nrate = 2*\nsol = sp.Eq(y(x), C1*sp.exp(rate*x))", SYMPY)


def test_functions_are_read_beside_a_broken_line():
    check(
        """
        def g(t, y):
            y = y *
            return y
        def f(t, y):  ◀ y' = -y, y(0) = 1
        \t# a comment
        \treturn -(
        \t\ty)
        solve_ivp(g, (0, 1), [1])
        %time sol = solve_ivp(f, (0, 1), [1])
        plt.plot(
        """,
        SCIPY,
    )


@pytest.mark.parametrize("tail", ["", "oops("])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "start", ["", "\ufeff", "# -*- coding: latin-1 -*-\n", "# coding: nonsense\n", "\f\n# \u2028\x85\n"]
)
def test_ranges_are_right_however_the_file_was_saved(start, newline, tail):
    equation, answer = "sp.Eq(y(x).diff(x),\n\té*y(x))", "sp.Eq(y(x),\xa0sp.exp(é*x))"
    text = f"{start}{SYMPY}\fé = 2\nnote = '😀é'; ode = {equation}; a = '😀'; sol = {answer}  # 😀\n{tail}"
    text = text.replace("\n", newline)
    [problem] = python(text).problems
    found = [text[each.span.start : each.span.end] for each in (problem, *problem.claims)]
    assert found == [equation.replace("\n", newline), answer]
    assert described(problem.ode) == "y' = 2*y"


@pytest.mark.parametrize(
    "code",
    [
        "a = y(x)\n" + "a = a*a\n" * 200 + "sp.dsolve(sp.Eq(y(x).diff(x), a))",
        "a = y(x)\n" + "a = sp.sin(a)\n" * 2000 + "eq = sp.Eq(y(x).diff(x), a)",
        "eq = sp.Eq(y(x).diff(x), " + "-" * 500 + "x)",
        "eq = sp.Eq(y(x).diff(x), 9**9**9**9)",
        "def f(t, u):\n" + "    u = u*u\n" * 200 + "    return u\nsolve_ivp(f, (0, 1), [1])",
    ],
    ids=["doubling", "nesting", "signs", "tower", "right-hand side"],
)
def test_past_a_limit_there_is_a_warning_and_the_rest_works(code):
    document = python(f"{SYMPY}{SCIPY}{code}\n{ODE}\n")
    assert [("limit" in notice.message, notice.severity) for notice in document.notices] == [(True, "warning")]
    assert [described(problem.ode) for problem in document.problems] == ["y' = 2*y"]


@pytest.mark.parametrize(
    "code",
    [
        "a = " + "(" * 50_000,
        "a = " + "1+" * 50_000 + "1",
        "a = x" + ".b" * 2000,
        "a = 2\n" + "a = a*a\n" * 2000,
        "a = [1]\n" + "a = [a, a, *a, *a]\n" * 500,
        "a = " + "9" * 10_000,
        "a = 0x" + "f" * 10_000,
        "def f(n): return g(n) + f(n)\ndef g(n): return f(n)\nf(1)",
        "def f0(n): return n\n" + "".join(f"def f{n + 1}(n): return f{n}(n) + f{n}(n)\n" for n in range(99)) + "f99(x)",
        "if a: pass\n" + "elif a: pass\n" * 500,
        "".join(" " * n + "if a:\n" for n in range(500)),
        "sp.symbols('a0:999 ' * 9); sp.symbols('" + "a0:999 " * 5000 + "')",
    ],
    ids=lambda code: repr(code[:24]),
)
def test_outlandish_code_is_passed_over(code):
    assert [described(problem.ode) for problem in python(f"{SYMPY}{code}\n{ODE}\n").problems] == ["y' = 2*y"]


def test_a_long_sum_is_no_deep_nesting():
    [problem] = python(f"{SYMPY}ode = y(x).diff(x){' + x' * 400}").problems
    assert len(problem.ode.equations[0].left.terms) == 401


def test_nothing_is_run(tmp_path):
    trace = tmp_path / "trace"
    run = f"open({str(trace)!r}, 'w')"
    document = python(f"{SYMPY}{run}\nsp.sympify({run!r})\n{ODE}\nsp.dsolve(ode)  # Eq(y(x), {run})\n")
    assert len(document.problems) == 1
    assert not trace.exists()


def test_a_file_with_no_sign_of_an_ode_is_not_parsed(monkeypatch):
    monkeypatch.setattr(reader, "Source", None)
    assert not python("import numpy as np\nfor n in range(9):\n    total += np.diff(a)*n\n").problems


def test_each_stage_of_typing_is_read():
    found = [len(python(SCRIPT[:end]).problems) for end in range(len(SCRIPT) + 1)]
    assert set(found) == {0, 1, 2}
    assert all(found[SCRIPT.index("    sp.dsolve") :])


@settings(max_examples=150)
@given(st.lists(st.tuples(st.integers(0, len(SCRIPT)), st.integers(0, 9), st.text(max_size=3)), max_size=4))
def test_reading_returns_for_any_text(changes):
    text = SCRIPT
    for start, length, typed in changes:
        text = text[:start] + typed + text[start + length :]
    for problem in python(text).problems:
        assert all(0 <= each.span.start < each.span.end <= len(text) for each in (problem, *problem.claims))
