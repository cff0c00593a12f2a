"""The simplest function with the same level curves as a given one: logarithms multiplied out, constants dropped."""

import math
from collections.abc import Sequence

import sympy as sp

from symode.algebra.field import element, normal
from symode.algebra.point import base_point, logarithm
from symode.algebra.rendering import size
from symode.algebra.tidy import tidy

_LARGEST_EXPONENT = 30


def linear_terms(expression: sp.Expr, variables: Sequence[sp.Symbol]) -> dict[sp.Expr, sp.Expr]:
    """The terms that depend on the variables, each with its constant coefficient."""
    terms: dict[sp.Expr, sp.Expr] = {}
    for term in sp.Add.make_args(expression):
        constant, part = term.as_independent(*variables, as_Add=False)
        part = logarithm(part.args[0]) if isinstance(part, sp.log) else part
        inner = linear_terms(part, variables) if part.is_Add else {part: sp.S.One} if part.free_symbols else {}
        for key, weight in inner.items():
            terms[key] = terms.get(key, sp.S.Zero) + constant * weight
    return {part: weight for part, total in terms.items() if (weight := normal(total)) != 0}


def simplest_level(function: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> sp.Expr:
    """Another function of this one, near the base point, that is short and easy to solve for y."""
    terms = linear_terms(function, (x, y))
    leading = [part for part in terms if y in part.free_symbols] or list(terms)
    if not leading:
        return function
    exponents = [e.args[0] for part in leading if isinstance(part, sp.log) for e in part.atoms(sp.exp)]
    for part in leading:  # y beside log(exp(y) + 1) is a logarithm too
        if exponent := next((u for u in exponents if not (u / part).has(x, y)), None):
            terms[sp.log(sp.exp(exponent), evaluate=False)] = terms.pop(part) * part / exponent
    if all(isinstance(part, sp.log) for part in terms if y in part.free_symbols):
        product = _exponentiated(terms, x, y)
        if product is not None:
            return product
    terms = linear_terms(function, (x, y)) if exponents else terms
    if len(terms) == 1:
        return _without_outer_function(leading[0], x, y)
    scales = dict.fromkeys([_unit([terms[part] for part in leading]), _unit(list(terms.values()))])
    total = min((sp.Add(*(normal(w / scale) * part for part, w in terms.items())) for scale in scales), key=size)
    return total if size(total) > 150 else _without_constants(tidy(total, x, y, strict=False), x, y)


def _without_constants(function: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> sp.Expr:
    return _without_factor(function.as_independent(x, y, as_Add=True)[1], x, y)


def _without_factor(function: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> sp.Expr:
    function = function.as_independent(x, y, as_Add=False)[1]
    if function.is_Add:
        function = function.primitive()[1]
    positive = (
        -f if f.is_Add and all(t.could_extract_minus_sign() for t in f.args) else f for f in sp.Mul.make_args(function)
    )
    return sp.Mul(*positive)


def _unit(weights: list[sp.Expr]) -> sp.Expr:
    """A constant that divides the weights into whole numbers, as far as they are commensurable."""
    first = min(weights, key=size)
    ratios = [normal(weight / first).as_coeff_Mul()[0] for weight in weights]
    unit = first * sp.Rational(math.gcd(*(r.p for r in ratios)), math.lcm(*(r.q for r in ratios)))
    return -unit if sum(1 if r > 0 else -1 for r in ratios) < 0 else unit


def _exponentiated(terms: dict[sp.Expr, sp.Expr], x: sp.Symbol, y: sp.Symbol) -> sp.Expr | None:
    logs = sp.Add(*(weight * part for part, weight in terms.items() if isinstance(part, sp.log)))
    rest = sp.Add(*(weight * part for part, weight in terms.items() if not isinstance(part, sp.log)))
    plain = {e: sp.log(base_point().name(e.args[0])) for e in logs.atoms(sp.log) if isinstance(e.args[0], sp.exp)}
    back = {name.args[0]: e.args[0] for e, name in plain.items()}
    total = element(logs.xreplace(plain))
    field = total.field
    weights = {
        g.base.args[0].xreplace(back): field.quotient(total.num.derivative(g.index), total.den).expr
        for g in total.generators
        if g.kind == "log" and not g.symbols.isdisjoint((x, y, *back))
    }
    leading = [weight for base, weight in weights.items() if y in base.free_symbols] or list(weights.values())
    if not leading:
        return None
    unit = _unit(leading)
    exponents = {base: normal(weight / unit) for base, weight in weights.items()}
    if any(e.is_Rational and abs(e) > _LARGEST_EXPONENT for base, e in exponents.items() if y in base.free_symbols):
        return None
    product = sp.Mul(*(base**exponent for base, exponent in exponents.items()))
    if all(exponent.is_Integer and abs(exponent) < 4 for exponent in exponents.values()):
        product = _without_factor(tidy(product, x, y, strict=False), x, y)
    return product * sp.exp(tidy(rest / unit, x, strict=False))


def _without_outer_function(part: sp.Expr, x: sp.Symbol, y: sp.Symbol) -> sp.Expr:
    if part.is_Pow and not part.exp.has(x, y):
        return simplest_level(part.base, x, y)
    if part.func in (sp.exp, sp.atan, sp.asin, sp.atanh, sp.asinh):
        return simplest_level(part.args[0], x, y)
    return _without_constants(tidy(part, x, y, strict=False), x, y)
