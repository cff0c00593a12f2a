"""Which equation a label stands for: its own, or the one in the exercise, example or item that has the label."""

import re

from symode.documents.latex.mentions import Mention
from symode.documents.latex.outline import Block, Kind, Outline

_LABEL = re.compile(r"\\(?:label|tag\*?)\s*\{([^{}]{1,200})\}")
_NEIGHBOURS = 2


class Labels:
    def __init__(self, outline: Outline) -> None:
        self._blocks = outline.labels
        self._equations: dict[str, Mention] = {}
        self._heads: dict[Block, list[Mention]] = {}
        self._order: dict[Mention, int] = {}
        self._all: list[Mention] = []
        self.of: dict[Mention, str] = {}

    def enter(self, mention: Mention) -> None:
        source = mention.site.source
        labels = list(_LABEL.finditer(source))
        if len(labels) > 1:
            first, last = (
                source.count("\\\\", 0, edge) for edge in (mention.equation.span.start, mention.equation.span.end)
            )
            labels = [label for label in labels if first <= source.count("\\\\", 0, label.start()) <= last]
        for label in labels:
            if self._equations.setdefault(label[1], mention).site is not mention.site:
                self._equations[label[1]] = mention  # a tag such as * is used again and again
            self.of.setdefault(mention, label[1])
        if mention.head is mention:
            self._order[mention] = len(self._all)
            self._all.append(mention)
            for block in mention.site.place.block.lineage:
                if block.kind is not Kind.ROOT and not (block.kind is Kind.HEADING and not block.key):
                    self._heads.setdefault(block, []).append(mention)
                if block.is_answer:
                    break

    def find(self, label: str) -> Mention | None:
        if label in self._equations:
            return self._equations[label]
        heads = self._heads.get(self._blocks[label], []) if label in self._blocks else []
        return (
            heads[0] if heads and all(other.ode.equations == heads[0].ode.equations for other in heads[1:4]) else None
        )

    def neighbours(self, mention: Mention) -> list[Mention]:
        """The problems just before and after this one."""
        index = self._order[mention.head]
        return self._all[max(0, index - _NEIGHBOURS) : index + _NEIGHBOURS + 1]
