"""The values that a text gives to letters: `$k = 2$`, `$\\omega = \\sqrt{k/m}$`, `$x > 1$`."""

from bisect import bisect_right
from collections.abc import Mapping
from decimal import Decimal

from symode.documents.latex.candidates import is_constant_letter
from symode.documents.latex.content import Content
from symode.documents.latex.mentions import Link
from symode.documents.latex.outline import Place, Site
from symode.notation.tree import Name, Node, Number, Relation
from symode.notation.walk import mentioned

_MOST_BOUNDS = 8


class Values:
    def __init__(self, contents: Mapping[Site, Content]) -> None:
        self._by_sentence: dict[int, set[str]] = {}
        self._by_letter: dict[str, list[tuple[Place, Node | None]]] = {}
        self._bounds: dict[int, list[Relation]] = {}
        for site, content in contents.items():
            if content.inequalities:
                self._bounds.setdefault(site.place.sentence, []).extend(content.inequalities)
            for letter, value in content.defined.items():
                self._by_sentence.setdefault(site.place.sentence, set()).add(letter)
                self._by_letter.setdefault(letter, []).append((site.place, value))

    def in_sentence(self, place: Place) -> set[str]:
        return self._by_sentence.get(place.sentence, set())

    def excludes(self, place: Place, variable: str, point: Node) -> bool:
        """Whether the sentence keeps the variable away from this point. The end of a range is not away from it."""
        for bound in self._bounds.get(place.sentence, [])[:_MOST_BOUNDS]:
            low, high = (point if side == Name(variable) else side for side in (bound.left, bound.right))
            low, high = (low, high) if "<" in bound.operator else (high, low)
            if isinstance(low, Number) and isinstance(high, Number) and Decimal(low.text) > Decimal(high.text):
                return True
        return False

    def for_claim(self, link: Link) -> tuple[Relation, ...]:
        """The latest value, since the equation's paragraph, of each letter that only one of the two has."""
        equation = link.mention.equation
        letters = (equation.parameters - link.reading.names) | {
            letter for letter in link.constants if letter in "kK" or not is_constant_letter(letter)
        }
        values = []
        for letter in sorted(letters & self._by_letter.keys()):
            given = self._by_letter[letter]
            index = bisect_right(given, link.site.place.sentence, key=lambda entry: entry[0].sentence)
            place, value = given[index - 1]
            is_current = index and place.paragraph >= link.mention.site.place.paragraph
            if is_current and value and not mentioned(value) & {letter, "x", "t", *equation.ode.unknowns}:
                values.append(Relation(Name(letter), value))
        return tuple(values)
