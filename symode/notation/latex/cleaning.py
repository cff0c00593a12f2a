"""Strip a formula of its typography, and give each thing that has several spellings just one.

What comes out has letters, digits, operators and braces, and these: `\\d` and `\\i` for the upright letters, `\\frac`,
`\\lvert` and `\\rvert`, `\\quad` and `\\\\` for wide gaps and row breaks, `\\implies` for any arrow between statements,
and `\\text words` as one lexeme. Commands that we do not know pass through, for the next stage to refuse.
"""

import re
from collections.abc import Collection, Sequence

from symode.notation.latex.lexemes import PARTED, Lexeme, Unreadable, partners, spelt
from symode.notation.latex.symbols import BESSEL, FUNCTIONS, VARIANTS

TEXT = "\\text "
UNKNOWN = "\\unknown"


def _commands(names: str) -> frozenset[str]:
    return frozenset(f"\\{name}" for name in names.split())


_SAME = {
    **dict.fromkeys(_commands("dfrac tfrac cfrac nicefrac sfrac flatfrac"), r"\frac"),
    **dict.fromkeys(_commands("cdot times ast"), "*"),
    **dict.fromkeys(_commands("equiv coloneqq eqqcolon triangleq"), "="),
    **dict.fromkeys(_commands("leq leqslant"), r"\le"),
    **dict.fromkeys(_commands("geq geqslant"), r"\ge"),
    **dict.fromkeys(_commands("simeq approxeq doteq cong sim"), r"\approx"),
    **dict.fromkeys(_commands("vert mid"), "|"),
    **dict.fromkeys(_commands("qquad hfill enspace"), r"\quad"),
    **dict.fromkeys(_commands("cr newline hline"), "\\\\"),
    **dict.fromkeys(_commands("dd dif rmd ud dl odif differentialD"), r"\d"),
    **dict.fromkeys(_commands("e rme eu ee mathe exponentialE"), "e"),
    **dict.fromkeys(_commands("iff therefore lor vee land wedge leadsto rightsquigarrow forall"), r"\implies"),
    **dict.fromkeys(_commands("Rightarrow Longrightarrow Leftrightarrow Longleftrightarrow"), r"\implies"),
    **{f"\\{variant}": f"\\{name}" for variant, name in VARIANTS.items()},
    **{r"\lbrace": r"\{", r"\rbrace": r"\}", r"\lbrack": "[", r"\rbrack": "]", r"\lparen": "(", r"\rparen": ")"},
    **{r"\neq": r"\ne", r"\lt": "<", r"\gt": ">", r"\colon": ":", r"\longmapsto": r"\mapsto", r"\div": "/"},
    **{r"\overline": r"\bar", r"\widehat": r"\hat", r"\widetilde": r"\tilde", r"\longrightarrow": r"\to"},
    r"\rightarrow": r"\to",
}
_SPACES = _commands(", ; : > thinspace medspace thickspace space") | {"~", "\\ ", "\\\n", "\\\t", "\\\r"}
_SILENT = _commands(
    "! / displaystyle textstyle scriptstyle scriptscriptstyle limits nolimits nonumber notag allowbreak nobreak relax "
    "rm it strut mathstrut qedhere qed protect xspace negthinspace negmedspace negthickspace small footnotesize large "
    "Large normalsize checkmark square blacksquare pause middle"
)
_SIZED = re.compile(r"\\(?:m?left|m?right|[bB]igg?[lrm]?)")
_DIMENSIONED = _commands("hskip kern mskip mkern")
_DROPPED = _commands("label tag vphantom vspace color index noalign")
_WIDE = _commands("hspace mspace phantom hphantom")
_WORDS = _commands(
    "text textrm textit textnormal textup textbf textsf mbox hbox intertext shortintertext mathrm mathsf"
)
_WRAPPERS = {
    **dict.fromkeys(_commands("boxed fbox Aboxed answer underline uline cancel bcancel smash alert mathclap"), 0),
    **dict.fromkeys(_commands("underbrace overbrace underbracket overbracket"), 0),
    **dict.fromkeys(_commands("underset overset stackrel"), 1),
}
"""They group their last argument, after so many others."""
_CLEAR = {
    **dict.fromkeys(_commands("ensuremath mathop mathord mathbin mathrel mathopen mathclose mathinner mathnormal"), 0),
    **dict.fromkeys(_commands("lefteqn shoveleft shoveright eqalign eqalignno displaylines"), 0),
    **dict.fromkeys(_commands("textcolor mathcolor colorbox"), 1),
}
"""They do not even group it."""
_DERIVATIVES = _commands("dv odv diff derivative od")
_ROWS = re.compile(r"(?:align|gather|multline|eqnarray|equation|split|[dr]*cases|numcases|array)(?:ed)?(?:at)?\*?")
_CONSTANT = re.compile(r"(?i)[ck]o?n?st(?:ante?|e)?\.?|cte\.?|costante|常数")
_BOLD_E = re.compile(r"(?:e|\{e\})\}?\^")
"""Any other bold letter is a vector."""
_UNIT = re.compile(r"[-+0-9.]*(?:pt|em|ex|mu|cm|mm|in)")
_STATEMENT = frozenset({"=", "&", "\\\\", r"\equiv", r"\begin"})


