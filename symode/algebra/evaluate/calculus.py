"""Derivatives of terms, and terms from SymPy, whose `Derivative` needs them."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache, lru_cache

import sympy as sp
from sympy.core.function import AppliedUndef, ArgumentIndexError

from symode.algebra.budget import GiveUp
from symode.algebra.evaluate.functions import FUNCTIONS
from symode.algebra.evaluate.terms import (
    INFINITY,
    ONE,
    UNDEFINED,
    ZERO,
    Kind,
    Term,
    add,
    arbitrary,
    call,
    choice,
    fresh,
    integral,
    multiply,
    number,
    power,
    substitute,
    symbol,
    whole_power,
)

_STEPS = frozenset({"sign", "floor", "ceiling", "positive", "nonzero"})
_REAL_LINEAR = frozenset({"re", "im", "conjugate"})


def derivation(rates: Mapping[Term, Term]) -> Callable[[Term], Term]:
    """The derivative along a direction in which each symbol changes at its given rate, and the others not at all."""
    done = dict(rates)
    moving = frozenset(rates)

    def rate(term: Term) -> Term:
        if moving.isdisjoint(term.free):
            return ZERO
        if term not in done:
            done[term] = _integral_rate(term, rates, rate) if term.kind is Kind.INTEGRAL else _rate(term, rate)
        return done[term]

    return rate


def differentiate(term: Term, variable: Term) -> Term:
    return derivation({variable: ONE})(term)


def _rate(term: Term, rate: Callable[[Term], Term]) -> Term:
    args = term.args
    if term.kind is Kind.SUM:
        return add(map(rate, args))
    if term.kind is Kind.CHOICE:
        return choice(args[0], rate(args[1]), rate(args[2]))
    if term.kind is Kind.CALL and term.label in _REAL_LINEAR:
        return call(term.label, rate(args[0]))
    rates = enumerate(map(rate, args))
    return add([multiply((*_partial(term, index), inner)) for index, inner in rates if inner is not ZERO])


def _partial(term: Term, index: int) -> tuple[Term, ...]:
    """The factors of the derivative by one operand."""
    args = term.args
    if term.kind is Kind.PRODUCT:
        return args[:index] + args[index + 1 :]
    if term.kind is Kind.WHOLE_POWER:
        return number(term.label), whole_power(args[0], term.label - 1)
    if term.kind is Kind.POWER:
        return (term, call("log", args[0])) if index else (term, args[1], whole_power(args[0], -1))
    if term.kind is Kind.ARBITRARY:
        name, orders = term.label
        if not index:
            return term, whole_power(args[0], -1)
        return (arbitrary(name, tuple(n + (place == index) for place, n in enumerate(orders, 1)), args[1:]),)
    if term.label == "exp":
        return (term,)
    if term.label in _STEPS:
        return (ZERO,)
    if term.label == "Abs":
        return (call("sign", *args),)
    if term.label == "hyper" and index == len(args) - 1:
        count, *parameters, z = args
        ratio = [p if place < count.label else ONE / p for place, p in enumerate(parameters)]
        return *ratio, call("hyper", count, *(p + ONE for p in parameters), z)
    slots, rule = _rule(term.label, len(args), index)
    return (substitute(rule, dict(zip(slots, args, strict=True))),)


@cache
def _rule(name: str, arity: int, index: int) -> tuple[tuple[Term, ...], Term]:
    """SymPy's derivative of a function, but in a form without cancellation where the function levels off."""
    slots = tuple(fresh("z") for _ in range(arity))
    if name in ("tanh", "coth"):
        square = whole_power(call("cosh" if name == "tanh" else "sinh", *slots), -2)
        return slots, square if name == "tanh" else -square
    if name == "LambertW" and not index:
        value = call(name, *slots)
        return slots, value / (slots[0] * (ONE + value))
    if name == "asech":  # SymPy's has the wrong sign below -1
        return slots, differentiate(call("acosh", ONE / slots[0]), slots[0])
    if name == "hyper":
        raise GiveUp("no derivative of hyper by a parameter")
    try:
        rule = getattr(sp, name)(*(slot.label for slot in slots)).fdiff(index + 1)
    except ArgumentIndexError as error:
        raise GiveUp(f"no derivative of {name} by argument {index + 1}") from error
    if rule.has(sp.Derivative):
        raise GiveUp(f"no derivative of {name} by argument {index + 1}")
    return slots, from_sympy(rule)


def _integral_rate(term: Term, rates: Mapping[Term, Term], rate: Callable[[Term], Term]) -> Term:
    """Leibniz's rule."""
    integrand, *limits = term.args
    parts = [
        multiply((number(sign), rate(limit), substitute(integrand, {term.label: limit})))
        for sign, limit in zip((1, -1), limits, strict=False)
        if rate(limit) is not ZERO
    ]
    parts += [
        rates[inner] * integral(differentiate(integrand, inner), term.label, *limits)
        for inner in rates
        if inner in integrand.free and inner is not term.label
    ]
    return add(parts)


