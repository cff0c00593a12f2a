"""The smallest edit that turns the text of one tree into text for another."""

from collections.abc import Callable, Iterator

from symode.documents.model import Edit
from symode.notation.tree import Negative, Node, Span
from symode.notation.walk import children, map_children


def least_edit(
    text: str, old: Node, new: Node, write: Callable[[Node], str], reads_back: Callable[[Edit], bool]
) -> Edit | None:
    """`old` has spans into `text`. Tries the part that differs, then each part around it, until one reads back."""
    for before, after in reversed(list(_descent(old, new))):
        for edit in _candidates(text, before, after, write):
            if reads_back(edit):
                return edit
    return None


def _descent(old: Node, new: Node) -> Iterator[tuple[Node, Node]]:
    """The pairs from the roots down to the smallest parts that hold all the difference."""
    while True:
        yield old, new
        if map_children(old, lambda _: Node()) != map_children(new, lambda _: Node()):
            return
        differing = [pair for pair in zip(children(old), children(new), strict=True) if pair[0] != pair[1]]
        if len(differing) != 1:
            return
        old, new = differing[0]


def _candidates(text: str, old: Node, new: Node, write: Callable[[Node], str]) -> Iterator[Edit]:
    if old.span is None:
        return
    start = old.span.start
    if new == Negative(old):
        before = text[:start].rstrip()
        if before.endswith("+"):
            yield Edit(Span(len(before) - 1, len(before)), "-")
        yield Edit(Span(start, start), "-")
    if old == Negative(new):
        yield Edit(Span(start, start + 1), "")
        yield Edit(Span(start, start + 1), "+")
    written = write(new)
    yield Edit(old.span, written)
    yield Edit(old.span, f"({written})")
