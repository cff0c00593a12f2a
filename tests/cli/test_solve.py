"""solve, and the other commands that work something out for each equation."""

import pytest
import sympy as sp

from symode.advisor import pages
from symode.cli import session
from symode.documents import fragments
from symode.documents.model import Hint
from symode.notation import to_sympy
from symode.notation.tree import Number
from symode.workers.pool import Pool
from symode.workers.requests import Bounds

RICCATI = "y' = (y - x ln(x))^2/x^2 + ln(x)"
HOPELESS = "y' = sin(x*y) + y^3 + exp(x)"
x, y = sp.symbols("x y")


def formulas(run):
    return [text for line in run.out.splitlines() if (text := line.partition("#")[0].strip())]


def value(formula):
    return to_sympy.expression(fragments.expression(formula["text"]))


def test_json_has_the_designed_fields(symode, save):
    run = symode("solve", save("a.ode", "# growth\ny' = y\n"), "--json")
    [record] = run.records
    assert (run.status, record["path"], record["line"], record["status"]) == (0, "a.ode", 2, "solved")
    assert record["seconds"] > 0
    assert record["method"]
    assert record["solutions"] == [
        {
            "kind": "explicit",
            "general": True,
            "verdict": "proved",
            "text": "y = C1*exp(x)",
            "latex": "y = C_1 e^x",
            "sympy": "Eq(y(x), C1*exp(x))",
        }
    ]


def test_a_parametric_solution_is_a_pair_in_t(symode):
    [record] = symode("solve", "x = y' + sin(y')", "--json").records
    [solution] = record["solutions"]
    assert solution["kind"] == "parametric"
    assert solution["sympy"].startswith("(Eq(x, T + sin(T)), Eq(y(x), ")


@pytest.mark.parametrize(
    "equation",
    [RICCATI, "y = x y' + y'^2", "x = y' + sin(y')", "y' + f(x) y = g(x)", "y'' + y = 0", "x' = y, y' = -x"],
)
def test_what_is_printed_reads_back_as_verified_claims(symode, equation):
    solved = symode("solve", equation, "--steps")
    [record] = symode("check", "-", "--json", stdin=f"{equation}\n{solved.out}").records
    assert len(record["claims"]) == len(formulas(solved)) > 0
    assert {claim["verdict"] for claim in record["claims"]} <= {"proved", "confirmed", "partial"}


def test_arguments_are_the_lines_of_one_document(symode):
    assert formulas(symode("solve", "y' = y", "y(0) = 2")) == ["y = 2*exp(x)"]


@pytest.mark.parametrize("arguments", [["-y' = -y"], ["-y' + y = 0", "--jobs", "1"], ["--", "-dy/dx = -y"]])
def test_an_equation_may_begin_with_a_minus_sign(symode, arguments):
    assert formulas(symode("solve", *arguments)) == ["y = C1*exp(x)"]


def test_steps_come_before_the_solution_and_do_not_repeat_it(symode):
    *steps, solution = symode("solve", "y' = y", "--steps", "--way", "abaco1", "--scheme", "can").out.splitlines()
    assert [step.partition(":")[0] for step in steps][:3] == ["# Method", "# Symmetry", "# Canonical coordinates"]
    assert not any(solution in step for step in steps)


def test_excluded_values_are_stated(symode):
    assert "# provided that a != 1" in symode("solve", "y' + f(x) y + g(x) y^a = 0").out


def test_an_answer_of_sympys_says_so(symode):
    assert "SymPy" in symode("solve", "y'' = -y").out


def test_options_reach_the_solver(symode, pool):
    bounds = ["--dgun", "3", "--ngun", "4", "--sgun", "2"]
    run = symode("solve", "y' = y", "--no-sym", "--constant", "k", "--scheme", "fat", *bounds)
    [request] = pool.requests
    assert (request.sym, request.options.scheme, request.bounds) == (False, "fat", Bounds(3, 4, 2))
    assert formulas(run) == ["y = k1*exp(x)"]


