"""Time budgets, and the one boundary that catches SymPy's failures.

A watchdog thread raises an exception inside the thread whose budget has run out, which needs neither signals nor
`fork`. It cannot interrupt one long call into C; the worker pool kills the process for that.

A stage's budget counts processor time, so a busy machine gives the same answer as an idle one. The limit on a whole
job counts the time that the user waits.
"""

import ctypes
import logging
import math
import os
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import ParamSpec, TypeVar

from symode.errors import InputError, TimeLimitError

log = logging.getLogger(__name__)

P = ParamSpec("P")
T = TypeVar("T")

_TICK = 0.02
_PACKAGE = os.path.dirname(os.path.dirname(__file__))


class _OutOfTime(BaseException):
    """Not an Exception, so that no handler in a library swallows it."""


class GiveUp(Exception):
    """Raised on purpose where a computation cannot go on; the enclosing `attempt` returns None."""


@dataclass(frozen=True)
class _Deadline:
    clock: Callable[[], float]
    end: float

    def left(self) -> float:
        return self.end - self.clock()


_lock = threading.Lock()
_armed = threading.Event()
_deadlines: dict[int, list[_Deadline]] = {}
_watchdog: threading.Thread | None = None


def _watch() -> None:
    while _armed.wait():
        time.sleep(_TICK)
        with _lock:
            if not _deadlines:
                _armed.clear()
            for thread, stack in _deadlines.items():
                if any(deadline.left() <= 0 for deadline in stack):
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(thread), ctypes.py_object(_OutOfTime))


def _push(thread: int, deadline: _Deadline) -> None:
    global _watchdog
    with _lock:
        if _watchdog is None or not _watchdog.is_alive():
            _watchdog = threading.Thread(target=_watch, name="symode-budget", daemon=True)
            _watchdog.start()
        _deadlines.setdefault(thread, []).append(deadline)
        _armed.set()


def _pop_to(thread: int, depth: int) -> None:
    with _lock:
        if depth:
            del _deadlines[thread][depth:]
        else:
            _deadlines.pop(thread, None)


def remaining() -> float:
    """Seconds until the nearest enclosing budget ends."""
    return min((deadline.left() for deadline in _deadlines.get(threading.get_ident(), ())), default=math.inf)


def _run(deadline: _Deadline, work: Callable[[], T]) -> tuple[T] | None:
    """The result in a tuple, or None if this deadline (and no outer one) passed."""
    thread = threading.get_ident()
    depth = len(_deadlines.get(thread, ()))
    try:
        try:
            _push(thread, deadline)
            return (work(),)
        finally:
            _pop_to(thread, depth)
    except _OutOfTime:
        _pop_to(thread, depth)  # the interruption may have landed inside the first call
        if remaining() <= 0:
            raise
        return None


def within(seconds: float, function: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T:
    """Run a whole job, and raise TimeLimitError after `seconds` on the clock."""
    done = _run(_Deadline(time.monotonic, time.monotonic() + seconds), lambda: function(*args, **kwargs))
    if done is None:
        raise TimeLimitError(f"no result within {seconds:g} s; raise the time limit or give a hint")
    return done[0]


def attempt(seconds: float, function: Callable[P, T], /, *args: P.args, **kwargs: P.kwargs) -> T | None:
    """Run one stage. None means that it gave up, ran out of processor time, or failed inside a library.

    A fault in our own code is logged too, and raised when SYMODE_STRICT is set, as it is in the tests.
    """
    try:
        done = _run(_Deadline(time.process_time, time.process_time() + seconds), lambda: function(*args, **kwargs))
    except InputError:
        raise
    except (GiveUp, RecursionError, MemoryError) as reason:
        log.debug("%s gave up: %r", function, reason)
        return None
    except Exception as error:
        ours = traceback.extract_tb(error.__traceback__)[-1].filename.startswith(_PACKAGE)
        if ours and os.environ.get("SYMODE_STRICT"):
            raise
        log.info("%s failed", function, exc_info=True)
        return None
    return None if done is None else done[0]


def each(seconds: float, results: Iterator[T]) -> Iterator[T]:
    """The results of a lazy search, with an `attempt` of its own for each. It ends with the first that fails."""
    while (result := attempt(seconds, next, results, None)) is not None:
        yield result
