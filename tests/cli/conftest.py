import json
from contextlib import nullcontext
from dataclasses import dataclass
from textwrap import dedent

import pytest
from typer.testing import CliRunner

from symode.cli import commands, options, session
from symode.workers.pool import Pool


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]


class Patient:
    """The tests' one warm pool. It stretches the default time limit, which a loaded machine could overrun."""

    def __init__(self, pool):
        self.pool = pool
        self.requests = []

    def submit(self, request, timeout):
        self.requests.append(request)
        return self.pool.submit(request, 120 if timeout == options.TIMEOUT else timeout)


@pytest.fixture(scope="session")
def warm_pool():
    with Pool(1) as pool:
        yield pool


@pytest.fixture
def pool(warm_pool):
    return Patient(warm_pool)


@pytest.fixture
def symode(pool, monkeypatch, tmp_path):
    """Run the command line in this process, in an empty folder."""
    monkeypatch.setattr(session, "Pool", lambda size: nullcontext(pool))
    monkeypatch.chdir(tmp_path)
    for name in ("FORCE_COLOR", "TTY_COMPATIBLE"):
        monkeypatch.delenv(name, raising=False)

    def run(*arguments, stdin=None):
        result = CliRunner().invoke(commands.app, arguments, input=stdin, catch_exceptions=False)
        return Run(result.exit_code, result.stdout, result.stderr)

    return run


@pytest.fixture
def save(tmp_path):
    def save(name, text, encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(dedent(text).lstrip("\n").encode(encoding))
        return name

    return save
