"""docs/limits.md states the limits that the code has."""

import re
from pathlib import Path

from symode.documents.latex import outline, problems, project
from symode.documents.python import arithmetic, evaluator, interpreter
from symode.notation import limits
from symode.notation.latex import macros

PAGE = (Path(__file__).parents[1] / "docs/limits.md").read_text(encoding="utf-8")


def test_the_page_has_each_limit_and_no_other():
    stated = [int(number.replace(",", "")) for number in re.findall(r"\| ([\d,]+) \|", PAGE)]
    modules = (limits, macros, project, outline, problems, evaluator, interpreter, arithmetic)
    actual = {name: value for module in modules for name, value in vars(module).items() if name.startswith("MAX_")}
    assert sorted(stated) == sorted(actual.values())
