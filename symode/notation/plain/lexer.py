"""The text of a formula -> tokens."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from symode.notation import limits
from symode.notation.functions import BY_SPELLING
from symode.notation.plain.characters import DOTTED, DOUBLY_DOTTED, FRACTIONS, SUPERSCRIPTS, describe, normalized
from symode.notation.plain.words import CALCULUS_SPELLINGS, LETTER, WORD, Context, is_letter, pieces, spelt_out
from symode.notation.scope import CUSTOMARY_VARIABLES, EMPTY, Scope
from symode.notation.tokens import Fault, Kind, Token
from symode.notation.tree import Span

_ORDER = r"\^?[1-9]\d?|[²³⁴]"
_GROUP = r"\((?:[^()]|\([^()]*\))*\)"
_LEIBNIZ = re.compile(
    rf"(?:(?<![A-Za-z])d(?P<word>(?!elta)(?=[A-Za-z]){WORD})"
    rf"|d(?P<order>{_ORDER})?\ ?(?P<operand>(?:{LETTER})?(?:{_GROUP})?))"
    rf"\ ?/\ ?d\ ?(?P<variable>{LETTER})(?(order)(?P=order))(?![A-Za-z0-9_])",
    re.ASCII,
)
_WORD = re.compile(rf"({WORD})(['\"‴]?)", re.ASCII)
_BARE_PRIME = re.compile(r"['\"‴](?![('])")
_TOKEN = re.compile(
    rf"(?P<space>\s+)|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    rf"|(?P<dotted>{LETTER}[\u0307\u0308]|[{''.join(DOTTED | DOUBLY_DOTTED)}])|(?P<word>{WORD})"
    rf"|(?P<raised>[{''.join(SUPERSCRIPTS)}]+)|(?P<fraction>[{FRACTIONS}])"
    r"|(?P<symbol>\*\*|[=!<>:]=|\+/?-(?=\s)|\+/-|-/\+|[-+*/^_'!()\[\]{}|,=<>±∓∫∞≠≤≥\"‴])|(?P<root>[√∛])|(?P<other>.)",
    re.DOTALL,
)
_SYMBOLS = {
    "**": ["^"],
    "==": ["="],
    ":=": ["="],
    "≠": ["!="],
    "≤": ["<="],
    "≥": [">="],
    '"': ["'"] * 2,
    "‴": ["'"] * 3,
}
_SYMBOLS |= {"+/-": ["±"], "+-": ["±"], "-/+": ["∓"]}
_LOGARITHM = re.compile(r"log(2|10)")
_ADVICE = {
    "∂": "∂ marks a partial derivative, and only ordinary equations can be read; write dy/dx",
    "\\": "expected plain notation, but found a backslash; write sin(x) and a/b, not LaTeX",
}


@dataclass(frozen=True)
class Lexed:
    tokens: Sequence[Token]
    faults: Sequence[Fault] = ()


def tokenize(text: str, scope: Scope = EMPTY, offset: int = 0) -> Lexed:
    """A name of the scope is never taken apart. `offset` is the place of the text in its document."""
    if len(text) > limits.MAX_FORMULA_LENGTH:
        return Lexed((), (Fault(limits.FORMULA_TOO_LONG, Span(offset, offset + len(text))),))
    lexer = _Lexer(normalized(text).rstrip().removesuffix("."), scope, offset)
    return Lexed(lexer.tokens, lexer.faults)


def _differential(word: str) -> str | None:
    """The x of a word that ends in dx."""
    parts = pieces(word) if "d" in word else ()
    return parts[-1] if len(parts) > 1 and parts[-2] == "d" and is_letter(parts[-1]) else None


class _Lexer:
    def __init__(self, text: str, scope: Scope, offset: int) -> None:
        self.tokens: list[Token] = []
        self.faults: list[Fault] = []
        self._text, self._offset = text, offset
        derivatives = list(_LEIBNIZ.finditer(text)) if "d" in text and "/" in text else []
        words = _WORD.findall(text)
        differentials = {name for word, _ in words if word not in scope.names and (name := _differential(word))}
        is_form = len(differentials) > 1 and not derivatives and not _BARE_PRIME.search(text)
        self._has_harmonics = any(word.startswith(("bsin", "bcos")) for word, _ in words)  # as in acos(x) + bsin(x)
        self._has_differentials = is_form or "∫" in text

        variables = {*CUSTOMARY_VARIABLES, *scope.unknowns, *scope.variables, *(differentials if is_form else ())}
        variables |= {word for word, prime in words if prime and is_letter(word)}
        variables |= {name for found in derivatives for name in found.group("word", "operand", "variable") if name}
        names = {spelt_out(word) for word, _ in words if is_letter(word)} | scope.names
        names |= {found["word"] for found in derivatives if found["word"]}
        explicit = "*" in text.replace("**", "")
        self._context = Context(names, variables, explicit, {word for word, prime in words if not prime})
        for word, prime in words:
            if prime and self._context.split(word, "'") == [word]:
                names.add(word)  # the Ca of Ca' is one name wherever it stands

        position = 0
        for derivative in derivatives:
            self._scan(position, derivative.start())
            self._leibniz(derivative)
            position = derivative.end()
        self._scan(position, len(text))

    def _add(self, kind: Kind, text: str, start: int, end: int, order: int = 1) -> None:
        start, end = start + self._offset, end + self._offset
        joined = bool(self.tokens) and self.tokens[-1].end >= start
        self.tokens.append(Token(kind, text, start, end, joined, order))

    def _leibniz(self, found: re.Match[str]) -> None:
        order = int(SUPERSCRIPTS.get(found["order"], found["order"] or "1").lstrip("^"))
        start, end = found.span("word" if found["word"] else "operand")
        variable = spelt_out(found["variable"])
        self._add(Kind.DERIVATIVE, variable, found.start(), start if start < end else found.end(), order)
        if start < end:
            self._scan(start, end)
            self.tokens[-1] = self.tokens[-1]._replace(end=found.end() + self._offset)

    def _scan(self, position: int, stop: int) -> None:
        for found in _TOKEN.finditer(self._text, position, stop):
            text, (start, end) = found.group(), found.span()
            match found.lastgroup:
                case "word":
                    self._word(text, start)
                case "symbol":
                    for symbol in _SYMBOLS.get(text) or (text,):
                        self._add(Kind.SYMBOL, symbol, start, end)
                case "number":
                    self._add(Kind.NUMBER, text, start, end)
                case "root":
                    self._add(Kind.FUNCTION, "sqrt" if text == "√" else "cbrt", start, end)
                case "dotted":
                    letter = DOTTED.get(text) or DOUBLY_DOTTED.get(text) or spelt_out(text[:-1])
                    self._add(Kind.DERIVATIVE, "t", start, end, 2 if text in DOUBLY_DOTTED or "\u0308" in text else 1)
                    self._add(Kind.NAME, letter, start, end)
                case "raised":
                    self._stand_in("^{" + "".join(SUPERSCRIPTS[each] for each in text) + "}", start, end)
                case "fraction":
                    self._stand_in("{" + unicodedata.normalize("NFKC", text).replace("⁄", "/") + "}", start, end)
                case "other":
                    message = _ADVICE.get(text, f"expected a number, a name or an operator, but found {describe(text)}")
                    self.faults.append(Fault(message, Span(start + self._offset, end + self._offset)))

    def _stand_in(self, plain: str, start: int, end: int) -> None:
        """The tokens of a plain spelling, all at the place of what it stands for."""
        for text in re.findall(r"\d+|.", plain):
            kind = Kind.NUMBER if text.isdigit() else Kind.NAME if text.isalpha() else Kind.SYMBOL
            self._add(kind, text, start, end)

    def _word(self, word: str, start: int) -> None:
        end = start + len(word)
        if self._has_differentials and (name := _differential(word)):
            if factors := word[: -len(name) - 1]:
                self._factors(factors, start)
            self._add(Kind.DIFFERENTIAL, spelt_out(name), start + len(factors), end)
        else:
            self._factors(word, start)

    def _factors(self, word: str, start: int) -> None:
        end = start + len(word)
        following = self._text[end : end + 3].replace('"', "'").replace("‴", "'")
        if following[:1] in SUPERSCRIPTS:
            following = "^"
        if following.startswith("(") and (logarithm := _LOGARITHM.fullmatch(word)):
            self._add(Kind.FUNCTION, "log", start, start + 3)
            self._stand_in(f"_{logarithm[1]}", start + 3, end)
            return
        if self._has_harmonics and word.startswith(("asin", "acos")):
            self._add(Kind.NAME, "a", start, start + 1)
            word, start = word[1:], start + 1
        for part in self._context.split(word, following):
            self._part(part, start, start + len(part))
            start += len(part)

    def _part(self, part: str, start: int, end: int) -> None:
        function = BY_SPELLING.get(part)
        if function and function.elementary and (len(part) > 2 or part not in self._context.variables):
            self._add(Kind.FUNCTION, function.name, start, end)
        elif part in CALCULUS_SPELLINGS and self._text[end : end + 9].lstrip().startswith("("):
            self._add(Kind.FUNCTION, CALCULUS_SPELLINGS[part], start, end)
        elif part.isdigit():
            self._add(Kind.NUMBER, part, start, end)
        else:
            self._add(Kind.SYMBOL if part == "_" else Kind.NAME, spelt_out(part), start, end)
