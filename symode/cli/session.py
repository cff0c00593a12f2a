"""One run of a command: its pool, its progress bar, its complaints about the input, and its exit status."""

from __future__ import annotations

import os
from collections.abc import Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from enum import IntEnum
from typing import TYPE_CHECKING, TypeVar

import typer
from rich.text import Text

from symode.cli.sources import Source, Unreadable
from symode.cli.terminal import Terminal, line, message
from symode.documents.model import Notice
from symode.workers.pool import Pool, Reply
from symode.workers.requests import Request

if TYPE_CHECKING:
    from rich.progress import Progress

R = TypeVar("R")

_MOST_JOBS_BY_DEFAULT = 4
_WIDEST_QUOTATION = 200
_POLL = 0.1


class Status(IntEnum):
    SUCCESS = 0
    FAILED = 1
    """A claim is refuted, or an equation is unsolved."""
    BAD_INPUT = 2


class Session:
    def __init__(self, terminal: Terminal, pool: Pool, bar: Progress | None, timeout: float, as_json: bool) -> None:
        self.terminal = terminal
        self.as_json = as_json
        self.status = Status.SUCCESS
        self._pool = pool
        self._timeout = timeout
        self._submitted = 0
        self._progress = bar and (bar, bar.add_task("", total=None))

    def submit(self, request: Request[R]) -> Future[Reply[R]]:
        future = self._pool.submit(request, self._timeout)
        self._submitted += 1
        if self._progress:
            bar, task = self._progress
            bar.update(task, total=self._submitted)
            future.add_done_callback(lambda _: bar.advance(task))
        return future

    def note(self, status: Status) -> None:
        """The run ends with the worst status that it has met."""
        self.status = max(self.status, status)

    def refuse(self, place: str | None, reason: str) -> None:
        self.note(Status.BAD_INPUT)
        self.terminal.complain(message(place, "error", reason))

    def lacks(self, what: str) -> None:
        """Say that the input has nothing to work on, unless a fault that was reported explains it."""
        if self.status is Status.SUCCESS:
            self.refuse(None, f"expected {what}, but found none")

    def complain_of(self, source: Source, notices: list[Notice]) -> None:
        for notice in notices:
            self.terminal.complain(*self.notice(source, notice))

    def notice(self, source: Source, notice: Notice) -> list[Text]:
        """The lines that report a notice. An argument is quoted, since it is in no file that could be looked at."""
        if notice.severity == "error":
            self.note(Status.BAD_INPUT)
        lines = [message(source.place(notice.span), notice.severity, notice.message)]
        whole = source.index.line_span(notice.span.start)
        if source.is_typed and whole.end - whole.start <= _WIDEST_QUOTATION:
            marks = "^" * max(min(notice.span.end, whole.end) - notice.span.start, 1)
            lines.append(line("  ", source.text[whole.start : whole.end].replace("\t", " ")))
            lines.append(line("  ", " " * (notice.span.start - whole.start), (marks, "bold red")))
        return lines

    def readable(self, found: Iterator[Source | Unreadable]) -> Iterator[Source]:
        for source in found:
            if isinstance(source, Unreadable):
                self.refuse(source.path, source.reason)
            else:
                yield source


def awaited(future: Future[Reply[R]]) -> Reply[R]:
    """Wait in short spells, because on Windows Ctrl-C does not interrupt a wait."""
    while not wait([future], _POLL).done:
        pass
    return future.result()


def _default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_JOBS_BY_DEFAULT)


@contextmanager
def session(timeout: float, jobs: int | None, as_json: bool) -> Iterator[Session]:
    """On the way out the workers are ended, and so is the program, with the session's status."""
    terminal = Terminal()
    with terminal.progress() as bar, Pool(jobs or _default_jobs()) as pool:
        current = Session(terminal, pool, bar, timeout, as_json)
        yield current
    raise typer.Exit(current.status)
