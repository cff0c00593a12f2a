"""The files and notebooks that are open, and their snapshots."""

import asyncio
import logging
from collections.abc import Callable, Collection
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from symode_server.snapshot import Snapshot, Source

log = logging.getLogger(__name__)

T = TypeVar("T")


@dataclass(eq=False)
class _Entry:
    source: Source
    snapshot: Snapshot | None = None


class Documents:
    """Sources are read when first needed, one at a time on a thread, and never after a newer version has come."""

    def __init__(self, languages: Collection[str]) -> None:
        self.languages = languages
        self._entries: dict[str, _Entry] = {}
        self._owners: dict[str, str] = {}
        self._thread = ThreadPoolExecutor(1, "symode-reading")

    @property
    def sources(self) -> list[Source]:
        return [entry.source for entry in self._entries.values()]

    def source(self, uri: str) -> Source | None:
        """The open file or notebook at this address, or the notebook that holds this cell."""
        entry = self._entry(uri)
        return entry.source if entry else None

    def put(self, source: Source) -> None:
        """Open or replace a source. It is read again even if its text is the same."""
        self.remove(source.uri)
        self._entries[source.uri] = _Entry(source)
        self._owners |= dict.fromkeys((buffer.uri for buffer in source.buffers), source.uri)

    def remove(self, uri: str) -> None:
        if entry := self._entries.pop(uri, None):
            for buffer in entry.source.buffers:
                self._owners.pop(buffer.uri, None)

    def is_current(self, source: Source) -> bool:
        return self.source(source.uri) == source

    async def snapshot(self, uri: str) -> Snapshot | None:
        """The source as it is now, or None if it is not open."""
        while (entry := self._entry(uri)) and entry.snapshot is None:
            (fault,) = await asyncio.gather(self.aside(partial(self._read, entry)), return_exceptions=True)
            if fault:  # a reader's bug must not leave old underlines standing, or fail each request until the next edit
                log.error("could not read %s", uri, exc_info=fault)
                entry.snapshot = Snapshot(entry.source, languages=())
        return entry.snapshot if entry else None

    async def aside(self, work: Callable[[], T]) -> T:
        """Run a reader or a writer off the event loop. They share caches, so they share the thread."""
        return await asyncio.wrap_future(self._thread.submit(work))

    def close(self) -> None:
        self._thread.shutdown(wait=False, cancel_futures=True)

    def _entry(self, uri: str) -> _Entry | None:
        return self._entries.get(self._owners.get(uri, uri))

    def _read(self, entry: _Entry) -> None:
        if entry.snapshot is None and self._entries.get(entry.source.uri) is entry:
            entry.snapshot = Snapshot(entry.source, self.languages)
