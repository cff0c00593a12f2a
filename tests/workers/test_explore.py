import json
from pathlib import Path

import pytest
import sympy as sp

from symode.algebra import budget
from symode.documents import fragments
from symode.documents.model import Language
from symode.documents.reading import read
from symode.notation import to_sympy
from symode.workers.explore import explore
from symode.workers.explore_formula import formula

# The panel's own tests evaluate the same formulas.
FORMULAS = json.loads((Path(__file__).parents[2] / "vscode-extension/test/unit/formulas.json").read_text())


def explored(text, *, solve=False, language=Language.ODE):
    problem = read(text, language).problems[0]
    data = budget.within(120, explore, problem.ode, problem.options, problem.claims, solve=solve)
    return json.loads(json.dumps(data, allow_nan=False))


def written(text):
    return formula(to_sympy.expression(fragments.expression(text)))


def sliders(picture):
    return {each["name"]: (each["min"], each["value"], each["max"]) for each in picture["parameters"]}


@pytest.mark.parametrize("case", FORMULAS, ids=lambda case: case["text"])
def test_the_panel_is_tested_on_the_formulas_and_values_that_we_give(case):
    expression = to_sympy.expression(fragments.expression(case["text"]))
    assert formula(expression) == case["formula"]
    assert float(expression.subs(sp.Symbol("x"), case["x"]).evalf()) == pytest.approx(case["value"])


def test_the_most_useful_advice_comes_first():
    picture = explored("y' = y^2 + 1/(x + 1)")
    assert (picture["types"], picture["advice"]) == (["rational", "Riccati"], ["Riccati", "rational"])
    assert explored("y' = sin(x y) + y^2")["advice"] == ["none"]
    assert explored("y'' = y")["advice"] == []


def test_an_initial_value_problem_with_its_solution():
    picture = explored("y' = r y, y(0) = 3\nassume r > 0\ny = 3 exp(r x)")
    assert picture["equation"] == r"y' = r y,\quad y(0) = 3"
    assert picture["types"] == picture["advice"] == ["quadrature"]
    assert picture["plot"]["motion"] == {"kind": "slopes", "slopes": [written("r y")]}
    assert picture["plot"]["start"] == [0, 3]
    assert sliders(picture) == {"r": (0, 1, 5)}
    (claim,) = picture["claims"]
    assert (claim["verdict"], claim["curves"]) == ("proved", [{"kind": "graph", "height": written("3 exp(r x)")}])


@pytest.mark.parametrize(
    ("text", "kind", "axes"),
    [
        ("2x y dx + (x^2 + 1) dy = 0", "slopes", "xy"),
        ("y = x y' + y'^2", "slopes", "xy"),
        ("y'^3 + x y' = y", "implicit", "xy"),
        ("sin(y') = x", "implicit", "xy"),
        ("x' = y\ny' = -sin(x)", "planar", "xy"),
        ("x' = y\ny' = t - x", "system", "tx"),
        ("theta'' + sin(theta) = 0", "system", "xθ"),
    ],
)
def test_each_form_of_equation_is_drawn(text, kind, axes):
    plot = explored(text)["plot"]
    assert (plot["motion"]["kind"], "".join(axis["label"] for axis in plot["axes"])) == (kind, axes)


def test_an_initial_value_that_is_not_given_gets_a_slider():
    picture = explored("2y''' = y, y(1) = 4, y'(1) = 5")
    motion, (slider,) = picture["plot"]["motion"], picture["parameters"]
    assert motion["rates"] == ["y'", "y''", written("y/2")]
    assert motion["hidden"] == [5, slider["name"]]
    assert (slider["latex"], picture["plot"]["start"]) == ("y''", [1, 4])


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("y' = -x/y\nx^2 + y^2 = C", ["level"]),
        ("y' = -x/y\ny = ±sqrt(C - x^2)", ["graph", "graph"]),
        ("y' = -x/y\nsolution: x = C cos(T), y = C sin(T)", ["parametric"]),
        ("x' = y\ny' = -x\nx = C sin(t), y = C cos(t)", ["parametric"]),
    ],
)
def test_each_form_of_claim_is_drawn_with_a_slider_for_its_constant(text, kinds):
    picture = explored(text)
    assert [curve["kind"] for curve in picture["claims"][0]["curves"]] == kinds
    assert list(sliders(picture)) == ["C"]


def test_a_wrong_claim_is_drawn_as_wrong():
    (claim,) = explored("y' = 2y\ny = exp(x)")["claims"]
    assert claim["verdict"] == "refuted"
    assert claim["curves"]


def test_a_formula_that_is_not_offered_as_a_solution_is_left_out():
    text = "Consider $y' = y^2 - x$. The isocline $y = \\sqrt{x}$ has slope zero."
    assert explored(text, language=Language.LATEX)["claims"] == []


@pytest.mark.parametrize(
    ("assumption", "holds"),
    [
        ("a < 0", lambda a, b: a < 0),
        ("a > b, b > 1", lambda a, b: a > b > 1),
        ("a > 1000", lambda a, b: a > 1000),
        ("a > 3, a < 3.1", lambda a, b: 3 < a < 3.1),
        ("a != 1", lambda a, b: a != 1),
    ],
)
def test_sliders_start_where_the_assumptions_hold(assumption, holds):
    found = sliders(explored(f"y' = a y + b\nassume {assumption}"))
    assert holds(found["a"][1], found["b"][1])
    assert all(low <= value <= high for low, value, high in found.values())


def test_a_given_value_is_where_its_slider_starts():
    picture = explored("par k=0.02\nx'=-k*x\ninit x=7\ndone\n")
    assert sliders(picture) == {"k": (0, 0.02, 0.04)}
    assert picture["plot"]["start"] == [0, 7]


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("y' = f(x) y", "the function f is arbitrary"),
        ("y' = I y", "it has complex numbers"),
        ("y' = besselj(0, x)", "the panel cannot evaluate besselj"),
        ("y''^2 = y", "it cannot be solved for its highest derivatives"),
    ],
)
def test_what_cannot_be_drawn_is_said(text, reason):
    picture = explored(text)
    assert (picture["plot"], picture["notes"]) == (None, [f"The equation is not drawn, because {reason}."])


def test_the_derivation_has_a_symmetry_and_ends_in_the_solution():
    derivation = explored("y' = (y - x ln(x))^2/x^2 + ln(x)", solve=True)
    assert derivation["symmetry"]["velocity"] == ["x", written("x + y")]
    assert [step["title"] for step in derivation["steps"]].count("Solution") == 1
    assert "C_1" in derivation["steps"][-1]["formulas"][0]


def test_an_unsolved_equation_says_so():
    derivation = explored("y' = sin(x y) + x^3\nway: abaco1", solve=True)
    assert derivation["summary"].startswith("Not solved: ")
    assert (derivation["steps"], derivation["symmetry"]) == ([], None)
