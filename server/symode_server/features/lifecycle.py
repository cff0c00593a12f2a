"""Meeting the editor, and leaving when it says so or dies."""

import asyncio
import os
import sys

from lsprotocol import types

from symode_server.client import Client
from symode_server.features import configuration
from symode_server.server import Server

_POLL = 1.0


def initialize(server: Server, params: types.InitializeParams) -> None:
    options = params.initialization_options if isinstance(params.initialization_options, dict) else {}
    server.client = Client.of(params.capabilities, options)
    server.initial_settings = options.get("settings")
    configuration.apply(server, None)
    # An editor outside our container names a process that we cannot see.
    if params.process_id and _is_running(params.process_id):
        server.tasks.start(_outlast(server, params.process_id))


def shutdown(server: Server, params: None) -> None:
    server.shut_down = True


def leave(server: Server, params: None) -> None:
    server.leaving.set()


async def _outlast(server: Server, editor: int) -> None:
    """Our input usually ends with the editor, but not if another of its children has inherited the pipe."""
    while _is_running(editor):
        await asyncio.sleep(_POLL)
    server.leaving.set()


def _is_running(pid: int) -> bool:
    if sys.platform == "win32":  # where os.kill would end the process
        import _winapi

        try:
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, pid)
        except OSError:
            return False
        try:
            return _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_TIMEOUT
        finally:
            _winapi.CloseHandle(handle)
    try:
        os.kill(pid, 0)
    except OSError:
        return False
    return True
