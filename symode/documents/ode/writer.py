"""Edits to a `.ode` document, in its own indentation, line ends and notation."""

from collections.abc import Sequence

from symode.documents.assembly import scope_of
from symode.documents.model import Claim, Document, Edit, Ode, Problem, Statement
from symode.documents.ode.blocks import Block
from symode.documents.ode.lines import is_known_function, scan
from symode.documents.ode.problems import Reading
from symode.documents.ode.reader import readings
from symode.documents.ode.statements import given_name
from symode.documents.ode.style import Style
from symode.documents.patching import least_edit
from symode.documents.positions import LineIndex, lines_of
from symode.errors import InputError
from symode.notation.plain import parse
from symode.notation.tree import Call, Derivative, Name, Relation, Span
from symode.notation.walk import walk


def _style(document: Document, problem: Problem) -> Style:
    return Style(problem.ode, document.text[problem.span.start : problem.span.end])


def _reading(document: Document, problem: Problem) -> tuple[Block, Reading]:
    for block, reading in readings(document.text):
        if block.start <= problem.span.start < block.end:
            return block, reading
    raise InputError("the equation is no longer in the document")


def insert(document: Document, problem: Problem, statements: Sequence[Statement]) -> list[Edit]:
    """At the end of the equation's paragraph. A new equation goes after all that belongs to this one."""
    index, style = LineIndex(document.text), _style(document, problem)
    is_new_problem = any(statement.role == "equation" for statement in statements)
    end = _last_line(document.text, _reading(document, problem)[0], across_paragraphs=is_new_problem)
    lines = [line for statement in statements for line in _lines(statement, style, problem.ode)]
    following = index.offset(index.line(end) + 1, 0)
    if is_new_problem and document.text[following : index.line_span(following).end].strip() and following > end:
        lines.append("")
    indentation = index.indentation(problem.span.start)
    return [Edit(Span(end, end), "".join(index.newline + (line and indentation + line) for line in lines))]


def _last_line(text: str, block: Block, *, across_paragraphs: bool) -> int:
    """The end of the last line that holds a statement of the problem, or a comment that closes its paragraph."""
    end = offset = block.start
    comments_end = None
    for raw in lines_of(text[block.start : block.end]):
        line = scan(raw)
        if line.is_blank and not across_paragraphs:
            return comments_end or end
        line_end = offset + len(raw.rstrip("\r\n"))
        if line.is_statement and (line.keyword != "function" or end + 2 >= offset or block.end == len(text)):
            end, comments_end = line_end, None
        elif line.has_comment and not line.directive:
            comments_end = line_end
        offset += len(raw)
    return (comments_end if block.end == len(text) and not across_paragraphs else None) or end


def _lines(statement: Statement, style: Style, ode: Ode) -> list[str]:
    relations = statement.relations
    match statement.role:
        case "remark":
            return [f"# {style.remark(statement)}"]
        case "symmetry":
            return [f"symmetry: {style.relations(relations)}"]
        case "solution":
            return [("" if _is_explicit(relations, ode) else "solution: ") + style.relations(relations)]
    declared = {
        node.name
        for node in walk(*relations)
        if isinstance(node, Call) and node.name in scope_of(ode).functions and not is_known_function(node.name)
    }
    declaration = [f"function {', '.join(sorted(declared))}"] if declared else []
    return ["", style.relations(relations, stands_alone=True), *declaration]


def _is_explicit(relations: Sequence[Relation], ode: Ode) -> bool:
    """Whether the line is surely read as a solution without its keyword."""
    coordinates = [Name(name) for name in (ode.variable, *ode.unknowns)]
    return not _has_derivative(relations) and all(relation.left in coordinates for relation in relations)


def _has_derivative(relations: Sequence[Relation]) -> bool:
    return any(isinstance(node, Derivative) or (isinstance(node, Call) and node.primes) for node in walk(*relations))


def replace(document: Document, problem: Problem, claim: Claim, relations: tuple[Relation, ...]) -> list[Edit]:
    style, ode = _style(document, problem), problem.ode
    line = LineIndex(document.text).line_span(claim.span.start)
    scanned = scan(document.text[line.start : line.end])
    edits = []
    is_doubtful = _has_derivative(relations) or any(given_name(relation, ode) for relation in relations)
    if is_doubtful and not scanned.keyword and line.start > problem.span.end:
        edits.append(Edit(Span(line.start + scanned.start, line.start + scanned.start), "solution: "))
    if len(relations) != len(claim.relations):
        return [*edits, Edit(claim.span, style.relations(relations))]
    for span, old, new in zip(_parts(document, problem, claim), claim.relations, relations, strict=True):
        if new != old:
            edits.append(patch(document.text, span, new, style, ode))
    return edits


def _parts(document: Document, problem: Problem, claim: Claim) -> list[Span]:
    block, reading = _reading(document, problem)
    for spans in reading.parts:
        if block.start + spans[0].start == claim.span.start:
            return [span.moved(block.start) for span in spans]
    raise InputError("the solution is no longer in the document")


def patch(text: str, span: Span, new: Relation, style: Style, ode: Ode) -> Edit:
    """The least edit that makes the relation at `span` read as `new`."""
    scope, source = scope_of(ode), text[span.start : span.end]
    wanted = (new, style.in_habits(new))

    def reads_back(edit: Edit) -> bool:
        parsed = parse(source[: edit.span.start] + edit.text + source[edit.span.end :], scope)
        return not parsed.faults and len(parsed.items) == 1 and parsed.items[0] in wanted

    old = parse(source, scope).items[-1]
    is_same_left = isinstance(old, Relation) and old.left == new.left
    edit = least_edit(source, old, new if is_same_left else wanted[1], style.write, reads_back)
    return Edit(edit.span.moved(span.start), edit.text) if edit else Edit(span, style.relations([new]))


def ignore(document: Document, problem: Problem, claim: Claim) -> list[Edit]:
    index = LineIndex(document.text)
    ends = dict.fromkeys(index.line_span(span.start).end for span in _parts(document, problem, claim))
    return [Edit(Span(end, end), "  # symode: ignore") for end in ends]
