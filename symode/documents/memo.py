"""A cache for what was read from pieces of text, bounded by the amount of text."""

from collections.abc import Callable
from typing import Generic, TypeVar

T = TypeVar("T")

_OVERHEAD = 20
"""What an entry costs besides its text, in characters."""


class TextMemo(Generic[T]):
    """Holds the results for the last `capacity` characters that were asked for, and never twice as many."""

    def __init__(self, function: Callable[..., T], capacity: int = 1_000_000) -> None:
        self._function = function
        self._capacity = capacity
        self._young: dict[tuple[str | int, ...], T] = {}
        self._old: dict[tuple[str | int, ...], T] = {}
        self._size = 0

    def __call__(self, *arguments: str | int) -> T:
        result = self._young.get(arguments)
        if result is not None:
            return result
        result = self._old.get(arguments)
        if result is None:
            result = self._function(*arguments)
        size = sum(len(text) for text in arguments if isinstance(text, str)) + _OVERHEAD
        if size <= self._capacity:
            if self._size + size > self._capacity:
                self._old, self._young, self._size = self._young, {}, 0
            self._young[arguments] = result
            self._size += size
        return result