def clean(lexemes: Sequence[Lexeme]) -> list[Lexeme]:
    """Raises Unreadable where braces or arguments are missing."""
    return _Cleaner(lexemes).run()


class _Cleaner:
    def __init__(self, lexemes: Sequence[Lexeme]) -> None:
        self.lexemes, self.index = lexemes, 0
        self.partners = partners(lexemes)
        self.out: list[Lexeme] = []
        self.gap = self.spaces = 0
        self.endings: dict[int, tuple[Sequence[str], int]] = {}
        """For the closing brace of an argument: what to put in its place, and where to go on."""

    def run(self) -> list[Lexeme]:
        while self.index < len(self.lexemes):
            lexeme = self.lexemes[self.index]
            self.gap = max(self.gap, lexeme.gap)
            if self.index in self.endings:
                texts, self.index = self.endings.pop(self.index)
                self.emit(lexeme, *texts)
                continue
            self.index += 1
            text = _SAME.get(lexeme.text, lexeme.text)
            if text in _SPACES:
                self.gap, self.spaces = PARTED, self.spaces + 1
            elif text == "{":
                self.brace(lexeme)
            elif text == ":" and self.peek() == "=":
                pass
            elif text == "^" and (self.peek(), self.peek(1)) == ("{", "}"):
                self.index += 2  # an optional order that a macro was not given
            elif text == "[" and self.is_concentration():
                self.index += 2
                self.emit(self.since(lexeme), self.peek(-2))
            elif lexeme.text in (r"\middle", r"\mid") and self.is_such_that(lexeme):
                self.emit(lexeme, ";")
            elif text[0] == "\\" and text not in _SILENT:
                self.command(lexeme, text)
            elif text[0] != "\\" and text != "$":
                self.emit(lexeme, text)
        return self.out

    def emit(self, source: Lexeme, *texts: str) -> None:
        for text in texts:
            if self.spaces > 1:
                self.out.append(Lexeme(r"\enspace", source.start, source.start, PARTED))
            self.out.append(Lexeme(text, source.start, source.end, self.gap))
            self.gap = self.spaces = 0

    def peek(self, ahead: int = 0) -> str:
        return self.lexemes[self.index + ahead].text if self.index + ahead < len(self.lexemes) else ""

    def take(self, text: str) -> bool:
        found = self.peek() == text
        self.index += found
        return found

    def argument(self) -> Sequence[Lexeme]:
        start = self.index
        if self.peek() in ("", "}") or (self.peek() == "{" and start not in self.partners):
            raise Unreadable
        self.index = self.partners.get(start, start) + 1
        return self.lexemes[start + 1 : self.index - 1] if start in self.partners else self.lexemes[start : self.index]

    def option(self) -> Sequence[Lexeme]:
        start = self.index
        end = next((n for n in range(1, 40) if self.peek(n) == "]"), 0) if self.peek() == "[" else 0
        self.index += end and end + 1
        return self.lexemes[start + 1 : start + end]

    def since(self, first: Lexeme) -> Lexeme:
        return first._replace(end=max(first.end, self.lexemes[self.index - 1].end))

    def is_concentration(self) -> bool:
        """`[A]` is the letter A, also in `[A]_0` and `d[A]/dt`."""
        is_root = bool(self.out) and self.out[-1].text == r"\sqrt"
        return len(self.peek()) == 1 and self.peek().isupper() and self.peek(1) == "]" and not is_root

    def is_such_that(self, bar: Lexeme) -> bool:
        """The bar of `\\{x \\mapsto Cx \\mid C \\in R\\}`."""
        if bar.text == r"\middle":
            return self.take("|") or self.take(r"\vert")
        return r"\in" in (self.peek(ahead) for ahead in range(8))

    def brace(self, opening: Lexeme) -> None:
        is_script = bool(self.out) and self.out[-1].text in ("^", "_", r"\sqrt")
        skipped = int(self.peek() == r"\rm")
        if self.peek() == "}" and not is_script:
            self.index += 1
        elif self.peek(skipped) in ("d", r"\d", r"\dd", ",", "=", "+", "-") and self.peek(skipped + 1) == "}":
            text = self.peek(skipped)
            self.index += skipped + 2
            self.emit(self.since(opening), r"\d" if skipped and text == "d" else _SAME.get(text, text))
        elif over := self.find(self.index - 1, {r"\over"}):
            closing = self.partners[self.index - 1]
            self.endings[over], self.endings[closing] = (["}", "{"], over + 1), (["}"] * (1 + is_script), closing + 1)
            self.emit(opening, *["{"] * is_script, r"\frac", "{")
        elif not is_script and self.is_statement(self.index - 1):
            self.endings[self.partners[self.index - 1]] = (), self.partners[self.index - 1] + 1
        else:
            self.emit(opening, "{")

    def is_statement(self, opening: int) -> bool:
        """Whether these braces hold a whole equation, so that they group nothing."""
        return bool(self.find(opening, _STATEMENT))

    def find(self, opening: int, texts: Collection[str]) -> int:
        """The place of one of these directly inside the braces, or 0."""
        index, end = opening + 1, self.partners.get(opening, 0)
        while index < end:
            if self.lexemes[index].text in texts:
                return index
            index = self.partners.get(index, index) + 1
        return 0

    def command(self, lexeme: Lexeme, text: str) -> None:
        if _SIZED.fullmatch(text):
            self.delimiter(lexeme)
        elif text == "\\\\":
            self.take("*")
            if self.peek() == "[" and _UNIT.match(spelt(self.lexemes[self.index + 1 : self.index + 9])):
                self.option()
            self.emit(lexeme, text)
        elif text in _DROPPED or text in _WIDE:
            self.take("*")
            self.argument()
            self.spaces += 2 * (text in _WIDE)
        elif text in _DIMENSIONED:
            self.dimension()
        elif text == r"\displaybreak":
            self.option()
        elif text in _WORDS or text in (r"\operatorname", r"\mathit"):
            self.take("*")
            self.words(lexeme, spelt(self.argument()))
        elif text in _WRAPPERS or text in _CLEAR:
            self.wrapper(lexeme, text)
        elif text in (r"\abs", r"\absolutevalue"):
            self.take("*")
            self.enclose(lexeme, [r"\lvert"], [r"\rvert"])
        elif text in (r"\qty", r"\quantity") and self.peek() in ("(", "["):
            pass
        elif text in (r"\bf", r"\mathbf") and _BOLD_E.match(spelt(self.lexemes[self.index : self.index + 5])):
            self.emit(lexeme, *self.argument()[0].text)
        elif text in _DERIVATIVES:
            self.derivative(lexeme)
        elif text in (r"\begin", r"\end"):
            self.environment(lexeme, spelt(self.argument()))
        else:
            self.emit(lexeme, text)

    def delimiter(self, size: Lexeme) -> None:
        text = _SAME.get(self.peek(), self.peek())
        if not text or text in "{}":
            return
        self.index += 1
        if text == "|" and size.text.endswith(("left", "l")):
            text = r"\lvert"
        elif text == "|" and size.text.endswith(("right", "r")):
            text = r"\rvert"
        if text != ".":
            self.emit(self.since(size), text)

    def dimension(self) -> None:
        for length in range(2, 12):
            size = "".join(lexeme.text for lexeme in self.lexemes[self.index : self.index + length])
            if _UNIT.fullmatch(size):
                self.index += length
                self.spaces += 2 * size.endswith(("em", "cm", "in"))
                return
        raise Unreadable

    def words(self, command: Lexeme, words: str) -> None:
        source = self.since(command)
        word = re.sub(r"\\[ ,;:!]|\\rm\b|~", " ", words).strip()
        in_subscript = "_" in (lexeme.text for lexeme in self.out[-2:]) and self.out[-1].text in ("_", "{")
        if not word:
            self.gap = PARTED
        elif in_subscript and command.text in _WORDS and not (command.text == r"\mathrm" and word in ("e", "i")):
            self.emit(source, "{", TEXT + word, "}")
        elif word in FUNCTIONS:
            self.emit(source, f"\\{word}")
        elif _CONSTANT.fullmatch(word):
            self.emit(source, r"\mathit const")
        elif command.text == r"\mathit":
            self.emit(source, f"\\mathit {word}" if word.isalnum() else UNKNOWN)
        elif word == words and re.fullmatch(r"[deiC]|d ?[a-z]", word) and not self.is_conjunction(command, word):
            self.emit(source, *({"d": r"\d", "i": r"\i"}.get(letter, letter) for letter in word.replace(" ", "")))
        elif (
            command.text == r"\operatorname"
            or (word in BESSEL.values() and self.peek() == "_")
            or (word in ("W", r"\Gamma") and self.peek() in ("(", r"\left"))
        ):
            self.emit(source, f"\\operatorname {word}")
        else:
            self.emit(source, TEXT + word)

    def is_conjunction(self, command: Lexeme, word: str) -> bool:
        """`\\text{e}` is "and" in Italian and Portuguese, and `\\text{de}` is "of"."""
        if command.text in (r"\mathrm", r"\operatorname"):
            return word == "e" and self.peek() in (r"\quad", r"\qquad")
        return word in ("i", "de", "di", "do", "da") or (word == "e" and self.peek() != "^")

    def wrapper(self, command: Lexeme, text: str) -> None:
        self.option()
        for _ in range(_WRAPPERS.get(text, _CLEAR.get(text, 0))):
            if "?" in spelt(self.argument()):
                raise Unreadable  # an equals sign under a question mark claims nothing
        if self.peek() != "{":
            return
        opening = self.index
        is_argument = bool(self.out) and self.out[-1].text in ("^", "_")
        is_operator = self.peek(2) == "}" and not self.peek(1).isalnum()
        groups = is_argument or (text in _WRAPPERS and not is_operator and not self.is_statement(opening))
        self.enclose(command, ["{"] * groups, ["}"] * groups)
        if text.endswith(("brace", "bracket")):
            closing, resume = self.partners[opening], self.index
            self.index = closing + 1
            if self.take("_" if text.startswith(r"\under") else "^"):
                self.argument()
            self.endings[closing], self.index = (["}"] * groups, self.index), resume

    def enclose(self, command: Lexeme, before: Sequence[str], after: Sequence[str]) -> None:
        """Go on inside the next argument, with these around it in place of its braces."""
        if self.index not in self.partners:
            raise Unreadable
        closing = self.partners[self.index]
        self.endings[closing] = after, closing + 1
        self.index += 1
        self.emit(self.since(command), *before)

    def derivative(self, command: Lexeme) -> None:
        """The packages physics, derivative, diffcoeff and commath: `\\dv[2]{y}{x}`, or `\\dv{x}` for the operator."""
        self.take("*")
        order = re.sub(r"ord(?:er)? ?=|[{} ]", "", spelt(self.option()))
        power = ["^", "{", *order, "}"] if order else []
        second = self.partners.get(self.index, self.index) + 1
        is_pair = self.peek() == "{" and second in self.partners
        if is_pair:
            self.endings[self.partners[second]] = [*power, "}"], self.partners[second] + 1
            self.enclose(command, [r"\frac", "{", r"\d", *power], [])
            self.endings[second - 1] = ["}", "{", r"\d"], second + 1
        elif command.text == r"\diff" and not order:
            self.emit(command, r"\d")  # without two arguments, this is the usual name for an upright d
        else:
            self.enclose(command, [r"\frac", "{", r"\d", *power, "}", "{", r"\d"], [*power, "}"])

    def environment(self, command: Lexeme, name: str) -> None:
        before = (lexeme.text for lexeme in reversed(self.out) if lexeme.text not in (r"\{", "&", r"\enspace"))
        if command.text == r"\begin" and (
            next(before, "") in ("=", "(", "[", "*", "+", "-") or not _ROWS.fullmatch(name)
        ):
            # A matrix, or a function in pieces: none of its rows is a statement.
            level = 1
            while level and self.peek():
                level += (self.peek() == r"\begin") - (self.peek() == r"\end")
                self.index += 1
            self.argument()
            self.emit(self.since(command), UNKNOWN)
            return
        if command.text == r"\begin" and name.rstrip("*").endswith(("array", "at", "numcases")) and name[:3] != "eqn":
            self.option()
            self.argument()
        self.emit(command, ";")
