"""Antiderivatives that bring in a new function: inverse sines, error functions, exponential and sine integrals."""

import itertools
import math
from collections.abc import Callable, Iterator
from functools import partial

import sympy as sp

from symode.algebra.element import Element
from symode.algebra.field import normal
from symode.algebra.generator import Generator
from symode.algebra.integrate.rational import square_root
from symode.algebra.point import base_point, logarithm
from symode.algebra.tidy import tidy

Entry = tuple[Element, Callable[[], sp.Expr]]
"""An integrand, and how to write its antiderivative."""


def entries(f: Element, x: sp.Symbol, generators: list[Generator], poles: list[Element]) -> Iterator[Entry]:
    """The entries that could occur in ∫ f dx, given the poles of f and of its generators' derivatives."""
    field = f.field
    lines = (pole.polynomial_in(x) for pole in poles)
    zeros = [-parts[0] / parts[1] for parts in lines if parts and len(parts) == 2]
    for root, quadratic in quadratic_roots(generators, x):
        yield 1 / root, partial(_over_root, root, quadratic, x)
        for zero in zeros:
            if height := quadratic[0] + quadratic[1] * zero + quadratic[2] * zero**2:
                slope, shifted = quadratic[1] + 2 * quadratic[2] * zero, field.convert(x) - zero
                yield 1 / (shifted * root), partial(_over_line_and_root, root, shifted, height, slope)
    exponentials = [g for g in generators if g.kind == "exp"]
    powers = [int(f.num.monomial(0)[g.index] - f.den.monomial(0)[g.index]) for g in exponentials]
    if any(powers):
        pairs = list(zip(exponentials, powers, strict=True))
        growth = math.prod((field.polynomial(g.polynomial) ** k for g, k in pairs), start=field.one)
        yield from _exponential(growth, sum((k * g.arguments[0] for g, k in pairs), field.zero), zeros, x)
    for cosine in (g for g in generators if g.kind == "cos"):
        angle = cosine.arguments[0]
        for k in range(1, min(int(f.num.total_degree()), 4) + 1) if zeros or f.denominator.mentions(x) else ():
            u = (k * angle).expr
            yield field.convert(sp.sin(u)) * angle.diff(x) / angle, partial(sp.Si, u)
            yield field.convert(sp.cos(u)) * angle.diff(x) / angle, partial(sp.Ci, u * (base_point().sign(u) or 1))


def quadratic_roots(generators: list[Generator], x: sp.Symbol) -> Iterator[tuple[Element, list[Element]]]:
    """Each product of generators whose square is a quadratic in x, with the quadratic's coefficients."""
    roots = [g for g in generators if g.kind == "root" and g.exponent == sp.S.Half]
    for chosen in (*zip(roots), *itertools.combinations(roots, 2)):
        field = chosen[0].arguments[0].field
        root = math.prod((field.polynomial(g.polynomial) for g in chosen), start=field.one)
        if (parts := (root * root).polynomial_in(x)) and len(parts) == 3:
            yield root, parts


def _over_root(root: Element, quadratic: list[Element], x: sp.Symbol) -> sp.Expr:
    c, b, a = quadratic
    centred = x + (b / (2 * a)).expr
    if base_point().sign(a.expr) < 0:
        return sp.asin(tidy(centred / square_root((b * b - 4 * a * c) / (4 * a * a)), x, strict=False)) / square_root(
            -a
        )
    scale = square_root(a)
    return logarithm(normal(scale * centred + root.expr).as_independent(x, as_Add=False)[1]) / scale


def _over_line_and_root(root: Element, line: Element, height: Element, slope: Element) -> sp.Expr:
    tangent = (height + slope * line / 2).expr
    if base_point().sign(height.expr) < 0:
        scale = square_root(-height)
        return sp.atan(normal(tangent / (scale * root.expr))) / scale
    scale = square_root(height)
    return (logarithm(line.expr) - logarithm(normal(tangent / scale + root.expr))) / scale


def _exponential(growth: Element, exponent: Element, zeros: list[Element], x: sp.Symbol) -> Iterator[Entry]:
    parts = exponent.polynomial_in(x) or []
    if len(parts) == 3:
        yield growth, partial(_gaussian, parts, x)
    for offset in [parts[0] + parts[1] * zero for zero in zeros] if len(parts) == 2 else [growth.field.zero]:
        yield growth * exponent.diff(x) / (exponent - offset), partial(_exponential_integral, exponent, offset)


def _gaussian(parts: list[Element], x: sp.Symbol) -> sp.Expr:
    c, b, a = parts
    function, scale = (sp.erf, square_root(-a)) if base_point().sign(a.expr) < 0 else (sp.erfi, square_root(a))
    height = sp.exp((c - b * b / (4 * a)).expr)
    return sp.sqrt(sp.pi) * height * function(normal(scale * (x + (b / (2 * a)).expr))) / (2 * scale)


def _exponential_integral(exponent: Element, offset: Element) -> sp.Expr:
    return sp.exp(offset.expr) * sp.Ei((exponent - offset).expr)
