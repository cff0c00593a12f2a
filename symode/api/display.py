"""How a result looks: lines of text in a terminal, and the same lines typeset in Jupyter."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable

import sympy as sp

Line = tuple[str | sp.Basic, ...]
"""Words and formulas."""

_ESCAPED = {character: rf"}}\{character}\text{{" for character in "{}_$%&#"} | {
    "\\": r"}\backslash\text{",
    "^": r"}\hat{}\text{",
}


class Displayed(ABC):
    @abstractmethod
    def _lines(self) -> Iterable[Line]: ...

    def __repr__(self) -> str:
        return "\n".join(_written(line, str, _text) for line in self._lines())

    def _repr_latex_(self) -> str:
        rows = (_written(line, _latex_words, sp.latex) for line in self._lines())
        return r"$\begin{array}{l}" + r" \\ ".join(rf"\displaystyle {row}" for row in rows) + r"\end{array}$"


def listed(formulas: Iterable[sp.Basic]) -> Line:
    return tuple(part for formula in formulas for part in (", ", formula))[1:]


def named(**values: sp.Expr) -> Line:
    return listed(sp.Eq(sp.Symbol(name), value, evaluate=False) for name, value in values.items())


def _written(line: Line, words: Callable[[str], str], formula: Callable[[sp.Basic], str]) -> str:
    return "".join(words(part) if isinstance(part, str) else formula(part) for part in line)


def _text(formula: sp.Basic) -> str:
    if isinstance(formula, sp.Eq | sp.Ne):
        return f"{formula.lhs} {formula.rel_op.replace('==', '=')} {formula.rhs}"
    return str(formula)


def _latex_words(words: str) -> str:
    """Special characters are set in math mode, where MathJax, KaTeX and LaTeX agree on them."""
    return r"\text{" + "".join(_ESCAPED.get(character, character) for character in words) + "}"
