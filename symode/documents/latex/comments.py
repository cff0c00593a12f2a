"""Which formulas and which equation each `symode:` comment is about.

A comment is about the formula that holds it, or else the formulas before it on its line, or else those on the next
line that has any.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Mapping

from symode.documents import directives
from symode.documents.directives import Directive
from symode.documents.latex.candidates import Candidate
from symode.documents.latex.content import Content
from symode.documents.latex.labels import Labels
from symode.documents.latex.mentions import Mention
from symode.documents.latex.outline import Outline, Site
from symode.documents.model import Notice
from symode.notation.tree import Number, Span

_MOST_ON_A_LINE = 20
_LOOK = 400


class Comments:
    def __init__(self, text: str, outline: Outline) -> None:
        self.ignored: dict[Site, list[Site]] = {}
        """Each with all that the same comment covers."""
        self.notices: list[Notice] = []
        self._text = text
        self._solves: dict[Site, Directive] = {}
        self._settings: list[tuple[Directive, list[Site]]] = []
        self._sites = [entry for entry in outline.entries if isinstance(entry, Site)] if outline.comments else []
        for comment in outline.comments:
            directive = directives.find(comment.text, comment.span.start)
            if directive is None:
                continue
            sites = self._about(comment.span)
            if directive.keyword == "ignore":
                self.ignored |= dict.fromkeys(sites, sites)
            elif directive.keyword == "solves":
                self._solves |= dict.fromkeys(sites, directive)
            else:
                self._settings.append((directive, sites))

    def _about(self, comment: Span) -> list[Site]:
        index = bisect_left(self._sites, comment.start, key=lambda site: site.outer.start)
        before = self._sites[max(0, index - _MOST_ON_A_LINE) : index]
        if before and before[-1].outer.end > comment.start:
            return before[-1:]
        if on_its_line := [site for site in before if self._is_one_line(site.outer.end, comment.start)]:
            return on_its_line if self._text[comment.start] == "%" else on_its_line[-1:]
        after = self._sites[index : index + _MOST_ON_A_LINE]
        if not after or self._text.count("\n", comment.end, min(after[0].outer.start, comment.end + _LOOK)) > 3:
            return []
        return [site for site in after if self._is_one_line(after[0].outer.start, site.outer.start)]

    def _is_one_line(self, start: int, end: int) -> bool:
        return end - start < _LOOK and self._text.find("\n", start, end) < 0

    def ignores_equations(self, site: Site, contents: Mapping[Site, Content]) -> bool:
        """A comment on an equation together with its solution is about the solution."""
        parts = [part for other in self.ignored.get(site, ()) for part in contents[other].parts]
        return bool(parts) and not any(isinstance(p, Candidate) and not isinstance(p.sides[-1], Number) for p in parts)

    def solves(self, site: Site) -> bool:
        return site in self._solves

    def equation_for(self, site: Site, labels: Labels, mentions: list[Mention]) -> Mention | None:
        """The equation that a `solves` comment names. Without a label, the nearest above."""
        directive = self._solves[site]
        label = directive.argument.removeprefix("\\eqref").removeprefix("\\ref").strip("{}() ")
        mention = labels.find(label) if label else nearest_above(mentions, site.outer.end)
        if mention is None:
            cause = f"no equation that we can read has the label {label}" if label else "there is no equation above"
            if (
                notice := Notice(f"{cause}, so this formula is not checked", directive.span, "warning")
            ) not in self.notices[-3:]:
                self.notices.append(notice)
        return mention

    def settings(self, mentions: list[Mention]) -> dict[Mention, list[Directive]]:
        """A setting is for the equation that its comment is on or right above, and otherwise for the nearest above."""
        by_site = (
            {site: mention for mention in mentions for site in (mention.end, mention.site)} if self._settings else {}
        )
        found: dict[Mention, list[Directive]] = {}
        for directive, sites in self._settings:
            above = nearest_above(mentions, directive.span.start)
            if above and not self._text[above.end.outer.end : directive.span.start][:_LOOK].strip(" \t\r\n.,%<!-"):
                sites = [above.site] if self._text.count("\n", above.end.outer.end, directive.span.start) < 2 else sites
            mention = next((by_site[site] for site in sites if site in by_site), above and above.head)
            if mention:
                found.setdefault(mention, []).append(directive)
            else:
                self.notices.append(Notice("there is no equation for this comment", directive.span, "warning"))
        return found


def nearest_above(mentions: list[Mention], offset: int) -> Mention | None:
    index = bisect_right(mentions, offset, key=lambda mention: mention.site.outer.start)
    return mentions[index - 1] if index else None
