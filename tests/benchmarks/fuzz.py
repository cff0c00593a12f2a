"""Feed mutated documents to a reader and its writer, and report each crash, bad range and slow input.

    python -m tests.benchmarks.fuzz LANGUAGE SECONDS [SAMPLE ...] [--seed N] [--sympy]

Samples are files to mutate besides the built-in ones. With --sympy the problems are also turned into SymPy objects.
"""

import argparse
import pickle
import random
import re
import time
import traceback
from contextlib import suppress
from pathlib import Path

from symode.algebra import budget
from symode.documents import writing
from symode.documents.decoding import load
from symode.documents.model import Language, Statement
from symode.documents.reading import read
from symode.errors import InputError
from symode.notation import plain, to_sympy, unicode
from symode.notation.latex import printer as latex
from symode.notation.tree import Call, Name, Product, Relation

SLOW = 2.0
"""Seconds of processor time that no input of a few kilobytes should take."""

_TEX = r"""\newcommand{\yp}{y'} \def\d{\mathrm{d}} % symode: assume a > 0
Solve \begin{equation}\label{e} \frac{\d y}{\d x} = a y^2 \sin^2 2x, \quad y(0) = 1. \end{equation}
The general solution of \eqref{e} is \[ y = \pm\sqrt{C + \int_0^x e^{-t^2}\,dt} \] and $\yp = \ln|x|$ has
\begin{align*} y &= x \ln\left|x\right| - x + C_1 \\ &= \dfrac1x \end{align*} $(2xy+3)\,dx + x\,dy = 0$, $\dot x = -x$
"""
SAMPLES = {
    Language.ODE: [
        "function R\na = 2\n\nlogistic: y' = r*y*(1 - y/K), y(0) = y0 # comment\nassume r > 0, 0 < K < 1\n"
        "y = K*y0/(y0 + (K - y0)*exp(-r*x))\n\nxy' = y(x ln(x^2/y) + 2)\nsymmetry: xi = 0, eta = y*exp(-x)\n",
        "dy/dx = (x + cos(e^y + (x + 1) e^-x))/e^(y + x)\nhint: [f(x), x*g(y)]\nscheme: can\nway: 3\n\n"
        "(2x y + 3) dx + (x² − 1) dy = 0\nsolution: x^2 y + 3x - y = C # symode: ignore\n",
        "y' + f(x) y = g'(x)\ny = exp(-int(f(x), x)) (C ± intat(g(u), u, y))\nf(x) = |x|^0.5\nC = 3\n\n"
        "x' = y\ny' = -x\nx(0) = y'(0) = 1\nx = cos t\ny = -sin^2 2t\n\ny = x y' + y'^2\nx(T) = -2T, y(T) = -T^2\n",
        "d^2y/dx^2 + diff(x y, x) = ∫_0^x √u du + log_2 x + ½ + 3!\ny = y(0) besselj(0,x) + hyp1f1(a, b, x)\n",
    ],
    Language.XPPAUT: [
        "# model\npar a=1, b=2 c=.5e-1\ninit x=1\ny(0)=2\nx'=-a*x+f(y,2)-ica\ndy/dt=b*x^2/(1+heav(t))\n"
        "f(u,v)=u**v+log10(u)\nica=c*\\\n(x-e)\n!e=2*a\naux q=x+y\n# symode: solution x = 1, y = exp(t)\n"
        "@ total=10, t0=1, meth=rk4\ndone\n",
        "p k=1\nwiener w\ntable h % 3 0 1 t\nu[1..3]'=-u[j]\nz'=delay(z,1)+w\nv'=if(v>0)then(1)else(u1)\n"
        "s'=-k*s\nset a {k=2,\ns=1}\n\" {k=3} note\nglobal 1 s-1 {s=0}\n0=s-k\nr(t)=int{exp(-t)#r}\ni s=1\nd\n",
    ],
    Language.LATEX: [_TEX],
    Language.MARKDOWN: [
        "# Title\n\nSolve $y' = 2y$, $y(0) = 1$.\n<!-- symode: hint [0, y] -->\nThe solution is\n\n"
        "$$\ny = e^{2x}\n$$\n\n```math\n\\dot x = -x\n```\n\n- `$x$` costs $5\n> $$x = C e^{-t}$$\n",
        _TEX,
    ],
    Language.PYTHON: [
        "import sympy as sp\nx, a = sp.symbols('x a')\ny = sp.Function('y')\n"
        "ode = sp.Eq(y(x).diff(x), a*y(x)**2)  # symode: assume a > 0\nsol = sp.dsolve(ode, ics={y(0): 1})\n"
        "# Eq(y(x), 1/(1 - a*x))\nsp.checkodesol(ode, sp.Eq(y(x), -1/(a*x)))\n",
        "import numpy as np\nfrom scipy.integrate import solve_ivp, odeint\nk = 0.5\n\ndef f(t, y, k=k):\n"
        "    return -k*y + np.sin(t)\n\nr = solve_ivp(f, (0, 1), [1.0], args=(2,))\n"
        "y_exact = lambda t: np.exp(-k*t)\nodeint(lambda y, t: [y[1], -y[0]], [0, 1], np.linspace(0, 1))\n",
    ],
}
_ODD = [
    *"()[]{}|'\"^_,=<>*/+-!\\$%#:;&@.\n\r\t \0\ufeff\u00a0\u0307\ud800²₁′∂∫é😀٣",
    "\r\n",
    "9^9^9",
    "1e999",
    "0",
    "d",
]
_PIECE = re.compile(r"\\?[A-Za-z]+|\d+|\s+|.", re.DOTALL)


