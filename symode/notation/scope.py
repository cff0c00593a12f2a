"""What each name means: a function or a factor before a bracket, and whether e, pi and I are the constants."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from symode.notation.functions import BY_SPELLING, is_usual_function
from symode.notation.tokens import CLOSER, CLOSERS, Kind, Token, after_primes, is_decimal_comma, symbol_at

CONSTANTS: dict[str, Literal["e", "pi", "I", "oo"]] = {"e": "e", "pi": "pi", "I": "I", "oo": "oo"}
CUSTOMARY_VARIABLES = frozenset("xyt")


@dataclass(frozen=True)
class Scope:
    unknowns: frozenset[str] = frozenset()
    """Names that are differentiated. Each may stand alone or take its variable: `y`, `y(x)`."""
    variables: frozenset[str] = frozenset()
    """Names that something is differentiated by."""
    functions: frozenset[str] = frozenset()
    """Names that take the bracket after them as arguments."""
    quantities: frozenset[str] = frozenset()
    """Names that stand alone, so that a bracket after them is a factor. Here e, pi and I are ordinary names."""

    def is_constant(self, name: str) -> bool:
        return name in CONSTANTS and not (name in self.quantities or name in self.unknowns or name in self.variables)

    def is_variable(self, name: str) -> bool:
        return name in CUSTOMARY_VARIABLES or name in self.variables or name in self.unknowns

    @property
    def names(self) -> frozenset[str]:
        return self.unknowns | self.variables | self.functions | self.quantities


EMPTY = Scope()


def bare_argument(tokens: Sequence[Token], opening: int) -> str | None:
    """The name in a bracket that holds nothing else."""
    if symbol_at(tokens, opening) == "(" and symbol_at(tokens, opening + 2) == ")":
        inside = tokens[opening + 1]
        if inside.kind is Kind.NAME:
            return inside.text
    return None


def _with_several_arguments(tokens: Sequence[Token]) -> set[int]:
    """The places of the brackets that hold a comma of their own."""
    found, opened = set(), []
    for index, token in enumerate(tokens):
        symbol = token.symbol
        if symbol in CLOSER:
            opened.append(index)
        elif opened and symbol in CLOSERS:
            opened.pop()
        elif opened and symbol == "," and not is_decimal_comma(tokens, index):
            found.add(opened[-1])
    return found


def is_differentiated(tokens: Sequence[Token], index: int) -> bool:
    """Whether the name at this place has a prime, a `d` or a `diff` of its own."""
    if symbol_at(tokens, index + 1) == "'" or (index and tokens[index - 1].kind is Kind.DERIVATIVE):
        return True
    if index < 2 or symbol_at(tokens, index - 1) not in CLOSER:
        return False
    operator = tokens[index - 2]
    alone = symbol_at(tokens, index + 1) in (",", "(", *CLOSERS)
    return alone and (operator.kind is Kind.DERIVATIVE or operator[:2] == (Kind.FUNCTION, "diff"))


def survey(formulas: Iterable[Sequence[Token]], base: Scope = EMPTY) -> Scope:
    """Add what these formulas show about their names. What `base` has settled stays so."""
    alone, applied, bracketed, differentiated, variables = (set[str]() for _ in range(5))
    for tokens in formulas:
        several = _with_several_arguments(tokens)
        for index, (kind, name, *_) in enumerate(tokens):
            if kind is Kind.DIFFERENTIAL or (kind is Kind.DERIVATIVE and name):
                variables.add(name)
            elif kind is Kind.NAME:
                opening = after_primes(tokens, index + 1)
                argument = bare_argument(tokens, opening)
                if symbol_at(tokens, opening) != "(":
                    alone.add(name)
                elif opening in several or argument not in (None, name):
                    applied.add(name)
                else:
                    bracketed.add(name)
                if is_differentiated(tokens, index):
                    differentiated.add(name)

    customary = {name for name in bracketed if is_usual_function(name) or name in BY_SPELLING}
    if "t" not in alone and "x" not in differentiated:
        applied.discard("x")  # x is then the variable, as in x(y)
    functions = (applied | customary) - alone - variables - base.names - {"pi"}
    functions -= differentiated & {"gamma"}
    unknowns = differentiated - functions - base.functions
    quantities = (alone | bracketed) - functions - unknowns - base.names - CONSTANTS.keys()
    return Scope(
        base.unknowns | unknowns, base.variables | variables, base.functions | functions, base.quantities | quantities
    )
