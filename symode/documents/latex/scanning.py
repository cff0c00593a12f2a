"""One pass over a LaTeX file that finds its formulas and its blocks. It takes linear time whatever is left unclosed."""

import re
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from symode.documents.latex import wording
from symode.documents.latex.outline import MAX_BLOCK_DEPTH, ROW, RUN_IN, Block, Comment, Kind, Outline
from symode.documents.latex.project import INCLUSION, Project, names_in
from symode.notation.latex.macros import DEFINER, define
from symode.notation.limits import MAX_FORMULA_LENGTH
from symode.notation.tree import Span

DISPLAYS = (
    r"(?:equation|align|alignat|flalign|gather|multline|eqnarray|IEEEeqnarray|displaymath|dmath|empheq|numcases)\*?"
)
"""A pattern for the environments that hold a formula."""

# Each branch begins with a plain character, so that `re` skips quickly over the prose between them.
_TOKEN = re.compile(r"%[^\n]*|\$\$?|\{|\}|\\(?:[a-zA-Z@]+\*?|[^\"'`^~])")
_SIMPLE_MATH = re.compile(r"((?:[^$%\\\n]++|\\(?!text|[mh]box|begin)[a-zA-Z,;! {}])*+)\$")
_IN_MATH = re.compile(
    r"\\(?:text[a-z]*|[mh]box|intertext|tag)\s*\{[^{}]{0,200}\}|\\(?:begin|end)\s*\{[^{}]{0,50}\}|\\[a-zA-Z]+|\\."
    r"|%[^\n]*|\$\$?|\n[ \t\r]*\n"
)
_NAME = re.compile(r"\s*\{([^{}]{0,200})\}")
_OPTION = re.compile(r"\s*\[([^\[\]$]{0,300})\]")
_TITLE = re.compile(r"\s*(?:\[[^\[\]]{0,200}\])?\s*\{((?:[^{}]|\{[^{}]{0,200}\}){0,300})\}")
_ARGUMENTS = re.compile(r"(?:\[[^\[\]$]{0,300}\]|\{[^{}$]{0,300}\})*")
_LIST_ARGUMENTS = re.compile(rf"{_ARGUMENTS.pattern}(?:\(\d\))?")
_NOTHING = re.compile("")
_DIMENSION = re.compile(r"\s*-?[\d.]*\s*(?:pt|em|ex|cm|mm|in)?")
_LINE_START = re.compile(r"(?:\A|\n|\\noindent|\\par|\\item|\\(?:small|med|big)skip)[ \t{]*\Z")
_BOLD_GROUP = re.compile(r"\\(?:bf|bfseries|it|em|sc)\b([^{}$]{1,60})\}")
_FI = re.compile(r"\\(?:fi|else)(?![a-zA-Z])")
_DISPLAY, _DEFINER, _INCLUSION = re.compile(DISPLAYS), re.compile(DEFINER), re.compile(INCLUSION)
_OPENS_MATH = re.compile(rf"\s*(?:\\begin\s*\{{({DISPLAYS})\}}|(\\\[|\$\$))")
_CLOSES_MATH = re.compile(rf"(?:\\end\s*\{{{DISPLAYS}\}}|\\\]|\$\$)\s*$")

_VERBATIM = re.compile(
    r"(?i)verbatim|listing|minted|comment|code|sage|python|tikzpicture|pspicture|^asy|^picture|alltt"
)
_CLEAR = re.compile(
    r"document|center|flush\w+|minipage|samepage|multicols\*?|subequations|columns?|small|spacing|quot\w+"
)
_ASIDE = re.compile(r"(?i)fig|table|tabular|image|caption|footnote|margin|note$|hint|hinweis|indication|feedback|^todo")
_TABLE = re.compile(r"tabular|longtable")
_LIST = re.compile(r"(?i)enum|itemize|description|list|tasks|parts|questions|choice|checkboxes|selectall")
_LEVELS = {"part": 0, "chapter": 1, "section": 2, "subsection": 3, "subsubsection": 4, "paragraph": RUN_IN}
_ITEMS = frozenset({"item", "task", "question", "part", "subpart", "choice", "correctchoice"})
_FONTS = re.compile(r"text\w*|emph|underline|[mfh]box|makebox|colorbox|centerline|alert|only|uncover|href")
_REFERENCE = re.compile(r"(?!href)\w*ref")
_WORDLESS = re.compile(r"\w*(?:graphics|index|cite\w*|space|length|counter|color)|url|href|textcolor|colorbox|rule")
_GAPS = frozenset({"\\", "quad", "qquad", "newline", "hfill", "hskip"})


