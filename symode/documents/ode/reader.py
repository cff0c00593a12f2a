"""A `.ode` document -> its problems. After an edit, only the blocks whose text has changed are parsed again."""

from collections.abc import Iterator
from pathlib import Path

from symode.documents.memo import TextMemo
from symode.documents.model import Claim, Document, Language, Notice, Problem, SymmetryClaim
from symode.documents.ode.blocks import Block, blocks
from symode.documents.ode.lines import scan
from symode.documents.ode.problems import Reading, read_block, read_preamble
from symode.documents.positions import lines_of
from symode.notation import limits
from symode.notation.tree import Span

_read_block = TextMemo(read_block)
_read_preamble = TextMemo(read_preamble)


def read(text: str, path: Path | None = None) -> Document:
    problems, notices = [], []
    for block, reading in readings(text):
        if reading.problem:
            problems.append(_moved(reading.problem, block.start))
        notices += [Notice(each.message, each.span.moved(block.start), each.severity) for each in reading.notices]
    return Document(Language.ODE, text, tuple(problems), tuple(notices))


def readings(text: str) -> Iterator[tuple[Block, Reading]]:
    """Declarations, assumptions and values above the first equation apply to the whole file."""
    scan.make_room(text)
    _read_block.make_room(text)
    preamble = ""
    for block in blocks(text):
        own = text[block.start : block.end]
        if block.is_ignored:
            continue
        if block.equations:
            yield block, _read_block(own, block.equations, preamble + block.heading)
            continue
        reading = _read_preamble(own)
        preamble = "".join(line for line in lines_of(own) if scan(line).is_statement)
        if len(preamble) > limits.MAX_PREAMBLE:
            preamble = ""
            reading = Reading(None, (Notice(limits.PREAMBLE_TOO_LONG, Span(0, 1)), *reading.notices))
        yield block, reading


def _moved(problem: Problem, offset: int) -> Problem:
    claims = tuple([Claim(claim.relations, claim.span.moved(offset)) for claim in problem.claims])
    symmetries = tuple([SymmetryClaim(each.xi, each.eta, each.span.moved(offset)) for each in problem.symmetries])
    return Problem(problem.ode, problem.span.moved(offset), claims, symmetries, problem.options, problem.label)
