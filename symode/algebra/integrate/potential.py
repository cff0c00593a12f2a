"""The potential of an exact form M dx + N dy."""

import sympy as sp

from symode.algebra.binding import substitute
from symode.algebra.element import Element
from symode.algebra.field import elements, normal
from symode.algebra.integrate.strategy import integrate
from symode.algebra.integrate.substitutions import difficulty
from symode.algebra.isolate import inverse_near
from symode.algebra.point import base_point
from symode.algebra.rendering import size


def potential(m: sp.Expr, n: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> sp.Expr | None:
    """A function whose differential is the form. Any integral left in it is of a function of one variable."""
    found = _by_one_variable_then_the_other(m, n, x, y)
    if found is not None:
        return found
    inner = [a for part in elements(m, n) for g in part.generators for a in g.arguments]
    for value in list(dict.fromkeys(a.expr for a in reversed(inner) if a.mentions(x) and a.mentions(y)))[:3]:
        found = _with_coordinate(m, n, x, y, value)
        if found is not None or (found := _with_coordinate(n, m, y, x, value)) is not None:
            return found
    return None


def along_axes(m: sp.Expr, n: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> sp.Expr:
    """The potential as an integral along two sides of a rectangle, from a simple x near the base point."""
    start, u = sp.Rational(base_point().value(x).real).limit_denominator(2), sp.Dummy("u")
    edge = normal(substitute(n, x, start))
    return sp.Integral(substitute(m, x, u), (u, start, x)) + integrate(edge, y)


def _effort(f: Element, x: sp.Symbol) -> tuple[tuple[int, int], int]:
    own = f.field.convert(x).generators[0]
    degrees = [int(factor.num.degrees()[own.index]) for factor, _ in f.denominator.factors()[1]]
    return difficulty(f, x), max(degrees, default=0)


def _by_one_variable_then_the_other(m: sp.Expr, n: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> sp.Expr | None:
    first, second = elements(m, n)
    if not first.mentions(y) and not second.mentions(x):
        return integrate(m, x) + integrate(n, y)
    orders = [(n, m, y, x), (m, n, x, y)]
    if _effort(first, x) < _effort(second, y):
        orders.reverse()
    best = None
    for along, across, u, v in orders:
        part = integrate(along, u)
        if any(v in e.function.free_symbols and e.has(u) for e in part.atoms(sp.Integral)):
            continue
        known, wanted = elements(part, across)
        rest = (wanted - known.diff(v)).free_of(u)
        if rest is not None:
            total = part + integrate(rest.expr, v)
            best = total if best is None or size(total) < size(best) else best
            if size(best) < 30 + 2 * (size(m) + size(n)):
                break
    return best


def _with_coordinate(m: sp.Expr, n: sp.Expr, x: sp.Symbol, y: sp.Symbol, value: sp.Expr) -> sp.Expr | None:
    """Integrate with the given function of x and y as a coordinate in place of y."""
    u = base_point().name(value)
    position = inverse_near(value, y, u)
    if position is None:
        return None
    new_m, new_n, new_y = elements(substitute(m, y, position), substitute(n, y, position), position)
    found = _by_one_variable_then_the_other((new_m + new_n * new_y.diff(x)).expr, (new_n * new_y.diff(u)).expr, x, u)
    return None if found is None else substitute(found, u, value)
