"""Telling an XPPAUT model from a file in our own language, by the lines that only one of them allows."""

import re

from symode.documents.positions import lines_of

_NAME = r"[a-z]\w*+"
_NUMBER = r"[-+]?[\d.]++(?:e[-+]?\d+)?"
_MARK = re.compile(
    rf"""[ \t]*+(?:
        done\b[ \t]*+(?:\#|[\r\n]|$) | @[ \t]*+{_NAME}[ \t]*+= | "[ \t]*+[^\s"]
      | ![ \t]*+{_NAME}[ \t]*+= | %\[ | \#include[ \t]+\S+\.\w
      | (?:par(?:am(?:eter)?)?s?|init(?:ial)?|num(?:ber)?|aux|solve?|special|volt(?:erra)?)
        [ \t]++[a-z][\w\[\].]*+[ \t]*+[=,\r\n]
      | (?:wiener|table|markov|global|bdry|bndry|only|export|options?)[ \t]++[-\w{{]
      | set[ \t]++\w++[ \t]*+\{{ | \w++\[\d++\.\.\d++\]
      | (?P<short>[pin])[ \t]++(?P<first>{_NAME})[ \t]*+=[ \t]*+{_NUMBER}(?![ \t]*+[-+*/^(])
      | (?P<end>d)[ \t]*+(?:[\r\n]|$)
    )""",
    re.IGNORECASE | re.VERBOSE,
)
_BUILT_IN = re.compile(r"\b(?:(?:heav|delay|ran|flr)\(|then\(|int(?:\[[^\]\r\n]{0,20}\])?\{)", re.IGNORECASE)
_EQUATION = re.compile(r"[ \t]*+(?:([a-z][\w\[\].]*+)'|d([a-z][\w\[\].]*+)/dt)[ \t]*+=", re.IGNORECASE)
_ASSIGNMENT = re.compile(rf"[ \t]*+({_NAME})[ \t]*+=", re.IGNORECASE)
_OURS = re.compile(
    r"""[ \t]*+(?:\w[\w .-]{0,200}:|(?:assume|function)[ \t]++\w)
      | (?=[^=]*+=).*?(?:['′]|/d[a-z]|\bdiff\(|[ )]dx\b)""",
    re.IGNORECASE | re.VERBOSE,
)


def is_xppaut(text: str) -> bool:
    lines = lines_of(text.removeprefix("\ufeff"))
    if not any(map(_MARK.match, lines)) and not _BUILT_IN.search(text):
        return False
    marks, others = [], []
    theirs = ours = 0
    unknowns: set[str] = set()
    for line in lines:
        code = line.partition("#")[0]
        if mark := _MARK.match(line):
            marks.append(mark)
            if code.strip().lower() in ("d", "done"):
                break
        elif equation := _EQUATION.match(code):
            name = (equation[1] or equation[2]).lower()
            ours += name in unknowns  # a model has one equation for each unknown
            unknowns.add(name)
            theirs += bool(_BUILT_IN.search(code))
        else:
            others.append(code)
    for mark in marks:
        # `p y = 1` under an equation in y is a solution of ours.
        theirs += (mark["short"] or "i").lower() == "i" or mark["first"].lower() not in unknowns
    for code in others:
        assignment = _ASSIGNMENT.match(code)
        theirs += bool(_BUILT_IN.search(code))
        ours += bool(_OURS.match(code) or (assignment and assignment[1].lower() in unknowns))
    if all(mark["end"] for mark in marks) and theirs == 1 and "x" not in unknowns:
        ours += bool(re.search(r"\bx\b", text))  # a lone d may be the start of dy/dx
    return theirs > ours
