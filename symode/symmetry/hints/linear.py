"""Identities in x and y that are linear in the unknowns and their derivatives."""

from collections.abc import Iterator
from dataclasses import dataclass

import sympy as sp
from sympy.core.function import AppliedUndef

from symode.algebra.element import Element
from symode.algebra.generator import Generator
from symode.symmetry.hints.unknowns import Constant, Unknown, calls, unknowns


@dataclass(frozen=True)
class Term:
    """A coefficient times `jet`, which is an unknown constant, an unknown function or one of its derivatives."""

    coefficient: Element
    unknown: Unknown
    jet: sp.Expr
    arguments: tuple[sp.Expr, ...]
    order: int


@dataclass(frozen=True)
class Identity:
    """`rest` plus the terms is zero for all x and y."""

    terms: tuple[Term, ...]
    rest: Element

    @property
    def unknowns(self) -> list[Unknown]:
        return unknowns(sp.Tuple(*(term.jet for term in self.terms)))


def linear_factors(residual: Element) -> Iterator[Identity]:
    """Each makes the residual vanish. Factoring removes what is common to all terms, such as x^a or exp(f(x))."""
    if whole := _as_linear(residual.numerator):
        yield whole
        return
    factors = sorted((factor for factor, _ in residual.numerator.factors()[1]), key=lambda factor: -factor.size)
    yield from filter(None, map(_as_linear, factors))


def _as_linear(polynomial: Element) -> Identity | None:
    field, rest, terms = polynomial.field, polynomial, []
    sought = [g for g in polynomial.generators if unknowns(g.expr)]
    for generator in sought:
        coefficient = field.polynomial(polynomial.num.derivative(generator.index))
        term = None if any(g in sought for g in coefficient.generators) else _term(coefficient, generator)
        if term is None:
            return None
        terms.append(term)
        rest -= coefficient * field.polynomial(generator.polynomial)
    return Identity(tuple(terms), rest) if terms else None


def _term(coefficient: Element, generator: Generator) -> Term | None:
    jet = generator.expr
    if isinstance(jet, Constant):
        return Term(coefficient, jet, jet, (), 0)
    arguments = tuple(argument.expr for argument in generator.arguments)
    if not isinstance(jet, AppliedUndef | sp.Derivative | sp.Subs) or unknowns(sp.Tuple(*arguments)):
        return None
    derivative = jet.expr if isinstance(jet, sp.Subs) else jet
    order = int(derivative.derivative_count) if isinstance(derivative, sp.Derivative) else 0
    return Term(coefficient, calls(jet)[0].func, jet, arguments, order)
