"""The advice pages: Markdown files in `advice/`, one for each type and one for an equation of none.

A page has a title, a summary in plain text, and then sections with `$math$`. The terminal prints it as it is, so its
formulas keep to the LaTeX that can be read raw. The server imports this module, so it must not import SymPy.
"""

import re
from collections.abc import Sequence
from importlib import resources

from symode.advisor.types import TYPES, named

__all__ = ["NO_TYPE", "TYPES", "most_useful", "page", "summary"]

NO_TYPE = "none"
"""The name of the page for an equation of no known type."""


def page(name: str) -> str:
    """The page of a type. A family's name, such as "Abel", gives that of its first class."""
    title = name if name == NO_TYPE else named([name])[0]
    stem = re.sub(r"\W+", "-", title.lower().replace("y'", "p").replace("'", "")).strip("-")
    return (resources.files("symode.advisor") / "advice" / f"{stem}.md").read_text(encoding="utf-8")


def summary(name: str) -> str:
    """The advice in a few lines of plain text."""
    return " ".join(page(name).split("\n\n")[1].split())


def most_useful(names: Sequence[str]) -> str:
    """Of the types of one equation, the one to take advice from. Being rational gives no method by itself."""
    return min(names, key=lambda name: name == "rational", default=NO_TYPE)
