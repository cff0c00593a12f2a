"""Whether a claim for a first-order equation holds on some region, by mpmath and difference quotients.

A mutant can be true, as when the sign of a square root changes. This judge shares no mathematics with odetest, and
tells such mutants from false ones.
"""

import random
from functools import lru_cache

import mpmath
import sympy as sp
from sympy.core.function import AppliedUndef

from symode.algebra.budget import attempt

X, Y, P, T = sp.symbols("X Y P T_")
C1 = sp.Symbol("C1")
STARTS = {X: sp.Symbol("X0"), Y: sp.Symbol("Y0"), T: sp.Symbol("T0")}
DIGITS, STEP, HOLDS, FAILS = 60, 1e-20, 1e-28, 1e-19
LIBRARY = {
    "Add": lambda *terms: mpmath.fsum(terms),
    "Mul": lambda *factors: mpmath.fprod(factors),
    "Pow": mpmath.power,
    "Abs": abs,
    "Tuple": lambda *items: items,
    "TupleArg": lambda *items: items,
    "airyaiprime": lambda z: mpmath.airyai(z, 1),
    "airybiprime": lambda z: mpmath.airybi(z, 1),
    "uppergamma": mpmath.gammainc,
    "lowergamma": lambda order, z: mpmath.gammainc(order, 0, z),
    "elliptic_f": mpmath.ellipf,
    "elliptic_e": mpmath.ellipe,
}


def holds_somewhere(equation, claim, unknown, *, points=6, seconds=2):
    """True, False, or None if it cannot tell. Complex points count only where there are no real ones."""
    with mpmath.workdps(DIGITS):
        return attempt(seconds, _judge, equation, claim, unknown, points)


@lru_cache(maxsize=64)
def _plain(expression, unknown):
    def example(call):
        rng = random.Random(call.name)
        return 2 + sp.sin(sum(rng.randint(3, 9) * arg for arg in call.args) / 11 + rng.randint(1, 5))

    (x,) = unknown.args
    concrete = expression.xreplace({unknown.diff(x): P, unknown: Y, x: X, sp.Symbol("T"): T})
    if concrete.has(AppliedUndef):
        concrete = concrete.replace(lambda part: isinstance(part, AppliedUndef), example)
    return _definite(concrete.doit(integrals=False) if concrete.has(sp.Derivative) else concrete, STARTS)


def _definite(expression, starts):
    if isinstance(expression, sp.Integral):
        *inner, (variable, *ends) = expression.limits
        *lower, upper = (_definite(end, starts) for end in ends or [variable])
        lower = lower[0] if lower else upper.xreplace(starts)
        integrand = _definite(
            sp.Integral(expression.function, *inner) if inner else expression.function, {**starts, variable: lower}
        )
        u = sp.Dummy("u")
        return sp.Integral(integrand.xreplace({variable: u}), (u, lower, upper))
    if not expression.has(sp.Integral):
        return expression
    return expression.func(*(_definite(part, starts) for part in expression.args))


def _value(expression, known):
    """`known` holds the symbols' values, and gains those of all the parts."""
    if expression not in known:
        if expression.is_Atom:
            known[expression] = int(expression) if expression.is_Integer else _number(expression)
        elif isinstance(expression, sp.Integral):
            ((u, *ends),), symbols = expression.limits, {name: known[name] for name in known if name.is_Symbol}
            ends = [_value(end, known) for end in ends]
            known[expression] = mpmath.quad(
                lambda at: _value(expression.function, {**symbols, u: at}),
                ends,
                method="gauss-legendre",
                maxdegree=2 if abs(ends[1] - ends[0]) < abs(ends[1]) / 100 else 4,
            )
        else:
            name = type(expression).__name__
            function = LIBRARY.get(name) or getattr(mpmath, name.lower())
            known[expression] = function(*[_value(part, known) for part in expression.args])
    return known[expression]


