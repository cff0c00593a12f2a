"""The main loop of a worker process: take an order, run it under its time limit, and answer."""

import _thread
import gc
import importlib
import logging
import os
import pickle
import queue
import signal
import sys
import threading
import time
from collections.abc import Callable
from functools import partial
from typing import IO, Any

from symode.algebra import budget
from symode.errors import InputError, TimeLimitError, UnsolvedError
from symode.workers import channel, confinement
from symode.workers.channel import Finished, Interrupt, Order, Reply
from symode.workers.results import Failure

log = logging.getLogger(__name__)

_GROWTH_LIMIT = 64 * 2**20
"""A worker that has grown by this much since it was warm is replaced, whichever library's cache is to blame."""


class _Interrupted(BaseException):
    """Not an Exception, so that no handler in a library swallows it."""


class _Inbox:
    """Reads the parent's messages in a thread, so that an interruption reaches a running job."""

    def __init__(self, pipe: IO[bytes]) -> None:
        self.orders: queue.SimpleQueue[Order] = queue.SimpleQueue()
        self._running: int | None = None
        self._unwanted = 0
        signal.signal(signal.SIGINT, self._stop_if_unwanted)
        threading.Thread(target=self._read, args=(pipe,), name="symode-inbox", daemon=True).start()

    def _read(self, pipe: IO[bytes]) -> None:
        try:
            for message in channel.receive(pipe):
                if isinstance(message, Order):
                    self.orders.put(message)
                elif isinstance(message, Interrupt):
                    self._unwanted = message.number
                    _thread.interrupt_main()
        finally:
            os._exit(0)

    def _stop_if_unwanted(self, *_: object) -> None:
        if self._running == self._unwanted:
            self._running = None
            raise _Interrupted

    def interruptibly(self, order: Order, work: Callable[[], Reply[object]]) -> Reply[object] | None:
        try:
            self._running = order.number
            self._stop_if_unwanted()
            reply = work()
            self._running = None
        except _Interrupted:
            return None
        return reply


def _result(work: Callable[[], object]) -> object:
    """The result of `work`, or the failure that its exception stands for."""
    try:
        return work()
    except UnsolvedError as error:
        return Failure("timeout" if isinstance(error, TimeLimitError) else "unsolved", str(error), error.tried)
    except InputError as error:
        return Failure("invalid", str(error))
    except MemoryError:
        return Failure("error", "the computation ran out of memory")
    except Exception as error:
        log.exception("a job failed")
        return Failure("error", f"internal error: {type(error).__name__}: {error}")


def _perform(run: Callable[[Any], object], order: Order) -> Reply[object]:
    start = time.perf_counter()
    result = _result(lambda: budget.within(order.timeout, lambda: run(pickle.loads(order.request))))
    return Reply(result, time.perf_counter() - start)


def _private_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """Take the pipes to the parent for ourselves. Whatever a library prints, also from C, goes to standard error."""
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with open(os.devnull, "r+b") as nothing:
        os.dup2(nothing.fileno(), 0)
        os.dup2(2 if sys.stderr else nothing.fileno(), 1)
    sys.stdout = sys.stderr
    return incoming, outgoing


def main(jobs_module: str, lifeline: str) -> None:
    confinement.die_with_parent(int(lifeline))
    confinement.cap_memory()
    incoming, outgoing = _private_pipes()
    inbox = _Inbox(incoming)
    outgoing.write(channel.GREETING)

    gc.disable()  # imports make no garbage, and what they make need never be scanned
    try:
        jobs = importlib.import_module(jobs_module)
    except ImportError as error:
        channel.send(outgoing, channel.Ready(fault=str(error)))
        os._exit(1)
    _result(jobs.warm_up)
    gc.freeze()
    gc.set_threshold(20_000)  # the default of 700 costs a solve about a tenth of its time
    gc.enable()
    memory_limit = confinement.resident_memory() + _GROWTH_LIMIT
    channel.send(outgoing, channel.Ready())

    while True:
        order = inbox.orders.get()
        channel.send(outgoing, channel.Started())
        reply = inbox.interruptibly(order, partial(_perform, jobs.run, order))
        channel.send(outgoing, Finished(reply, spent=confinement.resident_memory() > memory_limit))
