"""From a SymPy expression to an element of a field, adding the generators that it needs.

The best generators depend on all the expressions together: exp(x) and exp(x/2) need the one generator exp(x/2). When a
choice turns out too coarse, the `Plan` is refined and the field starts again. Once the field is settled, a finer
generator is added beside the old one instead.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import flint
import sympy as sp

from symode.algebra.budget import GiveUp
from symode.algebra.element import Element, irreducible_factors
from symode.algebra.opaque import OpaqueFunctions
from symode.algebra.point import base_point
from symode.algebra.rendering import expanded, rational

if TYPE_CHECKING:
    from symode.algebra.field import Field

_CIRCULAR = {sp.sin: (1, 0), sp.cos: (0, 1), sp.tan: (1, -1), sp.cot: (-1, 1), sp.sec: (0, -1), sp.csc: (-1, 0)}
_HYPERBOLIC = {sp.sinh: (1, 0), sp.cosh: (0, 1), sp.tanh: (1, -1), sp.coth: (-1, 1), sp.sech: (0, -1), sp.csch: (-1, 0)}
_LARGEST_MULTIPLE = 400


class StartAgain(Exception):
    """The plan has been refined."""


@dataclass
class Plan:
    units: dict[tuple[str, sp.Expr], sp.Rational] = field(default_factory=dict)
    """For exp(u), the angle u or powers of u: the multiple that all others are whole multiples of."""
    alone: set[sp.Expr] = field(default_factory=set)
    """Irreducible factors that must not share a root or a logarithm with others."""
    split_angles: bool = False
    hyperbolic_as_exp: bool = False


def _gcd(a: sp.Rational, b: sp.Rational) -> sp.Rational:
    return sp.Rational(math.gcd(a.p, b.p), math.lcm(a.q, b.q))


def _terms(u: Element) -> list[tuple[sp.Rational, Element]]:
    """u as a rational combination of monomials, and of monomials over u's denominator."""
    whole, rest = divmod(u.num, u.den)
    ring, quotient = u.field.ring, u.field.quotient
    parts = ((whole, ring.constant(1)), (rest, u.den))
    return [(rational(c), quotient(ring.term(1, m), den)) for part, den in parts for m, c in part.terms()]


