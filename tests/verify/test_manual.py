"""Each claim in docs/verdicts.md gets the verdict and the message that stand under it."""

import re
from pathlib import Path

import pytest

from symode.documents.model import Language
from symode.documents.reading import read
from symode.verdict import Verdict
from symode.workers.checking import check_claim

PAGE = (Path(__file__).parents[2] / "docs/verdicts.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "block", re.findall(r"```ode\n(.*?)```", PAGE, re.DOTALL), ids=lambda text: text.split("\n")[0]
)
def test_the_examples(block):
    document = read(block, Language.ODE)
    reports = [check_claim(problem.ode, claim) for problem in document.problems for claim in problem.claims]
    assert reports
    assert [f"{report.verdict}: {report.message}" for report in reports] == re.findall(r"^# (.*)", block, re.MULTILINE)


def test_every_verdict_has_an_example():
    assert set(re.findall(r"^# (\w+):", PAGE, re.MULTILINE)) == set(Verdict)
