"""An exact differential field on FLINT's polynomials.

Each symbol, and each exponential, logarithm, root, sine, cosine or other function in some expressions, becomes a
variable of a polynomial ring, with a known derivative. Roots and sines also have a relation, by which every result is
reduced. Then cancelling, differentiating, factoring and testing for zero take microseconds:

    field = Field(w)
    slope = field.convert(w)
    linear = not slope.diff(y).diff(y)

An element that is zero is truly zero. The converse can fail, since the field does not know every identity.

By default the field describes functions near the base point (see `point`), where √(ab) = √a·√b for factors made
positive there. A strict field uses only identities that hold on principal branches everywhere.
"""

from __future__ import annotations

from collections.abc import Callable

import flint
import sympy as sp

from symode.algebra.budget import GiveUp
from symode.algebra.conversion import Conversion, Plan, StartAgain
from symode.algebra.element import Element, Polynomial, coefficients
from symode.algebra.generator import Generator, Kind
from symode.algebra.rendering import factored

_SPARE_GENERATORS = 20
_MOST_GENERATORS = 160


class Field:
    def __init__(self, *expressions: sp.Expr, strict: bool = False) -> None:
        """Give all the expressions that are known beforehand: one converted later may get a less simple form."""
        self.strict = strict
        plan, capacity = Plan(), 32
        while True:
            self._begin(capacity)
            self._conversion = Conversion(self, plan)
            try:
                for expression in expressions:
                    self.convert(expression)
            except StartAgain:
                capacity += 16 * (len(self.generators) == capacity)
                continue
            if len(self.generators) + _SPARE_GENERATORS <= capacity:
                break
            capacity += 16
        self._conversion.settled = True

    def _begin(self, capacity: int) -> None:
        if capacity > _MOST_GENERATORS:
            raise GiveUp("too many different functions")
        self.ring = flint.fmpq_mpoly_ctx.get(("t", capacity), "lex")
        self.generators: list[Generator] = []
        self.algebraic: list[Generator] = []
        self._unit = self.ring.constant(1)
        self.zero, self.one = self.number(0), self.number(1)

    @property
    def has_relations(self) -> bool:
        return bool(self.algebraic)

    def convert(self, expression: sp.Expr) -> Element:
        return self._conversion.convert(expression)

    def expression(self, element: Element) -> sp.Expr:
        return factored(element)

    def number(self, value: int | flint.fmpq) -> Element:
        return Element(self, self.ring.constant(value), self._unit)

    def polynomial(self, polynomial: Polynomial) -> Element:
        """For a polynomial that is already reduced by the relations."""
        return Element(self, polynomial, self._unit)

    def quotient(self, num: Polynomial, den: Polynomial, coprime: bool = False) -> Element:
        for generator in reversed(self.algebraic):
            top, bottom = num % generator.relation, den % generator.relation
            coprime = coprime and top == num and bottom == den
            num, den = top, bottom
        if den.is_zero():
            raise GiveUp("division by zero")
        if num.is_zero():
            return self.zero
        if not coprime and not den.is_constant():
            common = num.gcd(den)
            if not common.is_one():
                num, den = num / common, den / common
        lead = den.leading_coefficient()
        return Element(self, num, den) if lead == 1 else Element(self, num / lead, den / lead)

    def present(self, *polynomials: Polynomial) -> list[Generator]:
        degrees = [p.degrees() for p in polynomials if not p.is_constant()]
        return [g for g in self.generators if any(d[g.index] for d in degrees)]

    def differentiate(self, polynomial: Polynomial, symbol: sp.Symbol) -> Element:
        total = self.zero
        for generator in self.present(polynomial):
            if symbol in generator.symbols:
                total += self.polynomial(polynomial.derivative(generator.index)) * generator.diff(symbol)
        return total

    def adjoin(
        self,
        kind: Kind,
        base: sp.Expr,
        exponent: sp.Expr,
        arguments: tuple[Element, ...],
        derivative: Callable[[sp.Symbol], Element],
        relation: Callable[[Polynomial], Polynomial] | None = None,
    ) -> Element:
        """Add a generator. Newer ones come first in the ring's order, so that `%` reduces by a relation."""
        index = self.ring.nvars() - 1 - len(self.generators)
        if index < 0:
            raise GiveUp("too many different functions") if self._conversion.settled else StartAgain
        symbols = frozenset(base.free_symbols | exponent.free_symbols)
        generator = Generator(kind, index, self.ring.gen(index), base, exponent, symbols, arguments, derivative)
        self.generators.append(generator)
        if relation:
            generator.relation = relation(generator.polynomial)
            self.algebraic.append(generator)
        return self.polynomial(generator.polynomial)

    def adjoin_root(self, polynomial: list[Element], name: sp.Symbol) -> Element:
        """A root of an irreducible polynomial, given by coefficients without denominators. It is shown as `name`."""
        degree, lead = len(polynomial) - 1, polynomial[-1]
        monic = [part * lead ** (degree - 1 - i) for i, part in enumerate(polynomial[:-1])]

        def derivative(symbol: sp.Symbol) -> Element:
            along = sum((part.diff(symbol) * root**i for i, part in enumerate(monic)), self.zero)
            across = sum(
                (i * part * root ** (i - 1) for i, part in enumerate(monic) if i), degree * root ** (degree - 1)
            )
            return -along / across

        def relation(t: Polynomial) -> Polynomial:
            return sum((part.num * t**i for i, part in enumerate(monic)), t**degree)

        root = self.adjoin("root", lead.expr * name, sp.S.One, (), derivative, relation)
        self.generators[-1].symbols = frozenset().union(*(g.symbols for part in polynomial for g in part.generators))
        return root / lead

    def substitute(self, element: Element, generator: Generator, value: Element) -> Element:
        """Put a value for one generator, as a variable of the ring: other generators stay as they are."""

        def horner(polynomial: Polynomial) -> Element:
            total = self.zero
            for part in reversed(coefficients(polynomial, generator)):
                total = total * value + self.polynomial(part)
            return total

        return horner(element.num) / horner(element.den)


def element(expression: sp.Expr) -> Element:
    """The expression in a field of its own."""
    return Field(expression).convert(expression)


def elements(*expressions: sp.Expr) -> list[Element]:
    """The expressions in one new field."""
    field = Field(*expressions)
    return [field.convert(expression) for expression in expressions]


def normal(expression: sp.Expr) -> sp.Expr:
    """Cancelled and factored, near the base point."""
    return expression if expression.is_Atom else element(expression).expr
