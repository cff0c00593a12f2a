"""The examples in docs/python.md run, and get the marks that their comments promise."""

import re
import runpy
from pathlib import Path

import pytest

from tests.documents.python.marking import marks, python

PAGE = (Path(__file__).parents[3] / "docs" / "python.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("example", re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL), ids=["SymPy", "SciPy", "loop"])
def test_an_example(example, tmp_path):
    (tmp_path / "example.py").write_text(example, encoding="utf-8")
    runpy.run_path(str(tmp_path / "example.py"))
    promised = [(each.start(), each[1]) for each in re.finditer(r"# an? (tick|error)", example)]
    found = [(offset, mark) for offset, mark in marks(python(example)) if "'" not in mark]
    lines = [[(example.count("\n", 0, offset), mark) for offset, mark in each] for each in (found, promised)]
    assert lines[0] == lines[1]
