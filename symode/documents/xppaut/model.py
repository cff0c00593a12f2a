"""Sorting the lines of a model into what we read and what we pass over. Formulas stay text here."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from symode.documents import directives
from symode.documents.positions import lines_of
from symode.notation.tree import Span

NAME = r"[A-Za-z][A-Za-z0-9_]*+"

_EQUATION = re.compile(rf"(?:({NAME})'|[dD]({NAME})/[dD][tT])\s*+=(.*)")
_INITIAL = re.compile(rf"({NAME})\(\s*+0\s*+\)\s*+=(.*)")
_DEFINITION = re.compile(rf"!?\s*+({NAME})(?:\(\s*+({NAME}(?:\s*+,\s*+{NAME})*+)\s*+\))?\s*+=(.*)")
_COMMAND = re.compile(rf"({NAME})\s++([^=\s(].*)")
_ITEM = re.compile(rf"({NAME})(?:\s*+=\s*+([^\s,]*+))?")


@dataclass(frozen=True)
class Equation:
    unknown: str
    formula: str
    has_prime: bool
    span: Span


@dataclass
class Model:
    """Keys are in lower case, for case does not matter."""

    equations: dict[str, Equation] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)
    """Parameters, and fixed and derived quantities."""
    functions: dict[str, tuple[list[str], str]] = field(default_factory=dict)
    initial: dict[str, str] = field(default_factory=dict)
    options: dict[str, str] = field(default_factory=dict)
    opaque: set[str] = field(default_factory=set)
    """Noise, tables, Markov chains and the like: an equation that uses one is no ODE of ours."""
    arrays: set[str] = field(default_factory=set)
    """The u of `u[1..9]`, whose members u1, u2, ... are opaque too."""
    spellings: dict[str, str] = field(default_factory=dict)
    comments: list[directives.Directive] = field(default_factory=list)

    def declare(self, name: str) -> str:
        key = name.lower()
        self.spellings.setdefault(key, name)
        return key

    def is_opaque(self, key: str) -> bool:
        return key in self.opaque or (key[-1:].isdigit() and key.rstrip("0123456789") in self.arrays)

    @property
    def is_map(self) -> bool:
        return any(key.startswith("meth") and value.lower().startswith("d") for key, value in self.options.items())


def _logical_lines(text: str, model: Model) -> Iterator[tuple[str, Span]]:
    """Without comments, and joined where a line ends in a backslash."""
    offset, start = 0, 0
    pieces: list[str] = []
    for raw in lines_of(text):
        code, _, comment = raw.replace("\ufeff", " ").partition("#")
        if code.count("{") > code.count("}") and "}" in comment:  # a convolution, as in int{exp(-t)#x}
            code, comment = raw, ""
        if directive := directives.find(comment, offset + len(code) + 1):
            model.comments.append(directive)
        if not pieces:
            start = offset + len(code) - len(code.lstrip())
        pieces.append(code.strip().removesuffix("\\"))
        if not code.rstrip().endswith("\\"):
            yield "".join(pieces), Span(start, max(start, offset + len(code.rstrip())))
            pieces = []
        offset += len(raw)


def read_model(text: str) -> Model:
    model = Model()
    in_set = False
    for line, span in _logical_lines(text, model):
        if line.lower() in ("d", "done"):
            break
        if in_set or re.match(r"set\s[^{]*+\{", line, re.IGNORECASE):
            in_set = "}" not in line
        elif not line.startswith('"'):
            _sort(line, span, model)
    return model


def _sort(line: str, span: Span, model: Model) -> None:
    if line.startswith("@"):
        model.options |= {name.lower(): value for name, value in _ITEM.findall(line)}
    elif found := _EQUATION.fullmatch(line):
        unknown = found[1] or found[2]
        model.spellings[unknown.lower()] = unknown
        model.equations[unknown.lower()] = Equation(unknown, found[3], bool(found[1]), span)
    elif found := _INITIAL.fullmatch(line):
        model.initial[found[1].lower()] = found[2]
    elif found := _DEFINITION.fullmatch(line):
        key, parameters = model.declare(found[1]), re.findall(NAME, found[2] or "")
        if [parameter.lower() for parameter in parameters] == ["t"] and re.search(r"\bint\s*[\[{]", found[3], re.I):
            model.opaque.add(key)  # an integral equation
        elif parameters:
            model.functions[key] = parameters, found[3]
        else:
            model.values[key] = found[3]
    elif found := _COMMAND.fullmatch(line):
        _command(found[1].lower(), found[2], model)
    elif found := re.match(rf"!?({NAME})(\[[^/=]*+(/[dD][tT])?)?", line):
        name = found[1].lower()
        (model.arrays if found[2] else model.opaque).add(name[1:] if found[3] else name)


def _command(word: str, rest: str, model: Model) -> None:
    """XPPAUT knows a command by its first letters."""
    model.arrays.update(name.lower() for name in re.findall(rf"\b({NAME})\[", rest) if word[0] in "pw")
    items = _ITEM.findall(rest)
    if word[0] in "pn":
        model.values |= {model.declare(name): value for name, value in items if value}
    elif word[0] == "i":
        model.initial |= {name.lower(): value for name, value in items if value}
    elif word[0] == "w":
        model.opaque.update(name.lower() for name, _ in items)
    elif items and word.startswith(("t", "m", "v", "so", "sp")):
        model.opaque.add(items[0][0].lower())
