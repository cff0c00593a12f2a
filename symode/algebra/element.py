"""An element of a differential field: a quotient of FLINT polynomials in the field's generators."""

from __future__ import annotations

import dataclasses
import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any, TypeAlias

import flint
import sympy as sp

from symode.algebra.budget import GiveUp

if TYPE_CHECKING:
    from symode.algebra.field import Field
    from symode.algebra.generator import Generator

Polynomial: TypeAlias = Any
"""A flint.fmpq_mpoly."""

# One call into FLINT cannot be interrupted, so none may be large.
_LARGEST_PRODUCT = 1_500_000
_LARGEST_EXPONENT = 5_000
_LARGEST_DEGREE_TO_FACTOR = 150


def times(a: Polynomial, b: Polynomial) -> Polynomial:
    if len(a) * len(b) > _LARGEST_PRODUCT:
        raise GiveUp("the polynomials have grown too large")
    return a * b


def irreducible_factors(polynomial: Polynomial) -> tuple[flint.fmpq, list[tuple[Polynomial, int]]]:
    """The content and the factors. A very large polynomial only loses its monomial factors."""
    if polynomial.is_constant():
        return polynomial.leading_coefficient(), []
    monomial, ring = polynomial.term_content(), polynomial.context()
    factors = [(ring.gen(i), int(degree)) for i, degree in enumerate(monomial.degrees()) if degree]
    rest = polynomial / monomial
    if rest.is_constant():
        return rest.leading_coefficient(), factors
    degree = rest.total_degree()
    if (
        degree == 1
        or (len(rest) == 2 and 1 in rest.degrees())
        or len(rest) > 3_000
        or degree > _LARGEST_DEGREE_TO_FACTOR
    ):
        numbers = rest.coeffs()
        content = flint.fmpq(math.gcd(*(int(c.p) for c in numbers)), math.lcm(*(int(c.q) for c in numbers)))
        content = content if numbers[0] > 0 else -content
        return content, [*factors, (rest / content, 1)]
    content, others = _factorisation(_Keyed((ring.nvars(), str(rest)), rest))
    return content, factors + others


@dataclass(frozen=True)
class _Keyed:
    """FLINT's polynomials cannot be hashed."""

    key: tuple[int, str]
    polynomial: Polynomial = dataclasses.field(compare=False)


@lru_cache(maxsize=512)
def _factorisation(keyed: _Keyed) -> tuple[flint.fmpq, list[tuple[Polynomial, int]]]:
    """Done in a ring of only the variables that occur, since FLINT pays for each variable of the ring."""
    ring = keyed.polynomial.context()
    used = [i for i, degree in enumerate(keyed.polynomial.degrees()) if degree]
    small = flint.fmpq_mpoly_ctx.get(("t", len(used)), "lex")
    content, factors = keyed.polynomial.project_to_context(small, {i: j for j, i in enumerate(used)}).factor()
    return content, [(f.project_to_context(ring, dict(enumerate(used))), int(exponent)) for f, exponent in factors]


