"""Right solutions get ticks and misprints get errors, under the right equation, in many styles and languages."""

import pytest

from symode.documents.model import Language
from symode.documents.reading import read
from symode.notation.latex.printer import write
from symode.workers.checking import check_claim
from tests.documents.latex.marks import check, source

DOCUMENTS = {
    "running text": r"""
        Consider
        \[ y' = 2xy. \]
        Its general solution is
        \[ y = Ce^{x^3}. \] % error 2
        """,
    "one law after another": r"""
        Tea cools by $T' = -k(T - a)$, and hence $T(t) = a + Ce^{-kt}$. % tick 1
        A stone falls by $\dot v = g - bv$, $v(0) = 0$, and one finds
        \[ v(t) = \frac{g}{b}\left(1 - e^{bt}\right). \] % error 2
        """,
    "the initial value as the constant": r"""
        $\dot V = aV(1 - V/K)$ yields $V = \frac{K V_0}{V_0 + (K - V_0)e^{at}}$. % error

        The solution of $\dot N = -\lambda N$ is $N(t) = N(0)e^{\lambda t}$. % error

        The solution of $\frac{d[A]}{dt} = -k[A]$ is $[A] = [A]_0e^{-kt}$. % tick
        """,
    "notations of physics": r"""
        $\mu\frac{dg}{d\mu} = -g^3$ has the solution $g^2(\mu) = \frac{1}{C + 2\ln\mu}$. % tick

        $x^2y'' + xy' + x^2y = 0$ has the solution $y = c_1J_0(x) + c_2Y_0(x)$. % tick

        $\psi'' = -2E\psi$ has the solution $\psi = A\cos kx + B\sin kx$, with $k = \sqrt{2E}$. % tick

        $$\frac{d^{}u}{dt} = 4u$$ $$\eqalign{u &= c{{\bf{e}}^{4t}} \cr}$$ % tick
        """,
    "a table of answers": r"""
        \begin{tabular}{ll}
          $y' = ky$ & $y = Ce^{kx}$ \\ \hline % tick 2
          $y' = y^2$ & $y = \frac{1}{x + C}$ % error 3
        \end{tabular}
        """,
    "typed letters after a colon": r"""
        \begin{problem} Solve: (a) $y' = 3y$; (b) $y' = -y$. \end{problem}
        \begin{solution} (a) $y = Ce^{3x}$; % tick
        (b) $y = Ce^{-2x}$. \end{solution} % error
        """,
    "the sum of the parts": r"""
        We solve $y' + 2y = 4x$. The homogeneous solution is $y = Ce^{-2x}$. A line is found at once.
        Putting it together, the general solution is $y = Ce^{-2x} + 2x + 1$. % error
        """,
    "a discharge after the charge": r"""
        On a $\tau\dot u + u = E$ avec $u(0) = 0$. La solution est $u(t) = E(1 + e^{-t/\tau})$. % error
        Lors de la décharge, la solution est $u(t) = Ee^{-t/\tau}$. % silent
        """,
    "a set of maps": r"""
        \begin{exo} Résoudre $(1+x^2)y' + 2xy = 1$. \end{exo}
        \begin{corrige}
        \[ \mathcal S = \left\{ x \mapsto \frac{x + K}{1 - x^2} \;\middle|\; K \in \mathbb R \right\} \] % error
        \end{corrige}

        Les solutions de $y' - 3y = 6$ sont les $f(x) = Ce^{3x} - 2$. % tick
        On a donc $f(x) = 3e^{3x} - 2$. % tick
        """,
    "an Italian si that asks nothing": r"""
        Risolvere $y' = (1+y^2)\cos x$, $y(0) = 0$. Si ha $\arctan y = \sin x + c$, da cui % tick
        \[ y(x) = \tan(\cos x). \] % error
        """,
    "a reference over a distance": r"""
        \begin{equation}\label{a} y' = y^2 \end{equation}
        \begin{equation}\label{b} y' = -y^2 \end{equation}
        \section{Later}
        The solution of \eqref{a} is $y = \frac{1}{C - x}$. % tick 1
        Also $y = \frac{1}{C + x^2}$ solves \eqref{b}. % error 2
        """,
    "labels on rows": r"""
        \begin{align}
          y' &= y \label{one} \\
          y' &= 2y \label{two}
        \end{align}

        The solution of \cref{one} is $y = C\sin x$. % error 2
        """,
    "one equation with three conditions": r"""
        \begin{example}
        \begin{enumerate}
          \item\label{a} Solve $y' = -x/y$.
          \item\label{b} Solve $y' = -x/y$, $y(0) = 1$.
          \item\label{c} Solve $y' = -x/y$, $y(0) = -2$.
        \end{enumerate}
        \begin{solution}
        \ref{a} Here $yy' = -x$ and $x^2 + y^2 = c$. % tick 3

        \ref{b} The solution is $y = \sqrt{1 - x^2}$. % tick 4

        \ref{c} The solution is $y = -\sqrt{2 - x^2}$. % error 5
        \end{solution}
        \end{example}
        """,
    "the solution comes first": r"""
        Show that $y = x^2 + Cx$ is a solution of $xy' = y + x^2$. % tick

        \begin{problem} Verify that $y = e^{2x} + 1$ solves $y' = 3y - 3$. \end{problem} % error
        \begin{problem} Let $y = x\sin x$. % tick
        Compute both sides of $xy' - y = x^2\cos x$. \end{problem}
        """,
    "parallel lists": r"""
        \section*{Exercises}
        \begin{enumerate}
          \item $y' = y$
          \item $y' = 2y$, $y(0) = 3$
          \item Explain uniqueness.
          \item $y' = x$
        \end{enumerate}
        \section*{Answers}
        \begin{enumerate}
          \item $y = Ce^x$ % tick 3
          \item $y = 4e^{2x}$ % error 4
          \item See the text.
          \item $y = \sin x + C$ % error 6
        \end{enumerate}
        """,
    "a list answered by typed letters": r"""
        \begin{exercise} Solve:
        \begin{tasks}(2)
          \task $y' = y$
          \task $x\,dx + y\,dy = 0$
          \task $y' = \cos x$
        \end{tasks}
        \end{exercise}
        \printedanswer{%
        a) $y = Ce^x$ \quad % tick 3
        b) $x^2 - y^2 = C$ \quad % error 4
        c) $y = \sin x + C$ % tick 5
        }
        """,
    "answers to selected exercises": r"""
        \begin{enumerate}
          \item $y' = y$
          \item $y' = 2y$
          \item $y' = x^2$
        \end{enumerate}
        \paragraph{Answers.}
        \begin{enumerate}
          \item[1.] $y = Ce^x$ % tick 2
          \item[3.] $y = x^3 + C$ % error 4
        \end{enumerate}
        """,
    "three exercises, then three solutions": r"""
        \begin{exo} $y' = y$ \end{exo}
        \begin{exo} $y' = 1 + y^2$ \end{exo}
        \begin{exo} $y' = x$ \end{exo}
        \begin{corrige} $y = Ce^x$ \end{corrige} % tick 1
        \begin{corrige} $y = \tan(2x + C)$ \end{corrige} % error 2
        \begin{corrige} $y = x^2/2 + C$ \end{corrige} % tick 3
        """,
    "numbered headings": r"""
        \subsection*{Aufgabe 1}
        Lösen Sie $\dot x = -x$, $x(0) = 2$.
        \subsection*{Aufgabe 2}
        Lösen Sie $\dot x = t x$.
        \subsection*{Lösung 1}
        $x(t) = 2e^{t}$ % error 2
        \subsection*{Lösung 2}
        $x(t) = c\,e^{t^2/2}$ % tick 4
        """,
    "a solution that refers to its exercise": r"""
        \begin{exercise}\label{ex:a} Solve $y' = 4y$. \end{exercise}
        \begin{exercise} Solve $y' = x$. \end{exercise}
        \chapter{Back matter}
        \begin{solution}[to \ref{ex:a}] $y = Ce^{x} + x$ \end{solution} % error 1
        """,
    "the exam class": r"""
        \begin{questions}
        \question[5] Solve $y' + y = 1$, $y(0) = 0$.
        \begin{solution} $y = 1 + e^{-x}$ \end{solution} % error 2
        \question Solve each.
        \begin{parts}
        \part $y' = 2x$
        \begin{solution} $y = x^2 + C$ \end{solution} % tick 6
        \part $y' = y$
        \begin{solution} $y = e^x + C$ \end{solution} % error 8
        \end{parts}
        \end{questions}
        """,
    "arguments of a command": r"""
        \worked{first}{Solve $y' = 3x^2$.}{We get $y = x^2 + C$.} % error 1
        \worked{second}{A tank drains.}{We get $y = Ce^{-x}$.} % silent
        """,
    "two bare groups": r"""
        {
        $y' = \cos x$, with $y(0) = 1$
        }
        {
        $y = \sin x$ % error 2
        }
        """,
    "bold headings": r"""
        \noindent\textbf{Example 1.} Solve $y' = -y$.

        \noindent\textbf{Solution.} We separate and find $y = C - e^{-x}$. % error 1

        \noindent\textbf{Example 2.} A body cools.

        \noindent\textbf{Solution.} We find $y = 20 + Ce^{-x}$. % silent
        """,
    "steps in a list": r"""
        \begin{example} Solve $y' + 3y = e^{-x}$.
        \begin{enumerate}
          \item Multiply to get $(e^{3x}y)' = e^{2x}$.
          \item Integrate to get $e^{3x}y = \frac12 e^{2x} + C$. % tick 1
          \item Divide to get $y = \frac12 e^{x} + Ce^{-3x}$. % error 1
        \end{enumerate}
        \end{example}
        """,
    "German": r"""
        \begin{aufgabe}
          Bestimmen Sie die L\"osung des Anfangswertproblems
          \[ y'(t) = -0{,}5\,y(t), \qquad y(0) = 4. \]
        \end{aufgabe}
        \begin{loesung}
          Trennung der Ver\"anderlichen liefert
          \begin{align*}
            \ln|y| &= -0,5t + c \\ % tick 3
            \Rightarrow\quad y(t) &= 4\,\mathrm{e}^{0{,}5t}. % error 3
          \end{align*}
        \end{loesung}
        """,
    "French": r"""
        On considère l'équation $(E) : y' + 2y = 4$.
        Les solutions de $(E)$ sont les fonctions $x \mapsto \lambda e^{-2x} + 2$, $\lambda \in \mathbb{R}$. % tick 1

        Montrer que $f(x) = (x + k) e^{2x}$ est solution de $y' - y = e^x$. % error

        Soit $y' = 1 - y^2$. La solution générale est $y = \operatorname{th}(x + C)$. % tick
        """,
    "Spanish": r"""
        \begin{ejemplo} Resolver $y' = y\cos x$ con la condición $y(0) = 1$.

        Separando, $\ln y = \operatorname{sen} x + C$. % tick 1
        Por tanto la solución es $y = e^{2\sen x}$. % error 1
        \end{ejemplo}
        """,
    "Portuguese": r"""
        \textbf{Exercício 1.} Resolva $\dfrac{dy}{dx} = 1 + y^2$.

        \textbf{Resposta:} $y = \operatorname{tg}(x + c) \quad \text{e} \quad c \in \mathbb{R}$ % tick 1
        """,
    "Italian": r"""
        Risolvere il problema di Cauchy
        \[ \begin{cases} y' = xy^2 \\ y(0) = 1 \end{cases} \]
        La soluzione è $y(x) = \dfrac{2}{1 - x^2}$. % error 2
        """,
    "Russian": r"""
        \textbf{Пример 1.} Решить уравнение $y' \ctg x + y = 2$, $y|_{x=0} = -1$.

        \textbf{Решение.} Общее решение: $y = 2 + C\cos x$. % tick 1

        \textbf{Ответ:} $y = 2 - 4\cos x$. % error 1
        """,
    "Chinese": r"""
        求微分方程 $\frac{\mathrm{d}y}{\mathrm{d}x} = 2xy$ 的通解。

        分离变量得 $\frac{\mathrm{d}y}{y} = 2x\,\mathrm{d}x$，故通解为 $y = C\mathrm{e}^{2x^2}$。 % error 1
        """,
    "a near miss in a language that we do not know": r"""
        Hartu $y' + y = x$ ekuazioa. Orduan hau lortzen dugu
        $y = x + 1 + Ce^{-x}$. % error 1
        """,
    "a line that follows one that holds, in a language that we do not know": r"""
        Hartu $y' = y^2$ ekuazioa. Orduan $-\frac1y = x + C$, % tick 1
        eta beraz $y = \sin(x) - C$. % error 1
        """,
    "neither, in a language that we do not know": r"""
        Hartu $y' = y^2$ ekuazioa. Beste kurba bat $y = \sin(x) - C$ da. % silent
        """,
    "second order": r"""
        The solution of $\ddot x + 4x = 0$, $x(0) = 1$, $\dot x(0) = 2$ is
        $x = \cos 2t + \sin 2t$. % tick

        The solution of $y'' + 4y = 0$ with $y(0) = y'(0) = 1$ is
        $y = \cos 2x + \sin 2x$. % error
        """,
    "one wrong term of two": r"""
        The general solution of $y'' - 3y' + 2y = 0$ is $y = C_1e^x + C_2e^{3x}$. % error
        """,
    "a caption in between": r"""
        Take $y' = y$.
        \begin{figure} \caption{The field of $y' = x$.} \end{figure}
        The general solution is $y = C\cos x$. % error 1
        """,
    "systems": r"""
        \[ \left\{ \begin{aligned} x' &= y \\ y' &= -x \end{aligned} \right. \]
        The solution is $x = A\cos t + B\sin t$, $y = B\cos t - A\sin t$. % tick 1

        \section{Another}
        Solve $u' = v$ and $v' = u$, with $u(0) = 1$, $v(0) = 0$.
        The solution is $u = \cosh t$ and $v = -\sinh t$. % error 5
        """,
    "Greek and subscripted unknowns": r"""
        The solution of $\dot\theta = -\theta$ is $\theta(t) = \theta_0 e^{-t}$. % tick

        The solution of $\frac{dN_1}{dt} = -\lambda N_1$ is $N_1 = Ce^{\lambda t}$. % error

        The solution of $L\frac{di}{dt} + Ri = 0$ is $i = I_0 e^{-Rt/L}$. % tick
        """,
    "the variable only in the answer": r"""
        The solution of $y' = -y$ is $y = Ce^{-t}$. % tick

        The solution of $u' = 2u$ is $u(r) = Ce^{2r}$. % tick
        """,
    "sets, signs and chains": r"""
        Solve $yy' = x$. Then $y = \pm\sqrt{x^2 + C}$. % tick

        Solve $y' = y^2$. The solutions are $\{y = \frac{1}{C - x}, y \equiv 0\}$. % tick

        Solve $y' = 2x$. The solution is
        \begin{align*}
          y &= \int 2x\,dx \\
            &= x^2 \\
            &\quad + x + C. % error 5
        \end{align*}
        """,
    "parametric": r"""
        For $x = y'^2$ we find $x = p^2$, $y = \frac23 p^3 + C$. % silent
        \[ x = p^2, \quad y = \frac23 p^3 + C \] % tick
        """,
    "a real cube root": r"""
        The solution of $y' = 1/y^2$, $y(0) = -1$ is $y = \sqrt[3]{3x - 1}$. % tick
        """,
    "rounded": r"""
        The solution of $y' = y\ln 2$, $y(0) = 10/3$ is $y = 3.33e^{0.693t}$. % tick
        """,
    "conditions after the general solution": r"""
        \begin{example} Solve $y' = 2y$. Here $y = Ce^{2x}$. % tick
        Now require $y(0) = 5$. The solution is $y = 6e^{2x}$. % error 1
        \end{example}
        """,
    "a step that was miscalculated": r"""
        \begin{example} Solve $y' = 2xy$. Separate: $\frac{dy}{y} = x\,dx$.
        The solution is $y = Ce^{x^2/2}$. % error 1
        \end{example}
        """,
    "comments": r"""
        \begin{equation}\label{growth} y' = y \end{equation}
        \[ y' = x \]
        % symode: solves growth
        \[ y = 7 \] % error 1
        The solution is $y = x^3 + C$. % symode: ignore
        % symode: ignore
        The solution is $y = x^4 + C$. % silent
        """,
}


