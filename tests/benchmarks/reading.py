"""How fast the problems of a long chapter are found: at first, after an edit, and at ten times the length.

    python -m tests.benchmarks.reading [FILE.tex ...]

Without files, it writes a chapter of 5,000 lines in which no two examples have the same formulas, and the same in
Markdown. Times are processor time, the median of five runs. Each first reading is in a new process.
"""

import gc
import statistics
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from symode.documents.decoding import load
from symode.documents.model import Language
from symode.documents.reading import language_of, read

LATEX = r"""\subsection{A linear equation}
The method of the last section applies whenever the unknown $y$ and its derivative
appear to the first power only, and the coefficients are functions of $x$ alone.

\begin{example}\label{ex:N}
Solve the initial value problem
\begin{equation}\label{eq:N}
  \D{y} + Ny = e^{x}, \qquad y(0) = N.
\end{equation}
\begin{solution}
The integrating factor is $\mu = e^{Nx}$, and \emph{multiplying} \eqref{eq:N} by it gives
\begin{align*}
  \frac{d}{dx}\left(e^{Nx} y\right) &= e^{(N + 1)x}, \\
  e^{Nx} y &= \frac{1}{N + 1} e^{(N + 1)x} + C.
\end{align*}
% The constant is fixed below.
We now use the initial value to fix the constant $C$, which can be done
at any stage of the work. So the solution is
\[
  y = \frac{e^{x}}{N + 1} + \left(N - \frac{1}{N + 1}\right) e^{-Nx}.
\]
Its second term dies away as $x \to \infty$.
\end{solution}
\end{example}

"""
MARKDOWN = r"""## Example N

The method of the last section applies whenever the unknown $y$ and its derivative
appear to the first power only. Solve the initial value problem

$$
\D{y} + Ny = e^{x}, \qquad y(0) = N.
$$

**Solution.** The integrating factor is $\mu = e^{Nx}$, and *multiplying* by it gives

$$
e^{Nx} y = \frac{1}{N + 1} e^{(N + 1)x} + C.
$$

We now use the initial value to fix the constant $C$. So the solution is

$$y = \frac{e^{x}}{N + 1} + \left(N - \frac{1}{N + 1}\right) e^{-Nx}.$$

Its second term dies away as $x \to \infty$.

"""
RUNS = 5


def chapter(example, lines):
    examples = (example.replace("N", str(number + 2)) for number in range(lines // example.count("\n") + 1))
    return "\\newcommand{\\D}[1]{\\frac{d#1}{dx}}\n" + "".join(examples)


def timed(text, language, path):
    start = time.process_time()
    document = read(text, language, path)
    return time.process_time() - start, document


def measure(text, language, path):
    """Seconds for the first reading and after a digit is typed into the middle equation, and what was found."""
    read("", language)
    gc.freeze()
    gc.set_threshold(20_000)  # as in the server
    first, document = timed(text, language, path)
    at = document.problems[len(document.problems) // 2].span.end if document.problems else 0
    again = [timed(text[:at] + " + " + "1" * n + text[at:], language, path)[0] for n in range(1, RUNS + 1)]
    return first, statistics.median(again), len(document.problems), sum(len(p.claims) for p in document.problems)


def report(name, text, language, path=None, runs=RUNS):
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        results = [pool.submit(measure, text, language, path).result() for _ in range(runs)]
    first, again, problems, claims = map(statistics.median, zip(*results, strict=True))
    lines = text.count("\n")
    print(f"{name:28}{lines:8,}{problems:10,}{claims:8,}{first * 1000:10.0f}{again * 1000:15.0f}")


def main():
    print(f"{'':28}{'lines':>8}{'problems':>10}{'claims':>8}{'first, ms':>10}{'after edit, ms':>15}")
    for path in map(Path, sys.argv[1:]):
        report(path.name, load(path), language_of(path), path)
    for language, example in () if sys.argv[1:] else ((Language.LATEX, LATEX), (Language.MARKDOWN, MARKDOWN)):
        report(language.value, chapter(example, 5_000), language)
        report(f"{language.value}, ten times as long", chapter(example, 50_000), language, runs=1)


if __name__ == "__main__":
    main()
