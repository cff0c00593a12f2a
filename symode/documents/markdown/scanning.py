"""One pass over a Markdown file that finds its formulas and its blocks, and passes over its code."""

import re

from symode.documents.latex import wording
from symode.documents.latex.outline import ROW, RUN_IN, Block, Comment, Kind, Outline
from symode.documents.latex.scanning import DISPLAYS
from symode.notation.latex.macros import DEFINER, Macro, define
from symode.notation.limits import MAX_FORMULA_LENGTH
from symode.notation.tree import Span

_TOKEN = re.compile(
    rf"(?=[\n<`$\\(\]])(?:(?P<line>\n)|(?P<comment><!--)|(?P<code>`+)|(?P<math>\$\$|\$`|\$|\\\\?[(\[]|\\begin\{{{DISPLAYS}\}})"
    rf"|(?P<definer>{DEFINER})|\\(?:eq)?ref\{{(?P<label>[^{{}}]{{1,200}})\}}|\((?P<tag>\d{{1,3}}(?:\.\d{{1,3}})?|\*{{1,3}})\)"
    r"|(?P<details></?details>)|<summary>(?P<summary>[^<>]{0,100})</summary>|(?P<wordless>\]\([^()\s]{0,500}\)|<[^<>$\n]{1,200}>)|\\[$`])"
)
_MARGIN = re.compile(r"[ \t>]*")
_FENCE = re.compile(r"(`{3,}|~{3,})[ \t]*([^`\r\n]*)(?=[\r\n]|\Z)")
_DIRECTIVE = re.compile(r"(`{3,}+|:{3,}+)[ \t]*(?:\{[.#]?(?:prf:)?([a-zA-Z]+))?[^`$\n]*")
_PROSE = re.compile(r"exer|solution|example|theorem|proof|definition|remark|note|tip|hint|admonition|dropdown|toggle")
_OPTIONS = re.compile(r"(?:\s*\n[ \t]*:\w+:[^\n]*)*")
_HEADING = re.compile(r"(#{1,6})[ \t]+([^\r\n]*)")
_UNDERLINED = re.compile(r"([^\r\n$]{1,200})\r?\n(={3,}|-{3,})[ \t\r]*(?=\n|\Z)")
_ITEM = re.compile(r"(?:[-*+]|(\d{1,9})[.)])[ \t]+(?:\[[ xX]\][ \t]+)?")
_BOLD = re.compile(r"(\*\*|__|\*)([^*_$\r\n]{1,60})\1(:?)")
_RULE = re.compile(r"(?:[-*_][ \t]*){3,}(?=[\r\n]|\Z)")
_QUOTED = re.compile(r"(?<=\n)[ \t]*(?:>[ \t]*)+")
_IN_MATH = re.compile(
    r"\\(?:text[a-z]*|[mh]box|tag)\s*\{[^{}]{0,200}\}|\\(?:begin|end)\{[^{}]{0,50}\}|"
    r"\\\\[()\[\]]|\\.|`\$|\$\$?|\n[ \t\r>]*\n"
)
_DEFINER = re.compile(DEFINER)
_TAG = re.compile(r"\\tag\*?\{([^{}]{1,20})\}")
_CLOSERS = {"$`": "`$", r"\(": r"\)", r"\[": r"\]", r"\\(": r"\\)", r"\\[": r"\\]"}


def scan(text: str) -> Outline:
    scanner = _Scanner(text)
    scanner.run()
    scanner.outline.finish()
    return scanner.outline


