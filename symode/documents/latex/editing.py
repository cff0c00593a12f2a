"""Edits to the math of a LaTeX or Markdown document, in its own delimiters, layout and spelling."""

import dataclasses
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from symode.documents.latex.candidates import Candidate
from symode.documents.latex.content import analyse
from symode.documents.latex.mentions import Link
from symode.documents.latex.outline import Site
from symode.documents.latex.problems import Habits
from symode.documents.latex.style import style_of
from symode.documents.model import Claim, Document, Edit, Problem, Statement
from symode.documents.patching import least_edit
from symode.documents.positions import LineIndex
from symode.documents.writing import edited
from symode.errors import InputError
from symode.notation.latex.printer import Style, write
from symode.notation.tree import Call, Name, Node, Power, Quotient, Relation, Span
from symode.notation.walk import map_children, walk

_REUSABLE = re.compile(
    r"\$\$?|\$`|\\[(\[]|\\begin\s*\{(?!numcases|empheq|IEEE)[^{}]*\}(?:\{\d\})?|\\[a-zA-Z]+\{?|[`~]{3}.*"
)
_PUNCTUATION = re.compile(r"[.,;:!?。，]*")
_AMSMATH = re.compile(r"amsmath|mathtools|amsart|amsbook|beamer|\\operatorname")


@dataclass(frozen=True)
class Markup:
    """What differs between the two languages."""

    read: Callable[[str, Path | None], Document]
    comment: str
    """With `{}` for its text."""
    escape: Callable[[str], str]
    margin: Callable[[str], str]
    """From the start of a line, up to a formula, to the start of the next line in the same block."""
    ends_block: re.Pattern[str]
    """Something after a formula on its line, past which new text would fall outside its block."""
    blank_lines: bool
    """Whether a display must be a paragraph of its own."""

    def directive(self, words: str) -> str:
        return self.comment.format(f"symode: {words}")


def insert(markup: Markup, document: Document, problem: Problem, statements: Sequence[Statement]) -> list[Edit]:
    """Under the equation and its conditions. A solution gets a comment only if it would not be linked without."""
    edit = _insertion(markup, document, problem, statements, is_marked=False)
    after = markup.read(edited(document.text, [edit]), _habits(problem).path)
    inside = range(edit.span.start, edit.span.start + len(edit.text))
    linked = [c for p in after.problems if p.span == problem.span for c in p.claims if c.span.start in inside]
    if len(linked) < sum(statement.role == "solution" for statement in statements):
        edit = _insertion(markup, document, problem, statements, is_marked=True)
    return [edit]


def _habits(problem: Problem) -> Habits:
    if not isinstance(problem.habits, Habits):
        raise InputError("the equation is no longer in the document")
    return problem.habits


def _insertion(
    markup: Markup, document: Document, problem: Problem, statements: Sequence[Statement], *, is_marked: bool
) -> Edit:
    text, habits, index = document.text, _habits(problem), LineIndex(document.text)
    site, style = habits.first, style_of(text, habits.first, problem.ode.equations)
    margin = markup.margin(text[index.line_span(site.outer.start).start : site.outer.start])
    applied = {node.name: node for node in walk(*problem.ode.equations) if isinstance(node, Call) and not node.primes}
    lines: list[str] = []
    for statement in statements:
        lines += [""] * (markup.blank_lines and site.is_display)
        if statement.words:
            lines += [markup.escape(statement.words), *[""] * (markup.blank_lines and site.is_display)]
        if not statement.relations:
            continue
        if statement.role in ("remark", "symmetry") or (is_marked and statement.role == "solution"):
            lines.append(markup.directive("ignore" if statement.role == "remark" else "solves"))
        relations = [_like_the_equation(relation, applied, problem) for relation in statement.relations]
        lines += _formula(site, margin, relations, style, text)
    end = habits.last.outer.end
    rest = text[end : index.line_span(end).end]
    if markup.ends_block.search(rest) or (
        site.is_display and rest.strip(" \t.,;") and not rest.lstrip().startswith("%")
    ):
        punctuation = _PUNCTUATION.match(rest)
        end += punctuation.end() if punctuation else 0
        if markup.blank_lines and not site.is_display:
            return Edit(Span(end, end), " " + " ".join(_comments_behind(lines, markup)))
        lines += [""] * (1 + (markup.blank_lines and site.is_display))
    else:
        end += len(rest)
        following = index.line_span(min(end + len(index.newline), len(text)))
        is_followed = following.start > end and text[following.start : following.end].strip(" \t>")
        lines += [""] * bool(markup.blank_lines and site.is_display and is_followed)
    if markup.blank_lines and not site.is_display:
        lines = _comments_behind(lines, markup)
    return Edit(Span(end, end), "".join(index.newline + (margin + line).rstrip() for line in lines))


def _comments_behind(lines: list[str], markup: Markup) -> list[str]:
    """In Markdown, a comment at the start of a line would break the paragraph."""
    joined: list[str] = []
    for before, line in zip(["", *lines], lines, strict=False):
        if not line.startswith(markup.comment[:2]):
            joined.append(f"{line} {before}" if before.startswith(markup.comment[:2]) else line)
    return joined


def _like_the_equation(relation: Relation, applied: dict[str, Call], problem: Problem) -> Relation:
    """`y(t) = ...` under an equation that writes y(t)."""
    left = relation.left
    if isinstance(left, Name) and left.name in problem.ode.unknowns and left.name in applied:
        return Relation(applied[left.name], relation.right, relation.operator)
    return relation


