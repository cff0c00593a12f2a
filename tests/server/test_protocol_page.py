"""docs/protocol.md says what the server does."""

import json
import re
from pathlib import Path

import pytest

from symode_server.settings import Settings, read_settings
from tests.server.editor import BASIC, started

PAGE = (Path(__file__).parents[2] / "docs" / "protocol.md").read_text(encoding="utf-8")


def test_the_defaults():
    rows = re.findall(r"^\| `(\w+)` \| `([^`]*)` \|", PAGE.partition("## Settings")[2].partition("##")[0], re.MULTILINE)
    assert len(rows) == len(vars(Settings()))
    assert read_settings({name: json.loads(value) for name, value in rows}) == (Settings(), ())


@pytest.mark.asyncio(loop_scope="session")
async def test_the_initialization_options_and_the_commands():
    async with started(BASIC, options=json.loads(re.search(r"```json\n(.*?)```", PAGE, re.DOTALL)[1])) as editor:
        assert "data:image/svg+xml" in await editor.open("y'' = y\n").hover("y''")
        assert editor.told() == []
        listed = re.findall(r"^\| `(symode\.\w+)` \|.*\|.*\|$", PAGE, re.MULTILINE)
        assert listed == list(editor.capabilities.execute_command_provider.commands)
