"""The table from the protocol's methods to their handlers, and the server's run from start to exit."""

import asyncio
import logging
import signal
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

from lsprotocol import types

from symode_server.command import Command
from symode_server.features import (
    code_actions,
    code_lens,
    commands,
    completion,
    configuration,
    hover,
    inlay_hints,
    lifecycle,
    outline,
    panel,
    synchronisation,
)
from symode_server.server import Server
from symode_server.transport import Transport

_HANDLERS: dict[str, Callable[[Server, Any], object]] = {
    types.INITIALIZE: lifecycle.initialize,
    types.SHUTDOWN: lifecycle.shutdown,
    types.EXIT: lifecycle.leave,
    types.INITIALIZED: configuration.initialized,
    types.WORKSPACE_DID_CHANGE_CONFIGURATION: configuration.did_change,
    types.TEXT_DOCUMENT_DID_OPEN: synchronisation.did_open,
    types.TEXT_DOCUMENT_DID_CHANGE: synchronisation.did_change,
    types.TEXT_DOCUMENT_DID_SAVE: synchronisation.did_save,
    types.TEXT_DOCUMENT_DID_CLOSE: synchronisation.did_close,
    types.NOTEBOOK_DOCUMENT_DID_OPEN: synchronisation.did_open_notebook,
    types.NOTEBOOK_DOCUMENT_DID_CHANGE: synchronisation.did_change_notebook,
    types.NOTEBOOK_DOCUMENT_DID_CLOSE: synchronisation.did_close_notebook,
    types.TEXT_DOCUMENT_HOVER: hover.hover,
    types.TEXT_DOCUMENT_CODE_ACTION: code_actions.code_actions,
    types.CODE_ACTION_RESOLVE: code_actions.resolve,
    types.WORKSPACE_EXECUTE_COMMAND: commands.execute,
    types.TEXT_DOCUMENT_INLAY_HINT: inlay_hints.inlay_hints,
    types.TEXT_DOCUMENT_CODE_LENS: code_lens.code_lenses,
    types.TEXT_DOCUMENT_COMPLETION: completion.completions,
    types.TEXT_DOCUMENT_DOCUMENT_SYMBOL: outline.outline,
    "symode/explore": panel.explore,
    "symode/advice": panel.advice,
}
_OPTIONS = {types.TEXT_DOCUMENT_CODE_ACTION: code_actions.OPTIONS}


def run() -> None:
    transport = Transport()
    logging.basicConfig(level=logging.WARNING, format="%(asctime)s %(levelname)s %(name)s: %(message)s")
    # pygls warns of each cancellation that crosses its answer, and editors send many.
    logging.getLogger("pygls.protocol.json_rpc").setLevel(logging.ERROR)
    # Reading and typesetting run on threads; the event loop should not wait 5 ms for each of its turns.
    sys.setswitchinterval(0.001)
    server = _server()
    try:
        asyncio.run(_serve(server, transport))
    except KeyboardInterrupt:
        pass
    finally:
        server.close()
    sys.exit(0 if server.shut_down else 1)


def _server() -> Server:
    server = Server()
    built_in = server.protocol.fm.builtin_features
    for method, handler in _HANDLERS.items():
        if method not in (types.INITIALIZE, types.SHUTDOWN):
            # pygls' own handlers keep a second copy of each text, and do not pass a cancellation on to a command.
            built_in.pop(method, None)
        server.feature(method, _OPTIONS.get(method))(partial(handler, server))
    for command in Command:
        server.command(command)(partial(commands.execute, server))  # this declares it to the client
    return server


async def _serve(server: Server, transport: Transport) -> None:
    loop = asyncio.get_running_loop()
    signal.signal(signal.SIGTERM, lambda *_: loop.call_soon_threadsafe(server.leaving.set))
    server.tasks.start(transport.serve(server.protocol)).add_done_callback(lambda _: server.leaving.set())
    await server.leaving.wait()