def mutant(rng, samples):
    sample = rng.choice(samples)
    start = rng.randrange(max(1, len(sample) - 2000))
    pieces = _PIECE.findall(sample[start : start + 2000])
    donor = _PIECE.findall(rng.choice(samples)[:2000]) or _ODD
    for _ in range(rng.choice((1, 1, 2, 3, 8, 30))):
        at, length = rng.randint(0, len(pieces)), rng.choice((1, 1, 1, 2, 4, 12))
        source = rng.randrange(len(donor))
        match rng.randrange(20):
            case 0:
                pieces[at : at + length] = ["".join(pieces[at : at + length])[:20] * rng.choice((3, 40, 1000))]
            case 1:
                del pieces[at:]
            case choice if choice < 7:
                del pieces[at : at + length]
            case choice if choice < 11:
                pieces.insert(at, rng.choice(_ODD))
            case choice:
                pieces[at : at + (choice % 2) * length] = donor[source : source + length]
    return "".join(pieces)


def exercise(text, language, with_sympy=False):
    """Raises whatever the product raises, and AssertionError for a broken promise."""
    document = read(text, language)
    placed = [*document.notices, *document.problems]
    placed += [each for problem in document.problems for each in (*problem.claims, *problem.symmetries)]
    for each in placed:
        assert 0 <= each.span.start <= each.span.end <= len(text), "a range lies outside the text"
    if document.language is not Language.ODE:
        assert all(notice.severity == "warning" or "limit" in notice.message for notice in document.notices), "an error"
    for problem in document.problems[:3]:
        work = (problem.ode, problem.claims[:3])
        assert hash(pickle.loads(pickle.dumps(work))) == hash(work), "a problem changes on its way to a worker"
        for equation in problem.ode.equations:
            assert plain.write(equation) and unicode.write(equation) and latex.write(equation)
        with suppress(InputError):
            _edit(document, problem)
        if with_sympy:
            with suppress(InputError):
                budget.within(10, _convert, problem)


def _edit(document, problem):
    ode = problem.ode
    value = Product((Name("C1"), Call("exp", (Name(ode.variable),))))
    solution = tuple(Relation(Name(unknown), value) for unknown in ode.unknowns)
    edits = [writing.insert(document, problem, [Statement("solution", solution)])]
    for claim in problem.claims[:2]:
        edits += [writing.replace(document, problem, claim, solution), writing.ignore(document, problem, claim)]
    for edit in (edit for each in edits for edit in each):
        assert 0 <= edit.span.start <= edit.span.end <= len(document.text), "an edit lies outside the text"
    if document.language in (Language.ODE, Language.XPPAUT):
        after = read(writing.edited(document.text, edits[0]), document.language)
        assert [each.ode for each in after.problems] == [each.ode for each in document.problems], "an equation changed"
        claims = after.problems[document.problems.index(problem)].claims
        assert len(claims) == len(problem.claims) + 1, "an inserted solution does not read back"


def _convert(problem):
    to_sympy.system(problem.ode)
    for claim in problem.claims[:3]:
        to_sympy.claims(claim.relations, problem.ode)
        to_sympy.rounding(claim.relations)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("language", type=Language, choices=list(Language))
    parser.add_argument("seconds", type=float)
    parser.add_argument("samples", type=Path, nargs="*")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--sympy", action="store_true")
    args = parser.parse_args()
    samples = SAMPLES[args.language] + [load(path) for path in args.samples]
    # A model goes the way that it takes in the editor, as a .ode file.
    language = Language.ODE if args.language is Language.XPPAUT else args.language
    rng, deadline = random.Random(args.seed), time.monotonic() + args.seconds
    findings, runs, slowest = {}, 0, 0.0
    while time.monotonic() < deadline:
        text, started = mutant(rng, samples), time.process_time()
        finding = None
        try:
            exercise(text, language, args.sympy)
        except Exception as error:  # noqa: BLE001 (every kind is a finding)
            frame = traceback.extract_tb(error.__traceback__)[-1]
            finding = f"{type(error).__name__} at {frame.filename}:{frame.lineno}: {str(error)[:80]}"
        seconds = time.process_time() - started
        finding = finding or ("slow" if seconds > SLOW else None)
        if finding and len(text) < len(findings.get(finding, text + " ")):
            findings[finding] = text
        runs, slowest = runs + 1, max(slowest, seconds)
    for finding, text in findings.items():
        print(f"{finding}\n    {text[:1500]!a}")
    print(f"{args.language}: {runs} inputs, {len(findings)} findings, slowest {slowest:.2f} s")
    raise SystemExit(bool(findings))


if __name__ == "__main__":
    main()
