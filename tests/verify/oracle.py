"""Whether a claim for a first-order equation holds on some region, by SymPy's `diff` and mpmath alone.

A mutant can be true, as when the sign of a square root changes. This slow judge shares nothing with odetest, and tells
such mutants from false ones.
"""

import random

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

from symode.algebra.budget import attempt

X, Y, P, T = sp.symbols("X Y P T_", real=True)
C1 = sp.Symbol("C1", real=True)
STARTS = {X: sp.Symbol("X0", real=True), Y: sp.Symbol("Y0", real=True), T: sp.Symbol("T0", real=True)}
LIBRARY = {
    "airyaiprime": lambda z: mpmath.airyai(z, 1),
    "airybiprime": lambda z: mpmath.airybi(z, 1),
    "DiracDelta": lambda z: 0,
    "quad": lambda f, ends: mpmath.quad(f, ends, method="gauss-legendre", maxdegree=2),
}


def holds_somewhere(equation, claim, unknown, *, points=40, seconds=4):
    """True, False, or None if it cannot tell. Complex points count only where there are no real ones."""
    with mpmath.workdps(40):
        return attempt(seconds, _judge, equation, claim, unknown, points)


def _plain(expression, unknown):
    def example(call):
        rng = random.Random(call.name)
        return 2 + sp.sin(sum(rng.randint(3, 9) * arg for arg in call.args) / 11 + rng.randint(1, 5))

    (x,) = unknown.args
    names = {unknown.diff(x): P, unknown: Y, x: X, sp.Symbol("T"): T, sp.Symbol("C1"): C1}
    concrete = expression.xreplace(names).replace(lambda part: isinstance(part, AppliedUndef), example)
    return _definite(concrete.doit(integrals=False), STARTS)


def _definite(expression, starts):
    if isinstance(expression, sp.Integral):
        *inner, (variable, *ends) = expression.limits
        *lower, upper = (_definite(end, starts) for end in ends or [variable])
        lower = lower[0] if lower else upper.xreplace(starts)
        integrand = _definite(
            sp.Integral(expression.function, *inner) if inner else expression.function, {**starts, variable: lower}
        )
        u = sp.Dummy("u", real=True)
        return sp.Integral(integrand.xreplace({variable: u}), (u, lower, upper))
    if not expression.has(sp.Integral):
        return expression
    return expression.func(*(_definite(part, starts) for part in expression.args))


def _judge(equation, claim, unknown, points):
    terms = sp.Add.make_args(_plain(equation, unknown))
    relations = [_plain(relation.lhs - relation.rhs, unknown) for relation in claim]
    dependent = [Y, T][: len(relations)]
    slopes = sp.Matrix(relations).jacobian([X, *dependent])
    names = sorted(sp.Tuple(*terms, *relations, X, Y, P, T, *STARTS.values()).free_symbols, key=str)
    on_curve, gradient, residual = (
        sp.lambdify(names, list(e), [LIBRARY, "mpmath"]) for e in (relations, slopes, terms)
    )
    choices = [dependent] if len(relations) == 1 else [[X, Y], dependent]
    if C1 in names and claim[0].lhs != unknown:
        choices.insert(0, [C1, Y][: len(relations)])

    rng, found = random.Random(1), {True: [], False: []}
    for count in range(points):
        signs = (1,) if count < 4 else (1, 1, -1)
        point = {name: mpmath.mpf(rng.choice(signs) * 10 ** rng.uniform(-0.8, 0.8)) for name in names}
        point |= {start: point[name] * 0.99 for name, start in STARTS.items()}
        try:
            real, size = _at(point, choices[count % len(choices)], on_curve, gradient, residual)
        except (ArithmeticError, ValueError, TypeError, mpmath.libmp.NoConvergence):
            continue
        if size < 1e-28 or size > 1e-19:
            found[real].append(size < 1e-28)
        if sum(found[True]) >= 3:
            return True
    results = found[True] or found[False]
    return True if sum(results) >= 3 else False if len(results) >= 6 and not any(results) else None


def _at(point, solved, on_curve, gradient, residual):
    """Whether the curve's point near this one is real, and the residual there relative to its terms."""

    def gaps(*values):
        point.update(zip(solved, values, strict=True))
        return on_curve(*point.values())

    gaps(*mpmath.findroot(gaps, [point[name] for name in solved], solver="mdnewton", maxsteps=15))
    g = gradient(*point.values())
    point[P] = -g[0] / g[1] if len(g) == 2 else (g[2] * g[3] - g[0] * g[5]) / (g[1] * g[5] - g[2] * g[4])
    terms = residual(*point.values())
    real = all(abs(mpmath.im(value)) < 1e-25 for value in (*point.values(), *terms))
    return real, abs(sum(terms)) / (sum(map(abs, terms)) if len(terms) > 1 else 1)
