"""The order in which the methods of integration are tried."""

from collections.abc import Iterable
from itertools import islice

import sympy as sp

from symode.algebra.budget import attempt
from symode.algebra.element import Element
from symode.algebra.field import element, normal
from symode.algebra.generator import Generator
from symode.algebra.integrate.parallel import integrate_by_ansatz
from symode.algebra.integrate.rational import integrate_rational, is_rational_in
from symode.algebra.integrate.steps import integrate_steps
from symode.algebra.integrate.substitutions import Substitution, rationalisations, substitutions
from symode.algebra.rendering import size
from symode.algebra.tidy import shortest

_SECONDS = 1.0
_DEEPEST = 3


def integrate(integrand: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """An antiderivative, in which a part without a closed form is `Integral(part, x)`."""
    if integrand.has(sp.Heaviside, sp.DiracDelta):
        pieced = attempt(_SECONDS, integrate_steps, integrand, x, integrate)
        if pieced is not None:
            return pieced
    return _in_the_field(integrand, x)


def _in_the_field(integrand: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """One whose derivative the field knows to be the integrand. It does not know that x·δ(x) is zero."""
    if x not in integrand.free_symbols:
        return integrand * x
    found = attempt(_SECONDS, lambda: _integrate(element(integrand), x, 0))
    return sp.Integral(integrand, x) if found is None else found


def exp_of_integral(integrand: sp.Expr, x: sp.Symbol) -> sp.Expr:
    """A solution of f' = integrand·f."""
    return normal(sp.exp(_in_the_field(integrand, x))).as_independent(x, as_Add=False)[1]


def _is_open(antiderivative: sp.Expr, f: Element) -> bool:
    """Whether it holds an integral that the integrand does not."""
    found = antiderivative.atoms(sp.Integral)
    return bool(found) and not found <= f.expr.atoms(sp.Integral)


def _integrate(f: Element, x: sp.Symbol, depth: int) -> sp.Expr:
    if not f.mentions(x):
        return f.expr * x
    if is_rational_in(f, x):
        return integrate_rational(f, x)
    constant = f / f.part_with(x)
    f /= constant
    parts = _parts(f, x, [g for g in f.generators if g.kind == "exp"])
    if len(parts) == 1 and (whole := _closed_form(f, x, depth)) is not None:
        return _scaled(constant, whole)
    if len(parts) == 1:
        parts = _parts(f, x, [g for g in f.generators if g.expr != x])
    found = [(part, _integrate(element(part.expr), x, depth)) for part in parts] if 1 < len(parts) <= 12 else []
    closed = [(part, result) for part, result in found if not _is_open(result, part)]
    rest = f - sum((part for part, _ in closed), f.field.zero)
    if rest and rest.size > f.size:
        rest, closed = f, []
    coefficient, integrand = shortest(rest, x).as_independent(x, as_Add=False)
    left = coefficient * sp.Integral(integrand, x) if rest else sp.S.Zero
    return _scaled(constant, sp.Add(left, *(result for _, result in closed)))


def _scaled(constant: Element, antiderivative: sp.Expr) -> sp.Expr:
    factor = constant.expr
    return sp.Add(*(factor * term for term in sp.Add.make_args(antiderivative)))


def _parts(f: Element, x: sp.Symbol, generators: list[Generator]) -> list[Element]:
    """f split by the powers of those generators that are, at most, a plain factor of the denominator."""
    field = f.field
    below = field.present(f.den / f.den.term_content())
    indices = [g.index for g in generators if x in g.symbols and g not in below]
    groups: dict[tuple[int, ...], dict[tuple[int, ...], object]] = {}
    for monomial, coefficient in f.num.terms():
        groups.setdefault(tuple(monomial[i] for i in indices), {})[monomial] = coefficient
    return [field.quotient(field.ring.from_dict(terms), f.den) for terms in groups.values()]


def _closed_form(f: Element, x: sp.Symbol, depth: int) -> sp.Expr | None:
    found = attempt(_SECONDS / 2, integrate_by_ansatz, f, x)
    if found is not None and _is_open(found, f):
        found = None
    # The ansatz writes ∫ sec x as two logarithms where a substitution may do better.
    if depth < _DEEPEST and (found is None or size(found) > 40 + 2 * size(f.expr)):
        other = attempt(_SECONDS / 2, _first_closed, islice(substitutions(element(f.expr), x), 4), depth)
        if found is None and other is None:
            other = attempt(_SECONDS / 2, _first_closed, rationalisations(element(f.expr), x), depth)
        found = min((form for form in (found, other) if form is not None), key=size, default=None)
    return found


def _first_closed(changes: Iterable[Substitution], depth: int) -> sp.Expr | None:
    for change in changes:
        found = _integrate(change.integrand, change.u, depth + 1)
        if not found.has(sp.Integral):
            found = found.xreplace({change.u: change.value})
            return _undo_inverses(found)
    return None


def _undo_inverses(antiderivative: sp.Expr) -> sp.Expr:
    """log(exp(u)) and atan(tan(u)) differ from u by a constant."""
    pairs = {(sp.log, sp.exp), (sp.atan, sp.tan)}
    found = antiderivative.atoms(sp.log, sp.atan)
    return antiderivative.xreplace({e: e.args[0].args[0] for e in found if (e.func, e.args[0].func) in pairs})
