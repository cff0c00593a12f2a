"""The equations that a document has shown so far, and which of them a place in it is about."""

from typing import NamedTuple

from symode.documents.latex.mentions import Mention, Route
from symode.documents.latex.outline import Block, Kind, Place
from symode.documents.latex.ties import Tie, counterpart, run_around, tie

RIVALS = 6
"""The other equations that a claim is tried against."""
_REACH = 12_000
"""Characters of prose after which an equation is forgotten, unless a reference or a number leads back to it."""
_REACH_WHEN_APART = 2_500
_NAMESAKES = 24
_RECENT = 12


class Appearance(NamedTuple):
    """An equation where it stands, or where a reference calls it back."""

    mention: Mention
    place: Place
    number: int
    """Of the outline's entry."""

    @property
    def is_reference(self) -> bool:
        return self.place is not self.mention.site.place


class Choice(NamedTuple):
    appearance: Appearance
    tie: Tie
    route: Route

    @property
    def mention(self) -> Mention:
        return self.appearance.mention


class History:
    def __init__(self) -> None:
        self.of: dict[str, list[Appearance]] = {}
        """By unknown."""
        self._within: dict[tuple[str, str | Block], list[Appearance]] = {}
        """By unknown, and by the number of an item or heading, or by an environment, that they stand in."""

    def enter(self, mention: Mention, place: Place, number: int) -> None:
        appearance = Appearance(mention, place, number)
        for unknown in mention.ode.unknowns:
            self.of.setdefault(unknown, []).append(appearance)
            for block in () if appearance.is_reference or place.block.in_answer else place.block.lineage:
                if block.key or block.kind in (Kind.ENVIRONMENT, Kind.GROUP):
                    self._within.setdefault((unknown, block.key or block), []).append(appearance)

    def locate(self, unknown: str, place: Place) -> Choice | None:
        """The equation in this unknown that a formula at this place would belong to."""
        if unknown not in self.of:
            return None
        last = next(
            (a for a in self.of[unknown][: -RIVALS - 1 : -1] if not _is_aside(a.place, place)), self.of[unknown][-1]
        )
        nearest = tie(last.place, place)
        if last.is_reference:
            if nearest >= Tie.TOGETHER and place.block.in_answer:
                nearest = Tie.ANSWER
            elif last.place.sentence != place.sentence and tie(last.mention.site.place, place) is Tie.APART:
                nearest = min(nearest, Tie.LOOSE)
            return Choice(last, nearest, Route.REFERENCE)
        head = last.mention.head.site.place
        is_inside = head.block in place.block.lineage and (
            head.block.key or head.block.kind not in (Kind.ROOT, Kind.HEADING)
        )
        if not is_inside and last.place.block is not place.block:
            exercise = _exercise_of(place)
            if choice := self._counterpart(unknown, place, exercise, is_apart=nearest is Tie.APART):
                return choice
            if exercise:
                return Choice(last, Tie.APART, Route.NEAREST)
        if head is not last.place:
            nearest = max(nearest, tie(head, place))
        if place.offset - last.place.offset > (_REACH if nearest > Tie.APART else _REACH_WHEN_APART):
            return None
        return Choice(last, nearest, Route.NEAREST)

    def _counterpart(self, unknown: str, place: Place, exercise: Block | None, *, is_apart: bool) -> Choice | None:
        """The equation with the same number or position among exercises as this place has among answers."""
        blocks = [b for b in place.block.lineage if b.key and (place.block.in_answer or b.kind is Kind.ITEM)]
        keys: list[str | Block] = [exercise] if exercise else [block.key for block in blocks]
        if not keys or self.of[unknown][-1].place.block in place.block.lineage:
            return None
        namesakes = [a for key in keys for a in self._within.get((unknown, key), [])[-_NAMESAKES:]]
        for appearance in sorted(namesakes, key=lambda appearance: -appearance.number):
            found = counterpart(appearance.place, place)
            if found is not None and (found > Tie.APART or is_apart):
                return Choice(appearance, found, Route.POSITION)
        return None

    def first_since(self, unknown: str, number: int) -> Choice | None:
        """For a formula that stands before its equation."""
        for appearance in self.of.get(unknown, [])[-_RECENT:]:
            if appearance.number >= number:
                return Choice(appearance, Tie.TOGETHER, Route.REFERENCE if appearance.is_reference else Route.AHEAD)
        return None

    def in_order(self, choice: Choice, unknown: str, place: Place, neighbours: list[Mention]) -> list[Mention]:
        """The equations that a claim here may be for, most likely first.

        A separated form is left out: a claim that fits only that shows a slip in separating.
        """
        head = choice.mention.head
        is_named = choice.route is not Route.NEAREST and choice.appearance.place.sentence == place.sentence
        ordered = [choice.mention, head] if is_named or choice.route is Route.AHEAD else [head]
        ordered += [m for m in head.episode[-RIVALS:] if not m.equation.is_separated or head.equation.functions]
        count = RIVALS // 2 if choice.tie is Tie.ANSWER else RIVALS
        recent = [a.mention for a in self.of[unknown][: -count - 1 : -1] if place.offset - a.place.offset < _REACH]
        for other in (*neighbours, *recent):
            if other.head is not head:
                ordered += (other.head,) if other.equation.is_separated else (other.head, other)
        return [mention for mention in dict.fromkeys(ordered) if unknown in mention.ode.unknowns]


def _is_aside(earlier: Place, later: Place) -> bool:
    """An equation in a caption or a footnote does not change what the text is about."""
    return earlier.block.aside is not None and earlier.block.aside is not later.block.aside


def _exercise_of(place: Place) -> Block | None:
    """For a place in one of several solutions in a row, the block as far before it as the row is long."""
    for block in place.block.lineage if place.block.in_answer else ():
        if block.is_answer and block.kind in (Kind.ENVIRONMENT, Kind.GROUP) and block.parent and block.index >= 0:
            first, last = run_around(block)
            if last > first:
                return block.parent.children[max(0, block.index - (last - first + 1))]
    return None
