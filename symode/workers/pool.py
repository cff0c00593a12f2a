"""The pool of warm, killable workers, for asyncio and for plain threads.

No process starts before the first job, and a job's clock starts when a warm worker takes it. A job that is cancelled
or out of time is first interrupted, which keeps its worker warm. If it does not stop, the worker is killed.

An interactive pool never gives its last worker to a solve. That one serves hovers and checks, and a slow check is
put back in its queue when something more urgent has no worker.

Pebble and the standard executors are built on `multiprocessing`, whose spawned children import from the current
folder, run the parent's main module again and share its standard output; under `python -I` their hash seed cannot be
fixed. Those pools also have one queue, a fixed size, and no way to stop a job but to lose its warm process.
"""

from __future__ import annotations

import itertools
import logging
import math
import pickle
import queue
import threading
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from typing import Any, Self, TypeVar

from symode.workers import channel
from symode.workers.channel import GRACE, Reply
from symode.workers.process import Process
from symode.workers.requests import Lane, Request
from symode.workers.results import Failure

__all__ = ["Pool", "Reply"]

log = logging.getLogger(__name__)

R = TypeVar("R")

_START_LIMIT = 120.0
_PATIENCE = 0.04
"""A check that has run for less than this is left to finish, even though a hover waits."""
_LONGEST_JOB = 7 * 24 * 3600.0
"""Longer limits overflow the timers of some platforms."""


@dataclass(eq=False)
class _Job:
    lane: Lane
    request: bytes
    timeout: float
    future: Future[Reply[Any]]

    def settle(self, reply: Reply[Any]) -> None:
        # The future stays pending until now, so that the caller can cancel it while the job runs.
        if self.future.set_running_or_notify_cancel():
            self.future.set_result(reply)

    def drop(self) -> None:
        self.future.cancel()
        self.future.set_running_or_notify_cancel()


@dataclass(eq=False)
class _Worker:
    process: Process
    deadline: float
    """When the process is to be killed."""
    warm: bool = False
    job: _Job | None = None
    number: int = 0
    started: float = 0.0
    working: bool = False
    """Whether the process has said that it took the job."""
    interrupted: bool = False

    @property
    def idle(self) -> bool:
        return self.warm and self.job is None


