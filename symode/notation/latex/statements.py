"""Cut a cleaned formula into its statements, and each statement into the sides of its relations.

Punctuation, words and arrows always end a statement. A row break, an alignment mark or a wide gap ends it only if
what follows can stand alone: `&= ...` and `+ ...` carry on the row above.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from symode.notation.latex.cleaning import TEXT, UNKNOWN
from symode.notation.latex.lexemes import PARTED, TOUCHING, Lexeme

RELATIONS = frozenset({"=", "<", ">", r"\le", r"\ge", r"\ne", r"\approx", r"\in", r"\to", r"\mapsto"})
_OPERATORS = frozenset({"+", "-", "*", "/", r"\pm", r"\mp"})
_OPENERS = frozenset({"{", "(", "[", r"\{"})
_CLOSERS = frozenset({"}", ")", "]", r"\}"})
_PUNCTUATION = frozenset({",", ";", ".", ":", r"\implies"})
_MARKER = re.compile(r"\(?(?:[a-hA-H]|[ivx]{2,3}|\d\d?|\*)\)")
"""The name or number of a statement, as in `(E)\\ y' = y`."""
_GAPS = frozenset({"&", "\\\\", r"\quad", r"\enspace"})


@dataclass
class Statement:
    sides: list[list[Lexeme]] = field(default_factory=lambda: [[]])
    operators: list[str] = field(default_factory=list)

    def extend(self, other: "Statement") -> None:
        self.sides[-1] += [lexeme._replace(gap=PARTED) for lexeme in other.sides[0][:1]] + other.sides[0][1:]
        self.sides += other.sides[1:]
        self.operators += other.operators

    def spoil(self) -> None:
        """Something follows that may belong to the last side."""
        self.sides[-1] += [lexeme._replace(text=UNKNOWN) for lexeme in self.sides[-1][-1:]]

    @property
    def is_empty(self) -> bool:
        return not self.operators and not self.sides[0]

    @property
    def is_open(self) -> bool:
        return not self.sides[-1] or self.sides[-1][-1].text in _OPERATORS


def cut(lexemes: Sequence[Lexeme], *, one_line: bool = False) -> list[Statement]:
    """`one_line` says that the rows only fold one long line, as in `multline`."""
    statements: list[Statement] = []
    for between, piece in _aligned(_pieces(lexemes)):
        last = statements[-1] if statements else None
        opening = piece.sides[0][0].text if piece.sides[0] else "="
        if last is None:
            statements.append(piece)
        elif _continues(last, piece, between, opening, one_line):
            last.extend(piece)
        else:
            dangles = not piece.operators and (opening in _OPERATORS or between[-1] in ("\\\\", "&"))
            if dangles and not _PUNCTUATION.intersection(between):
                last.spoil()
            statements.append(piece)
    return [statement for statement in statements if statement.operators]


def _aligned(pieces: list[tuple[list[str], Statement]]) -> list[tuple[list[str], Statement]]:
    """Join the two halves of `y &= x`, so that each row can be judged as a whole."""
    rows: list[tuple[list[str], Statement]] = []
    for between, piece in pieces:
        if rows and set(between) <= {"&", r"\enspace"} and (not piece.sides[0] or not rows[-1][1].sides[-1]):
            rows[-1][1].extend(piece)
        else:
            rows.append((between, piece))
    return rows


def _continues(last: Statement, piece: Statement, between: list[str], opening: str, one_line: bool) -> bool:
    if not _GAPS.issuperset(between):
        return opening == "=" and between[0] != ";" and not any(mark.startswith(TEXT) for mark in between[-1:])
    if last.is_open or opening == "=" or opening in _OPERATORS - {"-", r"\pm"}:
        return True
    if opening in _OPERATORS:
        return one_line or not last.operators or not piece.operators
    if r"\quad" in between or "&" in between or "\\\\" in between:
        return one_line and r"\quad" not in between
    return not piece.operators and opening != "("


def _pieces(lexemes: Sequence[Lexeme]) -> list[tuple[list[str], Statement]]:
    """The runs between separators, each with the separators before it."""
    pieces: list[tuple[list[str], Statement]] = [([], Statement())]
    depth = 0
    for index, lexeme in enumerate(lexemes):
        text, (between, piece) = lexeme.text, pieces[-1]
        if depth:
            depth += (text in _OPENERS) - (text in _CLOSERS)
            if text not in _GAPS:
                piece.sides[-1].append(lexeme)
        elif _separates(lexemes, index, piece):
            if piece.is_empty:
                between.append(text)
            else:
                pieces.append(([text], Statement()))
            depth = 0
        elif (
            lexeme.gap == PARTED
            and not piece.operators
            and _MARKER.fullmatch("".join(x.text for x in piece.sides[0][:7]))
            and text not in _OPERATORS | RELATIONS
        ):
            pieces[-1] = ([*between, ";"], Statement([[lexeme]]))
            depth += text in _OPENERS
        elif text in RELATIONS:
            piece.operators.append(text)
            piece.sides.append([])
        elif text == "(" and piece.operators and not piece.is_open and _is_remark(lexemes, index):
            pieces.append(([";"], Statement([[lexeme]])))
            depth = 1
        else:
            depth += text in _OPENERS
            piece.sides[-1].append(lexeme)
    return [(between, piece) for between, piece in pieces if not piece.is_empty]


def _separates(lexemes: Sequence[Lexeme], index: int, piece: Statement) -> bool:
    text = lexemes[index].text
    if text in (",", "."):
        following = lexemes[index + 1 : index + 2]
        in_number = any(lexeme.text.isdigit() and lexeme.gap == TOUCHING for lexeme in following)
        return not (in_number and (text == "." or (index and lexemes[index - 1].text.isdigit())))
    if text == r"\{":
        # A set of solutions, or the brace before a system.
        return piece.is_empty or r"\mapsto" in (lexeme.text for lexeme in lexemes[index + 2 : index + 3])
    return text in _PUNCTUATION or text in _GAPS or text == r"\}" or text.startswith(TEXT)


def _is_remark(lexemes: Sequence[Lexeme], opening: int) -> bool:
    """Whether a bracket holds an aside such as `(C > 0)` or `(C \\text{ arbitrary})`."""
    for lexeme in lexemes[opening + 1 : opening + 16]:
        if lexeme.text in RELATIONS or lexeme.text.startswith(TEXT):
            return True
        if lexeme.text in ("(", ")") or (lexeme.text == "{" and lexeme.gap == TOUCHING):
            return False
    return False
