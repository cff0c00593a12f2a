"""A document's own way to spell things, for what we write into it."""

import re
from collections import Counter
from collections.abc import Iterable

from symode.documents.latex.outline import Site
from symode.notation.latex import reader
from symode.notation.latex.printer import Style
from symode.notation.tree import Call, Name, Node
from symode.notation.walk import walk

_E = re.compile(r"(\\mathrm\s*\{e\}|\\(?:e|ee|eu|rme)(?![a-zA-Z])|(?<![a-zA-Z\\])e|(?<=[A-Zac-z])(?<!\\)e)\s*\^")
_D = re.compile(r"frac\s*\{\s*(\\mathrm\s*\{d\}|\\(?:d|dd|dif|rmd|ud)(?![a-zA-Z])|d)")


def style_of(text: str, site: Site, trees: Iterable[Node]) -> Style:
    """`trees` were read from the site, and show how it spells its letters."""
    names: dict[str, str] = {}
    meanings: dict[str, Node | None] = {}
    for node in walk(*trees):
        if isinstance(node, Name | Call) and node.span and node.name not in names:
            spelling = re.split(r"['(]|\\left", site.source[node.span.start : node.span.end])[0].strip()
            if spelling not in meanings:  # every letter that a macro gives has the macro as its spelling
                chains = reader.read(f"{spelling} = 0", site.macros).chains
                meanings[spelling] = chains[0].sides[0] if chains else None
            if meanings[spelling] == Name(node.name):
                names[node.name] = spelling
    if "i" in site.source:
        names.setdefault("i", "i")
    return Style(
        _usual(_E, text, "e"), _usual(_D, text, "d"), "{,}" if re.search(r"\d\{,\}\d\d?(?!\d)", text) else ".", names
    )


def _usual(pattern: re.Pattern[str], text: str, otherwise: str) -> str:
    counts = Counter[str](pattern.findall(text))
    return counts.most_common(1)[0][0] if counts else otherwise