class Element:
    """In lowest terms as polynomials. With algebraic generators one value has several forms, but zero has one."""

    __slots__ = ("_derivatives", "_expr", "den", "field", "num")

    def __init__(self, field: Field, num: Polynomial, den: Polynomial) -> None:
        self.field, self.num, self.den = field, num, den
        self._derivatives: dict[sp.Symbol, Element] = {}
        self._expr: sp.Expr | None = None

    def _lift(self, other: Element | int) -> Element:
        return other if isinstance(other, Element) else self.field.number(other)

    def __bool__(self) -> bool:
        return not self.num.is_zero()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Element | int) and not self - other

    def __repr__(self) -> str:
        return f"<{self.expr}>"

    def __neg__(self) -> Element:
        return Element(self.field, -self.num, self.den)

    def __add__(self, other: Element | int) -> Element:
        other = self._lift(other)
        if not self or not other:
            return self or other
        if self.den == other.den:
            return self.field.quotient(self.num + other.num, self.den)
        common = self.den.gcd(other.den)
        left, right = other.den / common, self.den / common
        return self.field.quotient(times(self.num, left) + times(other.num, right), times(self.den, left))

    __radd__ = __add__

    def __sub__(self, other: Element | int) -> Element:
        return self + -other

    def __rsub__(self, other: int) -> Element:
        return -self + other

    def __mul__(self, other: Element | int) -> Element:
        other = self._lift(other)
        if not self or not other:
            return self.field.zero
        if other.is_rational:
            return Element(self.field, self.num * other.num, self.den)
        if self.is_rational:
            return Element(self.field, other.num * self.num, other.den)
        if self.den.is_one() and other.den.is_one():
            return self.field.quotient(times(self.num, other.num), self.den)
        first, second = self.num.gcd(other.den), other.num.gcd(self.den)
        num, den = times(self.num / first, other.num / second), times(self.den / second, other.den / first)
        return self.field.quotient(num, den, coprime=True)

    __rmul__ = __mul__

    def inverse(self) -> Element:
        if not self:
            raise GiveUp("division by zero")
        lead = self.num.leading_coefficient()
        return Element(self.field, self.den / lead, self.num / lead)

    def __truediv__(self, other: Element | int) -> Element:
        return self * self._lift(other).inverse()

    def __rtruediv__(self, other: int) -> Element:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Element:
        if abs(exponent) > _LARGEST_EXPONENT:
            raise GiveUp("the exponent is too large")
        if exponent < 0:
            return self.inverse() ** -exponent
        if exponent <= 1:
            return self if exponent else self.field.one
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    @property
    def expr(self) -> sp.Expr:
        """As a SymPy expression, factored."""
        if self._expr is None:
            self._expr = self.field.expression(self)
        return self._expr

    @property
    def numerator(self) -> Element:
        return self.field.polynomial(self.num)

    @property
    def denominator(self) -> Element:
        return self.field.polynomial(self.den)

    @property
    def size(self) -> int:
        return len(self.num) + len(self.den)

    @property
    def is_rational(self) -> bool:
        """Whether this is a rational number."""
        return bool(self.num.is_constant() and self.den.is_constant())

    @property
    def generators(self) -> list[Generator]:
        """Those that occur in this form of it, oldest first."""
        return self.field.present(self.num, self.den)

    def mentions(self, *symbols: sp.Symbol) -> bool:
        return any(not generator.symbols.isdisjoint(symbols) for generator in self.generators)

    def diff(self, symbol: sp.Symbol) -> Element:
        if symbol not in self._derivatives:
            top, bottom = (self.field.differentiate(part, symbol) for part in (self.num, self.den))
            self._derivatives[symbol] = (top - self * bottom) / self.denominator
        return self._derivatives[symbol]

    def free_of(self, *symbols: sp.Symbol) -> Element | None:
        """A form of this element without the symbols, or None if it depends on one of them."""
        if not self.mentions(*symbols):
            return self
        if not self.field.has_relations or any(self.diff(symbol) for symbol in symbols):
            return None
        canonical = self.canonical()
        return None if canonical.mentions(*symbols) else canonical

    def canonical(self) -> Element:
        """The form with no algebraic generator in the denominator."""
        result = self
        for generator in reversed(self.field.algebraic):
            if result.den.degrees()[generator.index] > 0:
                result = result.numerator * _inverse_modulo(result.denominator, generator)
        return result

    def coefficients(self, generator: Generator) -> list[Element]:
        """Those of the numerator as a polynomial in the generator, lowest first, each over the denominator."""
        return [self.field.quotient(part, self.den) for part in coefficients(self.num, generator)]

    def polynomial_in(self, symbol: sp.Symbol) -> list[Element] | None:
        """The coefficients, lowest first and free of the symbol, if this is a polynomial in it."""
        variable = self.field.convert(symbol)
        own = variable.generators[0]
        for form in (self, self.canonical()) if self.denominator.mentions(symbol) else (self,):
            others = any(symbol in g.symbols and g is not own for g in form.generators)
            if not others and not form.denominator.mentions(symbol):
                parts, step = form.coefficients(own), int(variable.num.total_degree())
                return None if any(part for i, part in enumerate(parts) if i % step) else parts[::step]
        return None

    def factors(self) -> tuple[Element, list[tuple[Element, int]]]:
        """A rational number, and irreducible polynomials with their exponents, negative in the denominator."""
        top, above = irreducible_factors(self.num)
        bottom, below = irreducible_factors(self.den)
        factors = [*above, *((factor, -exponent) for factor, exponent in below)]
        return self.field.number(top / bottom), [(self.field.polynomial(f), exponent) for f, exponent in factors]

    def part_with(self, *symbols: sp.Symbol) -> Element:
        """The product of the factors that mention one of the symbols."""
        product = self.field.one
        for factor, exponent in self.factors()[1]:
            if factor.mentions(*symbols):
                product *= factor**exponent
        return product

    def separate(self, x: sp.Symbol, y: sp.Symbol) -> tuple[Element, Element] | None:
        """(X, Y) with X free of y, Y free of x and product this element."""
        found = self._separated(x, y)
        if found is None and any(g.relation is not None for g in self.generators) and not (self.diff(y) / self).diff(x):
            return self.canonical()._separated(x, y)
        return found

    def _separated(self, x: sp.Symbol, y: sp.Symbol) -> tuple[Element, Element] | None:
        second = self.part_with(y)
        return None if second.mentions(x) else (self / second, second)


def coefficients(polynomial: Polynomial, generator: Generator) -> list[Polynomial]:
    """The coefficients in one generator, lowest first."""
    parts = []
    while not polynomial.is_zero():
        polynomial, part = divmod(polynomial, generator.polynomial)
        parts.append(part)
    return parts


def _inverse_modulo(element: Element, generator: Generator) -> Element:
    """1/element as a polynomial in an algebraic generator, by the extended Euclidean algorithm."""
    field = element.field
    root = field.polynomial(generator.polynomial)
    relation = [field.polynomial(part) for part in coefficients(generator.relation, generator)]
    old, new = (relation, field.zero), (element.coefficients(generator), field.one)
    while len(new[0]) > 1:
        remainder, multiple = list(old[0]), old[1]
        while len(remainder) >= len(new[0]):
            shift, ratio = len(remainder) - len(new[0]), remainder[-1] / new[0][-1]
            for i, part in enumerate(new[0]):
                remainder[shift + i] -= ratio * part
            multiple -= ratio * root**shift * new[1]
            while remainder and not remainder[-1]:
                remainder.pop()
        old, new = new, (remainder, multiple)
    if not new[0]:
        raise GiveUp("a divisor of zero")
    return new[1] / new[0][0]
