"""What the words around a formula say about it, in the languages that we have words for.

Each language must have its doubts listed as fully as its offers: an offer alone can make an error. A text in any
other language is judged by its layout and its algebra.
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

INLINE, DISPLAY = "\ufffc", "\ufffb"
"""What stands for a formula in the prose."""

_SOLUTION = (
    r"\b(?:solu[tczçţț]|solves\b|satisfies\b|answer|\w*l(?:ö|oe)sung|löst\b|erfüllt\b|antwort|ergebnis|r[ée]ponse|"
    r"respuesta|resposta|risposta|oplossing|antwoord|l[öø]sning|rozwiązani|odpowied|řešení|megoldás|ratkaisu|çözüm|"
    r"решени|ответ|общий интеграл|розв.яз|відповід|λύση|general integral|intégrale générale|integrale? general)|"
    r"通解|特解|[的之]解|解[为是為]|答案|一般解|解[はを]|일반해|해는"
)
_DOUBT = (
    # negation and mistakes
    r"\b(?:not|no\b(?! (?:intervalo|ponto|caso))|never|neither|nor|cannot|nicht|kein\w*|pas|aucune?|não|non|niet|geen|"
    r"inte|ikke|nie|nem|ei|değil|не|нет|ні|δεν)\b(?!-)|n['’]t\b|\b(?:fail|wrong|incorrect|incorret|false|mistak|error|erreur|"
    r"errore|erron|erro\b|tempt|naive|student|claim|falsch|fehler|behaupt|faux|fausse|fals[oa]|errad|sbagli|étudiant|élève|"
    r"estudiante|alumn|aluno|fout|błęd|ошиб|неверн|неправильн|студент|помилк)|[不错錯误誤否]|ない|않|아니|"
    # questions
    r"\b(?:whether|(?:check|determine|decide|see|test|verify) if|true or|ob|si|se (?:a|as|la|le|o|y)|czy|ли|чи)\b|[¿吗]|"
    # guesses
    r"\b(?:try|tries|tried|trying|trial|guess|candidate|ansatz|\w+ansatz|versuch|vermut|"
    r"essai|essay|prob[ae]mos|prueb|ensay|tent[ae]|proviam|probe[er]|попроб)|[试試猜]|"
    # another equation than the one written
    r"\b(?:instead|would|were|replac|chang(?:ed|ing)|statt|anstelle|wäre|ersetz|au lieu|remplaç|serait|en (?:lugar|vez)|"
    r"em vez|ser[ií]a|invece|sarebbe|вместо|замени|бы\b)|[改换換]"
)
_SEARCH = (
    r"\b(?:seek|look(?:ing)? for|suppos|assum|of the form|such(?:en|t)|der form|cherch|de la form|busc|propon|procur|"
    r"cerc[ah]|della forma|da forma|zoek|szuka|ищ[еу]|иска|в виде|шука)|[设設]|形如"
)
_OTHER_CURVE = (
    r"\b(?:iso[ck]lin|isóclin|nullcl|as[iy]mptot|as[ií]ntot|assínt|tangent(?:e?s?\b(?! function)| line)|orthogonal|ortogonal|"
    r"approx|aprox|appross|approach|tends?\b|converg|näher|naeher|picard|taylor|maclaurin|iterat|itérat|iterac|series|"
    r"série|serie|reihe|lineari[sz]|linéaris|steady|transient|station[aä]|régime|long[- ]term|envelope|inflect|bound|"
    r"leading|euler.s method|runge|изоклин|асимптот|касательн|ортогональн|приближ|стрем|ряд|огибающ)|"
    r"渐近|近似|等倾|切线|正交|级数|趋"
)
_CHOICE = (
    r"\b(?:which (?:of|one|function|is|are)|choose|select|match|welche|wähle|laquelle|lequel|lesquel|parmi|cuál|qual|quais|"
    r"quale|quali|welke|któr|как(?:ая|ое|ие|ой)|выбер)\b|哪|选"
)
_SYMMETRY = r"\b(?:s[yi]mm?[eé]tr|infinit[eé]s|generator|симметр)|对称"
_ANSWER_NAME = (
    r"sol(?!v|id)|answ|^ans$|expla|proof|l(?:ö|oe|o|\\\"o)s(?:ung|g)|^lsg|^loes|antw|ergebnis|beweis|corr[ei]|r[ée]pons|preuve|"
    r"resp[ou]|risp|svolg|resolu|oploss|uitwerk|l[öø]sning|rozwi|odpow|řešen|решени|ответ|розв|^解|答|풀이"
)

_offers, _doubts, _search, _other_curve, _choice, _symmetry, _answer_name = map(
    re.compile, (_SOLUTION, _DOUBT, _SEARCH, _OTHER_CURVE, _CHOICE, _SYMMETRY, _ANSWER_NAME)
)
_word = re.compile(r"[\u3040-\u9fff\uac00-\ud7af]|[^\W\d_]+")
_ACCENTED = re.compile(r"\\([\"'`^~]|[cv](?=[ {]))\s*\{?([a-zA-Z])\}?")
_ACCENT_OF = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302", "~": "\u0303", "c": "\u0327", "v": "\u030c"}
_REST_OF_WORD = re.compile(r"^[^\W\d_\u3040-\ud7af]*")
_IS = re.compile(
    r"(?:\b(?:is|are|be|becomes|reads|namely|(?:given|defined) by|written as|ist|sind|lautet|lauten|durch|est|sont|s.écrit|"
    r"donnée?s? par|es|son|será|dadas? por|é|são|è|sono|dat[ae] da|zijn|är|er|jest|postać|вид|будет|есть|является)"
    r"(?: (?:then|thus|therefore|hence|now|simply|also|dann|somit|daher|donc|alors|entonces|então|quindi|dunque|"
    r"the functions?|les fonctions|la fonction))*|[:：—为是為])[\s:：~]*$"
)
_IS_A = re.compile(
    r"[\s~,]*(?:(?:is|are|ist|sind|eine|die|est|sont|es|son|é|são|è|sono|zijn|är|er|jest|есть|является|являются)\b|[—为是為])"
)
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
    symmetry: bool


@lru_cache(maxsize=16_384)
def of(sentence: str) -> Wording:
    text = _plain(sentence)
    asks = "?" in text or "？" in text
    return Wording(
        len(_word.findall(text)),
        bool(_offers.search(text)),
        asks or bool(_doubts.search(text)),
        bool(_search.search(text)),
        bool(_other_curve.search(text)),
        asks,
        bool(_choice.search(text)),
        bool(_symmetry.search(text)),
    )


def names_as_solution(before: str, after: str) -> bool:
    """Whether the formula between these two texts is called a solution: "the solution is F", "F solves ..."."""
    before, after = _plain(before[-160:]), _plain(after[:80])
    for match in _offers.finditer(before):
        gap = _REST_OF_WORD.sub("", before[match.end() :], count=1)
        if count(gap) <= _MOST_WORDS_BEFORE and (_IS.search(gap) or not count(gap)):
            return True
    following = _offers.search(after)
    gap = after[: following.start()] if following else ""
    return bool(following) and count(gap) <= _MOST_WORDS_AFTER and (not count(gap) or bool(_IS_A.match(gap)))


def count(text: str) -> int:
    return len(_word.findall(text))


@lru_cache(maxsize=1024)
def is_answer_name(name: str) -> bool:
    """Whether an environment or a command of this name holds the solution of an exercise."""
    return bool(_answer_name.search(name.lower()))


def first_word(title: str) -> str:
    match = _word.search(_plain(title))
    return match[0] if match else ""


def is_answer_title(title: str) -> bool:
    """ "Solution", "Answers to the exercises" and "Lösung 3" are. "Solutions of linear equations" is a new topic."""
    words = _word.findall(_plain(title))
    if not words or not is_answer_name(words[0]):
        return False
    is_numbered = any(character.isdigit() for character in title) or "\\ref" in title
    return (
        len(words) <= 2 or is_numbered or bool(re.search(r"ex[eé]r|ejer|eserc|aufg|probl|задач|упражн", title.lower()))
    )


def is_run_in_title(title: str) -> bool:
    """Whether bold words at the start of a line are a heading, and not only the stressed start of a sentence."""
    title = title.strip()
    is_marked = title.endswith((".", ":", "：", "。")) or any(character.isdigit() for character in title)
    return 0 < count(title) <= 8 and (is_marked or is_answer_title(title))


def _plain(text: str) -> str:
    if "\\" in text:
        text = unicodedata.normalize("NFC", _ACCENTED.sub(lambda match: match[2] + _ACCENT_OF[match[1]], text))
    return " ".join(text.lower().replace('"o', "ö").split())
