"""The examples in docs/ode-language.md and examples/."""

import re
from pathlib import Path

import pytest

from symode.documents.model import Language
from symode.documents.reading import read
from symode.notation.functions import BY_SPELLING, KNOWN
from symode.notation.plain import parse
from symode.workers.checking import check_claim, check_symmetry_claim

ROOT = Path(__file__).parents[3]
PAGE = (ROOT / "docs/ode-language.md").read_text(encoding="utf-8")
FILES = {path.name: ("ode", path.read_text(encoding="utf-8")) for path in sorted(ROOT.glob("examples/*.ode"))}
FILES |= {f"block {n}": block for n, block in enumerate(re.findall(r"```(ode|xppaut)\n(.*?)```", PAGE, re.DOTALL))}


@pytest.mark.parametrize("name", FILES)
def test_each_example_reads_and_its_claims_hold(name):
    language, text = FILES[name]
    document = read(text, Language.ODE)
    assert (document.language, document.notices) == (language, ())
    reports = [check_claim(each.ode, claim) for each in document.problems for claim in each.claims]
    reports += [check_symmetry_claim(each.ode, claim) for each in document.problems for claim in each.symmetries]
    assert reports
    assert [report.message for report in reports if not report.verdict.holds] == []


@pytest.mark.parametrize(("written", "meant"), re.findall(r"^\| `([^`]+)` \| `([^`]+)` \|$", PAGE, re.MULTILINE))
def test_formulas_mean_what_the_tables_say(written, meant):
    assert parse(written) == parse(meant)
    assert not parse(written).faults


def test_the_table_of_functions_is_right_and_complete():
    table = PAGE.partition("### Known functions")[2].partition("Arguments")[0]
    listed = {BY_SPELLING[name].name for names in re.findall(r"`([^`]+)`", table) for name in names.split()}
    assert {name for name in KNOWN.keys() - listed if not name.startswith("hyp") and name[1:] not in listed} == {"Subs"}