class _Scanner:
    def __init__(self, text: str) -> None:
        self.text, self.position = text, 0
        self.macros: dict[str, Macro] = {}
        self.outline = Outline(text, self.macros)
        self.lists: list[tuple[int, Block]] = []
        """The open lists, each with the column of its markers."""
        self.directives: list[tuple[str, Block]] = []
        self.row: Block | None = None
        self.was_blank = True
        self.has_comment_end = True
        self.tags: set[str] = set()

    def run(self) -> None:
        text, outline = self.text, self.outline
        self.line()
        while match := _TOKEN.search(text, self.position):
            outline.words(text[self.position : match.start()])
            self.position = match.end()
            match match.lastgroup:
                case "line":
                    outline.words("\n")
                    self.line()
                case "comment":
                    self.comment(match.start())
                case "code":
                    self.code(match[0])
                case "math":
                    self.math(match.start(), match[0])
                case "definer":
                    self.position = self.define(match.start())
                case "label":
                    outline.reference(match["label"])
                case "tag" if match["tag"] in self.tags:
                    outline.reference(match["tag"])
                case "tag":
                    outline.words(match[0] if text[match.start() - 1 : match.start()] in "\n" else "(0)")
                case "summary":
                    outline.block.is_answer |= outline.block.name == "details" and wording.is_answer_title(
                        match["summary"]
                    )
                case "details":
                    self.details(is_opening=match[0] == "<details>")
        outline.words(text[self.position :])

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.position):
            self.position = match.end()
        return match

    # Blocks

    def line(self) -> None:
        """The marks at the start of a line."""
        outline, start = self.outline, self.position
        if self.row:
            outline.close(self.row)
            self.row = None
        self.take(_MARGIN)
        column = len(self.text[start : self.position].replace(">", "").expandtabs(4))
        was_blank, self.was_blank = self.was_blank, self.text[self.position : self.position + 1] in "\r\n"
        if self.was_blank:
            return
        if not was_blank and self.text[self.position].isalpha():
            return
        if self.take(_RULE):
            self.close_lists(-1)
            outline.end_sentence()
        elif item := self.take(_ITEM):
            self.item(column, item[1])
        elif was_blank and not self.text.startswith(("$$", "\\[", "\\begin", "<!--"), self.position):
            self.close_lists(column - 1)
            if column >= 4 and not self.lists and not self.text.startswith("$", self.position):
                end = self.text.find("\n", self.position)  # indented code
                self.position, self.was_blank = len(self.text) if end < 0 else end, True
                return
        self.leading_marks(was_blank)

    def leading_marks(self, was_blank: bool) -> None:
        outline = self.outline
        if heading := _HEADING.match(self.text, self.position):
            self.close_lists(-1)
            outline.heading(len(heading[1]), heading[2])
            self.position = heading.start(2) if "$" in heading[2] else heading.end()
        elif self.directive():
            pass
        elif fence := self.take(_FENCE):
            self.fence(fence)
        elif (bold := _BOLD.match(self.text, self.position)) and wording.is_run_in_title(bold[2] + bold[3]):
            outline.heading(RUN_IN, bold[2])
            self.position = bold.end()
        elif self.text.startswith("|", self.position):
            self.row = outline.open(Kind.ENVIRONMENT, ROW)
        elif was_blank and (title := self.take(_UNDERLINED)):
            outline.heading(1 if title[2][0] == "=" else 2, title[1])

    def directive(self) -> bool:
        """The fenced blocks of MyST and Quarto that hold prose, such as `:::{solution}`, open and close here."""
        fence = _DIRECTIVE.match(self.text, self.position)
        if not fence:
            return False
        marks, name = fence[1], fence[2] or ""
        if name and (marks[0] == ":" or _PROSE.search(name)) and name != "math":
            if block := self.outline.open(Kind.ENVIRONMENT, name, is_answer=wording.is_answer_name(name)):
                self.directives.append((marks, block))
        elif self.directives and self.directives[-1][0] == marks and fence[0].strip() == marks:
            self.outline.close(self.directives.pop()[1])
        else:
            return False
        self.position = fence.end()
        return True

    def item(self, column: int, number: str | None) -> None:
        self.close_lists(column + 1)
        if self.lists and self.lists[-1][0] >= column - 1 and self.lists[-1][1] in self.outline.block.lineage:
            self.outline.block = self.lists[-1][1]
        elif block := self.outline.open(Kind.LIST, "list"):
            self.lists.append((column, block))
        self.outline.item("" if number in (None, "1") else number or "")

    def close_lists(self, column: int) -> None:
        """Those whose markers stand to the right of this column."""
        while self.lists and self.lists[-1][0] > column:
            self.outline.close(self.lists.pop()[1])

    def details(self, *, is_opening: bool) -> None:
        if is_opening:
            self.outline.open(Kind.ENVIRONMENT, "details")
        elif block := next((block for block in self.outline.block.lineage if block.name == "details"), None):
            self.outline.close(block)

    # What is not prose

    def fence(self, opening: re.Match[str]) -> None:
        closing = re.compile(rf"\n[ \t>]*{opening[1]}{opening[1][0]}*[ \t\r]*(?=\n|\Z)").search(
            self.text, self.position
        )
        start, self.position = self.position, closing.end() if closing else len(self.text)
        if closing and opening[2].strip() in ("math", "{math}"):
            options = _OPTIONS.match(self.text, start, closing.start())
            self.formula(
                (opening.start(), options.end() if options else start, closing.start(), self.position), is_display=True
            )

    def code(self, ticks: str) -> None:
        end = self.text.find(ticks, self.position, self.position + 1_000)
        if end >= 0 and not re.search(r"\n\s*\n", self.text[self.position : end]):
            self.position = end + len(ticks)

    def comment(self, start: int) -> None:
        end = self.text.find("-->", self.position) if self.has_comment_end else -1
        self.has_comment_end = end >= 0
        if self.has_comment_end:
            self.position = end + len("-->")
            if "symode" in self.text[start:end]:
                self.outline.comments.append(Comment(self.text[start:end], Span(start, self.position)))

    def define(self, start: int) -> int:
        definition, end = define(self.text, start)
        if definition:
            definition.enter(self.macros)
        return end

    # Formulas

    def math(self, start: int, opener: str) -> None:
        closer = _CLOSERS.get(opener) or opener.replace(r"\begin", r"\end")
        is_display = closer not in ("$", "`$", r"\)", r"\\)")
        begin = self.position
        for match in _IN_MATH.finditer(self.text, begin):
            token = match[0]
            if token == closer or (token, closer) == ("$$", "$"):
                end = match.start() + len(closer)
                is_price = self.text[begin].isdigit() and (
                    self.text[match.start() - 1].isspace() or self.text[end : end + 1].isdigit()
                )
                if not (closer == "$" and is_price):
                    self.position = end
                    self.formula((start, begin, match.start(), end), is_display=is_display)
                return
            is_padding = is_display and (match.start() - begin < 3 or self.text.startswith(closer, match.end()))
            if token in (opener, "$$") or (token[0] == "\n" and not is_padding):
                return

    def formula(self, edges: tuple[int, int, int, int], *, is_display: bool) -> None:
        """Quotation marks and definitions inside it are blanked out."""
        _, begin, finish, _ = edges
        source = self.text[begin:finish]
        if ">" in source:
            source = _QUOTED.sub(lambda margin: " " * len(margin[0]), source)
        if "\\" in source:
            position = 0
            while definer := _DEFINER.search(source, position, MAX_FORMULA_LENGTH):
                position = min(self.define(begin + definer.start()) - begin, len(source))
            source = " " * position + source[position:]
            self.tags.update(_TAG.findall(source))
        self.outline.formula(edges, source, is_display=is_display)
