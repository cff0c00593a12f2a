"""Reading a `.ode` text and showing what was found, for tests that compare it with a few lines."""

from textwrap import dedent

from symode.documents.model import Language
from symode.documents.reading import read
from symode.notation.plain import write


def document(text):
    return read(dedent(text).lstrip("\n"), Language.ODE)


def shown(found):
    """A line for each problem, and an indented one for each claim; then the notices."""
    lines = []
    for problem in found.problems:
        ode = problem.ode
        conditions = [f"{c.unknown}{chr(39) * c.order}({write(c.at)}) = {write(c.value)}" for c in ode.conditions]
        parts = [*map(write, ode.equations), *conditions, *map(write, ode.assumptions)]
        lines.append(f"{','.join(ode.unknowns)} of {ode.variable}: {', '.join(parts)}")
        lines += [f"  {', '.join(map(write, claim.relations))}" for claim in problem.claims]
        lines += [f"  [{write(each.xi)}, {write(each.eta)}]" for each in problem.symmetries]
    lines += [f"{each.severity} at {found.text[each.span.start : each.span.end]}" for each in found.notices]
    return lines


def check(text, expected):
    lines = shown(document(text))
    assert lines == dedent(expected).strip("\n").splitlines(), "\n".join(lines)
