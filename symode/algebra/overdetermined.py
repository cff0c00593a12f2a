"""Linear homogeneous differential equations for unknown functions of one variable each, with coefficients in two.

The equation a(x, y)·f'(x) + b(x, y)·f(x) + c(x, y)·g(y) = 0 says much more than it seems to. Divided by c and
differentiated by x it loses g, and an equation for functions of x alone falls apart by the powers of y. Repeating both
steps leaves a system of ordinary equations, usually of dimension 0 (no solution) or 1 (one quadrature).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import sympy as sp

from symode.algebra.budget import GiveUp
from symode.algebra.element import Element
from symode.algebra.field import normal
from symode.algebra.integrate import exp_of_integral, integrate
from symode.algebra.linear import coefficient_rows
from symode.algebra.modular import Samples

Jet = tuple[int, int]
"""The index of an unknown function, and the order of its derivative."""
Form = dict[Jet, Element]
"""A linear combination of jets, which is to be zero."""


def _add(form: Form, factor: Element, other: Form) -> Form:
    total = dict(form)
    for jet, entry in other.items():
        total[jet] = total[jet] + factor * entry if jet in total else factor * entry
    return {jet: entry for jet, entry in total.items() if entry}


class _Completed:
    """A system in which each unknown has at most one equation, solved for its highest derivative."""

    def __init__(self, variables: Sequence[sp.Symbol], x: sp.Symbol, y: sp.Symbol, largest: int) -> None:
        self.variables, self.x, self.y, self.largest = variables, x, y, largest
        self.equations: dict[int, tuple[int, Form]] = {}

    def _rank(self, jet: Jet) -> tuple[bool, int, int]:
        return self.variables[jet[0]] == self.y, jet[1], jet[0]

    def _derivative(self, form: Form, symbol: sp.Symbol) -> Form:
        one = next(iter(form.values())).field.one
        raised = {(i, order + 1): entry for (i, order), entry in form.items() if self.variables[i] == symbol}
        return _add({jet: entry.diff(symbol) for jet, entry in form.items()}, one, raised)

    def reduced(self, form: Form) -> Form:
        while known := [jet for jet in form if jet[0] in self.equations and jet[1] >= self.equations[jet[0]][0]]:
            jet = max(known, key=self._rank)
            order, equation = self.equations[jet[0]]
            for _ in range(jet[1] - order):
                equation = self._derivative(equation, self.variables[jet[0]])
            form = _add(form, -form[jet], equation)
        return form

    def extended(self, forms: Sequence[Form]) -> _Completed:
        system = _Completed(self.variables, self.x, self.y, self.largest)
        system.equations = dict(self.equations)
        waiting = list(forms)
        while waiting:
            if form := system.reduced(waiting.pop()):
                waiting += system._absorb(form)
        return system

    def _absorb(self, form: Form) -> list[Form]:
        """Take in a reduced equation, and return those that follow from it."""
        if sum(entry.size for entry in form.values()) > self.largest:
            raise GiveUp("the subproblem is too large")
        leader = max(form, key=self._rank)
        own = self.variables[leader[0]]
        other = self.x if own == self.y else self.y
        mixed = any(self.variables[i] != own for i, _ in form)
        if not mixed and any(entry.mentions(other) for entry in form.values()):
            return self._split(form, other)
        form = _add({}, form[leader].inverse(), form)
        displaced = [self.equations[leader[0]][1]] if leader[0] in self.equations else []
        self.equations[leader[0]] = leader[1], form
        return [*displaced, self._derivative(form, other)] if mixed else displaced

    def _split(self, form: Form, symbol: sp.Symbol) -> list[Form]:
        jets, columns = list(form), list(form.values())
        field = columns[0].field
        samples = Samples(field, [symbol], len(columns) + 1)
        involved = {j for relation in samples.dependencies([samples(c) for c in columns]) for j in relation}
        rows = coefficient_rows([columns[j] for j in sorted(involved)], [symbol]) if involved else []
        rows.sort(key=lambda row: -sum(entry.size for entry in row.values()))
        kept = [jets[j] for j in sorted(involved)]
        vanishing: list[Form] = [{jet: field.one} for j, jet in enumerate(jets) if j not in involved]
        return [{kept[j]: entry for j, entry in row.items()} for row in rows] + vanishing

    def free_jets(self) -> list[Jet]:
        return [(i, k) for i, (order, _) in sorted(self.equations.items()) for k in range(order)]


def solve_linear_system(
    forms: Sequence[Form], variables: Sequence[sp.Symbol], x: sp.Symbol, y: sp.Symbol, largest: int = 4000
) -> Iterator[list[sp.Expr]]:
    """Solutions other than zero, as far as quadratures give them. Unknown i is a function of `variables[i]`.

    A constant unknown is a function with the equation f' = 0. `largest` bounds the terms in any one equation.
    """
    one = next(entry for form in forms for entry in form.values()).field.one
    system = _Completed(variables, x, y, largest).extended([_add({}, one, form) for form in forms])
    for unknown in range(len(variables)):
        if unknown not in system.equations:  # it may be any function, so let it be a constant
            system = system.extended([{(unknown, 1): one}])
    seen: list[list[sp.Expr]] = []
    for solution in _solutions(system, one):
        if solution not in seen:
            seen.append(solution)
            yield solution


def _solutions(system: _Completed, one: Element) -> Iterator[list[sp.Expr]]:
    jets = system.free_jets()
    slopes = {jet: system.reduced({(jet[0], jet[1] + 1): one}) for jet in jets}
    if len(jets) > 1:
        for jet in reversed(jets):
            yield from _solutions(system.extended([{jet: one}]), one)
    order: list[Jet] = []
    while ready := [jet for jet in jets if jet not in order and set(slopes[jet]) <= {jet, *order}]:
        order += ready
    if jets and len(order) == len(jets):
        yield _by_quadratures(system, order, slopes, one)


def _by_quadratures(system: _Completed, order: list[Jet], slopes: dict[Jet, Form], one: Element) -> list[sp.Expr]:
    """The solution in which the first jet is not zero, when each jet's derivative involves only earlier ones."""
    values: dict[Jet, sp.Expr] = {}

    def value(form: Form) -> sp.Expr:
        return normal(sp.Add(*(entry.expr * values[jet] for jet, entry in form.items() if jet in values)))

    for jet in order:
        variable = system.variables[jet[0]]
        growth = exp_of_integral(slopes[jet][jet].expr, variable) if jet in slopes[jet] else sp.S.One
        values[jet] = growth * integrate(value(slopes[jet]) / growth, variable) if values else growth
    return [value(system.reduced({(unknown, 0): one})) for unknown in range(len(system.variables))]
