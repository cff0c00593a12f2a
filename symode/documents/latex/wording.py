"""What the words around a formula say about it."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from symode.documents.latex import vocabulary

INLINE, DISPLAY = "\ufffc", "\ufffb"
"""What stands for a formula in the prose."""

_word = re.compile(r"[\u3040-\u9fff\uac00-\ud7af]|[^\W\d_]+")
_ACCENTED = re.compile(r"\\([\"'`^~]|[cv](?=[ {]))\s*\{?([a-zA-Z])\}?")
_ACCENT_OF = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302", "~": "\u0303", "c": "\u0327", "v": "\u030c"}
_REST_OF_WORD = re.compile(r"^[^\W\d_\u3040-\ud7af]*")
_MOST_WORDS_BEFORE, _MOST_WORDS_AFTER = 14, 6


class Wording(NamedTuple):
    words: int
    offers: bool
    """It speaks of a solution or an answer."""
    doubts: bool
    """It denies, asks or guesses."""
    seeks: bool
    """It looks for a solution of some form, so that the letters in a formula may be still to determine."""
    other_curve: bool
    """It speaks of an isocline, an asymptote, an approximation or the like."""
    asks: bool
    chooses: bool
    quizzes: bool
    """It leaves the reader to judge the formulas that follow."""
    symmetry: bool


@lru_cache(maxsize=16_384)
def of(sentence: str) -> Wording:
    text = _plain(sentence)
    asks = "?" in text or "？" in text
    offers, chooses = bool(vocabulary.SOLUTION.search(text)), bool(vocabulary.CHOICE.search(text))
    questions = asks or bool(vocabulary.WHETHER.search(text))
    return Wording(
        count(text),
        offers,
        questions or bool(vocabulary.DOUBT.search(text)),
        bool(vocabulary.SEARCH.search(text)),
        bool(vocabulary.OTHER_CURVE.search(text)),
        asks,
        chooses,
        chooses or (questions and offers) or plants_mistake(sentence),
        bool(vocabulary.SYMMETRY.search(text)),
    )


@lru_cache(maxsize=16_384)
def plants_mistake(sentence: str) -> bool:
    """ "Find the mistake", "True or false"."""
    return bool(vocabulary.PLANTED_MISTAKE.search(_plain(sentence)))


@lru_cache(maxsize=16_384)
def qualifies(before: str) -> bool:
    """Whether these words before a formula narrow or change the problem: "For decay, ...", "Reversing time, ..."."""
    text = _plain(before)
    if vocabulary.CONDITION.search(text):
        return False
    clause, comma, rest = text.partition(",")
    is_introduced = bool(comma) and count(clause) > 1 and not vocabulary.SOLUTION.search(clause)
    return bool(vocabulary.CASE.match(text) or (is_introduced and vocabulary.SOLUTION.search(rest)))


def names_as_solution(before: str, after: str) -> bool:
    """Whether the formula between these two texts is called a solution: "the solution is F", "F solves ..."."""
    before, after = _plain(before[-160:]), _plain(after[:80])
    for match in vocabulary.SOLUTION.finditer(before):
        gap = _REST_OF_WORD.sub("", before[match.end() :], count=1)
        if count(gap) <= _MOST_WORDS_BEFORE and (vocabulary.IS.search(gap) or not count(gap)):
            return True
    following = vocabulary.SOLUTION.search(after)
    gap = after[: following.start()] if following else ""
    return bool(following) and count(gap) <= _MOST_WORDS_AFTER and (not count(gap) or bool(vocabulary.IS_A.match(gap)))


def count(text: str) -> int:
    return len(_word.findall(text))


@lru_cache(maxsize=1024)
def is_answer_name(name: str) -> bool:
    """Whether an environment or a command of this name holds the solution of an exercise."""
    return bool(vocabulary.ANSWER_NAME.search(name.lower()))


def first_word(title: str) -> str:
    match = _word.search(_plain(title))
    return match[0] if match else ""


def is_answer_title(title: str) -> bool:
    """ "Solution", "Answers to the exercises" and "Lösung 3" are. "Solutions of linear equations" is a new topic."""
    words = _word.findall(_plain(title))
    if not words or not is_answer_name(words[0]):
        return False
    is_numbered = any(character.isdigit() for character in title) or "\\ref" in title
    return len(words) <= 2 or is_numbered or bool(vocabulary.EXERCISE.search(title.lower()))


def is_run_in_title(title: str) -> bool:
    """Whether bold words at the start of a line are a heading, and not only the stressed start of a sentence."""
    title = title.strip()
    is_marked = title.endswith((".", ":", "：", "。")) or any(character.isdigit() for character in title)
    return 0 < count(title) <= 8 and (is_marked or is_answer_title(title))


def _plain(text: str) -> str:
    if "\\" in text:
        text = unicodedata.normalize("NFC", _ACCENTED.sub(lambda match: match[2] + _ACCENT_OF[match[1]], text))
    return " ".join(text.lower().replace('"o', "ö").split())