def test_options_replace_those_of_the_file(symode, save, pool):
    save("a.ode", "y' = y\nhint: [0, *]\nscheme: can\n")
    symode("solve", "a.ode")
    symode("solve", "a.ode", "--way", "3")
    own, replaced = (request.options for request in pool.requests)
    assert (own.hint, own.way, own.scheme) == (Hint(Number("0"), "*"), None, "can")
    assert (replaced.hint, replaced.way, replaced.scheme) == (None, "3", "can")


def test_one_failing_equation_loses_no_other(symode, save):
    save("a.ode", f"y' = y\n\ny' = (x +\n\ny' = 1/(x - x)\n\n{HOPELESS}\nway: abaco1\n\ny' = x\n")
    run = symode("solve", "a.ode", "--json")
    statuses = {record["line"]: record["status"] for record in run.records}
    assert list(statuses.items()) == [(1, "solved"), (5, "error"), (7, "unsolved"), (10, "solved")]
    assert run.records[2]["solutions"] == []
    assert run.err.startswith("a.ode:3:")
    assert run.status == 2


def test_an_unsolved_equation_says_what_was_tried(symode):
    run = symode("solve", HOPELESS, "--way", "abaco1")
    assert (run.status, run.out) == (1, "")
    assert run.err.startswith("unsolved: ")
    assert "Tried: abaco1" in run.err


def test_a_timeout_is_reported_as_one(symode):
    run = symode("solve", HOPELESS, "--timeout", "0.001", "--json")
    assert (run.status, run.records[0]["status"]) == (1, "timeout")


def test_results_keep_the_order_of_the_file_with_several_workers(symode, save, monkeypatch):

    monkeypatch.setattr(session, "Pool", Pool)
    save("a.ode", f"{RICCATI}\n\n" + "".join(f"y' = {n}\n\n" for n in range(2, 8)))
    records = symode("solve", "a.ode", "--json", "--jobs", "2", "--timeout", "100").records
    assert [record["line"] for record in records] == list(range(1, 14, 2))
    assert [record["solutions"][0]["sympy"] for record in records[1:]] == [f"Eq(y(x), C1 + {n}*x)" for n in range(2, 8)]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "y = x"], "expected an equation with a derivative"),
        (["solve", ""], "expected an equation with a derivative"),
        (["solve", "y' + z' = x"], "could each be the unknown"),
        (["solve", "y' = 9^9^9^9"], "limit"),
        (["solve", "y' = " + "(" * 50_000], "limit"),
        (["solve", "y' = __import__('os').system('touch hacked')"], "<arguments>:1:"),
        (["solve", "missing.ode"], "missing.ode: error: there is no such file"),
        (["solve", "chapters/"], "there is no such file or folder"),
        (["solve", "y' = y", "--timout", "3"], "there is no option --timout"),
        (["solve", "y' = y", "-j2"], "there is no option -j2"),
        (["solve", "y' = y", "--timeout", "0"], "above 0"),
        (["solve", "y' = y", "--timeout", "nan"], "above 0"),
        (["solve", "y' = y", "--jobs", "0"], "--jobs"),
        (["solve", "y' = y", "--way", "7"], "abaco1"),
        (["solve", "y' = y", "--scheme", "cat"], "can or fat"),
        (["solve", "y' = y", "--hint", "[1]"], "expected a hint"),
        (["solve", "y' = y", "--constant", "C-"], "one letter"),
        (["symgen", "y'' = y"], "first-order"),
        (["odeadv", "y' = y", "--type", "Ricatti"], "Riccati"),
        (["canoni", "[0, 0]"], "zero"),
        (["canoni", "[1, y]", "y' = y"], "along itself"),
        (["equinv", "y' = y"], "expected a symmetry"),
        (["equinv", "[x, y]", "--unknown", "y"], "as in u(t)"),
        (["buisym", "y = x"], "constant"),
    ],
    ids=lambda value: " ".join(value)[:40] if isinstance(value, list) else "",
)
def test_bad_input_names_its_cause(symode, tmp_path, arguments, cause):
    run = symode(*arguments)
    assert (run.status, run.out) == (2, "")
    assert cause in " ".join(run.err.replace("│", "").split())
    assert not list(tmp_path.iterdir())


