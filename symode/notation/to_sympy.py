"""Syntax trees -> SymPy objects, built by constructors alone. Symbols carry no assumptions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import count
from typing import TYPE_CHECKING

import sympy as sp

from symode.algebra.system import InitialValue, System
from symode.errors import InputError, LimitError
from symode.notation import limits
from symode.notation.definitions import Definitions
from symode.notation.functions import HYPERGEOMETRIC, KNOWN
from symode.notation.tree import (
    Call,
    Constant,
    Derivative,
    Differential,
    Integral,
    Name,
    Negative,
    Node,
    Number,
    PlusMinus,
    Power,
    Product,
    Quotient,
    Relation,
    Sum,
)
from symode.notation.walk import mentioned, walk

if TYPE_CHECKING:
    from symode.documents.model import Ode

_CONSTANTS = {"e": sp.E, "pi": sp.pi, "I": sp.I, "oo": sp.oo}
_INEQUALITIES = {"!=": sp.Ne, "<": sp.Lt, "<=": sp.Le, ">": sp.Gt, ">=": sp.Ge}
_BITS_IN_A_DIGIT = 3.33

# SymPy works these out at whole arguments, at a cost that grows with them.
_COMBINATORIAL = frozenset(
    {"factorial", "gamma", "loggamma", "binomial", "uppergamma", "lowergamma", "polygamma", "expint", "polylog"}
    | {"legendre", "hermite", "laguerre", "chebyshevt", "chebyshevu", "assoc_legendre", "assoc_laguerre", "gegenbauer"}
)


def system(ode: Ode) -> System:
    """The equations as expressions equal to zero, with any given values put in."""
    builder = _Builder.of(ode)
    equations = tuple(builder.whole(equation.left) - builder.whole(equation.right) for equation in ode.equations)
    conditions = tuple(
        InitialValue(builder.bound[given.unknown], given.order, builder.whole(given.at), builder.whole(given.value))
        for given in ode.conditions
    )
    stated = (_inequality(given, builder) for given in ode.assumptions if given.operator != "=")
    assumptions = tuple(inequality for inequality in stated if isinstance(inequality, sp.Rel))
    return System(equations, tuple(builder.bound[name] for name in ode.unknowns), conditions, assumptions)


def expression(node: Node, ode: Ode | None = None, *, plain: bool = False) -> sp.Expr:
    """An unknown of `ode` becomes `y(x)`, or the symbol y when `plain`."""
    return _Builder.of(ode, plain=plain).whole(node)


def claims(relations: Sequence[Relation], ode: Ode) -> list[tuple[sp.Eq, ...]]:
    """The relations as unevaluated equations, once for each sign if they hold a ±."""
    builder = _Builder.of(ode)
    signs = (1, -1) if any(isinstance(node, PlusMinus) for node in walk(*relations)) else (1,)
    return [
        tuple(sp.Eq(signed.whole(each.left), signed.whole(each.right), evaluate=False) for each in relations)
        for signed in (replace(builder, sign=sign) for sign in signs)
    ]


def rounding(relations: Sequence[Relation]) -> dict[sp.Rational, sp.Rational]:
    """The value of each decimal literal, with one unit of its last printed digit."""
    units: dict[sp.Rational, sp.Rational] = {}
    for relation in relations:
        limits.check_size(relation)
    for node in walk(*relations):
        if isinstance(node, Number):
            digits, _, scale = node.text.lower().partition("e")
            if decimals := digits.partition(".")[2]:
                value, unit = _rational(node), sp.Integer(10) ** (int(scale or 0) - len(decimals))
                units[value] = max(unit, units.get(value, unit))
    return units


def _rational(number: Number) -> sp.Rational:
    return sp.Rational(*Fraction(number.text).as_integer_ratio())


def _inequality(relation: Relation, builder: _Builder) -> sp.Basic:
    try:
        inequality = _INEQUALITIES[relation.operator](builder.whole(relation.left), builder.whole(relation.right))
    except TypeError:
        raise InputError("an assumption compares numbers that are not real") from None
    if inequality is sp.false:
        raise InputError("an assumption is false; change it, or the value that it speaks of")
    return inequality


@dataclass(frozen=True)
class _Builder:
    definitions: Definitions
    variable: sp.Symbol | None = None
    unknowns: tuple[str, ...] = ()
    bound: Mapping[str, sp.Expr] = field(default_factory=dict)
    """The names that do not stand for the symbol of the same name."""
    sign: int | None = None

    @staticmethod
    def of(ode: Ode | None, *, plain: bool = False) -> _Builder:
        if ode is None:
            return _Builder(Definitions(()))
        x = sp.Symbol(ode.variable)
        applied = {} if plain else {name: sp.Function(name)(x) for name in ode.unknowns}
        return _Builder(Definitions(ode.assumptions), x, ode.unknowns, applied)

    def whole(self, node: Node) -> sp.Expr:
        limits.check_size(node)
        value = self._build(self.definitions.expand(node))
        if value.has(sp.zoo, sp.nan):
            raise InputError("the formula divides by zero, or takes a function where it has no value")
        return _within_limits(value)

    def _build(self, node: Node) -> sp.Expr:
        match node:
            case Number():
                return _rational(node)
            case Name(name):
                return self._name(name)
            case Constant(name):
                return _CONSTANTS[name]
            case Sum(terms):
                return sp.Add(*map(self._build, terms))
            case Product() | Quotient() | Negative() | PlusMinus():
                return sp.Mul(*self._factors(node))
            case Power(base, exponent):
                return _power(self._build(base), self._build(exponent))
            case Call():
                return self._call(node)
            case Derivative():
                return self._derivative(node)
            case Differential(name) if self.variable is not None:
                return sp.diff(self._name(name), self.variable)
            case Integral():
                return self._integral(node)
        raise InputError("expected an expression, but found a relation or a differential")

    def _name(self, name: str) -> sp.Expr:
        return self.bound[name] if name in self.bound else sp.Symbol(name)

    def _factors(self, node: Node) -> Iterator[sp.Expr]:
        """All at once, because SymPy would multiply out the 2*(x + 1) of 2*(x + 1)/y."""
        match node:
            case Product(factors):
                for factor in factors:
                    yield from self._factors(factor)
            case Quotient(numerator, denominator):
                yield from self._factors(numerator)
                yield from (sp.Pow(factor, -1) for factor in self._factors(denominator))
            case Negative(operand):
                yield sp.S.NegativeOne
                yield from self._factors(operand)
            case PlusMinus(operand):
                if self.sign is None:
                    raise InputError("± may stand only in a solution; write each sign on its own here")
                yield sp.Integer(self.sign)
                yield from self._factors(operand)
            case _:
                yield self._build(node)

    def _call(self, node: Call) -> sp.Expr:
        if node.name in self.unknowns and node.arguments == (Name(str(self.variable)),):
            unknown = Name(node.name)
            return self._build(Derivative(unknown, None, node.primes) if node.primes else unknown)
        if node.name == "Subs":
            return self._substitution(node)
        arguments = [self._build(argument) for argument in node.arguments]
        if not node.primes:
            return _function(node.name, arguments)
        u = sp.Dummy("u")
        derivative = sp.diff(_function(node.name, [u]), u, node.primes)
        return _at(derivative, u, arguments[0])

    def _substitution(self, node: Call) -> sp.Expr:
        match node.arguments:
            case body, Name(name), point:
                u = sp.Dummy("u")
                return _at(replace(self, bound={**self.bound, name: u})._build(body), u, self._build(point))
        raise InputError("expected subs(f, u, b)")

    def _derivative(self, node: Derivative) -> sp.Expr:
        variable = self._name(node.variable) if node.variable else self.variable
        if variable is None:
            raise InputError("a prime has no meaning without an equation; write diff(f, x)")
        is_total = node.variable is None or (isinstance(node.operand, Name) and variable == self.variable)
        if is_total and any(name not in self.bound for name in mentioned(node) & {*self.unknowns}):
            raise InputError("expected a function of the variable and the unknown, with no derivative of the unknown")
        return sp.diff(self._build(node.operand), variable, node.order)

    def _integral(self, node: Integral) -> sp.Expr:
        ends = [self._build(end) for end in (node.lower, node.upper) if end is not None]
        variable = self._name(node.variable)
        if variable.is_Symbol:
            return sp.Integral(self._build(node.body), (variable, *ends))
        # The integral is over an unknown: it gets a variable of its own, and ends at y(x).
        taken = mentioned(node) | {*self.unknowns, str(self.variable)}
        u = sp.Symbol(next(name for index in count() if (name := f"u{index or ''}") not in taken))
        body = replace(self, bound={**self.bound, node.variable: u})._build(node.body)
        return sp.Integral(body, (u, *(ends or [variable])))


def _at(body: sp.Expr, u: sp.Dummy, point: sp.Expr) -> sp.Expr:
    """`body` at u = point. Where a derivative is in the way, SymPy keeps a Subs."""
    if point.is_Symbol and body.has(point) and body.has(sp.Derivative):
        return sp.Subs(body, u, point)
    return body.subs(u, point)


def _function(name: str, arguments: list[sp.Expr]) -> sp.Expr:
    if name not in KNOWN:
        return sp.Function(name)(*arguments)
    if len(arguments) not in KNOWN[name].arities:
        raise InputError(f"{KNOWN[name].spellings[0]} cannot take {len(arguments)} argument(s)")
    if name in _COMBINATORIAL and any(each.is_Rational and abs(each) > limits.MAX_FACTORIAL for each in arguments):
        raise LimitError(limits.FACTORIAL_TOO_LARGE)
    if name == "exp":
        return _power(sp.E, arguments[0])
    if name == "root":
        return _power(arguments[0], 1 / arguments[1])
    try:
        if name in HYPERGEOMETRIC:
            upper = HYPERGEOMETRIC[name][0]
            return sp.hyper(arguments[:upper], arguments[upper:-1], arguments[-1])
        return getattr(sp, name)(*arguments)
    except (ValueError, ZeroDivisionError) as error:
        raise InputError(f"{KNOWN[name].spellings[0]} has no value at these arguments") from error


def _digits(value: sp.Expr) -> float:
    """Of the longest numerator or denominator in it."""
    bits = max((max(abs(int(each.p)), int(each.q)).bit_length() - 1 for each in value.atoms(sp.Rational)), default=0)
    return bits / _BITS_IN_A_DIGIT


def _power(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
    if base is sp.E:
        # SymPy turns exp(n*log(2)) into 2**n.
        for term in sp.Add.make_args(exponent):
            multiple, rest = term.as_coeff_Mul()
            if isinstance(rest, sp.log):
                _power(rest.args[0], multiple)
        return sp.exp(exponent)
    if exponent.is_Rational:
        if abs(exponent) > limits.MAX_EXPONENT:
            raise LimitError(limits.EXPONENT_TOO_LARGE)
        numbers = (factor for factor in sp.Mul.make_args(base) if factor.is_number and not factor.is_Add)
        if abs(exponent) * sum(map(_digits, numbers)) > limits.MAX_DIGITS:
            raise LimitError(limits.TOO_MANY_DIGITS)
    return sp.Pow(base, exponent)


def _within_limits(value: sp.Expr) -> sp.Expr:
    if _digits(value) > limits.MAX_DIGITS:
        raise LimitError(limits.TOO_MANY_DIGITS)
    if any(power.exp.is_Rational and abs(power.exp) > limits.MAX_EXPONENT for power in value.atoms(sp.Pow)):
        raise LimitError(limits.EXPONENT_TOO_LARGE)
    return value
