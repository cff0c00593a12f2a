import json
import os

import pytest

WRONG = "y' = 2*y\ny = C*exp(x)\n"


def places(run):
    return [line.partition(": ")[0].replace(os.sep, "/") for line in run.out.splitlines() if not line.startswith(" ")]


def test_a_refuted_claim_is_printed_as_a_compiler_would(symode, save):
    run = symode("check", save("a.ode", "y' = 2*y\ny = C*exp(2*x)\n  y = C*exp(x)\n"))
    first, *rest = run.out.splitlines()
    assert first.startswith("a.ode:3:3: error: Does not satisfy the equation")
    assert rest == ["  The equation is on line 1.", "  This holds: y = C*exp(2*x)"]
    assert (run.status, run.err) == (1, "1 file, 1 equation: 1 proved, 1 refuted\n")


def test_a_right_file_prints_nothing_unless_verbose(symode, save):
    save("a.ode", "y' = sqrt(x^2)/x\ny = x\n\ny' = y\nsymmetry: xi = 1, eta = 0\n")
    quiet, verbose = symode("check", "a.ode"), symode("check", "a.ode", "--verbose")
    assert (quiet.status, quiet.out) == (0, "")
    assert [line.split(": ")[:2] for line in verbose.out.splitlines()] == [
        ["a.ode:2:1", "partial"],
        ["a.ode:5:11", "proved"],
    ]


def test_json_has_a_line_for_each_equation(symode, save):
    run = symode("check", save("a.ode", f"{WRONG}\nx' = y\ny' = -x\n"), "--json")
    first, system = run.records
    [claim] = first.pop("claims")
    assert first == {"path": "a.ode", "line": 1, "end_line": 1, "sympy": "-2*y(x) + Derivative(y(x), x)"}
    assert (claim["line"], claim["end_line"], claim["verdict"]) == (2, 2, "refuted")
    assert claim["message"].startswith("Does not satisfy")
    assert (system["line"], system["end_line"], system["claims"]) == (4, 5, [])
    assert system["sympy"] == "(-y(t) + Derivative(x(t), t), x(t) + Derivative(y(t), t))"
    assert run.status == 1


def test_a_syntax_error_loses_no_other_claim(symode, save):
    save("a.ode", f"y' = (x +\n\n{WRONG}")
    text, as_json = symode("check", "a.ode"), symode("check", "a.ode", "--json")
    assert [place.rpartition(":")[0] for place in places(text)] == ["a.ode:1", "a.ode:4"]
    assert [record["line"] for record in as_json.records] == [3]
    assert as_json.err.startswith("a.ode:1:")
    assert text.status == as_json.status == 2


def test_an_equation_without_meaning_is_an_error(symode, save):
    run = symode("check", save("a.ode", "y' = 1/(x - x)\n"))
    assert run.status == 2
    assert run.out.startswith("a.ode:1:1: error: the formula divides by zero")


def test_a_check_that_runs_out_of_time_is_no_error(symode, save):
    claim = " + ".join(f"sin({n}*x)^{n}" for n in range(1, 600))
    run = symode("check", save("a.ode", f"y' = y\ny = {claim}\n"), "--timeout", "0.001", "--verbose")
    assert (run.status, run.out.split(": ")[:2]) == (0, ["a.ode:2:1", "undecided"])


def test_a_folder_is_read_in_order_without_hidden_and_vendored_files(symode, save):
    for folder in ("b", "a", "a/deeper", ".git", "node_modules/x", "lib/site-packages", "env"):
        save(f"book/{folder}/wrong.ode", WRONG)
    save("book/env/pyvenv.cfg", "")
    save("book/.hidden.ode", WRONG)
    save("book/notes.txt", WRONG)
    run = symode("check", "book", "book/b/wrong.ode")
    assert places(run) == ["book/a/wrong.ode:2:1", "book/a/deeper/wrong.ode:2:1", "book/b/wrong.ode:2:1"]


@pytest.mark.skipif(os.name != "posix", reason="needs links and named pipes")
def test_loops_and_pipes_in_a_folder_are_passed_over(symode, save, tmp_path):
    save("book/a.ode", WRONG)
    (tmp_path / "book/loop").symlink_to(tmp_path / "book")
    (tmp_path / "book/dangling.ode").symlink_to(tmp_path / "nothing")
    os.mkfifo(tmp_path / "book/pipe.ode")
    assert places(symode("check", "book")) == ["book/a.ode:2:1"]


