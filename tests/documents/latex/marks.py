"""A test is a document whose comments say what the editor must show on their lines.

`tick` and `error` ask for that mark, and `silent` for none. `tick 2` also names the line of the equation, from 1.
A line without a comment may have ticks, but no error.
"""

import re
from textwrap import dedent

from symode.documents.model import Language
from symode.documents.positions import LineIndex
from symode.documents.reading import read
from symode.verdict import Verdict
from symode.workers.checking import check_claim

_EXPECTED = re.compile(r"(?:%|<!--) (tick|error|silent)(?: (\d+))?(?: -->)?\s*$")


def source(text):
    return dedent(text).removeprefix("\n")


def marks(text, language=Language.LATEX, path=None):
    """The line of each mark, its kind, and the line of its equation."""
    index, found = LineIndex(text), []
    document = read(text, language, path)
    for problem in document.problems:
        for claim in problem.claims:
            report = check_claim(problem.ode, claim)
            equation = problem if report.rival is None else claim.rivals[report.rival]
            kind = "tick" if report.verdict.holds else "error" if report.verdict is Verdict.REFUTED else "note"
            if report.marked:
                found.append((index.line(claim.span.end) + 1, kind, index.line(equation.span.start) + 1))
    return sorted(found)


def check(text, language=Language.LATEX, path=None):
    text = source(text)
    found, wrong = marks(text, language, path), []
    for number, line in enumerate(text.splitlines(), 1):
        here = [(kind, equation) for at, kind, equation in found if at == number]
        kinds = {kind for kind, _ in here}
        match expected.groups() if (expected := _EXPECTED.search(line)) else None:
            case None:
                is_right = kinds <= {"tick"}
            case "silent", _:
                is_right = not kinds
            case kind, equation:
                is_right = kind in kinds and kinds <= {kind, "tick"} and (not equation or (kind, int(equation)) in here)
        if not is_right:
            wrong.append(f"line {number} has {here or 'no mark'}: {line}")
    assert not wrong, "\n".join(wrong)
