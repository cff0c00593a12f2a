"""What we write into LaTeX and Markdown: it keeps the document's habits, reads back, and compiles."""

import shutil
import subprocess

import pytest

from symode.documents import fragments, writing
from symode.documents.model import Language, Statement
from symode.documents.reading import read
from symode.notation.latex import reader
from symode.notation.tree import Name, Relation
from symode.workers.checking import check_claim
from tests.documents.latex.marks import marks

LATEX, MARKDOWN = Language.LATEX, Language.MARKDOWN


def solution(problem, text):
    return Statement("solution", fragments.claim(text, problem.ode).relations)


def inserted(text, claim, language=LATEX):
    document = read(text, language)
    problem = document.problems[0]
    return writing.edited(text, writing.insert(document, problem, [solution(problem, claim)]))


def test_a_macro_of_many_letters_is_not_read_again_for_each(monkeypatch):
    document = read("\\newcommand{\\w}{" + "a" * 200 + "} Solve $y' = \\w$.", LATEX)
    (problem,) = document.problems
    readings, original = [], reader.read
    monkeypatch.setattr(reader, "read", lambda text, *a, **k: readings.append(text) or original(text, *a, **k))
    writing.insert(document, problem, [solution(problem, "y = C1")])
    assert 0 < readings.count("\\w = 0") < 5


INSERTIONS = [
    ("\\[ y' = y \\]\nMore.", "y = C1 exp(x)", "\\[ y' = y \\]\n\\[ y = C_1 e^x \\]\nMore."),
    ("$$y' = y$$", "y = C1 exp(x)", "$$y' = y$$\n$$y = C_1 e^x$$"),
    (
        "  \\begin{equation}\\label{a}\r\n    y' = y\r\n  \\end{equation}\r\nMore.",
        "y = C1 exp(x)",
        "  \\begin{equation}\\label{a}\r\n    y' = y\r\n  \\end{equation}\r\n"
        "  \\begin{equation}\r\n    y = C_1 e^x\r\n  \\end{equation}\r\nMore.",
    ),
    (
        "\\begin{align*}\n y' &= y\n\\end{align*}\n",
        "y = C1 exp(x)",
        "\\begin{align*}\n y' &= y\n\\end{align*}\n\\begin{align*}\n y &= C_1 e^x\n\\end{align*}\n",
    ),
    ("Solve $y' = y$ with\n$y(0) = 2$.\n", "y = 2 exp(x)", "Solve $y' = y$ with\n$y(0) = 2$.\n$y = 2 e^x$\n"),
    ("\\ex{Solve \\(y' = 1\\).}{}", "y = x + C1", "\\ex{Solve \\(y' = 1\\).\n\\(y = x + C_1\\)\n}{}"),
    (
        "$\\varphi'(t) = 0{,}5\\varphi(t) + \\mathrm{e}^t$",
        "phi = 2 exp(t) + C1 exp(0.5 t)",
        "$\\varphi'(t) = 0{,}5\\varphi(t) + \\mathrm{e}^t$\n"
        "$\\varphi(t) = 2 \\mathrm{e}^t + C_1 \\mathrm{e}^{0{,}5 t}$",
    ),
    (
        "\\[ \\dot T = T_{\\text{air}} - T \\]",
        "T = T_air + C1 exp(-t)",
        "\\[ \\dot T = T_{\\text{air}} - T \\]\n\\[ T = T_{\\text{air}} + C_1 e^{-t} \\]",
    ),
]
MARKDOWN_INSERTIONS = [
    ("$$\ny' = y\n$$\nMore.", "y = C1 exp(x)", "$$\ny' = y\n$$\n\n$$\ny = C_1 e^x\n$$\n\nMore."),
    ("1. Solve $y' = y$.\n2. More.", "y = C1 exp(x)", "1. Solve $y' = y$.\n   $y = C_1 e^x$\n2. More."),
    ("> $$y' = y$$\n", "y = C1 exp(x)", "> $$y' = y$$\n>\n> $$y = C_1 e^x$$\n"),
    ("```math\ny' = y\n```\n", "y = C1 exp(x)", "```math\ny' = y\n```\n\n```math\ny = C_1 e^x\n```\n"),
    ("| $y' = y$ | easy |\n", "y = C1 exp(x)", "| $y' = y$ $y = C_1 e^x$ | easy |\n"),
]


@pytest.mark.parametrize(
    ("language", "before", "claim", "after"),
    [(LATEX, *case) for case in INSERTIONS] + [(MARKDOWN, *case) for case in MARKDOWN_INSERTIONS],
)
def test_a_solution_is_inserted_in_the_habits_of_the_document(language, before, claim, after):
    assert inserted(before, claim, language) == after
    assert [kind for _, kind, _ in marks(after, language)] == ["tick"]


HARD = [
    ("x = y'^2", "x = T^2, y = 2 T^3/3 + C1"),
    ("y' = f(x) g(y)", "intat(1/g(u), u, y) = int(f(x), x) + C1"),
    ("y' = e^{-x^2}", "y = sqrt(pi) erf(x)/2 + C1"),
    ("xy'' + y' + xy = 0", "y = C1 besselj(0, x) + C2 bessely(0, x)"),
    ("y'' = xy", "y = C1 airyai(x) + C2 airybi(x)"),
    ("y' = y/(1 + y)", "y = LambertW(C1 exp(x))"),
    (r"\dot x = y, \quad \dot y = x", "x = C1 exp(t), y = C1 exp(t)"),
    (r"L\frac{di}{dt} = -Ri", "i = C1 exp(-R t/L)"),
    ("yy' = x", "y = ±sqrt(x^2 + C1)"),
    ("y' = y^2", "y = 0"),
]


