"""Three servers, each with another kind of client, are shared by the tests. Each test finds its own clean."""

import pytest_asyncio

from tests.server.editor import BASIC, FULL, MINIMAL, started


def _shared(name, capabilities, **arguments):
    @pytest_asyncio.fixture(name=f"_{name}", scope="session", loop_scope="session")
    async def server():
        async with started(capabilities, **arguments) as editor:
            yield editor

    return server


_full = _shared("full", FULL, options={"richHover": True, "status": True})
_basic = _shared("basic", BASIC, options={"status": True}, encoding="utf-8")
_minimal = _shared("minimal", MINIMAL)


@pytest_asyncio.fixture(loop_scope="session")
async def full(_full):
    """Like VS Code: pictures in hovers, `codeAction/resolve`, versioned edits, notebooks and UTF-16."""
    await _full.reset()
    return _full


@pytest_asyncio.fixture(loop_scope="session")
async def basic(_basic):
    """Markdown hovers, commands with `applyEdit`, and UTF-8."""
    await _basic.reset()
    return _basic


@pytest_asyncio.fixture(loop_scope="session")
async def minimal(_minimal):
    """It declares no capability at all."""
    await _minimal.reset()
    return _minimal
