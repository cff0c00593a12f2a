"""Which of several verified answers to give."""

from collections.abc import Iterator

import sympy as sp

from symode.algebra.budget import attempt, remaining
from symode.algebra.rendering import size
from symode.solve.answer import Answer, Solution
from symode.verdict import Verdict

_LONG = 80
"""The size beyond twice the equation's at which a symmetry is probably a clumsy multiple of a simpler one."""
_SECONDS = 0.8


def is_piecemeal(solution: Solution) -> bool:
    """Whether one solution for all x is no better than one for each side."""
    return solution.verdict is Verdict.PARTIAL or sp.Tuple(*solution.equations).has(sp.Integral, sp.I)


def awkwardness(answer: Answer) -> tuple[bool, bool, bool, int]:
    first = answer.solutions[0]
    equations = sp.Tuple(*first.equations)
    return first.verdict is Verdict.PARTIAL, equations.has(sp.Integral), first.kind != "explicit", size(equations)


def readable(answers: Iterator[Answer], equation_size: int) -> Answer | None:
    """The first, unless it comes from a very long symmetry and one of half its length follows soon."""
    first = next(answers, None)
    if first is None:
        return None
    symmetries = (sp.Tuple(*step.equations) for step in first.steps if step.title == "Symmetry")
    if max(map(size, symmetries), default=0) <= _LONG + 2 * equation_size:
        return first
    shorter = (other for other in answers if 2 * _length(other) < _length(first) and _is_as_plain(other, first))
    return attempt(min(_SECONDS, remaining() / 2), next, shorter, None) or first


def _length(answer: Answer) -> int:
    return max(size(sp.Tuple(*solution.equations)) for solution in answer.solutions)


def _is_as_plain(other: Answer, first: Answer) -> bool:
    """It has no integral, parameter or restriction that the first lacks."""
    flaws = [(*awkwardness(each)[:2], each.solutions[0].kind == "parametric") for each in (other, first)]
    return all(new <= old for new, old in zip(*flaws, strict=True))