def test_an_unreadable_file_loses_no_other(symode, save):
    run = symode("check", "missing.ode", save("a.pdf", "%PDF"), save("b.ipynb", "{"), save("c.ode", WRONG))
    assert run.status == 2
    assert places(run) == ["c.ode:2:1"]
    assert [line.split(": ")[:2] for line in run.err.splitlines()[:3]] == [
        [name, "error"] for name in ("missing.ode", "a.pdf", "b.ipynb")
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_encoding_and_the_name_of_a_file_change_nothing(symode, save, encoding):
    clean = symode("check", save("a.ode", f"# é\n{WRONG}"))
    name = save("[bold] équations 1.ode", f"# é\n{WRONG}".replace("\n", "\r\n"), encoding)
    assert symode("check", name).out == clean.out.replace("a.ode", name) != ""


def test_an_error_from_an_unknown_code_page_names_the_encoding(symode, save):
    run = symode("check", save("a.ode", "y y' = x\ny = ±sqrt(x^2 + C)\n", "gbk"))
    assert run.status == 2
    assert "read as Windows-1252" in run.out + run.err


LATEX = r"""
    The equation
    \[ y' = 2y \]
    has the general solution
    \[ y = C e^{3x}. \]
"""
MARKDOWN = """
    The equation
    $$ y' = 2y $$
    has the general solution
    $$ y = C e^{3x}. $$
"""
PYTHON = """
    from sympy import *; x, C1 = symbols("x C1"); y = Function("y")
    ode = Eq(y(x).diff(x), 2*y(x))

    checkodesol(ode, Eq(y(x), C1*exp(3*x)))
"""


@pytest.mark.parametrize(("name", "text"), [("a.tex", LATEX), ("a.md", MARKDOWN), ("a.py", PYTHON)])
def test_each_language_is_checked(symode, save, name, text):
    [record] = symode("check", save(name, text), "--json").records
    assert record["line"] == 2
    assert [(claim["line"], claim["verdict"]) for claim in record["claims"]] == [(4, "refuted")]


def test_a_place_in_a_notebook_is_its_line_in_the_file(symode, save):
    source = [line.strip() + "\n" for line in PYTHON.strip().splitlines()]
    cells = [{"cell_type": "code", "source": part} for part in (source[:2], source[2:])]
    text = json.dumps({"cells": cells, "nbformat": 4}, indent=1)
    line = next(number for number, line in enumerate(text.splitlines(), 1) if "checkodesol" in line)
    assert symode("check", save("a.ipynb", text)).out.startswith(f"a.ipynb:{line}:")


def test_a_claim_is_listed_under_the_equation_that_it_solves(symode, save):
    save("a.tex", r"Compare $y' = 2y$" "\n" r"with $y' = 3y$." "\n" r"We find $y = C e^{2x}$.")
    records = symode("check", "a.tex", "--json").records
    assert [[claim["verdict"] for claim in record["claims"]] for record in records] == [["proved"], []]


@pytest.mark.parametrize(
    "arguments",
    [
        ("y' = 2*y", "y = C*exp(2*x)"),
        ("y = C*exp(2*x)", "y' = 2*y"),
        ("C*exp(2*t)", "u'(t) = 2*u(t)"),
        ("-y' = x/y", "x^2 + y^2 = C"),
        ("y' = 1 - y^2, y(0) = 0", "tanh(x)"),
        ("y' + 1 = 0", "-x"),
        ("y = exp(f(x))", "y' = f'(x)*y"),
    ],
)
def test_odetest_takes_the_solution_in_any_form_and_order(symode, arguments):
    run = symode("odetest", *arguments)
    met = ", and meets the initial condition" if "y(0)" in arguments[0] else ""
    assert (run.status, run.out) == (0, f"proved: Satisfies the equation{met}.\n")


def test_odetest_names_each_of_several_solutions(symode):
    run = symode("odetest", "y' = y", "exp(x)", "x")
    assert run.status == 1
    assert run.out.startswith("y = exp(x): proved: Satisfies the equation.\ny = x: refuted: Does not satisfy")


@pytest.mark.parametrize(
    ("symmetry", "status", "verdict"),
    [("[x, x + y]", 0, "proved"), ("xi = x, eta = x + y", 0, "proved"), ("[x, y]", 1, "refuted")],
)
def test_symtest(symode, symmetry, status, verdict):
    run = symode("symtest", symmetry, "y' = (y - x ln(x))^2/x^2 + ln(x)")
    assert (run.status, run.out.partition(":")[0]) == (status, verdict)


@pytest.mark.parametrize("arguments", [("odetest", "y' = y"), ("odetest", "y = exp(x)"), ("symtest", "y' = y")])
def test_a_test_needs_an_equation_and_a_claim(symode, arguments):
    run = symode(*arguments)
    assert run.status == 2
    assert "expected an equation" in run.err
