"""Jobs that misbehave on purpose, for a pool made with `jobs="tests.workers.unruly"`."""

import ctypes
import os
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from symode.errors import InputError, UnsolvedError
from symode.workers.requests import Lane, Request

PATIENCE = 120
"""How long a test waits for something that should happen at once."""

_hoard = []


@dataclass(frozen=True)
class Do(Request):
    """Call the function `action` of this module. If `sign` is given, first append the worker's id to that file."""

    action: str
    argument: object = None
    sign: Path | None = None
    lane: Lane = Lane.SOLVE


def signers(sign, count=1):
    """Wait until the job with this sign has started `count` times, and return the ids of its workers."""
    wait_until(lambda: sign.exists() and sign.read_text().count("\n") >= count)
    return [int(line) for line in sign.read_text().split()]


def wait_until(condition):
    end = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < end, "it never happened"
        time.sleep(0.01)


def is_running(pid):
    """POSIX only. A zombie that nobody has collected yet does not run."""
    try:
        os.kill(pid, 0)
        return sys.platform != "linux" or Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (ProcessLookupError, FileNotFoundError):
        return False


def warm_up():
    print("a library that prints when it is imported")


def run(request):
    if request.sign:
        with request.sign.open("a") as sign:
            sign.write(f"{os.getpid()}\n")
    return globals()[request.action](request.argument)


def echo(value):
    return value


def pid(_):
    return os.getpid()


def hash_of(text):
    return hash(text)


def search_path(_):
    return sys.path


def wait_for(path):
    while not path.exists():
        time.sleep(0.01)
    return "released"


def spin(_):
    while True:
        time.sleep(0.01)


def hang_in_c(_):
    """A call that holds the interpreter's lock, as FLINT's do."""
    if sys.platform == "win32":
        ctypes.PyDLL("kernel32").Sleep(600_000)
    else:
        ctypes.PyDLL(None).sleep(600)


def crash(_):
    os._exit(9)


def chatter(_):
    print("from Python", flush=True)
    os.write(1, b"from C\n")
    return sys.stdin.read()


def allocate(size):
    return len(bytes(size))


def leak(size):
    _hoard.append(b"x" * size)
    return os.getpid()


def fail(kind):
    raise {"input": InputError("no derivative"), "unsolved": UnsolvedError("no luck", ("abaco1",))}.get(
        kind, KeyError(kind)
    )