class Pool:
    """Runs requests in at most `size` processes; an `interactive` pool has at least two.

    `jobs` names the module whose `warm_up()` and `run(request)` the workers call. All methods are thread-safe: they
    only post to the pool's own thread, which holds all the state.
    """

    def __init__(self, size: int, *, interactive: bool = False, jobs: str = "symode.workers.jobs") -> None:
        self._interactive = interactive
        self._jobs = jobs
        self._size = 0
        self._set_size(size)
        self._waiting: dict[Lane, deque[_Job]] = {lane: deque() for lane in Lane}
        self._workers: dict[Process, _Worker] = {}
        self._numbers = itertools.count(1)
        self._spare = 0
        self._events: queue.SimpleQueue[Callable[[], None] | None] = queue.SimpleQueue()
        self._closing = threading.Lock()
        self._closed = False
        self._thread = threading.Thread(target=self._serve, name="symode-pool", daemon=True)
        self._thread.start()

    def submit(self, request: Request[R], timeout: float, *, first: bool = False) -> Future[Reply[R]]:
        """Queue a job, at the head of its lane if `first`. Cancelling the future stops the job; it never raises."""
        future: Future[Reply[R]] = Future()
        try:
            pickled = pickle.dumps(request)
        except RecursionError:
            future.set_result(Reply(Failure("invalid", "the formula is nested too deeply"), 0.0))
            return future
        job = _Job(request.lane if self._interactive else Lane.SOLVE, pickled, min(timeout, _LONGEST_JOB), future)
        future.add_done_callback(self._wake)
        with self._closing:
            if self._closed:
                job.drop()
            else:
                self._events.put(partial(self._enqueue, job, first))
        return future

    async def run(self, request: Request[R], timeout: float, *, first: bool = False) -> R | Failure:
        """Await a job's result. Cancelling the awaiting task stops the job."""
        import asyncio  # slow to import, and the command line has no use for it

        return (await asyncio.wrap_future(self.submit(request, timeout, first=first))).result

    def resize(self, size: int) -> None:
        """Change the number of workers. Running jobs are left to finish."""
        self._events.put(partial(self._set_size, size))

    def close(self) -> None:
        """Cancel every job, and return when every worker is gone."""
        with self._closing:
            self._closed = True
            self._events.put(None)
        self._thread.join()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _wake(self, _: object) -> None:
        self._events.put(lambda: None)

    # Everything below runs in the pool's own thread.

    def _serve(self) -> None:
        try:
            while (event := self._next_event()) is not None:
                event()
                self._stop_overdue()
                self._assign()
                self._make_way()
                self._staff()
        finally:
            self._shut_down()

    def _next_event(self) -> Callable[[], None] | None:
        alarms = [worker.deadline for worker in self._workers.values()]
        if victim := self._victim():
            alarms.append(victim.started + _PATIENCE)
        wait = min(alarms, default=math.inf) - time.monotonic()
        try:
            return self._events.get(timeout=None if wait == math.inf else max(wait, 0))
        except queue.Empty:
            return lambda: None

    def _set_size(self, size: int) -> None:
        self._size = max(size, 2 if self._interactive else 1)

    def _enqueue(self, job: _Job, first: bool) -> None:
        self._spare = 1 if self._interactive else 0
        if first:
            self._waiting[job.lane].appendleft(job)
        else:
            self._waiting[job.lane].append(job)

    def _next_job(self) -> _Job | None:
        """The most urgent job that may start now."""
        solving = sum(worker.job is not None and worker.job.lane is Lane.SOLVE for worker in self._workers.values())
        for lane, jobs in self._waiting.items():
            while jobs and jobs[0].future.cancelled():
                jobs.popleft().drop()
            if jobs and not (self._interactive and lane is Lane.SOLVE and solving >= self._size - 1):
                return jobs[0]
        return None

    def _assign(self) -> None:
        for worker in list(self._workers.values()):
            if worker.idle and len(self._workers) > self._size:
                self._dismiss(worker)
            elif worker.idle and (job := self._next_job()):
                self._waiting[job.lane].popleft()
                worker.job, worker.number, worker.started = job, next(self._numbers), time.monotonic()
                worker.deadline = worker.started + job.timeout + GRACE
                worker.process.send(channel.Order(worker.number, job.request, job.timeout))

    def _victim(self) -> _Worker | None:
        """The worker whose check should give way to a more urgent job: the one with the least work to lose."""
        job = self._next_job()
        if job is None or job.lane is Lane.CHECK or any(worker.interrupted for worker in self._workers.values()):
            return None
        checking = (worker for worker in self._workers.values() if worker.job and worker.job.lane is Lane.CHECK)
        return max(checking, key=lambda worker: worker.started, default=None)

    def _make_way(self) -> None:
        if (victim := self._victim()) and time.monotonic() >= victim.started + _PATIENCE:
            self._interrupt(victim)

    def _interrupt(self, worker: _Worker) -> None:
        worker.interrupted = True
        worker.deadline = min(worker.deadline, time.monotonic() + GRACE)
        worker.process.send(channel.Interrupt(worker.number))

    def _stop_overdue(self) -> None:
        now = time.monotonic()
        for worker in list(self._workers.values()):
            job = worker.job
            if now < worker.deadline:
                if job and job.future.cancelled() and not worker.interrupted:
                    self._interrupt(worker)
                continue
            self._dismiss(worker)
            if job is None:
                self._could_not_start(f"it was not ready after {_START_LIMIT:g} s")
            elif now < worker.started + job.timeout:
                self._enqueue(job, first=True)
            else:
                job.settle(Reply(Failure.out_of_time(job.timeout), now - worker.started))

    def _staff(self) -> None:
        """Start a worker for each job that has none, and in an interactive pool one more to be ready for the next."""
        running = sum(worker.job is not None for worker in self._workers.values())
        wanted = running + sum(map(len, self._waiting.values())) + self._spare
        for _ in range(min(wanted, self._size) - len(self._workers)):
            try:
                process = Process(
                    self._jobs,
                    on_message=lambda process, message: self._events.put(partial(self._on_message, process, message)),
                    on_exit=lambda process: self._events.put(partial(self._on_exit, process)),
                )
            except OSError as error:
                self._could_not_start(str(error))
                return
            log.debug("started worker %d", process.pid)
            self._workers[process] = _Worker(process, deadline=time.monotonic() + _START_LIMIT)

    def _could_not_start(self, reason: str) -> None:
        """Fail a job for each failed start, so that a broken installation is not started again for ever."""
        message = f"a worker process could not start: {reason}"
        log.info(message)
        self._spare = 0
        if job := self._next_job():
            self._waiting[job.lane].popleft().settle(Reply(Failure("error", message), 0.0))
            self._wake(job)

    def _dismiss(self, worker: _Worker) -> None:
        del self._workers[worker.process]
        worker.process.close()

    def _on_message(self, process: Process, message: object) -> None:
        worker = self._workers.get(process)
        if worker is None:
            return
        match message:
            case channel.Ready(fault=None):
                worker.warm, worker.deadline = True, math.inf
            case channel.Ready(fault=str(fault)):
                self._dismiss(worker)
                self._could_not_start(fault)
            case channel.Started():
                worker.working = True
            case channel.Finished(reply, spent) if job := worker.job:
                self._workers[process] = _Worker(process, deadline=math.inf, warm=True)
                if reply is None:
                    self._enqueue(job, first=True)
                else:
                    job.settle(reply)
                if spent:
                    self._dismiss(worker)

    def _on_exit(self, process: Process) -> None:
        worker = self._workers.get(process)
        if worker is None:
            return
        self._dismiss(worker)
        if not worker.warm:
            self._could_not_start(process.ending)
        elif worker.job and not worker.working:
            self._enqueue(worker.job, first=True)
        elif worker.job:
            message = f"the worker process died ({process.ending}); it may have run out of memory"
            log.info(message)
            worker.job.settle(Reply(Failure("error", message), time.monotonic() - worker.started))

    def _shut_down(self) -> None:
        for process in self._workers:
            process.kill()
        for worker in list(self._workers.values()):
            self._dismiss(worker)
            if worker.job:
                self._enqueue(worker.job, first=True)
        for job in itertools.chain(*self._waiting.values()):
            job.drop()
