"""A claimed solution as a curve, with the derivatives of the unknowns along it.

Explicit, implicit and parametric claims are one case: relations that fix the unknowns, and any parameters of the curve,
as functions of the variable. Cramer's rule gives their derivatives.
"""

from collections.abc import Sequence
from functools import cache, cached_property

import sympy as sp

from symode.algebra.budget import GiveUp
from symode.algebra.evaluate.calculus import derivation, differentiate, from_sympy
from symode.algebra.evaluate.terms import (
    ONE,
    ZERO,
    Kind,
    Term,
    add,
    amplitude,
    arbitrary,
    call,
    multiply,
    substitution,
    symbol,
    walk,
)
from symode.algebra.system import System
from symode.verify.identity import Identity, functions_in

_USUAL_PARAMETERS = ("T", "t", "p", "s", "u", "v", "theta", "tau", "phi")


class Unjudged(GiveUp):
    """The claim is of a kind that cannot be checked. The message says why."""


def derivative_name(unknown: sp.Expr, order: int) -> sp.Symbol:
    return sp.Symbol(unknown.name + "'" * order)


class Curve:
    """`fixed` are symbols of the claim that are not its constants of integration."""

    def __init__(self, system: System, claim: Sequence[sp.Eq], fixed: Sequence[sp.Symbol] = ()) -> None:
        self.system = system
        self.x = symbol(system.variable)
        self.unknowns = {unknown: symbol(derivative_name(unknown, 0)) for unknown in system.unknowns}
        self._plain = {unknown: name.label for unknown, name in self.unknowns.items()}
        sides = [(self.term(relation.lhs), self.term(relation.rhs)) for relation in claim]
        self.relations = tuple(_with_simple_zeros(left - right) for left, right in sides)
        if len(claim) == 1:
            factors = self.relations[0].args if self.relations[0].kind is Kind.PRODUCT else self.relations
            moving = [factor for factor in factors if not factor.free.isdisjoint(self.unknowns.values())]
            self.relations = (multiply(moving),) if moving else self.relations

        stated = [part for c in system.conditions for part in (c.at, c.value)]
        given = [*map(from_sympy, (*system.equations, *stated)), *map(symbol, fixed)]
        coordinates = {self.x, *self.unknowns.values()}
        amplitudes = {term.args[0] for term in walk((*given, *self.relations)) if term.kind is Kind.ARBITRARY}
        self.amplitudes = frozenset(amplitudes)
        self.parameters = self.amplitudes.union(*(term.free for term in given)) - coordinates
        self.parameters -= {amplitude(unknown.name) for unknown in system.unknowns}
        own = frozenset().union(*(relation.free for relation in self.relations)) - self.parameters - coordinates
        extra, count = sorted(own, key=_unlike_a_parameter), len(claim) - len(system.unknowns)
        if count < 0:
            raise Unjudged("a solution of a system needs a formula for each unknown")
        if count > len(extra):
            raise Unjudged("there are more formulas than unknowns, and no parameter that links them")
        self.curve_parameters, self.constants = tuple(extra[:count]), tuple(extra[count:])
        self._dependent = (*self.unknowns.values(), *self.curve_parameters)
        isolated = [a for pair in sides for a, b in (pair, pair[::-1]) if a in coordinates and a not in b.free]
        self._explicit = [name for name in isolated if name is not self.x or count]
        self._jacobian = [[differentiate(relation, name) for name in self._dependent] for relation in self.relations]
        self.determinant = _determinant(self._jacobian)
        """Zero if the relations do not determine the unknowns."""

    @cached_property
    def formulas(self) -> dict[Term, Term] | None:
        """Each unknown in terms of the variable, if the relations are linear in them."""
        names = tuple(self.unknowns.values())
        solved = Identity(residuals=names, relations=self.relations, solvable=names).eliminated()
        return None if solved.relations else dict(zip(names, solved.residuals, strict=True))

    @cached_property
    def is_complex(self) -> bool:
        """Whether the problem or the claim holds the imaginary unit."""
        stated = [from_sympy(part) for c in self.system.conditions for part in (c.at, c.value)]
        return call("I") in walk((*self.relations, *map(from_sympy, self.system.equations), *stated))

    def term(self, expression: sp.Basic) -> Term:
        """The term of an expression in the unknowns, without their derivatives."""
        if any(derivative.has(*self.unknowns) for derivative in expression.atoms(sp.Derivative)):
            raise Unjudged("the formula holds a derivative of the unknown")
        term = from_sympy(expression.xreplace(self._plain))
        names = {unknown.name for unknown in self.unknowns}
        if any(part.kind is Kind.ARBITRARY and part.label[0] in names for part in walk([term])):
            raise Unjudged("the formula holds the unknown at another point")
        return term

    def _rates(self, independent: Term) -> list[Term]:
        """The derivative of each dependent symbol by the variable or by a constant."""
        column = [-differentiate(relation, independent) for relation in self.relations]
        return [
            _determinant([[*row[:n], entry, *row[n + 1 :]] for row, entry in zip(self._jacobian, column, strict=True)])
            / self.determinant
            for n in range(len(self._dependent))
        ]

    @cached_property
    def _derivatives(self) -> dict[sp.Expr, list[Term]]:
        along = derivation({self.x: ONE, **dict(zip(self._dependent, self._rates(self.x), strict=True))})
        highest = max(self.system.order, *(condition.order for condition in self.system.conditions), 1)
        derivatives = {unknown: [name] for unknown, name in self.unknowns.items()}
        for found in derivatives.values():
            for _ in range(highest):
                found.append(along(found[-1]))
        return derivatives

    def derivative(self, unknown: sp.Expr, order: int) -> Term:
        return self._derivatives[unknown][order]

    def _variations(self) -> tuple[Term, ...]:
        """How the unknowns change with each constant."""
        try:
            return tuple(rate for constant in self.constants for rate in self._rates(constant)[: len(self.unknowns)])
        except GiveUp:  # a constant in the order of a special function, which surely matters
            return (ONE,)

    @cached_property
    def identity(self) -> Identity:
        """That the curve satisfies the equations."""
        jet = [(unknown, order) for unknown, found in self._derivatives.items() for order in range(len(found))]
        on_curve = substitution({arbitrary(u.name, (n,), [self.x]): self.derivative(u, n) for u, n in jet})
        equations = [from_sympy(equation) for equation in self.system.equations]
        residuals = tuple(map(on_curve, equations))
        names = {unknown.name for unknown in self.unknowns}
        if any(part.kind is Kind.ARBITRARY and part.label[0] in names for part in walk(residuals)):
            raise Unjudged("the equation holds the unknown at another point")
        plain = (self.x, *self.curve_parameters, *self.constants)
        return Identity(
            residuals=residuals,
            relations=self.relations,
            solvable=tuple(dict.fromkeys((*self._explicit, *self.constants, *self.unknowns.values(), *plain))),
            quantities={name: name for name in plain}
            | {symbol(derivative_name(u, n)): self.derivative(u, n) for u, n in jet},
            parts=tuple(map(on_curve, functions_in(*equations))),
            defined=(ONE / self.determinant,),
            probes=self._variations(),
            parameters=self.parameters,
            assumptions=tuple(assumption.xreplace(self._plain) for assumption in self.system.assumptions),
            conditions=tuple(on_curve(from_sympy(assumption)) for assumption in self.system.assumptions),
            hidden=self.amplitudes,
        )