class _Command(NamedTuple):
    """The command that a group which opens at `end` is an argument of."""

    name: str
    start: int
    end: int


_TEXT = "text"
"""The name for any command whose argument is just more of the sentence."""
_NO_COMMAND = _Command(_TEXT, -1_000, -1_000)


def scan(text: str, path: Path | None) -> Outline:
    scanner = _Scanner(text, path)
    scanner.run()
    scanner.outline.finish()
    return scanner.outline


class _Scanner:
    def __init__(self, text: str, path: Path | None) -> None:
        self.text, self.position = text, 0
        self.project = Project(text, path)
        self.outline = Outline(text, self.project.macros)
        self.braces: list[tuple[Block | None, _Command]] = []
        self.command = _NO_COMMAND
        self.never_closed: set[str] = set()

    def run(self) -> None:
        text, outline = self.text, self.outline
        while match := _TOKEN.search(text, self.position):
            start, token = match.start(), match[0]
            if start > self.position:
                outline.words(text[self.position : start])
            self.position = match.end()
            if token[0] == "%":
                self.comment(match)
            elif token[0] == "$":
                self.math(start, token, is_display=token == "$$")
            elif token == "{":
                self.open_group(start)
            elif token == "}":
                self.close_group()
            elif token in (r"\[", r"\("):
                self.math(start, r"\]" if token == r"\[" else r"\)", is_display=token == r"\[")
            else:
                self.control(start, token[1:].rstrip("*") or "*")
        outline.words(text[self.position :])

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.position):
            self.position = match.end()
        return match

    def comment(self, match: re.Match[str]) -> None:
        if "symode" in match[0]:
            self.outline.comments.append(Comment(match[0], Span(*match.span())))
        line = self.text[max(0, match.start() - 40) : match.start()]
        if not line.rpartition("\n")[2].strip() and self.text.startswith("\n", self.position):
            self.position += 1  # a line that is all comment is no blank line

    # Formulas

    def math(self, start: int, closer: str, *, is_display: bool) -> None:
        """A formula that is still open at a blank line, or where another one begins, is half typed."""
        text, begin = self.text, self.position
        if closer == "$" and (simple := _SIMPLE_MATH.match(text, begin)):
            self.position = simple.end()
            self.outline.formula((start, begin, self.position - 1, self.position), simple[1], is_display=False)
            return
        macros = self.project.macros
        comments: list[Comment] = []
        opener = closer.replace(r"\end", r"\begin")
        for match in _IN_MATH.finditer(text, begin):
            token = match[0].replace(" ", "")
            body = macros[token].body if token in macros else ""
            if (
                token == closer
                or (token, closer) == ("$$", "$")
                or (body and closer != "$" and _CLOSES_MATH.match(body.strip()))
            ):
                self.position = match.start() + 1 if closer == "$" else match.end()
                self.outline.comments += comments
                self.formula((start, begin, match.start(), self.position), is_display=is_display)
                return
            if token[0] == "%":
                comments += [Comment(match[0], Span(*match.span()))] * ("symode" in token)
            elif token[0] == "\n":
                if opener == closer:
                    return
            elif token in (opener, "$$", r"\[", r"\(") or ((body or "{" in token) and _OPENS_MATH.match(body or token)):
                return

    def formula(self, edges: tuple[int, int, int, int], *, is_display: bool) -> None:
        self.outline.formula(edges, self.text[edges[1] : edges[2]], is_display=is_display)

    def math_macro(self, start: int, name: str) -> bool:
        """The author's own ways to open a display: `\\be ... \\ee`, and `\\eq{...}`."""
        macro = self.project.macros.get(f"\\{name}")
        opening = macro and _OPENS_MATH.match(macro.body)
        if not (macro and opening):
            return False
        if not _CLOSES_MATH.search(macro.body, opening.end()):
            self.take(_ARGUMENTS if macro.arity else _NOTHING)
            self.math(start, f"\\end{{{opening[1]}}}" if opening[1] else opening[2].replace("[", "]"), is_display=True)
        elif macro.arity == 1 and self.text.startswith("{", self.position):
            depth = 0
            for match in _TOKEN.finditer(self.text, self.position, self.position + MAX_FORMULA_LENGTH):
                depth += (match[0] == "{") - (match[0] == "}")
                if match[0] == f"\\{name}":
                    break
                if not depth:
                    self.formula((start, self.position + 1, *match.span()), is_display=True)
                    self.position = match.end()
                    break
        return True

    # Structure

    def control(self, start: int, name: str) -> None:
        outline = self.outline
        match _purpose(name):
            case "begin":
                self.begin(start)
            case "end":
                self.end()
            case "define":
                definition, self.position = define(self.text, start)
                if definition:
                    definition.enter(self.project.macros)
            case "include" if inclusion := _INCLUSION.match(self.text, start):
                self.position = inclusion.end()
                for file in names_in(inclusion):
                    self.project.include(file)
            case "item" if name != "part" or not self.text.startswith(("{", "*"), self.position):
                option = self.take(_OPTION)
                outline.item(_item_number(option[1]) if option else "")
            case "item" | "heading":
                title = _TITLE.match(self.text, self.position)
                outline.heading(_LEVELS[name], title[1] if title else "")
                self.title(title)
            case "label" if label := self.take(_NAME):
                outline.label(label[1])
            case "reference" if label := self.take(_NAME):
                outline.reference(label[1])
            case "gap":
                self.take(_DIMENSION if name == "hskip" else _OPTION if name == "\\" else _NOTHING)
                outline.words("\t")
                if name == "\\" and outline.block.name == ROW:
                    outline.row()
            case "verb":
                end = self.text.find(
                    self.text[self.position : self.position + 1], self.position + 1, self.position + 300
                )
                self.position = max(self.position, end + 1)
            case "skip":
                self.skip("fi", _FI)
            case "par":
                outline.words("\n\n")
            case "wordless":
                self.take(_NAME if name in ("href", "textcolor", "colorbox") else _ARGUMENTS)
                self.command = _Command(_TEXT, self.position, self.position)
            case "font":
                if name in ("textbf", "textit", "emph", "textsc", "underline"):
                    self.run_in(start, _TITLE)
                self.command = _Command(_TEXT, self.position, self.position)
            case _ if name[0].isalpha() and not self.math_macro(start, name):
                self.take(_OPTION if self.text.startswith("[", self.position) else _NOTHING)
                self.command = _Command(name, start, self.position)
                if wording.is_answer_name(name) and not self.text.startswith("{", self.position):
                    outline.heading(RUN_IN, "solution")

    def title(self, title: re.Match[str] | None) -> None:
        """A title is no part of the sentence after it. Its formulas and references count as usual."""
        if title and "$" not in title[1] and "ref{" not in title[1]:
            self.position = title.end()
        self.command = _Command(_TEXT, self.position, self.position)

    def run_in(self, start: int, pattern: re.Pattern[str]) -> bool:
        """Bold words at the start of a line, such as "Example 3." or "Solution:", are a heading."""
        if not _LINE_START.search(self.text[max(0, start - 30) : start] if start > 30 else "\n" + self.text[:start]):
            return False
        title = pattern.match(self.text, self.position)
        if not title or not wording.is_run_in_title(title[1]):
            return False
        self.outline.heading(RUN_IN, title[1])
        self.title(title)
        return self.position == title.end()

    def open_group(self, start: int) -> None:
        if self.text.startswith("\\", self.position) and self.run_in(start, _BOLD_GROUP):
            return
        command = self.command
        if not 0 <= start - command.end <= 200 or self.text[command.end : start].strip(" \t\r\n%"):
            command = _Command("" if self.text[max(0, start - 1) : start] in "\n}" else _TEXT, start, start)
        block = None
        if command.name != _TEXT and len(self.braces) < MAX_BLOCK_DEPTH:
            kind = Kind.ASIDE if _ASIDE.search(command.name) else Kind.GROUP
            block = self.outline.open(kind, command.name, is_answer=wording.is_answer_name(command.name))
        if block:
            block.level = command.start
        self.braces.append((block, command if command.name or command.start == start else _NO_COMMAND))

    def close_group(self) -> None:
        """The next group is one more argument. Groups of no command come in pairs: an exercise and its answer."""
        block, command = self.braces.pop() if self.braces else (None, _NO_COMMAND)
        if block:
            self.outline.close(block)
        self.command = _NO_COMMAND if command.name == _TEXT else command._replace(end=self.position)

    def begin(self, start: int) -> None:
        match = self.take(_NAME)
        name = match[1].strip() if match else ""
        macro = self.project.macros.get(name)
        if _DISPLAY.fullmatch(name) or name == "math" or (macro and _OPENS_MATH.match(macro.body)):
            self.take(_ARGUMENTS if name.startswith(("alignat", "IEEE", "empheq", "numcases")) else _NOTHING)
            self.math(start, f"\\end{{{name}}}", is_display=name != "math")
        elif _VERBATIM.search(name):
            self.skip(name, re.compile(re.escape(f"\\end{{{name}}}")))
        elif _CLEAR.fullmatch(name):
            self.take(_ARGUMENTS)
        else:
            kind = Kind.ASIDE if _ASIDE.search(name) else Kind.LIST if _LIST.search(name) else Kind.ENVIRONMENT
            self.outline.open(kind, name, is_answer=wording.is_answer_name(name))
            if kind is not Kind.ENVIRONMENT:
                self.take(_LIST_ARGUMENTS)
            if _TABLE.match(name):
                self.outline.row()
            self.command = _Command(_TEXT, self.position, self.position)

    def end(self) -> None:
        match = self.take(_NAME)
        name = match[1].strip() if match else ""
        if name == "document":
            self.position = len(self.text)
        for block in self.outline.block.lineage:
            if block.name == name and block.kind in (Kind.ENVIRONMENT, Kind.LIST, Kind.ASIDE):
                self.outline.close(block)
                break

    def skip(self, name: str, end: re.Pattern[str]) -> None:
        if name not in self.never_closed and len(self.never_closed) < 50:
            if match := end.search(self.text, self.position):
                self.position = match.end()
            else:
                self.never_closed.add(name)


def _item_number(option: str) -> str:
    """Of `\\item[3.]`. Letters follow their order."""
    match = re.fullmatch(r"\D{0,20}(\d{1,6}(?:\.\d{1,6})*)\W*", option)
    return match[1] if match else ""


@lru_cache(maxsize=4096)
def _purpose(name: str) -> str:
    if name in ("begin", "end", "label", "verb", "par"):
        return name
    tests = {
        "define": _DEFINER.match(f"\\{name}"),
        "include": _INCLUSION.match(f"\\{name}{{}}"),
        "item": name.lower() in _ITEMS,
        "heading": name in _LEVELS,
        "reference": _REFERENCE.fullmatch(name),
        "gap": name in _GAPS,
        "skip": name == "iffalse",
        "wordless": _WORDLESS.fullmatch(name),
        "font": _FONTS.fullmatch(name),
    }
    return next((purpose for purpose, holds in tests.items() if holds), "")
