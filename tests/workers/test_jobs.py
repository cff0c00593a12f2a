"""The jobs, run in this process. tests/cli drives the rest of them through a real worker."""

import json
import pickle

import pytest

from symode.documents import fragments, writing
from symode.documents.model import Claim, Evidence, Language
from symode.documents.reading import read
from symode.notation.tree import Span
from symode.verdict import Verdict
from symode.workers import jobs, requests
from symode.workers.results import Failure, claim_report, statements

TEXT = "x*y' = y + x\ny = x*ln(x) + C*x\nsymmetry: xi = x, eta = y\n"
PROBLEM = fragments.problem(TEXT)
ODE, [CLAIM], [SYMMETRY] = PROBLEM.ode, PROBLEM.claims, PROBLEM.symmetries

INSERTABLE = [
    requests.Solve(ODE),
    requests.Symgen(ODE),
    requests.Fatint(ODE),
    requests.Canoni(ODE, symmetry=SYMMETRY),
    requests.Odepde(ODE),
    requests.Equinv(ODE, SYMMETRY),
    requests.Buisym(ODE, CLAIM),
]
OTHERS = [
    requests.Read(ODE),
    requests.Describe(ODE),
    requests.Odeadv(ODE),
    requests.CheckClaim(ODE, CLAIM),
    requests.CheckSymmetry(ODE, SYMMETRY),
    requests.Explore(ODE, claims=(CLAIM,), solve=False),
]


def name(request):
    return type(request).__name__


def test_every_request_is_tested_here():
    known = {kind for kind in requests.Request.__subclasses__() if kind.__module__ == requests.__name__}
    assert set(map(type, INSERTABLE + OTHERS)) == known


@pytest.mark.parametrize("job", INSERTABLE + OTHERS, ids=name)
def test_a_result_can_be_read_without_sympy(job):
    data = pickle.dumps(jobs.run(job))
    assert b"sympy." not in data
    assert b"flint" not in data


@pytest.mark.parametrize("job", INSERTABLE, ids=name)
def test_an_inserted_result_reads_back_and_holds(job):
    document, items = read(TEXT, Language.ODE), statements(jobs.run(job), steps=True)
    after = read(writing.edited(TEXT, writing.insert(document, document.problems[0], items)), Language.ODE)
    roles = [item.role for item in items]
    problem = after.problems[0]
    assert roles
    assert not after.notices
    assert len(after.problems) == 1 + roles.count("equation")
    assert len(problem.claims) == 1 + roles.count("solution")
    assert len(problem.symmetries) == 1 + roles.count("symmetry")
    checks = [requests.CheckClaim(ODE, claim) for claim in problem.claims]
    checks += [requests.CheckSymmetry(ODE, symmetry) for symmetry in problem.symmetries]
    assert all(jobs.run(check).verdict.holds for check in checks)


def test_a_request_stays_the_same_when_its_text_moves():
    moved = fragments.problem(f"\n\n# above\n{TEXT}")
    assert len({requests.CheckClaim(each.ode, each.claims[0]) for each in (PROBLEM, moved)}) == 1


def test_a_hover_has_types_with_evidence_and_a_symmetry(monkeypatch):
    monkeypatch.setattr("symode.symmetry.symgen._QUICK_SECONDS", 60)
    ode = fragments.problem("y' = (y - x ln(x))^2/x^2 + ln(x)").ode
    description = jobs.run(requests.Describe(ode))
    assert (description.order, [match.name for match in description.types]) == (1, ["Riccati"])
    assert "1/x^2" in [value.text for _, value in description.types[0].coefficients]
    assert (description.symmetry.xi.text, description.symmetry.eta.text) == ("x", "x + y")


def test_a_hover_on_a_higher_order_has_only_the_order():
    description = jobs.run(requests.Describe(fragments.problem("y'' = -y").ode))
    assert (description.order, description.types, description.symmetry) == (2, None, None)


def test_an_answer_of_sympys_is_labelled_wherever_it_is_inserted():
    ours, theirs = (statements(jobs.run(requests.Solve(fragments.problem(text).ode))) for text in ("y' = y", "y'' = y"))
    assert [item.role for item in ours] == ["solution"]
    assert "SymPy" in theirs[0].words


def test_the_panels_data_is_json():
    data = jobs.run(requests.Explore(ODE))
    assert json.loads(json.dumps(data))["steps"]


@pytest.mark.parametrize(("evidence", "marked"), [(Evidence.STATED, True), (Evidence.NEARBY, False)])
def test_a_failed_check_is_undecided_and_shown_only_for_a_stated_claim(evidence, marked):
    report = claim_report(Claim((), Span(0, 0), evidence), Failure.out_of_time(5))
    assert (report.verdict, report.marked) == (Verdict.UNDECIDED, marked)
    assert report.message == "Not checked: the time limit was reached."
