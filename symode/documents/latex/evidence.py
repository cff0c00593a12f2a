"""How firmly the text offers each linked formula as the solution, and for which initial conditions.

Every doubt makes a formula merely `NEARBY`, which can earn a tick and nothing else.
"""

import re
from bisect import bisect_left
from collections import Counter
from dataclasses import replace

from symode.documents.latex import wording
from symode.documents.latex.candidates import Form, is_constant_letter
from symode.documents.latex.history import RIVALS
from symode.documents.latex.linking import Linker
from symode.documents.latex.mentions import Link, Mention, Route
from symode.documents.latex.outline import ROW, Block, Kind, Place
from symode.documents.latex.ties import Tie, fork, tie
from symode.documents.latex.values import Values
from symode.documents.latex.wording import Wording
from symode.documents.model import Claim, Condition, Evidence, Rival
from symode.notation.tree import Relation, Span

_PREVIOUS = 4
_WORDS_TO_NEXT_LINE, _WORDS_TO_RESTATE = 60, 8
_CONSTANT_STEMS = frozenset({*"ABCDEKLMPRabck", "alpha", "beta", "gamma", "delta", "kappa", "lambda", "mu", "phi"})
_SMALL = frozenset({"epsilon"})
_WARNING_BEFORE, _WARNING_AFTER, _TO_INSTRUCTION, _BETWEEN = 8, 3, 60, 20
"""In sentences."""
_WORDS_OF_INSTRUCTION = 3
_OPTIONS_IN_A_ROW = 3
_IN_A_ROW = re.compile(rf"(?:[{wording.INLINE}{wording.DISPLAY}][\s,;.]*){{{_OPTIONS_IN_A_ROW}}}")
_MARKERS = re.compile(r"\b[aA1][).].*\b[bB2][).]")


def _restates(before: Link, link: Link) -> bool:
    return before.reading.form is Form.EXPLICIT and bool(before.constants) == bool(link.constants)


