"""docs/api.md: its examples run, and it names the whole surface."""

import doctest
import inspect
import re
from pathlib import Path

import symode

PAGE = Path(__file__).parents[2] / "docs/api.md"


def test_the_examples_run():
    result = doctest.testfile(str(PAGE), module_relative=False, optionflags=doctest.ELLIPSIS, encoding="utf-8")
    assert result.attempted > 20
    assert not result.failed


def test_every_name_and_option_is_mentioned():
    mentioned = set(re.findall(r"`(\w+)", PAGE.read_text(encoding="utf-8")))
    commands = [getattr(symode, name) for name in symode.__all__ if name.islower()]
    parameters = [parameter for command in commands for parameter in inspect.signature(command).parameters.values()]
    assert len(commands) == 10
    assert {*symode.__all__, *(each.name for each in parameters if each.default is not each.empty)} <= mentioned
