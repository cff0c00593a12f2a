"""Whether a run of letters is one name (`mass`, `Vmax`) or a product (`xy`, `kt`, `xlnx`)."""

import re
from collections.abc import Set
from dataclasses import dataclass

from symode.notation.functions import BY_SPELLING, is_usual_function
from symode.notation.greek import LETTER_OF, NAME_OF

CALCULUS_SPELLINGS = {"diff": "diff", "Derivative": "diff", "int": "int", "integrate": "int", "intat": "intat"}

_ELEMENTARY = {spelling for spelling, function in BY_SPELLING.items() if function.elementary}
_GREEK_LETTERS = "".join(NAME_OF)
_INDEX = r"(?:\d+|_\d+|_\{\w+\}|_[A-Za-z][A-Za-z0-9_]*)?"


def _any_of(words: Set[str]) -> str:
    return "|".join(sorted(words, key=lambda word: (-len(word), word)))


LETTER = rf"(?:{_any_of(LETTER_OF.keys())}|[A-Za-z{_GREEK_LETTERS}]){_INDEX}"
"""The pattern of one letter, Latin or Greek, with its index."""
WORD = rf"[A-Za-z{_GREEK_LETTERS}](?:_\{{\w+\}}|[A-Za-z0-9_{_GREEK_LETTERS}])*"

_LETTER = re.compile(LETTER, re.ASCII)
_PIECE = re.compile(rf"{_any_of(_ELEMENTARY)}|(?:abs|erf|int)$|{LETTER}|\d+|_", re.ASCII)
_SPELT_OUT = str.maketrans({**NAME_OF, "{": "", "}": ""})


def is_letter(name: str) -> bool:
    return _LETTER.fullmatch(name) is not None


def spelt_out(word: str) -> str:
    """The name as trees have it: `alpha_1` for `α_{1}`."""
    return word.translate(_SPELT_OUT)


def pieces(word: str) -> list[str]:
    """Its letters, functions and numbers. They add up to the word."""
    return _PIECE.findall(word)


@dataclass(frozen=True)
class Context:
    """What the rest of a formula says about its words."""

    names: Set[str]
    """Names that are settled, and letters that stand alone."""
    variables: Set[str]
    explicit: bool
    """The author writes `*`, and so is less likely to run letters together."""
    unprimed: Set[str]
    """The words that occur with no prime."""

    def split(self, word: str, following: str) -> list[str]:
        """The word's factors, or the word alone. `following` is the text behind it."""
        if len(word) == 1 or word in self.names or word in BY_SPELLING or word in CALCULUS_SPELLINGS:
            return [word]
        parts = pieces(word)
        if len(parts) == 1 or not word.isascii() or self._is_product(word, parts, following):
            return parts
        return [word]

    def _is_product(self, word: str, parts: list[str], following: str) -> bool:
        is_called = following.startswith("(")
        has_function = any(part in _ELEMENTARY for part in parts) or (is_called and parts[-1] in ("abs", "erf", "int"))
        if is_called and is_usual_function(parts[-1]) and len(parts) == 2:
            return True
        if parts[-1] in _ELEMENTARY and parts[0] not in self.names and not is_called:
            return parts[0] in self.variables or (len(parts) == 2 and following[:1] in " ^|")
        letters = [part for part in parts if is_letter(part)]
        if not has_function and len(letters) < len(parts):
            return False
        if is_exponential := parts[-1] == "e" and following.startswith("^"):
            letters.pop()
        new = [letter for letter in letters if letter not in self.names and letter not in self.variables]
        if not new:
            return len(set(letters)) > 1 or has_function or is_exponential or following.startswith("'")
        is_short = len(letters) <= 3 and not self.explicit
        if len(new) > (2 if is_short or self.variables >= {*letters[-2:]} else 1) or len(set(new)) < len(new):
            return False
        if following.startswith("'"):
            return not self.explicit and (word not in self.unprimed or parts[-1] in self.names)
        if re.match(r"\([A-Za-z]\)", following) and parts[-1] in new:
            return len(new) == 1 and parts[0] in self.variables
        if has_function:
            return parts[-1] not in new
        variables = [index for index, letter in enumerate(letters) if letter in self.variables]
        if not variables:
            return is_exponential or not self.explicit
        # Coefficients come before variables: kT is a product, and Ts a temperature.
        return not any(letter in new and letter.islower() for letter in letters[variables[0] :])
