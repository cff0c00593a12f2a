"""Writing to a terminal or a pipe. All text goes out as `Text`, so a user's brackets are never taken for markup."""

from __future__ import annotations

import codecs
import io
import json
import os
import re
import sys
import unicodedata
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING

import typer
from rich.console import Console
from rich.text import Text

from symode.cli.sources import Place

if TYPE_CHECKING:
    from rich.progress import Progress

_BROKEN_PIPE = 141
_CONTROL = re.compile(r"[\x00-\x08\x0a-\x1f\x7f-\x9f]")
_LABEL_STYLES = {
    **dict.fromkeys(("proved", "confirmed"), "green"),
    **dict.fromkeys(("error", "refuted"), "bold red"),
}
_ASCII = {"−": "-", "·": "*", "×": "*", "′": "'", "″": "''", "√": "sqrt", "∫": "int ", "∂": "d", "∞": "oo"} | {
    "≠": "!=",
    "≤": "<=",
    "≥": ">=",
    "±": "+-",
    "∓": "-+",
    "≈": "~",
    "⁄": "/",
}


def _in_ascii(character: str, previous: str) -> str:
    """A readable stand-in for a mathematical sign, and an escape for anything else."""
    name, form = unicodedata.name(character, ""), unicodedata.decomposition(character).partition(" ")[0]
    if mark := {"<super>": "^", "<sub>": "_"}.get(form):
        goes_on = unicodedata.decomposition(previous).startswith(form)
        return ("" if goes_on else mark) + _in_ascii(unicodedata.normalize("NFKC", character)[0], previous)
    if name.startswith(("GREEK SMALL LETTER", "GREEK CAPITAL LETTER")):
        letter = name.split()[3].lower().replace("lamda", "lambda")
        return letter.title() if character.isupper() else letter
    return _ASCII.get(character) or character.encode("ascii", "backslashreplace").decode()


def _transliterate(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return _in_ascii(error.object[error.start], error.object[max(error.start - 1, 0)]), error.start + 1


def tolerate_any_encoding() -> None:
    codecs.register_error("symode", _transliterate)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="symode")


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """The reader has all that it wants, as after `| head`."""
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.file.fileno())  # Python flushes it again on the way out
        raise typer.Exit(_BROKEN_PIPE)


def line(*parts: str | tuple[str, str]) -> Text:
    """One line from plain and (text, style) parts. No control character of a file's reaches the terminal."""
    styled = (part if isinstance(part, tuple) else (part, "") for part in parts)
    return Text.assemble(*((_CONTROL.sub(" ", text), style) for text, style in styled))


def message(place: Place | str | None, label: str, text: str) -> Text:
    """`path:line:column: label: text`"""
    return line((f"{place}: " if place else "", "bold"), (f"{label}: ", _LABEL_STYLES.get(label, "yellow")), text)


class Terminal:
    """Results go to standard output; complaints and the progress bar go to standard error."""

    def __init__(self) -> None:
        self._out = _Console(soft_wrap=True)
        self._err = _Console(soft_wrap=True, stderr=True)
        self._bar: Progress | None = None

    def say(self, *lines: Text) -> None:
        self._print(self._out, lines)

    def complain(self, *lines: Text) -> None:
        self._print(self._err, lines)

    def record(self, fields: Mapping[str, object]) -> None:
        self.say(Text(json.dumps(fields)))

    def page(self, markdown: str) -> None:
        """One of our own pages, as it is: a terminal's renderer would take its formulas apart."""
        self.say(*(line((text, "bold" if text.startswith("#") else "")) for text in ("", *markdown.splitlines())))

    def _print(self, console: Console, lines: tuple[Text, ...]) -> None:
        bar = self._bar if console.is_terminal else None
        if bar:
            bar.stop()
        for text in lines:
            console.print(text)
        if bar:
            bar.start()

    @contextmanager
    def progress(self) -> Iterator[Progress | None]:
        """A progress bar for the time of the block, if standard error is a terminal."""
        if not self._err.is_interactive or not self._err.file.isatty():
            yield None
            return
        from rich import progress

        columns = progress.SpinnerColumn("line"), progress.BarColumn(), progress.MofNCompleteColumn()
        self._bar = progress.Progress(
            *columns,
            progress.TimeElapsedColumn(),
            console=self._err,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        try:
            with self._bar:
                yield self._bar
        finally:
            self._bar = None
