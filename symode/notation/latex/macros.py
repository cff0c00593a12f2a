"""A document's own macros: reading their definitions, and expanding them within a limit."""

import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from symode.errors import LimitError
from symode.notation.latex.lexemes import Lexeme, Unreadable, split

MAX_EXPANSION = 50_000
"""The tokens that macros may put into one formula."""
MAX_MACRO_DEPTH = 50
"""Macros within macros."""
MAX_DEFINITION_LENGTH = 5_000

DEFINER = (
    r"\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|(?:re)?newrobustcmd|[gex]?def|let|DeclareMathOperator"
    r"|DeclarePairedDelimiter|(?:New|Renew|Provide|Declare)DocumentCommand|(?:re)?newenvironment)(?![a-zA-Z@])"
)
"""A pattern for the commands that `define` reads."""

_COMMAND = re.compile(r"\\(?:[a-zA-Z@]+|.)", re.DOTALL)
_BLANK = re.compile(r"(?:\s|%[^\n]*)*")
_BRACE = re.compile(rf"(?P<definer>{DEFINER})|\\.|%[^\n]*|[{{}}]", re.DOTALL)
_OPTION = re.compile(r"\s*\[([^\]\n]{0,200})\]")
_PARAMETERS = re.compile(r"(?:\s*#[1-9])*\s*(?=\{)")
_SIGNATURE = re.compile(r"(s)?(?:O\{([^{}]*)\})?(m*)")
_PROGRAM = re.compile(r"\\[a-zA-Z]*@|\\[iI]f(?!f\b)|\\futurelet")


@dataclass(frozen=True)
class Macro:
    body: str
    arity: int = 0
    default: str | None = None
    """Of the first argument, if that is optional."""
    delimiters: bool = False
    """It may take a star or a size, which change nothing but the looks."""
    source: str = ""
    """The text of its definition."""


@dataclass(frozen=True)
class Definition:
    name: str
    """With its backslash. An environment has none."""
    macro: Macro | None
    """None for a definition that is a program, which we do not follow."""
    overrides: bool = True

    def enter(self, macros: dict[str, Macro]) -> None:
        if self.macro is None:
            macros.pop(self.name, None)
        elif self.overrides or self.name not in macros:
            macros[self.name] = self.macro


def define(text: str, start: int) -> tuple[Definition | None, int]:
    """Read the definition that begins there, and say where it ends. For a broken one, that is after its command."""
    source = _Source(text, start)
    definer = source.argument()[1:]
    after_command = source.position
    try:
        source.skip("*")
        name = source.argument().strip()
        macro = source.macro(definer)
    except Unreadable:
        return None, after_command
    if macro and (_PROGRAM.search(macro.body) or (definer == "let" and macro.body == name)):
        macro = None
    macro = macro and replace(macro, source=sys.intern(text[start : source.position]))
    return Definition(name, macro, overrides=not definer.lower().startswith("provide")), source.position


class _Source:
    def __init__(self, text: str, position: int) -> None:
        self.text, self.position = text, position

    def macro(self, definer: str) -> Macro | None:
        if definer == "let":
            self.skip("=")
            return Macro(self.argument())
        if definer == "DeclareMathOperator":
            return Macro(f"\\operatorname{{{self.argument()}}}")
        if definer == "DeclarePairedDelimiter":
            return Macro(f"\\left{self.argument()} #1\\right{self.argument()}", 1, delimiters=True)
        if definer.endswith("def"):
            if not (parameters := self.take(_PARAMETERS)):
                return None
            return Macro(self.argument(), parameters[0].count("#"))
        if definer.endswith("DocumentCommand"):
            signature, body = _SIGNATURE.fullmatch("".join(self.argument().split())), self.argument()
            if signature is None or signature[1]:
                return None
            return Macro(body, len(signature[3]) + (signature[2] is not None), signature[2])
        count, default = self.take(_OPTION), self.take(_OPTION)
        arity = int(count[1]) if count and re.fullmatch(r"\s*[0-9]\s*", count[1]) else 0
        body = self.argument()
        if definer.endswith("environment"):
            self.argument()
        return Macro(body, arity, default[1] if default and arity else None)

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.position):
            self.position = match.end()
        return match

    def skip(self, character: str) -> None:
        self.take(_BLANK)
        self.position += self.text.startswith(character, self.position)

    def argument(self) -> str:
        self.take(_BLANK)
        start = self.position
        if not self.text.startswith("{", start):
            if not self.take(_COMMAND):
                self.position = min(start + 1, len(self.text))
            return self.text[start : self.position]
        depth = inner = 0
        for match in _BRACE.finditer(self.text, start, start + MAX_DEFINITION_LENGTH):
            depth += (match[0] == "{") - (match[0] == "}")
            inner += match.lastgroup == "definer"
            if not depth:
                self.position = match.end()
                return self.text[start + 1 : match.start()]
            if inner > 20:  # many unclosed definitions must not each be read to the limit
                break
        raise Unreadable


