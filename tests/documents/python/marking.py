"""Tests read like the user's file, with what the editor shows written after `◀` on each line."""

from textwrap import dedent

from symode.documents.model import Language
from symode.documents.positions import LineIndex
from symode.documents.reading import read
from symode.notation import plain
from symode.verdict import Verdict
from symode.workers.checking import check_claim

SYMPY = """\
import sympy as sp
x, t, k, C1, C2 = sp.symbols("x t k C1 C2")
y = sp.Function("y")
"""

SCIPY = """\
import numpy as np
from scipy.integrate import odeint, solve_ivp
"""


def python(text):
    return read(text, Language.PYTHON)


def described(ode):
    conditions = [
        "{}{}({}) = {}".format(each.unknown, "'" * each.order, plain.write(each.at), plain.write(each.value))
        for each in ode.conditions
    ]
    return ", ".join([*map(plain.write, ode.equations), *conditions, *map(plain.write, ode.assumptions)])


def marks(document):
    """Each equation as it was read, and `tick` or `error` for each claim that the editor marks, with their offsets."""
    found = [(notice.span.start, notice.severity + "!") for notice in document.notices]
    for problem in document.problems:
        found.append((problem.span.start, described(problem.ode)))
        for claim in problem.claims:
            report = check_claim(problem.ode, claim)
            if report.marked:
                mark = "tick" if report.verdict.holds else "error" if report.verdict is Verdict.REFUTED else "undecided"
                found.append((claim.span.start, mark))
    return sorted(found, key=lambda each: each[0])


def check(marked, header=""):
    expected = (header + dedent(marked).lstrip("\n")).rstrip().split("\n")
    lines = [line.partition("  ◀ ")[0] for line in expected]
    text = "\n".join(lines) + "\n"
    for offset, mark in marks(python(text)):
        lines[LineIndex(text).line(offset)] += f"  ◀ {mark}"
    assert "\n".join(lines) == "\n".join(expected), "\n" + "\n".join(lines)
