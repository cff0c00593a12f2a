"""What the rest of a block settles before its equation is parsed: functions, long names, the variable."""

import re
from collections.abc import Sequence

from symode.documents.ode.entries import Entry, Log
from symode.documents.ode.lines import head_of, likely_unknowns, names_in
from symode.errors import InputError
from symode.notation import limits
from symode.notation.functions import BY_SPELLING
from symode.notation.plain.characters import normalized
from symode.notation.plain.lexer import tokenize
from symode.notation.plain.words import WORD, pieces, spelt_out
from symode.notation.scope import CONSTANTS, Scope
from symode.notation.tokens import split_items

_DECLARATION = re.compile(rf"\s*({WORD})(?:\s*\([^()]*\))?\s*,?", re.ASCII)
_VALUE = re.compile(rf"(?:^|,)\s*({WORD})(\([^()]*\))?\s*=", re.ASCII)
_APPLIED = re.compile(rf"(?<!\w)\d*+((?>{WORD}))(?:'+\(|\s*\(\s*\w++\s*[,)])", re.ASCII)
_WORD = re.compile(WORD, re.ASCII)


def _text(entry: Entry) -> str:
    return normalized(entry.text[: limits.MAX_FORMULA_LENGTH])


def _unknowns(equations: Sequence[Entry]) -> frozenset[str]:
    return frozenset().union(*(likely_unknowns(entry.line) for entry in equations))


def declared(equations: Sequence[Entry], others: Sequence[Entry], log: Log) -> Scope:
    """`function R` and `R(x) = ...` make R a function, and `RC = 2` keeps RC in one piece."""
    varying = {"x", "t", *_unknowns(equations)}
    words = {word for entry in equations for word in _WORD.findall(_text(entry))} - CONSTANTS.keys()
    functions: set[str] = set()
    quantities: set[str] = set()
    for entry in (*equations, *others):
        if entry.keyword == "function":
            with log.catching(entry):
                functions |= _functions(_text(entry)) - varying
        elif entry.keyword in ("", "assume"):
            for word, arguments in _VALUE.findall(_text(entry)):
                if word in words and not varying.intersection(pieces(word)):
                    (functions if arguments else quantities).add(spelt_out(word))

    # Where m and g stand alone in the lines below, both `mg` and `g(1 - v)` are products.
    below = frozenset().union(*(entry.line.alone for entry in others)) - varying - CONSTANTS.keys()
    applied = {word for entry in equations for word in _APPLIED.findall(_text(entry))}
    repeated = {word for entry in others for word in _WORD.findall(_text(entry))}
    for word in words - quantities - applied:
        parts = [word] if word in below or word in repeated else pieces(word)
        quantities.update(parts if below.issuperset(parts) else ())
    unknowns = frozenset().union(*(entry.line.differentiated for entry in equations))
    return Scope(unknowns, functions=frozenset(functions), quantities=frozenset(quantities - functions))


def _functions(text: str) -> set[str]:
    names, position = set(), 0
    while found := _DECLARATION.match(text, position):
        names.add(spelt_out(found[1]))
        position = found.end()
    if not names or position < len(text):
        raise InputError("expected names after 'function', as in: function R, Q")
    if known := sorted(names & BY_SPELLING.keys()):
        raise InputError(f"{known[0]} is a known function; choose another name")
    return names


def variable_of_claims(equations: Sequence[Entry], others: Sequence[Entry], scope: Scope) -> str | None:
    """The variable of `y' = 2y` may show only in its solution: `y = C e^(2t)`, or `y(s) = C e^(2s)`."""
    unknowns = _unknowns(equations)
    own = [entry for entry in others if not entry.is_inherited]
    if any("x" in entry.line.names - unknowns for entry in own):
        return None
    claims = [entry for entry in own if entry.line.names & unknowns]
    for claim in claims:
        if claim.line.leader in unknowns:
            head = head_of(split_items(tokenize(claim.text, scope).tokens)[0])
            if head and head.bare and head.bare.isalpha() and head.bare in names_in(head.rest):
                return head.bare
    return "t" if any("t" in claim.line.names for claim in claims) else None