def needed(text: str, macros: Mapping[str, Macro]) -> tuple[str, ...]:
    """The definitions that this text can reach. With the text, they are all that its reading depends on."""
    found: dict[str, Macro] = {}
    pending = [text] if macros else []
    while pending:
        for name in _COMMAND.findall(pending.pop()):
            if name in macros and name not in found:
                found[name] = macro = macros[name]
                pending += [macro.body, macro.default or ""]
    return tuple(macro.source for macro in found.values())


def table(definitions: Iterable[str]) -> dict[str, Macro]:
    """The macros that these texts define, one each."""
    macros: dict[str, Macro] = {}
    for text in definitions:
        if definition := define(text, 0)[0]:
            definition.enter(macros)
    return macros


@lru_cache(maxsize=256)
def _body(text: str) -> tuple[Lexeme, ...]:
    return tuple(split(text))


def expand(lexemes: Sequence[Lexeme], macros: Mapping[str, Macro]) -> list[Lexeme]:
    """What a macro adds has the range of its call, and its arguments keep their own. Raises LimitError."""
    pending = [(lexeme, 0) for lexeme in reversed(lexemes)]
    done: list[Lexeme] = []
    added = 0
    while pending:
        call, depth = pending.pop()
        macro = macros.get(call.text) if call.text[0] == "\\" else None
        if macro is None:
            done.append(call)
            continue
        arguments, end = _arguments(call, macro, pending, depth)
        result: list[tuple[Lexeme, int]] = []
        for lexeme in _body(macro.body):
            if lexeme.text[0] == "#" and "1" <= lexeme.text[1:] <= str(len(arguments)):
                result += arguments[int(lexeme.text[1]) - 1]
            else:
                result.append((Lexeme(lexeme.text, call.start, end, lexeme.gap), depth + 1))
            if added + len(result) > MAX_EXPANSION:
                raise LimitError(f"macros add more than the limit of {MAX_EXPANSION:,} tokens to this formula")
        if depth > MAX_MACRO_DEPTH:
            raise LimitError(f"{call.text} includes itself, or macros nest deeper than the limit of {MAX_MACRO_DEPTH}")
        added += len(result) + 1
        if result:
            result[0] = (result[0][0]._replace(gap=call.gap), result[0][1])
        if done and done[-1].text in ("^", "_") and not macro.arity and len(result) > 1:
            # e^\half means the whole of \half, which TeX grants only if the body has its own braces.
            result = [(call._replace(text="{"), depth), *result, (call._replace(text="}"), depth)]
        pending += reversed(result)
    return done


def _arguments(
    call: Lexeme, macro: Macro, pending: list[tuple[Lexeme, int]], depth: int
) -> tuple[list[list[tuple[Lexeme, int]]], int]:
    """Take the arguments off the stack, and say where the call ends."""
    end = call.end

    def upto(closer: str) -> list[tuple[Lexeme, int]]:
        nonlocal end
        taken: list[tuple[Lexeme, int]] = []
        level = 0
        while pending:
            lexeme, _ = entry = pending.pop()
            end = max(end, lexeme.end)
            if lexeme.text == closer and not level:
                return taken
            level += (lexeme.text == "{") - (lexeme.text == "}")
            taken.append(entry)
        raise Unreadable

    def take(text: str) -> bool:
        return bool(pending and pending[-1][0].text == text and pending.pop())

    arguments = []
    if macro.delimiters and not take("*") and take("["):
        upto("]")
    if macro.default is not None:
        default = [(lexeme._replace(start=call.start, end=call.end), depth + 1) for lexeme in _body(macro.default)]
        arguments.append(upto("]") if take("[") else default)
    while len(arguments) < macro.arity:
        if take("{"):
            arguments.append(upto("}"))
        elif pending:
            arguments.append([pending.pop()])
            end = max(end, arguments[-1][0][0].end)
        else:
            raise Unreadable
    return arguments, end
