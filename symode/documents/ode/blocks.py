"""Cutting a document into blocks: an equation or a system, with every line below it up to the next."""

from collections.abc import Iterator
from dataclasses import dataclass

from symode.documents.ode.lines import Line, is_known_function, likely_unknowns, scan
from symode.documents.positions import lines_of


@dataclass(slots=True)
class Block:
    start: int
    end: int = 0
    equations: int = 0
    """How many of its first lines are equations. The block before the first equation has none."""
    is_ignored: bool = False
    heading: str = ""
    """The `function` lines that open the paragraph of its equation."""
    unknowns: frozenset[str] = frozenset()
    variables: frozenset[str] = frozenset()
    count: int = 0
    """Of the equations on those lines."""


def _is_equation(line: Line, block: Block) -> bool:
    """`y = f'(x) + C` is a claim under an equation in y, and `f'(x) = y` is an equation anywhere."""
    if not line.equations:
        return False
    if line.differentiated or line.is_form or line.label:
        return True
    if line.doubtful & block.unknowns or not line.names & block.unknowns:
        return True
    return line.leader not in block.unknowns and not all(map(is_known_function, line.doubtful))


def _joins(line: Line, block: Block) -> bool:
    """Whether an equation on the very next line is part of the same system."""
    if line.label or line.is_form:
        return False
    unknowns = likely_unknowns(line)
    if len(block.variables | line.variables) > 1 or unknowns & block.variables or line.variables & block.unknowns:
        return False
    return not unknowns <= block.unknowns or block.count < len(block.unknowns)


def is_ignored(line: Line, previous: Line) -> bool:
    """Whether `# symode: ignore` ends the line, or stands alone on the one before."""
    directive = line.directive or (None if previous.is_statement else previous.directive)
    return directive is not None and directive.keyword == "ignore"


def blocks(text: str) -> Iterator[Block]:
    block = Block(0)
    offset = equations_end = 0
    previous = Line()
    heading: list[str] | None = []
    for raw in lines_of(text):
        line = scan(raw)
        if line.is_statement:
            ignored = is_ignored(line, previous)
            # A label that opens a paragraph starts a problem even while its equation is half typed.
            if _is_equation(line, block) or (line.label and previous.is_blank):
                is_next = block.equations and offset == equations_end and not (ignored or block.is_ignored)
                if not (is_next and _joins(line, block)):
                    block.end = offset
                    yield block
                    block = Block(offset, is_ignored=ignored, heading="".join(heading or ()))
                block.equations += 1
                block.count += line.equations
                block.unknowns |= likely_unknowns(line)
                block.variables |= line.variables
                equations_end = offset + len(raw)
            if line.keyword == "function" and heading is not None:
                heading.append(raw)
            else:
                heading = None
        elif line.is_blank:
            heading = []
        previous = line
        offset += len(raw)
    block.end = offset
    yield block
