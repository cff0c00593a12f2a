"""Read a document's formulas in order, and decide which equation each initial value and each claim belongs to.

A derivation restates its equation several times. Such mentions form an episode, and a claim is linked to the head of
its episode. The other equations nearby become its rivals, among which algebra may still find the right one.
"""

from __future__ import annotations

from collections.abc import Iterator

from symode.documents.latex import wording
from symode.documents.latex.candidates import Candidate, Form, Reading
from symode.documents.latex.comments import Comments
from symode.documents.latex.content import Content, Equation, InitialValue, contents_of, equation_of
from symode.documents.latex.history import RIVALS, Choice, History
from symode.documents.latex.labels import Labels
from symode.documents.latex.mentions import Link, Mention, Route
from symode.documents.latex.outline import Kind, Outline, Place, Reference, Site
from symode.documents.latex.ties import Tie, tie
from symode.notation.tree import Span

_SENTENCE_REACH = 12
_WORDS_TO_CONDITION = 25


class Linker:
    def __init__(self, outline: Outline, comments: Comments) -> None:
        self.outline, self.comments = outline, comments
        self.entries = outline.entries
        self.contents = contents_of(outline)
        self.mentions: list[Mention] = []
        self.links: list[Link] = []
        self.labels = Labels(outline)
        self._history = History()
        self._waiting: list[tuple[Site, InitialValue | Candidate, int]] = []
        """What stands before its equation in the same sentence."""
        self._waiting_until = 0
        self._stated: list[tuple[Site, Candidate]] = []
        self._functions: dict[str, Place] = {}
        """Where each letter was last given by a formula without a constant."""
        self._last_hidden = -1
        self._number = 0

    def run(self) -> None:
        for number, entry in enumerate(self.entries):
            self._number = number
            if self._waiting and entry.place.sentence > self._waiting_until:
                self._release()
            if isinstance(entry, Reference):
                self._recall(entry)
            elif (content := self.contents[entry]).parts or content.hides_equation or content.inequalities:
                self._formula(entry, content)
        self._release()
        for site, candidate in self._stated:
            self._state(site, candidate)
        self.links.sort(key=lambda link: link.span.start)

    def _formula(self, site: Site, content: Content) -> None:
        if content.hides_equation:
            self._last_hidden = self._number
        for part in content.parts:
            if isinstance(part, Candidate) and part.gives_function:
                self._functions[part.subject] = site.place
            if isinstance(part, Equation):
                if self.comments.ignores_equations(site, self.contents):
                    self._last_hidden = self._number
                else:
                    self._equation(site, part)
            elif isinstance(part, Candidate) and site in self.comments.ignored:
                continue
            elif isinstance(part, Candidate) and self.comments.solves(site):
                self._stated.append((site, part))
            elif self._comes_first(site, part):
                self._waiting.append((site, part, self._number))
            elif isinstance(part, InitialValue):
                self._initial_value(site, part)
            else:
                self._claim(site, part)
        if content.inequalities and self.mentions and self.mentions[-1].site is site:
            self.mentions[-1].assume(content.inequalities)

    # Equations

    def _equation(self, site: Site, equation: Equation) -> None:
        if self._joins_system(site, equation) or self._differentiates_a_claim(site, equation):
            return
        mention = Mention(site, equation, self._number)
        earlier = self._history.locate(equation.ode.unknowns[0], site.place)
        if earlier and earlier.tie > Tie.APART and self._continues(earlier, mention):
            mention.head = earlier.mention.head
            mention.head.episode.append(mention)
        if equation.is_quadrature and (given := self._functions.get(equation.ode.unknowns[0])):
            mention.is_differentiation = (
                site.place.paragraph - given.paragraph <= 1 and tie(given, site.place) > Tie.APART
            )
        self.mentions.append(mention)
        self.labels.enter(mention)
        self._history.enter(mention, site.place, self._number)

    def _differentiates_a_claim(self, site: Site, equation: Equation) -> bool:
        """`y' = 2Ce^{2x}` or `y_p'' + y_p = 2A`, with the letters of a formula just above."""
        unknown = equation.ode.unknowns[0]
        for link in self.links[-3:] if equation.parameters else ():
            is_its_derivative = equation.is_quadrature or link.reading.form is Form.INDEXED
            has_its_letters = (link.reading.names - link.mention.names) & equation.parameters
            if is_its_derivative and has_its_letters and link.candidate.subject == unknown:
                is_near = site.place.paragraph - link.site.place.paragraph <= 1
                return is_near and tie(link.site.place, site.place) > Tie.APART
        return False

    def _joins_system(self, site: Site, equation: Equation) -> bool:
        """`$x' = y$ and $y' = -x$`."""
        last = self.mentions[-1] if self.mentions else None
        if last is None or last.last_number != self._number - 1 or last.site.place.block is not site.place.block:
            return False
        if (
            set(last.ode.unknowns) & set(equation.ode.unknowns)
            or self.outline.words_between(last.end.place, site.place) > 1
        ):
            return False
        end = site.inner.start + equation.span.end - last.site.inner.start
        system = equation_of([*last.ode.equations, *equation.ode.equations], Span(last.equation.span.start, end))
        if system is None:
            return False
        last.widen(system, site, self._number)
        self._history.enter(last, last.site.place, self._number)
        return True

    def _continues(self, earlier: Choice, mention: Mention) -> bool:
        """Whether this equation is a step on the way from the earlier one, and no new problem."""
        before, head = earlier.mention, earlier.mention.head
        if mention.equation.is_quadrature and not head.equation.is_quadrature and head.last_claim:
            return mention.site.place.sentence - head.last_claim.site.place.sentence <= 1  # a check of that claim
        if head.is_solved or self._is_hidden(earlier) or mention.ode.unknowns != head.ode.unknowns:
            return mention.equation.is_separated and not head.is_solved
        if head.equation.functions - mention.equation.functions or not head.accepts_variable(mention):
            return False
        if earlier.route is not Route.NEAREST or earlier.tie is Tie.ANSWER or mention.equation.is_separated:
            return True
        place = mention.site.place
        is_framed = any(b.is_answer or b.kind in (Kind.ENVIRONMENT, Kind.GROUP) for b in place.block.lineage)
        return (is_framed and earlier.tie is Tie.TOGETHER) or before.site.place.paragraph == place.paragraph

    def _is_hidden(self, choice: Choice) -> bool:
        """Whether an equation that we cannot read has come since."""
        return self._last_hidden >= choice.appearance.number and choice.route in (Route.NEAREST, Route.REFERENCE)

    def _recall(self, reference: Reference) -> None:
        """A reference brings its equation back, unless it only compares the problem in hand with another."""
        mention = self.labels.find(reference.label)
        if mention is None or mention.equation.functions:
            return
        current = self._history.locate(mention.ode.unknowns[0], reference.place)
        is_foreign = tie(mention.site.place, reference.place) is Tie.APART
        if not (is_foreign and current and current.tie >= Tie.TOGETHER and current.route is Route.NEAREST):
            self._history.enter(mention, reference.place, self._number)

    # What stands before its equation

    def _rest_of_sentence(self, site: Site) -> Iterator[Site | Reference]:
        """And of the next sentence, in the same block."""
        for entry in self.entries[self._number : self._number + _SENTENCE_REACH]:
            ahead = entry.place.sentence - site.place.sentence
            if ahead > 1 or (ahead and entry.place.block is not site.place.block):
                return
            yield entry

    def _comes_first(self, site: Site, part: InitialValue | Candidate) -> bool:
        """ "Show that y = x solves ...": whether its equation, or a reference to that, follows in the sentence."""
        names = {part.condition.unknown} if isinstance(part, InitialValue) else part.names
        for entry in self._rest_of_sentence(site):
            if isinstance(entry, Reference):
                mention = self.labels.find(entry.label)
                equations = [mention.equation] if mention and not mention.equation.functions else []
            else:
                later = [p for p in self.contents[entry].parts if entry is not site or p.span.start > part.span.start]
                equations = [p for p in later if isinstance(p, Equation)]
            for equation in equations:
                unknown = equation.ode.unknowns[0]
                if names.isdisjoint(equation.ode.unknowns) and not self._may_rename(site, part, unknown):
                    continue
                history = self._history.of.get(unknown)
                if history and history[-1].place.sentence == site.place.sentence:
                    return False
                earlier = self._history.locate(unknown, site.place)
                self._waiting_until = max(self._waiting_until, entry.place.sentence)
                is_same_sentence = entry.place.sentence == site.place.sentence
                if earlier is None or earlier.tie is Tie.APART:
                    return is_same_sentence or isinstance(part, Candidate)
                is_check = equation.is_quadrature and isinstance(entry, Site)
                return (
                    is_same_sentence and not is_check and wording.of("".join(self.outline.sentence(site.place))).offers
                )
        return False

    def _may_rename(self, site: Site, part: InitialValue | Candidate, unknown: str) -> bool:
        """`f(x) = ...` may be for any unknown, unless f has an equation of its own."""
        if not isinstance(part, Candidate) or not part.reading(unknown):
            return False
        own = self._history.locate(part.subject, site.place)
        return own is None or own.tie is Tie.APART

    def _release(self) -> None:
        waiting, self._waiting = self._waiting, []
        for site, part, number in waiting:
            if isinstance(part, InitialValue):
                self._initial_value(site, part, self._history.first_since(part.condition.unknown, number))
            else:
                self._claim(site, part, waited_since=number)

    # Initial values

    def _initial_value(self, site: Site, value: InitialValue, ahead: Choice | None = None) -> None:
        choice = ahead or self._history.locate(value.condition.unknown, site.place)
        if choice is None or choice.tie is Tie.APART:
            return
        mention, place = choice.mention, site.place
        is_beside = mention.end.place.sentence == place.sentence or (
            mention.site.place.block is place.block
            and mention.head.last_claim is None
            and self.outline.words_between(mention.end.place, place) <= _WORDS_TO_CONDITION
        )
        if is_beside and choice.route is not Route.REFERENCE:
            mention.add_condition(value, site)
        if (not is_beside or mention.head is not mention or choice.route is Route.REFERENCE) and all(
            "_" in letter or letter in mention.names for letter in value.letters
        ):
            mention.head.later.append((place, value.condition))

    # Claims

    def _claim(self, site: Site, candidate: Candidate, waited_since: int | None = None) -> None:
        unknowns = {*candidate.names, candidate.subject.partition("_")[0]}
        if candidate.may_be_renamed and self.mentions and self._is_offered_as_renamed(site, candidate):
            unknowns.add(self.mentions[-1].ode.unknowns[0])
        if self.mentions and "i" in self.mentions[-1].ode.unknowns:
            unknowns.add("i")
        options = []
        for unknown in sorted(unknowns & self._history.of.keys()):
            reading = candidate.reading(unknown)
            if reading is None:
                continue
            choice = (
                self._history.locate(unknown, site.place)
                if waited_since is None
                else self._history.first_since(unknown, waited_since)
            )
            if choice is None:
                continue
            neighbours = self.labels.neighbours(choice.mention) if choice.route is Route.POSITION else []
            fitting = [
                m for m in self._history.in_order(choice, unknown, site.place, neighbours) if m.fits(reading, candidate)
            ]
            if fitting:
                options.append((choice, unknown, reading, fitting))
        if options:
            choice, unknown, reading, fitting = max(
                options, key=lambda o: (min(o[0].tie, Tie.LOOSE), -o[2].form.value, o[0].appearance.number)
            )
            self._link(site, candidate, choice, unknown, reading, fitting)
        elif (last := self._history.locate(candidate.subject, site.place)) and (
            link := self._parametric(site, candidate, last.mention.head)
        ):
            self.links.append(link)

    def _is_offered_as_renamed(self, site: Site, candidate: Candidate) -> bool:
        """By its own sentence, by that of the last formula with the same name, or as the map in an answer."""
        if candidate.is_map and site.place.block.in_answer:
            return True
        last = self.mentions[-1].head.last_claim
        if last and last.reading.form is Form.RENAMED and last.candidate.subject == candidate.subject:
            return True
        return wording.of("".join(self.outline.sentence(site.place))).offers

    def _parametric(self, site: Site, candidate: Candidate, mention: Mention) -> Link | None:
        """`x = ..., y = ...`, both in a third letter."""
        variable, reading = mention.ode.variable, candidate.reading(candidate.subject)
        if reading is None or mention.ode.unknowns != (candidate.subject,) or variable in reading.names:
            return None
        for part in self.contents[site].parts[:_SENTENCE_REACH]:
            other = part.reading(variable) if isinstance(part, Candidate) and part.subject == variable else None
            if other and isinstance(part, Candidate) and (other.names & reading.names) - mention.names:
                return Link(
                    site, candidate, reading, candidate.subject, mention, Tie.APART, Route.NEAREST, [], partner=part
                )
        return None

    def _link(
        self, site: Site, candidate: Candidate, choice: Choice, unknown: str, reading: Reading, fitting: list[Mention]
    ) -> None:
        episode = [m for m in fitting if m.head is choice.mention.head]
        mention = next((m for m in episode if m.equation.parameters <= reading.names), (episode or fitting)[0])
        link = Link(
            site,
            candidate,
            reading,
            unknown,
            mention,
            Tie.APART if self._is_hidden(choice) or not episode else choice.tie,
            choice.route,
            [m for m in fitting if m is not mention][:RIVALS],
            is_cited=choice.route is Route.REFERENCE and choice.appearance.place.sentence == site.place.sentence,
        )
        if link.tie > Tie.APART:
            mention.head.take(link)
            mention.settle(reading)
        if link.varies or (episode and choice.tie > Tie.APART):
            self.links.append(link)

    def _state(self, site: Site, candidate: Candidate) -> None:
        """A claim that a comment ties to its equation."""
        mention = self.comments.equation_for(site, self.labels, self.mentions)
        if mention and (link := self._parametric(site, candidate, mention)):
            link.route = Route.COMMENT
            self.links.append(link)
            return
        for unknown in mention.ode.unknowns if mention else ():
            reading = candidate.reading(unknown)
            if mention and reading and (len(mention.ode.unknowns) == 1 or reading.form is Form.EXPLICIT):
                mention.settle(reading)
                self.links.append(Link(site, candidate, reading, unknown, mention, Tie.ANSWER, Route.COMMENT, []))
                return