@pytest.mark.parametrize("language", [LATEX, MARKDOWN])
@pytest.mark.parametrize("delimiter", ["$", "$$"])
@pytest.mark.parametrize(("equation", "claim"), HARD)
def test_any_inserted_solution_reads_back_with_a_tick(language, delimiter, equation, claim):
    after = inserted(f"Take {delimiter}{equation}{delimiter}\n", claim, language)
    assert [kind for _, kind, _ in marks(after, language)] == ["tick"], after


def with_steps(text, language):
    document = read(text, language)
    problem = document.problems[0]
    infinitesimals = Relation(Name("xi"), fragments.expression("0")), Relation(Name("eta"), Name("y"))
    statements = [
        Statement("remark", fragments.claim("y = x^2", problem.ode).relations, "With ξ_1 & 100% of $5:"),
        Statement("symmetry", infinitesimals),
        solution(problem, "y = C1 exp(x)"),
        Statement("equation", fragments.problem("y' = F(x) y").ode.equations),
    ]
    return writing.edited(text, writing.insert(document, problem, statements))


@pytest.mark.parametrize("language", [LATEX, MARKDOWN])
@pytest.mark.parametrize("text", ["$y' = y$\n", "$$y' = y$$\n"])
def test_each_kind_of_statement_reads_back_as_itself(language, text):
    first, second = read(with_steps(text, language), language).problems
    assert (len(first.claims), len(first.symmetries)) == (1, 1)
    assert second.ode.equations == fragments.problem("y' = F(x) y").ode.equations


@pytest.mark.parametrize(
    ("equation", "wrong", "right"),
    [
        ("y' = 2y", r"y  =  C\,\E^{3x}", r"y  =  C\,\E^{2x}"),
        ("y' = 2y", r"y = C\E^x", r"y = C\E^{2 x}"),
        ("y' = 2x - 1", r"y(x) = \boxed{x^2} + x + C", r"y(x) = \boxed{x^2} - x + C"),
        ("y' = x^2", r"y &= \int x^2\,dx \\ &= \frac12 x^3 + C", r"y &= \int x^2\,dx \\ &= \frac13 x^3 + C"),
        ("y' = 3x^2", r"y = x^2+C", r"y = x^3+C"),
        ("y' = 6x^2", r"y = x^{3} + C", r"y = 2 x^{3} + C"),
    ],
)
def test_a_correction_touches_the_least_text(equation, wrong, right):
    frame = r"\def\E{\mathrm{e}} $" + equation + r"$ has the solution \begin{align} %s. \end{align}"
    document = read(frame % wrong, LATEX)
    problem, claim = document.problems[0], document.problems[0].claims[0]
    edits = writing.replace(document, problem, claim, check_claim(problem.ode, claim).correction)
    assert writing.edited(document.text, edits) == frame % right


@pytest.mark.parametrize(
    ("wrong", "answer", "right"),
    [
        (r"y &= \sin x + C", "y = C1 exp(x)", r"y &= C_1 e^x"),
        (r"x y &= \sin x + C \label{a}", "y = C1 exp(x)", r"y &= C_1 e^x \label{a}"),
        (r"y &= \boxed{\sin x + C}", "ln(y) = x + C1", r"\ln y &= x + C_1"),
    ],
)
def test_the_solvers_answer_can_take_the_place_of_a_claim(wrong, answer, right):
    frame = r"$y' = y$ has the solution \begin{align} %s \end{align}"
    document = read(frame % wrong, LATEX)
    problem = document.problems[0]
    edits = writing.replace(document, problem, problem.claims[0], solution(problem, answer).relations)
    assert writing.edited(document.text, edits) == frame % right


@pytest.mark.parametrize(
    ("language", "text", "after"),
    [
        (LATEX, "$y' = y$\n  \\[ y = Cx \\]\n", "$y' = y$\n  % symode: ignore\n  \\[ y = Cx \\]\n"),
        (LATEX, "$y' = y$ gives $y = Cx$.\n", "$y' = y$ gives $y = Cx$. % symode: ignore\n"),
        (LATEX, "$y' = y$ gives $y = Cx$, too.\n", "$y' = y$ gives $y = Cx$, % symode: ignore\n too.\n"),
        (MARKDOWN, "$y' = y$ gives $y = Cx$, too.\n", "$y' = y$ gives $y = Cx$, <!-- symode: ignore --> too.\n"),
        (MARKDOWN, "$y' = y$\n\n$$\ny = Cx\n$$\n", "$y' = y$\n\n<!-- symode: ignore -->\n$$\ny = Cx\n$$\n"),
    ],
)
def test_a_claim_can_be_ignored(language, text, after):
    document = read(text, language)
    (problem,) = document.problems
    assert writing.edited(text, writing.ignore(document, problem, problem.claims[0])) == after
    assert [problem.claims for problem in read(after, language).problems] == [()]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex, as in Debian's texlive-latex-base")
def test_inserted_latex_compiles(tmp_path):
    parts = [after for _, _, after in INSERTIONS] + [inserted(f"\\[{equation}\\]", claim) for equation, claim in HARD]
    parts += [with_steps(text, LATEX) for text in ("$y' = y$", "\\begin{eqnarray} y' &=& y \\end{eqnarray}")]
    parts += [inserted("\\begin{tabular}{ll} $y' = y$ & easy \\\\ \\hline \\end{tabular}", "y = C1 exp(x)")]
    preamble = r"\documentclass{article} \usepackage{amsmath} \newcommand{\ex}[2]{#1} \begin{document}"
    (tmp_path / "all.tex").write_text("\n\n".join([preamble, *parts, r"\end{document}"]), encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "-draftmode", "all.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace", timeout=300)
    assert run.returncode == 0, run.stdout[-2_000:]