class Conversion:
    def __init__(self, field: Field, plan: Plan) -> None:
        self.field, self.plan, self.strict = field, plan, field.strict
        self.settled = False
        self._known: dict[sp.Expr, Element] = {}
        self._powers: dict[tuple[str, sp.Expr], tuple[sp.Rational, Element]] = {}
        self._angles: dict[tuple[str, sp.Expr], tuple[Element, Element]] = {}
        self._owners: dict[tuple[str, sp.Expr], sp.Expr] = {}
        self._logs: dict[sp.Expr, Element] = {}
        self._groups: dict[sp.Expr, tuple[sp.Expr, ...]] = {}
        self._opaque = OpaqueFunctions(field)

    def convert(self, e: sp.Expr) -> Element:
        if e not in self._known:
            self._known[e] = self._convert(e)
        return self._known[e]

    def _convert(self, e: sp.Expr) -> Element:
        if e.is_Rational:
            return self.field.number(flint.fmpq(e.p, e.q))
        if e.is_Float:
            return self.convert(sp.Rational(str(e)))
        if e.is_Symbol or e.is_NumberSymbol:
            return self._exp(self.field.one) if e is sp.E else self._symbol_power(e, sp.S.One)
        if e is sp.I:
            return self._root(-self.field.one, sp.S.Half)
        if e.is_Atom or not isinstance(e, sp.Expr):
            raise GiveUp(f"{e} is not a finite quantity")
        if e.is_Add:
            return sum(map(self.convert, e.args), self.field.zero)
        if e.is_Mul:
            return math.prod(map(self.convert, e.args), start=self.field.one)
        if e.is_Pow:
            return self._power(self.convert(e.base), self.convert(e.exp))
        if e.func is sp.exp:
            return self._exp(self.convert(e.args[0]))
        if e.func is sp.log:
            return self._log(self.convert(e.args[0]))
        if e.func in _CIRCULAR or e.func in _HYPERBOLIC:
            sine, cosine = self._sine_and_cosine(self.convert(e.args[0]), e.func in _HYPERBOLIC)
            of_sine, of_cosine = _CIRCULAR.get(e.func) or _HYPERBOLIC[e.func]
            return sine**of_sine * cosine**of_cosine
        if e.func is sp.sign:
            return self._modulus(e.args[0]) / self.convert(e.args[0])
        if e.func is sp.Abs:
            return self._modulus(e.args[0])
        return self._opaque.convert(e)

    def _refine(self) -> None:
        if not self.settled:
            raise StartAgain

    def _power_in_family(
        self,
        key: tuple[str, sp.Expr],
        multiple: sp.Rational,
        make: Callable[[sp.Rational, Element | None, int], Element],
    ) -> Element:
        """A power of the family's generator. `make(unit, coarser, k)` adds one whose k-th power is `coarser`."""
        if key not in self._powers:
            unit = self.plan.units.setdefault(key, abs(multiple) if key[0] == "exp" else sp.Rational(1, multiple.q))
            self._powers[key] = unit, make(unit, None, 1)
        unit, generator = self._powers[key]
        if not (multiple / unit).is_Integer:
            finer = self.plan.units[key] = _gcd(unit, multiple)
            self._refine()
            unit, generator = self._powers[key] = finer, make(finer, generator, int(unit / finer))
        return generator ** int(multiple / unit)

    def _symbol_power(self, symbol: sp.Expr, exponent: sp.Rational) -> Element:
        def make(unit: sp.Rational, coarser: Element | None, k: int) -> Element:
            def derivative(_: sp.Symbol) -> Element:
                return t / (t ** int(unit.q) * int(unit.q))

            if coarser is None:
                t = self.field.adjoin("symbol", symbol, unit, (), derivative)
            else:
                t = self.field.adjoin("root", symbol, unit, (coarser,), derivative, lambda t: t**k - coarser.num)
            return t

        return self._power_in_family(("symbol", symbol), exponent, make)

    def _root(self, u: Element, exponent: sp.Rational) -> Element:
        """The principal value of u**exponent, with u kept whole."""
        if exponent.is_Integer or u == 1:
            return u ** int(exponent)
        base = expanded(u)
        if base.is_Symbol or base is sp.pi:
            return self._symbol_power(base, exponent)

        def make(unit: sp.Rational, coarser: Element | None, k: int) -> Element:
            # The generator is the root times u's denominator, which makes its relation monic.
            power, degree = (u, unit.q) if coarser is None else (coarser, k)
            scale = u.denominator
            radicand = (power * scale**degree).num
            shown = (base, unit) if scale == 1 else (expanded(scale) * base**unit, sp.S.One)

            def derivative(symbol: sp.Symbol) -> Element:
                return t * (u.diff(symbol) / (u * int(unit.q)) + scale.diff(symbol) / scale)

            t = self.field.adjoin("root", *shown, (u,), derivative, lambda t: t**degree - radicand)
            return t / scale

        return self._power_in_family(("root", base), exponent, make)

    def _factors(self, u: Element) -> list[tuple[Element, int]]:
        """u as a product of powers whose logarithms add up: primes, factors made positive, and at most one other."""
        if not u:
            raise GiveUp("a root or logarithm of zero")
        content, polynomials = self._irreducibles(u)
        signs = [0 if self.strict else base_point().sign(expanded(f)) for f, _ in polynomials]
        positive = [(f * sign, e) for (f, e), sign in zip(polynomials, signs, strict=True) if sign]
        number = abs(rational(content))
        primes = sp.factorint(number.p, limit=1000), sp.factorint(number.q, limit=1000)
        factors = [
            (self.field.number(int(p)), s * int(e)) for s, d in zip((1, -1), primes, strict=True) for p, e in d.items()
        ]
        rest = u / math.prod((f**e for f, e in factors + positive), start=self.field.one)
        return factors + self._grouped(positive) + ([] if rest == 1 else [(rest, 1)])

    def _irreducibles(self, u: Element) -> tuple[flint.fmpq, list[tuple[Element, int]]]:
        content, found = flint.fmpq(1), []
        for polynomial, side in ((u.num, 1), (u.den, -1)):
            for sine in self.field.algebraic:
                if sine.kind in ("sin", "sinh"):
                    square = sine.polynomial**2 - sine.relation
                    while (polynomial % square).is_zero():
                        polynomial /= square
                        found.append((self.field.polynomial(sine.polynomial), 2 * side))
            number, factors = irreducible_factors(polynomial)
            content *= number**side
            found += [(self.field.polynomial(f), e * side) for f, e in factors]
        return content, found

    def _grouped(self, factors: list[tuple[Element, int]]) -> list[tuple[Element, int]]:
        """Multiply like factors together again, so that √(1 - x²) stays whole unless √(1 - x) occurs too."""
        groups: dict[object, list[tuple[sp.Expr, Element, int]]] = {}
        for factor, exponent in factors:
            shown = expanded(factor)
            alone = len(factor.num) == 1 or shown in self.plan.alone
            key = (shown, exponent) if alone else self._groups.get(shown, frozenset(shown.free_symbols)), exponent
            groups.setdefault(key, []).append((shown, factor, exponent))
        for group in groups.values():
            members = tuple(shown for shown, _, _ in group)
            for shown in members:
                if set(earlier := self._groups.setdefault(shown, members)) != set(members):
                    self.plan.alone.update(earlier)
                    self._refine()
        return [(math.prod((f for _, f, _ in group), start=self.field.one), group[0][2]) for group in groups.values()]

    def _power(self, base: Element, exponent: Element) -> Element:
        if not exponent.is_rational:
            return self._exp(exponent * self._log(base))
        power = expanded(exponent)
        if power.is_Integer:
            return base ** int(power)
        if not base and power > 0:
            return base
        return math.prod((self._factor_power(f, e * power) for f, e in self._factors(base)), start=self.field.one)

    def _lone(self, factor: Element) -> tuple[str, sp.Expr, Element] | None:
        """(kind, exponent, what it is a power or exponential of), if the factor is one positive such generator."""
        generators = factor.generators
        if self.strict or len(generators) != 1 or factor != self.field.polynomial(generators[0].polynomial):
            return None
        (generator,) = generators
        if generator.kind == "exp":
            return "exp", sp.S.One, generator.arguments[0]
        if generator.kind in ("symbol", "root") and generator.exponent != 1 and base_point().sign(generator.base) == 1:
            return "power", generator.exponent, self.convert(generator.base)
        return None

    def _factor_power(self, factor: Element, power: sp.Rational) -> Element:
        lone = None if power.is_Integer else self._lone(factor)
        if lone is None:
            return self._root(factor, power)
        kind, exponent, inner = lone
        return self._exp(inner * self.convert(power)) if kind == "exp" else self._root(inner, exponent * power)

    def _log(self, u: Element) -> Element:
        total = self.field.zero
        for factor, exponent in self._factors(u):
            kind, power, inner = self._lone(factor) or ("power", sp.S.One, factor)
            total += exponent * (inner if kind == "exp" else self.convert(power) * self._whole_log(inner))
        return total

    def _whole_log(self, u: Element) -> Element:
        shown = expanded(u)
        if shown not in self._logs:
            unevaluated = sp.log(shown, evaluate=False)
            self._logs[shown] = self.field.adjoin("log", unevaluated, sp.S.One, (u,), lambda s: u.diff(s) / u)
        return self._logs[shown]

    def _exp(self, u: Element) -> Element:
        return math.prod((self._exp_of_term(c, term) for c, term in _terms(u)), start=self.field.one)

    def _exp_of_term(self, multiple: sp.Rational, term: Element) -> Element:
        base, exponent = sp.E, expanded(term)
        logs = [g for g in self.field.present(term.num) if g.kind == "log"]
        if len(logs) == 1 and term.num.degrees()[logs[0].index] == 1:
            rest = term / self.field.polynomial(logs[0].polynomial)
            if rest == 1:
                return self._root(logs[0].arguments[0], multiple)
            base, exponent = logs[0].base.args[0], rest.expr
        if ("cosh", exponent) in self._owners and not self.plan.hyperbolic_as_exp:
            self.plan.hyperbolic_as_exp = True
            self._refine()

        def make(unit: sp.Rational, coarser: Element | None, k: int) -> Element:
            u = term * self.convert(unit)
            relation = None if coarser is None else lambda t: t**k - coarser.num
            t: Element = self.field.adjoin("exp", base, unit * exponent, (u,), lambda s: t * u.diff(s), relation)
            return t

        return self._power_in_family(("exp", expanded(term)), multiple, make)

    def _sine_and_cosine(self, u: Element, hyperbolic: bool) -> tuple[Element, Element]:
        kind, terms = "cosh" if hyperbolic else "cos", _terms(u)
        if hyperbolic and (self.plan.hyperbolic_as_exp or any(("exp", expanded(t)) in self._powers for _, t in terms)):
            growth = self._exp(u)
            return (growth - 1 / growth) / 2, (growth + 1 / growth) / 2
        if len(terms) > 1 and not self.plan.split_angles:
            angles = [(terms[0][0], u / self.convert(terms[0][0]))]
            owned = [(expanded(term), expanded(angles[0][1])) for _, term in terms]
        else:
            angles, owned = terms, [(expanded(term),) * 2 for _, term in terms]
        for term, angle in owned:
            if self._owners.setdefault((kind, term), angle) != angle and not self.plan.split_angles:
                self.plan.split_angles = True
                self._refine()
        sine, cosine, sign = self.field.zero, self.field.one, 1 if hyperbolic else -1
        for multiple, angle in angles:
            count, s, c = self._angle(hyperbolic, multiple, angle)
            for _ in range(count):
                sine, cosine = sine * c + cosine * s, cosine * c + sign * sine * s
        return sine, cosine

    def _angle(self, hyperbolic: bool, multiple: sp.Rational, angle: Element) -> tuple[int, Element, Element]:
        """(k, sin θ, cos θ) with kθ = multiple·angle."""
        key = "cosh" if hyperbolic else "cos", expanded(angle)
        unit = self.plan.units.setdefault(key, abs(multiple))
        finer = _gcd(unit, multiple)
        if max(unit, abs(multiple)) / finer > _LARGEST_MULTIPLE or (finer != unit and self.settled):
            key, unit = (f"{key[0]} of {abs(multiple)} alone", key[1]), abs(multiple)
        elif finer != unit:
            self.plan.units[key] = finer
            raise StartAgain
        if key not in self._angles:
            self._angles[key] = self._adjoin_angle(hyperbolic, angle * self.convert(unit))
        sine, cosine = self._angles[key]
        return abs(int(multiple / unit)), sine if multiple > 0 else -sine, cosine

    def _adjoin_angle(self, hyperbolic: bool, u: Element) -> tuple[Element, Element]:
        shown, sign, one = min(u.expr, expanded(u), key=sp.count_ops), 1 if hyperbolic else -1, sp.S.One
        sin, cos = (sp.sinh, sp.cosh) if hyperbolic else (sp.sin, sp.cos)
        c: Element = self.field.adjoin(cos.__name__, cos(shown), one, (u,), lambda v: sign * s * u.diff(v))
        square = (sign * (c * c - 1)).num
        s: Element = self.field.adjoin(
            sin.__name__, sin(shown), one, (u,), lambda v: c * u.diff(v), lambda t: t**2 - square
        )
        return s, c

    def _modulus(self, argument: sp.Expr) -> Element:
        u = self.convert(argument)
        if not u:
            return u
        if not self.strict and (sign := base_point().sign(argument)):
            return u * sign
        if _is_real(u):
            return self._power(u * u, self.field.one / 2)
        return self._opaque.convert(sp.Abs(argument, evaluate=False))


def _is_real(u: Element) -> bool:
    """Whether u is real wherever the symbols are."""
    return all(
        g.kind in ("symbol", "exp", "cos", "sin", "cosh", "sinh")
        and (g.kind != "symbol" or g.exponent == 1)
        and all(map(_is_real, g.arguments))
        for g in u.generators
    )
