import re
import subprocess
import sys
from importlib import resources
from pathlib import Path

import pytest

from symode.advisor import pages
from symode.documents import fragments
from symode.errors import InputError
from symode.notation import to_sympy
from symode.verdict import Verdict
from symode.verify.odetest import check_solution
from symode.verify.symtest import check_symmetry
from tests.advisor.rebuilding import classified

NAMES = (*pages.TYPES, pages.NO_TYPE)
HOLDS = (Verdict.PROVED, Verdict.CONFIRMED)


def assert_symmetries_hold(problem):
    assert problem.symmetries
    for claim in problem.symmetries:
        xi, eta = (to_sympy.expression(node, problem.ode, plain=True) for node in (claim.xi, claim.eta))
        outcome = check_symmetry(to_sympy.system(problem.ode).first_order, xi, eta)
        assert outcome.verdict in HOLDS
        assert not outcome.trivial


@pytest.mark.parametrize("name", NAMES)
def test_the_worked_example_is_of_its_type_and_its_solutions_and_symmetry_hold(name):
    (example,) = re.findall(r"```ode\n(.*?)```", pages.page(name), re.DOTALL)
    found = [match.name for match in classified(example)]
    assert name in (found or [pages.NO_TYPE])
    problem = fragments.problem(example)
    assert len(problem.claims) == len(example.splitlines()) - 2 > 0
    for claim in problem.claims:
        (relations,) = to_sympy.claims(claim.relations, problem.ode)
        assert check_solution(to_sympy.system(problem.ode), relations, literal=True).verdict in HOLDS, relations
    assert_symmetries_hold(problem)


@pytest.mark.parametrize(
    ("equation", "xi", "eta"),
    [
        ("y' = f(x) g(y)", "1/f(x)", "0"),
        ("y' + f(x) y = g(x)", "0", "exp(-int(f(x), x))"),
        ("h'(y) y' + f(x) h(y) = g(x)", "0", "exp(-int(f(x), x))/h'(y)"),
        ("y' = f((y - b)/(x - a))", "x - a", "y - b"),
        ("y' = f(a x + b y)", "b", "-a"),
        ("y' = y/x + g(x) f(y/x)", "0", "x f(y/x)"),
        ("y' + f(x) y = g(x) y^n", "0", "exp((n - 1) int(f(x), x)) y^n"),
        ("y = x y' + a y'^n", "(n - 1) x", "n y"),
        ("y' = a y^2 + b/x^2", "x", "-y"),
        ("y' = a y^2 + b/x^4", "x^2", "-2 x y - 1/a"),
        ("y' = h(x) y^3/g(x)^3 + (g'(x) - K h(x)) y/g(x) + h(x)", "g(x)/h(x)", "g'(x) y/h(x)"),
    ],
)
def test_the_general_symmetries_that_the_pages_state(equation, xi, eta):
    assert_symmetries_hold(fragments.problem(f"{equation}\nsymmetry: xi = {xi}, eta = {eta}"))


@pytest.mark.parametrize("name", NAMES)
def test_a_page_has_its_parts_and_a_summary_that_is_plain_text(name):
    page, summary = pages.page(name), pages.summary(name)
    assert re.findall(r"^#+", page, re.MULTILINE) == ["#", "##", "##", "##", "##"]
    assert all(line.count("$") % 2 == 0 for line in page.splitlines())
    assert 80 < len(summary) < 260
    assert not re.search(r"[*`\\$#_]", summary)


def test_each_name_has_a_file_of_its_own():
    files = {file.read_text(encoding="utf-8") for file in (resources.files("symode.advisor") / "advice").iterdir()}
    assert sorted(map(pages.page, NAMES)) == sorted(files)


@pytest.mark.parametrize("name", ["../advice/riccati", "riccati.md", ""])
def test_only_a_type_has_a_page(name):
    with pytest.raises(InputError, match="the types are quadrature"):
        pages.page(name)


def test_advice_comes_from_a_type_that_gives_a_method():
    assert pages.most_useful(["rational", "Riccati"]) == "Riccati"
    assert pages.most_useful(["exact", "rational", "Bernoulli"]) == "exact"
    assert pages.most_useful(["rational"]) == "rational"
    assert pages.most_useful([]) == pages.NO_TYPE


def test_the_pages_need_no_sympy():
    script = "import sys; from symode.advisor import pages; pages.page('exact'); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "symode.advisor.pages" in modules
    assert {"sympy", "flint"}.isdisjoint(modules)


def test_the_manual_lists_each_type_with_its_form_and_an_example():
    manual = (Path(__file__).parents[2] / "docs" / "types.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `(.+?)` \| `(.+?)`.* \| `(.+?)` \|$", manual, re.MULTILINE)
    assert tuple(name for name, _, _ in rows) == pages.TYPES
    for name, form, example in rows:
        assert (name, form) in [(match.name, match.form) for match in classified(example)]
