"""The examples of the README and docs/command-line.md run, and that page names every command and option."""

import os
import re
import shlex
from doctest import ELLIPSIS, OutputChecker
from pathlib import Path

import pytest
from typer.main import get_command

from symode.cli.commands import app

PAGE, README = ((Path(__file__).parents[2] / name).read_text("utf-8") for name in ("docs/command-line.md", "README.md"))
EXAMPLES = re.findall(r"^\$ symode (.*)\n((?:[^$`].*\n)*)", PAGE + README, re.MULTILINE)
FILES = re.findall(r"`([\w/]+\.ode)`:\n\n```ode\n(.*?)```", PAGE, re.DOTALL)


@pytest.mark.parametrize(("command", "shown"), EXAMPLES, ids=[command for command, _ in EXAMPLES])
def test_example(symode, save, command, shown):
    for name, text in FILES:
        save(name, text)
    run = symode(*shlex.split(command))
    printed = (run.out + run.err).replace(f"notes{os.sep}", "notes/")
    assert OutputChecker().check_output(shown, printed, ELLIPSIS), printed


def test_every_command_has_an_example_and_every_option_a_mention():
    commands = get_command(app).commands
    assert {command.split()[0] for command, _ in EXAMPLES} == set(commands)
    flags = {flag for command in commands.values() for each in command.params for flag in each.opts if flag[0] == "-"}
    assert flags <= set(re.findall(r"`(--[\w-]+)", PAGE))


@pytest.mark.parametrize("command", get_command(app).commands)
def test_help_keeps_its_brackets(symode, command):
    run = symode(command, "--help")
    text = " ".join(run.out.replace("│", "").split())
    assert run.status == 0
    assert all(each.help.removesuffix(".") in text for each in get_command(app).commands[command].params)