class Assessor:
    def __init__(self, linker: Linker) -> None:
        self.outline, self.contents, self.mentions = linker.outline, linker.contents, linker.mentions
        self._values = Values(linker.contents)
        self._last: dict[Mention, Link] = {}
        self._items: dict[tuple[Block, Mention], set[Block]] = {}
        self._per_sentence: Counter[tuple[int, str]] = Counter()
        for link in linker.links:
            if link.tie > Tie.APART and link.varies and link.reading.form is not Form.INDEXED:
                last = self._last.get(link.mention.head)
                if not (last and self._may_be_variant(last, link)):
                    self._last[link.mention.head] = link
            if link.reading.form is not Form.IMPLICIT and link.varies:
                self._per_sentence[link.site.place.sentence, link.unknown] += "\\\\" not in link.site.source
            if (item := self._own_item(link)) and item.parent and link.varies and not self._is_step(link):
                self._items.setdefault((item.parent, link.mention.head), set()).add(item)
        self._lines: dict[Mention, list[tuple[Link, Claim]]] = {}
        self._doubted: dict[Mention, list[Relation]] = {}

    def claim(self, links: list[Link]) -> Claim:
        """The claim that these links make together: one link, or one for each unknown of a system."""
        link, head = links[-1], links[-1].mention.head
        relations = tuple(each.reading.relation for each in links)
        span = Span(links[0].span.start, link.span.end)
        if link.partner and (reading := link.partner.reading(link.partner.subject)):
            relations = (reading.relation, *relations)
            other = link.partner.span.moved(link.site.inner.start)
            span = Span(min(span.start, other.start), max(span.end, other.end))
        if link.route is Route.COMMENT:
            return Claim(relations, span, conditions=None if link.varies or link.partner else ())
        evidence = min(map(self._evidence, links))
        if evidence > Evidence.NEARBY and self._is_for_the_reader_to_judge(link):
            evidence = Evidence.NEARBY
        lines = self._lines.setdefault(head, [])
        conditions, final, variants = self._conditions(links, lines)
        if (in_other_variable := link.mention.ode_for(link.reading)) is not link.mention.ode:
            variants = [Rival(in_other_variable, link.mention.span)]
        if values := self._values.for_claim(link):
            valued = link.mention.ode_for(link.reading, with_conditions=not link.constants)
            variants.append(Rival(replace(valued, assumptions=values), link.mention.span))
        rivals = [
            Rival(
                other.ode_for(link.reading, with_conditions=not link.constants),
                other.span,
                self._may_be_meant(other, link),
            )
            for other in self._rivals(link)
        ]
        previous = tuple(line for _, line in lines[-_PREVIOUS:]) if lines and self._leads_to(lines[-1][0], link) else ()
        if evidence is Evidence.NEARBY:
            return Claim(relations, span, evidence, (), (*variants, *rivals), conditions, final=False)
        settled = tuple(line for before, line in lines[-_PREVIOUS:] if self._may_be_variant(before, links[0]))
        variable = link.mention.variable_for(link.reading)
        given = link.mention.ode.conditions if conditions is None else conditions
        final &= not any(self._values.excludes(link.site.place, variable, condition.at) for condition in given)
        lines.append((link, Claim(relations, span)))
        return Claim(relations, span, evidence, previous, (*variants, *rivals), conditions, final, settled)

    def _rivals(self, link: Link) -> list[Mention]:
        """Those before it, the next equation if that is close, and the next rows of its table."""
        index = bisect_left(self.mentions, link.span.start, key=lambda mention: mention.span.start)
        ahead = [m for m in self.mentions[index : index + 1] if m.site.place.paragraph == link.site.place.paragraph]
        if (row := link.site.place.block).name == ROW:
            ahead = [m for m in self.mentions[index : index + RIVALS] if m.site.place.block.parent is row.parent]
        ahead = [
            m
            for m in ahead
            if m is not link.mention and not m.equation.is_quadrature and m.fits(link.reading, link.candidate)
        ]
        return [mention for mention in (*link.rivals, *ahead) if mention.ode.unknowns == link.mention.ode.unknowns]

    @staticmethod
    def _may_be_meant(rival: Mention, link: Link) -> bool:
        """An answer that fits only the exercise next to its own is no error, but it is not right either."""
        if rival.head is link.mention.head or (link.varies and link.tie < Tie.TOGETHER):
            return True
        if link.varies and link.tie is Tie.TOGETHER:
            is_same_row = link.site.place.block.name != ROW or rival.site.place.block is link.site.place.block
            return is_same_row and tie(rival.site.place, link.site.place) > Tie.APART
        return (
            rival.site.place.block in link.site.place.block.lineage
            and tie(rival.site.place, link.site.place) > Tie.APART
        )

    def _leads_to(self, before: Link, link: Link) -> bool:
        """A derivation goes on over some words. Once it has its explicit solution, it goes on only at once."""
        first, second = before.site.place, link.site.place
        most = _WORDS_TO_RESTATE if _restates(before, link) else _WORDS_TO_NEXT_LINE
        return self.outline.words_between(first, second) <= most and tie(first, second) > Tie.APART

    def _wording(self, place: Place) -> Wording:
        return wording.of("".join(self.outline.sentence(place)))

    def _may_be_variant(self, before: Link, link: Link) -> bool:
        """Whether the words since an earlier answer of the same kind may have changed the problem."""
        first, second = before.site.place, link.site.place
        if not _restates(before, link) or first.sentence == second.sentence:
            return False
        if wording.qualifies(self.outline.sentence(second)[0]):
            return True
        if link.is_cited or (second.block.is_answer and second.block is not first.block):
            return False
        between = self.outline.sentences_around(second, min(second.sentence - first.sentence - 1, _BETWEEN), -1)
        return any(wording.count(sentence) >= _WORDS_OF_INSTRUCTION for sentence in between)

    # Evidence

    def _evidence(self, link: Link) -> Evidence:
        if link.tie is Tie.APART or not self._could_be_an_answer(link):
            return Evidence.NEARBY
        place, mention = link.site.place, link.mention
        words, inner = self._wording(place), wording.of(self.contents[link.site].words)
        task = self._wording(mention.site.place)
        doubted = self._doubted.setdefault(mention.head, [])
        if words.doubts or words.other_curve or inner.doubts or inner.other_curve or self._is_option(link, task):
            doubted.append(link.reading.relation)
            return Evidence.NEARBY
        if link.reading.relation in doubted[-8:]:
            return Evidence.NEARBY
        is_shaped = bool(mention.ode.conditions or mention.head.later or link.constants)
        if words.seeks and not all(map(is_constant_letter, link.constants)):
            return Evidence.NEARBY
        is_named = words.offers and wording.names_as_solution(*self.outline.sentence(place))
        if (task.other_curve or task.chooses or mention.head.is_differentiation) and not is_named:
            return Evidence.NEARBY
        if link.route is Route.AHEAD:
            return self._before_equation(link, is_named, task)
        if link.reading.form is Form.RENAMED:
            is_family = link.candidate.is_map and link.constants and link.tie is Tie.ANSWER
            return Evidence.LIKELY if is_named or is_family else Evidence.NEARBY
        if place.block.name == ROW or not mention.equation.parameters.isdisjoint(_SMALL):
            return Evidence.LIKELY  # the columns may be there to be matched; the answer may be an expansion
        last = self._last.get(mention.head)
        if link.tie is Tie.ANSWER and last and last.site is link.site and (is_shaped or is_named or task.offers):
            return Evidence.OFFERED
        earlier = self._lines.get(mention.head, [])[-_PREVIOUS:]
        if not link.is_cited and any(
            _restates(b, link) and b.site.place.paragraph < place.paragraph for b, _ in earlier
        ):
            return (
                Evidence.LIKELY
            )  # it was solved paragraphs ago, and this may be for a problem that is stated in words
        if link.tie >= Tie.TOGETHER and (is_named or (is_shaped and (inner.offers or self._is_bare(link, words)))):
            return Evidence.OFFERED
        return Evidence.LIKELY

    def _before_equation(self, link: Link, is_named: bool, task: Wording) -> Evidence:
        place, equation = link.site.place, link.mention.site.place
        if place.sentence != equation.sentence:
            return Evidence.LIKELY if task.offers and not task.doubts else Evidence.NEARBY
        if is_named:
            return Evidence.OFFERED if link.reading.form is not Form.RENAMED else Evidence.LIKELY
        return Evidence.LIKELY if self.outline.words_between(place, equation) == 0 else Evidence.NEARBY

    def _could_be_an_answer(self, link: Link) -> bool:
        reading, mention = link.reading, link.mention
        if reading.is_shaky or reading.form is Form.INDEXED or not link.varies or mention.equation.functions:
            return False  # the text may well know the function that is arbitrary to us, such as a step u(t)
        block = link.site.place.block
        if block.aside and not (block.name == ROW and mention.site.place.block is block):
            return False
        constants = link.constants
        if not all(
            is_constant_letter(c) or c.endswith("_0") or c.partition("_")[0] in _CONSTANT_STEMS for c in constants
        ):
            return False
        valued = mention.equation.parameters | {name for name in constants if not is_constant_letter(name)}
        return not valued & self._values.in_sentence(link.site.place)

    def _is_for_the_reader_to_judge(self, link: Link) -> bool:
        """By the instruction above its list, or by a warning nearby."""
        place = link.site.place
        if any(map(wording.plants_mistake, self.outline.sentences_around(place, _WARNING_BEFORE, _WARNING_AFTER))):
            return True
        if place.block.in_answer:
            return False
        starts = [block.offset for block in place.block.lineage if block.kind is Kind.LIST]
        if self._wording(place).words < _WORDS_OF_INSTRUCTION:
            starts.append(place.offset)
        for start in starts:
            sentences = map(wording.of, self.outline.sentences_before(start, _TO_INSTRUCTION))
            instruction = next((words for words in sentences if words.words >= _WORDS_OF_INSTRUCTION), None)
            if instruction and instruction.quizzes:
                return True
        return False

    def _is_bare(self, link: Link, words: Wording) -> bool:
        """It follows its equation with no words, as on an answer sheet."""
        before, place = link.mention.end.place, link.site.place
        if self._lines.get(link.mention.head):
            return False
        return self.outline.words_between(before, place) == 0 or (
            not words.words and before.paragraph == place.paragraph
        )

    def _own_item(self, link: Link) -> Block | None:
        """The item that holds the claim, unless that is the item of its equation or the counterpart of that."""
        if link.mention.site.place.block is link.site.place.block:
            return None
        before, after = fork(link.mention.site.place.block, link.site.place.block)
        matched = sum(block.kind is Kind.ITEM for block in before) if link.route is Route.POSITION else 0
        items = [block for block in after if block.kind is Kind.ITEM][matched:]
        return items[-1] if items else None

    def _is_step(self, link: Link) -> bool:
        return link.reading.form is Form.IMPLICIT and self._wording(link.site.place).words > 0

    def _is_wordless_row(self, link: Link) -> bool:
        before, after = self.outline.sentence(link.site.place)
        return len(self.contents[link.site].parts) >= _OPTIONS_IN_A_ROW or bool(
            _IN_A_ROW.search(before[-40:] + wording.INLINE + after[:40])
        )

    def _is_option(self, link: Link, task: Wording) -> bool:
        """One of several formulas among which the reader is to choose."""
        words = self._wording(link.site.place)
        is_in_a_row = self._per_sentence[link.site.place.sentence, link.unknown] >= _OPTIONS_IN_A_ROW
        if is_in_a_row and link.tie is not Tie.ANSWER and self._is_wordless_row(link):
            return True
        if _MARKERS.search(self.contents[link.site].words):
            return True
        if item := self._own_item(link):
            if item.parent and len(self._items.get((item.parent, link.mention.head), ())) > 1:
                return True
            if item.parent and (len(item.parent.children) > 1 and not words.words) and link.tie is not Tie.ANSWER:
                return True
        return task.asks and link.tie is not Tie.ANSWER and not words.offers

    # Conditions

    def _conditions(
        self, links: list[Link], lines: list[tuple[Link, Claim]]
    ) -> tuple[tuple[Condition, ...] | None, bool, list[Rival]]:
        """The conditions that it is for, whether that is sure, and the problem under others that may be meant."""
        link, mention = links[-1], links[-1].mention
        own, place = mention.ode.conditions, link.site.place
        if (
            link.partner
            or link.reading.form is Form.INDEXED
            or not link.varies
            or any(each.constants for each in links)
        ):
            return () if own else None, True, []
        last = self._last.get(mention.head)
        # A second particular solution, in a new paragraph, is for something else that the text says in words.
        repeats = any(b.site.place.paragraph != place.paragraph and not b.constants for b, _ in lines[-_PREVIOUS:])
        is_sure = link.is_cited or (last is not None and last.site is link.site and not repeats)
        stated = [
            (at, c)
            for at, c in mention.head.later[-20:]
            if at.sentence <= place.sentence and tie(at, place) > Tie.APART
        ]
        latest = tuple(dict.fromkeys(c for at, c in stated if at.sentence == stated[-1][0].sentence))
        if not latest or set(latest) <= set(own):
            return None, is_sure, []
        if len({(c.unknown, c.order) for c in latest}) < len(latest):
            return (), False, []
        is_beside = stated[-1][0].sentence == place.sentence
        if own and not is_beside:
            return None, False, [Rival(replace(mention.ode, conditions=latest), mention.span)]
        return latest, is_beside or (is_sure and len({c for _, c in stated}) == len(latest)), []
