import pytest

from symode.documents.model import Language
from symode.documents.reading import read
from tests.documents.latex.marks import check

DOCUMENTS = {
    "displays set off by blank lines": r"""
        Consider

        $$
        y' = 2y
        $$

        The general solution is:

        $$y = C\sin x$$ <!-- error 4 -->
        """,
    "every kind of delimiter": r"""
        \(y' = y\) has the solution \[y = Ce^x\] <!-- tick 1 -->

        $`y' = 2y`$ has the solution $`y = Ce^{2x}`$. <!-- tick 3 -->

        ```math
        y' = 3y
        ```
        has the solution $ y = Ce^{3x} $. <!-- tick 6 -->

        \begin{align} y' &= 4y \end{align}
        has the solution \\(y = Ce^{4x}\\). <!-- tick 10 -->
        """,
    "code and comments": r"""
        Solve $y' = y$.

        ```latex
        The solution is $y = Ce^{2x}$.
        ```

            The solution is $y = Ce^{3x}$.

        <!-- The solution is $y = Ce^{4x}$. -->
        The solution is `$y = Ce^{5x}$` $y = Ce^x$. <!-- tick 1 -->
        """,
    "prices": r"""
        With $5 and \$6 in the bank, $P' = 0.1P$ has the solution $P = Ce^{0.1t}$. <!-- tick 1 -->
        """,
    "headings": r"""
        ## Exercise 1
        Solve $y' = x$.
        ### Solution
        $y = x^2 + C$ <!-- error 2 -->
        ## Exercise 2
        A tank drains.
        ### Solution
        $y = Ce^{-x}$ <!-- silent -->
        """,
    "parallel lists": r"""
        # Exercises

        1. $y' = y$
        2. $y' = \cos x$

        # Answers

        1. $y = Ce^x$ <!-- tick 3 -->
        2. $y = \cos x + C$ <!-- error 4 -->
        """,
    "answers within items": r"""
        - Solve $y' = y$.

          **Answer:** $y = e^x + C$ <!-- error 1 -->
        - Solve $y' = -y$.
          <details><summary>Solution</summary>

          $y = Ce^{-x} + x^2$ <!-- error 4 -->
          </details>
        """,
    "multiple choice": r"""
        The solution of $y' = y$ is

        - [ ] $y = Ce^{2x}$ <!-- silent -->
        - [x] $y = Ce^{x}$ <!-- tick -->
        """,
    "a table": r"""
        | equation | solution |
        |---|---|
        | $y' = y$ | $y = Ce^x$ | <!-- tick 3 -->
        | $y' = 2y$ | $y = Ce^{3x}$ | <!-- error 4 -->
        | a mystery | $y = Ce^{4x}$ | <!-- silent -->
        """,
    "fenced prose": r"""
        ````{exercise}
        ```{math}
        :label: growth
        y' = y
        ```
        ````

        ::: {.solution}
        $y = C\sin x$ <!-- error 4 -->
        :::
        """,
    "a quotation": r"""
        > $$
        > y' = y
        > $$
        > The solution is $y = Cx$. <!-- error 2 -->
        """,
    "macros and tags": r"""
        $\newcommand{\D}[1]{\frac{d#1}{dt}}$
        $$\D{x} = -x \tag{1}$$
        $$\D{x} = t \tag{2}$$
        ## Later
        The solution of (1) is $x = C\sin t$. <!-- error 2 -->
        """,
    "comments": r"""
        $$y' = y \label{growth}$$

        The solution is $y = Cx$. <!-- symode: ignore -->

        <!-- symode: solves growth -->
        $$y = 3$$ <!-- error 1 -->
        """,
}


@pytest.mark.parametrize("name", DOCUMENTS)
def test_marks(name):
    check(DOCUMENTS[name], Language.MARKDOWN)


def test_windows_line_ends_change_nothing():
    for text in DOCUMENTS.values():
        unix, windows = (read(variant, Language.MARKDOWN).problems for variant in (text, text.replace("\n", "\r\n")))
        assert [(p.ode, p.claims) for p in unix] == [(p.ode, p.claims) for p in windows]
