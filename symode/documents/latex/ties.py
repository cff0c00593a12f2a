"""How closely the layout ties one place to an earlier one. None of this depends on the language of the text."""

from collections.abc import Sequence
from enum import IntEnum

from symode.documents.latex.outline import Block, Kind, Place

_BETWEEN = 8


class Tie(IntEnum):
    APART = 0
    """They belong to different problems."""
    LOOSE = 1
    """The later may carry on the earlier."""
    TOGETHER = 2
    ANSWER = 3
    """The later is in the place that is kept for the answer to the earlier."""


def fork(first: Block, second: Block) -> tuple[Sequence[Block], Sequence[Block]]:
    """The blocks around each that are not around both, outermost first."""
    shared, most = 1, min(len(first.lineage), len(second.lineage))
    while shared < most and first.lineage[-shared - 1] is second.lineage[-shared - 1]:
        shared += 1
    return first.lineage[-shared - 1 :: -1], second.lineage[-shared - 1 :: -1]


def tie(earlier: Place, later: Place) -> Tie:
    if earlier.block is later.block and earlier.siblings_before == later.siblings_before:
        return Tie.TOGETHER
    before, after = fork(earlier.block, later.block)
    if before and after and before[0].kind is after[0].kind is Kind.HEADING and not after[0].is_answer:
        return Tie.APART
    if earlier.block.aside and earlier.block.aside is not later.block.aside:
        return Tie.APART
    if after and after[0].kind is Kind.ASIDE:
        after = ()
    if not before:
        common, inward = earlier.block, _inward(after)
        end = after[0].index if after else later.siblings_before
        between = common.children[max(earlier.siblings_before, end - _BETWEEN) : end]
        if any(block.kind is not Kind.LIST and not block.is_answer for block in between):
            return Tie.APART if inward is Tie.ANSWER or common.kind is not Kind.ENVIRONMENT else Tie.LOOSE
        return inward
    ours = before[0]
    siblings = ours.parent.children if ours.parent else []
    following = after[0].index if after else later.siblings_before if later.block is ours.parent else ours.index + 1
    between = siblings[ours.index + 1 : min(following, ours.index + _BETWEEN)]
    if between and (after or not all(block.is_answer for block in between)):
        return Tie.APART
    if following > ours.index + 1 or any(map(_is_one_of_several, before[1:])):
        return Tie.LOOSE if not after or _inward(after) is Tie.ANSWER else Tie.APART
    if not after:
        return Tie.TOGETHER if _is_bare_group(ours) else Tie.LOOSE
    theirs = after[0]
    if theirs.kind is ours.kind is Kind.GROUP and theirs.level == ours.level:
        return Tie.ANSWER
    if theirs.is_answer and not ours.is_answer:
        return Tie.ANSWER
    is_like = theirs.kind is ours.kind and theirs.name == ours.name
    return Tie.APART if is_like or ours.is_answer or theirs.kind is Kind.HEADING else Tie.LOOSE


def _inward(blocks: Sequence[Block]) -> Tie:
    """From a place to another in these blocks within its own."""
    if any(block.is_answer for block in blocks):
        opens_a_problem = any(block.kind is Kind.ENVIRONMENT and not block.is_answer for block in blocks[:1])
        return Tie.LOOSE if opens_a_problem else Tie.ANSWER
    return Tie.TOGETHER if all(block.kind in (Kind.LIST, Kind.ITEM, Kind.ASIDE) for block in blocks) else Tie.LOOSE


def _is_one_of_several(block: Block) -> bool:
    return block.kind is Kind.ITEM and block.parent is not None and len(block.parent.children) > 1


def _is_bare_group(block: Block) -> bool:
    return block.kind is Kind.GROUP and not block.name


def counterpart(earlier: Place, later: Place) -> Tie | None:
    """The tie, if the later place has the same number or position among answers as the earlier among exercises."""
    before, after = fork(earlier.block, later.block)
    if not before or not after or any(block.is_answer for block in before):
        return None
    if (
        after[0].is_answer
        and after[0].kind in (Kind.ENVIRONMENT, Kind.GROUP)
        and _in_parallel_runs(before[0], after[0])
    ):
        if not any(block.key for block in before):
            return Tie.ANSWER
        is_adjacent = True
    else:
        is_adjacent = after[0].index == before[0].index + 1
    ours, theirs = ([block for block in side if block.key and _has_peers(block)] for side in (before, after))
    if len(theirs) < len(ours) and is_adjacent and after[0].is_answer:
        ours = ours[len(ours) - len(theirs) :]  # "Exercise 1 (a)" and then "Solution (a)"
    if not ours or len(theirs) < len(ours) or before[0].kind is Kind.ITEM:
        return None
    if any(a.key != b.key or not _are_aligned(a, b) for a, b in zip(ours, theirs, strict=False)):
        return None
    if any(block.is_answer for block in after):
        return Tie.ANSWER if is_adjacent or not _follows_other_list(ours[0], theirs[0]) else Tie.APART
    return Tie.LOOSE if is_adjacent and ours[0].kind is Kind.ITEM else Tie.APART


def _has_peers(block: Block) -> bool:
    """A lone "(1)" in the text is no list."""
    return block.kind is not Kind.ITEM or not (block.parent and block.parent.is_typed) or _is_one_of_several(block)


def _are_aligned(first: Block, second: Block) -> bool:
    """Counted positions correspond only in lists of one length. Typed numbers always do."""
    if second.kind is not Kind.ITEM or second.is_typed:
        return True
    return (
        first.parent is not None
        and second.parent is not None
        and (len(first.parent.children) == len(second.parent.children))
    )


def _follows_other_list(first: Block, second: Block) -> bool:
    """Whether another list of exercises stands between these two, so that the answers may be its own."""
    if first.kind is not Kind.ITEM or first.parent is None:
        return False
    before, after = fork(first.parent, second)
    if not before or not after or before[0].parent is None:
        return False
    between = before[0].parent.children[before[0].index + 1 : after[0].index]
    return any(block.kind is before[0].kind for block in between[:50])


def _in_parallel_runs(exercise: Block, answer: Block) -> bool:
    """Three exercises, then three solutions."""
    siblings = answer.parent.children if answer.parent else []
    if answer.index < 0 or exercise.index < 0 or exercise.name == answer.name:
        return False
    first, last = run_around(answer)
    length = last - first + 1
    return (
        length > 1
        and answer.index - exercise.index == length
        and first >= length
        and all(block.name == exercise.name for block in siblings[first - length : first])
    )


def run_around(block: Block) -> tuple[int, int]:
    """The indices of the first and last of the like blocks next to this one, within a hundred."""
    siblings = block.parent.children if block.parent else []
    first = last = block.index
    while first > max(0, block.index - 100) and siblings[first - 1].name == block.name:
        first -= 1
    while last < min(len(siblings) - 1, block.index + 100) and siblings[last + 1].name == block.name:
        last += 1
    return first, last
