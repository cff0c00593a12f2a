"""The examples in docs/latex.md and examples/ get the marks and the readings that they promise."""

import re
from pathlib import Path

import pytest

from symode.documents.model import Language
from symode.notation import plain
from symode.notation.latex import reader
from tests.documents.latex.marks import marks

ROOT = Path(__file__).parents[3]
PAGE = (ROOT / "docs/latex.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```(latex|markdown)\n(.*?)```", PAGE, re.DOTALL)


def reading(formula):
    [chain] = reader.read(f"{formula} = 0").chains
    return chain.sides[0]


@pytest.mark.parametrize(("language", "text"), EXAMPLES, ids=range(len(EXAMPLES)))
def test_an_example(language, text):
    promises = re.finditer(r"(?:%|<!--) an? (tick|error)", text)
    promised = [(text.count("\n", 0, each.start()) + 1, each[1]) for each in promises]
    assert [(line, kind) for line, kind, _ in marks(text, Language(language))] == promised


@pytest.mark.parametrize(("written", "meant"), re.findall(r"^\| `([^`]+)` \| `([^`]+)` \|$", PAGE, re.MULTILINE))
def test_formulas_mean_what_the_table_says(written, meant):
    assert [reading(written)] == list(plain.parse(meant).items)


def test_what_is_passed_over_is_not_read():
    table = PAGE.partition("| kind | examples |")[2].partition("\n\n")[0]
    formulas = re.findall(r"`([^`]+)`", table)
    assert formulas
    assert [formula for formula in formulas if reading(formula)] == []


def test_the_lecture_has_three_ticks():
    found = marks((ROOT / "examples/lecture.tex").read_text(encoding="utf-8"))
    assert [kind for _, kind, _ in found] == ["tick"] * 3
