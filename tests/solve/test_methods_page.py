"""The examples in the tables of docs/methods.md."""

import re
from pathlib import Path

import pytest

from tests.solve.reading import solved

PAGE = (Path(__file__).parents[2] / "docs" / "methods.md").read_text(encoding="utf-8")
WAYS, METHODS = PAGE.split("## From a symmetry to a solution")
ROW = re.compile(r"^\| ([^|]+) \| ([^|]+) \| `(.+)` \|$", re.MULTILINE)


@pytest.mark.parametrize(("way", "example"), [(way.strip("`"), example) for way, _, example in ROW.findall(WAYS)])
def test_each_way_solves_its_example(way, example):
    assert solved(example, way=way).method.removeprefix("way ").startswith(way)


@pytest.mark.parametrize(("name", "description", "example"), ROW.findall(METHODS))
def test_each_example_is_solved_by_the_method_beside_it(name, description, example):
    method = re.split(r",| in | by ", solved(example).method)[0]
    assert method.lower() in f"{name} {description}".lower()
