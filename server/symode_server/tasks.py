"""Background tasks. Each is kept until it ends, and logs its exception."""

import asyncio
import logging
from collections.abc import Awaitable
from typing import Any, TypeVar

log = logging.getLogger(__name__)

T = TypeVar("T")


class Tasks:
    def __init__(self) -> None:
        self._owners: dict[asyncio.Future[Any], str | None] = {}

    def start(self, work: Awaitable[T], owner: str | None = None) -> asyncio.Future[T]:
        """`owner` is the address of the file or notebook that the work is for."""
        task = asyncio.ensure_future(work)
        self._owners[task] = owner
        task.add_done_callback(self._finish)
        return task

    def cancel(self, owner: str) -> None:
        for task in [task for task, other in self._owners.items() if other == owner]:
            task.cancel()

    def _finish(self, task: asyncio.Future[Any]) -> None:
        del self._owners[task]
        if not task.cancelled() and (error := task.exception()):
            log.error("a background task failed", exc_info=error)