def test_a_fault_in_an_argument_is_shown_in_place_as_plain_text(symode):
    _, quoted, marks = symode("solve", "y' = [red]x[/red] \x1b[2J").err.splitlines()[:3]
    assert quoted == "  y' = [red]x[/red]  [2J"
    assert set(marks) == {" ", "^"}


def test_odeadv(symode):
    [record] = symode("odeadv", RICCATI, "--json").records
    assert (record["line"], record["types"]) == (1, ["Riccati"])
    assert record["evidence"][0]["coefficients"]


def test_odeadv_tests_only_the_named_types(symode):
    def types(*options):
        return symode("odeadv", "y' = x*y^2", "--json", *options).records[0]["types"]

    assert types() == ["separable"]
    assert types("--type", "Bernoulli", "--type", "Clairaut") == ["Bernoulli"]
    assert types("--type", "Clairaut") == []


def test_odeadv_prints_the_advice_page(symode):
    assert pages.page("Riccati").strip() in symode("odeadv", RICCATI, "--advice").out
    assert pages.page(pages.NO_TYPE).strip() in symode("odeadv", "y' = sin(x*y) + y^2", "--advice").out


def test_symgen(symode):
    [record] = symode("symgen", RICCATI, "--way", "3", "--json").records
    assert record["symmetries"][0] == {"xi": "x", "eta": "x + y", "way": "3"}


def test_symgen_follows_a_hint_in_the_equations_own_names(symode):
    run = symode("symgen", "u'(t) = u/t + t", "--hint", "[0, f(t)]")
    assert formulas(run) == ["xi = 0, eta = t"]


def test_fatint(symode):
    assert symode("fatint", "x y' + 2 y = x").out == "mu = x\n"


@pytest.mark.parametrize("arguments", [["[x, x + y]"], ["[x, x + y]", RICCATI], [RICCATI, "--way", "3"]])
def test_canoni_takes_a_symmetry_an_equation_or_both(symode, arguments):
    [record] = symode("canoni", *arguments, "--json").records
    speeds = [sp.simplify(x * value(record[c]).diff(x) + (x + y) * value(record[c]).diff(y)) for c in "rs"]
    assert speeds == [0, 1]


def test_canoni_refuses_a_false_symmetry(symode):
    run = symode("canoni", "[x, y]", RICCATI)
    assert (run.status, run.out) == (1, "")


def test_canoni_avoids_the_equations_names(symode):
    assert symode("canoni", "y' = r*y").out.startswith("r1 = ")


def test_odepde(symode):
    [record] = symode("odepde", "y' = y", "--json").records
    assert "Derivative(eta(x, y), x)" in record["equation"]["sympy"]


@pytest.mark.parametrize(
    ("symmetry", "options"), [("[x, y]", []), ("xi = t, eta = u", ["--unknown", "u(t)"]), ("[t, 2*x]", [])]
)
def test_equinv_gives_an_equation_that_has_the_symmetry(symode, symmetry, options):
    [equation] = formulas(symode("equinv", symmetry, *options))
    assert "F(" in equation
    assert symode("symtest", equation, symmetry).out.startswith("proved")


@pytest.mark.parametrize("arguments", [["y = C*exp(x)"], ["C*exp(x)"], ["y' = y", "y = C*exp(x)"]])
def test_buisym_gives_a_symmetry_of_the_solutions_equation(symode, arguments):
    [symmetry] = formulas(symode("buisym", *arguments))
    assert symode("symtest", "y' = y", symmetry).out == "proved: Satisfies the determining equation.\n"


def test_buisym_tells_the_constant_from_the_equations_parameters(symode):
    [symmetry] = formulas(symode("buisym", "y' = C*y", "y = A*exp(C*x)"))
    assert symode("symtest", "y' = C*y", symmetry).out.startswith("proved")