@lru_cache(maxsize=4096)
def from_sympy(expression: sp.Basic) -> Term:
    """The term of an expression, or of a condition as 1 or 0. Raises GiveUp on what cannot be evaluated."""
    if expression.is_Symbol:
        return symbol(expression)
    if expression.is_Rational:
        return number(Fraction(int(expression.p), int(expression.q)))
    if expression.is_Add:
        return add(map(from_sympy, expression.args))
    if expression.is_Mul:
        return multiply(map(from_sympy, expression.args))
    if expression.is_Pow:
        base, exponent = expression.args
        return call("exp", from_sympy(exponent)) if base is sp.E else power(from_sympy(base), from_sympy(exponent))
    if expression.is_Atom:
        return _atom(expression)
    if isinstance(expression, AppliedUndef):
        return arbitrary(expression.name, (0,) * len(expression.args), map(from_sympy, expression.args))
    if isinstance(expression, sp.Derivative | sp.Integral | sp.Subs):
        return _operator(expression)
    if isinstance(expression, sp.Rel | sp.And | sp.Or | sp.Not):
        return _condition(expression)
    return _function(expression)


def _atom(atom: sp.Basic) -> Term:
    if atom.is_Float:
        return number(Fraction(str(atom)))
    if str(atom) in FUNCTIONS:
        return call(str(atom))
    others = {sp.E: call("exp", ONE), sp.true: ONE, sp.false: ZERO, sp.zoo: UNDEFINED, -sp.oo: -INFINITY}
    if atom not in others:
        raise GiveUp(f"cannot evaluate {atom}")
    return others[atom]


def _function(expression: sp.Basic) -> Term:
    if isinstance(expression, sp.Piecewise):
        value = UNDEFINED
        for piece, condition in reversed(expression.args):
            value = choice(from_sympy(condition), from_sympy(piece), value)
        return value
    if isinstance(expression, sp.Heaviside | sp.Max | sp.Min):
        return from_sympy(expression.rewrite(sp.Piecewise, deep=False))
    if isinstance(expression, sp.Mod):
        return from_sympy(expression.rewrite(sp.floor, deep=False))
    if isinstance(expression, sp.binomial):
        return from_sympy(expression.rewrite(sp.gamma, deep=False))
    if isinstance(expression, sp.arg):
        return call("im", call("log", from_sympy(expression.args[0])))
    if isinstance(expression, sp.DiracDelta):
        return choice(call("nonzero", from_sympy(expression.args[0])), ZERO, UNDEFINED)
    if isinstance(expression, sp.hyper):
        operands = (*expression.ap, *expression.bq, expression.argument)
        return call("hyper", number(len(expression.ap)), *map(from_sympy, operands))
    if isinstance(expression, sp.UnevaluatedExpr):
        return from_sympy(expression.args[0])
    name = "exp" if isinstance(expression, sp.exp_polar) else type(expression).__name__
    if name not in FUNCTIONS:
        raise GiveUp(f"cannot evaluate {name}")
    args = [from_sympy(arg) for arg in expression.args]
    return call(name, args[0]) / call(name, args[1]) if name == "log" and len(args) == 2 else call(name, *args)


def _operator(expression: sp.Derivative | sp.Integral | sp.Subs) -> Term:
    term = from_sympy(expression.args[0])
    if isinstance(expression, sp.Subs):
        pairs = zip(expression.variables, expression.point, strict=True)
        return substitute(term, {from_sympy(old): from_sympy(new) for old, new in pairs})
    for name, *rest in expression.args[1:]:
        variable, slot = from_sympy(name), fresh("u")  # the variable may be y(x)
        term = substitute(term, {variable: slot})
        if isinstance(expression, sp.Integral):
            term = integral(term, slot, *([from_sympy(limit) for limit in reversed(rest)] or [variable]))
            continue
        if not rest[0].is_Integer:
            raise GiveUp("a derivative of symbolic order")
        for _ in range(rest[0]):
            term = differentiate(term, slot)
        term = substitute(term, {slot: variable})
    return term


def _condition(condition: sp.Basic) -> Term:
    parts = [from_sympy(arg) for arg in condition.args]
    if isinstance(condition, sp.And):
        return multiply(parts)
    if isinstance(condition, sp.Or | sp.Not):
        none = multiply([ONE - part for part in parts])
        return none if isinstance(condition, sp.Not) else ONE - none
    left, right = parts
    if INFINITY in (left, right, -left, -right):
        return ONE if (right is INFINITY or -left is INFINITY) == (condition.rel_op in ("<", "<=")) else ZERO
    difference = right - left if condition.rel_op in ("<", ">=") else left - right
    strict = call("nonzero" if condition.rel_op in ("==", "!=") else "positive", difference)
    return strict if condition.rel_op in ("<", ">", "!=") else ONE - strict