@pytest.mark.parametrize("name", DOCUMENTS)
def test_marks(name):
    check(DOCUMENTS[name])


def problems(text):
    return read(source(text), Language.LATEX).problems


def test_an_error_knows_its_correction_and_the_last_line_that_holds():
    (problem,) = problems(r"""
        Take $xy' + 4y = x$. Then $\ln|x| + y = C$ is no use, but $x^4y = \frac{x^5}{5} + C$.
        Then $x^4y - C = \frac{x^5}{5}$.
        Hence $y = \frac{x}{6} + \frac{C}{x^4}$.
        """)
    claim = problem.claims[-1]
    report = check_claim(problem.ode, claim)
    assert write(report.correction[0]) == r"y = \frac{x}{5} + \frac{C}{x^4}"
    assert write(claim.previous[report.last_holding].relations[0]) == r"x^4 y - C = \frac{x^5}{5}"


def test_comments_give_assumptions_and_hints():
    first, second = problems(r"""
        \[ y' = a y \]
        % symode: assume a > 0

        % symode: hint [0, *]
        \[ y' = x y \]
        """)
    assert [write(assumption) for assumption in first.ode.assumptions] == ["a > 0"]
    assert first.options.hint is None
    assert second.options.hint.eta == "*"


def test_a_faulty_comment_gets_a_warning():
    document = read("$y' = y$\n$y = x$ % symode: solves nowhere\n% symode: frobnicate\n", Language.LATEX)
    assert [notice.severity for notice in document.notices] == ["warning", "warning"]
    assert "nowhere" in document.notices[0].message
    assert not document.problems[0].claims


def test_an_ignored_equation_is_no_problem():
    assert not problems("$x' = x - vt$ % symode: ignore")


def test_infinitesimals_are_a_claim_only_where_the_words_say_so():
    (problem,) = problems(r"$y' = y/x$ has the symmetry $\xi = x, \eta = y$. Put $\xi = x + y, \eta = x - y$.")
    assert [(write(claim.xi), write(claim.eta)) for claim in problem.symmetries] == [("x", "y")]


@pytest.mark.parametrize(
    "formula",
    [
        r"\frac{d}{dx} x^2 = 2x",
        "y'(t) = y(t - 1)",
        r"\mathbf{x}' = A\mathbf{x}",
        r"u_t = \partial_x u",
        "v = x'",
        "y'(0) = 1",
    ],
)
def test_what_is_no_ode_is_passed_over_in_silence(formula):
    document = read(f"${formula}$", Language.LATEX)
    assert (document.problems, document.notices) == ((), ())
