"""The macros that a file gets from other files: its inputs, local packages and classes, and its root document.

Only regular files with a TeX ending are opened, each at most once for a document.
"""

import os
import re
import stat
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from symode.documents.decoding import load
from symode.documents.positions import with_line_feeds
from symode.errors import InputError
from symode.notation.latex.macros import DEFINER, Definition, Macro, define

MAX_FILES = 2_000
"""The files that one document may draw on."""
MAX_INPUT_DEPTH = 30
_LEVELS_UP = 3
_MOST_NEIGHBOURS = 300
_ENDINGS = frozenset({".tex", ".sty", ".cls", ".ltx", ".def"})

INCLUSION = (
    r"\\(?P<how>input|include|subfile|InputIfFileExists|(?:sub)?(?:import|inputfrom|includefrom)|usepackage|RequirePackage"
    r"|documentclass|LoadClass)(?![a-zA-Z@])\*?\s*(?:\[(?P<options>[^\[\]]{0,500})\]\s*)?"
    r"(?:\{(?P<what>[^{}]{0,500})\}(?:\{(?P<within>[^{}]{0,500})\})?|(?P<word>[\w./-]{1,500}))"
)
"""A pattern for the commands that `names_in` reads."""

_STEP = re.compile(rf"%[^\n]*|\\[\\%]|(?P<definer>{DEFINER})|{INCLUSION}|(?P<body>\\begin\{{document\}})")
_MAGIC_ROOT = re.compile(r"^\W?%\s*!\s*TEX\s+root\s*=\s*(.*\S)", re.IGNORECASE | re.MULTILINE)
_CLASS = re.compile(r"^[^%\n]*\\document(?:class|style)\b", re.MULTILINE)


class _Summary(NamedTuple):
    steps: tuple[Definition | str | None, ...]
    """Definitions and the names of included files, in order. None is where the preamble ends."""
    is_root: bool


def names_in(inclusion: re.Match[str]) -> list[str]:
    """The files that this command reads, with their endings."""
    how, what = inclusion["how"], (inclusion["what"] or inclusion["word"] or "").strip().strip('"')
    if how in ("usepackage", "RequirePackage"):
        return [f"{name.strip()}.sty" for name in what.split(",")]
    if how in ("documentclass", "LoadClass") and what != "subfiles":
        return [f"{what}.cls"]
    if what == "subfiles":
        what = inclusion["options"] or ""
    elif how.endswith(("import", "from")):
        what = os.path.join(what, inclusion["within"] or "")
    return [what if os.path.splitext(what)[1] in _ENDINGS else f"{what}.tex"]


class Project:
    """The macros in force at the scanner's place in one file."""

    def __init__(self, text: str, path: Path | None) -> None:
        self.macros: dict[str, Macro] = {}
        self._file = os.path.realpath(path) if path else ""
        self._folders = [os.path.dirname(self._file)] if path else []
        self._seen = {self._file}
        if path:
            self._inherit(text)

    def include(self, name: str) -> None:
        if found := _find(name, self._folders):
            for step in _steps(found, self._folders, self._seen):
                if isinstance(step, Definition):
                    step.enter(self.macros)

    def _inherit(self, text: str) -> None:
        magic = _MAGIC_ROOT.search(text, 0, 2_000)
        if named := magic and _find(magic[1] if magic[1].endswith(".tex") else f"{magic[1]}.tex", self._folders):
            roots = [named]
        else:
            roots = [] if _CLASS.search(text, 0, 20_000) else _roots_near(self._file)
        offers = []
        for root in roots:
            macros, includes_us = self._offer(root)
            if includes_us or magic:
                self.macros, self._folders = macros, [os.path.dirname(root), *self._folders]
                return
            offers.append((root, macros))
        # No root is seen to include this file (many do so through a macro): take what the nearest ones agree on.
        nearest = [(root, macros) for root, macros in offers if os.path.dirname(root) == os.path.dirname(offers[0][0])]
        for root, macros in nearest:
            self._folders.insert(0, os.path.dirname(root))
            self.macros |= {
                name: macro for name, macro in macros.items() if all(o.get(name, macro) == macro for _, o in nearest)
            }

    def _offer(self, root: str) -> tuple[dict[str, Macro], bool]:
        """The macros in force where the root includes this file, or else at the end of its preamble."""
        macros: dict[str, Macro] = {}
        preamble = None
        for step in _steps(root, [os.path.dirname(root)], {self._file}):
            if step == self._file:
                return macros, True
            if isinstance(step, Definition):
                step.enter(macros)
            elif step is None and preamble is None:
                preamble = dict(macros)
        return macros if preamble is None else preamble, False


def _steps(file: str, folders: list[str], seen: set[str], depth: int = 0) -> Iterator[Definition | str | None]:
    """The steps of a file and of those that it includes, whose names become real paths."""
    if file in seen or len(seen) > MAX_FILES or depth > MAX_INPUT_DEPTH:
        return
    seen.add(file)
    for step in _summary(file).steps:
        if not isinstance(step, str):
            yield step
        elif found := _find(step, [*folders, os.path.dirname(file)]):
            yield found
            yield from _steps(found, folders, seen, depth + 1)


def _find(name: str, folders: list[str]) -> str | None:
    for folder in dict.fromkeys(folders):
        if os.path.isfile(path := os.path.join(folder, name)):
            real = os.path.realpath(path)
            return real if os.path.splitext(real)[1] in _ENDINGS else None
    return None


def _roots_near(file: str) -> list[str]:
    """The documents in this folder and in those above it, nearest first."""
    roots = []
    for folder in Path(file).parents[: _LEVELS_UP + 1]:
        try:
            names = sorted(name for name in os.listdir(folder) if name.endswith(".tex"))
        except OSError:
            continue
        found = (_find(name, [str(folder)]) for name in names[:_MOST_NEIGHBOURS])
        roots += [path for path in found if path and path != file and _summary(path).is_root]
        if (folder / ".git").exists():
            break
    return roots


def _summary(file: str) -> _Summary:
    try:
        status = os.stat(file)
    except OSError:
        return _Summary((), is_root=False)
    return _summarise(file, status.st_mtime_ns, status.st_size) if stat.S_ISREG(status.st_mode) else _Summary((), False)


@lru_cache(maxsize=MAX_FILES)
def _summarise(file: str, modified: int, size: int) -> _Summary:
    """The time and the size are there to make a changed file a new key."""
    try:
        text = with_line_feeds(load(Path(file)))
    except (OSError, InputError):
        return _Summary((), is_root=False)
    steps: list[Definition | str | None] = []
    is_root, position = False, 0
    while match := _STEP.search(text, position):
        position = match.end()
        if match["definer"]:
            definition, position = define(text, match.start())
            steps += [definition] if definition else []
        elif match["how"]:
            steps += names_in(match)
            is_root |= match["how"] == "documentclass"
        elif match["body"]:
            steps.append(None)
    return _Summary(tuple(steps), is_root)