def _formula(site: Site, margin: str, relations: Sequence[Relation], style: Style, text: str) -> list[str]:
    """The lines of a formula in the same delimiters and layout as the site."""
    opener, closer = site.opener.splitlines()[0].strip(), site.closer.strip(" \t\r\n>")
    if not _REUSABLE.fullmatch(opener):
        opener, closer = r"\[", r"\]"
    body = r", \quad ".join(write(relation, style) for relation in relations)
    if "eqnarray" in opener or "align" in opener:
        body = body.replace(" = ", " &=& " if "eqnarray" in opener else " &= ", 1)
    if r"\documentclass" in text and not _AMSMATH.search(text):
        body = body.replace(r"\operatorname", r"\mathrm")
    if not site.is_display:
        prefix = r"\displaystyle " * site.source.lstrip().startswith(r"\displaystyle")
        return [f"{opener}{prefix}{body}{closer}"]
    rows = site.source.split("\n")
    if (len(rows) > 1 and not rows[-1].strip()) or opener[0] in "`~":
        first = next((row for row in rows[1:] if row.strip()), "")
        indentation = first[len(margin) : len(first) - len(first.lstrip())]
        return [opener, indentation + body, closer]
    space = " " * (site.source.startswith(" ") or opener[-1].isalpha())
    return [f"{opener}{space}{body}{space}{closer}"]


def replace(document: Document, problem: Problem, claim: Claim, relations: tuple[Relation, ...]) -> list[Edit]:
    """Change only the parts that differ, so that the author's macros and spacing stay."""
    links = _habits(problem).links.get(claim.span)
    if not links:
        raise InputError("the formula is no longer in the document")
    first = links[0]
    style = style_of(document.text, first.site, [first.reading.relation])
    if len(links) == len(relations) == len(claim.relations):
        return [
            _patch(link, new, style) for link, new in zip(links, relations, strict=True) if link.reading.relation != new
        ]
    if links[-1].site is not first.site:
        raise InputError("this solution is spread over several formulas; replace it by hand")
    return [Edit(claim.span, _rewritten(document.text[claim.span.start : claim.span.end], relations, style))]


def _patch(link: Link, new: Relation, style: Style) -> Edit:
    site, old = link.site, link.reading.relation
    if isinstance(old.left, Call) and new.left == Name(old.left.name):
        new = Relation(old.left, new.right)

    def reads_back(edit: Edit) -> bool:
        parts = analyse(edited(site.source, [edit]), site.opener, *site.macros).parts
        readings = (part.reading(link.unknown) for part in parts if isinstance(part, Candidate))
        return any(reading and write(reading.relation) == write(new) for reading in readings)

    writers = (
        lambda node: _as_written(node, old, site, style),
        lambda node: f"{{{_as_written(node, old, site, style)}}}",
        lambda node: write(node, style),
    )
    if edits := [edit for writer in writers if (edit := least_edit(site.source, old, new, writer, reads_back))]:
        edit = min(edits, key=lambda edit: edit.span.end - edit.span.start)
        return Edit(edit.span.moved(site.inner.start), edit.text)
    span = link.candidate.span
    return Edit(link.span, _rewritten(site.source[span.start : span.end], [new], style))


def _as_written(node: Node, old: Node, site: Site, style: Style) -> str:
    """Write a node, with the author's own text for the powers, fractions and calls that it has kept."""
    kept = {
        part: site.source[part.span.start : part.span.end]
        for part in walk(old)
        if part.span and isinstance(part, Power | Quotient | Call)
    }
    names = dict(style.names)

    def keep(part: Node) -> Node:
        if part not in kept or kept[part].count("{") != kept[part].count("}"):
            return map_children(part, keep)
        names[name := f"kept {len(names)}"] = kept[part]
        return Name(name)

    return write(keep(node), dataclasses.replace(style, names=names))


def _rewritten(old: str, relations: Sequence[Relation], style: Style) -> str:
    """With the alignment mark of the old text, and any brace that it left open or closed."""
    text = r", \quad ".join(write(relation, style) for relation in relations)
    if mark := re.search(r"&\s*=(?:\s*&)?|=\s*&", old):
        text = text.replace("=", mark[0], 1)
    braces = re.sub(r"\\.|[^{}]", "", old)
    while "{}" in braces:
        braces = braces.replace("{}", "")
    return text + braces + "".join(re.findall(r"\s*\\label\{[^{}]*\}", old))


def ignore(markup: Markup, document: Document, problem: Problem, claim: Claim) -> list[Edit]:
    """A comment for each formula of the claim, where it covers no other claim."""
    links = _habits(problem).links.get(claim.span)
    if not links:
        raise InputError("the formula is no longer in the document")
    text, index, comment = document.text, LineIndex(document.text), markup.directive("ignore")
    site = links[0].site
    line = index.line_span(site.outer.start)
    before = text[line.start : site.outer.start]
    margin = markup.margin(before)
    if before == margin and (site.is_display or not markup.blank_lines) and "$" not in text[site.outer.end : line.end]:
        return [Edit(Span(line.start, line.start), margin + comment + index.newline)]
    punctuation = _PUNCTUATION.match(text, site.outer.end)
    end = punctuation.end() if punctuation else site.outer.end
    is_last = markup.blank_lines or not text[end : index.line_span(end).end].strip()
    return [Edit(Span(end, end), f" {comment}" + ("" if is_last else index.newline + margin))]