@lru_cache(maxsize=256)
def _number(atom):
    return atom._to_mpmath(mpmath.mp.prec)


def _slope(expression, name, point):
    step = point[name] * STEP
    after, before = (_value(expression, {**point, name: point[name] + side}) for side in (step, -step))
    return (after - before) / (2 * step)


def _judge(equation, claim, unknown, points):
    terms = sp.Add.make_args(_plain(equation, unknown))
    sides = [[_plain(side, unknown) for side in relation.args] for relation in claim]
    names = sorted(sp.Tuple(*terms, *(side for pair in sides for side in pair), X, Y, T).free_symbols, key=str)
    rng, found = random.Random(1), {True: [], False: []}
    for count in range(3 * points):
        signs = (1,) if count < 4 else (1, 1, -1)
        smallest = -2.5 if count > 20 and count % 2 else -0.8
        point = {name: mpmath.mpf(rng.choice(signs) * 10 ** rng.uniform(smallest, 0.8)) for name in names}
        point |= {start: point[name] * 0.999 for name, start in STARTS.items()}
        try:
            _move_onto(sides, point, count)
            real, size = _residual(terms, sides, point)
        except (ArithmeticError, ValueError, TypeError, mpmath.libmp.NoConvergence):
            continue
        if size < HOLDS or size > FAILS:
            found[real].append(size < HOLDS)
        if sum(found[True]) >= 3 or len(found[True]) >= points:
            break
    results = found[True] or found[False]
    return True if sum(results) >= 3 else False if len(results) >= 4 and not any(results) else None


def _move_onto(sides, point, count):
    """Relation by relation, each for a symbol that those before it do not hold."""
    taken = set()
    for left, right in sorted(sides, key=lambda pair: sp.Tuple(*pair).has(Y)):
        present = sp.Tuple(left, right).free_symbols
        choices = [name for name in (Y, C1, X) if name in present - taken]
        alone = [(a, b) for a, b in ((left, right), (right, left)) if a in choices and not b.has(a)]
        if alone:
            point[alone[0][0]] = _value(alone[0][1], dict(point))
        elif choices:
            name = choices[count % len(choices)]

            def gap(at, name=name, left=left, right=right):
                known = {**point, name: at}
                return _value(left, known) - _value(right, known)

            point[name] = mpmath.findroot(gap, point[name], maxsteps=25, tol=1e-90)
        else:
            raise ValueError("the relations cannot be solved one by one")
        taken |= present


def _residual(terms, sides, point):
    """Whether the curve is real at the point, and the residual there relative to its terms."""
    coordinates = [X, Y, T][: len(sides) + 1]
    g = [
        sum(sign * _slope(side, name, point) for sign, side in zip((1, -1), pair, strict=True) if side.has(name))
        for pair in sides
        for name in coordinates
    ]
    point[P] = -g[0] / g[1] if len(g) == 2 else (g[2] * g[3] - g[0] * g[5]) / (g[1] * g[5] - g[2] * g[4])
    known = dict(point)
    values = [_value(term, known) for term in terms]
    for side in (side for pair in sides for side in pair):
        _value(side, known)
    real = all(abs(mpmath.im(value)) < 1e-25 for value in (*point.values(), *values))
    size = sum(map(abs, values)) if len(values) > 1 else 1
    size = abs(sum(values)) / size if size else 0
    if size < HOLDS and any(_is_extreme(part, known) for part in known):
        raise ArithmeticError("the residual may only be tiny")
    return real, size


def _is_extreme(part, known):
    if isinstance(part, sp.tanh | sp.erf | sp.erfc):
        return abs(known[part.args[0]]) > 4
    size = known[part.base] if part.is_Pow and part.exp.is_Rational and abs(part.exp) <= 3 else known[part]
    return isinstance(part, sp.exp | sp.Pow) and abs(known[part.args[0]]) > 1e-60 and not 1e-7 < abs(size) < 1e7
