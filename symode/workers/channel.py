"""The messages between the pool and a worker, and how they cross a pipe."""

import pickle
import struct
from collections.abc import Iterator
from dataclasses import dataclass
from typing import IO, Generic, TypeVar

from symode.workers.results import Failure

R_co = TypeVar("R_co", covariant=True)

GREETING = b"symode worker\n"
"""A worker's first words. Anything before them was printed by the interpreter's start-up files."""

GRACE = 0.4
"""The seconds that a worker gets to stop by itself, at its time limit or when interrupted, before it is killed."""

_LENGTH = struct.Struct("<Q")


@dataclass(frozen=True)
class Order:
    """Run this request. It stays pickled until the job has begun, so that one that cannot be read fails alone."""

    number: int
    request: bytes
    timeout: float


@dataclass(frozen=True)
class Interrupt:
    """Drop the order with this number, if it is still running."""

    number: int


@dataclass(frozen=True)
class Ready:
    """The worker is warm, unless a `fault` keeps it from working at all."""

    fault: str | None = None


@dataclass(frozen=True)
class Started:
    """The worker has taken its order. Until then, its death is no fault of the job."""


@dataclass(frozen=True)
class Reply(Generic[R_co]):
    """A job's result, and the worker's whole time for it."""

    result: R_co | Failure
    seconds: float


@dataclass(frozen=True)
class Finished:
    """The answer to each order. `reply` is None after an interruption; a `spent` worker asks to be replaced."""

    reply: Reply[object] | None
    spent: bool = False


def send(pipe: IO[bytes], message: Order | Interrupt | Ready | Started | Finished) -> None:
    data = pickle.dumps(message)
    pipe.write(_LENGTH.pack(len(data)) + data)
    pipe.flush()


def receive(pipe: IO[bytes]) -> Iterator[object]:
    """The messages up to the end of the pipe. One that was cut short by its sender's death is dropped."""
    while len(header := pipe.read(_LENGTH.size)) == _LENGTH.size:
        (length,) = _LENGTH.unpack(header)
        data = pipe.read(length)
        if len(data) < length:
            return
        yield pickle.loads(data)