def _with_simple_zeros(relation: Term) -> Term:
    """The same curve, without the powers and absolute values around its factors."""

    def bare(factor: Term) -> Term:
        exponent = factor.args[1].label if factor.kind is Kind.POWER and factor.args[1].kind is Kind.NUMBER else 0
        is_power = exponent > 0 or (factor.kind is Kind.WHOLE_POWER and factor.label > 0)
        return bare(factor.args[0]) if is_power or factor.label == "Abs" else factor

    return multiply(map(bare, relation.args)) if relation.kind is Kind.PRODUCT else bare(relation)


def _unlike_a_parameter(name: Term) -> tuple[int, bool, str]:
    text = name.label.name
    usual = _USUAL_PARAMETERS.index(text) if text in _USUAL_PARAMETERS else len(_USUAL_PARAMETERS)
    return usual, text.rstrip("_0123456789") in ("C", "c", "K", "k", "A", "B", "D"), text


def _determinant(matrix: Sequence[Sequence[Term]]) -> Term:
    """By minors, since the matrices are small or mostly zero."""

    @cache
    def minor(columns: tuple[int, ...]) -> Term:
        if not columns:
            return ONE
        row = matrix[len(matrix) - len(columns)]
        return add(
            (-row[column] if n % 2 else row[column]) * minor(columns[:n] + columns[n + 1 :])
            for n, column in enumerate(columns)
            if row[column] is not ZERO
        )

    return minor(tuple(range(len(matrix))))
