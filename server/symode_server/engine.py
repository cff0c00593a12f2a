"""The way to the mathematics: the worker pool, behind a bounded cache of its results."""

from collections.abc import Callable
from typing import Any, TypeVar

from symode.workers.pool import Pool
from symode.workers.requests import Lane, Request
from symode.workers.results import Failure
from symode_server.cache import Cache
from symode_server.settings import Settings

R = TypeVar("R")


class Engine:
    """`on_busy` hears each change in the number of jobs under way, not counting those for hovers."""

    def __init__(self, on_busy: Callable[[int], None]) -> None:
        self._settings = Settings()
        self._pool = Pool(self._settings.workers, interactive=True)
        # A cache for each lane, so that the checks of a long chapter do not push out an answer that took seconds.
        self._results: dict[Lane, Cache[tuple[Request[Any], float], Any]] = {lane: Cache(256) for lane in Lane}
        self._on_busy = on_busy
        self._busy = 0

    def configure(self, settings: Settings) -> None:
        self._settings = settings
        self._pool.resize(settings.workers)

    def known(self, request: Request[R]) -> R | Failure | None:
        return self._results[request.lane].get((request, self._timeout(request)))

    async def run(self, request: Request[R], *, first: bool = False) -> R | Failure:
        """Cancelling the awaiting task stops the job. With `first`, the job goes to the head of its queue."""
        if (known := self.known(request)) is not None:
            return known
        timeout = self._timeout(request)
        self._count(request, +1)
        try:
            result = await self._pool.run(request, timeout, first=first)
        finally:
            self._count(request, -1)
        if not (isinstance(result, Failure) and result.status in ("timeout", "error")):
            self._results[request.lane][request, timeout] = result
        return result

    def close(self) -> None:
        """Return when every worker is gone."""
        self._pool.close()

    def _timeout(self, request: Request[Any]) -> float:
        return self._settings.solve_timeout if request.lane is Lane.SOLVE else self._settings.check_timeout

    def _count(self, request: Request[Any], change: int) -> None:
        if request.lane is not Lane.HOVER:
            self._busy += change
            self._on_busy(self._busy)
