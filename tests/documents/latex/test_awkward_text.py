"""Half-typed, huge or oddly saved text, in LaTeX and in Markdown."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from symode.documents.model import Language
from symode.documents.reading import read
from tests.documents.latex.test_linking import DOCUMENTS

LANGUAGES = (Language.LATEX, Language.MARKDOWN)
GOOD = "\n\nSolve $y' = y$. The solution is $y = Ce^x$.\n"


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "piece",
    [
        *(r"\begin{equation} x", r"\begin{example}", r"\begin{verbatim}", r"\begin{enumerate}\item", r"\end{a}"),
        *("{", "}", r"\[", r"\(", r"\newcommand{\a}{", r"\iffalse ", r"\textbf{", "<!--", "> - ", "\n(a) "),
    ],
)
def test_thousands_of_unclosed_things_leave_the_rest_readable(language, piece):
    (problem,) = read(piece * 3_000 + GOOD, language).problems
    assert len(problem.claims) == 1


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_formula_past_a_limit_gets_a_warning_and_the_rest_works(language):
    document = read(r"\def\a{\a\a} $y' = \a$ and $y' = " + "(" * 50_000 + "$" + GOOD, language)
    assert [notice.severity for notice in document.notices] == ["warning", "warning"]
    assert len(document.problems) == 1


def test_line_ends_tabs_and_hard_spaces_change_nothing():
    for text in DOCUMENTS.values():
        variants = (text, text.replace("\n", "\r\n"), text.replace("    ", "\t"), text.replace(" = ", "\u00a0=\u00a0"))
        clean, *others = ([(p.ode, p.claims) for p in read(each, Language.LATEX).problems] for each in variants)
        assert others == [clean] * len(others)


def test_spans_cover_the_formulas():
    text = "🙂 é $y' = y, \\quad y(0) = 1$ has the solution \\[ \\boxed{y = e^x}. \\]"
    (problem,) = read(text, Language.LATEX).problems
    assert text[problem.span.start : problem.span.end] == r"y' = y, \quad y(0) = 1"
    assert [text[claim.span.start : claim.span.end] for claim in problem.claims] == ["y = e^x"]


PIECES = [
    *("$", "$$", r"\[", r"\]", "{", "}", "\n", "\n\n", "y' = y", "y = Ce^x", "y(0) = 1", "x' = y", ", ", "$y' = x$"),
    *(r"\begin{solution}", r"\end{solution}", r"\begin{enumerate}", r"\item", r"\section{1}", r"\label{a}", r"\ref{a}"),
    *("% symode: solves a", "% symode: ignore", "<!-- symode: assume a > 0 -->", "# Solution 1", "1. ", "a) ", "```"),
    *(r"\def\a{y'}", r"\a", "solution ", "$y = x$", "|", "> ", "**Answer.**"),
]


@pytest.mark.parametrize("language", LANGUAGES)
@given(text=st.lists(st.sampled_from(PIECES), max_size=30).map("".join) | st.text())
@settings(max_examples=300)
def test_reading_returns_for_any_text(language, text):
    document = read(text, language)
    found = [*document.notices, *document.problems, *(claim for p in document.problems for claim in p.claims)]
    assert all(0 <= each.span.start <= each.span.end <= len(text) for each in found)
