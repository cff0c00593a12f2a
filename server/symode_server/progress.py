"""Work that the user can watch and cancel."""

import asyncio
import uuid
from collections.abc import Awaitable
from typing import TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from symode_server.server import Server

T = TypeVar("T")


async def with_progress(
    server: Server, title: str, work: Awaitable[T], *, owner: str, token: types.ProgressToken | None = None
) -> T | None:
    """None if the user cancels the work, or closes its `owner`. Without the client's own `token`, we ask for one."""
    job = server.tasks.start(work, owner)
    progress = server.work_done_progress
    try:
        if token is None:
            token = await _new_token(server)
        if token is not None:
            progress.begin(token, types.WorkDoneProgressBegin(title, cancellable=True))
            progress.tokens[token].add_done_callback(lambda _: job.cancel())
        await asyncio.wait([job])
        return None if job.cancelled() else job.result()
    finally:
        job.cancel()
        if token is not None:
            progress.end(token, types.WorkDoneProgressEnd())


async def _new_token(server: Server) -> str | None:
    if not server.client.progress:
        return None
    token = str(uuid.uuid4())
    try:
        await server.work_done_progress.create_async(token)
    except JsonRpcException:  # the work goes on unseen
        return None
    return token
