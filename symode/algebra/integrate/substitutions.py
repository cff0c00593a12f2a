"""Changes of variable that may simplify an integrand."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.element import Element
from symode.algebra.field import element
from symode.algebra.integrate.rational import square_root
from symode.algebra.integrate.table import quadratic_roots
from symode.algebra.isolate import inverse_near
from symode.algebra.point import base_point
from symode.algebra.rendering import size

_WEIGHTS = {"symbol": 0, "root": 3, "exp": 2, "log": 3, "cos": 2, "sin": 2, "cosh": 2, "sinh": 2}


@dataclass(frozen=True)
class Substitution:
    """∫ f dx = ∫ integrand du, where the symbol u stands for `value`."""

    integrand: Element
    u: sp.Symbol
    value: sp.Expr


def difficulty(f: Element, x: sp.Symbol) -> tuple[int, int]:
    """What a substitution has to lower: the weight of the functions of x, then the size of their arguments."""
    moving = [g for g in f.generators if x in g.symbols]
    weight = sum(_WEIGHTS.get(g.kind, 4) + (g.kind == "symbol" and g.exponent != 1) for g in moving)
    inner = [a for g in moving for a in g.arguments if a.mentions(x)]
    nested = sum(difficulty(a, x)[0] for a in inner)
    return weight + nested, sum(int(a.num.total_degree() + a.den.total_degree()) for a in inner)


def substitutions(f: Element, x: sp.Symbol) -> Iterator[Substitution]:
    """Those that lower the difficulty, the plainest first."""
    before = difficulty(f, x)
    changes = (_substituted(f, x, value) for value in candidates(f, x))
    rated = [(difficulty(change.integrand, change.u), size(change.value), change) for change in changes if change]
    yield from (change for after, _, change in sorted(rated, key=lambda entry: entry[:2]) if after < before)


def rationalisations(f: Element, x: sp.Symbol) -> Iterator[Substitution]:
    """The half-angle and Euler substitutions, which always work but give long answers."""
    field, moving = f.field, [g for g in f.generators if x in g.symbols]
    kinds = {g.kind for g in moving}
    if kinds <= {"cos", "sin"} and all(g.arguments == moving[0].arguments for g in moving):
        angle = moving[0].arguments[0]
        u = base_point().name(value := sp.tan(angle.expr / 2))
        t = field.convert(u)
        for generator in reversed(moving):
            f = field.substitute(f, generator, (2 * t if generator.kind == "sin" else 1 - t * t) / (1 + t * t))
        if not angle.diff(x).mentions(x):
            yield Substitution(element((2 * f / ((1 + t * t) * angle.diff(x))).expr), u, value)
    elif [g.expr for g in moving[:-1]] in ([], [x]) and field.convert(x).generators[0].exponent == 1:
        for root, (c, b, a) in quadratic_roots(moving[-1:], x):
            if base_point().sign(a.expr) > 0:
                k = field.convert(square_root(a))
                t = field.convert(u := base_point().name(value := (root + k * field.convert(x)).expr))
                position = (t * t - c) / (b + 2 * k * t)
                height = t - k * position
            else:
                zero = (field.convert(square_root(b * b - 4 * a * c)) - b) / (2 * a)
                t = field.convert(u := base_point().name(value := (root / (field.convert(x) - zero)).expr))
                position = (zero * t * t + b + a * zero) / (t * t - a)
                height = t * (position - zero)
            g = field.substitute(field.substitute(f, moving[-1], height), field.convert(x).generators[0], position)
            yield Substitution(element((g * position.diff(u)).expr), u, value)


def candidates(f: Element, x: sp.Symbol) -> list[sp.Expr]:
    """The functions of x that f suggests as a new variable."""
    return [value for value in dict.fromkeys(_values(f, x)) if value != x]


def _values(f: Element, x: sp.Symbol) -> Iterator[sp.Expr]:
    moving = [g for g in f.generators if x in g.symbols]
    for generator in reversed(moving):
        if generator.kind in ("sin", "cos"):
            angle = generator.base.args[0]
            yield from (sp.sin(angle), sp.cos(angle), sp.tan(angle))
        elif generator.kind in ("sinh", "cosh"):
            angle = generator.base.args[0]
            yield from (sp.sinh(angle), sp.cosh(angle), sp.exp(angle))
        elif generator.expr != x and not isinstance(generator.base, sp.Derivative | sp.Subs):
            yield generator.expr
    inner = [a for g in reversed(moving) for a in g.arguments if a.mentions(x)]
    for argument in inner:
        yield argument.expr
        yield from (g.expr for g in argument.generators if x in g.symbols and g.expr != x)
    own = f.field.convert(x).generators[0]
    common = math.gcd(*(int(m[own.index]) for a in inner for m in (*a.num.monoms(), *a.den.monoms())))
    yield from (x ** (k * own.exponent) for k in range(2, min(common, 6)) if common % k == 0)
    roots = [g for g in moving if g.kind == "root"]
    for root in roots:
        radicand = root.arguments[0]
        if step := math.gcd(*(int(m[own.index]) for m in radicand.num.monoms())):
            yield x ** (step * own.exponent)
            degree = int(radicand.num.degrees()[own.index]) * own.exponent
            yield root.expr / x ** (degree * root.exponent)
    if len(roots) == 2 and roots[0].exponent == roots[1].exponent:
        yield (roots[0].base / roots[1].base) ** roots[0].exponent


def _substituted(f: Element, x: sp.Symbol, value: sp.Expr) -> Substitution | None:
    speed = f.field.convert(value).diff(x)
    return in_terms_of(f / speed, x, value) if speed else None


def in_terms_of(f: Element, x: sp.Symbol, value: sp.Expr) -> Substitution | None:
    """f with x eliminated in favour of a new symbol for the value."""
    u, written = base_point().name(value), f.expr
    if value.func in (sp.sin, sp.cos, sp.tan, sp.sinh, sp.cosh):
        written = _without_angle(written, value, u)
    elif x not in (direct := written.xreplace({value: u})).free_symbols:
        written = direct
    elif (position := inverse_near(value, x, u)) is not None:
        written = substitute(written, x, position)
    return None if x in written.free_symbols else Substitution(element(written), u, value)


def _without_angle(integrand: sp.Expr, value: sp.Expr, u: sp.Symbol) -> sp.Expr:
    """Write the sine and cosine of an angle in terms of u, which is one of them or the tangent."""
    angle, sign = value.args[0], base_point().sign
    hyperbolic = value.func in (sp.sinh, sp.cosh)
    sin, cos, tan, cot = (
        f(angle) for f in ((sp.sinh, sp.cosh, sp.tanh, sp.coth) if hyperbolic else (sp.sin, sp.cos, sp.tan, sp.cot))
    )
    if value == sin:
        sine, cosine = u, sign(cos) * sp.sqrt(1 + u**2 if hyperbolic else 1 - u**2)
    elif value == cos:
        sine, cosine = sign(sin) * sp.sqrt(u**2 - 1 if hyperbolic else 1 - u**2), u
    else:
        cosine = sign(cos) / sp.sqrt(1 + u**2)
        sine = u * cosine
    table = {sin: sine, cos: cosine, tan: sine / cosine, cot: cosine / sine}
    if not hyperbolic:
        double = 2 * sine * cosine, cosine**2 - sine**2
        values = *double, double[0] / double[1], double[1] / double[0]
        table.update(zip((f(2 * angle) for f in (sp.sin, sp.cos, sp.tan, sp.cot)), values, strict=True))
    return integrand.xreplace(table)
