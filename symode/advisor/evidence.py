"""The evidence for a type: a general form with its coefficients, checked and then put into the user's letters."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, count

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.pretty.pretty_symbology import greek_unicode

from symode.advisor.equation import Equation, put
from symode.algebra.field import Field

U = sp.Dummy("u")
"""The argument of a function in a form, where that is not x, y or y'."""

_LETTER = re.compile("(?!d)[A-Za-z]")
_ALIKE = ("fghqrsφψ", "abckmαβ", "nmkν", "uvwzs", "pqsv", "GHFK", "MNPQRSAB")
"""A letter that the equation uses already gives way to another from the first of these that has it."""


@dataclass(frozen=True)
class Match:
    """A type, its general form in the equation's own variables, and the value of each coefficient of the form."""

    name: str
    form: str
    coefficients: tuple[tuple[str, sp.Expr], ...]


@dataclass(frozen=True)
class Form:
    """A candidate. Each letter of `text` but d is a name, and with `values` put in it reads `left` = `right`.

    `left` is the symbol x, y or p, or else zero.
    """

    text: str
    values: Mapping[str, sp.Expr]
    left: sp.Expr
    right: sp.Expr
    one_of_several: bool = False
    """Whether this is one branch of an equation whose others are of the same type."""

    def fits(self, equation: Equation) -> bool:
        """Whether the form, with its coefficients, is exactly the equation or a branch of it."""
        if self.left.is_Symbol:
            return not equation.element(put(equation.F, {self.left: self.right}))
        field = Field(equation.F, self.right, strict=equation.strict)
        given, rebuilt = field.convert(equation.F), field.convert(self.right)
        ratios = given / rebuilt, given.numerator / rebuilt.numerator
        return any(ratio.free_of(equation.p) is not None for ratio in ratios)


def match(name: str, form: Form, equation: Equation, *, locally: bool) -> Match:
    remarks = ["locally"] * locally + ["one branch shown"] * form.one_of_several
    letters = _letters(form, equation)

    def spelt(text: str) -> str:
        return _LETTER.sub(lambda found: letters[found[0]], text)

    arguments = {dummy: sp.Symbol(letters[own]) for own, dummy in (("u", U), ("p", equation.p)) if own in letters}
    values = tuple((spelt(label), value.xreplace(arguments)) for label, value in form.values.items())
    return Match(name, spelt(form.text) + (f" ({', '.join(remarks)})" if remarks else ""), values)


def _letters(form: Form, equation: Equation) -> dict[str, str]:
    """What to write for each letter of the form, so that none is also a name in the equation."""
    names = [symbol.name for symbol in equation.F.atoms(sp.Symbol) | {equation.x, equation.y} if not symbol.is_Dummy]
    names += [call.name for call in equation.F.atoms(AppliedUndef)]
    taken = {greek_unicode.get(stem, stem) for stem in (name.rstrip("_0123456789") for name in names)}
    letters = {
        own: greek_unicode.get(symbol.name, symbol.name) for own, symbol in (("x", equation.x), ("y", equation.y))
    }
    wanted = [own for own in dict.fromkeys(_LETTER.findall(form.text + "".join(form.values))) if own not in letters]
    for own in sorted(wanted, key=lambda own: own in taken):
        letters[own] = next(letter for letter in _stand_ins(own) if letter not in taken)
        taken.add(letters[own])
    return letters


def _stand_ins(letter: str) -> Iterator[str]:
    return chain(letter, next(group for group in _ALIKE if letter in group), (letter * times for times in count(2)))
