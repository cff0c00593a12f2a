"""A cache for what was read from pieces of text, bounded by the amount of text."""

from collections.abc import Callable
from typing import Generic, TypeVar

T = TypeVar("T")


class TextMemo(Generic[T]):
    """Holds the results for the last `capacity` characters that were asked for, and never twice as many."""

    def __init__(self, function: Callable[..., T], capacity: int = 10_000) -> None:
        self._function = function
        self.capacity = capacity
        self._young: dict[tuple[str | int, ...], T] = {}
        self._old: dict[tuple[str | int, ...], T] = {}
        self._size = 0

    def make_room(self, document: str) -> None:
        """Grow so that all the pieces of this document stay while it is edited."""
        self.capacity = max(self.capacity, 3 * len(document) // 2)

    def __call__(self, text: str, *context: str | int) -> T:
        """Only `text` counts towards the capacity, so the context must be small or shared."""
        key = (text, *context)
        result = self._young.get(key)
        if result is not None:
            return result
        result = self._old.get(key)
        if result is None:
            result = self._function(*key)
        if self._size + len(text) > self.capacity:
            self._old, self._young, self._size = self._young, {}, 0
        self._young[key] = result
        self._size += len(text) + 1
        return result
