"""One worker process, as its parent sees it: start it, write to it, hear from it and kill it."""

from __future__ import annotations

import contextlib
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import IO, cast

from symode.workers import channel

_ROOT = str(Path(__file__).resolve().parents[2])
_BOOTSTRAP = "import sys; sys.path[:0] = sys.argv[3:]; from symode.workers.worker import main; main(*sys.argv[1:3])"


def _search_path() -> list[str]:
    """Our own module search path, but for the current folder, where the user's files could shadow a library."""
    try:
        here = os.path.realpath(os.curdir)
    except OSError:  # the folder has been deleted
        here = _ROOT
    entries = (os.path.realpath(entry) for entry in sys.path if os.path.isabs(entry))
    path = [entry for entry in entries if entry != here or entry == _ROOT]
    return path if _ROOT in path else [*path, _ROOT]


def _environment() -> dict[str, str]:
    """Our own, without Python's variables. `-I` would do that too, but it also ignores the fixed hash seed."""
    kept = () if sys.flags.ignore_environment else ("PYTHONHOME", "PYTHONUSERBASE")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON") or name in kept}
    # A numerical library that starts a thread for each core would use up the cap on address space.
    return inherited | {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"}


def _interpreter() -> list[str]:
    inherited = {"-s": sys.flags.no_user_site, "-S": sys.flags.no_site, "-B": sys.flags.dont_write_bytecode}
    cache = ["-X", f"pycache_prefix={os.path.abspath(sys.pycache_prefix)}"] if sys.pycache_prefix else []
    return [sys.executable, "-P", *cache, *(flag for flag, on in inherited.items() if on)]


class Process:
    """A worker that runs the jobs of the module named `jobs`.

    The callbacks run in a thread of this object's own: `on_message` for all that the worker says, and `on_exit` last,
    when the process is gone.
    """

    def __init__(
        self, jobs: str, on_message: Callable[[Process, object], None], on_exit: Callable[[Process], None]
    ) -> None:
        self._resources = contextlib.ExitStack()
        self._popen = self._start(jobs)
        self._input = cast(IO[bytes], self._popen.stdin)
        self._listener = threading.Thread(
            target=self._listen, args=(on_message, on_exit), name="symode-worker", daemon=True
        )
        self._listener.start()

    def _start(self, jobs: str) -> subprocess.Popen[bytes]:
        """Start it out of reach of the terminal's Ctrl-C, holding a lifeline by which it notices our death."""
        if sys.platform == "win32":
            lifeline = os.getpid()
            return subprocess.Popen(
                [*_interpreter(), "-c", _BOOTSTRAP, jobs, str(lifeline), *_search_path()],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=_environment(),
                creationflags=subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP,
            )
        lifeline, our_end = os.pipe()
        self._resources.callback(os.close, our_end)
        try:
            return subprocess.Popen(
                [*_interpreter(), "-c", _BOOTSTRAP, jobs, str(lifeline), *_search_path()],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=_environment(),
                pass_fds=(lifeline,),
                start_new_session=True,
            )
        except OSError:
            self._resources.close()
            raise
        finally:
            os.close(lifeline)

    def _listen(self, on_message: Callable[[Process, object], None], on_exit: Callable[[Process], None]) -> None:
        try:
            with cast(IO[bytes], self._popen.stdout) as output:
                if any(line.endswith(channel.GREETING) for line in output):
                    for message in channel.receive(output):
                        on_message(self, message)
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._popen.wait(channel.GRACE)  # for its own exit status
        finally:
            self._popen.kill()
            self._popen.wait()
            on_exit(self)

    @property
    def pid(self) -> int:
        return self._popen.pid

    @property
    def ending(self) -> str:
        """How the process ended, in words."""
        status = self._popen.returncode
        return f"signal {-status}" if status < 0 else f"exit status {status}"

    def send(self, message: channel.Order | channel.Interrupt) -> None:
        with contextlib.suppress(OSError):  # it has died, and `on_exit` is on its way
            channel.send(self._input, message)

    def kill(self) -> None:
        self._popen.kill()

    def close(self) -> None:
        """Kill the process if it still runs, wait until it is gone, and release its pipes."""
        self.kill()
        self._listener.join()
        with contextlib.suppress(OSError):
            self._input.close()
        self._resources.close()
