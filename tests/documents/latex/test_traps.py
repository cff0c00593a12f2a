"""What looks like a solution and is not. Most traps come without words that we know, too."""

import pytest

from tests.documents.latex.marks import check

TRAPS = {
    "homogeneous solution": r"""
        Solve $y' + 2y = 4x$. Dropping the right side, the solution is
        $y = Ce^{-2x}$. % silent
        Hence the general solution is $y = Ce^{-2x} + 2x - 1$. % tick 1
        """,
    "homogeneous solution with its equation": r"""
        Solve \[ y'' - y = x. \]
        The equation $y'' - y = 0$ has the solution
        $y_h = Ae^x + Be^{-x}$, % tick 2
        and $y_p = -x$, % tick 1
        so $y = y_h + y_p = Ae^x + Be^{-x} - x$. % tick 1
        """,
    "exponential ansatz": r"""
        \[ y'' - 5y' + 6y = 0 \]
        \[ y = e^{mx} \] % silent
        The solution is $y = e^{\lambda x}$ for the right number. % silent
        """,
    "first-order ansatz": r"""
        \[ y' = 3y \]
        \[ y = e^{kx} \] % silent
        \[ xy' = 3y \]
        \[ y = x^a \] % silent
        """,
    "undetermined coefficients": r"""
        $y' + y = e^{2x}$ has a solution $y = Ae^{2x}$. % silent

        $y'' + 4y = \cos x$ has a solution $y = A\cos x + B\sin x$. % silent

        $y'' + y' = \cos x$ has a solution like $y = A\cos x$. % silent
        """,
    "variation of the constant": r"""
        $y' + y = x$ has the solution $y = C(x)e^{-x}$, % silent
        where $C'(x) = xe^x$, so $C(x) = (x-1)e^x + K$. % tick
        """,
    "substitution and the new equation": r"""
        \[ xy' = x + y \]
        \[ y = ux \] % silent
        \[ xu' = 1 \]
        \[ u = \ln x + C \] % tick 3
        \[ v = y/x \] % silent
        \[ y = ux = x\ln x + Cx \] % tick 1
        """,
    "integrating factor and its equation": r"""
        \[ y' + \frac{2}{x}y = x \]
        The factor satisfies $\mu' = \frac{2}{x}\mu$, so the solution is
        $\mu = x^2$. % tick 2
        Also $I = e^{2\ln x}$ and $p(x) = 2/x$. % silent
        Then $x^2y = \frac{x^4}{4} + C$. % tick 1
        """,
    "potential": r"""
        Solve $(2xy + 1)\,dx + (x^2 + 3y^2)\,dy = 0$.
        The solution has $F(x,y) = x^2y + x + h(y)$, % silent
        or $x^2y + x + h(y) = C$, % silent
        with $M = 2xy + 1$ and $F = x^2y + x + y^3$. % silent
        So $F(x,y) = x^2y + x + y^3 = C$. % tick 1
        """,
    "Euler steps": r"""
        Solve $y' = x + y$, $y(0) = 1$, with step $h = 0.1$. The solution is
        $y_1 = 1 + 0.1(0 + 1) = 1.1$, $y_2 = 1.22$, % silent
        $y_{n+1} = y_n + h(x_n + y_n)$, % silent
        $y = 1.362$, $y(0.3) \approx 1.362$. % silent
        """,
    "tangent and Taylor polynomial": r"""
        \[ y' = x + y^2, \quad y(0) = 1 \]
        \[ y = 1 + x \] % silent
        \[ y = 1 + x + \frac32 x^2 \] % silent
        \[ y = 1 + x + \frac32 x^2 + \cdots \] % silent
        """,
    "isoclines": r"""
        \[ y' = x^2 + y^2 \]
        \[ x^2 + y^2 = c \] % silent

        \[ y' = x - y \]
        \[ y = x - c \] % silent
        Solutions are flat on $y = x$. % silent
        """,
    "asymptotes": r"""
        Every solution of $y' = 2 - y + e^{-x}$ approaches $y = 2$. % silent

        The solution of $y' + y = x$, $y(0) = 5$ has the asymptote $y = x - 1$. % silent

        The solution of $y' = y^2$, $y(0) = 1$ blows up at $x = 1$. % silent
        """,
    "orthogonal trajectories": r"""
        \[ y' = -\frac{x}{2y} \]
        \[ y = cx^2 \] % silent
        """,
    "multiple choice in a list": r"""
        The general solution of $y' = 2y$ is
        \begin{enumerate}
          \item $y = Ce^{2x}$ % tick
          \item $y = Ce^{-2x}$ % silent
          \item $y = Ce^{x}$ % silent
        \end{enumerate}
        """,
    "multiple choice in sentences": r"""
        Let $y' = 2y$.
        \begin{itemize}
          \item Its general solution is $y = Ce^{2x}$. % tick
          \item Its general solution is $y = Ce^{3x}$. % silent
        \end{itemize}
        """,
    "multiple choice by commands": r"""
        Solve $y' = 2y$.
        \begin{multipleChoice}
          \choice{$y = Ce^{3x}$} % silent
          \choice[correct]{$y = Ce^{2x}$} % tick
        \end{multipleChoice}
        """,
    "multiple choice by typed letters": r"""
        微分方程 $y' = 2y$ 的通解为（ ）

        A. $y = Ce^{x}$ % silent
        B. $y = Ce^{2x}$ % tick

        Die Lösung von $y' = 3y$ ist \\
        (a) $y = Ce^{x}$ \quad (b) $y = Ce^{4x}$ % silent
        """,
    "multiple choice in a row": r"""
        Which of these solves $y' = 2y$?
        \[ y = Ce^{x}, \qquad y = Ce^{3x} \] % silent
        """,
    "multiple choice in one display, in a language that we do not know": r"""
        Zein da $y' = 2y$ ekuazioaren ebazpena
        \[ \text{(a) } y = Ce^{2x} \qquad \text{(b) } y = Ce^{3x} \qquad \text{(c) } y = Ce^{-2x} \]
        """,
    "a question": r"""
        Is $y = Ce^{3x}$ a solution of $y' = 2y$? % silent

        Decide whether $y = Ce^{3x}$ solves $y' = 2y$. % silent

        ¿Es $y = Ce^{3x}$ solución de $y' = 2y$? % silent

        Prüfen Sie, ob $y = Ce^{3x}$ eine Lösung von $y' = 2y$ ist. % silent

        Является ли $y = Ce^{3x}$ решением уравнения $y' = 2y$. % silent
        """,
    "a question and its answer": r"""
        \begin{exercise} Is $y = Ce^{3x}$ a solution of $y' = 2y$? \end{exercise} % silent
        \begin{solution} Put $y = Ce^{3x}$ in. The sides differ. \end{solution} % silent
        """,
    "a denial": r"""
        Note that $y = Ce^{3x}$ is not a solution of $y' = 2y$. % silent

        For $y' = y^2$, a student writes the solution $y = \frac{1}{x + C}$. % silent
        """,
    "the answer to a neighbouring exercise": r"""
        \begin{exercise} Solve $y' = 2y$. \end{exercise}
        \begin{exercise} Solve $y' = 3y$. \end{exercise}
        \begin{solution} $y = Ce^{2x}$ \end{solution} % silent
        """,
    "the answer to an exercise in words": r"""
        \begin{exercise} Solve $y' = 2y$. \end{exercise}
        \begin{exercise} A quantity grows at three times its size. Find it. \end{exercise}
        \begin{solution} $y = Ce^{3x}$ \end{solution} % silent
        """,
    "the answer to an equation that we cannot read": r"""
        Solve $y' = 2y$. The solution is $y = Ce^{2x}$. % tick
        Now solve $\myder{y} = 3y$. The solution is $y = Ce^{3x}$. % silent

        Solve $y' = 2y$. Then solve $(D - 4)y = 0$. The solution is $y = Ce^{4x}$. % silent
        """,
    "a case": r"""
        Solve $y' = y^n$, $y(0) = 1$. If $n = 1$, the solution is $y = e^x$.

        The solution of $y' = ky$ for $k = 2$ is $y = Ce^{2x}$. % tick

        The solution of $y' = ay$, if the rate is three, is $y = Ce^{3x}$. % silent
        """,
    "a known function in disguise": r"""
        The solution of $y' + y = u(t - 1)$ is $y = u(t - 1)(1 - e^{1 - t}) + Ce^{-t}$. % silent

        The solution of $y' + y = f(x)$, where $f(x) = 1$, is $y = 1 + Ce^{-x}$. % silent
        """,
    "an abbreviation": r"""
        The solution of $mx'' + kx = 0$ is $x = A\cos\omega t + B\sin\omega t$. % silent

        The solution of $mu'' + ku = 0$ is $u = A\cos\omega t$, where $\omega = \sqrt{k/m}$. % tick
        """,
    "a particular integral on the way": r"""
        Solve $y' + y = x$, $y(0) = 3$. One solution is $y = x - 1$. % silent
        So $y = x - 1 + Ce^{-x}$, % tick
        and the solution is $y = x - 1 + 4e^{-x}$. % tick
        """,
    "other initial values": r"""
        The solution of $y' = y$, $y(0) = 1$ is $y = e^x$. % tick

        Starting from two, the solution is $y = 2e^x$. % silent

        With $y(0) = 3$ the solution is $y = 3e^x$. % tick
        """,
    "algebra on the side": r"""
        \[ y' = \frac{xy + 1}{y}, \quad y(0) = 1 \]
        \[ \frac{xy + 1}{y} = x + \frac1y \] % silent
        """,
    "units": r"""
        The solution of $v' = -v$, $v(0) = 5$ is $v = 5e^{-t}\,\mathrm{m}/\mathrm{s}$.

        The solution of $h' = -h$, $h(0) = 5$ is $h = 5e^{-t}\,\mathrm{m}$. % tick
        """,
    "a solution in pieces": r"""
        The solution of $y' = |x|$ is
        \[ y = \begin{cases} x^2/2 + C & x \ge 0 \\ -x^2/2 + C & x < 0 \end{cases} \] % silent
        """,
    "commented-out text": r"""
        Solve $y' = 2y$.
        % The solution is $y = Ce^{3x}$.
        \iffalse The solution is $y = Ce^{4x}$. \fi
        \begin{comment} The solution is $y = Ce^{5x}$. \end{comment}
        \begin{verbatim} The solution is $y = Ce^{6x}$. \end{verbatim}
        The solution is \verb|$y = Ce^{7x}$| $y = Ce^{2x}$. % tick
        """,
    "curves that solutions meet": r"""
        For $y' = y^2 - x$, $y(0) = 1$, the solution stays above $y = x^3$. % silent

        For $y' = \sin(xy)$, on $y = 2x^2$ the solutions are steep. % silent
        """,
    "another family after the solution": r"""
        From $y' = y$ we get $y = Ce^x$. % tick
        It is worth comparing how fast these grow with the members of the family $y = Cx^2$. % silent

        Now a body falls through oil. The general solution is $y = A + B\sin x$. % silent
        """,
    "a number to be found": r"""
        Find $a$ so that $y = \frac{1}{ax + 1}$ solves $y' = -y^2$. % silent
        """,
    "differentiation in a book on calculus": r"""
        Let $f(x) = x^2 + 1$. Then $f'(x) = 2x$ and $f(0) = 1$.
        Next take $f(x) = x^3 + 1$. % silent
        """,
    "the product rule is no equation to satisfy": r"""
        As $\frac{d}{dx}(xy) = xy' + y$, the solution is $y = C\sin x$. % silent
        """,
    "a step function": r"""
        The solution of $y' + y = H(t)$ is $y = H(t)(1 - e^{-t}) + Ce^{-t}$. % silent
        """,
    "an approximation": r"""
        Zein da $\ddot\theta + \sin\theta = 0$? Solution: $\theta = A\cos t + B\sin t$. % silent

        The solution of $\epsilon y' + y = x$, $y(0) = 1$ is $y = x + e^{-x/\epsilon}$. % silent

        A least-squares fit to the solution of $y' = -2y$, $y(0) = 1$ is $y = 0.98e^{-1.9t}$. % silent
        """,
    "a variant of a problem that is solved": r"""
        The general solution of $y' = ky$ is $y = Ce^{kx}$. % tick
        For decay, the solution is $y = Ce^{-kx}$. % silent

        The general solution of $u' = u$ is $u = Ce^{x}$. % tick
        Reversing time, the solution is $u = Ce^{-x}$. % silent

        The solution of $v' = 4v$, $v(0) = 1$ is $v = e^{4t}$. % tick
        Now start at three. The solution is $v = 3e^{4t}$. % silent
        """,
    "an instruction to judge": r"""
        In each case determine whether the function is a solution.
        \begin{enumerate}
          \item $y' = 2y$; $y = Ce^{3x}$ % silent
          \item The solution of $y' = -y$ is $y = Ce^{x}$. % silent
        \end{enumerate}
        """,
    "an instruction above a row of exercises": r"""
        Decide whether the given function solves the equation.
        \begin{exercise} $y' = 2y$, \quad $y = Ce^{2x}$ \end{exercise} % tick
        \begin{exercise} $y' = 5y$, \quad $y = Ce^{4x}$ \end{exercise} % silent
        """,
    "true or false": r"""
        Wahr oder falsch:
        \begin{itemize} \item $y = e^{2x}$ ist eine Lösung von $y' = y$. \end{itemize} % silent
        """,
    "a mistake to be found": r"""
        Find the mistake. Solve $y' = 3y$. We get $\ln y = 3x + C$.
        So the solution is $y = e^{3x} + C$. % silent
        """,
    "columns to be matched": r"""
        \begin{tabular}{ll}
          $y' = 2y$ & $y = Ce^{4x}$ \\ % silent
          $y' = 3y$ & $y = Ce^{2x}$ \\ % silent
          $y' = 4y$ & $y = Ce^{3x}$ % silent
        \end{tabular}
        """,
    "the answer to the item above": r"""
        \begin{enumerate}
          \item $y' = 3y$ \hfill ($y = Ce^{3x}$) % tick
          \item $y' = -3y$ \hfill ($y = Ce^{3x}$) % silent
        \end{enumerate}
        """,
    "a normal to the curve": r"""
        A curve has $y' = 2x + 1$, $y(1) = 5$. Find its normal there.
        Answer: $y = -\frac13x + \frac{16}{3}$. % silent
        """,
    "other units": r"""
        The solution of $i' = -2i$, $i(0) = 0.005$ is $i = 5e^{-2t}\ \text{mA}$. % silent

        The solution of $P' = P - 1000$, $P(0) = 5000$ is $P = 1 + 4e^{t}$ thousand. % silent
        """,
    "a piece away from the initial point": r"""
        Another solution of $y' = 3y^{2/3}$, $y(0) = 0$ is $y = (x-1)^3$ for $x \ge 1$. % silent

        Later on, the solution of $u' = \operatorname{sgn}(t - 1)$, $u(0) = 0$ is $u = t - 2$. % silent
        """,
    "a long formula broken in two": r"""
        The solution of $y' = y + 2x$ is
        \[ y = Ce^x - 2x \] % silent
        \[ - 2. \]

        Solve $u' = 3u$ $+ 3$. The solution is $u = Ce^{3x} - 1$. % silent
        """,
    "the answer to an equation with partial derivatives": r"""
        Solve $y' = 2y$. Solve $\frac{\partial y}{\partial x} = y$. The solution is $y = Ce^x$. % silent
        """,
    "a formula with two readings": r"""
        The solution of $y' = 2(x+1)\cos(x^2+2x+1)$ is $y = \sin(x+1)^2 + C$. % silent

        The solution of $u' = 2\cos 2x$ is $u = \sin 2\cdot x + C$. % silent
        """,
    "a table with the solutions first": r"""
        \[ \begin{array}{ll}
          y = Ce^{x} & y' = y \\ % tick 2
          y = Ce^{2x} & y' = 2y % tick 3
        \end{array} \]
        """,
}


@pytest.mark.parametrize("name", TRAPS)
def test_a_trap_gives_no_error(name):
    check(TRAPS[name])
