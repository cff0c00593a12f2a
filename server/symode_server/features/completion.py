"""Completion in `.ode` files: keywords, functions, hints, ways and schemes."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from lsprotocol import types

from symode.documents.model import Language
from symode.documents.ode.lines import KEYWORDS
from symode.documents.settings import SCHEMES, WAYS
from symode.notation.functions import CALCULUS, KNOWN
from symode.notation.tree import Span
from symode_server.server import Server

_Kind = types.CompletionItemKind

_KEYWORDS = {
    "hint": ("hint: $0", "A guess at the form of the symmetry"),
    "way": ("way: $0", "Where to look for a symmetry"),
    "scheme": ("scheme: $0", "How to integrate, given a symmetry"),
    "symmetry": ("symmetry: xi = ${1:0}, eta = ${2:1}", "A symmetry to be checked"),
    "solution": ("solution: $0", "A solution to be checked"),
    "assume": ("assume $0", "Inequalities or values for the parameters"),
    "function": ("function $0", "Names of arbitrary functions"),
}
_HINTS = {
    "[f(x), g(y)]": "Infinitesimals with two unknown functions",
    "[0, f(x)]": "Infinitesimals with one unknown function",
    "[0, *]": "η is a product f(x)·g(y)",
    "[0, +]": "η is a sum f(x) + g(y)",
    "parametric": "Look for a parametric solution",
}
_SCHEMES = {"can": "Canonical coordinates", "fat": "An integrating factor"}
_VALUES: dict[str, Mapping[str, str | None]] = {
    "hint": _HINTS,
    "way": dict.fromkeys(WAYS),
    "scheme": {name: _SCHEMES[name] for name in SCHEMES},
}
_OPERATORS = {"diff": "diff(f, x)", "int": "int(f, x) or int(f, u, a, b)", "intat": "intat(f, u, b)"}

_OPTION = re.compile(r"\s*(way|scheme|hint)\s*:\s*(\[?\w*)", re.IGNORECASE)
_LONGEST_WORD = 40
_LAST_WORD = re.compile(r"(?:[A-Za-z][A-Za-z0-9_]*)?\Z")
_PLACEHOLDER = re.compile(r"\$\d|\$\{\d:([^}]*)\}")


@dataclass(frozen=True)
class _Choice:
    label: str
    kind: types.CompletionItemKind
    detail: str | None = None
    snippet: str | None = None


async def completions(server: Server, params: types.CompletionParams) -> types.CompletionList | None:
    uri = params.text_document.uri
    source = server.documents.source(uri)
    if source is None or source.is_notebook or source.buffers[0].language is not Language.ODE:
        return None
    snapshot = await server.documents.snapshot(uri)
    if snapshot is None or [document.language for document in snapshot.documents] != [Language.ODE]:
        return None
    buffer = snapshot.buffer(uri)
    cursor = buffer.offset(params.position)
    before = buffer.text[buffer.lines.line_span(cursor).start : cursor]
    if "#" in before:
        return None
    typed, choices = _choices(before)
    # The editor has closed the bracket that the user opened, and a hint brings its own.
    closed = typed.startswith("[") and buffer.text.startswith("]", cursor)
    place = buffer.range(Span(cursor - len(typed), cursor + closed))
    items = [_item(choice, place, server.client.snippets) for choice in choices if choice.label.startswith(typed)]
    return types.CompletionList(is_incomplete=True, items=items)


def _choices(before: str) -> tuple[str, list[_Choice]]:
    """What has been typed of the word at the cursor, and all that may stand there."""
    if option := _OPTION.fullmatch(before):
        return option[2], [_Choice(name, _Kind.Value, detail) for name, detail in _VALUES[option[1].lower()].items()]
    word = next(_LAST_WORD.finditer(before[-_LONGEST_WORD:]))[0]
    choices = []
    if before.strip() == word:
        choices += [_Choice(name, _Kind.Keyword, _KEYWORDS[name][1], _KEYWORDS[name][0]) for name in KEYWORDS]
    if len(word) != 1:  # one letter is a variable: Enter after `a*t` must not give `a*tan()`
        choices += _functions()
    return word, choices


def _functions() -> Iterator[_Choice]:
    for name in CALCULUS:
        yield _Choice(name, _Kind.Function, _OPERATORS[name], f"{name}($0)")
    for function in KNOWN.values():
        for name in function.spellings:
            yield _Choice(name, _Kind.Function, snippet=f"{name}($0)")


def _item(choice: _Choice, place: types.Range, snippets: bool) -> types.CompletionItem:
    text = choice.snippet or choice.label
    if not snippets:
        text = choice.label if choice.kind is _Kind.Function else _PLACEHOLDER.sub(r"\1", text)
    return types.CompletionItem(
        choice.label,
        kind=choice.kind,
        detail=choice.detail,
        text_edit=types.TextEdit(place, text),
        insert_text_format=types.InsertTextFormat.Snippet if snippets and choice.snippet else None,
    )
