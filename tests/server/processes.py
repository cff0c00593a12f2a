"""A server's processes, as Linux shows them."""

import os
import signal
from contextlib import contextmanager, suppress
from pathlib import Path


def _status(pid):
    try:
        lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    except OSError:
        return {}
    return {name: value.strip() for name, _, value in (line.partition(":") for line in lines)}


def workers(server):
    found = set()
    for listing in Path(f"/proc/{server}/task").glob("*/children"):
        with suppress(OSError):
            found.update(map(int, listing.read_text().split()))
    return sorted(filter(is_alive, found))


def is_alive(pid):
    return _status(pid).get("State", "X")[0] not in "XZ"


def megabytes(pid, kind="VmRSS"):
    return int(_status(pid).get(kind, "0").split()[0]) / 1024


def processor_seconds(pid):
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return 0
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


@contextmanager
def frozen(server):
    """Stop the server's workers, so that whatever they are asked stays under way."""
    pids = workers(server)
    assert pids
    for pid in pids:
        os.kill(pid, signal.SIGSTOP)
    try:
        yield
    finally:
        for pid in set(pids) & set(workers(server)):
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGCONT)
