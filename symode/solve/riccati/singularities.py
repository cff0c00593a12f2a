"""The singular points of v'' = r·v for a rational r, and the expansion of r at each."""

from dataclasses import dataclass

import sympy as sp

from symode.algebra.element import Element
from symode.algebra.field import element, elements
from symode.algebra.isolate import polynomial_roots


@dataclass(frozen=True)
class Singularity:
    """The zeros of `factor`, or infinity if that is None. There r = t^(-order)·(series), with t = factor or 1/z."""

    factor: Element | None
    degree: int
    order: int
    series: list[Element]


def singularities(r: sp.Expr, z: sp.Symbol) -> tuple[Element, list[Singularity]] | None:
    """r in a field that holds its poles, and the poles, with infinity last. A zero r has none.

    Quadratic factors are split. Conjugate poles of higher degree are taken together, if they are alike and regular.
    """
    factors = []
    for factor, order in element(r).denominator.factors()[1]:
        parts = factor.polynomial_in(z) or []
        if len(parts) > 3:
            factors.append(((factor / parts[-1]).expr, order))
        elif len(parts) > 1:
            factors += [(z - root, order) for root in polynomial_roots(parts) or ()]
    value, variable, *poles = elements(r, z, *(factor for factor, _ in factors))
    top, bottom = value.numerator.polynomial_in(z), value.denominator.polynomial_in(z)
    if not top or not bottom:
        return None
    found = []
    for pole, (_, order) in zip(poles, factors, strict=True):
        degree = len(pole.polynomial_in(z) or ()) - 1
        if degree == 1:
            series = _quotient(_moved(top, variable - pole), _moved(bottom, variable - pole)[order:], order)
        elif order > 2 or (lead := _common_value(value * pole**order / pole.diff(z) ** order, pole, z)) is None:
            if order != 1:
                return None
            series = [value.field.one]
        else:
            series = [lead]
        found.append(Singularity(pole, degree, order, series))
    growth = len(top) - len(bottom)
    return value, [*found, Singularity(None, 1, growth, _quotient(top[::-1], bottom[::-1], max(growth + 3, 1)))]


def _moved(parts: list[Element], centre: Element) -> list[Element]:
    """The coefficients of p(centre + t), by repeated synthetic division."""
    moved = list(parts)
    for start in range(len(moved) - 1) if centre else ():
        for i in range(len(moved) - 2, start - 1, -1):
            moved[i] += centre * moved[i + 1]
    return moved


def _quotient(top: list[Element], bottom: list[Element], count: int) -> list[Element]:
    """The first coefficients of a quotient of power series."""
    zero = top[0].field.zero
    series: list[Element] = []
    for k in range(count):
        known = sum((bottom[j] * series[k - j] for j in range(1, min(k + 1, len(bottom)))), zero)
        series.append(((top[k] if k < len(top) else zero) - known) / bottom[0])
    return series


def _common_value(f: Element, factor: Element, z: sp.Symbol) -> Element | None:
    """The value of f at the zeros of a monic polynomial, if it is the same at all of them."""

    def remainder(polynomial: Element) -> Element:
        while len(parts := polynomial.polynomial_in(z) or []) > degree:
            polynomial -= parts[-1] * variable ** (len(parts) - 1 - degree) * factor
        return polynomial

    variable, degree = f.field.convert(z), len(factor.polynomial_in(z) or ()) - 1
    return (remainder(f.numerator) / remainder(f.denominator)).free_of(z)
